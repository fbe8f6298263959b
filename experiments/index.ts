// The part of the package's exports that stands behind `hylgen` and `hylbench`.

export { loadExperiment, type Experiment } from "./experiment.js";
export { generate, type Generated } from "./generator.js";
export type { GeneratorParameters } from "./parameters.js";
export { writeReport, type ExperimentReport, type ReportOptions } from "./report.js";
export { runExperiment, type RunOptions, type RunProgress } from "./run.js";
export type { Incident, Score } from "./scores.js";
export type { StoredResult } from "./store.js";
