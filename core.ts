// `hyl2tptp/core`: the part of the library that needs nothing of Node, and that a browser bundler takes as it is.
// Everything here is a promise to callers: docs/library.md describes it, and later releases keep it.
import { warnsOfUnknown } from "./options.js";
import * as explaining from "./src/drawing/explanation/explain.js";
import * as own from "./src/explaining/own-model.js";
import * as problems from "./src/logic/problem.js";
import * as syntax from "./src/syntax/read.js";
import * as reference from "./src/tableau/tableau.js";
import * as translating from "./translators/machinery/translate.js";

const DECLARED = "formula question frame propositions nominals variables relations".split(" ");

export const createProblem = warnsOfUnknown(problems.createProblem, 1, DECLARED);
export const parse = warnsOfUnknown(syntax.parse);
export const read = warnsOfUnknown(syntax.read);
export const translate = warnsOfUnknown(translating.translate);
export const tableau = warnsOfUnknown(reference.tableau);
export const explain = warnsOfUnknown(explaining.explain);
export const smallestModel = warnsOfUnknown(explaining.smallestModel);
export const evaluate = warnsOfUnknown(own.evaluate, 2);

export * as formula from "./src/logic/formula-builders.js";
export type { Formula, Modal } from "./src/logic/formula.js";
export type { FrameCondition, LogicName } from "./src/logic/frame.js";
export { logicNames } from "./src/logic/frame.js";
export { holds, modelFault } from "./src/logic/model-checker.js";
export type { Model } from "./src/logic/model.js";
export { withLogic } from "./src/logic/problem.js";
export type { Feature, Problem, Question, Verdict } from "./src/logic/problem.js";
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
export type { Format, TranslateOptions, Translation } from "./translators/machinery/translate.js";
export type { Plugin as Translator } from "./translators/machinery/plugin.js";
export type { Encoding, Input } from "./translators/machinery/translator.js";
export type { Pass } from "./translators/passes/index.js";
export { translationNames, type TranslationName } from "./translators/registry.js";

export type { ExplainOptions, Explanation } from "./src/drawing/explanation/explain.js";
export type { Evaluated, EvaluateOptions } from "./src/explaining/own-model.js";
export { modelAsDot, modelAsText } from "./src/drawing/model.js";
export { dotToSvg } from "./src/drawing/svg.js";
export { refutationAsDot } from "./src/drawing/tableau-tree.js";
export type { Refutation } from "./src/evidence/refutation.js";
export { verify, type Verification } from "./src/evidence/verify.js";
export type { Statistics, Switch } from "./src/tableau/options.js";
export type { NarrowTableauResult, TableauOptions, TableauResult } from "./src/tableau/tableau.js";
