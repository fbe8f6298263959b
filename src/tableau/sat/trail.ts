import { Clause, invariant, type Literal } from "./clause.js";

export type Counts = Record<"branches" | "clashes" | "backjumps" | "cacheHits", number>;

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
 * The literals that are true, in order, and unit propagation. Each choice opens a level; every other literal
 * has a reason, a clause whose other literals were false before it. A clause is watched by its first two
 * literals, and is read only when one of these becomes false.
 */
export class Trail {
  /** By literal: 1 if true, -1 if false, 0 if neither. */
  values = new Int8Array(0);
  /** By variable: its level, its place on the trail, and the literal it last had. */
  levels = new Int32Array(0);
  places = new Int32Array(0);
  phases = new Int32Array(0);
  /** By variable. Choices and assumptions have none. At level 0 it is a unit clause. */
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

  constructor(private readonly statistics: Counts) {}

  get level(): number {
    return this.starts.length;
  }

  /** The highest level among the literals, other than `except`. */
  highestLevel(literals: readonly Literal[], except = -1): number {
    let highest = 0;
    for (const literal of literals) {
      const level = this.levels[literal >> 1];
      if (level > highest && level !== except) highest = level;
    }
    return highest;
  }

  /** Makes room for the literals below `bound`. */
  reserve(bound: number): void {
    const variables = Math.ceil(bound * 0.75);
    this.values = grown(this.values, 2 * variables);
    this.levels = grown(this.levels, variables);
    this.places = grown(this.places, variables);
    this.phases = grown(this.phases, variables);
    while (this.reasons.length < variables) this.reasons.push(undefined);
    while (this.watches.length < 2 * variables) this.watches.push(undefined);
  }

  /** The clause takes effect at the next `propagate`. There must be room for its literals. */
  add(clause: Clause): void {
    this.fresh.push(clause);
  }

  open(): void {
    this.starts.push(this.literals.length);
  }

  assign(literal: Literal, reason?: Clause): void {
    invariant(this.values[literal] === 0, "a variable has one value");
    const variable = literal >> 1;
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[variable] = this.starts.length;
    this.places[variable] = this.literals.length;
    this.literals.push(literal);
    if (reason?.cached) this.statistics.cacheHits++;
    this.reasons[variable] = reason && this.starts.length === 0 ? this.unit(literal, reason) : reason;
  }

  /** Undoes the levels above `level`, of which there is at least one. */
  undo(level: number): void {
    const { literals, values, phases, late } = this;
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

  /** The lemma that has just this literal, from its reason and the unit clauses that deny the rest of that. */
  private unit(literal: Literal, reason: Clause): Clause {
    if (reason.literals.length === 1) return reason;
    const units = reason.literals.flatMap((other) =>
      other === literal ? [] : (this.reasons[other >> 1] ?? []),
    );
    return new Clause([literal], [...units, reason]);
  }

  /** Watches two literals, and moves them to the front: those that are not false, or else became false last. */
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

  /** Each clause that watches the false literal finds another to watch, or else is true, unit or the clash. */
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
