// `evaluate`: where a formula holds in the user's own model, and on request why, with the model after each announcement.
import { toldInWords, type Told } from "../drawing/explanation/told.js";
import { hasLongTables, shownOf, sketchOf, type Sketch } from "../drawing/model.js";
import { MAX_WORLDS } from "../explaining/findings.js";
import * as own from "../explaining/own-model.js";
import { vocabularyOf } from "../language/written.js";
import { checkShape } from "../logic/arguments.js";
import type { FrameCondition } from "../logic/frame.js";
import { conditionsOfLogic } from "../logic/logics.js";
import type { Model } from "../logic/model.js";
import type { Problem } from "../logic/problem.js";
import { explainedIn } from "./explain.js";

interface ExplanationInModel extends Told {
  /** The name of the world that the reasons are about. */
  readonly root: string;
  /** With `sketch`: the complete model, with every proposition of the formula. Its worlds are those of `sketch.names`. */
  readonly model?: Model;
  /** For each of the `announcements`: the model that it leaves, unless that has no world or too many. */
  readonly updates: readonly Told["sketch"][];
}

/** For the reasons, unless a timeout is given. */
const SECONDS = 10;

/** The conditions that a drawing may leave to its legend, and that every submodel keeps. */
const HEREDITARY = ["reflexive", "symmetric", "transitive", "euclidean"];

/** The model with just the conditions that its frame is known to meet, since a picture leaves out what those imply. */
export function asMet(fitted: own.OwnModel, found: own.Evaluated): own.OwnModel {
  const met = fitted.problem.frame.filter((_, k) => found.frame?.conditions[k].holds);
  const agents = fitted.hasCycles ? Object.keys(fitted.model.relations) : [];
  const ofAgents = agents.flatMap((rel) => conditionsOfLogic("S5", rel));
  const isNew = ({ kind, rel }: FrameCondition): boolean =>
    !met.some((one) => one.kind === kind && one.rel === rel);
  return { ...fitted, problem: { ...fitted.problem, frame: [...met, ...ofAgents.filter(isNew)] } };
}

/** The part of a model from `asMet` over the worlds of these names. */
export function sketchOver(met: own.OwnModel, worlds: own.Evaluated["worlds"]): Sketch {
  const { names, problem } = met;
  const kept = worlds.map((name) => names.indexOf(String(name)));
  const frame = problem.frame.filter(({ kind }) => HEREDITARY.includes(kind));
  return sketchOf(own.inFull(met, kept), { ...problem, frame }, worlds.map(String));
}

function explanationOf(
  fitted: own.OwnModel,
  found: own.Evaluated,
  { timeout = SECONDS, shouldStop }: own.EvaluateOptions,
): ExplanationInModel {
  const met = asMet(fitted, found);
  const { names } = met;
  const isReadable = (count: number): boolean =>
    count > 0 && count <= MAX_WORLDS && !hasLongTables(met.model);
  const updates = (found.announcements ?? []).map(({ worlds }) =>
    isReadable(worlds.length) ? shownOf(sketchOver(met, worlds)) : undefined,
  );
  const root = names[met.model.root];
  if (!isReadable(names.length))
    return {
      ...toldInWords(`The model has ${names.length} worlds, and is too large to show.`),
      root,
      updates,
    };
  const whole = own.inFull(met);
  const unmentioned = vocabularyOf(met.problem).propositions.map((name): [string, number[]] => [name, []]);
  const model = { ...whole, propositions: { ...Object.fromEntries(unmentioned), ...whole.propositions } };
  return {
    ...explainedIn({ ...met, model: whole, hasCycles: false }, { timeout, shouldStop }),
    root,
    model,
    updates,
  };
}

/**
 * Evaluates the problem's formula at every world of a model: an object, its JSON, or a text in any of the notations.
 * The result's `explain` is not enumerable, so that the result can still be cloned and compared as plain data.
 */
export function evaluate(
  problem: Problem,
  model: unknown,
  options: own.EvaluateOptions = {},
): own.Evaluated & { readonly warning?: string; explain(): ExplanationInModel } {
  checkShape(problem, "problem");
  const fitted = own.ownModel(problem, own.modelIn(model, options.file), options);
  const found = own.evaluatedIn(fitted, options);
  const explain = (): ExplanationInModel => explanationOf(fitted, found, options);
  const result = { ...found, ...(fitted.warning !== undefined && { warning: fitted.warning }), explain };
  return Object.defineProperty(result, "explain", { enumerable: false });
}
