// What a syntax has no word for, said with ↓ and A. Each encoding has exactly the models of what it replaces.
import {
  and,
  at,
  box,
  diamond,
  down,
  everywhere,
  implies,
  nominal,
  not,
  or,
  rewrite,
  somewhere,
  top,
  type Formula,
} from "../../logic/formula.js";
import type { FrameCondition } from "../../logic/frame.js";
import { createProblem, type Problem } from "../../logic/problem.js";
import { FreshNames } from "../../support/collections.js";

function freshNames({ propositions, nominals, variables, relations }: Problem): FreshNames {
  return new FreshNames([...propositions, ...nominals, ...variables, ...relations.map(({ name }) => name)]);
}

/** What holds at a world named `x` exactly when `condition` holds of that world. `y` is another variable. */
function atWorld(condition: FrameCondition, x: string, y: string): Formula {
  const { rel } = condition;
  const [X, Y] = [nominal(x), nominal(y)];
  /** Back at x, with y naming the world that we came from. */
  const back = (f: Formula): Formula => down(y, at(x, f));
  const within = (r: string, union: readonly string[]): Formula =>
    box(r, back(or(union.map((s) => diamond(s, Y)))));
  switch (condition.kind) {
    case "reflexive":
      return diamond(rel, X);
    case "symmetric":
      return box(rel, diamond(rel, X));
    case "transitive":
      return box(rel, within(rel, [rel]));
    case "serial":
      return diamond(rel, top);
    case "euclidean":
      return box(rel, back(box(rel, diamond(rel, Y))));
    case "functional":
      return box(rel, back(box(rel, Y)));
    case "injective":
      return box(rel, box(rel, X, 1));
    case "universal":
      return everywhere(diamond(rel, X));
    case "inverseof":
      return and([
        box(rel, or(condition.of.map((s) => diamond(s, X)))),
        ...condition.of.map((s) => box(s, diamond(rel, X))),
      ]);
    case "subsetof":
      return within(rel, condition.of);
    case "equals":
      return and([within(rel, condition.of), ...condition.of.map((s) => within(s, [rel]))]);
  }
}

/** Moves the conditions that `isKept` rejects out of the frame and into the formula, as assumptions. */
export function withFrameInFormula(
  problem: Problem,
  isKept: (condition: FrameCondition) => boolean,
): Problem {
  const moved = problem.frame.filter((condition) => !isKept(condition));
  if (moved.length === 0) return problem;
  const fresh = freshNames(problem);
  const [x, y] = [fresh.take("x"), fresh.take("y")];
  const axioms = moved.map((condition) => {
    const body = atWorld(condition, x, y);
    return everywhere(condition.kind === "serial" ? body : down(x, body));
  });
  const { formula, question } = problem;
  const whole = question === "validity" ? implies(and(axioms), formula) : and([...axioms, formula]);
  return createProblem(whole, { ...problem, frame: problem.frame.filter(isKept) });
}

/** D F is ↓x.E(¬x ∧ F), and ⟨r⁻⟩F is ↓x.E(⟨r⟩x ∧ F). One variable serves all, since F does not use it freely. */
export function withoutDifferenceAndConverse(problem: Problem): Problem {
  const x = freshNames(problem).take("x");
  const some = (guard: Formula, f: Formula): Formula => down(x, somewhere(and([guard, f])));
  const every = (guard: Formula, f: Formula): Formula => down(x, everywhere(implies(guard, f)));
  const formula = rewrite(problem.formula, (f) => {
    if (f.kind === "D" || f.kind === "B") return (f.kind === "D" ? some : every)(not(nominal(x)), f.arg);
    if (!("rel" in f) || f.inverse === 0) return f;
    return (f.kind === "diamond" ? some : every)(diamond(f.rel, nominal(x)), f.args[0]);
  });
  return createProblem(formula, problem);
}
