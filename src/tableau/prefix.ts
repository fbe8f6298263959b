import type { Literal } from "./terms.js";

/** What the branch says about one prefix. Every array is a stack that backtracking pops. */
export class Prefix {
  /** The formulas required here: T(σ). */
  readonly formulas: Literal[] = [];
  /** Running sums of their hashes, to find twins quickly. */
  readonly hashes: number[] = [];
  readonly boxes: Literal[] = [];
  /** The accessibility statements that mention it. */
  readonly edges: Literal[] = [];
  /** The smaller prefix that it has been found equal to, if any. */
  readonly merged: Prefix[] = [];
  /** Itself, while it is on the branch. */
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
