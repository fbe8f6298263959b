// The questions that an explanation puts to the tableau, whose every answer has checked evidence.
import { closedModel } from "../logic/closure.js";
import type { Model } from "../logic/model.js";
import { hasModel, isVerdict, type Problem, type Verdict } from "../logic/problem.js";
import type { ShouldStop } from "../support/budget.js";
import type { Work } from "../support/work.js";
import { inSlices } from "../tableau/tableau.js";

/** The most that each search may hold. Two may run at once. */
export const MEGABYTES = 800;

export function* decided(
  problem: Problem,
  shouldStop: ShouldStop,
): Work<{ status: Verdict | "unknown"; message?: string; model?: Model }> {
  const { status, message, generators, frame = [] } = yield* inSlices(problem, { shouldStop }, MEGABYTES);
  return { status, message, model: generators && closedModel(generators, frame) };
}

/** Whether the problem is unsatisfiable, or valid. Nothing if that is not found out. */
export function* isRefutable(problem: Problem, shouldStop: ShouldStop): Work<boolean | undefined> {
  const { status } = yield* inSlices(problem, { shouldStop }, MEGABYTES);
  return isVerdict(status) ? !hasModel(status) : undefined;
}
