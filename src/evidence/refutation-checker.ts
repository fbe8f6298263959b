import { refuseClosureBeyond } from "../logic/closure-limits.js";
import { claimOf, withCondition, withPremises } from "../logic/instances.js";
import type { Problem } from "../logic/problem.js";
import { Budget } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import { Inductions } from "./induction.js";
import { instantiated } from "./instantiation.js";
import { propositional, readPremise } from "./premises.js";
import {
  CLOSURE_FORMAT,
  COUNTING_FORMAT,
  FORMATS,
  QUANTIFIED_FORMAT,
  RULES,
  TERM_KINDS,
} from "./refutation.js";
import type { Grounds, Induction, RefutationStream, Step } from "./refutation.js";
import { Rules } from "./rules.js";
import { complaintOf, demand, Rejection, Table } from "./table.js";
import { Unfolding } from "./unfolding.js";

type Clause = readonly number[];
const NONE: readonly number[] = [];
const NO_CLAUSES: readonly Clause[] = [];

/** Why the refutation does not prove "unsat" (or "valid") for the problem, or nothing if it does. */
export function refutationFault(
  problem: Problem,
  refutation: RefutationStream,
  budget?: Budget,
): string | undefined {
  return complaintOf(() => replay(problem, refutation, budget));
}

/** The item with that number, counting from 1. */
function earlier<T>(items: readonly T[], number: number): T {
  if (Number.isInteger(number) && number >= 1 && number <= items.length) return items[number - 1];
  throw new Rejection(`${number} refers to nothing earlier`);
}

/** The problem that the steps refute. */
function grounded(given: Problem, { derived = [], premises = [] }: Grounds, budget?: Budget): Problem {
  let [problem, place] = [given, ""];
  try {
    for (const { condition, proof } of derived) {
      place = `the proof that ${condition.rel} is ${condition.kind}`;
      replay(claimOf(condition, problem), proof, budget);
      problem = withCondition(problem, condition);
    }
    place = "its premises";
    const instances = premises.map((premise) => readPremise(premise, problem));
    return withPremises(problem, instances);
  } catch (error) {
    // A name may be used in two ways, which makes no problem.
    if (error instanceof Rejection || error instanceof InputError)
      throw new Rejection(`${place}: ${error.message}`);
    throw error;
  }
}

/** What remains of a problem with closures, once each of the inductions is checked. */
function afterInductions(problem: Problem, stated: readonly Induction[], budget?: Budget): Problem {
  refuseClosureBeyond(problem);
  const unfolding = new Unfolding(problem);
  const inductions = new Inductions(unfolding);
  for (const [k, { closure: number, invariant: written, proof }] of stated.entries()) {
    try {
      const [closure, invariant] = [earlier(unfolding.closures, number), written.map(propositional)];
      demand(invariant.length === closure.states.length, "the invariant needs a formula for each state");
      replay(inductions.breach(closure, invariant), proof, budget);
      inductions.conclude(closure, invariant);
    } catch (error) {
      if (error instanceof Rejection || error instanceof InputError)
        throw new Rejection(`induction ${k + 1}: ${error.message}`);
      throw error;
    }
  }
  return inductions.remaining;
}

/** The problem without quantifiers and closures that the refutation leads to. */
function reduced(problem: Problem, refutation: RefutationStream, budget?: Budget): Problem {
  const { format, instantiation, inductions } = refutation;
  demand(!instantiation === !problem.individuals, `the problem is ${instantiation ? "not " : ""}quantified`);
  demand(!instantiation || format >= QUANTIFIED_FORMAT, "its format has no instantiation");
  demand(!inductions === !problem.hasClosure, `the problem has ${inductions ? "no" : "a"} closure`);
  demand(!inductions || format >= CLOSURE_FORMAT, "its format has no inductions");
  if (inductions) return afterInductions(problem, inductions, budget);
  return instantiation ? instantiated(problem, instantiation, budget) : problem;
}

/** The clause that each step proves. Throws a `Rejection` at the first step that does not follow. */
export function replay(
  problem: Problem,
  refutation: RefutationStream,
  budget?: Budget,
): { table: Table; clauses: Clause[] } {
  demand(
    FORMATS.includes(refutation.format),
    `format ${refutation.format} is not one that this version reads`,
  );
  const table = new Table();
  const rules = new Rules(table, grounded(reduced(problem, refutation, budget), refutation, budget));
  const terms: number[] = [];
  const term = (number: number): number => (number < 0 ? -earlier(terms, -number) : earlier(terms, number));
  const clauses: Clause[] = [];
  const proved = (number: number): Clause => earlier(clauses, number);
  const propagation = new Propagation();
  const isGlobal = (fact: number): boolean => table.isGlobal(fact);
  const isIndex = (index: number): boolean => Number.isInteger(index) && index >= 0;

  function clauseOf({ rule, args = NONE, index = 0, clause = NONE, from = NONE }: Step): Clause {
    budget?.tick();
    demand(Object.hasOwn(RULES, rule) && isIndex(index), "there is no such rule");
    demand(rule !== "count" || refutation.format >= COUNTING_FORMAT, "its format has no such rule");
    const premises = from.length > 0 ? from.map(proved) : NO_CLAUSES;
    if (rule === "lemma") {
      const claim = clause.map(term);
      demand(claim.every(isGlobal), "a formula lacks its prefix");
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
    for (const { 0: kind, 1: name, 2: index, 3: args } of refutation.terms) {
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
    this.round++;
    for (let k = 0; k < claim.length; k++) {
      if (this.isFalse(-claim[k])) return true;
      this.assume(-claim[k]);
    }
    for (let p = 0; p < premises.length; p++) {
      const premise = premises[p];
      let open = 0;
      for (let k = 0; k < premise.length; k++) {
        if (premise[k] === open || this.isFalse(premise[k])) continue;
        if (open !== 0) return false;
        open = premise[k];
      }
      if (open === 0) return true;
      this.assume(open);
    }
    return false;
  }

  private isFalse(fact: number): boolean {
    return fact > 0 ? this.values[fact] === -this.round : this.values[-fact] === this.round;
  }

  private assume(fact: number): void {
    this.values[Math.abs(fact)] = fact > 0 ? this.round : -this.round;
  }
}
