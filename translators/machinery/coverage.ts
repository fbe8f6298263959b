import { and, box, everywhere, prop, type Formula } from "../../src/logic/formula.js";
import { COMPARISONS, PROPERTIES, type FrameCondition } from "../../src/logic/frame.js";
import { createProblem, type Problem } from "../../src/logic/problem.js";
import { Refusal } from "../../src/support/errors.js";
import { parse } from "../../src/syntax/read.js";
import { translationNames } from "../registry.js";
import { translate, type TranslateOptions } from "./translate.js";
import type { Plugin } from "./plugin.js";

/** A problem for each part of the language. */
function samples(): [string, Problem][] {
  const conditions: FrameCondition[] = [
    ...PROPERTIES.map((kind) => ({ kind, rel: "r" })),
    ...COMPARISONS.map((kind) => ({ kind, rel: "r", of: ["s"] })),
  ];
  const formula: Formula = and([box("r", prop("p")), box("s", prop("p"))]);
  return [
    ["modal logic", createProblem(formula)],
    ["nominals, @", parse("@i <>j")],
    ["↓", parse("down x. <>x")],
    ["A, E", createProblem(everywhere(formula))],
    ["D, B", parse("D p & B q")],
    ["converse", parse("<-r>p")],
    ["n-ary modalities", parse("<r>(p, q)")],
    ...conditions.map((condition): [string, Problem] => [
      condition.kind,
      createProblem(formula, { frame: [condition] }),
    ]),
  ];
}

/**
 * What each translation takes, found by trying: a row for each part of the language and a column for each
 * translation. "sorted" is yes, but not with the sorts erased.
 */
export function coverage(plugins: readonly Plugin[] = []): string[][] {
  const takes = (problem: Problem, options: TranslateOptions): boolean => {
    try {
      translate(problem, { ...options, plugins });
      return true;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  };
  const names = translationNames(plugins);
  const cell = (problem: Problem, translation: string): string =>
    takes(problem, { translation, sorts: "erase" })
      ? "yes"
      : takes(problem, { translation })
        ? "sorted"
        : "no";
  return [
    ["", ...names],
    ...samples().map(([part, problem]) => [part, ...names.map((name) => cell(problem, name))]),
  ];
}
