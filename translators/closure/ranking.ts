// Closures as automata, whose runs must end. Each state has a rank at each world, a number in binary, and an eventuality that is
// put off must go on at a smaller rank. So every model fulfils every eventuality, and is a model of the problem. A refutation
// does not count: it shows only that the problem has no model of up to 2^WORLD_BITS worlds.
import { across, Unfolding, unfoldingOf, type Closure } from "../../src/evidence/unfolding.js";
import * as hl from "../../src/logic/formula.js";
import { and, at, implies, not, or, prop, type Formula } from "../../src/logic/formula.js";
import { range, type FreshNames } from "../../src/support/collections.js";
import type { Reduction } from "./reduction.js";

export const WORLD_BITS = 6;

/** Says that the number with the bits `a` is less than that with the bits `b`. The lowest bit comes first. */
const isLess = (a: readonly Formula[], b: readonly Formula[]): Formula =>
  a.reduce<Formula>(
    (lower, bit, k) =>
      k === 0 ? and([not(bit), b[k]]) : or([and([not(bit), b[k]]), and([implies(bit, b[k]), lower])]),
    hl.bottom,
  );

function descending(closure: Closure, names: FreshNames): Formula[] {
  const { states } = closure;
  const bits = range(WORLD_BITS + Math.ceil(Math.log2(states.length)));
  const ranks = states.map((name) => bits.map((k) => prop(names.take(`${name}_rank${k}`))));
  const x = names.take("x");
  return states.map((name, state) => {
    const atX = ranks[state].map((bit) => at(x, bit));
    const goesOn = unfoldingOf(closure, state, (one) =>
      across(one, and([prop(states[one.to]), isLess(ranks[one.to], atX)])),
    );
    return hl.everywhere(implies(prop(name), hl.down(x, goesOn)));
  });
}

export const ranking: Reduction<"ranking"> = {
  name: "ranking",
  definition: "closures by unfolding and decreasing ranks, and then as auto; good for models",

  reduce(problem) {
    const { target, boxAxioms, eventualities, names } = new Unfolding(problem);
    return {
      formulas: [target, ...boxAxioms, ...eventualities.flatMap((closure) => descending(closure, names))],
      goodFor: eventualities.length > 0 ? "models" : "both",
    };
  },
};
