import { FURTHER_CONDITIONS, type Feature } from "../src/logic/features.js";
import { axiomatic } from "./axiomatic/axiomatic.js";
import { functional, optimizedFunctional } from "./functional.js";
import { DEFAULT_PASSES, PASS_NAMES, type Pass } from "./machinery/passes.js";
import { standard } from "./standard.js";
import type { Translator } from "./machinery/translator.js";

/** How the prover at hand works, which decides the encoding that suits it. */
export type Method = "saturation" | "model-finding";

/** The kinds of problem for which provers have options of their own. */
export type Shape =
  | "deep modal"
  | "modal on frames"
  | "shallow hybrid"
  | "shallow with A"
  | "shallow with A and converse"
  | "many names";

/** What has measured best for one prover, where saturation provers differ. */
export interface Preferences {
  /** The shapes for which it gets clauses, unless the user names a format. */
  readonly clausesFor?: readonly Shape[];
  /** Under A, it is slow on the equations by which the functional translations state converse. */
  readonly avoidsEquations?: boolean;
}

/** What `auto` goes by in a problem. The depth is that of `extractedDepth`. */
export interface Profile {
  readonly features: ReadonlySet<Feature>;
  readonly depth: number;
  readonly nominals: number;
}

export interface Choice {
  readonly translator: Translator;
  readonly passes: readonly Pass[];
  readonly shape?: Shape;
}

/** Up to this modal depth, clauses stay short without the pass `modal-naming`. */
const SHALLOW = 3;

/** With more nominals, most edges are stated outright, and the functional translations make an equation of each. */
const MANY_NAMES = 500;

/** The features of H(@,A) in K or KD. */
const IN_K_OR_KD: readonly Feature[] = ["nominals", "A and E", "serial"];

/** What the functional translations state by equations, which are slow, and the axiomatic one by plain clauses. */
const ALONG_PATHS: readonly Feature[] = [
  "reflexive",
  "symmetric",
  "transitive",
  "euclidean",
  "converse",
  "inverseof",
  "subsetof",
  "equals",
];

/**
 * The translation and passes for a problem, as the comparison in experiments/papers/README.md advises. `mustErase` says that the
 * user wants all sorts erased.
 */
export function chooseTranslation(
  { features, depth, nominals }: Profile,
  method: Method,
  { avoidsEquations }: Preferences,
  mustErase: boolean,
): Choice {
  // The other translations have larger finite models, which cannot be read back as Kripke models.
  if (method === "model-finding") return { translator: standard, passes: DEFAULT_PASSES };

  const has = (...some: readonly Feature[]): boolean => some.some((feature) => features.has(feature));
  const hasOnly = (...some: readonly Feature[]): boolean => [...features].every((one) => some.includes(one));
  const isDeep = depth > SHALLOW;
  // A constant for each diamond needs the sorts once a formula can bound the number of worlds.
  const mayHoist = !mustErase || !has("A and E", "D and B", "universal");
  const passes = PASS_NAMES.filter((pass) => isDeep || pass !== "modal-naming");

  // The other translations gain nothing on a relation whose conditions must be stated as they are.
  const stated = FURTHER_CONDITIONS.filter((feature) => feature !== "GL" && feature !== "Grz");
  if (has(...stated)) return { translator: standard, passes };

  // The functional translations win in K, and seriality only removes their dead ends.
  // Converse brings equations, which only a shallow formula can afford.
  if (hasOnly(...IN_K_OR_KD) || (!isDeep && hasOnly(...IN_K_OR_KD, "converse"))) {
    const translator = mayHoist ? optimizedFunctional : functional;
    if (isDeep) return { translator, passes, shape: hasOnly("serial") ? "deep modal" : undefined };
    if (nominals > MANY_NAMES) return { translator: standard, passes, shape: "many names" };
    if (!has("A and E")) return { translator, passes, shape: "shallow hybrid" };
    if (!has("converse")) return { translator, passes, shape: "shallow with A" };
    const shape = "shallow with A and converse";
    return avoidsEquations && mayHoist
      ? { translator: axiomatic, passes, shape }
      : { translator, passes: PASS_NAMES, shape };
  }

  // With transitivity or euclideanness as an axiom, saturation seldom ends. The other conditions only slow it down.
  if (
    mayHoist &&
    (has("transitive", "euclidean", "GL", "Grz") || (has(...ALONG_PATHS) && !has("↓", "D and B")))
  ) {
    const isModal = hasOnly("serial", "GL", "Grz", ...ALONG_PATHS);
    return { translator: axiomatic, passes: PASS_NAMES, shape: isModal ? "modal on frames" : undefined };
  }
  return { translator: standard, passes };
}
