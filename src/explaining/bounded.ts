// A problem that has a model just if another has one of at most n worlds.
import * as hl from "../logic/formula.js";
import { and, nominal, not, or, type Formula } from "../logic/formula.js";
import { createProblem, target, type Problem } from "../logic/problem.js";
import { FreshNames, range } from "../support/collections.js";

/** Witnesses are looked for down to this level of the formula. */
const MAX_DEPTH = 200;

/**
 * Every world is to have one of n new names. To spare the search all n! ways of giving them out, they go in a fixed order to the
 * worlds that any model must have: the root, the named worlds, and the witnesses that the formula asks for outright.
 * So the k-th of those worlds has one of the first k names.
 */
export function bounded(problem: Problem, size: number): Problem {
  const fresh = new FreshNames([...problem.propositions, ...problem.nominals, ...problem.variables]);
  const names = range(size).map(() => nominal(fresh.take("w")));
  let count = 0;
  const next = (): Formula => or(names.slice(0, ++count));

  /** Says that `f` has the value, with its witnesses in order. */
  function pinned(f: Formula, value: boolean, depth: number): Formula {
    const part = (g: Formula, wanted = value): Formula => pinned(g, wanted, depth + 1);
    const witness = (g: Formula): Formula => and([next(), part(g)]);
    if (count < size && depth < MAX_DEPTH) {
      if (f.kind === "not") return part(f.arg, !value);
      if (f.kind === "at" || f.kind === "down") return { ...f, arg: part(f.arg) };
      if (f.kind === "implies" && !value) return and([part(f.left, true), part(f.right)]);
      if (f.kind === (value ? "and" : "or")) return and(f.args.map((g) => part(g)));
      if (f.kind === (value ? "diamond" : "box")) return { ...f, kind: "diamond", args: f.args.map(witness) };
      if (f.kind === (value ? "E" : "A")) return hl.somewhere(witness(f.arg));
      if (f.kind === (value ? "D" : "B")) return hl.elsewhere(witness(f.arg));
    }
    return value ? f : not(f);
  }
  const first = [next(), ...problem.nominals.slice(0, size).map((i) => hl.at(i, next()))];
  const formula = and([...first, pinned(target(problem), true, 0), hl.everywhere(or(names))]);
  return createProblem(formula, { ...problem, question: "satisfiability" });
}
