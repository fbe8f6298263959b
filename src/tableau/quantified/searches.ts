// A quantified problem, decided through propositional ones. A search for finite models and one for proofs take turns.
import { instantiated } from "../../evidence/instantiation.js";
import { QUANTIFIED_FORMAT, type QuantifierStep } from "../../evidence/refutation.js";
import type { Individuals } from "../../logic/individuals.js";
import type { Problem } from "../../logic/problem.js";
import { refuseOperatorsBeyond } from "../../logic/well-founded.js";
import { closedModel } from "../../semantics/closure.js";
import { faultAmong } from "../../semantics/model-checker.js";
import { Budget, type Unknown } from "../../support/budget.js";
import { obtain, range } from "../../support/collections.js";
import { InputError, orInputError } from "../../support/errors.js";
import type { Work } from "../../support/work.js";
import type { Evidence } from "../deciding.js";
import { race, type Decide, type Search } from "../racing.js";
import { Connections, type Strategy } from "./connections.js";
import { forConstants } from "./constants.js";
import { Grounding } from "./grounding.js";
import { stepsOf } from "./harvest.js";
import { matrixOf, type Style } from "./matrix.js";

/** A grounding or a clause set gets the first number of steps, and then ever more, up to the second. */
const [FEW_STEPS, MAX_STEPS] = [30_000, 4_000_000];
/** The steps of a connection search between two turns. */
const SLICE = 4000;
const MAX_INDIVIDUALS = 40;

const NAMING: Style = { product: 1, sharesBoxes: true };
const MULTIPLYING: Style = { product: 16, sharesBoxes: false };

const STRATEGIES: readonly (Strategy & { readonly style: Style })[] = [
  { style: NAMING, cuts: true, startsAtGoal: true },
  { style: MULTIPLYING, cuts: true, startsAtGoal: true },
  { style: MULTIPLYING, cuts: false, startsAtGoal: true },
  { style: NAMING, cuts: false, startsAtGoal: false },
];

/** Work that cannot pause is begun again with more steps, so that it does not take the time of the other search. */
function* patiently<T extends object>(budget: Budget, work: (own: Budget) => T): Work<T | undefined> {
  for (let steps = FEW_STEPS; steps <= MAX_STEPS; steps *= 5, yield) {
    const own = new Budget({ shouldStop: budget.reason }, steps);
    const result = own.spend(() => work(own));
    if (!("status" in result)) return result;
    budget.ask();
  }
  return undefined;
}

/** The ways to give that many individuals to the types, at least one to each. */
function* sharings(total: number, types: number): Generator<number[]> {
  if (types <= 1) yield [total];
  else
    for (const first of range(total - types + 1))
      for (const rest of sharings(total - first - 1, types - 1)) yield [first + 1, ...rest];
}

function* models(problem: Problem, decide: Decide, budget: Budget): Search {
  const { length } = (problem.individuals as Individuals).types;
  for (let total = length; total <= length + MAX_INDIVIDUALS; total++)
    for (const sizes of sharings(total, length)) {
      const grounding = yield* patiently(budget, (own) => new Grounding(problem, sizes, own));
      if (!grounding) return undefined;
      const found = yield* decide(grounding.propositional);
      yield;
      if (!found || "refute" in found) continue;
      const model = grounding.lifted(closedModel(found.generators, found.frame), budget);
      const fault = faultAmong(problem, model, String, budget);
      if (fault !== undefined) throw new Error(`the grounding has given a wrong model: ${fault}`);
      return { generators: model, frame: [] };
    }
  return undefined;
}

function* refuted(
  problem: Problem,
  instantiation: readonly QuantifierStep[],
  decide: Decide,
  budget: Budget,
): Search {
  const propositional = instantiated(problem, instantiation, budget);
  if (orInputError(() => refuseOperatorsBeyond(propositional)) instanceof InputError) return undefined;
  const found = yield* decide(propositional);
  if (!found || !("refute" in found)) return undefined;
  return { refute: () => ({ ...found.refute(), format: QUANTIFIED_FORMAT, instantiation }) };
}

function proofs(problem: Problem, decide: Decide, budget: Budget): Search {
  const matrices = new Map<Style, ReturnType<typeof matrixOf>>();
  function* by(strategy: (typeof STRATEGIES)[number]): Search {
    const { style } = strategy;
    const matrix = yield* patiently(budget, (own) =>
      obtain(matrices, style, () => matrixOf(problem, style, own)),
    );
    if (!matrix) return undefined;
    const connections = new Connections(matrix.clauses, strategy);
    for (; ; yield) {
      const proof = connections.advance(SLICE);
      budget.ask();
      if (proof === "none") return undefined;
      const steps = proof && (yield* patiently(budget, (own) => stepsOf(proof, matrix.words, own)));
      if (proof) return steps && (yield* refuted(problem, steps, decide, budget));
    }
  }
  return race([refuted(problem, forConstants(problem), decide, budget), ...STRATEGIES.map(by)]);
}

export function* quantified(problem: Problem, decide: Decide, budget: Budget): Work<Evidence | Unknown> {
  const found = yield* race([models(problem, decide, budget), proofs(problem, decide, budget)]);
  return (
    found ?? {
      status: "unknown",
      message: "no proof was found, and no model with few enough individuals to search",
    }
  );
}
