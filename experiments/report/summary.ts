import { columns, printable } from "../../src/support/text.js";
import { median, VIRTUAL_BEST, type Findings, type Incident, type Score } from "./scores.js";
import { answerWords, secondsOf, type Table } from "./table.js";

/** A table of text, which the terminal and the page both show. Its first line is the head. */
export type Grid = readonly (readonly string[])[];

const MAX_LISTED = 10;
const RARE = ["wrong", "disputed", "failed", "refused", "skipped", "not run"] as const;

export const figure = (value: number): string =>
  Number.isNaN(value) ? "" : value >= 100 ? value.toFixed(0) : value.toPrecision(3);
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function scoreGrid({ table, scores }: Findings): Grid {
  const rare = RARE.filter((outcome) => scores.some(({ outcomes }) => outcomes[outcome]));
  const isGraded = Object.keys(scores[0].families).length > 0;
  const head = ["configuration", "solved", ...answerWords(table), "unique", "PAR-2 (s)", "median (s)"];
  const lines = scores.map(({ name, solved, sat, unique, par2, median, total, outcomes }, k) => {
    // The virtual best, in the last line, has no such counts of its own.
    const own = (count = 0): string => (k === scores.length - 1 ? "" : String(count));
    const line = [name, solved, sat, solved - sat, own(unique), figure(par2), figure(median)];
    return [...line, ...(isGraded ? [total] : []), ...rare.map((kind) => own(outcomes[kind]))].map(String);
  });
  return [[...head, ...(isGraded ? ["score"] : []), ...rare], ...lines];
}

export function familyGrid(scores: readonly Score[]): Grid | undefined {
  const families = Object.keys(scores[0].families);
  if (families.length === 0) return undefined;
  const shown = scores.length > 2 ? scores : scores.filter(({ name }) => name !== VIRTUAL_BEST);
  return [
    ["family", ...shown.map(({ name }) => name)],
    ...families.map((family) => [family, ...shown.map((score) => String(score.families[family]))]),
    ["score", ...shown.map(({ total }) => String(total))],
  ];
}

/** What became of each configuration from the first folder to the second. */
export function changeGrid({ twins, rows, sources }: Table): Grid | undefined {
  if (twins.length === 0) return undefined;
  const lines = twins.map(([first, second]) => {
    const pairs = rows
      .filter(({ cells }) => cells[first].outcome !== "not run" && cells[second].outcome !== "not run")
      .map(({ cells }) => [secondsOf(cells[first]), secondsOf(cells[second])]);
    const ratios = pairs.flatMap(([a, b]) => (a && b ? [b / a] : []));
    return [
      sources[0].manifest.configurations[first].name,
      String(pairs.filter(([a, b]) => a === undefined && b !== undefined).length),
      String(pairs.filter(([a, b]) => a !== undefined && b === undefined).length),
      ratios.length > 0 ? figure(median(ratios)) : "",
    ];
  });
  return [["first to second", "gained", "lost", "median time ratio"], ...lines];
}

export function headline({ rows, names, timeout }: Table): string {
  return `${counted(rows.length, "problem")}, ${counted(names.length, "configuration")}, ${timeout} s each`;
}

function listed(title: string, incidents: readonly Incident[], limit: number): string {
  const lines = incidents.slice(0, limit).map(({ problem, configuration, message }) => {
    return `  ${printable(`${problem}: ${configuration}: ${message.split("\n")[0]}`)}\n`;
  });
  const rest = incidents.length > limit ? `  and ${incidents.length - limit} more, in results.csv\n` : "";
  return `${title}: ${incidents.length}\n${lines.join("")}${rest}`;
}

/** The report for a terminal. */
export function summaryText(findings: Findings): string {
  const { table, scores, disagreements, failures } = findings;
  const grids = [scoreGrid(findings), familyGrid(scores), changeGrid(table)].filter(
    (grid) => grid !== undefined,
  );
  return [
    listed("Wrong answers and disagreements", disagreements, MAX_LISTED) +
      (failures.length > 0 ? listed("Refused or failed", failures, 3) : ""),
    [headline(table), ...table.notes].map((line) => `${printable(line)}\n`).join(""),
    ...grids.map((grid) => columns(grid.map((line) => line.map(printable)))),
  ].join("\n");
}
