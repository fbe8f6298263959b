#!/usr/bin/env node
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Experiment } from "../experiments/run/experiment.js";
import { FLAGS, OF_CONDITIONS, type Flags } from "../options.js";
import { EXIT } from "../runners/check/result.js";
import { PROVER_HELP } from "../runners/provers/index.js";
import { displayName } from "../runners/system/files.js";
import { InputError } from "../src/support/errors.js";
import { addFlags, valuesGiven } from "./flags.js";
import { ProgressBar } from "./hylbench-progress.js";
import { examplesText, execute, interruption, print, program } from "./program.js";

const PAPERS = fileURLToPath(new URL("../../experiments/papers", import.meta.url));
const shipped = existsSync(PAPERS)
  ? readdirSync(PAPERS).flatMap((name) => /^(.*)\.json$/.exec(name)?.[1] ?? [])
  : [];

async function report(folder: string, against?: string, out?: string): Promise<number> {
  const { writeReport } = await import("../experiments/report/report.js");
  const { text, page, exitCode } = await writeReport(folder, { against, out });
  await print(
    `${text}\nWrote ${displayName(page)}, and beside it results.csv, tables/, plots/ and latex/.\n`,
  );
  return exitCode;
}

/** What the flags say takes the place of what the experiment's file says. Plug-ins and prover files are added to its own. */
function withFlags(base: Experiment, problems: string[]): Experiment {
  type Given = Experiment & { plain?: boolean };
  const { plain, ...given }: Given = valuesGiven(runCommand, ["comparing", ...OF_CONDITIONS]);
  const experiment = { ...base, ...given };
  if (problems.length > 0) experiment.problems = problems;
  if (plain)
    experiment.translations = (experiment.translations ?? ["auto"]).map(
      (text) => `${text.split(":")[0]}:plain`,
    );
  for (const list of ["plugins", "proverFiles"] as const)
    if (given[list]) experiment[list] = [...(base[list] ?? []), ...given[list]];
  return experiment;
}

async function run(given: string[], flags: Flags<"hylbench">): Promise<void> {
  const paths = given.map((path) =>
    shipped.includes(path) && !existsSync(path) ? join(PAPERS, `${path}.json`) : path,
  );
  const files = paths.filter((path) => /\.json$/i.test(path));
  const file = files.at(0);
  if (files.length > 1) throw new InputError("give one experiment file at a time");
  if (flags.size && file === undefined) throw new InputError("--size needs an experiment file");
  if (flags.sbatchArg && !flags.slurm) throw new InputError("--sbatch-arg needs --slurm");
  const { loadExperiment } = await import("../experiments/run/experiment.js");
  const { MissingProver } = await import("../experiments/run/plan.js");
  const { runExperiment } = await import("../experiments/run/run.js");
  const base = file === undefined ? {} : await loadExperiment(file, flags.size);
  const problems = paths.filter((path) => path !== file);
  const experiment = withFlags(base, problems);

  (await import("../experiments/report/report.js")).checkReportFolder(flags.out);

  const bar = new ProgressBar();
  const signal = interruption();
  try {
    await runExperiment(experiment, {
      ...{ out: flags.out, jobs: flags.jobs, signal, origin: file && displayName(file) },
      command: ["hylbench", ...process.argv.slice(2)],
      slurm: flags.slurm ? { args: flags.sbatchArg } : undefined,
      onProgress: (progress) => bar.update(progress),
      onNotice: (message) => bar.notice(message),
    });
  } catch (error) {
    if (signal.aborted) bar.notice("interrupted; the same command resumes");
    if (!(error instanceof MissingProver)) throw error;
    bar.notice(error.message);
    process.exitCode = EXIT.proverFailed;
    return;
  } finally {
    bar.clear();
  }
  process.exitCode = await report(flags.out);
}

const RUN_EXAMPLES = [
  "hylbench run tour --out results/tour",
  "hylbench run problems --translation standard,layered --out results/first",
  "hylbench run problems --prover tableau --logic K,S4 --repeat 3 --out results/logics",
  "hylbench run layering.json --out results/layering",
  "hylbench run problems --prover tableau --slurm --jobs 2 --sbatch-arg=--time=30 --out results/cluster",
];
const REPORT_EXAMPLES = ["hylbench report results/before results/after"];

const command = program("hylbench", "Compare provers, translations and tableau switches on many problems.", [
  ...RUN_EXAMPLES,
  ...REPORT_EXAMPLES,
]);

const runCommand = command
  .command("run")
  .description("run an experiment, or resume it, and write its report")
  .argument(
    "<paths...>",
    `problem files, folders of them, or an experiment: a .json file, or one that comes with the package: ${shipped.join(", ")}`,
  )
  .addHelpText("after", examplesText(RUN_EXAMPLES))
  .addHelpText("after", "\nExit codes: 0 finished, 2 bad input, 3 prover missing or failed, 4 disagreement.")
  .action(run);
addFlags(runCommand, [{ ...FLAGS.hylbench, provers: { ...FLAGS.hylbench.provers, help: PROVER_HELP } }], {
  "Options:": ["output", "mode"],
  "What to compare (lists are separated by commas):": ["comparing"],
  "Conditions:": OF_CONDITIONS,
  "Where to run:": ["running"],
});

addFlags(command.command("report"), [FLAGS["hylbench report"]], { "Options:": ["output"] })
  .description("print the scores, and write the report as HTML, LaTeX, CSV and SVG")
  .argument("<dir>", "a result folder")
  .argument("[second]", "a second result folder, to compare with the first")
  .addHelpText("after", examplesText(REPORT_EXAMPLES))
  .action(async (folder: string, second: string | undefined, { out }: Flags<"hylbench report">) => {
    if ((await report(folder, second, out)) === EXIT.disagreement) process.exitCode = EXIT.disagreement;
  });

await execute(command);
