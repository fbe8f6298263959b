// Everything here is a promise to callers: docs/library.md describes it, and later releases keep it.

export * as formula from "./src/logic/formula-builders.js";
export type { Formula, Modal } from "./src/logic/formula.js";
export type { FrameCondition } from "./src/logic/frame.js";
export { holds, modelFault } from "./src/logic/model-checker.js";
export type { Model } from "./src/logic/model.js";
export {
  createProblem,
  withLogic,
  type Feature,
  type Problem,
  type Question,
  type Verdict,
} from "./src/logic/problem.js";
export { InputError, Refusal, type Place } from "./src/support/errors.js";
export { VERSION } from "./src/support/version.js";

export { printFormula, printProblem } from "./src/syntax/printer.js";
export { convert, type Conversion } from "./src/syntax/convert.js";
export { parse, read, type ReadOptions, type Target } from "./src/syntax/read.js";
export {
  instance,
  type Included,
  type Query,
  type Reading,
  type Resolver,
  type Warning,
} from "./src/syntax/reading.js";

export type * as fol from "./src/fol/syntax.js";
export { readTptp } from "./src/fol/tptp-reader.js";
export { coverage } from "./translators/machinery/coverage.js";
export type { Nnf } from "./translators/machinery/nnf.js";
export type { Pass } from "./translators/passes/index.js";
export { translationNames } from "./translators/registry.js";
export type { Toolkit } from "./translators/machinery/toolkit.js";
export {
  translate,
  type Format,
  type TranslateOptions,
  type Translation,
} from "./translators/machinery/translate.js";
export type { Encoding, Input, Translator } from "./translators/machinery/translator.js";

export { modelAsDot, modelAsText } from "./src/drawing/model.js";
export { refutationAsDot } from "./src/drawing/tableau-tree.js";
export type { Refutation } from "./src/evidence/refutation.js";
export type { Statistics, Switch } from "./src/tableau/options.js";
export { tableau, type TableauOptions, type TableauResult } from "./src/tableau/tableau.js";

export type { Answer, Report, Status } from "./runners/provers/answer.js";
export { decideFile, type BatchSettings, type Entry } from "./runners/check/batch.js";
export { decide } from "./runners/check/attempt.js";
export {
  differentialTest,
  type DifferentialOptions,
  type DifferentialReport,
} from "./runners/check/differential.js";
export { dotToSvg } from "./runners/check/evidence-files.js";
export { loadPlugins, loadProver } from "./runners/extensions.js";
export { load, type LoadOptions } from "./runners/system/files.js";
export { listProvers, type ProverListing } from "./runners/listing.js";
export { exitCodeOf, type Instance, type Result } from "./runners/check/result.js";
export type { Settings } from "./runners/settings.js";
export { solve } from "./runners/solve.js";
export { verify, type Verification } from "./src/evidence/verify.js";
export * from "./experiments/index.js";
