import { functional, optimizedFunctional } from "./functional.js";
import { hilbert, hilbertAlgebraic } from "./hilbert/hilbert.js";
import { layeredDepth, layeredPath } from "./layered-modal.js";
import { layered } from "./layered.js";
import { standard } from "./standard.js";
import type { Translator } from "./machinery/translator.js";

export const TRANSLATORS: readonly Translator[] = [
  standard,
  layered,
  layeredDepth,
  layeredPath,
  functional,
  optimizedFunctional,
  hilbert,
  hilbertAlgebraic,
];

/** What `--translation` accepts. */
export function translationNames(plugins: readonly Translator[] = []): string[] {
  return ["auto", ...[...TRANSLATORS, ...plugins].map(({ name }) => name)];
}
