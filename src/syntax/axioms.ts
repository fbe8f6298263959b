// The usual names of axioms.
import { rewrite, type Formula } from "../logic/formula.js";
import type { Problem } from "../logic/problem.js";
import { oneOf } from "../support/errors.js";
import type { Open } from "../support/settings.js";
import { parse } from "./read.js";

/** M is T, as in the name of the logic M; McKinsey's axiom is .1. The axiom .3 is that of weak connectedness. */
const NAMED = {
  K: "[](p -> q) -> ([]p -> []q)",
  T: "[]p -> p",
  M: "[]p -> p",
  B: "p -> []<>p",
  D: "[]p -> <>p",
  "4": "[]p -> [][]p",
  "5": "<>p -> []<>p",
  ".1": "[]<>p -> <>[]p",
  ".2": "<>[]p -> []<>p",
  ".3": "[](p & []p -> q) | [](q & []q -> p)",
  L: "[]([]p -> p) -> []p",
  Grz: "[]([](p -> []p) -> p) -> p",
};
const SYNONYMS = {
  McKinsey: ".1",
  Geach: ".2",
  GL: "L",
  Löb: "L",
  Loeb: "L",
  Lob: "L",
  Grzegorczyk: "Grz",
} as const;

const TEXTS: Readonly<Record<string, string>> = {
  ...NAMED,
  ...Object.fromEntries(Object.entries(SYNONYMS).map(([name, same]) => [name, NAMED[same]])),
};

/** A scheme, or the name of one. */
export type Axiom = Formula | Open<keyof typeof NAMED>;

const inTable = (name: string): string | undefined =>
  Object.keys(TEXTS).find((one) => one.toLowerCase() === name.toLowerCase());

export const isAxiomName = (name: string): boolean => inTable(name) !== undefined;

/** The name as our table spells it. */
export const axiomNamed = (name: string): string => oneOf("axiom", inTable(name) ?? name, Object.keys(TEXTS));

/** The schemes for a problem. Like a logic, a named axiom goes on every binary relation. */
export function schemesOf(axioms: readonly Axiom[], { relations }: Problem): Formula[] {
  const binary = relations.filter(({ arity }) => arity === 1);
  return axioms.flatMap((axiom) => {
    if (typeof axiom !== "string") return [axiom];
    const { formula } = parse(TEXTS[axiomNamed(axiom)]);
    const on = (rel: string): Formula => rewrite(formula, (f) => ("rel" in f ? { ...f, rel } : f));
    return binary.length > 0 ? binary.map(({ name }) => on(name)) : [formula];
  });
}
