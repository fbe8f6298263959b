// A problem with closures, decided through plain ones. ../README.md gives the argument that the first search ends.
import { Inductions } from "../../evidence/induction.js";
import { writeFormula } from "../../evidence/polish.js";
import { CLOSURE_FORMAT, type Induction } from "../../evidence/refutation.js";
import { Unfolding, type Closure } from "../../evidence/unfolding.js";
import type { Formula } from "../../logic/formula.js";
import { isBasic } from "../../logic/frame.js";
import { entry } from "../../logic/model.js";
import type { Problem } from "../../logic/problem.js";
import { closedModel } from "../../semantics/closure.js";
import { generatedModelFault } from "../../semantics/model-checker.js";
import { tableOf } from "../../semantics/models.js";
import type { Budget, Unknown } from "../../support/budget.js";
import { forAtMost, type Work } from "../../support/work.js";
import type { Evidence, Found, Generated } from "../deciding.js";
import { race, type Decide, type Search } from "../racing.js";
import { describing, invariantFor, unfulfilledIn, type Unfulfilled } from "./invariants.js";
import { Features, Sample } from "./sample.js";
import { countdown, roundOf, usualInvariant } from "./short-runs.js";

/** The most propositions that may go into counting down the runs. */
const MAX_COUNTERS = 50_000;
/** If the unfolded problem takes more slices than this, the usual guesses are tried, for at most that many eventualities. */
const [HEAD_START, MAX_GUESSED] = [30, 8];

class Searches {
  private readonly unfolding: Unfolding;
  private readonly inductions: Inductions;
  /** The inductions so far, each as the way to write it out. */
  private readonly stated: (() => Induction)[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly decide: Decide,
    private readonly budget: Budget,
  ) {
    this.unfolding = new Unfolding(problem);
    this.inductions = new Inductions(this.unfolding);
  }

  /** Most problems are settled by their unfolding alone, and every one that has no eventuality is. */
  *all(): Search {
    const isExact = this.unfolding.eventualities.length === 0;
    const quick = yield* forAtMost(
      isExact ? Infinity : HEAD_START,
      this.candidate(this.inductions.remaining),
    );
    const guessed = quick || isExact ? undefined : yield* this.byUsualGuesses();
    if (guessed) return guessed;
    const first = quick ?? (yield* this.candidate(this.inductions.remaining));
    if (!first || "refute" in first) return first && this.refutation(first);
    return first.isAccepted ? first : yield* race([this.byInduction(first), this.byShortRuns()]);
  }

  /** A model that puts an eventuality off can be far harder to build than one that fulfils it at once, or than the usual induction. */
  private *byUsualGuesses(): Search {
    const { unfolding } = this;
    const model = yield* this.withinLength(
      unfolding.eventualities.reduce((most, one) => Math.max(most, roundOf(one)), 0),
    );
    for (const closure of model ? [] : unfolding.eventualities.slice(0, MAX_GUESSED))
      yield* this.tried(closure, usualInvariant(closure, unfolding));
    return model;
  }

  /** Each round takes a model of what remains, and either mends it or rules it out. */
  private *byInduction(first: Generated): Search {
    const { unfolding, problem } = this;
    const features = new Features(unfolding, problem);
    for (let candidate = first; ;) {
      const sample = new Sample(features, problem, problem.nominals, candidate, this.budget);
      // Few invariants depend on what holds at the named worlds, which multiplies the types. So they are first sought without.
      const coarse =
        problem.nominals.length > 0 ? [new Sample(features, problem, [], candidate, this.budget)] : [];
      const outcome = yield* this.refine([...coarse, sample]);
      if (outcome !== "concluded") return outcome === "fulfilled" ? this.accepted(sample.model) : undefined;
      const next = yield* this.candidate(this.inductions.remaining);
      if (!next || "refute" in next) return next && this.refutation(next);
      if (next.isAccepted) return next;
      candidate = next;
    }
  }

  /** Guesses invariants. A model in which one fails joins the sample, until one holds or nothing is left unfulfilled. */
  private *refine(samples: readonly Sample[]): Work<"concluded" | "fulfilled" | "unknown"> {
    const { unfolding, inductions } = this;
    const guesses = new Map<string, number>();
    for (; ; yield) {
      let unfulfilled: Unfulfilled | undefined;
      for (const sample of samples) unfulfilled ??= unfulfilledIn(sample, unfolding.eventualities);
      if (!unfulfilled) return "fulfilled";
      const { sample, closure, type } = unfulfilled;
      const breach = yield* this.tried(closure, invariantFor(unfulfilled, unfolding.boxes));
      if (!breach || "refute" in breach) return breach ? "concluded" : "unknown";
      for (const one of samples) one.add(breach);

      // If the type can fulfil after all, the guesses come to that only by way of many similar types. So it is also asked outright.
      const key = `${samples.indexOf(sample)} ${closure.states[0]} ${type}`;
      const count = (guesses.get(key) ?? 0) + 1;
      guesses.set(key, count);
      if (count === 1 || !Number.isInteger(Math.log2(count))) continue;
      const inTime = countdown(closure, count * roundOf(closure), unfolding);
      const found = yield* forAtMost(
        count * HEAD_START,
        this.decide(inductions.somewhere([describing(unfulfilled), ...inTime])),
      );
      if (found && "generators" in found) for (const one of samples) one.add(found);
    }
  }

  /** Decides the breach of the invariant. If that is refuted, the induction is made. */
  private *tried(closure: Closure, invariant: readonly Formula[]): Search {
    const breach = yield* this.decide(this.inductions.breach(closure, invariant));
    if (!breach || !("refute" in breach)) return breach;
    this.inductions.conclude(closure, invariant);
    const number = this.unfolding.closures.indexOf(closure) + 1;
    this.stated.push(() => ({
      closure: number,
      invariant: invariant.map(writeFormula),
      proof: breach.refute(),
    }));
    return breach;
  }

  /** Runs of 2, 4, 8, … transitions. This finds a finite model if there is one, also where the filtration is none. */
  private *byShortRuns(): Search {
    const states = this.unfolding.eventualities.reduce((sum, one) => sum + one.states.length, 0);
    for (let length = 2; states > 0 && length * states <= MAX_COUNTERS; length *= 2, yield) {
      const model = yield* this.withinLength(length);
      if (model) return model;
    }
    return undefined;
  }

  private *withinLength(length: number): Search {
    const { unfolding } = this;
    const countdowns = unfolding.eventualities.flatMap((closure) => countdown(closure, length, unfolding));
    const found = yield* this.candidate(
      unfolding.asking([unfolding.target, ...countdowns], unfolding.boxAxioms),
    );
    return found && "generators" in found && found.isAccepted ? found : undefined;
  }

  /** Decides a plain problem whose models may be the problem's own. One that is, is marked as accepted. */
  private *candidate(plain: Problem): Search {
    if (plain.frame.every(isBasic))
      return yield* this.decide(plain, (found) => this.accepted(found)?.generators);
    const found = yield* this.decide(plain);
    return (found && "generators" in found && this.accepted(found)) || found;
  }

  /** The model in the problem's own names, if the model checker accepts it. */
  private accepted(found: Generated): Found | undefined {
    const { problem } = this;
    const given = problem.frame.every(isBasic)
      ? found.generators
      : closedModel(found.generators, found.frame);
    const propositions = tableOf(problem.propositions, (name) => entry(given.propositions, name) ?? []);
    const generators = { ...given, propositions };
    return generatedModelFault(problem, generators, this.budget) === undefined
      ? { generators, frame: problem.frame, isAccepted: true }
      : undefined;
  }

  private refutation({ refute }: Exclude<Evidence, Generated>): Evidence {
    const { stated } = this;
    return {
      refute: () => ({ ...refute(), format: CLOSURE_FORMAT, inductions: stated.map((write) => write()) }),
    };
  }
}

export function* withClosure(problem: Problem, decide: Decide, budget: Budget): Work<Evidence | Unknown> {
  const found = yield* new Searches(problem, decide, budget).all();
  if (!found)
    return {
      status: "unknown",
      message: "no induction was found, and no model that fulfils every eventuality",
    };
  return "refute" in found ? found : { generators: found.generators, frame: found.frame };
}
