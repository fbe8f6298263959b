// The table by problem.
import { claimOf } from "../../../runners/check/judge.js";
import { append, unique } from "../../../src/support/collections.js";
import { differenceIn, wasRun, type Cell } from "../cell.js";
import { glossary } from "../outcomes.js";
import { causesIn, fastestOf, isSolvedIn } from "../scores.js";
import { least, most } from "../statistics.js";
import { columnsByLogic, isRepeated, rowName, type Row, type Table } from "../table.js";
import { figure, tabled, type Section } from "./section.js";

export const BY_PROBLEM = "problems";

/** The longest start that all these paths share and that ends in a separator. */
export function commonFolder(paths: readonly string[]): string {
  const folderOf = (path: string): string => /^.*[/\\]/s.exec(path)?.[0] ?? "";
  let common = folderOf(paths.at(0) ?? "");
  for (const path of paths) while (!path.startsWith(common)) common = folderOf(common.slice(0, -1));
  return common;
}

export type Mark = "fastest" | "within noise" | "";
const SIGNS: Readonly<Record<Mark, string>> = { fastest: "*", "within noise": "≈", "": "" };

export interface Line {
  readonly row: Row;
  /** Without the folder that all problems share. */
  readonly name: string;
  /** What those who solve it say, which may differ by logic. */
  readonly answer: string;
  /** For each cell, how it stands to the fastest of its logic. */
  readonly marks: readonly Mark[];
}

/** One word if all logics have the same answer, and otherwise as in "sat in K/KD, unsat in S4". */
function answerIn(logics: readonly (string | undefined)[], answers: readonly string[]): string {
  if (unique(answers).length === 1) return answers[0];
  const where = new Map<string, string[]>();
  for (const [k, answer] of answers.entries())
    if (answer) append(where, answer, logics[k] ?? "its own logic");
  return [...where].map(([answer, names]) => `${answer} in ${names.join("/")}`).join(", ");
}

export function linesOf(table: Table): { folder: string; lines: Line[] } {
  const { rows, entrants, timeout } = table;
  const folder = commonFolder(rows.map(({ problem }) => problem.file));
  const logics = columnsByLogic(entrants);
  const lines = rows.map((row) => {
    const marks = row.cells.map((): Mark => "");
    const answers = [...logics.values()].map((own) => {
      const best = fastestOf(own.map((k) => row.cells[k]));
      for (const k of own.length > 1 ? own : []) {
        const cell = row.cells[k];
        if (!isSolvedIn(cell)) continue;
        if (cell.seconds === best.seconds) marks[k] = "fastest";
        else if (cell.runs.length > 1 && differenceIn([[cell, best]], timeout) === "within noise")
          marks[k] = "within noise";
      }
      return isSolvedIn(best) ? (claimOf(best.result) ?? "") : "";
    });
    const answer = answerIn([...logics.keys()], answers);
    return { row, name: rowName(row).slice(folder.length), answer, marks };
  });
  return { folder, lines };
}

/** The least and the most time of a solved cell's repeats. */
function rangeOf(cell: Cell): [string, string] | undefined {
  const times = cell.runs.filter(wasRun).map(({ seconds }) => seconds ?? Infinity);
  if (!isSolvedIn(cell) || times.length < 2) return undefined;
  return [figure(least(times)), figure(most(times)) || "miss"];
}

export function problemSection(table: Table, { folder, lines }: ReturnType<typeof linesOf>): Section[] {
  const names = table.entrants.map(({ name }) => name);
  const hasRange = isRepeated(table);
  const shown = (cell: Cell, mark: Mark): string => {
    if (!isSolvedIn(cell)) return cell.outcome;
    const range = rangeOf(cell);
    return SIGNS[mark] + figure(cell.seconds) + (range ? ` (${range.join("–")})` : "");
  };
  const fields = ["outcome", "seconds", ...(hasRange ? ["least", "most"] : []), "mark"];
  const values = (cell: Cell, mark: Mark): string[] => [
    ...[cell.outcome, figure(cell.seconds)],
    ...(hasRange ? (rangeOf(cell) ?? ["", ""]) : []),
    mark,
  ];
  const explanation = [
    hasRange ? "Median seconds, with the range of the repeats." : "Seconds.",
    hasRange ? "* marks the fastest of all, and ≈ those within noise of it." : "* marks the fastest of all.",
    glossary(causesIn(table.rows.flatMap(({ cells }) => cells))),
    folder && `The files are in ${folder}.`,
  ];
  return tabled("By problem", explanation.filter(Boolean).join(" "), {
    name: BY_PROBLEM,
    words: 2,
    grid: [
      ["problem", "answer", ...names],
      ...lines.map(({ row, name, answer, marks }) => [
        name,
        answer,
        ...row.cells.map((cell, k) => shown(cell, marks[k])),
      ]),
    ],
    data: [
      ["problem", "answer", ...names.flatMap((name) => fields.map((field) => `${name} ${field}`))],
      ...lines.map(({ row, answer, marks }) => [
        rowName(row),
        answer,
        ...row.cells.flatMap((cell, k) => values(cell, marks[k])),
      ]),
    ],
  });
}
