import { oneOf } from "../support/errors.js";

export const PROPERTIES = [
  "reflexive",
  "symmetric",
  "transitive",
  "serial",
  "euclidean",
  "functional",
  "injective",
  "universal",
] as const;
export type Property = (typeof PROPERTIES)[number];

/** `rel` is the inverse of, is contained in, or equals the union of the relations `of`. */
export const COMPARISONS = ["inverseof", "subsetof", "equals"] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** A condition on binary relations. Functional means at most one successor, injective at most one predecessor. */
export type FrameCondition =
  | { readonly kind: Property; readonly rel: string }
  | { readonly kind: Comparison; readonly rel: string; readonly of: readonly string[] };

export function relationsOf(condition: FrameCondition): readonly string[] {
  return "of" in condition ? [condition.rel, ...condition.of] : [condition.rel];
}

/** The condition as a `relation` declaration spells it. */
export function spellCondition(condition: FrameCondition): string {
  if (!("of" in condition)) return condition.kind;
  return `${condition.kind} ${condition.of.length === 1 ? condition.of[0] : `{${condition.of.join(", ")}}`}`;
}

/** The modal cube. */
export const LOGICS: Readonly<Record<string, readonly Property[]>> = {
  K: [],
  KD: ["serial"],
  KT: ["reflexive"],
  KB: ["symmetric"],
  K4: ["transitive"],
  K5: ["euclidean"],
  K45: ["transitive", "euclidean"],
  KB4: ["symmetric", "transitive"],
  KDB: ["serial", "symmetric"],
  KD4: ["serial", "transitive"],
  KD5: ["serial", "euclidean"],
  KD45: ["serial", "transitive", "euclidean"],
  KTB: ["reflexive", "symmetric"],
  S4: ["reflexive", "transitive"],
  S5: ["reflexive", "symmetric", "transitive"],
};

const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  KD: ["D"],
  KT: ["T", "M", "KM"],
  KB4: ["KB5", "KB45", "K4B", "K5B"],
  KDB: ["DB"],
  KD4: ["D4"],
  KD5: ["D5"],
  KD45: ["D45"],
  KTB: ["B", "TB"],
  S4: ["KT4", "T4"],
  S5: ["KT5", "T5", "KT45", "KTB4", "KT4B", "KDB4", "KDB5"],
};

/** The frame properties of a logic, given by any of its names in any case. */
export function propertiesOfLogic(name: string): readonly Property[] {
  const upper = name.toUpperCase();
  const names = Object.keys(LOGICS);
  const known = names.includes(upper)
    ? upper
    : Object.keys(SYNONYMS).find((key) => SYNONYMS[key].includes(upper));
  return LOGICS[oneOf("logic", known ?? name, names)];
}
