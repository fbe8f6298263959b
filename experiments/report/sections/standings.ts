// The tables of scores: over all problems, over the repeats, and by family.
import { basename, dirname, join } from "node:path";
import { group } from "d3-array";
import { isVerdict } from "../../../src/logic/problem.js";
import { differenceIn, wasRun, type Cell } from "../cell.js";
import type { Findings } from "../findings.js";
import { glossary, type Outcome } from "../outcomes.js";
import {
  causesIn,
  gradedFamilies,
  isSolvedIn,
  isTelling,
  pairsOf,
  solvedAlone,
  type Standing,
} from "../scores.js";
import { least, median, most } from "../statistics.js";
import { answerWords, columnsByLogic, isRepeated, rowName, type Row } from "../table.js";
import { commonFolder } from "./problems.js";
import { figure, tabled, type Grid, type Section } from "./section.js";

export function scoreSection({ table, standings }: Findings): Section[] {
  const shown = standings.filter(isTelling);
  const causes = causesIn(shown.flatMap(({ cells }) => cells));
  const unsolved: Outcome[] = shown.some(({ score }) => score.outcomes["not run"])
    ? [...causes, "not run"]
    : causes;
  const graded = gradedFamilies(table);
  const isGraded = graded.size > 0;
  const [sat, unsat] = answerWords(table);
  const againstAbove = (own: Standing, k: number): string =>
    k === 0 ? "" : (differenceIn(pairsOf(own, shown[k - 1]), table.timeout) ?? "");
  type Field = readonly [
    head: string,
    value: (standing: Standing, k: number) => string | number,
    isOwn?: true,
  ];
  const fields: Field[] = [
    ["configuration", ({ name }) => name],
    ["solved", ({ score }) => score.solved],
    [sat, ({ score }) => score.sat],
    [unsat, ({ score }) => score.solved - score.sat],
    ["unique", ({ score }) => score.unique, true],
    ["PAR-2 (s)", ({ score }) => figure(score.par2)],
    ["median (s)", ({ score }) => figure(score.median)],
    ...(isGraded ? [["score", (standing) => gradesOf(standing, graded).total] satisfies Field] : []),
    ...unsolved.map((kind): Field => [kind, ({ score }) => score.outcomes[kind] ?? 0, true]),
    ...(isRepeated(table) ? [["against the line above", againstAbove, true] satisfies Field] : []),
  ];
  const lines = shown.map((standing, k) =>
    fields.map(([, value, isOwn]) => (isOwn && standing.isVirtual ? "" : String(value(standing, k)))),
  );
  const sums = shown.filter(({ isVirtual }) => isVirtual).length;
  const explanation = [
    "Unique: solved by no other configuration in its logic. PAR-2: the mean wall time, with a miss at twice the limit.",
    isGraded && "Score: the sum, over the graded families, of the largest size solved before the first miss.",
    glossary(causes),
    sums > 0 && "The virtual best takes the fastest configuration for each problem.",
    isRepeated(table)
      ? "A problem's time is the median of its repeats."
      : "Each run was made once, so noise cannot be told from a difference; --repeat tells them apart.",
  ];
  const grid = [fields.map(([head]) => head), ...lines];
  const sheet = { name: "scores", grid, words: 1, sums };
  return tabled("Scores", explanation.filter(Boolean).join(" ") + noteOn(grid), sheet);
}

export function repeatSection({ standings }: Findings): Section[] {
  const lines = standings.flatMap(({ name, cells, score: { repeats = [] } }) => {
    if (repeats.length === 0) return [];
    const [solved, par2] = [repeats.map((one) => one.solved), repeats.map((one) => one.par2)];
    const spreads = cells.flatMap(({ runs, seconds }) => {
      const times = runs.flatMap((run) => run.seconds ?? []);
      return seconds && times.length > 1 ? (100 * (most(times) - least(times))) / seconds : [];
    });
    const figures = [least(par2), median(par2), most(par2), median(spreads)].map(figure);
    return [[name, ...[repeats.length, least(solved), most(solved)].map(String), ...figures]];
  });
  const head = ["configuration", "repeats", "fewest solved", "most solved"];
  return tabled(
    "Spread over the repeats",
    "Each repeat is scored as an experiment of its own. The spread of a problem is the range of its times as a share of their " +
      "median, and the last column has the median spread. Two configurations are within noise unless Welch's t-test, at the 5% " +
      "level, tells the logarithms of their repeats' PAR-2 apart, or one is faster in every repeat and twice as fast in the median. " +
      "That speaks of these problems on this machine, not of other problems.",
    {
      name: "repeats",
      grid: [[...head, "least PAR-2 (s)", "median PAR-2 (s)", "most PAR-2 (s)", "spread (%)"], ...lines],
      words: 1,
    },
  );
}

const AT_LEAST = " With ≥, the figure may still rise, since some problems were not run.";

/** A figure that rests on these cells. One that has none of its runs yet must not pass for a zero. */
function soFar(value: number, cells: readonly Cell[], isFinal = cells.every(wasRun)): string {
  return isFinal ? String(value) : cells.some(wasRun) ? `≥${value}` : "not run";
}

const noteOn = (grid: Grid): string =>
  grid.slice(1).some((line) => line.slice(1).some((cell) => cell.startsWith("≥"))) ? AT_LEAST : "";

/** The size that a configuration has reached in each family, and the sum of those. */
function gradesOf(
  { cells, score }: Standing,
  graded: ReturnType<typeof gradedFamilies>,
): { sizes: string[]; total: string } {
  const own = [...graded.values()].map((members) => members.map((place) => cells[place]));
  // After a miss, the larger sizes cannot change the figure.
  const areFinal = own.map((along) => along.find((cell) => !isSolvedIn(cell))?.outcome !== "not run");
  const sizes = [...graded.keys()].map((name, k) => soFar(score.families[name], own[k], areFinal[k]));
  return { sizes, total: soFar(score.total, own.flat(), areFinal.every(Boolean)) };
}

export function gradedSection({ table, standings }: Findings): Section[] {
  const shown = standings.filter(isTelling);
  const graded = gradedFamilies(table);
  if (graded.size === 0) return [];
  const columns = shown.map((standing) => gradesOf(standing, graded));
  const grid = [
    ["family", ...shown.map(({ name }) => name)],
    ...[...graded.keys()].map((name, k) => [name, ...columns.map(({ sizes }) => sizes[k])]),
    ["score", ...columns.map(({ total }) => total)],
  ];
  const sheet = { name: "graded-families", grid, words: 1, sums: 1 };
  return tabled("Graded families", `The largest size solved before the first miss.${noteOn(grid)}`, sheet);
}

/** A graded family, or else the folder. One that only sorts its files by their answer is no family of its own. */
function familyOf({ problem: { family, file } }: Row): string {
  // A family's path is absolute, so it is named by that of its file, which is as the user wrote it.
  const folder = dirname(file);
  const isFolder = family === undefined || basename(family) === basename(folder);
  const parts = (isFolder ? folder : join(folder, basename(family))).split(/[/\\]/);
  return (parts.length > 1 && isVerdict(parts[parts.length - 1]) ? parts.slice(0, -1) : parts).join("/");
}

export function familySection({ table: { rows }, standings }: Findings): Section[] {
  const families = group(rows.keys(), (k) => familyOf(rows[k]));
  if (families.size < 2) return [];
  const shown = standings.filter(isTelling);
  const solvedOf = (cells: readonly Cell[]): string => soFar(cells.filter(isSolvedIn).length, cells);
  const { length } = commonFolder([...families.keys()]);
  const grid = [
    ["family", "problems", ...shown.map(({ name }) => name)],
    ...[...families].map(([family, places]) => [
      family.slice(length),
      String(places.length),
      ...shown.map(({ cells }) => solvedOf(places.map((k) => cells[k]))),
    ]),
    ["all", String(rows.length), ...shown.map(({ cells }) => solvedOf(cells))],
  ];
  const explanation = `How many problems each configuration solves in each family or folder.${noteOn(grid)}`;
  return tabled("Solved by family", explanation, { name: "families", grid, words: 1, sums: 1 });
}

export function aloneSection({ table }: Findings): Section[] {
  const { entrants } = table;
  const rivals = columnsByLogic(entrants);
  const lines = solvedAlone(table).flatMap((rows, k) =>
    rivals.get(entrants[k].configuration.logic)?.length === 1
      ? []
      : rows.map((row) => [entrants[k].name, rowName(row), figure(row.cells[k].seconds)]),
  );
  const sheet = { name: "unique", grid: [["configuration", "problem", "time (s)"], ...lines], words: 2 };
  const explanation = "The virtual best would lose these without that configuration.";
  return tabled("Solved by one alone", explanation, sheet);
}
