// A prefixed tableau as the textbooks have it: over the formula as it was written, with a rule for each operator and its
// negation. docs/explanations.md lists the rules. A prefix is the name of a world, and so can also be used as a nominal.
import type { Formula } from "../../logic/formula.js";
import type { FrameCondition } from "../../logic/frame.js";
import type { Term } from "../../logic/individuals.js";
import type { Substitution } from "../../logic/instances.js";

/** "The formula is true at the world." */
export interface Claim {
  readonly world: string;
  readonly formula: Formula;
}

/** "The worlds are in the relation." */
export interface Edge {
  readonly rel: string;
  readonly worlds: readonly string[];
}

export type Fact = Claim | Edge;

export interface Line {
  readonly number: number;
  readonly fact: Fact;
}

export type Rule =
  /** The problem's own formulas, at a new world. */
  | { readonly kind: "given"; readonly formulas: readonly Formula[] }
  /** That of the first premise's main operator. On a well-founded `order`, a diamond's new world may be a last one. */
  | { readonly kind: "operator"; readonly order?: FrameCondition }
  /** A proposition that abbreviates a formula gives way to that. */
  | { readonly kind: "definition" }
  /** From the negated box of a closure: the `invariant` is false here, or else at some world it is true and does not last a round. */
  | { readonly kind: "induction"; readonly invariant: Formula }
  /** An equation puts one of its names for the other. */
  | { readonly kind: "equality" }
  /** That one of `rulesOf(condition)`. */
  | { readonly kind: "frame"; readonly condition: FrameCondition; readonly index: number }
  | { readonly kind: "axiom"; readonly condition: FrameCondition; readonly instance: Substitution }
  /** The rules for individuals. The `term` is the one that a quantifier is applied to, or the new name that the rule brings in. */
  | {
      readonly kind: "individuals";
      readonly name: IndividualRule;
      readonly term?: Term;
      readonly type?: string;
    }
  | { readonly kind: "clash" };

export type IndividualRule = "quantifier" | "inhabited" | "local" | "inherited" | "value" | "identity";

/** A step, and all that is below it. With no case it closes its branch, and with several it splits it. */
export interface Proof {
  readonly rule: Rule;
  /** The numbers of its premises. */
  readonly from: readonly number[];
  /** The worlds that it is applied to, where the premises do not tell, and then the new ones. */
  readonly worlds: readonly string[];
  /** Each case has those of its conclusions that are used. */
  readonly cases: readonly { readonly lines: readonly Line[]; readonly rest: Proof }[];
}
