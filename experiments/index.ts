// The part of the package's exports that stands behind `hylgen` and `hylbench`.

export { loadExperiment, type Experiment } from "./run/experiment.js";
export { generate, type Generated } from "./generate/generator.js";
export type { GeneratorParameters } from "./generate/parameters.js";
export { writeReport, type ExperimentReport, type ReportOptions } from "./report/report.js";
export { runExperiment, type RunOptions, type RunProgress } from "./run/run.js";
export type { Incident, Score } from "./report/scores.js";
export type { StoredResult } from "./run/store.js";
