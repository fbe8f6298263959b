// A problem with closures, as one without. A closure ⟨α⟩ψ becomes an automaton for α, and each state q a new proposition,
// which is meant to say that some run from q ends at a world with ψ. The box [α]φ is ¬⟨α⟩¬φ. Under that meaning
//
//   (unfolding)   q ↔ (ψ, if q is final) ∨ ⟨a⟩q′ ∨ … ∨ (χ ∧ q″) ∨ …    for the steps q –a→ q′ and the tests q –χ?→ q″
//
// holds at every world. So a refutation of the unfolded problem is one of the problem. A model need not be one, since it may
// put off ψ for ever. Stored refutations are about the unfolded problem, so nothing here may change.
import { defining, NEGATIVE, polaritiesIn, POSITIVE } from "../language/definitions.js";
import * as hl from "../logic/formula.js";
import { and, not, or, prop, top, type Formula, type Written } from "../logic/formula.js";
import { asCore } from "../logic/individuals.js";
import { createProblem, target, type Problem } from "../logic/problem.js";
import {
  along,
  coreParts,
  dynamic,
  isDynamic,
  type Compound,
  type Dynamic,
  type Program,
} from "../logic/programs.js";
import { SharedFormulas } from "../logic/sharing.js";
import { FreshNames, obtain, range } from "../support/collections.js";

export interface Transition {
  readonly from: number;
  readonly to: number;
  readonly kind: "step" | "test";
  readonly leaf: Formula;
}

/** Its runs begin at state 0. */
export interface Closure {
  /** The proposition of each state. */
  readonly states: readonly string[];
  readonly final: number;
  readonly transitions: readonly Transition[];
  /** For each state, the transitions from it. */
  readonly leaving: readonly (readonly Transition[])[];
  /** For each closure in its program, itself first: the state at which a round of that begins. */
  readonly loops: readonly { readonly program: Program<Formula>; readonly state: number }[];
  readonly goal: Formula;
  /** Where it first occurs, with propositions for the closures in it. */
  readonly node: Dynamic;
}

/** Thompson's construction, for α* or α⁺. A test of ⊤ is a transition that does nothing. */
function automatonOf(
  closure: Compound<Formula>,
): Pick<Closure, "final" | "transitions" | "leaving" | "loops"> & { size: number } {
  const transitions: Transition[] = [];
  const loops: Closure["loops"][number][] = [];
  let size = 0;
  const skip = (from: number, to: number): unknown => transitions.push({ from, to, kind: "test", leaf: top });
  function loop(program: Compound<Formula>): [first: number, last: number] {
    const first = size++;
    const last = program.kind === "star" ? first : size++;
    loops.push({ program, state: first });
    connect(first, program.parts[0], last);
    if (last !== first) skip(last, first);
    return [first, last];
  }
  function connect(from: number, program: Program<Formula>, to: number): void {
    if ("leaf" in program) return void transitions.push({ from, to, ...program });
    const { kind, parts } = program;
    if (kind === "choice") for (const part of parts) connect(from, part, to);
    else if (kind === "sequence") {
      const stops = [from, ...range(parts.length - 1).map(() => size++), to];
      for (const [k, part] of parts.entries()) connect(stops[k], part, stops[k + 1]);
    } else {
      const [first, last] = loop(program);
      skip(from, first);
      skip(last, to);
    }
  }
  const [, final] = loop(closure);
  const leaving = range(size).map((): Transition[] => []);
  for (const one of transitions) leaving[one.from].push(one);
  return { size, final, transitions, leaving, loops };
}

/** Says that the transition can be taken to a world where `next` holds. */
export const across = ({ kind, leaf }: Transition, next: Formula): Formula =>
  kind === "step" ? along(leaf, "diamond", next) : leaf.kind === "true" ? next : and([leaf, next]);

/** The right side of (unfolding), with `onward` for the disjunct of each transition. */
export function unfoldingOf(closure: Closure, state: number, onward: (one: Transition) => Formula): Formula {
  return or([...(state === closure.final ? [closure.goal] : []), ...closure.leaving[state].map(onward)]);
}

export class Unfolding {
  /** The problem's target, with a proposition for each closure. */
  readonly target: Formula;
  /** Each comes after those that occur in it. */
  readonly closures: Closure[] = [];
  /** The closures that the target may need to be true, and that a model must then fulfil. */
  readonly eventualities: readonly Closure[];
  /** Those that it may need to be false. */
  readonly boxes: readonly Closure[];
  /** Each state's (unfolding), everywhere. It has only the directions that the target can need. */
  readonly axioms: readonly Formula[];
  /** The directions that the `boxes` need, for a search that has its own way to fulfil the eventualities. */
  readonly boxAxioms: readonly Formula[];
  readonly names: FreshNames;
  private readonly shared = new SharedFormulas();
  private readonly byNode = new Map<Formula, Closure>();

  constructor(private readonly problem: Problem) {
    this.names = new FreshNames([...problem.propositions, ...problem.nominals, ...problem.variables]);
    this.target = hl.foldFormula<Formula>(target(problem), (f, args) => this.node(hl.withOperands(f, args)));
    const meanings = new Map(
      this.closures.flatMap((closure) =>
        closure.states.map((name, state) => [
          name,
          unfoldingOf(closure, state, (one) => across(one, prop(closure.states[one.to]))),
        ]),
      ),
    );
    const polarities = polaritiesIn(this.target, meanings, () => true);
    [this.eventualities, this.boxes] = [POSITIVE, NEGATIVE].map((polarity) =>
      this.closures.filter(({ states }) => (polarities.get(states[0]) ?? 0) & polarity),
    );
    this.axioms = [...meanings].map(([name, f]) => hl.everywhere(defining(name, f, polarities.get(name))));
    this.boxAxioms = this.boxes.flatMap(({ states }) =>
      states.map((name) => hl.everywhere(defining(name, meanings.get(name) as Formula, NEGATIVE))),
    );
  }

  /** Whether these formulas are satisfiable together with the axioms, on the frames of the problem. */
  asking(formulas: readonly Formula[], axioms = this.axioms): Problem {
    const { frame, propositions, nominals, relations } = this.problem;
    return createProblem(and([...formulas, ...axioms]), { frame, propositions, nominals, relations });
  }

  private node(f: Written): Formula {
    if (f.kind === "not") return this.negation(f.arg as Formula);
    if (!isDynamic(f)) return this.shared.node(f as Formula);
    const { program, body } = coreParts(f);
    const goal = f.modality === "box" ? this.negation(body) : body;
    const closure = obtain(this.byNode, this.shared.node(asCore(dynamic("diamond", program, goal))), () => {
      const { size, ...automaton } = automatonOf(program);
      const states = range(size).map((state) => this.names.take(`reach${this.closures.length + 1}_${state}`));
      this.closures.push({ ...automaton, states, goal, node: f });
      return this.closures[this.closures.length - 1];
    });
    const start = this.shared.node(prop(closure.states[0]));
    return f.modality === "box" ? this.negation(start) : start;
  }

  private negation(f: Formula): Formula {
    return f.kind === "not" ? f.arg : this.shared.node(not(f));
  }
}
