// From an eventuality that the sample leaves unfulfilled, to a guess at the invariant which shows that it must be.
import type { Closure, Transition } from "../../evidence/unfolding.js";
import { and, at, complement, or, prop, type Formula } from "../../logic/formula.js";
import type { Direction } from "../../logic/programs.js";
import { append, range } from "../../support/collections.js";
import type { Sample } from "./sample.js";

/** The pairs of a state and a type that the runs of an automaton reach in the sample, either forwards or backwards. */
class Reached {
  readonly at: readonly Set<number>[];
  /** By the state that they leave. */
  private readonly moves = new Map<
    number,
    { to: number; take: (types: readonly number[]) => readonly number[] }[]
  >();

  constructor({ states, transitions }: Closure, sample: Sample, isForward: boolean) {
    const { evaluation } = sample;
    this.at = states.map(() => new Set());
    function taking({ kind, leaf }: Transition): (types: readonly number[]) => readonly number[] {
      const { rel, inverse } = leaf as Direction;
      if (kind === "step")
        return evaluation.predecessors({ rel, inverse: isForward ? 1 - inverse : inverse });
      const passes = sample.having(leaf);
      return (types) => types.filter(passes);
    }
    for (const one of transitions) {
      const [from, to] = isForward ? [one.from, one.to] : [one.to, one.from];
      append(this.moves, from, { to, take: taking(one) });
    }
  }

  add(start: number, given: readonly number[]): this {
    const pending = [{ state: start, types: given }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const known = this.at[next.state];
      const fresh = next.types.filter((type) => known.size < known.add(type).size);
      if (fresh.length === 0) continue;
      for (const { to, take } of this.moves.get(next.state) ?? [])
        pending.push({ state: to, types: take(fresh) });
    }
    return this;
  }
}

/** Says that a feature has a value: in row 0 at the world itself, and in any other at a named world. */
interface Literal {
  readonly row: number;
  readonly place: number;
  readonly value: number;
}

const meeting =
  ({ types }: Sample, literals: readonly Literal[]) =>
  (type: number): boolean =>
    literals.every(({ row, place, value }) => types[type][row][place] === value);

/**
 * A short conjunction that is true of the first of the types `inside`, and of many more, and of none `outside`. It is grown
 * greedily. Some literal always makes progress, since different types differ in a feature.
 */
function separating(sample: Sample, inside: readonly number[], outside: readonly number[]): Literal[] {
  const { types, budget } = sample;
  const literals: Literal[] = [];
  const first = types[inside[0]];
  function count(among: readonly number[], { row, place, value }: Literal): number {
    let agreeing = 0;
    for (const type of among) if (types[type][row][place] === value) agreeing++;
    return agreeing;
  }
  while (outside.length > 0) {
    let best = { row: 0, place: 0, value: 0, gain: 0 };
    for (const [row, values] of first.entries())
      for (const [place, value] of values.entries()) {
        budget.tick(1 + ((inside.length + outside.length) >> 6));
        const excluded = outside.length - count(outside, { row, place, value });
        const gain = excluded && excluded * count(inside, { row, place, value });
        if (gain > best.gain) best = { row, place, value, gain };
      }
    [inside, outside] = [inside, outside].map((some) => some.filter(meeting(sample, [best])));
    literals.push(best);
  }
  return literals;
}

function formulaOf({ features, nominals }: Sample, { row, place, value }: Literal): Formula {
  const f = features.formulas[place];
  const signed = value === 1 ? f : complement(f);
  return row === 0 ? signed : at(nominals[row - 1], signed);
}

/** A type that claims an eventuality, and from which no run in the sample fulfils it. */
export interface Unfulfilled {
  readonly sample: Sample;
  readonly closure: Closure;
  readonly type: number;
  /** The pairs from which one does. */
  readonly fulfilling: Reached;
}

/** The oldest relevant one, so that each has its turn. */
export function unfulfilledIn(sample: Sample, eventualities: readonly Closure[]): Unfulfilled | undefined {
  const [all, relevant] = [range(sample.types.length), sample.relevant.sort((a, b) => a - b)];
  const found = eventualities.flatMap((closure) => {
    const goals = all.filter(sample.having(closure.goal));
    const fulfilling = new Reached(closure, sample, false).add(closure.final, goals);
    const claims = sample.having(prop(closure.states[0]));
    const type = relevant.find((one) => claims(one) && !fulfilling.at[0].has(one));
    return type === undefined ? [] : { sample, closure, type, fulfilling };
  });
  return found.sort((a, b) => a.type - b.type).at(0);
}

/** A formula that is true just at the worlds of that type. The Boolean features follow from the others. */
export function describing({ type, sample }: Unfulfilled): Formula {
  const isBoolean = ({ kind }: Formula): boolean => ["not", "and", "or", "implies", "iff"].includes(kind);
  const places = sample.features.formulas.flatMap((f, place) => (isBoolean(f) ? [] : place));
  return and(
    sample.types[type].flatMap((values, row) =>
      places.map((place) => formulaOf(sample, { row, place, value: values[place] })),
    ),
  );
}

/** A formula for each state, such that the type is within them, and no run in the sample leaves them or ends at the goal. */
export function invariantFor(
  { sample, closure, type: unfulfilled, fulfilling }: Unfulfilled,
  boxes: readonly Closure[],
): Formula[] {
  const all = range(sample.types.length);
  const reached = new Reached(closure, sample, true).add(0, [unfulfilled]);
  const disjuncts = closure.states.map((): Formula[] => []);
  const covered = closure.states.map(() => new Set<number>());
  for (;;) {
    const state = reached.at.findIndex(({ size }, k) => size > covered[k].size);
    if (state < 0) return disjuncts.map(or);
    const uncovered = [...reached.at[state]].filter((type) => !covered[state].has(type));
    // The boxes that hold throughout are kept at once, as they are often needed and would take many guesses to find.
    const kept = boxes
      .filter((box) => box !== closure)
      .map(({ states }) => ({ row: 0, place: sample.features.placeOf(prop(states[0])), value: 0 }))
      .filter((box) => uncovered.every(meeting(sample, [box])));
    const outside = [...fulfilling.at[state]].filter(meeting(sample, kept));
    const literals = [...kept, ...separating(sample, uncovered, outside)];
    disjuncts[state].push(and(literals.map((one) => formulaOf(sample, one))));
    // The conjunction may be true of further types. None of them can fulfil, and the runs from them must be covered too.
    const members = all.filter(meeting(sample, literals));
    for (const type of members) covered[state].add(type);
    reached.add(state, members);
  }
}
