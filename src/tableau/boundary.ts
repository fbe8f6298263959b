import { and, not, type Formula } from "../logic/formula.js";
import { COMPARISONS, PROPERTIES, type FrameCondition } from "../logic/frame.js";
import { createProblem, hasModel, type Feature, type Problem } from "../logic/problem.js";
import { randomFormula, randomFrame } from "../logic/random-formula.js";
import type { Random } from "../support/random.js";
import { tableau } from "./tableau.js";

const MAX_CONJUNCTS = 14;
/** Counted in steps and not in time, so that a seed gives the same problems on every machine. */
const MAX_CHECKPOINTS = 60;

/**
 * Random problems on either side of the boundary between sat and unsat, where faults show: conjuncts are added
 * until the tableau's answer flips. Each problem uses a random few of `features`, and has the frame `conditions`
 * if they are given.
 */
export function boundaryProblems(
  random: Random,
  features: readonly Feature[],
  conditions?: readonly FrameCondition[],
): Problem[] {
  const isFrame = (feature: Feature): boolean =>
    [...PROPERTIES, ...COMPARISONS].some((kind) => kind === feature);
  const frames = features.filter(isFrame).length;
  const chosen = features.filter((feature) => random.next() < (isFrame(feature) ? 1.2 / (frames + 1) : 0.5));
  const frame = conditions ?? randomFrame(random, chosen);
  const question = random.below(3) === 0 ? "validity" : "satisfiability";
  const conjuncts: Formula[] = [];
  let last: Problem[] = [];
  for (let tries = 0; tries < 3 * MAX_CONJUNCTS && conjuncts.length < MAX_CONJUNCTS; tries++) {
    const formula = and([...conjuncts, randomFormula(random, chosen, 2 + random.below(3))]);
    const problem = createProblem(question === "validity" ? not(formula) : formula, { frame, question });
    let checkpoints = 0;
    const { status } = tableau(problem, {
      shouldStop: () => (++checkpoints > MAX_CHECKPOINTS ? "gave up" : undefined),
    });
    if (hasModel(status)) {
      conjuncts.splice(0, conjuncts.length, ...(formula.kind === "and" ? formula.args : [formula]));
      last = [problem];
    } else if (status !== "unknown" && conjuncts.length >= 2) {
      return [...last, problem];
    }
  }
  return last;
}
