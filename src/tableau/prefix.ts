import type { Literal } from "./sat/clause.js";

/** What the branch says about one prefix. Every array is a stack that backtracking pops. */
export class Prefix {
  /** The formulas required here: T(σ). */
  readonly formulas: Literal[] = [];
  /** The hash of each initial part of `formulas`. Prefixes with the same formulas agree in the last. */
  readonly hashes: number[] = [];
  readonly boxes: Literal[] = [];
  /** The accessibility statements that mention it. */
  readonly edges: Literal[] = [];
  /** Empty, or the one lesser prefix that it has been found equal to. */
  readonly merged: Prefix[] = [];
  /** Empty unless the prefix is on the branch. */
  readonly present: Prefix[] = [];
  readonly depth: number;

  /** `parent` is the prefix whose diamond introduced it. The root prefixes have none. */
  constructor(
    readonly term: Literal,
    readonly parent?: Prefix,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get isUrfather(): boolean {
    return this.merged.length === 0;
  }

  /** The nominal urfather: the smallest prefix of its equivalence class. */
  get urfather(): Prefix {
    let prefix = this.merged.at(0);
    while (prefix && !prefix.isUrfather) prefix = prefix.merged[0];
    return prefix ?? this;
  }

  /** The well-order of prefixes, in which the root prefixes come first. */
  precedes(other: Prefix): boolean {
    return this.depth === other.depth ? this.term < other.term : this.depth < other.depth;
  }
}
