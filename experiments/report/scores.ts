import { basename } from "node:path";
import { claimOf, rivalOf } from "../../runners/check/judge.js";
import { EXIT, exitCodeOf } from "../../runners/check/result.js";
import { hasModel } from "../../src/logic/problem.js";
import { append, unique } from "../../src/support/collections.js";
import {
  familiesOf,
  rowName,
  secondsOf,
  sizeOf,
  type Cell,
  type Outcome,
  type Row,
  type Table,
} from "./table.js";

export const VIRTUAL_BEST = "virtual best";

export interface Score {
  readonly name: string;
  readonly solved: number;
  /** Of those, the satisfiable or invalid ones. */
  readonly sat: number;
  /** Solved by no other configuration. */
  readonly unique: number;
  /** The mean time in seconds, where a miss counts as twice the limit. A problem that was not run does not count. */
  readonly par2: number;
  /** A miss counts as the limit. */
  readonly median: number;
  readonly outcomes: Readonly<Partial<Record<Outcome, number>>>;
  /** For each graded family, the largest size solved before the first miss; and their sum. */
  readonly families: Readonly<Record<string, number>>;
  readonly total: number;
}

export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** A configuration, or the virtual best, as the cell that it has in each row. */
export interface Column {
  readonly name: string;
  readonly cell: (row: Row) => Cell;
}

export const columnsOf = ({ names }: Table): Column[] =>
  names.map((name, k) => ({ name, cell: ({ cells }) => cells[k] }));

const MISS: Cell = { outcome: "unknown" };
const faster = (a: Cell, b: Cell): Cell => ((secondsOf(b) ?? Infinity) < (secondsOf(a) ?? Infinity) ? b : a);

export const withVirtualBest = (table: Table): Column[] => [
  ...columnsOf(table),
  {
    name: VIRTUAL_BEST,
    cell: ({ cells }) =>
      cells.every(({ outcome }) => outcome === "not run") ? cells[0] : cells.reduce(faster, MISS),
  },
];

export const isSat = ({ result }: Cell): boolean => hasModel(result?.prover?.status ?? "");

/** The configurations from best to worst, and then their virtual best. */
function scoresOf(table: Table): Score[] {
  const { rows, timeout } = table;
  const families = [...familiesOf(rows)];
  const isShort = unique(families.map(([path]) => basename(path))).length === families.length;
  // A configuration that has not run on a problem may yet solve it.
  const solvers = rows.map(
    ({ cells }) => cells.filter(({ outcome }) => ["solved", "not run"].includes(outcome)).length,
  );

  const scores = withVirtualBest(table).map(({ name, cell }): Score => {
    const cells = rows.map(cell);
    const run = cells.filter(({ outcome }) => outcome !== "not run");
    const solved = cells.filter(({ outcome }) => outcome === "solved");
    const outcomes: Partial<Record<Outcome, number>> = {};
    for (const { outcome } of cells) outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    const sizes = families.map(([path, members]): [string, number] => {
      const miss = members.findIndex((row) => cell(row).outcome !== "solved");
      const last = (miss < 0 ? members : members.slice(0, miss)).at(-1);
      return [isShort ? basename(path) : path, (last && sizeOf(last)) ?? 0];
    });
    return {
      name,
      solved: solved.length,
      sat: solved.filter(isSat).length,
      unique: cells.filter(({ outcome }, k) => outcome === "solved" && solvers[k] === 1).length,
      par2: run.reduce((sum, own) => sum + (secondsOf(own) ?? 2 * timeout), 0) / run.length,
      median: median(run.map((own) => secondsOf(own) ?? timeout)),
      outcomes,
      families: Object.fromEntries(sizes),
      total: sizes.reduce((sum, [, size]) => sum + size, 0),
    };
  });
  const best = scores.splice(-1);
  return [...scores.sort((a, b) => b.solved - a.solved || a.par2 - b.par2), ...best];
}

export interface Incident {
  readonly problem: string;
  readonly configuration: string;
  readonly message: string;
}

const incident = (row: Row, configuration: string, message = ""): Incident => ({
  problem: rowName(row),
  configuration,
  message,
});

/** Wrong answers and disagreements. A reference that contradicts the expected status is listed once. */
function disagreementsIn(row: Row, names: readonly string[]): Incident[] {
  const results = row.cells.map(({ result }) => result);
  const found = row.cells.flatMap(({ outcome, result }, k) => {
    if (outcome === "wrong") return incident(row, names[k], result?.message);
    if (outcome !== "disputed") return [];
    const rival = rivalOf(result, results);
    const [own, other] = [claimOf(result) ?? "", claimOf(results[rival]) ?? ""];
    return incident(row, names[k], `it says ${own}, but ${names[rival]} says ${other}`);
  });
  const other = results.find((result) => result?.check === "disagrees");
  return found.length > 0 || !other ? found : [incident(row, "the reference", other.message)];
}

/** What a report says, in the terminal and on the page. */
export interface Findings {
  readonly table: Table;
  readonly scores: readonly Score[];
  readonly disagreements: readonly Incident[];
  /** The runs that were refused or failed. */
  readonly failures: readonly Incident[];
  readonly exitCode: number;
}

export function findingsOf(table: Table): Findings {
  const { rows, names } = table;
  const disagreements = rows.flatMap((row) => disagreementsIn(row, names));
  const failures = rows.flatMap((row) =>
    row.cells.flatMap(({ outcome, result }, k) =>
      outcome === "refused" || outcome === "failed" || result?.reference?.status === "error"
        ? incident(row, names[k], result?.message)
        : [],
    ),
  );
  // Misses, and refusals by some configurations, are what an experiment measures: they are no failure of it.
  const hasFailed = ({ result }: Cell): boolean => !!result && exitCodeOf(result) === EXIT.proverFailed;
  const exitCode = Math.max(
    disagreements.length > 0 ? EXIT.disagreement : EXIT.answered,
    rows.some(({ cells }) => cells.some(hasFailed)) ? EXIT.proverFailed : 0,
    rows.some(({ cells }) => cells.every(({ outcome }) => outcome === "refused")) ? EXIT.badInput : 0,
  );
  return { table, scores: scoresOf(table), disagreements, failures, exitCode };
}

/** The rows of a sweep by the parameter's value, in its order. */
export function pointsOf({ rows }: Table): [number, Row[]][] {
  const points = new Map<number, Row[]>();
  for (const row of rows) if (row.problem.value !== undefined) append(points, row.problem.value, row);
  return [...points].sort(([a], [b]) => a - b);
}
