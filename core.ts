// `hyl2tptp/core`: the part of the library that needs nothing of Node, and that a browser bundler takes as it is.
// Everything here is a promise to callers: docs/library.md describes it, and later releases keep it.
import { checked, checkNames } from "./settings.js";
import * as explaining from "./src/answering/explain.js";
import { inquired, isInquiry, type Inquired, type Inquiry } from "./src/answering/inquiry.js";
import * as own from "./src/answering/own-model.js";
import * as theories from "./src/answering/theory.js";
import { verdictInWords, type VerdictInWords, type VerdictOptions } from "./src/answering/verdict.js";
import { asked } from "./src/language/asking.js";
import { lower, raised } from "./src/language/written.js";
import * as problems from "./src/logic/problem.js";
import { toTheEnd } from "./src/support/work.js";
import { narrowed, type Choice } from "./src/syntax/choice.js";
import * as syntax from "./src/syntax/read.js";
import type { Reading } from "./src/syntax/reading.js";
import * as reference from "./src/tableau/tableau.js";
import * as translating from "./translators/machinery/translate.js";

const DECLARED =
  "formula question frame propositions nominals variables relations assumed individuals hasClosure".split(
    " ",
  );

export const createProblem: typeof problems.createProblem = (formula, declared = {}) => {
  checkNames("createProblem", declared, DECLARED);
  const problem = problems.createProblem(formula, declared);
  const written = raised(formula);
  return written === formula
    ? problem
    : lower({ declarations: [], formulas: [written], isCore: false }, declared);
};
export const parse: typeof syntax.parse = (text, settings = {}) =>
  syntax.parse(text, checked("parse", settings));
/** Reads a file's text or bytes. Throws an `InputError` that names the place of a mistake. */
export const read = (input: string | Uint8Array, settings: syntax.ReadOptions & Choice = {}): Reading =>
  narrowed(syntax.read(input, checked("read", settings)), settings, settings.file);
export const translate: typeof translating.translate = (problem, settings = {}) =>
  translating.translate(problem, checked("translate", settings));
/** The result's `inWords` is not enumerable, so that the result can still be cloned and compared as plain data. */
export function tableau(
  problem: problems.Problem,
  settings: reference.TableauOptions & Inquiry = {},
): reference.TableauResult & Inquired & { inWords(options?: VerdictOptions): VerdictInWords } {
  const result = reference.tableau(problem, checked("tableau", settings));
  if (isInquiry(settings))
    Object.assign(result, toTheEnd(inquired(asked(problem, settings), result.status, settings)));
  const inWords = (options?: VerdictOptions): VerdictInWords =>
    verdictInWords(asked(problem, settings), result.status, { logic: settings.logic, ...options });
  return Object.defineProperty(Object.assign(result, { inWords }), "inWords", { enumerable: false });
}
export const explain: typeof explaining.explain = (query, settings = {}) =>
  explaining.explain(query, checked("explain", settings));
export const smallestModel: typeof explaining.smallestModel = (problem, settings = {}) =>
  explaining.smallestModel(problem, checked("smallestModel", settings));
export const decideTheory: typeof theories.decideTheory = (text, settings = {}) =>
  theories.decideTheory(text, checked("decideTheory", settings));
export const explainTheory: typeof theories.explainTheory = (text, settings = {}) =>
  theories.explainTheory(text, checked("explainTheory", settings));
export const evaluate: typeof own.evaluate = (problem, model, settings = {}) =>
  own.evaluate(problem, model, checked("evaluate", settings));

export * as formula from "./src/logic/formula-builders.js";
export type { Formula, Modal } from "./src/logic/formula.js";
export type { FrameCondition } from "./src/logic/frame.js";
export { logicNames, type LogicName } from "./src/logic/logics.js";
export { holds, modelFault } from "./src/semantics/model-checker.js";
export type { Domains, Individuals, Terms } from "./src/logic/individuals.js";
export type { Model, Population } from "./src/logic/model.js";
export { withLogic } from "./src/logic/problem.js";
export type { Feature } from "./src/logic/features.js";
export type { Problem, Question, Verdict } from "./src/logic/problem.js";
export type { Axiom } from "./src/logic/schemes.js";
export { InputError, Refusal, type Place } from "./src/support/errors.js";
export { VERSION } from "./src/support/version.js";

export { convert } from "./src/syntax/convert.js";
export type { Conversion } from "./src/syntax/writers/conversion.js";
export { printFormula, printProblem } from "./src/syntax/printer.js";
export { readAxiom } from "./src/syntax/lone-axiom.js";
export { describeQuery } from "./src/syntax/reading-rows.js";
export type { ReadOptions, Target } from "./src/syntax/read.js";
export type { Understanding } from "./src/syntax/standard.js";
export { instance } from "./src/syntax/reading.js";
export type { Included, Query, Reading, Resolver, Warning } from "./src/syntax/reading.js";

export type * as fol from "./src/fol/syntax.js";
export { readTptp } from "./src/fol/tptp-reader.js";
export { correspondent, type Correspondent } from "./translators/correspondent.js";
export type { Clause, Point } from "./translators/machinery/context.js";
export type { Accessibility } from "./translators/machinery/frame-axioms.js";
export { coverage } from "./translators/machinery/coverage.js";
export type { Nnf } from "./translators/machinery/nnf.js";
export type { Toolkit } from "./translators/machinery/toolkit.js";
export type { TranslateOptions, Translation } from "./translators/machinery/translate.js";
export type { Format } from "./translators/machinery/writing.js";
export type { Plugin as Translator } from "./translators/machinery/plugin.js";
export type { Encoding, Input } from "./translators/machinery/translator.js";
export type { Pass } from "./translators/machinery/passes.js";
export { translationNames, type TranslationName } from "./translators/registry.js";

export type { ExplainOptions, Explanation } from "./src/answering/explain.js";
export type { Inquired, Inquiry } from "./src/answering/inquiry.js";
export type { ClaimResult, TheoryOptions } from "./src/answering/theory.js";
export type { Evaluated, EvaluateOptions } from "./src/explaining/own-model.js";
export { modelAsDot, modelAsText } from "./src/drawing/model.js";
export { dotToSvg } from "./src/drawing/svg.js";
export { refutationAsDot } from "./src/drawing/tableau-tree.js";
export type { Refutation } from "./src/evidence/refutation.js";
export { verify, type Verification } from "./src/evidence/verify.js";
export type { Statistics, Switch } from "./src/tableau/options.js";
export type {
  TableauResult as NarrowTableauResult,
  TableauOptions,
  TableauResult,
} from "./src/tableau/tableau.js";
