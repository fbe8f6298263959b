// An equivalence relation in linear space: as a cycle through each class, whose transitive closure it is.
import type { Tuple } from "../logic/model.js";
import { append } from "../support/collections.js";
import { Edges } from "./edges.js";

/** For each of the worlds 0, 1, 2, … the number of its class, which is less than the number of worlds. */
export type Classes = Int32Array;

/** A pair from each world in turn: to the one before it in its class, or from the first to the last. */
export function cyclesOf(classes: Classes): Tuple[] {
  const last = new Int32Array(classes.length);
  classes.forEach((own, w) => (last[own] = w));
  return Array.from(classes, (own, w) => {
    const pair = [w, last[own]];
    last[own] = w;
    return pair;
  });
}

export class Partition extends Edges {
  private known?: Classes;

  /** `cycles` are from `cyclesOf`. */
  constructor(cycles: readonly Tuple[]) {
    super(cycles.length, cycles, true);
  }

  /** A class has the number of its first world. */
  get classes(): Classes {
    if (this.known) return this.known;
    const classes = new Int32Array(this.size);
    this.pairs.forEach((pair, w) => (classes[w] = pair[1] < w ? classes[pair[1]] : w));
    return (this.known = classes);
  }

  /** The classes of the submodel of these worlds, in which they are 0, 1, 2, … */
  among(worlds: readonly number[]): number[][] {
    const members = new Map<number, number[]>();
    worlds.forEach((w, k) => append(members, this.classes[w], k));
    return [...members.values()];
  }
}
