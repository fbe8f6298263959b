import { setting } from "../support/settings.js";
import type { Feature } from "../logic/problem.js";

/** What each calculus takes beyond basic multimodal logic. Neither has rules for frame conditions. */
const LANGUAGES = {
  internalised: ["nominals", "n-ary modalities"],
  resolution: ["nominals", "↓", "converse"],
} satisfies Record<string, Feature[]>;

export type Calculus = keyof typeof LANGUAGES;

/** Why the calculus cannot take a problem with these features, or nothing if it can. */
export function refusalOf(calculus: Calculus, features: ReadonlySet<Feature>): string | undefined {
  const language: readonly Feature[] = LANGUAGES[calculus];
  const foreign = [...features].filter((feature) => !language.includes(feature));
  if (foreign.length === 0) return undefined;
  return `it has no rules for ${foreign.join(", ")}; use ${setting("prover", "tableau")}`;
}
