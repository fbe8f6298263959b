// Closures as propositions with ranks. A false [α*]φ is an eventuality: ¬φ must come at last. Each proposition of its unfolding has
// a rank at each world, a number in binary, and may be false on account of another only if that has a smaller rank. So every model
// fulfils every eventuality. A refutation does not count: it shows only that there is no model of up to 2^WORLD_BITS worlds.
import { defining, NEGATIVE, polaritiesIn, POSITIVE } from "../../src/language/definitions.js";
import * as hl from "../../src/logic/formula.js";
import { and, at, everywhere, implies, not, or, prop, type Formula } from "../../src/logic/formula.js";
import { target } from "../../src/logic/problem.js";
import { range, unique, type FreshNames } from "../../src/support/collections.js";
import { componentsOf } from "../../src/support/components.js";
import { FixedPoints } from "./fixed-points.js";
import type { Reduction } from "./reduction.js";

export const WORLD_BITS = 6;

/** Says that the number with the bits `a` is less than that with the bits `b`. The lowest bit comes first. */
const isLess = (a: readonly Formula[], b: readonly Formula[]): Formula =>
  a.reduce<Formula>(
    (lower, bit, k) =>
      k === 0 ? and([not(bit), b[k]]) : or([and([not(bit), b[k]]), and([implies(bit, b[k]), lower])]),
    hl.bottom,
  );

type Meanings = ReadonlyMap<string, Formula>;

/** The sets of propositions whose meanings lead to each other. In these, each occurs only positively. */
function cyclesIn(meanings: Meanings): string[][] {
  const names = [...meanings.keys()];
  const numbers = new Map(names.map((name, k) => [name, k]));
  const uses = [...meanings.values()].flatMap((meaning, k) =>
    [...hl.occurrences(meaning)].flatMap((f) =>
      f.kind === "prop" && numbers.has(f.name) ? [[k, numbers.get(f.name) as number]] : [],
    ),
  );
  const components = unique(componentsOf(uses).values()).filter(({ length }) => length > 1);
  return components.map((members) => members.map((k) => names[k]));
}

/** The meanings of a cycle, in which a member counts as false only if its rank is less than that of the one whose meaning it is in. */
function ranked(cycle: readonly string[], meanings: Meanings, names: FreshNames): [string, Formula][] {
  const bits = range(WORLD_BITS + Math.ceil(Math.log2(cycle.length)));
  const ranks = new Map(cycle.map((name) => [name, bits.map((k) => prop(names.take(`${name}_rank${k}`)))]));
  const x = names.take("x");
  return [...ranks].map(([name, own]) => {
    const atX = own.map((bit) => at(x, bit));
    const weakened = hl.rewrite(meanings.get(name) as Formula, (f) => {
      const rank = f.kind === "prop" && ranks.get(f.name);
      return rank ? implies(isLess(rank, atX), f) : f;
    });
    return [name, hl.down(x, weakened)];
  });
}

export const ranking: Reduction<"ranking"> = {
  name: "ranking",
  definition: "closures by unfolding and decreasing ranks, and then as auto; good for models",

  reduce(problem) {
    const points = new FixedPoints(problem);
    const [formula, { meanings, names }] = [points.withoutClosures(target(problem)), points];
    const polarities = polaritiesIn(formula, meanings, () => true);
    const eventualities = cyclesIn(meanings).filter(([name]) => (polarities.get(name) ?? 0) & NEGATIVE);
    const descending = new Map(eventualities.flatMap((cycle) => ranked(cycle, meanings, names)));
    const axioms = [...polarities].flatMap(([name, polarity]) => {
      const meaning = meanings.get(name) as Formula;
      return [
        ...(polarity & POSITIVE ? [defining(name, meaning, POSITIVE)] : []),
        ...(polarity & NEGATIVE ? [defining(name, descending.get(name) ?? meaning, NEGATIVE)] : []),
      ];
    });
    return {
      formulas: [formula, ...axioms.map(everywhere)],
      goodFor: eventualities.length > 0 ? "models" : "both",
    };
  },
};
