import type { Refutation } from "../evidence/refutation.js";
import { asked, type Asking } from "../language/asking.js";
import { withoutAuxiliary } from "../language/written.js";
import { closedModel } from "../semantics/closure.js";
import { refuseClosureBeyond } from "../logic/closure-limits.js";
import { isBasic } from "../logic/frame.js";
import type { Model } from "../logic/model.js";
import { verdict, type Problem, type Verdict } from "../logic/problem.js";
import { refuseOperatorsBeyond } from "../logic/well-founded.js";
import { Budget, type Limits, type Unknown } from "../support/budget.js";
import { oneOf } from "../support/errors.js";
import { toTheEnd, type Work } from "../support/work.js";
import { onFrameClass } from "./classes/stages.js";
import { withClosure } from "./closure/searches.js";
import { refuseUnlisted } from "./conditions.js";
import { Deciding, type Evidence, type Found, type SearchOptions } from "./deciding.js";
import { Engine } from "./engine.js";
import { quantified } from "./quantified/searches.js";
import { SWITCH_NAMES, type Statistics, type Switch } from "./options.js";

export interface TableauOptions extends Asking, Limits {
  /** The optimisations to switch off. */
  readonly without?: readonly Switch[];
}

interface Outcome {
  readonly status: Verdict | "unknown";
  readonly message?: string;
  readonly statistics: Statistics;
  /** The part of the time that went into writing and checking the evidence. */
  readonly checkSeconds: number;
}

/** A `model` has passed the model checker, and a `refutation` the refutation checker. */
export type TableauResult = Outcome & { readonly model?: Model; readonly refutation?: Refutation } & (
    | { readonly status: "sat" | "invalid"; readonly model: Model }
    | { readonly status: "unsat" | "valid"; readonly refutation: Refutation }
    | { readonly status: "unknown"; readonly message: string }
  );

/** A result whose evidence is not yet written out. */
type RawResult = Outcome & Partial<Found> & { readonly refute?: () => Refutation };

/** Decides the problem in this thread. Without a limit it may run for ever, where the tableau only attempts. */
export function tableau(given: Problem, options: TableauOptions = {}): TableauResult {
  const work = inSlices(asked(given, options), new Budget(options), options.without);
  const { generators, frame = [], refute, ...rest } = toTheEnd(work);
  const evidence = generators
    ? { model: closedModel(generators, frame) }
    : refute && { refutation: refute() };
  return { ...rest, ...evidence } as TableauResult;
}

/** The search, which yields after each slice so that its caller can see to other things. */
export function* inSlices(
  problem: Problem,
  budget: Budget,
  off: readonly Switch[] = [],
  ofPart: SearchOptions = {},
): Work<RawResult> {
  const without = off.map((name) => oneOf("tableau switch", name, SWITCH_NAMES));
  refuseUnlisted(problem);
  refuseClosureBeyond(problem);
  refuseOperatorsBeyond(problem);
  let acquired: Engine | undefined;
  const statistics = { branches: 0, clashes: 0, backjumps: 0, cacheHits: 0, prefixes: 0 };
  let checkSeconds = 0;
  /** Why a plain problem that was decided on the way has stayed unknown. */
  let shortage: string | undefined;

  function count(more: Statistics): void {
    for (const name of Object.keys(statistics) as (keyof Statistics)[]) statistics[name] += more[name];
  }
  function* search(basic: Problem, options: SearchOptions = {}): Work<Evidence> {
    const engine = (acquired ??= Engine.acquire(budget.limits.memory));
    const deciding = new Deciding(basic, engine, budget, {
      ...options,
      isFrugal: ofPart.isFrugal,
      without: [...without, ...(options.without ?? [])],
    });
    try {
      let found = deciding.advance();
      for (; !found; found = deciding.advance()) yield;
      return found;
    } finally {
      checkSeconds += deciding.checkSeconds;
      count(engine.statistics);
    }
  }
  /** Several of these take turns, each with an engine of its own. */
  function* decide(plain: Problem, accept?: SearchOptions["accept"]): Work<Evidence | undefined> {
    const {
      generators,
      frame = [],
      refute,
      ...rest
    } = yield* inSlices(plain, budget, off, { isFrugal: problem.hasClosure, accept });
    count(rest.statistics);
    checkSeconds += rest.checkSeconds;
    shortage ??= problem.hasClosure && rest.message;
    budget.ask();
    return generators ? { generators, frame, isAccepted: rest.isAccepted } : refute && { refute };
  }
  try {
    const throughPlainOnes = problem.individuals ? quantified : problem.hasClosure && withClosure;
    const work = throughPlainOnes
      ? throughPlainOnes(problem, decide, budget)
      : problem.frame.every(isBasic)
        ? search(problem, ofPart)
        : onFrameClass(problem, search, budget);
    const advance = (): Evidence | Unknown | undefined => work.next().value ?? undefined;
    let found = budget.spend(advance);
    for (; !found; found = budget.spend(advance)) yield;
    if ("status" in found) return { ...found, message: shortage ?? found.message, statistics, checkSeconds };
    const status = verdict(problem.question, "generators" in found);
    if ("generators" in found) found = { ...found, generators: withoutAuxiliary(found.generators, problem) };
    return { status, ...found, statistics, checkSeconds };
  } finally {
    if (acquired) Engine.release(acquired);
  }
}
