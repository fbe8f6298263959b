// A model with the fewest worlds.
import { analyse, withNamedConditions } from "../correspondence/recognition.js";
import { vocabularyOf } from "../language/written.js";
import { sizeOf } from "../logic/formula.js";
import { isTriable } from "../semantics/frame-validity.js";
import { isAxiom, isBasic, isWellFounded, orderOf } from "../logic/frame.js";
import { faultAmong, modelFault } from "../semantics/model-checker.js";
import type { Model } from "../logic/model.js";
import type { Problem } from "../logic/problem.js";
import { Budget, type Timed } from "../support/budget.js";
import type { Work } from "../support/work.js";
import { pureInstances } from "../tableau/classes/premises.js";
import { onSmallFrame } from "../tableau/classes/small-frames.js";
import type { Evidence } from "../tableau/deciding.js";
import { decided, searched } from "./asking.js";
import { bounded } from "./bounded.js";
import { contracted } from "./contraction.js";
import { tidied, trimmed, withFewerWorlds, type Test } from "./trimming.js";

export interface Smallest {
  /** It has passed the model checker. Absent if none was given and none was found. */
  readonly model?: Model;
  /** Whether it is proved that no model has fewer worlds. */
  readonly smallest: boolean;
}

/** The share of the time that is kept for dropping edges and atoms. */
const TRIMMING_SHARE = 0.2;
/** A larger model is replaced if a small one is found, but is not itself taken apart. */
const MAX_TRIMMED_WORLDS = 300;
/** The limits of the quick shrinking: seconds, and the symbols of a formula. */
const QUICK_SECONDS = 0.25;
const MAX_QUICK_SIZE = 5000;

class GaveUp extends Error {}

/** The problem with the same finite models. On a finite frame, GL and Grz say no more than their orders do. */
export const onFiniteFrames = (problem: Problem): Problem => ({
  ...problem,
  frame: withNamedConditions(problem).frame.flatMap((one) => (isWellFounded(one) ? orderOf(one) : one)),
});

/** A model of at most `size` worlds, or "none" after a checked refutation. The problem has no condition GL or Grz. */
export function* modelWithin(
  problem: Problem,
  size: number,
  budget: Budget,
): Work<Model | "none" | "unknown"> {
  const { opaque } = analyse(problem);
  if (opaque.length === 0) {
    const { status, model } = yield* decided(bounded(problem, size), budget);
    return model ?? (status === "unsat" ? "none" : "unknown");
  }
  // An axiom without a correspondent is tried on each frame that comes up, under every valuation.
  if (problem.individuals || !opaque.every(({ scheme }) => isTriable(scheme, size))) return "unknown";
  function* search(basic: Problem): Work<Evidence> {
    const { generators, frame = [], refute } = yield* searched(basic, budget);
    if (generators) return { generators, frame };
    if (refute) return { refute };
    throw new GaveUp();
  }
  const premises = problem.frame.filter((one) => !isBasic(one)).flatMap(pureInstances);
  try {
    return (yield* onSmallFrame(problem, premises, opaque, size, search)) ?? "none";
  } catch (error) {
    if (error instanceof GaveUp) return "unknown";
    throw error;
  }
}

/**
 * Two searches take turns: one at the least size that is still possible, and one at a larger size. To refute a size can
 * take far longer than to find a model just above it, so the second leaves a good model if the time runs out.
 */
function* fewestWorlds(problem: Problem, given: Model | undefined, budget: Budget): Work<Smallest> {
  let [model, least] = [given, 1];
  const searches = new Map<number, ReturnType<typeof modelWithin>>();
  const keepOnly = (sizes: readonly number[]): void => {
    for (const [size, search] of searches)
      if (!sizes.includes(size) && searches.delete(size)) search.return("unknown");
  };
  try {
    for (let most = Infinity; !budget.isSpent; yield) {
      most = Math.min(most, (model?.worlds.length ?? Infinity) - 1);
      if (least > most) break;
      const sizes = [least, Math.min(most, 3 * least)];
      keepOnly(sizes);
      for (const size of sizes) {
        if (!searches.has(size)) searches.set(size, modelWithin(problem, size, budget));
        const slice = searches.get(size)?.next();
        if (!slice?.done) continue;
        if (slice.value === "none") least = size + 1;
        else if (slice.value === "unknown") most = size - 1;
        else model = slice.value;
        break;
      }
    }
  } finally {
    keepOnly([]);
  }
  return { model, smallest: model !== undefined && model.worlds.length <= least };
}

/** A model with as few worlds as can be found in that time, and then without needless edges and true atoms. */
export function* smallest(problem: Problem, given: Model | undefined, limits: Timed): Work<Smallest> {
  const whole = new Budget(limits);
  const forSearch = whole.within(limits.timeout * (1 - TRIMMING_SHARE));
  const [finite, vocabulary] = [onFiniteFrames(problem), vocabularyOf(problem)];
  const testWithin =
    (budget: Budget): Test =>
    (candidate) => {
      const fault = budget.spend(() => {
        budget.ask();
        return faultAmong(finite, candidate, String, budget);
      });
      return typeof fault === "object" ? undefined : fault === undefined;
    };
  const isHandy = (model: Model): boolean => model.worlds.length <= MAX_TRIMMED_WORLDS;

  function* reduced(model: Model): Work<Model> {
    const merged = yield* contracted(model, whole.within(limits.timeout / 4));
    const better = merged !== model && testWithin(whole)(merged) ? merged : model;
    return yield* withFewerWorlds(better, testWithin(whole.within(limits.timeout / 4)));
  }

  const start = given && isHandy(given) ? yield* reduced(tidied(given, vocabulary)) : given;
  const found = yield* fewestWorlds(finite, start, forSearch);
  if (!found.model || (found.model === given && !isHandy(given))) return found;
  const model = tidied(yield* trimmed(tidied(found.model, vocabulary), testWithin(whole)), vocabulary);
  // The trimming has checked each of its steps, but not against the axioms as they were written.
  const fault = problem.frame.some(isAxiom) || found.model !== start ? modelFault(problem, model) : undefined;
  if (fault !== undefined) throw new Error(`shrinking has spoilt the model: ${fault}`);
  return { ...found, model };
}

/** What a moment's work makes of a model that is to be shown. */
export function* shrunk(problem: Problem, model: Model, limits: Timed): Work<Smallest & { model: Model }> {
  if (sizeOf(problem.formula) > MAX_QUICK_SIZE) return { model, smallest: false };
  const timeout = Math.min(limits.timeout, QUICK_SECONDS);
  return { model, ...(yield* smallest(problem, model, { ...limits, timeout })) };
}
