import { occurrences, type Formula } from "../src/logic/formula.js";
import type { Feature } from "../src/logic/problem.js";
import { functional, optimizedFunctional } from "./functional.js";
import { extractedDepth } from "./passes/extract.js";
import { DEFAULT_PASSES, PASS_NAMES, type Pass } from "./passes/index.js";
import { standard } from "./standard.js";
import type { Translator } from "./machinery/translator.js";

/** How the prover at hand works, which decides the encoding that suits it. */
export type Method = "saturation" | "model-finding";

/** The kinds of problem for which provers have options of their own. */
export type Shape = "deep modal" | "shallow hybrid";

export interface Choice {
  readonly translator: Translator;
  readonly passes: readonly Pass[];
  readonly shape?: Shape;
}

/** Up to this modal depth, as `extractedDepth` measures it, clauses stay short without the pass `modal-naming`. */
const SHALLOW = 3;

/** On a formula with more symbols, the further passes cost more than a prover gains. */
const LARGE = 300_000;

function isLarge(formula: Formula): boolean {
  const parts = occurrences(formula);
  for (let count = 0; count <= LARGE; count++) if (parts.next().done) return false;
  return true;
}

/** The translation and passes for a problem. `mustErase` says that the user wants all sorts erased. */
export function chooseTranslation(
  formula: Formula,
  features: ReadonlySet<Feature>,
  method: Method,
  mustErase: boolean,
): Choice {
  // The other translations have larger finite models, which cannot be read back as Kripke models.
  if (method === "model-finding") return { translator: standard, passes: DEFAULT_PASSES };

  // Converse, ↓, D and most frame conditions turn into equations between functional terms, which are slow.
  const suitable: Feature[] = mustErase ? ["nominals", "serial"] : ["nominals", "serial", "A and E"];
  const functionsSuit = [...features].every((feature) => suitable.includes(feature));
  const translator = functionsSuit ? optimizedFunctional : standard;
  if (isLarge(formula)) return { translator, passes: DEFAULT_PASSES };

  const isDeep = extractedDepth(formula) > SHALLOW;
  const isHybrid = features.has("nominals") || features.has("A and E");
  const passes = PASS_NAMES.filter((pass) => isDeep || pass !== "modal-naming");
  if (functionsSuit && isDeep && !isHybrid) return { translator, passes, shape: "deep modal" };
  // On random shallow hybrid formulas, the prover E ends more often if the diamonds keep their quantifiers.
  if (functionsSuit && !isDeep && isHybrid)
    return { translator: functional, passes, shape: "shallow hybrid" };
  return { translator, passes };
}
