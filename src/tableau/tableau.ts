import { refutationFault } from "../evidence/refutation-checker.js";
import type { Refutation } from "../evidence/refutation.js";
import { and, everywhere, nominal, or } from "../logic/formula.js";
import { modelFault } from "../logic/model-checker.js";
import type { Model } from "../logic/model.js";
import { asked, target, verdict, type Asking, type Problem, type Verdict } from "../logic/problem.js";
import { range } from "../support/collections.js";
import { oneOf } from "../support/errors.js";
import { Clause } from "./sat/clause.js";
import { hasBoxRules } from "./rules/frame-rules.js";
import { SWITCH_NAMES, switchesWithout, type Run, type Statistics, type Switch } from "./options.js";
import { writeRefutation } from "./output/proof-writer.js";
import { Search } from "./search.js";

export interface TableauOptions extends Asking {
  /** The optimisations to switch off. */
  readonly without?: readonly Switch[];
  /** Asked every few milliseconds. Any text that it returns ends the search, as the reason for "unknown". */
  readonly shouldStop?: () => string | undefined;
}

export interface TableauResult {
  readonly status: Verdict | "unknown";
  readonly message?: string;
  /** With "sat" and "invalid". It has passed the model checker. */
  readonly model?: Model;
  /** With "unsat" and "valid". It has passed the refutation checker. */
  readonly refutation?: Refutation;
  readonly statistics: Statistics;
  /** The part of the time that went into writing and checking the evidence. */
  readonly checkSeconds: number;
}

class Stopped extends Error {}
class BudgetSpent extends Error {}

const FIRST_BUDGET = 1000;

/** Decides the problem in this thread. Without `shouldStop` it may run for ever on a formula with ↓. */
export function tableau(given: Problem, options: TableauOptions = {}): TableauResult {
  const problem = asked(given, options);
  const { without = [], shouldStop } = options;
  const statistics: Statistics = { branches: 0, clashes: 0, backjumps: 0, cacheHits: 0, prefixes: 0 };
  const switches = switchesWithout(without.map((name) => oneOf("tableau switch", name, SWITCH_NAMES)));
  let steps = 0;
  let limit = Infinity;
  let checkSeconds = 0;
  const checkpoint = (): void => {
    const reason = (++steps & 1023) === 0 ? shouldStop?.() : undefined;
    if (reason !== undefined) throw new Stopped(reason);
  };
  const tick = (): void => {
    checkpoint();
    if (steps > limit) throw new BudgetSpent();
  };
  const run: Run = { switches, statistics, tick };

  function timed<T>(check: () => T): T {
    const start = performance.now();
    const result = check();
    checkSeconds += (performance.now() - start) / 1000;
    return result;
  }

  /** Runs one search. "failed" means that it is not worth running again. */
  function attempt(budget: number, exhaustive: boolean, size?: number): Evidence | "failed" | "unfinished" {
    limit = steps + budget;
    try {
      const search = new Search(size === undefined ? problem : withAtMost(size, problem), run, exhaustive);
      const found = search.decide();
      if (!(found instanceof Clause)) {
        const model = {
          ...found,
          nominals: Object.fromEntries(problem.nominals.map((name) => [name, found.nominals[name]])),
        };
        const fault = timed(() => modelFault(problem, model, checkpoint));
        if (fault !== undefined && exhaustive) throw new Error(`the tableau built a wrong model: ${fault}`);
        return fault === undefined ? { model } : "failed";
      }
      if (size !== undefined) return "failed";
      const refutation = timed(() => writeRefutation(found, search.terms, search.branch.formula));
      const fault = timed(() => refutationFault(problem, refutation));
      if (fault !== undefined) throw new Error(`the tableau built a wrong refutation: ${fault}`);
      return { refutation };
    } catch (error) {
      if (error instanceof BudgetSpent) return "unfinished";
      throw error;
    }
  }

  /**
   * Where the loop checks do not guarantee an answer, three searches take turns with growing budgets: the one
   * with loop checks, a fair one that refutes whatever can be refuted, and one for ever larger finite models.
   */
  function decide(): Evidence {
    const terminates = problem.variables.length === 0 && problem.frame.every(hasBoxRules);
    let blockingMayHelp = true;
    for (let budget = FIRST_BUDGET, size = 1; ; budget *= 3) {
      if (blockingMayHelp) {
        const outcome = attempt(terminates ? Infinity : budget, false);
        if (typeof outcome === "object") return outcome;
        blockingMayHelp = outcome === "unfinished";
      }
      for (const end = steps + budget; steps < end; size++) {
        const outcome = attempt(end - steps, true, size);
        if (typeof outcome === "object") return outcome;
        if (outcome === "unfinished") break;
      }
      const outcome = attempt(budget, true);
      if (typeof outcome === "object") return outcome;
    }
  }

  try {
    const evidence = decide();
    return { status: verdict(problem.question, "model" in evidence), ...evidence, statistics, checkSeconds };
  } catch (error) {
    // A RangeError is an array or map that has reached its largest size.
    if (!(error instanceof Stopped || error instanceof RangeError)) throw error;
    return {
      status: "unknown",
      message: error instanceof Stopped ? error.message : "out of memory",
      statistics,
      checkSeconds,
    };
  }
}

type Evidence = { model: Model } | { refutation: Refutation };

/** The problem over models of `size` worlds at most: every world has one of that many new names. */
function withAtMost(size: number, problem: Problem): Problem {
  const names = range(size).map((k) => `\0${k}`);
  const formula = and([nominal(names[0]), everywhere(or(names.map(nominal))), target(problem)]);
  return { ...problem, formula, question: "satisfiability", nominals: [...names, ...problem.nominals] };
}
