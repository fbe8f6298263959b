// What a report has, and in which order. The page and the LaTeX document both follow it.
import type { Findings, Incident } from "./findings.js";
import { changeSection, contributionSection } from "./sections/changes.js";
import { chartSections } from "./sections/charts.js";
import { costSection, sizeSection } from "./sections/costs.js";
import { methodSections } from "./sections/method.js";
import { linesOf, problemSection, type Line } from "./sections/problems.js";
import { counted, tabled, type Section, type Sheet } from "./sections/section.js";
import {
  aloneSection,
  familySection,
  gradedSection,
  repeatSection,
  scoreSection,
} from "./sections/standings.js";
import type { Table } from "./table.js";

export interface Outline {
  readonly title: string;
  readonly opening: readonly string[];
  readonly sections: readonly Section[];
  /** Those of the table by problem, for the page. */
  readonly lines: readonly Line[];
  /** The start that their names leave out. */
  readonly folder: string;
}

export const headline = ({ rows, entrants, timeout }: Table): string =>
  `${counted(rows.length, "problem")}, ${counted(entrants.length, "configuration")}, ${timeout} s each`;

function incidentSheet(name: string, incidents: readonly Incident[]): Sheet {
  const lines = incidents.map(({ problem, configuration, message }) => [problem, configuration, message]);
  return { name, grid: [["problem", "configuration", "what happened"], ...lines], words: 3 };
}

export function outlineOf(findings: Findings): Outline {
  const { table, standings, disagreements, failures } = findings;
  const { title = "Experiment", description } = table.sources[0].manifest;
  const ranked = standings.filter(({ isVirtual }) => !isVirtual);
  const byProblem = linesOf(table);
  const found = `${disagreements.length} found. None of them counts as solved.`;
  const sheet = disagreements.length > 0 ? incidentSheet("disagreements", disagreements) : undefined;
  return {
    title: table.sources.length > 1 ? table.sources.map(({ folder }) => folder).join(" against ") : title,
    opening: [description ?? [], `${headline(table)}.`, table.notes].flat(),
    ...byProblem,
    sections: [
      { title: "Wrong answers and disagreements", explanation: sheet ? found : "None.", sheet },
      ...scoreSection(findings),
      ...repeatSection(findings),
      ...changeSection(table),
      ...gradedSection(findings),
      ...familySection(findings),
      ...aloneSection(findings),
      ...contributionSection(table),
      ...sizeSection(ranked),
      ...costSection(ranked, table),
      ...chartSections(findings),
      ...problemSection(table, byProblem),
      ...tabled("Refused or failed", "", incidentSheet("failures", failures)),
      ...methodSections(table),
    ],
  };
}
