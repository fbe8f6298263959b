import type { Problem } from "../logic/problem.js";
import { REFUTATION_FORMAT, RULES, TERM_KINDS, type Refutation, type Step } from "./refutation.js";
import { Rules } from "./rules.js";
import { demand, Rejection, Table } from "./table.js";

type Clause = readonly number[];

/** Why the refutation does not prove "unsat" (or "valid") for the problem, or nothing if it does. */
export function refutationFault(problem: Problem, refutation: Refutation): string | undefined {
  try {
    replay(problem, refutation);
    return undefined;
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}

/** The item with that number, counting from 1. */
function earlier<T>(items: readonly T[], number: number): T {
  demand(
    Number.isInteger(number) && number >= 1 && number <= items.length,
    `${number} refers to nothing earlier`,
  );
  return items[number - 1];
}

/** The clause that each step proves. Throws a `Rejection` at the first step that does not follow. */
export function replay(problem: Problem, refutation: Refutation): { table: Table; clauses: Clause[] } {
  demand(
    refutation.format === REFUTATION_FORMAT,
    `format ${refutation.format} is not one that this version reads`,
  );
  const table = new Table();
  const rules = new Rules(table, problem);
  const terms: number[] = [];
  const term = (number: number): number => Math.sign(number) * earlier(terms, Math.abs(number));
  const clauses: Clause[] = [];
  const propagation = new Propagation();
  const isIndex = (index: number): boolean => Number.isInteger(index) && index >= 0;

  function clauseOf({ rule, args = [], index = 0, clause = [], from = [] }: Step): Clause {
    demand(Object.hasOwn(RULES, rule) && isIndex(index), "there is no such rule");
    const premises = from.map((number) => earlier(clauses, number));
    if (rule === "lemma") {
      const claim = clause.map(term);
      for (const fact of claim) demand(table.isGlobal(fact), "a formula lacks its prefix");
      demand(
        propagation.refutes(claim, premises, table.size),
        "the lemma does not follow by unit propagation",
      );
      return claim;
    }
    if (rule !== "instance") return rules.clause(rule, args.map(term), index);
    // Nothing was assumed about `any`, so what holds of it holds of every world.
    demand(args.length === 1 && premises.length === 1, "the rule takes one world and one step");
    return premises[0].map((fact) => {
      const { kind, args: operands, generic } = table.get(fact);
      const [world, formula] = operands;
      if (!generic) return fact;
      demand(
        kind === "at" && world === table.any && !table.get(formula).generic,
        "the step mentions a witness of `any`",
      );
      return Math.sign(fact) * table.at(term(args[0]), formula);
    });
  }

  let place = "term";
  try {
    for (const [kind, name, index, args] of refutation.terms) {
      demand(Object.hasOwn(TERM_KINDS, kind), "there is no such kind");
      demand(isIndex(index), "its index is no natural number");
      terms.push(table.make(kind, args.map(term), name, index));
    }
    place = "step";
    for (const step of refutation.steps) clauses.push(clauseOf(step));
  } catch (error) {
    if (error instanceof Rejection)
      error.message = `${place} ${(place === "term" ? terms : clauses).length + 1}: ${error.message}`;
    throw error;
  }
  demand(clauses.at(-1)?.length === 0, "the last step does not prove the empty clause");
  return { table, clauses };
}

class Propagation {
  /** By fact: `round` if it is assumed true in this round, `-round` if false. */
  private values = new Int32Array(0);
  private round = 0;

  /** Assumes `claim` false. Each premise in turn must then have just one fact that is not false, until one has none. */
  refutes(claim: Clause, premises: readonly Clause[], facts: number): boolean {
    if (this.values.length <= facts) this.values = new Int32Array(2 * facts);
    const { values } = this;
    const round = ++this.round;
    const isFalse = (fact: number): boolean => (fact > 0 ? values[fact] === -round : values[-fact] === round);
    const assume = (fact: number): number => (values[Math.abs(fact)] = fact > 0 ? round : -round);
    for (const fact of claim) {
      if (isFalse(-fact)) return true;
      assume(-fact);
    }
    for (const premise of premises) {
      let open = 0;
      for (const fact of premise) {
        if (fact === open || isFalse(fact)) continue;
        if (open !== 0) return false;
        open = fact;
      }
      if (open === 0) return true;
      assume(open);
    }
    return false;
  }
}
