import { append } from "../../support/collections.js";
import type { Literal } from "../sat/clause.js";
import { hashWith } from "../terms.js";

/** A world found apart from the branch. It has no name, and nothing at it looks back to its predecessors. */
export class World {
  /** The propositions true at it. */
  propositions: readonly Literal[] = [];
  /** Each with the diamond that it fulfils. */
  readonly successors: [Literal, World][] = [];
  readonly predecessors: World[] = [];
  /** False once it, or a world that it relies on, has had to be given up. */
  alive = true;

  /** `pattern` is the body of a diamond, then the bodies of the boxes beside it, without repetition. */
  constructor(readonly pattern: readonly Literal[]) {}

  /** Gives up this world and all that lead to it. */
  discard(): void {
    const pending: World[] = [this];
    for (let world = pending.pop(); world; world = pending.pop()) {
      if (world.alive) for (const predecessor of world.predecessors) pending.push(predecessor);
      world.alive = false;
    }
  }
}

function hashOf(pattern: readonly Literal[]): number {
  let hash = 0;
  for (const literal of pattern) hash = hashWith(hash, literal);
  return hash;
}

/** An equal pattern is always found; a larger one only among this many of the latest with the same diamond. */
const SUPERSET_CANDIDATES = 8;

/** Worlds by their patterns: those that are satisfiable, and those on the current path, which may yet be. */
export class PatternCache {
  private readonly byHash = new Map<number, World[]>();
  private readonly byDiamond = new Map<Literal, World[]>();

  add(world: World): void {
    append(this.byHash, hashOf(world.pattern), world);
    append(this.byDiamond, world.pattern[0], world);
  }

  remove(world: World): void {
    for (const worlds of [this.byHash.get(hashOf(world.pattern)), this.byDiamond.get(world.pattern[0])]) {
      worlds?.splice(worlds.lastIndexOf(world), 1);
    }
  }

  /** A live world whose pattern includes `pattern`. `isMember` is a quick test for membership in `pattern`. */
  find(pattern: readonly Literal[], isMember: (literal: Literal) => boolean): World | undefined {
    const includes = (world: World): boolean => {
      let spare = world.pattern.length - pattern.length;
      if (!world.alive || spare < 0) return false;
      for (const literal of world.pattern) if (!isMember(literal) && --spare < 0) return false;
      return true;
    };
    const similar = this.byDiamond.get(pattern[0]);
    return (
      similar &&
      (this.byHash.get(hashOf(pattern))?.findLast(includes) ??
        similar.slice(-SUPERSET_CANDIDATES).findLast(includes))
    );
  }
}
