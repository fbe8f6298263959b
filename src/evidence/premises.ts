// The stored form of premises. The rules of a refutation know only the basic conditions. Any other enters by
// instances of its scheme, which are true on its frames however they were chosen.
import { occurrences, type Formula } from "../logic/formula.js";
import type { Premise } from "../logic/instances.js";
import type { Problem } from "../logic/problem.js";
import { readFormula, writeFormula } from "./polish.js";
import type { WrittenFormula, WrittenPremise } from "./refutation.js";
import { demand } from "./table.js";

export function writePremise(
  { condition, scope, letters = new Map(), nominals = new Map() }: Premise,
  { frame }: Problem,
): WrittenPremise {
  return {
    condition: frame.indexOf(condition),
    scope,
    letters: [...letters].map(([letter, f]) => [letter, writeFormula(f)]),
    nominals: [...nominals],
  };
}

export function propositional(written: WrittenFormula): Formula {
  const formula = readFormula(written);
  for (const { kind } of occurrences(formula))
    demand(kind !== "extension", "a formula speaks of individuals");
  return formula as Formula;
}

export function readPremise(
  { condition, scope, letters, nominals }: WrittenPremise,
  { frame }: Problem,
): Premise {
  demand(Object.hasOwn(frame, condition), "the frame has no such condition");
  return {
    condition: frame[condition],
    scope,
    letters: new Map(letters.map(([letter, f]) => [letter, propositional(f)])),
    nominals: new Map(nominals),
  };
}
