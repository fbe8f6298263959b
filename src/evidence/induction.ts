// The induction rule of PDL, for the automaton of a closure ⟨α⟩ψ. An invariant gives each state q a formula I(q).
//
//                 I(q) → ¬ψ for the final q      I(q) → [a]I(q′) for each q –a→ q′      I(q) ∧ χ → I(q′) for each q –χ?→ q′
//   (induction)   ────────────────────────────────────────────────────────────────────────────────────────────────────────
//                                                          I(q) → ¬q for each q
//
// If the premises hold at every world, no run leaves the invariant, and so none that begins in it ends at ψ.
import { and, everywhere, implies, not, or, prop, type Formula } from "../logic/formula.js";
import type { Problem } from "../logic/problem.js";
import { across, unfoldingOf, type Closure, type Unfolding } from "./unfolding.js";

/** Of the conjuncts that the formula has outright, those that have the same value at every world. */
function globalConjuncts(formula: Formula): Formula[] {
  const [found, pending] = [[] as Formula[], [{ f: formula, value: true }]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { f, value } = next;
    if (f.kind === "not") pending.push({ f: f.arg, value: !value });
    else if (f.kind === (value ? "and" : "or")) for (const arg of f.args) pending.push({ f: arg, value });
    else if (f.kind === "implies" && !value) pending.push({ f: f.left, value: true }, { f: f.right, value });
    else if (f.kind === "A" || f.kind === "E" || f.kind === "at") found.push(value ? f : not(f));
  }
  return found;
}

/** The unfolded problem, and the conclusions of the inductions so far. */
export class Inductions {
  private readonly conclusions: Formula[] = [];
  private readonly globals: readonly Formula[];

  constructor(private readonly unfolding: Unfolding) {
    this.globals = globalConjuncts(unfolding.target);
  }

  /** If this is unsatisfiable, so is the problem. */
  get remaining(): Problem {
    return this.unfolding.asking([this.unfolding.target, ...this.conclusions]);
  }

  /** If this is unsatisfiable, the premises of the rule hold at every world of every model of the problem. */
  breach(closure: Closure, invariant: readonly Formula[]): Problem {
    const failures = invariant.map((holding, state) =>
      and([holding, unfoldingOf(closure, state, (one) => across(one, not(invariant[one.to])))]),
    );
    return this.somewhere([or(failures)]);
  }

  /** If this is unsatisfiable, no world of a model of the problem has these formulas. */
  somewhere(formulas: readonly Formula[]): Problem {
    return this.unfolding.asking([...formulas, ...this.globals, ...this.conclusions]);
  }

  /** Only for an invariant whose breach has been refuted. */
  conclude({ states }: Closure, invariant: readonly Formula[]): void {
    for (const [state, holding] of invariant.entries())
      this.conclusions.push(everywhere(implies(holding, not(prop(states[state])))));
  }
}
