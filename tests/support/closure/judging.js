// The tableau's answer to a case, held against the independent methods.
import { parse, tableau } from "../../../dist/core.js";
import { isSatisfiable } from "./hintikka.js";
import { hasSmallModel, isFrameOf } from "./small-models.js";
import { namesIn, whole, written } from "./trees.js";
import { worldsWhere } from "./truth.js";

export const problemOf = (one) => parse(...written(one));

/** The case as arguments of `hylrun`. */
export function shown(one) {
  const [text, { logic, global }] = written(one);
  return `--logic ${logic}${global ? " --global" : ""} -e '${text}'`;
}

export function isModelOf(one, model) {
  const { agents } = namesIn(whole(one));
  return (
    agents.every((agent) => isFrameOf(one.logic, model.worlds, model.relations[agent] ?? [])) &&
    worldsWhere(model, whole(one)).includes(model.root)
  );
}

function faultOf(one, { status, model }, byElimination, byBruteForce) {
  if (byBruteForce && byElimination === false) return "elimination overlooks a small model";
  if (model && !isModelOf(one, model)) return "the model is none";
  if (status === "unknown") return undefined;
  if (!model && byBruteForce) return `${status}, but there is a small model`;
  if (byElimination === !model) return `${status}, but elimination says otherwise`;
  return undefined;
}

/** The tableau's `result` and `seconds`, what each method found, and any `fault`. */
export function judged(one, limits) {
  const [byElimination, byBruteForce] = [isSatisfiable(one), hasSmallModel(one)];
  const start = performance.now();
  let result;
  try {
    result = tableau(problemOf(one), limits);
  } catch (error) {
    return { result: { status: "error" }, seconds: 0, byElimination, byBruteForce, fault: String(error) };
  }
  const seconds = (performance.now() - start) / 1000;
  return {
    result,
    seconds,
    byElimination,
    byBruteForce,
    fault: faultOf(one, result, byElimination, byBruteForce),
  };
}
