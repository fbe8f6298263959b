// `hyl2tptp`: the core, and what needs Node. Later releases keep all of it; docs/library.md describes it.
import * as generator from "./experiments/generate/generator.js";
import { PARAMETER_NAMES } from "./experiments/generate/parameters.js";
import * as report from "./experiments/report/report.js";
import * as run from "./experiments/run/run.js";
import { warnsOfUnknown } from "./options.js";
import * as attempt from "./runners/check/attempt.js";
import * as batch from "./runners/check/batch.js";
import * as differential from "./runners/check/differential.js";
import * as files from "./runners/system/files.js";

export const load = warnsOfUnknown(files.load);
export const solve = warnsOfUnknown(attempt.solve);
export const decide = warnsOfUnknown(attempt.decide);
export const decideFile = warnsOfUnknown(batch.decideFile);
export const differentialTest = warnsOfUnknown(differential.differentialTest);
export const generate = warnsOfUnknown(generator.generate, 0, PARAMETER_NAMES);
export const runExperiment = warnsOfUnknown(run.runExperiment);
export const writeReport = warnsOfUnknown(report.writeReport);

export * from "./core.js";
export type { BatchSettings, Entry } from "./runners/check/batch.js";
export type { DifferentialOptions, DifferentialReport } from "./runners/check/differential.js";
export { loadPlugins, loadProver } from "./runners/check/extensions.js";
export { exitCodeOf, type Instance, type NarrowResult, type Result } from "./runners/check/result.js";
export type { Answer, Report, Status } from "./runners/provers/answer.js";
export { listProvers, type ProverListing, type ProverName, type Settings } from "./runners/provers/index.js";
export type { LoadOptions } from "./runners/system/files.js";

export type { Generated } from "./experiments/generate/generator.js";
export type { GeneratorParameters } from "./experiments/generate/parameters.js";
export type { ExperimentReport, ReportOptions } from "./experiments/report/report.js";
export type { Incident } from "./experiments/report/findings.js";
export type { Score } from "./experiments/report/scores.js";
export { loadExperiment, type Experiment } from "./experiments/run/experiment.js";
export type { RunOptions, RunProgress } from "./experiments/run/run.js";
export type { StoredResult } from "./experiments/run/store.js";
