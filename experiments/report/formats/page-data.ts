// The table by problem, as report.html hands it to its script. Tuples keep 100,000 runs small.

/** A `text` is a place in `PageData.texts`, and a figure that was not measured is null. */
export type RunData = readonly [
  outcomeText: number,
  seconds: number | null,
  cpuSeconds: number | null,
  megabytes: number | null,
  messageText: number,
];

/** It has seconds only if it is solved. */
export type CellData = readonly [
  shown: string,
  seconds: number | null,
  proverCommandText: number,
  runs: readonly RunData[],
];

export type RowData = readonly [name: string, answer: string, commandEnd: string, cells: readonly CellData[]];

export interface PageData {
  readonly configurations: readonly {
    readonly name: string;
    readonly commandStart: string;
    /** Where logics are compared. */
    readonly logic?: string;
  }[];
  readonly texts: readonly string[];
  readonly rows: readonly RowData[];
}
