// The table by problem, as report.html hands it to its script. Tuples keep 100,000 runs small.
import type { Kind, TimeAxis } from "../dots.js";

/** A `text` is a place in `PageData.texts`, and a figure that was not measured is null. */
export type RunData = readonly [
  outcomeText: number,
  seconds: number | null,
  cpuSeconds: number | null,
  megabytes: number | null,
  messageText: number,
];

/** It has seconds only if it is solved. Otherwise it shows its outcome. */
export type CellData = readonly [
  shown: string,
  seconds: number | null,
  proverCommandText: number,
  runs: readonly RunData[],
  hasModel: 0 | 1,
];

export type RowData = readonly [name: string, answer: string, commandEnd: string, cells: readonly CellData[]];

export interface PageData {
  readonly configurations: readonly {
    readonly name: string;
    readonly commandStart: string;
    /** Where logics are compared. */
    readonly logic?: string;
  }[];
  /** What the names of all problems begin with. The rows leave it out. */
  readonly folder: string;
  /** Those of the scatter plots, and the entries of the blank one's legend. */
  readonly axis: TimeAxis;
  readonly kinds: readonly Kind[];
  readonly texts: readonly string[];
  readonly rows: readonly RowData[];
}
