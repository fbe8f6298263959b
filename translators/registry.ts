import type { Open } from "../src/support/settings.js";
import { axiomatic } from "./axiomatic/axiomatic.js";
import { induction } from "./closure/induction.js";
import { ranking } from "./closure/ranking.js";
import { functional, optimizedFunctional } from "./functional.js";
import { hilbert, hilbertAlgebraic } from "./hilbert/hilbert.js";
import { layeredDepth, layeredPath } from "./layered-modal.js";
import { layered } from "./layered.js";
import { standard } from "./standard.js";
import type { Plugin } from "./machinery/plugin.js";

export const TRANSLATORS = [
  standard,
  layered,
  layeredDepth,
  layeredPath,
  functional,
  optimizedFunctional,
  axiomatic,
  hilbert,
  hilbertAlgebraic,
];

/** The only ones that take a closure. Without one they do as `auto` does. */
export const REDUCTIONS = [induction, ranking];

export type TranslationName = Open<"auto" | (typeof TRANSLATORS | typeof REDUCTIONS)[number]["name"]>;

export function translationNames(plugins: readonly Plugin[] = []): string[] {
  return ["auto", ...[...TRANSLATORS, ...REDUCTIONS, ...plugins].map(({ name }) => name)];
}
