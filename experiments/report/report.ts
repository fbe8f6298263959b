import { mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { fileError, writeWhole } from "../../runners/system/files.js";
import { checkText } from "../../src/logic/arguments.js";
import { findingsOf, type Incident } from "./findings.js";
import { resultsAsCsv, sheetAsCsv } from "./formats/csv.js";
import { latexDocument, sheetAsLatex } from "./formats/latex.js";
import { chartAsPgfplots } from "./formats/pgfplots.js";
import { summaryText } from "./formats/terminal.js";
import { outlineOf } from "./outline.js";
import type { Score } from "./scores.js";
import { readTable } from "./table.js";

export interface ReportOptions {
  /** A second result folder, to compare with the first. */
  readonly against?: string;
  /** Where to write. By default the result folder, or for a comparison `comparison` in the second one. */
  readonly out?: string;
}

export interface ExperimentReport {
  /** From best to worst, and then the virtual best: where logics are compared, one for each. */
  readonly scores: readonly Score[];
  readonly disagreements: readonly Incident[];
  /** The tables for a terminal. */
  readonly text: string;
  /** The path of `report.html`. Beside it are `results.csv`, `tables/`, `plots/` and `latex/`. */
  readonly page: string;
  readonly exitCode: number;
}

/** The files of an earlier report. They are removed, since this one may have fewer; any others are the user's. */
const PLOTS = String.raw`(cactus|median-time)(-\d+)?|(maximum|shares|scatter)-\d+-.*`;
const TABLES =
  "disagreements|scores|repeats|changes|(graded-)?families|unique|passes|sizes|costs|problems|failures|method|configurations";
const OURS = RegExp(String.raw`^(${PLOTS}|${TABLES})\.(svg|csv|tex)$`);

async function clear(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    for (const name of await readdir(folder))
      if (OURS.test(name)) await rm(join(folder, name), { force: true });
  } catch (error) {
    throw fileError(folder, error);
  }
}

/** Reports on what a folder holds so far. It takes no lock, so a run may go on meanwhile. */
export async function writeReport(folder: string, options: ReportOptions = {}): Promise<ExperimentReport> {
  checkText(folder, "the path of a result folder");
  const { against, out = against === undefined ? folder : join(against, "comparison") } = options;
  const findings = findingsOf(await readTable(folder, against));
  const { table, standings, disagreements, exitCode } = findings;
  const outline = outlineOf(findings);
  const [{ chartAsSvg }, { pageOf }] = await Promise.all([
    import("./formats/svg.js"),
    import("./formats/html.js"),
  ]);
  const pictures = new Map(
    outline.sections.flatMap(({ charts = [] }) => charts.map((one) => [one, chartAsSvg(one)])),
  );

  const write = (name: string, text: string): Promise<void> => writeWhole(join(out, name), [text]);
  for (const name of ["plots", "tables", "latex"]) await clear(join(out, name));
  for (const [chart, svg] of pictures) {
    await write(`plots/${chart.name}.svg`, `${svg}\n`);
    await write(`latex/${chart.name}.tex`, chartAsPgfplots(chart));
  }
  for (const sheet of outline.sections.flatMap(({ sheet }) => sheet ?? [])) {
    await write(`tables/${sheet.name}.csv`, sheetAsCsv(sheet));
    await write(`latex/${sheet.name}.tex`, sheetAsLatex(sheet));
  }
  await writeWhole(join(out, "results.csv"), resultsAsCsv(table));
  await write("latex/report.tex", latexDocument(outline));
  await write("report.html", pageOf(table, outline, pictures));
  const [scores, text] = [standings.map(({ score }) => score), summaryText(findings, outline)];
  return { scores, disagreements, text, page: join(out, "report.html"), exitCode };
}
