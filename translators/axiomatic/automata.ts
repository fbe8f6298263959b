// Closing a relation r under the conditions of the cube relates x to y exactly if some path from x to y spells a word
// of a regular language. A letter is a step forward, r, or backward, r⁻, and u is either.

export type Language =
  "r" | "r|ε" | "r+" | "r*" | "u+" | "u*" | "u*r" | "r|r⁻u*r" | "u*r⁻" | "ru*" | "r|ru*r⁻";

/** What is left of a word after some steps: the empty word, or one of a language. */
export type Rest = "ε" | Language;

interface State {
  /** Whether the language has the empty word. */
  readonly here?: true;
  /** What may follow a step forward, and a step backward. */
  readonly forward: readonly Rest[];
  readonly backward?: readonly Rest[];
}

/** An automaton whose states are the languages that they accept. */
export const AUTOMATON: Readonly<Record<Language, State>> = {
  r: { forward: ["ε"] }, // K
  "r|ε": { here: true, forward: ["ε"] }, // T
  "r+": { forward: ["ε", "r+"] }, // 4
  "r*": { here: true, forward: ["r*"] }, // T and 4
  "u+": { forward: ["u*"], backward: ["u*"] }, // B and 4
  "u*": { here: true, forward: ["u*"], backward: ["u*"] }, // T and 5
  "u*r": { forward: ["ε", "u*r"], backward: ["u*r"] }, // 4 and 5
  "r|r⁻u*r": { forward: ["ε"], backward: ["u*r"] }, // 5
  "ru*": { forward: ["u*"] }, // the converse has 4 and 5
  "r|ru*r⁻": { forward: ["ε", "u*r⁻"] }, // the converse has 5
  "u*r⁻": { forward: ["u*r⁻"], backward: ["ε", "u*r⁻"] }, // a state of the last
};

/**
 * The language of a relation with these properties, whose converse has those. Both lists are closed under
 * entailment. Symmetry alone needs no language: each step of a symmetric relation counts as one forward.
 */
export function languageOf(own: readonly string[], ofConverse: readonly string[]): Language {
  const [reflexive, transitive, euclidean] = ["reflexive", "transitive", "euclidean"].map((p) =>
    own.includes(p),
  );
  const converseIsEuclidean = ofConverse.includes("euclidean");
  if (reflexive && (euclidean || converseIsEuclidean)) return "u*";
  if (euclidean && converseIsEuclidean) return "u+";
  if (euclidean) return transitive ? "u*r" : "r|r⁻u*r";
  if (converseIsEuclidean) return transitive ? "ru*" : "r|ru*r⁻";
  if (transitive) return reflexive ? "r*" : "r+";
  return reflexive ? "r|ε" : "r";
}
