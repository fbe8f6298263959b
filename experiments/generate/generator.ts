import * as f from "../../src/logic/formula.js";
import type { Formula } from "../../src/logic/formula.js";
import { createProblem, type Problem } from "../../src/logic/problem.js";
import { range, unique } from "../../src/support/collections.js";
import { InputError } from "../../src/support/errors.js";
import { Random } from "../../src/support/random.js";
import { printProblem } from "../../src/syntax/printer.js";
import {
  completed,
  flagOf,
  MAX_SEED,
  OPERATOR_NAMES,
  PARAMETER_NAMES,
  type GeneratorParameters,
  type Operator,
} from "./parameters.js";

/** This keeps a file below the size that the readers take. */
const MAX_LITERALS = 3_000_000;

/** What is left of each depth at some place in a formula, and the variables bound there. */
type Scope = Readonly<Record<Operator | "depth", number>> & { readonly bound: readonly string[] };

/**
 * Hybrid CNF in the manner of hGen: a clause is a disjunction of literals, and a literal is an atom, or an
 * operator over a clause, perhaps negated. Which atom or which operator it is goes by their frequencies.
 */
function clauseSet(p: GeneratorParameters, random: Random): Formula {
  const names = (letter: string, count: number): string[] => range(count).map((k) => `${letter}${k + 1}`);
  const [props, nominals] = [names("p", p.props), names("n", p.nominals)];
  const [variables, relations] = [names("x", p.variables), names("r", p.relations)];
  let literals = 0;

  function operation(operator: Operator, outer: Scope): Formula {
    const scope = { ...outer, depth: outer.depth - 1, [operator]: outer[operator] - 1 };
    switch (operator) {
      case "diamond":
        return f.box(random.pick(relations), clause(scope));
      case "inverse":
        return f.box(random.pick(relations), clause(scope), 1);
      case "at":
        return f.at(random.pick([...nominals, ...scope.bound]), clause(scope));
      case "universal":
        return f.everywhere(clause(scope));
      case "difference":
        return f.everywhereElse(clause(scope));
      case "down": {
        const name = random.pick(variables);
        return f.down(name, clause({ ...scope, bound: unique([...scope.bound, name]) }));
      }
    }
  }

  /** No atom occurs twice in a clause, so a clause is shorter where the atoms run out. */
  function clause(scope: Scope): Formula {
    const used = new Set<string>();
    const atoms = [
      { all: props, weight: p.propFrequency, make: f.prop },
      { all: nominals, weight: p.nominalFrequency, make: f.nominal },
      { all: scope.bound, weight: p.variableFrequency, make: f.nominal },
    ].map(({ all, weight, make }) => {
      let left = all.length;
      function draw(): Formula {
        let name = random.pick(all);
        while (used.has(name)) name = random.pick(all);
        used.add(name);
        left--;
        return make(name);
      }
      return { weight: () => (left > 0 ? weight : 0), draw };
    });
    const operators = OPERATOR_NAMES.filter(
      (name) => scope.depth > 0 && scope[name] > 0 && (name !== "at" || p.nominals + scope.bound.length > 0),
    ).map((name) => ({ weight: () => p[`${name}Frequency`], draw: () => operation(name, scope) }));

    const disjuncts: Formula[] = [];
    const size = Math.floor(p.clauseSize + random.next());
    while (disjuncts.length < size) {
      const open = operators.filter((kind) => kind.weight() > 0);
      const isOperator = open.length > 0 && random.next() < p.operatorProbability;
      const kinds = isOperator ? open : atoms.filter((kind) => kind.weight() > 0);
      if (kinds.length === 0) break;
      if (++literals > MAX_LITERALS)
        throw new InputError(`these parameters give more than the limit of ${MAX_LITERALS} literals`);
      let point = random.next() * kinds.reduce((sum, kind) => sum + kind.weight(), 0);
      const positive = (kinds.find((kind) => (point -= kind.weight()) < 0) ?? kinds[0]).draw();
      disjuncts.push(random.next() < p.negationProbability ? f.not(positive) : positive);
    }
    return f.or(disjuncts);
  }

  const depths = Object.fromEntries(OPERATOR_NAMES.map((name) => [name, p[`${name}Depth`]]));
  const top = { ...(depths as Record<Operator, number>), depth: p.depth, bound: [] };
  return f.and(range(p.clauses).map((k) => (k < p.globalClauses ? f.everywhere(clause(top)) : clause(top))));
}

export interface Generated {
  readonly problem: Problem;
  /** A `.hyl` file, whose first line holds the command that makes it again. */
  readonly text: string;
}

/** Problem `number` of a seed's series. It does not depend on how many others are made. */
export function generate(given: Partial<GeneratorParameters> = {}, seed = 1, number = 1): Generated {
  if (!(Number.isInteger(seed) && seed >= 0 && seed <= MAX_SEED))
    throw new InputError(`seed: expected a whole number from 0 to ${MAX_SEED}`);
  const parameters = completed(given);
  // With the clause count in the seed, the points of a sweep are independent samples.
  const start = (new Random(seed).below(2 ** 32) + number) % 2 ** 32;
  const problem = createProblem(clauseSet(parameters, new Random(parameters.clauses * 2 ** 32 + start)));
  const flags = PARAMETER_NAMES.map((name) => `${flagOf(name)} ${parameters[name]}`).join(" ");
  return { problem, text: `% hylgen ${flags} --seed ${seed} --first ${number}\n${printProblem(problem)}` };
}

export const generatedName = (number: number): string => `${String(number).padStart(4, "0")}.hyl`;
