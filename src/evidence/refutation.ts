/** The stored form of a refutation. docs/evidence.md gives the meaning of each term and rule. */
export const REFUTATION_FORMAT = 1;

export const TERM_KINDS = [
  "true",
  "prop",
  "and",
  "box",
  "A",
  "B",
  "at",
  "down",
  "variable",
  "root",
  "nominal",
  "any",
  "witness",
  "edge",
] as const;

/** Kind, name, index and operands. Terms count from 1, refer to earlier ones, and are negated by a minus. */
export type WrittenTerm = readonly [(typeof TERM_KINDS)[number], string, number, readonly number[]];

export const RULES = [
  "formula",
  "true",
  "and",
  "or",
  "edge",
  "diamond",
  "box",
  "A",
  "E",
  "ref",
  "id",
  "bridge",
  "down",
  "difference",
  "serial",
  "reflexive",
  "transitive",
  "universal",
  "inclusion",
  "euclidean",
  "connected",
  "frame",
  "instance",
  "lemma",
] as const;
export type Rule = (typeof RULES)[number];

/** Each step proves a clause. Steps count from 1 and refer to earlier ones. */
export interface Step {
  readonly rule: Rule;
  /** The terms that pick the instance of the rule. */
  readonly args?: readonly number[];
  readonly index?: number;
  /** What a lemma claims. */
  readonly clause?: readonly number[];
  readonly from?: readonly number[];
}

/** Its last step proves the empty clause. */
export interface Refutation {
  readonly format: number;
  readonly kind: "refutation";
  readonly terms: readonly WrittenTerm[];
  readonly steps: readonly Step[];
}
