import { lemma, type Clause } from "./clause.js";
import type { Statistics } from "../options.js";
import type { Literal } from "../terms.js";

interface Watch {
  readonly clause: Clause;
  /** Another of its literals: while that is true, the clause need not be read. */
  blocker: Literal;
}

export function grown<T extends Int8Array | Uint8Array | Int32Array>(old: T, length: number): T {
  const array = new (old.constructor as new (length: number) => T)(length);
  array.set(old);
  return array;
}

/**
 * The literals that are true on the branch, in order, each with its reason; unit propagation with two
 * watched literals; and undoing. Clauses may be added at any time.
 */
export class Trail {
  /** By literal: 1 if true, -1 if false, 0 if neither. */
  values = new Int8Array(0);
  /** By term: its level, its place on the trail, and the literal it last had. */
  levels = new Int32Array(0);
  places = new Int32Array(0);
  phases = new Int32Array(0);
  /** By term. Choices and assumptions have none. At level 0 it is a unit clause. */
  readonly reasons: (Clause | undefined)[] = [];
  readonly literals: Literal[] = [];
  /** Where each level above 0 begins. */
  readonly starts: number[] = [];

  private readonly watches: (Watch[] | undefined)[] = [];
  private propagated = 0;
  private readonly fresh: Clause[] = [];
  /**
   * A clause added at some level may be unit at a lower one too, where its watches will not show it.
   * It waits in `late` until that level is undone, and then in `unsettled` to be looked at again.
   */
  private readonly late: { clause: Clause; level: number }[] = [];
  private readonly unsettled: Clause[] = [];

  constructor(
    readonly generic: boolean,
    private readonly statistics: Statistics,
  ) {}

  get level(): number {
    return this.starts.length;
  }

  /** Makes room for the literals below `bound`. */
  reserve(bound: number): void {
    if (bound <= this.values.length) return;
    const terms = Math.ceil(bound * 0.75);
    this.values = grown(this.values, 2 * terms);
    this.levels = grown(this.levels, terms);
    this.places = grown(this.places, terms);
    this.phases = grown(this.phases, terms);
    while (this.reasons.length < terms) this.reasons.push(undefined);
    while (this.watches.length < 2 * terms) this.watches.push(undefined);
  }

  /** The clause takes effect at the next `propagate`. Its literals must be distinct. */
  add(clause: Clause): void {
    this.fresh.push(clause);
  }

  open(): void {
    this.starts.push(this.literals.length);
  }

  assign(literal: Literal, reason?: Clause): void {
    const term = literal >> 1;
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[term] = this.starts.length;
    this.places[term] = this.literals.length;
    this.literals.push(literal);
    if (reason?.cached) this.statistics.cacheHits++;
    this.reasons[term] = reason && this.starts.length === 0 ? this.unit(literal, reason) : reason;
  }

  /** Undoes all levels above `level`. */
  undo(level: number): void {
    const { literals, values, phases, late } = this;
    if (level >= this.level) return;
    const start = this.starts[level];
    for (let k = literals.length - 1; k >= start; k--) {
      const literal = literals[k];
      values[literal] = values[literal ^ 1] = 0;
      phases[literal >> 1] = literal;
    }
    literals.length = start;
    this.starts.length = level;
    this.propagated = Math.min(this.propagated, start);
    for (let last = late.at(-1); last && last.level > level; last = late.at(-1)) {
      if (last.clause.watched) this.unsettled.push(last.clause);
      late.pop();
    }
  }

  /** Draws all consequences. Returns a clause that has become false, if there is one. */
  propagate(): Clause | undefined {
    for (let clause = this.unsettled.pop(); clause; clause = this.unsettled.pop()) {
      if (!this.settle(clause)) return clause;
    }
    for (let clause = this.fresh.pop(); clause; clause = this.fresh.pop()) {
      this.attach(clause);
      if (!this.settle(clause)) return clause;
    }
    while (this.propagated < this.literals.length) {
      const clash = this.visit(this.literals[this.propagated++] ^ 1);
      if (clash) return clash;
    }
    return undefined;
  }

  private unit(literal: Literal, reason: Clause): Clause {
    if (reason.literals.length === 1) return reason;
    const units = reason.literals.flatMap((other) =>
      other === literal ? [] : (this.reasons[other >> 1] ?? []),
    );
    return lemma([literal], [...units, reason], this.generic);
  }

  /** Moves to the front the two literals that will be false last, and watches them. */
  private attach(clause: Clause): void {
    const { literals } = clause;
    if (literals.length < 2) return;
    const rank = (literal: Literal): number =>
      this.values[literal] < 0 ? this.places[literal >> 1] : 0x3fffffff;
    for (let front = 0; front < 2; front++) {
      let best = front;
      for (let k = front + 1; k < literals.length; k++)
        if (rank(literals[k]) > rank(literals[best])) best = k;
      [literals[front], literals[best]] = [literals[best], literals[front]];
    }
    if (!clause.watched) return;
    (this.watches[literals[0]] ??= []).push({ clause, blocker: literals[1] });
    (this.watches[literals[1]] ??= []).push({ clause, blocker: literals[0] });
  }

  /** Acts on a clause if all its literals but the first are false; any other is left to its watches. False on a clash. */
  private settle(clause: Clause): boolean {
    const { literals } = clause;
    for (let k = 1; k < literals.length; k++) if (this.values[literals[k]] >= 0) return true;
    const since = literals.length > 1 ? this.levels[literals[1] >> 1] : 0;
    if (since < this.level) this.late.push({ clause, level: this.level });
    if (this.values[literals[0]] === 0) this.assign(literals[0], clause);
    return this.values[literals[0]] > 0;
  }

  /** Visits the clauses that watch a literal which has become false. */
  private visit(falsified: Literal): Clause | undefined {
    const watches = this.watches[falsified];
    if (!watches) return undefined;
    const { values } = this;
    let clash: Clause | undefined;
    let kept = 0;
    next: for (let w = 0; w < watches.length; w++) {
      const watch = watches[w];
      if (values[watch.blocker] <= 0 && !clash) {
        const { clause } = watch;
        if (!clause.watched) continue;
        const { literals } = clause;
        const other = literals[0] ^ literals[1] ^ falsified;
        watch.blocker = other;
        if (values[other] <= 0) {
          literals[0] = other;
          for (let k = 2; k < literals.length; k++) {
            const literal = literals[k];
            if (values[literal] < 0) continue;
            literals[1] = literal;
            literals[k] = falsified;
            (this.watches[literal] ??= []).push(watch);
            continue next;
          }
          literals[1] = falsified;
          if (values[other] === 0) this.assign(other, clause);
          else clash = clause;
        }
      }
      watches[kept++] = watch;
    }
    if (kept < watches.length) watches.length = kept;
    return clash;
  }
}
