import { basename } from "node:path";
import { hasModel } from "../../src/logic/problem.js";
import { unique } from "../../src/support/collections.js";
import { differenceIn, par2Of, repeatsOf, wasRun, type Cell, type Run } from "./cell.js";
import { CAUSE_NAMES, type Cause, type Outcome } from "./outcomes.js";
import { median, sum } from "./statistics.js";
import { columnsByLogic, familiesOf, isRepeated, sizeOf, type Row, type Table } from "./table.js";

export interface Score {
  readonly name: string;
  readonly solved: number;
  /** Of those, the satisfiable or invalid ones. */
  readonly sat: number;
  /** Solved by no other configuration in its logic. */
  readonly unique: number;
  /** The mean time in seconds, where a miss counts as twice the limit. A problem that was not run does not count. */
  readonly par2: number;
  /** A miss counts as the limit. */
  readonly median: number;
  /** How many problems were solved, missed for each cause, or not run. */
  readonly outcomes: Readonly<Partial<Record<Outcome, number>>>;
  /** For each graded family, the largest size solved before the first miss; and their sum. */
  readonly families: Readonly<Record<string, number>>;
  readonly total: number;
  /** With repeats: the figures of each that is complete, and the configurations that these cannot be told from. */
  readonly repeats?: readonly { readonly solved: number; readonly par2: number }[];
  readonly withinNoiseOf?: readonly string[];
}

/** A configuration, or a virtual best, as the cell that it has in each row. */
export interface Column {
  readonly name: string;
  readonly cells: readonly Cell[];
  /** The places among the table's entrants that it stands for: its own, or all those of a logic. */
  readonly members: readonly number[];
  readonly isVirtual?: true;
}

export const isSolvedIn = ({ outcome }: Run): boolean => outcome === "solved";
export const isSat = ({ result }: Cell): boolean => hasModel(result?.prover?.status ?? "");

export const columnsOf = ({ entrants, rows }: Table): Column[] =>
  entrants.map(({ name }, index) => ({
    name,
    members: [index],
    cells: rows.map(({ cells }) => cells[index]),
  }));

/** The virtual best of one configuration would only repeat it. */
export const isTelling = ({ isVirtual, members }: Column): boolean => !isVirtual || members.length > 1;

export const pairsOf = (a: Column, b: Column): [Cell, Cell][] => a.cells.map((cell, k) => [cell, b.cells[k]]);

/** The causes of the misses among these cells, in their usual order. */
export const causesIn = (cells: readonly Cell[]): Cause[] =>
  CAUSE_NAMES.filter((cause) => cells.some(({ outcome }) => outcome === cause));

const faster = (a: Cell, b: Cell): Cell => ((b.seconds ?? Infinity) < (a.seconds ?? Infinity) ? b : a);
/** If none is solved, the first that was run. */
export const fastestOf = (cells: readonly Cell[]): Cell =>
  cells.reduce(faster, cells.find(wasRun) ?? cells[0]);

/** For each logic, the fastest configuration on each problem. */
export const virtualBests = ({ entrants, rows }: Table): Column[] =>
  [...columnsByLogic(entrants)].map(([logic, own]) => ({
    name: logic === undefined ? "virtual best" : `virtual best in ${logic}`,
    cells: rows.map(({ cells }) => fastestOf(own.map((k) => cells[k]))),
    members: own,
    isVirtual: true,
  }));

/** For each configuration, the rows that it alone solves in its logic. One that has not run on a problem may yet solve it. */
export function solvedAlone({ entrants, rows }: Table): Row[][] {
  const alone = entrants.map((): Row[] => []);
  for (const own of columnsByLogic(entrants).values()) {
    for (const row of rows) {
      const solvers = own.filter((k) => isSolvedIn(row.cells[k]) || !wasRun(row.cells[k]));
      if (solvers.length === 1 && isSolvedIn(row.cells[solvers[0]])) alone[solvers[0]].push(row);
    }
  }
  return alone;
}

/** For each graded family, the places of its rows in the order of their sizes. Its name is its path only if that is needed. */
export function gradedFamilies({ rows }: Table): Map<string, number[]> {
  const families = [...familiesOf(rows.map((row, place) => ({ ...row, place })))];
  const isShort = unique(families.map(([path]) => basename(path))).length === families.length;
  return new Map(
    families.map(([path, members]) => [isShort ? basename(path) : path, members.map(({ place }) => place)]),
  );
}

/** A column with its score. */
export type Standing = Column & { readonly score: Score };

/** The configurations from best to worst, and then the virtual best of each logic. */
export function standingsOf(table: Table): Standing[] {
  const { rows, timeout } = table;
  const families = [...gradedFamilies(table)];
  const [columns, alone] = [columnsOf(table), solvedAlone(table)];

  const noiseOf = (column: Column): Pick<Score, "repeats" | "withinNoiseOf"> => ({
    repeats: repeatsOf(column.cells).map((runs) => ({
      solved: runs.filter(isSolvedIn).length,
      par2: par2Of(runs, timeout),
    })),
    withinNoiseOf: columns
      .filter((other) => other !== column && differenceIn(pairsOf(column, other), timeout) === "within noise")
      .map(({ name }) => name),
  });

  function standingOf(column: Column): Standing {
    const { name, cells, isVirtual } = column;
    const [run, solved] = [cells.filter(wasRun), cells.filter(isSolvedIn)];
    const outcomes: Partial<Record<Outcome, number>> = {};
    for (const { outcome } of cells) outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    const sizes = families.map(([family, places]): [string, number] => {
      const miss = places.findIndex((place) => !isSolvedIn(cells[place]));
      const last = (miss < 0 ? places : places.slice(0, miss)).at(-1);
      return [family, last === undefined ? 0 : (sizeOf(rows[last]) ?? 0)];
    });
    const score = {
      name,
      solved: solved.length,
      sat: solved.filter(isSat).length,
      unique: sum(column.members.map((k) => alone[k].length)),
      par2: par2Of(run, timeout),
      median: median(run.map(({ seconds }) => seconds ?? timeout)),
      outcomes,
      families: Object.fromEntries(sizes),
      total: sum(sizes.map(([, size]) => size)),
      ...(!isVirtual && isRepeated(table) && noiseOf(column)),
    };
    return { ...column, score };
  }
  const ranked = columns
    .map(standingOf)
    .sort((a, b) => b.score.solved - a.score.solved || a.score.par2 - b.score.par2);
  return [...ranked, ...virtualBests(table).map(standingOf)];
}
