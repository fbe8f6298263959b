// The parts of a report, before any format is chosen. All text in them is plain, and may be a user's.

/** Lines of cells. The first line is the head. */
export type Grid = readonly (readonly string[])[];

export interface Sheet {
  /** Its file name, without an ending. */
  readonly name: string;
  readonly grid: Grid;
  /** How many columns, from the left, hold words. The others hold figures. */
  readonly words: number;
  /** How many lines at the end sum up the others. */
  readonly sums?: number;
  /** For the CSV, if `grid` has several figures in one cell. */
  readonly data?: Grid;
}

export type Point = readonly [x: number, y: number];

export interface Axis {
  readonly label: string;
  readonly domain: readonly [number, number];
  readonly isLogarithmic?: boolean;
  readonly ticks?: readonly number[];
  /** The time limit, drawn as a dotted line. */
  readonly limit?: number;
}

export interface Look {
  /** As `#rrggbb`. */
  readonly colour: string;
  readonly symbol:
    | "circle"
    | "square"
    | "triangle"
    | "diamond"
    | "cross"
    | "star"
    | "wye"
    | "times"
    | "asterisk"
    | "hexagon";
}

export interface Series extends Look {
  readonly name: string;
  /** A broad curve without symbols, drawn beneath the others so that it hides none. */
  readonly isBackdrop?: boolean;
  readonly points: readonly Point[];
  /** For each point, the lines that name its problems. */
  readonly captions?: readonly (readonly string[])[];
}

export interface Chart {
  /** Its file name, without an ending. */
  readonly name: string;
  readonly title?: string;
  /** Dots come with the diagonal. An area reaches down to zero, and covers those before it. */
  readonly style: "curves" | "dots" | "areas";
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Of a scatter plot: the places of the configurations on its two axes. */
  readonly pair?: readonly [number, number];
}

export interface Section {
  readonly title: string;
  readonly explanation: string;
  readonly sheet?: Sheet;
  readonly charts?: readonly Chart[];
}

/** Three significant digits, but no more than the four decimals of a stored time. Nothing for a figure that there is not. */
export function figure(value?: number): string {
  if (value === undefined || !Number.isFinite(value)) return "";
  return value >= 99.95 ? value.toFixed(0) : value < 0.01 ? value.toFixed(4) : value.toPrecision(3);
}

export const inDrawingOrder = (series: readonly Series[]): Series[] => [
  ...series.filter(({ isBackdrop }) => isBackdrop),
  ...series.filter(({ isBackdrop }) => !isBackdrop),
];

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** A section with a table, or none if that has only its head. */
export const tabled = (title: string, explanation: string, sheet: Sheet): Section[] =>
  sheet.grid.length > 1 ? [{ title, explanation, sheet }] : [];
