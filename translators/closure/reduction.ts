// Closure is not first-order. So a problem with one is first reduced to a plain problem, which agrees with it in one direction.
import type { Formula } from "../../src/logic/formula.js";
import type { Problem } from "../../src/logic/problem.js";

/** Which answers about a translation carry over: that it is refuted, that it has a model, or both. */
export type GoodFor = "proofs" | "models" | "both";

export interface Reduction<Name extends string = string> {
  readonly name: Name;
  readonly definition: string;
  /** The conjuncts of a target without closures. If no closure needs to be fulfilled, it is good for both. */
  reduce(problem: Problem): { formulas: Formula[]; goodFor: GoodFor };
}
