// A result folder, or two side by side, as a table with a row for each problem and a column for each configuration.
import { basename, resolve } from "node:path";
import { group, rollup, sort } from "d3-array";
import { claimOf } from "../../runners/check/judge.js";
import { displayName } from "../../runners/system/files.js";
import { logicNamed } from "../../src/logic/logics.js";
import { append, range, unique } from "../../src/support/collections.js";
import { InputError } from "../../src/support/errors.js";
import { readManifest, type Conditions, type Manifest, type Versioned } from "../run/manifest.js";
import { isSame, type ProblemFile } from "../run/problems.js";
import { readResults, Results, resultsPath, type Machine, type StoredResult } from "../run/store.js";
import { cellOf, runOf, wasRun, type Cell, type Run } from "./cell.js";

export interface Source {
  readonly folder: string;
  readonly manifest: Manifest;
  readonly machines: readonly Machine[];
  /** The days on which results were stored, in order. Releases before 0.3.0 recorded none. */
  readonly days: readonly string[];
}

/** A configuration of a folder, under its name in the report. */
export interface Entrant {
  readonly name: string;
  readonly configuration: Versioned;
  readonly source: Source;
}

/** One query, with a cell for each entrant. */
export interface Row {
  /** Its path is absolute. */
  readonly problem: ProblemFile;
  readonly query?: number;
  /** The name of the query, if it is a claim. */
  readonly claim?: string;
  readonly cells: readonly Cell[];
}

/** What a report is made from. */
export interface Table {
  readonly sources: readonly Source[];
  readonly timeout: number;
  readonly entrants: readonly Entrant[];
  readonly rows: readonly Row[];
  /** In a comparison, the columns that have one configuration's results from each folder. */
  readonly twins: readonly (readonly [number, number])[];
  readonly notes: readonly string[];
}

type Place = Omit<Row, "cells">;

export const rowName = ({ problem, query, claim }: Place): string =>
  problem.file + (claim === undefined ? (query === undefined ? "" : ` #${query}`) : ` ${claim}`);

export const isRepeated = ({ sources }: Table): boolean =>
  sources.some(({ manifest }) => (manifest.repeat ?? 1) > 1);

/** The columns of each logic. Only those of one logic answer the same questions. */
export const columnsByLogic = (entrants: readonly Entrant[]): Map<string | undefined, number[]> =>
  group(entrants.keys(), (k) => entrants[k].configuration.logic);

/** What to call the answers that have a model and those that have none, in the words of the questions that were asked. */
export function answerWords({ rows, sources }: Table): [string, string] {
  const said = new Set<string | undefined>();
  for (const { cells } of rows) for (const { result } of cells) said.add(result?.status);
  const hasValidity =
    sources[0].manifest.conditions.valid || ["valid", "invalid"].some((word) => said.has(word));
  if (!hasValidity) return ["sat", "unsat"];
  return said.has("sat") || said.has("unsat") ? ["sat or invalid", "unsat or valid"] : ["invalid", "valid"];
}

export const sizeOf = ({ query, problem }: Place): number | undefined => query ?? problem.size;

/** The graded families, each in the order of its sizes. */
export function familiesOf<T extends Place>(rows: readonly T[]): Map<string, T[]> {
  const graded = rows.filter((row) => row.problem.family !== undefined && sizeOf(row) !== undefined);
  const bySize = (members: T[]): T[] => sort(members, sizeOf);
  return rollup(graded, bySize, ({ problem }) => problem.family as string);
}

/** A row that is not yet judged. Its results are by column, and then by repeat. */
type Unjudged = Place & { readonly results: readonly (readonly (StoredResult | undefined)[])[] };

function runsOf({ results }: Unjudged, timeout: number): Run[][] {
  const byLogic = new Map<string | undefined, StoredResult[]>();
  for (const result of results.flat()) if (result) append(byLogic, result.logic, result);
  // Where all agree, as they nearly always do, no run need be held against each of the others.
  for (const [logic, all] of byLogic)
    if (unique(all.flatMap((result) => claimOf(result) ?? [])).length < 2) byLogic.delete(logic);
  return results.map((own) => own.map((result) => runOf(result, byLogic.get(result?.logic) ?? [], timeout)));
}

/** Of one configuration's runs along a family, in one repeat, those that `stopAtMiss` has left out. */
function markSkipped(runs: readonly Run[]): void {
  let hasMissed = false;
  for (const run of runs) {
    if (run.result) hasMissed ||= run.outcome !== "solved";
    else if (hasMissed) run.outcome = "skipped";
  }
}

function judged(unjudged: readonly Unjudged[], sources: readonly Source[], timeout: number): Row[] {
  const rows = unjudged.map((row) => ({ ...row, runs: runsOf(row, timeout) }));
  if (sources.some(({ manifest }) => manifest.stopAtMiss)) {
    for (const members of familiesOf(rows).values())
      for (const [column, repeats] of members[0].runs.entries())
        for (const repeat of repeats.keys()) markSkipped(members.map(({ runs }) => runs[column][repeat]));
  }
  return rows.map(({ problem, query, claim, runs }) => ({ problem, query, claim, cells: runs.map(cellOf) }));
}

type Folder = Pick<Table, "entrants" | "notes"> & { source: Source; rows: Unjudged[] };

async function readFolder(folder: string): Promise<Folder> {
  const manifest = await readManifest(folder);
  if (!manifest)
    throw new InputError(`${displayName(folder)}: this is no result folder: it has no manifest.json`);
  const results = new Results();
  const days = new Set<string>();
  const { damaged } = readResults(resultsPath(folder), (result) => {
    results.add(result);
    if (typeof result.date === "string") days.add(result.date.split("T")[0]);
  });
  const { configurations, problems } = manifest;
  const repeats = range(manifest.repeat ?? 1);
  const rows = problems.flatMap((stored) => {
    const problem = { ...stored, path: resolve(folder, stored.path) };
    const queries = results.queries(problem.file);
    return range(queries).map((k) => ({
      problem,
      query: queries > 1 ? k + 1 : undefined,
      claim: configurations.map(({ name }) => results.get(problem.file, k + 1, name, 1)?.name).find(Boolean),
      results: configurations.map(({ name }) =>
        repeats.map((r) => results.get(problem.file, k + 1, name, r + 1)),
      ),
    }));
  });
  const notes = damaged > 0 ? [`${damaged} damaged lines of ${resultsPath(folder)} were passed over.`] : [];
  const source = { folder, manifest, machines: [...results.machines.values()], days: sort(days) };
  const entrants = configurations.map((one) => ({ name: one.name, configuration: one, source }));
  return { source, entrants, rows, notes };
}

const dialectOf = ({ results }: Unjudged, { dialect }: Conditions): string | undefined =>
  dialect ?? results.flat().find((result) => result?.dialect)?.dialect;

/** The problems whose content two folders share, each with the results of both. */
function sharedRows(a: Folder, b: Folder): Unjudged[] {
  const [first, second] = [a, b].map(({ source }) => source.manifest.conditions);
  if (logicNamed(first.logic ?? "K") !== logicNamed(second.logic ?? "K") || first.valid !== second.valid)
    throw new InputError(
      "the two folders ask different questions: their logic or --valid differs; to compare logics, list them in one run, as in --logic K,S4",
    );
  if ((first.time === "total") !== (second.time === "total"))
    throw new InputError("the two folders are not comparable: only one was run with --time total");
  const keyOf = ({ problem, query }: Place): string => `${problem.digest} ${query ?? 1}`;
  const partners = group(b.rows.toReversed(), keyOf);
  return a.rows.flatMap((row) => {
    const partner = partners.get(keyOf(row))?.pop();
    if (!partner || !isSame(row.problem, partner.problem)) return [];
    if (first.dialect !== second.dialect && dialectOf(row, first) !== dialectOf(partner, second))
      throw new InputError(
        `the two folders are not comparable: ${displayName(row.problem.file)} was read with a different --dialect`,
      );
    return [{ ...row, results: [...row.results, ...partner.results] }];
  });
}

function unfinished(rows: readonly Row[]): string[] {
  const open = rows.filter(({ cells }) => !cells.every(wasRun)).length;
  if (open === 0) return [];
  return [
    `The experiment is unfinished: some configuration has yet to run on ${open} of its problems. ` +
      "What was not run counts as neither gained, lost nor unique, and is left out of PAR-2 and the median.",
  ];
}

/** Two folders side by side, at the lower time limit. */
function joined(a: Folder, b: Folder): Table {
  const sources = [a.source, b.source];
  const limits = sources.map(({ manifest }) => manifest.conditions.timeout);
  const timeout = Math.min(...limits);
  const rows = judged(sharedRows(a, b), sources, timeout);
  if (rows.length === 0) throw new InputError("the two folders have no problem in common");

  const short = sources.map(({ folder }) => basename(resolve(folder)));
  const labels = short[0] === short[1] ? ["first", "second"] : short;
  const entrants = [a, b].flatMap((folder, k) =>
    folder.entrants.map((entrant) => ({ ...entrant, name: `${labels[k]}: ${entrant.name}` })),
  );
  const twins = a.entrants.flatMap(({ name }, k) => {
    const twin = b.entrants.findIndex((other) => other.name === name);
    return twin < 0 ? [] : [[k, a.entrants.length + twin] as const];
  });
  const unshared = a.rows.length + b.rows.length - 2 * rows.length;
  const hardware = sources.map(({ machines }) => unique(machines.map(({ cpu }) => cpu)).join());
  const notes = [
    ...a.notes,
    ...b.notes,
    limits[0] !== limits[1] &&
      `The time limits differ (${limits[0]} s and ${limits[1]} s): the lower one counts.`,
    unshared > 0 && `Left out, being changed or in only one folder: ${unshared} problems.`,
    ...unfinished(rows),
    hardware[0] !== hardware[1] && "The two folders were measured on different processors.",
  ].filter((note) => note !== false);
  return { sources, timeout, entrants, rows, twins, notes };
}

export async function readTable(folder: string, other?: string): Promise<Table> {
  const first = await readFolder(folder);
  if (other !== undefined) return joined(first, await readFolder(other));
  const { source, entrants } = first;
  const { timeout } = source.manifest.conditions;
  const rows = judged(first.rows, [source], timeout);
  const notes = [...first.notes, ...unfinished(rows)];
  return { sources: [source], timeout, entrants, rows, twins: [], notes };
}
