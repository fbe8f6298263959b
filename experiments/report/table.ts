import { basename, resolve } from "node:path";
import { claimOf, rivalOf } from "../../runners/check/judge.js";
import { reportsOf } from "../../runners/check/result.js";
import { displayName } from "../../runners/system/files.js";
import { logicNamed } from "../../src/logic/frame.js";
import { append, range, unique } from "../../src/support/collections.js";
import { InputError } from "../../src/support/errors.js";
import { readManifest, type Conditions, type Manifest } from "../run/manifest.js";
import { isSame, type ProblemFile } from "../run/problems.js";
import {
  isSolved,
  readResults,
  Results,
  resultsPath,
  secondsIn,
  type Machine,
  type StoredResult,
} from "../run/store.js";

/** `wrong` is against the reference or the expected status, and `disputed` against another configuration alone. */
export type Outcome =
  "solved" | "wrong" | "disputed" | "unknown" | "refused" | "failed" | "skipped" | "not run";

export interface Cell {
  outcome: Outcome;
  readonly result?: StoredResult;
}

/** One query, with a cell for each configuration. */
export interface Row {
  readonly problem: ProblemFile;
  readonly query?: number;
  readonly cells: readonly Cell[];
}

export interface Source {
  readonly folder: string;
  readonly manifest: Manifest;
  readonly machines: readonly Machine[];
}

/** What a report is made from. */
export interface Table {
  readonly sources: readonly Source[];
  readonly timeout: number;
  readonly names: readonly string[];
  readonly rows: readonly Row[];
  /** In a comparison, the columns that have one configuration's results from each folder. */
  readonly twins: readonly (readonly [number, number])[];
  readonly notes: readonly string[];
}

export const rowName = ({ problem, query }: Row): string =>
  query === undefined ? problem.file : `${problem.file} #${query}`;

export const secondsOf = ({ outcome, result }: Cell): number | undefined =>
  outcome === "solved" ? result && secondsIn(result) : undefined;

/** What to call the answers that have a model and those that have none, in the words of the questions that were asked. */
export function answerWords({ rows, sources }: Table): [string, string] {
  const said = new Set<string | undefined>(
    rows.flatMap(({ cells }) => cells.map(({ result }) => result?.status)),
  );
  const hasValidity =
    sources[0].manifest.conditions.valid || ["valid", "invalid"].some((word) => said.has(word));
  if (!hasValidity) return ["sat", "unsat"];
  return said.has("sat") || said.has("unsat") ? ["sat or invalid", "unsat or valid"] : ["invalid", "valid"];
}

export const sizeOf = ({ query, problem }: Row): number | undefined => query ?? problem.size;

export function familiesOf(rows: readonly Row[]): Map<string, Row[]> {
  const families = new Map<string, Row[]>();
  for (const row of rows)
    if (row.problem.family !== undefined && sizeOf(row) !== undefined)
      append(families, row.problem.family, row);
  for (const members of families.values()) members.sort((a, b) => (sizeOf(a) ?? 0) - (sizeOf(b) ?? 0));
  return families;
}

function cellsOf(results: readonly (StoredResult | undefined)[], timeout: number): Cell[] {
  function outcomeOf(result: StoredResult | undefined): Outcome {
    if (!result) return "not run";
    if (!result.prover && !result.instances) return "refused";
    if (rivalOf(result, results) >= 0) return "disputed";
    if (isSolved(result, timeout)) return "solved";
    if (reportsOf(result).some(({ status }) => status === "error")) return "failed";
    return result.check === "disagrees" && claimOf(result) !== undefined ? "wrong" : "unknown";
  }
  return results.map((result) => ({ result, outcome: outcomeOf(result) }));
}

function markSkipped(rows: readonly Row[], columns: readonly number[]): void {
  for (const members of familiesOf(rows).values()) {
    for (const column of columns) {
      let hasMissed = false;
      for (const cell of members.map(({ cells }) => cells[column])) {
        if (cell.result) hasMissed ||= cell.outcome !== "solved";
        else if (hasMissed) cell.outcome = "skipped";
      }
    }
  }
}

async function readFolder(folder: string): Promise<Table> {
  const manifest = await readManifest(folder);
  if (!manifest)
    throw new InputError(`${displayName(folder)}: this is no result folder: it has no manifest.json`);
  const results = new Results();
  const { damaged } = readResults(resultsPath(folder), (result) => results.add(result));
  const { timeout } = manifest.conditions;
  const names = manifest.configurations.map(({ name }) => name);
  const rows = manifest.problems.flatMap((problem) => {
    const queries = results.queries(problem.file);
    return range(queries).map((k): Row => {
      const found = names.map((name) => results.get(problem.file, k + 1, name));
      return { problem, query: queries > 1 ? k + 1 : undefined, cells: cellsOf(found, timeout) };
    });
  });
  if (manifest.stopAtMiss) markSkipped(rows, range(names.length));
  const notes = damaged > 0 ? [`${damaged} damaged lines of ${resultsPath(folder)} were passed over.`] : [];
  const sources = [{ folder, manifest, machines: [...results.machines.values()] }];
  return { sources, timeout, names, rows, twins: [], notes };
}

const dialectOf = ({ cells }: Row, { dialect }: Conditions): string | undefined =>
  dialect ?? cells.find(({ result }) => result?.dialect)?.result?.dialect;

/** Two folders side by side, on the problems whose content they share and at the lower time limit. */
function joined(a: Table, b: Table): Table {
  const sources = [...a.sources, ...b.sources];
  const [first, second] = sources.map(({ manifest }) => manifest.conditions);
  if (logicNamed(first.logic ?? "K") !== logicNamed(second.logic ?? "K") || first.valid !== second.valid)
    throw new InputError("the two folders ask different questions: their logic or --valid differs");
  if ((first.time === "total") !== (second.time === "total"))
    throw new InputError("the two folders are not comparable: only one was run with --time total");
  const timeout = Math.min(a.timeout, b.timeout);
  const keyOf = ({ problem, query }: Row): string => `${problem.digest} ${query ?? 1}`;
  const partners = new Map<string, Row[]>();
  for (const row of b.rows.toReversed()) append(partners, keyOf(row), row);
  const rows = a.rows.flatMap((row) => {
    const partner = partners.get(keyOf(row))?.pop();
    if (!partner || !isSame(row.problem, partner.problem)) return [];
    const [one, other] = [dialectOf(row, first), dialectOf(partner, second)];
    if (first.dialect !== second.dialect && one !== other)
      throw new InputError(
        `the two folders are not comparable: ${displayName(row.problem.file)} was read with a different --dialect`,
      );
    const results = [...row.cells, ...partner.cells].map(({ result }) => result);
    return [{ ...row, cells: cellsOf(results, timeout) }];
  });
  if (rows.length === 0) throw new InputError("the two folders have no problem in common");

  const short = sources.map(({ folder }) => basename(resolve(folder)));
  const labels = short[0] === short[1] ? ["first", "second"] : short;
  const names = [a, b].flatMap((table, k) => table.names.map((name) => `${labels[k]}: ${name}`));
  if (sources.some(({ manifest }) => manifest.stopAtMiss)) markSkipped(rows, range(names.length));
  const twins = a.names.flatMap((name, k) =>
    b.names.includes(name) ? [[k, a.names.length + b.names.indexOf(name)] as const] : [],
  );
  const unshared = a.rows.length + b.rows.length - 2 * rows.length;
  const hardware = sources.map(({ machines }) => unique(machines.map(({ cpu }) => cpu)).join());
  const notes = [
    ...a.notes,
    ...b.notes,
    a.timeout !== b.timeout &&
      `The time limits differ (${a.timeout} s and ${b.timeout} s): the lower one counts.`,
    unshared > 0 && `Left out, being changed or in only one folder: ${unshared} problems.`,
    rows.some(({ cells }) => cells.some(({ outcome }) => outcome === "not run")) &&
      "Some problems were not run. They count as neither gained, lost nor unique, and are left out of PAR-2 and the median.",
    hardware[0] !== hardware[1] && "The two folders were measured on different processors.",
  ].filter((note) => note !== false);
  return { sources, timeout, names, rows, twins, notes };
}

export async function readTable(folder: string, other?: string): Promise<Table> {
  const table = await readFolder(folder);
  return other === undefined ? table : joined(table, await readFolder(other));
}
