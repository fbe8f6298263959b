import { extname } from "node:path";
import { sketchAsLatex } from "../../src/drawing/explanation/latex.js";
import type { Told } from "../../src/drawing/explanation/told.js";
import { sketchAsDot, type Sketch } from "../../src/drawing/model.js";
import { dotToSvg } from "../../src/drawing/svg.js";
import { refutationAsDot } from "../../src/drawing/tableau-tree.js";
import type { Refutation } from "../../src/evidence/refutation.js";
import { MODEL_FORMAT, POPULATED_FORMAT, type Model } from "../../src/logic/model.js";
import type { Problem } from "../../src/logic/problem.js";
import { InputError, Refusal } from "../../src/support/errors.js";
import { displayName } from "../system/files.js";

/** Beyond this Graphviz takes minutes, and nobody can read the result. */
const MAX_DRAWN = 1500;

export const kindOfFile = (path: string): string => extname(path).slice(1).toLowerCase();
export const isPicture = (path: string): boolean => ["dot", "gv", "svg"].includes(kindOfFile(path));
/** A model is also drawn in TikZ. */
export const isDrawing = (path: string): boolean => isPicture(path) || kindOfFile(path) === "tex";

export function checkModelPath(path: string): void {
  if (kindOfFile(path) !== "json" && !isDrawing(path))
    throw new InputError(`${displayName(path)}: a model is saved as .json, .dot, .svg or .tex`);
}

export function storedModel(model: Model): string {
  return (
    JSON.stringify({ format: model.individuals ? POPULATED_FORMAT : MODEL_FORMAT, kind: "model", ...model }) +
    "\n"
  );
}

/** The content for a file of that name: JSON, which is complete, or the sketch in DOT, SVG or TikZ. */
export async function modelFile(path: string, model: Model, sketch: () => Sketch): Promise<string> {
  if (!isDrawing(path)) return storedModel(model);
  const drawn = sketch();
  if (!["svg", "tex"].includes(kindOfFile(path))) return sketchAsDot(drawn);
  if (drawn.worlds.length + drawn.arrows.length > MAX_DRAWN)
    throw new Refusal(
      `the model has over ${MAX_DRAWN} worlds and edges, too many to draw; save it as .dot or .json`,
    );
  return kindOfFile(path) === "tex" ? sketchAsLatex(drawn) : dotToSvg(sketchAsDot(drawn));
}

/** Any other name gets plain text, which these would hide. */
export function checkExplanationPath(path: string): void {
  if (["pdf", "png", "jpg", "jpeg", "html", "htm", "json"].includes(kindOfFile(path)))
    throw new InputError(
      `${displayName(path)}: an explanation cannot be saved in this format; name the file .txt, .tex, .svg or .dot`,
    );
}

export async function explanationFile(path: string, explanation: Told): Promise<string> {
  if (kindOfFile(path) === "tex") return explanation.latex();
  if (!isPicture(path)) return explanation.text();
  return kindOfFile(path) === "svg" ? dotToSvg(explanation.dot()) : explanation.dot();
}

/** The content for a file of that name: a tableau tree in DOT or SVG, or else JSON with a line for each term and step. */
export async function refutationFile(
  path: string,
  problem: Problem,
  refutation: Refutation,
): Promise<string[]> {
  if (isPicture(path)) {
    const dot = refutationAsDot(problem, refutation);
    return [kindOfFile(path) === "svg" ? await dotToSvg(dot) : dot];
  }
  const lines = (items: readonly unknown[]): string[] =>
    items.map((item, k) => `${JSON.stringify(item)}${k + 1 < items.length ? "," : ""}\n`);
  const { format, kind, terms, steps, derived = [], premises = [], ...grounds } = refutation;
  // An empty list of inductions or of instances still says what kind of problem is refuted.
  const lists = [
    ...Object.entries(grounds),
    ...Object.entries({ derived, premises }).filter(([, items]) => items.length > 0),
  ];
  return [
    [`{"format":${format},"kind":"${kind}",\n`],
    lists.flatMap(([name, items]) => [`"${name}":[\n`, ...lines(items), "],\n"]),
    ['"terms":[\n'],
    lines(terms),
    ['],\n"steps":[\n'],
    lines(steps),
    ["]}\n"],
  ].flat();
}
