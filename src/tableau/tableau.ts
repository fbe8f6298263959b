import { Budget, stopwatch, type ShouldStop } from "../support/budget.js";
import { refutationFault } from "../evidence/refutation-checker.js";
import type { Refutation } from "../evidence/refutation.js";
import { and, everywhere, nominal, or } from "../logic/formula.js";
import { modelFault } from "../logic/model-checker.js";
import type { Model } from "../logic/model.js";
import { asked, target, verdict, type Asking, type Problem, type Verdict } from "../logic/problem.js";
import { range } from "../support/collections.js";
import { oneOf, Refusal } from "../support/errors.js";
import { Clause } from "./sat/clause.js";
import { hasBoxRules } from "./rules/frame-rules.js";
import { SWITCH_NAMES, switchesWithout, type Run, type Statistics, type Switch } from "./options.js";
import { writeRefutation } from "./output/proof-writer.js";
import { Search } from "./search.js";

export interface TableauOptions extends Asking {
  /** The optimisations to switch off. */
  readonly without?: readonly Switch[];
  /** Asked about every thousand steps. Any text that it returns ends the search, as the reason for "unknown". */
  readonly shouldStop?: ShouldStop;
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

export type NarrowTableauResult = TableauResult &
  (
    | { readonly status: "sat" | "invalid"; readonly model: Model }
    | { readonly status: "unsat" | "valid"; readonly refutation: Refutation }
    | { readonly status: "unknown"; readonly message: string }
  );

/** Ends one search when it has taken the steps of its turn, so that another kind of search can have one. */
class TurnOver extends Error {}

const FIRST_TURN = 1000;

/** Decides the problem in this thread. Without `shouldStop` it may run for ever on a formula with ↓. */
export function tableau(given: Problem, options: TableauOptions = {}): NarrowTableauResult {
  const problem = asked(given, options);
  // Settings may be shared with other functions, but ignoring axioms would answer another question.
  if ((options as { axioms?: unknown[] }).axioms?.length) throw new Refusal("tableau knows no extra axioms");
  const { without = [], shouldStop } = options;
  const statistics: Statistics = { branches: 0, clashes: 0, backjumps: 0, cacheHits: 0, prefixes: 0 };
  const switches = switchesWithout(without.map((name) => oneOf("tableau switch", name, SWITCH_NAMES)));
  const budget = new Budget(shouldStop);
  let endOfTurn = Infinity;
  let checkSeconds = 0;
  const tick = (): void => {
    budget.tick();
    if (budget.steps > endOfTurn) throw new TurnOver();
  };
  const run: Run = { switches, statistics, tick };

  function timed<T>(check: () => T): T {
    const elapsed = stopwatch();
    const result = check();
    checkSeconds += elapsed();
    return result;
  }

  /** Runs one search for at most `steps`, over models of at most `size` worlds. After "failed", more steps would not help. */
  function attempt(steps: number, exhaustive: boolean, size?: number): Evidence | "failed" | "unfinished" {
    endOfTurn = budget.steps + steps;
    try {
      const search = new Search(size === undefined ? problem : withAtMost(size, problem), run, exhaustive);
      const found = search.decide();
      if (!(found instanceof Clause)) {
        const model = {
          ...found,
          nominals: Object.fromEntries(problem.nominals.map((name) => [name, found.nominals[name]])),
        };
        const fault = timed(() => modelFault(problem, model, budget.tick));
        if (fault !== undefined && exhaustive) throw new Error(`the tableau built a wrong model: ${fault}`);
        return fault === undefined ? { model } : "failed";
      }
      if (size !== undefined) return "failed";
      const refutation = timed(() => writeRefutation(found, search.terms, search.branch.formula));
      const fault = timed(() => refutationFault(problem, refutation));
      if (fault !== undefined) throw new Error(`the tableau built a wrong refutation: ${fault}`);
      return { refutation };
    } catch (error) {
      if (error instanceof TurnOver) return "unfinished";
      throw error;
    }
  }

  /**
   * Where the loop checks do not guarantee an answer, three searches take turns with ever more steps: the one
   * with loop checks, a fair one that refutes whatever can be refuted, and one for ever larger finite models.
   */
  function decide(): Evidence {
    const terminates = problem.variables.length === 0 && problem.frame.every(hasBoxRules);
    let blockingMayHelp = true;
    for (let turn = FIRST_TURN, size = 1; ; turn *= 3) {
      if (blockingMayHelp) {
        const outcome = attempt(terminates ? Infinity : turn, false);
        if (typeof outcome === "object") return outcome;
        blockingMayHelp = outcome === "unfinished";
      }
      for (const end = budget.steps + turn; budget.steps < end; size++) {
        const outcome = attempt(end - budget.steps, true, size);
        if (typeof outcome === "object") return outcome;
        if (outcome === "unfinished") break;
      }
      const outcome = attempt(turn, true);
      if (typeof outcome === "object") return outcome;
    }
  }

  const outcome = budget.spend(() => {
    const evidence = decide();
    return { status: verdict(problem.question, "model" in evidence), ...evidence };
  });
  return { ...outcome, statistics, checkSeconds } as NarrowTableauResult;
}

type Evidence = { model: Model } | { refutation: Refutation };

/** The problem over models of `size` worlds at most: every world has one of that many new names. */
function withAtMost(size: number, problem: Problem): Problem {
  const names = range(size).map((k) => `\0${k}`);
  const formula = and([nominal(names[0]), everywhere(or(names.map(nominal))), target(problem)]);
  return { ...problem, formula, question: "satisfiability", nominals: [...names, ...problem.nominals] };
}
