// From a problem that is known to be refutable to a short, numbered proof.
import { analyse, withNamedConditions } from "../../correspondence/recognition.js";
import type { Formula } from "../../logic/formula.js";
import { isAxiom, isWellFounded } from "../../logic/frame.js";
import {
  asCore,
  boundIndividuals,
  constant,
  replaced,
  withTerms,
  type Term,
} from "../../logic/individuals.js";
import { namesIn, substituted } from "../../logic/instances.js";
import type { Problem } from "../../logic/problem.js";
import { Budget, type ShouldStop } from "../../support/budget.js";
import { freeStem, range } from "../../support/collections.js";
import type { Work } from "../../support/work.js";
import { guessedInstances, pureInstances } from "../../tableau/classes/premises.js";
import { isClaim } from "./branch.js";
import { patternOfInstance, patternsOf, renamedIn } from "./patterns.js";
import type { Fact, Proof } from "./proof.js";
import { isParameter, Search, type Closed, type Strategy, type Task } from "./search.js";

/** A proof with more lines is too long to read. */
export const MAX_LINES = 200;

const STRATEGIES: readonly Strategy[] = [
  { lead: 1 },
  { lead: -Infinity },
  { lead: 3 },
  { lead: 1, splitsLatest: true },
  { lead: -Infinity, isDepthFirst: true, splitsLatest: true },
];

/** Each strategy gets this many small steps, and then the next amount if none has found a readable proof. */
const ALLOWANCES = [52_000, 410_000, 3_073_000];

type Aids = Partial<Pick<Task, "definitions" | "invariants">>;

function taskOf(
  problem: Problem,
  givens: readonly Formula[],
  { definitions = new Map(), invariants = [] }: Aids,
): Task {
  const { frame } = withNamedConditions(problem);
  const { firstOrder, opaque } = analyse(problem);
  const instances = [
    ...firstOrder.flatMap(pureInstances),
    ...opaque.flatMap((axiom) => guessedInstances(axiom, problem)),
  ];
  const schemes = problem.frame.filter(isAxiom).map(({ scheme }) => scheme);
  return {
    ...{ givens, definitions, invariants, individuals: problem.individuals },
    patterns: [...frame.flatMap(patternsOf), ...instances.map(patternOfInstance)],
    orders: frame.filter(isWellFounded),
    stem: freeStem([
      ...problem.nominals,
      ...[problem.formula, ...schemes, ...definitions.values()].flatMap(namesIn),
    ]),
  };
}

/** The names of new individuals: a, b, c, d, a1, …, as far as the problem does not have them. */
function parametersFor({
  formula,
  individuals,
  nominals,
  propositions,
  relations,
}: Problem): (k: number) => string {
  const variables = boundIndividuals(formula);
  const symbols = [...(individuals?.functions ?? []), ...relations].map(({ name }) => name);
  const taken = new Set([...variables, ...symbols, ...nominals, ...propositions]);
  const all = range(MAX_LINES + taken.size + 1).map((k) => `${"abcd"[k % 4]}${k >> 2 || ""}`);
  const free = all.filter((name) => !taken.has(name));
  return (k) => free[k];
}

/** Numbers the lines in the order of reading, and the worlds in the order in which each branch meets them. */
function numbered(whole: Closed, stem: string, parameterAt: (k: number) => string): Proof {
  const numbers = new Map<Fact, number>();
  let count = 0;
  function visit(
    { step, fresh: names, cases }: Closed,
    earlier: ReadonlyMap<string, string>,
    older: ReadonlyMap<string, Term>,
  ): Proof {
    const [fresh, parameter] = [names.filter((one) => !isParameter(one)), names.find(isParameter)];
    const terms =
      parameter === undefined ? older : new Map(older).set(parameter, constant(parameterAt(older.size)));
    const nominals = new Map([
      ...earlier,
      ...fresh.map((w, k) => [w, `${stem}${earlier.size + k}`] as const),
    ]);
    const name = (w: string): string => nominals.get(w) ?? w;
    const renamed = (fact: Fact): Fact =>
      isClaim(fact)
        ? {
            world: name(fact.world),
            formula: asCore(withTerms(substituted(fact.formula, { nominals }), terms)),
          }
        : { rel: fact.rel, worlds: fact.worlds.map(name) };
    const term =
      parameter === undefined ? step.rule.kind === "individuals" && step.rule.term : constant(parameter);
    const rule = term ? { ...step.rule, term: replaced(term, (one) => terms.get(one)) } : step.rule;
    return {
      rule: rule.kind === "axiom" ? { ...rule, instance: renamedIn(rule.instance, nominals) } : rule,
      from: step.premises.map((fact) => numbers.get(fact) ?? 0),
      worlds: [...(step.worlds ?? []), ...fresh].map(name),
      cases: cases.map(({ facts, rest }) => ({
        lines: facts.map((fact) => {
          numbers.set(fact, ++count);
          return { number: count, fact: renamed(fact) };
        }),
        rest: visit(rest, nominals, terms),
      })),
    };
  }
  return visit(whole, new Map(), new Map());
}

/**
 * The shortest proof that any strategy finds from the `givens`, and the number of its lines. A proof that is too long
 * is only counted. It uses named conditions in place of the axioms that amount to them, and is not yet checked.
 * A branch `staysOpen` where the rules fall short, as they may with an axiom.
 */
export function* prove(
  problem: Problem,
  givens: readonly Formula[],
  shouldStop: ShouldStop,
  aids: Aids = {},
): Work<{ proof?: Proof; lines?: number; staysOpen?: boolean }> {
  const task = taskOf(problem, givens, aids);
  let best: Closed | undefined;
  let unfinished = STRATEGIES;
  for (const allowance of ALLOWANCES) {
    for (const strategy of unfinished) {
      const budget = new Budget({ shouldStop }, allowance);
      const found = budget.spend(() => new Search(task, strategy, budget).prove());
      yield;
      if (found && "status" in found) continue;
      unfinished = unfinished.filter((other) => other !== strategy);
      if (found && found.size < (best?.size ?? Infinity)) best = found;
    }
    if (best && best.size <= MAX_LINES)
      return { proof: numbered(best, task.stem, parametersFor(problem)), lines: best.size };
  }
  return { lines: best?.size, staysOpen: !best && unfinished.length < STRATEGIES.length };
}
