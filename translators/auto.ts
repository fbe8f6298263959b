import type { Feature } from "../src/logic/problem.js";
import { optimizedFunctional } from "./functional.js";
import { DEFAULT_PASSES, type Pass } from "./passes/index.js";
import { standard } from "./standard.js";
import type { Translator } from "./translator.js";

/** How the prover at hand works, which decides the encoding that suits it. */
export type Method = "saturation" | "model-finding";

export function chooseTranslation(
  features: ReadonlySet<Feature>,
  method: Method,
  mustErase: boolean,
): { translator: Translator; passes: readonly Pass[] } {
  const functionsSuit =
    method === "saturation" && !mustErase && [...features].every((feature) => feature === "nominals");
  return { translator: functionsSuit ? optimizedFunctional : standard, passes: DEFAULT_PASSES };
}
