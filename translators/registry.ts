import type { Open } from "../src/support/settings.js";
import { axiomatic } from "./axiomatic/axiomatic.js";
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

export type TranslationName = Open<"auto" | (typeof TRANSLATORS)[number]["name"]>;

export function translationNames(plugins: readonly Plugin[] = []): string[] {
  return ["auto", ...[...TRANSLATORS, ...plugins].map(({ name }) => name)];
}
