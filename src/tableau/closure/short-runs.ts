// What can be said of an eventuality by looking at its short runs alone.
import { across, unfoldingOf, type Closure, type Unfolding } from "../../evidence/unfolding.js";
import { and, bottom, everywhere, implies, labelOf, not, prop, type Formula } from "../../logic/formula.js";
import { unique } from "../../support/collections.js";

/** A longer run is not written out, since the choices on it multiply. */
const MAX_WRITTEN_LENGTH = 4;

/** The number of transitions in the shortest run that takes a step, as far as that can be written out. */
export function roundOf({ leaving, final }: Closure): number {
  /** For each state that the runs so far end at: whether one of them has taken a step. */
  let ends = new Map([[0, false]]);
  for (let length = 1; length < MAX_WRITTEN_LENGTH; length++) {
    const next = new Map<number, boolean>();
    for (const [state, hasMoved] of ends)
      for (const { to, kind } of leaving[state])
        next.set(to, hasMoved || kind === "step" || next.get(to) === true);
    if (next.get(final)) return length;
    ends = next;
  }
  return MAX_WRITTEN_LENGTH;
}

/**
 * Demands that the eventuality is fulfilled within that many transitions. `within[q]` says that a run from q needs at most k,
 * for k = 0, 1, … It gets a new proposition only where transitions meet, since every global axiom is a choice at every world.
 */
export function countdown(closure: Closure, length: number, { names }: Unfolding): Formula[] {
  const { states, transitions } = closure;
  const entries = states.map(() => 0);
  for (const { to } of transitions) entries[to]++;
  const axioms: Formula[] = [];
  const named = (name: string, f: Formula): Formula => {
    axioms.push(everywhere(implies(prop(name), f)));
    return prop(name);
  };
  let within = states.map((_, state): Formula => (state === closure.final ? closure.goal : bottom));
  for (let k = 0; k < length; k++) {
    const next = within.map((f, state) =>
      entries[state] > 1 && f !== bottom ? named(names.take(`${states[state]}_${length}_${k}`), f) : f,
    );
    within = states.map((_, state) =>
      unfoldingOf(closure, state, (one) => (next[one.to] === bottom ? bottom : across(one, next[one.to]))),
    );
  }
  named(states[0], within[0]);
  return axioms;
}

const stepsOf = ({ transitions }: Closure): string[] =>
  unique(transitions.flatMap(({ kind, leaf }) => (kind === "step" ? labelOf(leaf) : [])));

/** The invariant that a person tries first: the boxes that outlast every step still hold, and one round does not reach the goal. */
export function usualInvariant(closure: Closure, { boxes }: Unfolding): Formula[] {
  const lasting = boxes
    .filter((box) => box !== closure && stepsOf(closure).every((one) => stepsOf(box).includes(one)))
    .map(({ states }) => not(prop(states[0])));
  const reaches = (state: number, k: number): Formula =>
    unfoldingOf(closure, state, (one) => (k > 0 ? across(one, reaches(one.to, k - 1)) : bottom));
  const round = roundOf(closure);
  return closure.states.map((_, state) => and([...lasting, not(reaches(state, round))]));
}
