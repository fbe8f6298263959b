// Which problems the table by problem lists, and in which order.
import { timeOn, type Side, type Sides } from "../dots.js";
import type { CellData, PageData, RowData } from "../formats/page-data.js";
import type { Outcome } from "../outcomes.js";
import { figure } from "../sections/section.js";

export type Pair = readonly [number, number];

/** A configuration is given by its place. */
export type Column = "problem" | "answer" | "ratio" | number;

/** All that the reader has chosen. */
export interface View {
  readonly search: string;
  /** A place among the filters. */
  readonly filter: number;
  /** The configurations to compare. One that is not chosen is -1. */
  readonly pair: Pair;
  readonly order?: { readonly column: Column; readonly isDescending: boolean };
  readonly page: number;
}

export const hasPair = ({ pair }: View): boolean => !pair.includes(-1);
export const isSolved = ([, seconds]: CellData): boolean => seconds !== null;
const isMissed = (cell: CellData): boolean => !isSolved(cell) && cell[0] !== "not run";

const sideOf = ([shown, seconds, , , hasModel]: CellData): Side => ({
  outcome: seconds === null ? (shown as Outcome) : "solved",
  seconds: seconds ?? undefined,
  hasModel: hasModel === 1,
});

export const sidesOf = ([, , , cells]: RowData, [a, b]: Pair): Sides => [sideOf(cells[a]), sideOf(cells[b])];

/** The first time over the second, where a miss counts as the limit. There is none unless both ran and one solved it. */
function ratioOf({ axis }: PageData, [, , , cells]: RowData, pair: Pair): number | undefined {
  const own = pair.map((k) => cells[k]);
  if (!own.some(isSolved) || !own.every((cell) => isSolved(cell) || isMissed(cell))) return undefined;
  const [a, b] = own.map(([, seconds]) => timeOn(axis, seconds ?? undefined));
  return a / b;
}

/** Beside a miss the ratio is only a bound. */
export function ratioText(data: PageData, row: RowData, pair: Pair): string {
  const ratio = ratioOf(data, row, pair);
  if (ratio === undefined) return "";
  const [a, b] = pair.map((k) => isSolved(row[3][k]));
  return (a ? (b ? "" : "< ") : "> ") + (ratio < 0.01 ? ratio.toPrecision(2) : figure(ratio));
}

export type Filter = readonly [label: string, keeps: (cells: readonly CellData[]) => boolean];

export const filtersFor = ({ configurations }: PageData): Filter[] => [
  ["all problems", () => true],
  ["solved by all", (cells) => cells.every(isSolved)],
  ["solved by some, not all", (cells) => cells.some(isSolved) && !cells.every(isSolved)],
  ["solved by none", (cells) => !cells.some(isSolved)],
  ...configurations.flatMap(({ name, logic }, k): Filter[] => [
    [`missed by ${name}`, (cells) => isMissed(cells[k])],
    [
      `solved only by ${name}`,
      (cells) =>
        cells.every(
          (cell, other) =>
            configurations[other].logic !== logic || (other === k ? isSolved(cell) : isMissed(cell)),
        ),
    ],
  ]),
];

function finder({ folder }: PageData, view: View): (row: RowData) => boolean {
  const search = view.search.trim().toLowerCase();
  if (search === "") return () => true;
  const words = search.split(/\s+/);
  return ([name, answer, , cells]) => {
    // The other tables give a name with its folder. Only a path is sought there, or any word of the folder would find all.
    const isPath = (text: string): boolean =>
      /[/\\]/.test(text) && (folder + name).toLowerCase().includes(text);
    const shown = hasPair(view) ? view.pair.map((k) => cells[k]) : cells;
    // An answer or an outcome must begin with the word, so that "sat" does not find "unsat".
    const said = ` ${answer} ${shown.map((cell) => (isSolved(cell) ? "" : cell[0])).join(" ")}`.toLowerCase();
    const has = (word: string): boolean =>
      name.toLowerCase().includes(word) || said.includes(` ${word}`) || isPath(word);
    return isPath(search) || words.every(has);
  };
}

const collator = new Intl.Collator("en", { numeric: true });

function sorted(data: PageData, rows: RowData[], { order, pair }: View): RowData[] {
  if (!order) return rows;
  const { column } = order;
  const sign = order.isDescending ? -1 : 1;
  if (column === "problem" || column === "answer") {
    const k = column === "problem" ? 0 : 1;
    return rows.sort((a, b) => sign * collator.compare(a[k], b[k]));
  }
  // A miss is slower than any answer. A row without a ratio comes last in either direction.
  const keyOf = (row: RowData): number =>
    column === "ratio"
      ? (ratioOf(data, row, pair) ?? sign * Number.MAX_VALUE)
      : (row[3][column][1] ?? Number.MAX_VALUE);
  return rows
    .map((row) => ({ row, key: keyOf(row) }))
    .sort((a, b) => sign * (a.key - b.key))
    .map(({ row }) => row);
}

export function rowsIn(data: PageData, view: View): RowData[] {
  const [[, keeps], isFound] = [filtersFor(data)[view.filter], finder(data, view)];
  const kept = data.rows.filter((row) => keeps(row[3]) && isFound(row));
  return sorted(data, kept, view);
}

export const titleOf = ({ configurations }: PageData, column: Column): string =>
  typeof column === "number" ? configurations[column].name : column;

/** What the reader has chosen, in words. Paper has no controls to show it. */
export function choicesText(data: PageData, view: View, count: number): string {
  const { search, filter, order } = view;
  const tests = [filter > 0 && filtersFor(data)[filter][0], search.trim() && `found by “${search.trim()}”`];
  const kept = tests.filter(Boolean).join(", and ");
  return [
    kept && `Filtered to ${count} of ${data.rows.length} problems: ${kept}.`,
    order && `Sorted by ${titleOf(data, order.column)}, ${order.isDescending ? "descending" : "ascending"}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
