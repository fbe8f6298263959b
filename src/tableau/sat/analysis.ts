import { lemma, type Clause } from "./clause.js";
import type { Literal } from "../terms.js";
import type { Trail } from "./trail.js";

/** Finds out why a clause has become false, as a lemma that lists the steps of its own derivation. */
export class Analysis {
  private seen = new Uint8Array(0);

  constructor(private readonly trail: Trail) {}

  /** The highest level among the literals, other than `except`. */
  highestLevel(literals: readonly Literal[], except = -1): number {
    let highest = 0;
    for (const literal of literals) {
      const level = this.trail.levels[literal >> 1];
      if (level > highest && level !== except) highest = level;
    }
    return highest;
  }

  /**
   * With `level`, resolves until one literal of that level is left (the first unique implication point).
   * Without, resolves until only choices and assumptions are left: the dependency set of backjumping.
   * `involved` hears of every term met on the way.
   */
  explain(clash: Clause, level?: number, involved?: (term: number) => void): Clause {
    const { levels, places, reasons, literals: trail } = this.trail;
    if (this.seen.length < levels.length) this.seen = new Uint8Array(levels.length);
    const { seen } = this;
    const met: number[] = [];
    const units: Clause[] = [];
    const steps = [clash];
    const kept: Literal[] = [];
    let open = 0;
    let place = -1;
    const meet = ({ literals }: Clause): void => {
      for (const literal of literals) {
        const term = literal >> 1;
        if (seen[term]) continue;
        seen[term] = 1;
        met.push(term);
        if (levels[term] === 0) {
          units.push(reasons[term] as Clause);
        } else {
          involved?.(term);
          if (level !== undefined && levels[term] < level) kept.push(literal);
          else open++;
        }
      }
    };

    meet(clash);
    for (const term of met) place = Math.max(place, places[term]);
    for (; open > 0; place--) {
      const term = trail[place] >> 1;
      if (!seen[term]) continue;
      const reason = reasons[term];
      if (--open === 0 && level !== undefined) kept.push(trail[place] ^ 1);
      else if (!reason) kept.push(trail[place] ^ 1);
      else {
        steps.push(reason);
        meet(reason);
      }
    }

    // A literal is superfluous if its reason has nothing but literals of the lemma and of level 0.
    const dropped: number[] = [];
    const literals = kept.filter((literal) => {
      const reason = reasons[literal >> 1];
      if (!reason || levels[literal >> 1] === level) return true;
      if (reason.literals.some((other) => !seen[other >> 1] && levels[other >> 1] > 0)) return true;
      dropped.push(literal >> 1);
      meet(reason);
      return false;
    });
    for (const term of dropped.sort((a, b) => places[b] - places[a])) steps.push(reasons[term] as Clause);
    for (const term of met) seen[term] = 0;
    return lemma(literals, units.concat(steps.reverse()), this.trail.generic);
  }
}
