import { columns, printable } from "../../../src/support/text.js";
import type { Findings, Incident } from "../findings.js";
import { headline, type Outline } from "../outline.js";

const MAX_LISTED = 10;
const SHEETS = ["scores", "graded-families", "changes", "passes"];

function listed(title: string, incidents: readonly Incident[], limit: number): string {
  const lines = incidents.slice(0, limit).map(({ problem, configuration, message }) => {
    return `  ${printable(`${problem}: ${configuration}: ${message.split("\n")[0]}`)}\n`;
  });
  const rest = incidents.length > limit ? `  and ${incidents.length - limit} more, in results.csv\n` : "";
  return `${title}: ${incidents.length}\n${lines.join("")}${rest}`;
}

/** The gist of the report, for a terminal. */
export function summaryText({ table, disagreements, failures }: Findings, { sections }: Outline): string {
  const sheets = SHEETS.flatMap((name) => sections.find(({ sheet }) => sheet?.name === name)?.sheet ?? []);
  return [
    listed("Wrong answers and disagreements", disagreements, MAX_LISTED) +
      (failures.length > 0 ? listed("Refused or failed", failures, 3) : ""),
    [headline(table), ...table.notes].map((line) => `${printable(line)}\n`).join(""),
    ...sheets.map(({ grid }) => columns(grid.map((line) => line.map(printable)))),
  ].join("\n");
}
