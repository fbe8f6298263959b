import type { Rule } from "../../evidence/refutation.js";
import type { FrameCondition, Property } from "../../logic/frame.js";
import { obtain } from "../../support/collections.js";
import type { Literal, Terms } from "../terms.js";

/** `sub`, or with `flip` its converse, is contained in `sup`. */
interface Inclusion {
  readonly sub: string;
  readonly flip: 0 | 1;
  readonly sup: string;
}

function inclusionsOf(condition: FrameCondition): Inclusion[] {
  const { rel } = condition;
  if (condition.kind === "symmetric") return [{ sub: rel, flip: 1, sup: rel }];
  if (!("of" in condition)) return [];
  const flip = condition.kind === "inverseof" ? 1 : 0;
  const upward: Inclusion[] = condition.of.length === 1 ? [{ sub: rel, flip, sup: condition.of[0] }] : [];
  return condition.kind === "subsetof"
    ? upward
    : [...upward, ...condition.of.map((sub): Inclusion => ({ sub, flip, sup: rel }))];
}

/** Whether the rules below, and closing the model afterwards, capture the condition. */
export function hasBoxRules(condition: FrameCondition): boolean {
  return "of" in condition
    ? condition.of.length === 1
    : condition.kind !== "functional" && condition.kind !== "injective";
}

/** Whether the condition leaves what holds at a world independent of its predecessors. */
export function looksForward(condition: FrameCondition): boolean {
  return (
    hasBoxRules(condition) &&
    ["reflexive", "transitive", "serial", "subsetof", "equals"].includes(condition.kind)
  );
}

/** The box over the least equivalence that contains a euclidean relation has this for its inverse. */
const CONNECTED = 2;

export type Consequence = readonly [Rule, Literal];

/**
 * Frame conditions as rules from a box to formulas at the same prefix: Hoffmann's (re), (tr) and (sy), and
 * their like. No edges are added, so the loop checks stay correct; the model is closed at the end.
 */
export class FrameRules {
  private readonly inclusions: readonly Inclusion[];
  private readonly known = new Map<Literal, Consequence[]>();
  /** The boxes that only these rules have made. */
  private readonly derived = new Set<Literal>();

  constructor(
    private readonly terms: Terms,
    private readonly frame: readonly FrameCondition[],
  ) {
    this.inclusions = frame.flatMap(inclusionsOf);
  }

  consequences(box: Literal): readonly Consequence[] {
    return this.frame.length === 0 ? [] : obtain(this.known, box, () => this.derive(box));
  }

  private derive(box: Literal): Consequence[] {
    const { name: rel, index: inverse, args } = this.terms.get(box);
    if (args.length > 1) return [];
    const [body] = args;
    if (inverse === CONNECTED) {
      return [body, this.box(rel, 0, box), this.box(rel, 1, box)].map((formula) => ["connected", formula]);
    }
    const is = (kind: Property): boolean =>
      this.frame.some((condition) => condition.kind === kind && condition.rel === rel);
    const found: Consequence[] = [];
    if (is("reflexive")) found.push(["reflexive", body]);
    if (is("universal")) found.push(["universal", this.terms.make("A", [body])]);
    for (const { sub, flip, sup } of this.inclusions) {
      if (sup === rel) found.push(["inclusion", this.box(sub, inverse ^ flip, body)]);
    }
    // A derived box in the body spreads by its own rules. Stopping here keeps the formulas finitely many.
    if (this.derived.has(body)) return found;
    const inner = this.terms.get(body);
    const repeats = body % 2 === 0 && inner.kind === "box" && inner.name === rel && inner.index === inverse;
    if (is("transitive") && !repeats) found.push(["transitive", this.box(rel, inverse, box)]);
    if (is("euclidean"))
      found.push(["euclidean", this.box(rel, 1, this.box(rel, CONNECTED, this.box(rel, 0, body)))]);
    return found;
  }

  private box(rel: string, inverse: number, body: Literal): Literal {
    const { bound } = this.terms;
    const box = this.terms.box(rel, inverse, body);
    if (box >= bound) this.derived.add(box);
    return box;
  }
}
