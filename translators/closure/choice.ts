// Which reduction a problem with closures gets, and what is to be said of it.
import { refuseClosureBeyond } from "../../src/logic/closure-limits.js";
import { and, not } from "../../src/logic/formula.js";
import { createProblem, type Problem } from "../../src/logic/problem.js";
import { Refusal } from "../../src/support/errors.js";
import type { Method } from "../auto.js";
import { REDUCTIONS } from "../registry.js";
import { induction } from "./induction.js";
import { ranking, WORLD_BITS } from "./ranking.js";
import type { GoodFor } from "./reduction.js";

/** The plain problem asks the same question. */
export function withoutClosure(
  problem: Problem,
  translation = "auto",
  method: Method = "saturation",
): { name: string; plain: Problem; goodFor: GoodFor } {
  refuseClosureBeyond(problem);
  const suitable = method === "saturation" ? induction : ranking;
  const reduction = translation === "auto" ? suitable : REDUCTIONS.find(({ name }) => name === translation);
  if (!reduction)
    throw new Refusal(
      `the ${translation} translation cannot take this problem: common knowledge and closure are not first-order; induction takes them for proofs, and ranking for models`,
    );
  const { formulas, goodFor } = reduction.reduce(problem);
  const { question, frame, propositions, nominals, relations } = problem;
  const formula = question === "validity" ? not(and(formulas)) : and(formulas);
  const plain = createProblem(formula, { question, frame, propositions, nominals, relations });
  return { name: reduction.name, plain, goodFor };
}

/** For the header of a translation. */
export const GOOD_FOR: Readonly<Record<GoodFor, string>> = {
  proofs: "good for proofs only: the closures are weakened, so a model shows nothing",
  models: `good for models only: a proof shows just that there is none of up to ${2 ** WORLD_BITS} worlds`,
  both: "good for proofs and models: no closure needs to be fulfilled, so unfolding is exact",
};
