// A problem with closures, decided through plain ones. docs/knowledge.md gives the argument that the first search ends.
import { Inductions } from "../../evidence/induction.js";
import { writeFormula } from "../../evidence/polish.js";
import { CLOSURE_FORMAT, type Induction } from "../../evidence/refutation.js";
import { across, Unfolding, unfoldingOf, type Closure } from "../../evidence/unfolding.js";
import { bottom, everywhere, implies, prop, type Formula } from "../../logic/formula.js";
import { isBasic } from "../../logic/frame.js";
import { entry } from "../../logic/model.js";
import type { Problem } from "../../logic/problem.js";
import { closedModel } from "../../semantics/closure.js";
import { generatedModelFault } from "../../semantics/model-checker.js";
import { tableOf } from "../../semantics/models.js";
import type { Budget, Unknown } from "../../support/budget.js";
import { range } from "../../support/collections.js";
import type { Work } from "../../support/work.js";
import type { Evidence, Generated } from "../deciding.js";
import { race, type Decide, type Search } from "../racing.js";
import { invariantFor } from "./invariants.js";
import { Features, Sample } from "./sample.js";

/** The most propositions that may go into counting down the runs. */
const MAX_COUNTERS = 50_000;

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
    const first = yield* this.decide(this.inductions.remaining);
    if (!first || "refute" in first) return first && this.refutation(first);
    return this.accepted(first) ?? (yield* race([this.byInduction(first), this.byShortRuns()]));
  }

  /** Each round takes a model of what remains, and either mends it or rules it out. */
  private *byInduction(first: Generated): Search {
    const { unfolding, problem } = this;
    const features = new Features(unfolding, problem);
    for (let candidate = first; ;) {
      const sample = new Sample(features, problem, candidate, this.budget);
      const outcome = yield* this.refine(sample);
      if (outcome !== "concluded") return outcome === "fulfilled" ? this.accepted(sample.model) : undefined;
      const next = yield* this.decide(this.inductions.remaining);
      if (!next || "refute" in next) return next && this.refutation(next);
      const model = this.accepted(next);
      if (model) return model;
      candidate = next;
    }
  }

  /** Guesses invariants. A model in which one fails joins the sample, until one holds or nothing is left unfulfilled. */
  private *refine(sample: Sample): Work<"concluded" | "fulfilled" | "unknown"> {
    const { closures, eventualities } = this.unfolding;
    for (; ; yield) {
      const guess = firstGuess(eventualities, sample);
      if (!guess) return "fulfilled";
      const { closure, invariant } = guess;
      const breach = yield* this.decide(this.inductions.breach(closure, invariant));
      if (!breach) return "unknown";
      if ("generators" in breach) sample.add(breach);
      else {
        this.inductions.conclude(closure, invariant);
        const number = closures.indexOf(closure) + 1;
        this.stated.push(() => ({
          closure: number,
          invariant: invariant.map(writeFormula),
          proof: breach.refute(),
        }));
        return "concluded";
      }
    }
  }

  /** Demands that every eventuality is fulfilled within 2, 4, 8, … transitions. This finds a finite model if there is one. */
  private *byShortRuns(): Search {
    const { unfolding } = this;
    const states = unfolding.eventualities.reduce((sum, one) => sum + one.states.length, 0);
    for (let length = 2; states > 0 && length * states <= MAX_COUNTERS; length *= 2, yield) {
      const countdowns = unfolding.eventualities.flatMap((closure) => this.countdown(closure, length));
      const found = yield* this.decide(unfolding.asking([unfolding.target, ...countdowns]));
      if (found && "generators" in found) return this.accepted(found);
    }
    return undefined;
  }

  /** The proposition `within[k][q]` says that a run from q reaches the goal in at most k transitions. */
  private countdown(closure: Closure, length: number): Formula[] {
    const { names } = this.unfolding;
    const within = range(length + 1).map((k) =>
      closure.states.map((name) => prop(k === length ? name : names.take(`${name}_${length}_${k}`))),
    );
    return within.flatMap((row, k) =>
      row.map((claim, state) =>
        everywhere(
          implies(
            claim,
            unfoldingOf(closure, state, (one) => (k > 0 ? across(one, within[k - 1][one.to]) : bottom)),
          ),
        ),
      ),
    );
  }

  /** The model in the problem's own names, if the model checker accepts it. */
  private accepted(found: Generated): Generated | undefined {
    const { problem } = this;
    const given = problem.frame.every(isBasic)
      ? found.generators
      : closedModel(found.generators, found.frame);
    const propositions = tableOf(problem.propositions, (name) => entry(given.propositions, name) ?? []);
    const generators = { ...given, propositions };
    return generatedModelFault(problem, generators, this.budget) === undefined
      ? { generators, frame: problem.frame }
      : undefined;
  }

  private refutation({ refute }: Exclude<Evidence, Generated>): Evidence {
    const { stated } = this;
    return {
      refute: () => ({ ...refute(), format: CLOSURE_FORMAT, inductions: stated.map((write) => write()) }),
    };
  }
}

function firstGuess(
  eventualities: readonly Closure[],
  sample: Sample,
): { closure: Closure; invariant: Formula[] } | undefined {
  for (const closure of eventualities) {
    const invariant = invariantFor(closure, sample);
    if (invariant) return { closure, invariant };
  }
  return undefined;
}

export function* withClosure(problem: Problem, decide: Decide, budget: Budget): Work<Evidence | Unknown> {
  const found = yield* new Searches(problem, decide, budget).all();
  return (
    found ?? {
      status: "unknown",
      message: "no induction was found, and no model that fulfils every eventuality",
    }
  );
}
