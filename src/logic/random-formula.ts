import { range } from "../support/collections.js";
import type { Random } from "../support/random.js";
import { and, at, bottom, down, iff, implies, nominal, not, or, prop, top, type Formula } from "./formula.js";
import { COMPARISONS, PROPERTIES, type FrameCondition } from "./frame.js";
import type { Feature } from "./problem.js";

export const FEATURES: readonly Feature[] = [
  "nominals",
  "↓",
  "A and E",
  "D and B",
  "converse",
  "n-ary modalities",
  ...PROPERTIES,
  ...COMPARISONS,
];

/** Few symbols, so that the parts of a formula bear on each other. */
const PROPOSITIONS = ["p", "q"];
const NOMINALS = ["i", "j"];
const VARIABLES = ["x", "y"];
const RELATIONS = ["r", "r", "r", "s"];

/** A small random formula for testing, with no operators but those of `features`. */
export function randomFormula(
  random: Random,
  features: readonly Feature[],
  depth: number,
  bound: readonly string[] = [],
): Formula {
  const names = [...(features.includes("nominals") ? NOMINALS : []), ...bound, ...bound];
  if (depth <= 0 || random.below(8) === 0) {
    if (random.below(25) === 0) return random.pick([top, bottom]);
    const atom =
      names.length > 0 && random.below(5) < 2 ? nominal(random.pick(names)) : prop(random.pick(PROPOSITIONS));
    return random.below(2) === 0 ? atom : not(atom);
  }
  const operand = (scope = bound): Formula => randomFormula(random, features, depth - 1, scope);
  const modal = (inverse: number, rel = random.pick(RELATIONS), arity = 1): Formula => {
    return {
      kind: random.pick(["box", "diamond"] as const),
      rel,
      inverse,
      args: range(arity).map(() => operand()),
    };
  };
  const given = (feature: Feature, make: () => Formula): (() => Formula)[] =>
    features.includes(feature) ? [make, make] : [];
  return random.pick([
    ...range(5).map(() => () => modal(0)),
    () => and([operand(), operand()]),
    () => or([operand(), operand()]),
    () => or([operand(), operand()]),
    () => random.pick([iff, implies, not])(operand(), operand()),
    ...(names.length > 0 ? [() => at(random.pick(names), operand())] : []),
    ...given("↓", () => {
      const x = random.pick(VARIABLES);
      return down(x, randomFormula(random, features, depth - random.below(2), [...bound, x]));
    }),
    ...given("A and E", () => ({ kind: random.pick(["A", "A", "E"] as const), arg: operand() })),
    ...given("D and B", () => ({ kind: random.pick(["B", "D"] as const), arg: operand() })),
    ...given("converse", () => modal(1)),
    ...given("n-ary modalities", () => modal(random.below(3), "t", 2)),
  ])();
}

/** One condition for each frame feature, over the relations of `randomFormula`. */
export function randomFrame(random: Random, features: readonly Feature[]): FrameCondition[] {
  const properties = PROPERTIES.filter((kind) => features.includes(kind)).map((kind) => ({
    kind,
    rel: random.pick(RELATIONS),
  }));
  const comparisons = COMPARISONS.filter((kind) => features.includes(kind)).map((kind) => {
    const [rel, other] = random.pick([
      ["r", "s"],
      ["s", "r"],
    ]);
    return { kind, rel, of: kind !== "inverseof" && random.below(3) === 0 ? [other, "u"] : [other] };
  });
  return [...properties, ...comparisons];
}
