import type { Problem, Verdict } from "../logic/problem.js";
import type { Place } from "../support/errors.js";
import { Scanner } from "../support/scanner.js";

export interface Warning {
  readonly message: string;
  readonly place: Place;
}

/** One question that a file asks. */
export interface Query {
  readonly problem: Problem;
  /** The answer that the file claims. */
  readonly expected?: Verdict;
}

export interface Reading {
  readonly dialect: string;
  readonly queries: readonly Query[];
  readonly warnings: readonly Warning[];
}

const MAX_WARNINGS = 20;

/** A scanner that also collects warnings. */
export class Source extends Scanner {
  readonly warnings: Warning[] = [];

  /** Each message is given once, at its first place. */
  warn(message: string, offset = this.offset): void {
    if (this.warnings.length >= MAX_WARNINGS || this.warnings.some((old) => old.message === message)) return;
    this.warnings.push({ message, place: this.place(offset) });
  }
}

export interface Dialect {
  readonly name: string;
  /** Sticky: one run of blanks or one comment. */
  readonly blank: RegExp;
  /** Whether the text, which `source` has just begun, is in this dialect. */
  recognises(source: Source): boolean;
  read(source: Source): Query[];
}
