import type { Activity } from "./activity.js";
import { Clause, type Literal } from "./clause.js";
import type { Trail } from "./trail.js";

/** Finds out why a clause has become false, as a lemma that lists the steps of its own derivation. */
export class Analysis {
  private seen = new Uint8Array(0);

  constructor(private readonly trail: Trail) {}

  /**
   * Resolves the false clause with the reasons of its literals, latest first. With `level`, it stops when one
   * literal of that level is left (the first unique implication point). Without, it stops when only choices and
   * assumptions are left: the dependency set of backjumping. The variables met on the way gain `activity`.
   */
  explain(clash: Clause, level?: number, activity?: Activity): Clause {
    const { levels, places, reasons, literals: trail } = this.trail;
    if (this.seen.length < levels.length) this.seen = new Uint8Array(levels.length);
    const { seen } = this;
    const met: number[] = [];
    const units: Clause[] = [];
    const steps = [clash];
    const kept: Literal[] = [];
    // How many of the variables met are still to be resolved on.
    let open = 0;
    let place = -1;
    const meet = ({ literals }: Clause): void => {
      for (const literal of literals) {
        const variable = literal >> 1;
        if (seen[variable]) continue;
        seen[variable] = 1;
        met.push(variable);
        if (levels[variable] === 0) {
          units.push(reasons[variable] as Clause);
        } else {
          activity?.bump(variable);
          if (level !== undefined && levels[variable] < level) kept.push(literal);
          else open++;
        }
      }
    };

    meet(clash);
    for (const variable of met) place = Math.max(place, places[variable]);
    for (; open > 0; place--) {
      const variable = trail[place] >> 1;
      if (!seen[variable]) continue;
      const reason = reasons[variable];
      if ((--open === 0 && level !== undefined) || !reason) kept.push(trail[place] ^ 1);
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
    for (const variable of dropped.sort((a, b) => places[b] - places[a]))
      steps.push(reasons[variable] as Clause);
    for (const variable of met) seen[variable] = 0;
    return new Clause(literals, units.concat(steps.reverse()));
  }
}
