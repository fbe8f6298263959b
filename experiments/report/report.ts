import { mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { fileError, writeWhole } from "../../runners/system/files.js";
import { checkText } from "../../src/logic/arguments.js";
import { csvOf } from "./csv.js";
import { pageOf } from "./page.js";
import { findingsOf, type Incident, type Score } from "./scores.js";
import { summaryText } from "./summary.js";
import { readTable } from "./table.js";

export interface ReportOptions {
  /** A second result folder, to compare with the first. */
  readonly against?: string;
  /** Where to write. By default the result folder, or for a comparison `comparison` in the second one. */
  readonly out?: string;
}

export interface ExperimentReport {
  /** From best to worst, and then the virtual best. */
  readonly scores: readonly Score[];
  readonly disagreements: readonly Incident[];
  /** The tables for a terminal. */
  readonly text: string;
  /** The path of `report.html`. Beside it are `results.csv` and `plots/`. */
  readonly page: string;
  readonly exitCode: number;
}

const OUR_PLOTS = /^(cactus|median-time|(maximum|shares|scatter)-\d+-.*)\.svg$/;

/** Reports on what a folder holds so far. It takes no lock, so a run may go on meanwhile. */
export async function writeReport(folder: string, options: ReportOptions = {}): Promise<ExperimentReport> {
  checkText(folder, "the path of a result folder");
  const { against, out = against === undefined ? folder : join(against, "comparison") } = options;
  const findings = findingsOf(await readTable(folder, against));
  const { table, scores, disagreements, exitCode } = findings;
  const figures = (await import("./plots.js")).figuresOf(table, scores);
  const [page, plots] = [join(out, "report.html"), join(out, "plots")];
  try {
    await mkdir(plots, { recursive: true });
    for (const name of await readdir(plots))
      if (OUR_PLOTS.test(name)) await rm(join(plots, name), { force: true });
  } catch (error) {
    throw fileError(plots, error);
  }
  for (const { name, svg } of figures) await writeWhole(join(plots, `${name}.svg`), [svg, "\n"]);
  await writeWhole(join(out, "results.csv"), csvOf(table));
  await writeWhole(page, [pageOf(findings, figures)]);
  return { scores, disagreements, text: summaryText(findings), page, exitCode };
}
