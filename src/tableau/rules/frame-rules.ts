import type { FrameCondition } from "../../logic/frame.js";
import { isNegative, type Literal } from "../sat/clause.js";
import type { Terms } from "../terms.js";
import type { BooleanRules } from "./boolean-rules.js";
import type { Instance } from "./instance.js";

/** Where the rules below carry the body of a box: only to descendants, to ancestors too, or to all worlds. */
export function reachOf({ kind }: FrameCondition): "forward" | "backward" | "everywhere" | "no rules" {
  switch (kind) {
    case "reflexive":
    case "transitive":
    case "serial":
    case "subsetof":
    case "equals":
      return "forward";
    case "symmetric":
    case "euclidean":
    case "inverseof":
      return "backward";
    case "universal":
      return "everywhere";
    case "functional":
    case "injective":
      return "no rules";
  }
}

/** Whether the rules below, and closing the model afterwards, capture the condition. They do not capture unions. */
export function hasBoxRules(condition: FrameCondition): boolean {
  return "of" in condition ? condition.of.length === 1 : reachOf(condition) !== "no rules";
}

/** The relations that a condition puts within r. A `flip` of 1 means that it is their converse that is within r. */
function containedIn(r: string, condition: FrameCondition): { s: string; flip: number }[] {
  const { rel } = condition;
  if (!("of" in condition)) return condition.kind === "symmetric" && rel === r ? [{ s: r, flip: 1 }] : [];
  const flip = { subsetof: 0, equals: 0, inverseof: 1 }[condition.kind];
  const below = condition.of.length === 1 && condition.of[0] === r ? [rel] : [];
  const parts = rel === r && condition.kind !== "subsetof" ? condition.of : [];
  return [...below, ...parts].map((s) => ({ s, flip }));
}

type Consequence = Readonly<{ rule: Instance["rule"]; ψ: Literal }>;

/**
 * Frame conditions as rules from a box to formulas at the same prefix, after Hoffmann. They add no edges, so the
 * loop checks stay correct; the model is closed at the end. With r~ the least equivalence that contains r:
 *
 *     (re)  [r]φ ⟹ φ           (tr)  [r]φ ⟹ [r][r]φ        (sy)  [r]φ ⟹ [r⁻]φ        s ⊆ r:  [r]φ ⟹ [s]φ
 *     universal:  [r]φ ⟹ Aφ    euclidean:  [r]φ ⟹ [r⁻][r~][r]φ    connected:  [r~]φ ⟹ φ, [r][r~]φ, [r⁻][r~]φ
 */
export class FrameRules {
  private readonly known = new Map<Literal, Consequence[]>();
  /** The boxes that only these rules have made. */
  private readonly derived = new Set<Literal>();

  constructor(
    private readonly terms: Terms,
    private readonly frame: readonly FrameCondition[],
  ) {}

  /** Applies them to `literal`, which is `box` at σ. */
  apply(boolean: BooleanRules, literal: Literal, σ: Literal, box: Literal): void {
    if (this.frame.length === 0) return;
    let found = this.known.get(box);
    if (!found) this.known.set(box, (found = this.derive(box)));
    for (const { rule, ψ } of found) boolean.concludeHere(ψ, rule, literal, σ, box);
  }

  private derive(box: Literal): Consequence[] {
    const { terms, frame } = this;
    const { kind, name: r, inverse, args } = terms.get(box);
    if (args.length > 1) return [];
    const [φ] = args;
    if (kind === "connected")
      return [φ, this.box(r, 0, box), this.box(r, 1, box)].map((ψ) => ({ rule: "connected", ψ }));
    const is = (property: FrameCondition["kind"]): boolean =>
      frame.some((c) => c.kind === property && c.rel === r);
    const found: Consequence[] = [];
    if (is("reflexive")) found.push({ rule: "reflexive", ψ: φ });
    if (is("universal")) found.push({ rule: "universal", ψ: terms.make("A", [φ]) });
    for (const { s, flip } of frame.flatMap((condition) => containedIn(r, condition)))
      found.push({ rule: "inclusion", ψ: this.box(s, inverse ^ flip, φ) });
    // If φ is a derived box, its own rules spread it. Stopping here keeps the formulas finitely many.
    if (this.derived.has(φ)) return found;
    const inner = terms.get(φ);
    const repeats = !isNegative(φ) && inner.kind === "box" && inner.name === r && inner.inverse === inverse;
    if (is("transitive") && !repeats) found.push({ rule: "transitive", ψ: this.box(r, inverse, box) });
    if (is("euclidean"))
      found.push({ rule: "euclidean", ψ: this.box(r, 1, this.box(r, "~", this.box(r, 0, φ))) });
    return found;
  }

  /** [r]φ, [r⁻]φ or [r~]φ, noted as derived if it is new. */
  private box(r: string, inverse: number | "~", φ: Literal): Literal {
    const { terms } = this;
    const { bound } = terms;
    const box = inverse === "~" ? terms.make("connected", [φ], r) : terms.box(r, inverse, [φ]);
    if (box >= bound) this.derived.add(box);
    return box;
  }
}
