// The stored form of a refutation. README.md gives the meaning of each term and rule.
import type { Formula } from "../logic/formula.js";
import type { NamedCondition } from "../logic/frame.js";
import type { Instance } from "../logic/instances.js";

export const REFUTATION_FORMAT = 1;
/** That of a refutation with `Grounds`. */
export const GROUNDED_FORMAT = 2;
/** That of one which may also use the rule `count`. */
export const COUNTING_FORMAT = 3;
/** That of one with an `instantiation`. */
export const QUANTIFIED_FORMAT = 4;
/** That of one with `inductions`. */
export const CLOSURE_FORMAT = 5;
export const FORMATS = [
  REFUTATION_FORMAT,
  GROUNDED_FORMAT,
  COUNTING_FORMAT,
  QUANTIFIED_FORMAT,
  CLOSURE_FORMAT,
];

/** The number of operands of each kind of term; whether it has a name; and whether it is a world or a formula. */
export const TERM_KINDS = {
  true: { operands: 0, isNamed: false, sort: "global" },
  prop: { operands: 0, isNamed: true, sort: "local" },
  and: { operands: "any", isNamed: false, sort: "local" },
  box: { operands: "some", isNamed: true, sort: "local" },
  A: { operands: 1, isNamed: false, sort: "global" },
  B: { operands: 1, isNamed: false, sort: "local" },
  at: { operands: 2, isNamed: false, sort: "global" },
  down: { operands: 1, isNamed: true, sort: "local" },
  variable: { operands: 0, isNamed: true, sort: "world" },
  root: { operands: 0, isNamed: false, sort: "world" },
  nominal: { operands: 0, isNamed: true, sort: "world" },
  any: { operands: 0, isNamed: false, sort: "world" },
  witness: { operands: 2, isNamed: false, sort: "world" },
  edge: { operands: "some", isNamed: true, sort: "global" },
} as const;
export type TermKind = keyof typeof TERM_KINDS;

/** The index of a unary box over the least equivalence relation that contains its relation. */
export const CONNECTED = 2;

/** Kind, name, index and operands. Terms count from 1, refer to earlier ones, and are negated by a minus. */
export type WrittenTerm = readonly [TermKind, string, number, readonly number[]];

/** How many terms pick an instance of each rule, how many premises it has, and its name in the papers. */
export const RULES = {
  formula: { terms: 0, premises: 0, name: "input" },
  true: { terms: 0, premises: 0, name: "⊤" },
  and: { terms: 3, premises: 1, name: "∧" },
  or: { terms: 2, premises: 1, name: "∨" },
  edge: { terms: 2, premises: 1, name: "◇" },
  diamond: { terms: 2, premises: 1, name: "◇" },
  box: { terms: 3, premises: 2, name: "□" },
  A: { terms: 2, premises: 1, name: "A" },
  E: { terms: 1, premises: 1, name: "E" },
  ref: { terms: 1, premises: 0, name: "ref" },
  id: { terms: 3, premises: 2, name: "νId" },
  bridge: { terms: 2, premises: 2, name: "bridge" },
  down: { terms: 2, premises: 1, name: "↓" },
  difference: { terms: 2, premises: 1, name: "D" },
  serial: { terms: 1, premises: 0, name: "serial" },
  reflexive: { terms: 3, premises: 1, name: "re" },
  transitive: { terms: 3, premises: 1, name: "tr" },
  universal: { terms: 3, premises: 1, name: "universal" },
  inclusion: { terms: 3, premises: 1, name: "inclusion" },
  euclidean: { terms: 3, premises: 1, name: "euclidean" },
  connected: { terms: 3, premises: 1, name: "connected" },
  frame: { terms: "varies", premises: "varies", name: "frame" },
  count: { terms: "varies", premises: "varies", name: "count" },
  instance: { terms: 1, premises: 0, name: "cached lemma" },
  lemma: { terms: 0, premises: 0, name: "lemma" },
} as const;
export type Rule = keyof typeof RULES;

/** Each step proves a clause. Steps count from 1 and refer to earlier ones. */
export interface Step {
  readonly rule: Rule;
  /** The terms that pick the instance of the rule. */
  readonly args?: readonly number[];
  readonly index?: number;
  /** What a lemma claims. */
  readonly clause?: readonly number[];
  readonly from?: readonly number[];
}

/** A formula in Polish notation: for each operator its kind, name or relation, inverse and number of operands. */
export type WrittenFormula = readonly (readonly [
  Formula["kind"] | (typeof FIRST_ORDER_KINDS)[number],
  string,
  number,
  number,
])[];
export const FIRST_ORDER_KINDS = ["forall", "exists", "predication", "term"] as const;

export const QUANTIFIER_RULES = ["instance", "witness", "binder", "value", "identity"] as const;

/** A step from a quantified problem towards a propositional one. instantiation.ts has the rules. */
export interface QuantifierStep<F = WrittenFormula> {
  readonly rule: (typeof QUANTIFIER_RULES)[number];
  readonly formula: F;
  /** Of an instance: the atom that says that its term exists. */
  readonly existence?: F;
  readonly world?: string;
  /** The new name that it brings in. */
  readonly name?: string;
}

/** An instance of the scheme that defines a condition. Conditions count from 0: the problem's, and then the derived ones. */
export interface WrittenPremise {
  readonly condition: number;
  readonly scope: Instance["scope"];
  readonly letters: readonly (readonly [string, WrittenFormula])[];
  readonly nominals: readonly (readonly [string, string])[];
}

/** A use of the rule in induction.ts. Closures count from 1. The `proof` refutes the breach of the `invariant`. */
export interface Induction {
  readonly closure: number;
  readonly invariant: readonly WrittenFormula[];
  readonly proof: Refutation;
}

/** What a refutation assumes of the frame, beyond the problem's basic conditions. */
export interface Grounds {
  /** Of a quantified problem. All the rest is about the propositional problem that these steps lead to. */
  readonly instantiation?: readonly QuantifierStep[];
  /** Of a problem with closures. All the rest is about the unfolded problem, with the conclusions of these. */
  readonly inductions?: readonly Induction[];
  /** Further conditions, each with a proof that its defining scheme is valid under those before it. */
  readonly derived?: readonly { readonly condition: NamedCondition; readonly proof: Refutation }[];
  readonly premises?: readonly WrittenPremise[];
}

/** Its last step proves the empty clause. */
export interface Refutation extends Grounds {
  readonly format: number;
  readonly kind: "refutation";
  readonly terms: readonly WrittenTerm[];
  readonly steps: readonly Step[];
}

/** All that the checker needs of one. */
export interface RefutationStream extends Grounds {
  readonly format: number;
  readonly terms: Iterable<WrittenTerm>;
  readonly steps: Iterable<Step>;
}
