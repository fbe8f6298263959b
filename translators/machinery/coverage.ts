import { ALL_PROPERTIES, COMPARISONS, OPERATIONS } from "../../src/logic/frame.js";
import { Refusal } from "../../src/support/errors.js";
import { parse } from "../../src/syntax/read.js";
import { translationNames } from "../registry.js";
import { translate, type TranslateOptions } from "./translate.js";
import type { Plugin } from "./plugin.js";

/** A problem for each part of the language. */
const SAMPLES = [
  ["modal logic", "[r]p & [s]p"],
  ["nominals, @", "@i <>j"],
  ["↓", "down x. <>x"],
  ["A, E", "A ([r]p & [s]p)"],
  ["D, B", "D p & B q"],
  ["converse", "<-r>p"],
  ["n-ary modalities", "<r>(p, q)"],
  ["quantifiers", "forall x. [r]F(x)"],
  ["identity", "forall x. [r](x = c)"],
  ["closure, C", "<r*>p & [s]p"],
  ...ALL_PROPERTIES.map((kind) => [kind, `relation r: ${kind}; [r]p & [s]p`]),
  ...COMPARISONS.map((kind) => [kind, `relation r: ${kind} s; [r]p & [s]p`]),
  ...OPERATIONS.map((kind) => [kind, `relation r: ${kind} {s, t}; [r]p & [s]p`]),
  ["first-order axioms", "axiom [r]([r]p -> p); [r]p & [s]p"],
  ["other axioms", "axiom [r]<r>p -> <r>[r]p; [r]p & [s]p"],
];

/**
 * What each translation takes, found by trying: a row for each part of the language and a column for each
 * translation. "sorted" is yes, but not with the sorts erased.
 */
export function coverage(plugins: readonly Plugin[] = []): string[][] {
  const takes = (text: string, options: TranslateOptions): boolean => {
    try {
      translate(parse(text), { ...options, plugins });
      return true;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  };
  const names = translationNames(plugins);
  function cell(text: string, translation: string): string {
    if (takes(text, { translation, sorts: "erase" })) return "yes";
    return takes(text, { translation }) ? "sorted" : "no";
  }
  return [["", ...names], ...SAMPLES.map(([part, text]) => [part, ...names.map((name) => cell(text, name))])];
}
