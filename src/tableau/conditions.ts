// What the engine is told of each frame condition.
import { accepting, BASIC_CONDITIONS, checkFeatures, FURTHER_CONDITIONS } from "../logic/features.js";
import { byRelation, relationsOf, type BasicCondition } from "../logic/frame.js";
import { top } from "../logic/formula.js";
import { entailedProperties } from "../logic/logics.js";
import type { Problem } from "../logic/problem.js";
import { Trait } from "./protocol.js";

/** Whether the rules on boxes, and closing the model afterwards, capture the condition. They do not capture unions. */
export function hasBoxRules(condition: BasicCondition): boolean {
  return "of" in condition
    ? condition.of.length === 1
    : condition.kind !== "functional" && condition.kind !== "injective";
}

/** Whether those rules carry the body of a box to ancestors. */
export const looksBack = ({ kind }: BasicCondition): boolean =>
  kind === "symmetric" || kind === "euclidean" || kind === "inverseof";

/** The relations of the conditions without box rules, and all that comparisons link to them. */
export function explicitRelations(frame: readonly BasicCondition[]): Set<string> {
  const explicit = new Set(frame.filter((condition) => !hasBoxRules(condition)).flatMap(relationsOf));
  const about = byRelation(frame);
  // Iterating over a set also visits what is added to it.
  for (const r of explicit) for (const s of about.get(r)?.flatMap(relationsOf) ?? []) explicit.add(s);
  return explicit;
}

const TRAITS: Partial<Record<BasicCondition["kind"], Trait>> = {
  reflexive: Trait.Reflexive,
  transitive: Trait.Transitive,
  euclidean: Trait.Euclidean,
  universal: Trait.Universal,
  serial: Trait.Serial,
};

/** The traits that follow from the `conditions` that mention r, given whether a modality uses its converse. */
export function traitsOf(r: string, conditions: readonly BasicCondition[], hasConverse: boolean): number {
  const kinds = conditions.filter(({ rel }) => rel === r).map(({ kind }) => kind);
  let traits = kinds.reduce((bits, kind) => bits | (TRAITS[kind] ?? 0), 0);
  // A reflexive relation is serial without the formula A◇⊤.
  if (traits & Trait.Reflexive) traits &= ~Trait.Serial;
  const entailed = entailedProperties(kinds);
  const isAlone = conditions.every((one) => !("of" in one) && hasBoxRules(one) && one.kind !== "universal");
  // Under symmetry, a world that sees a cluster is in it, so its boxes must hold at itself. Clusters leave that to (re).
  const needsOwnRule = entailed.includes("symmetric") && !(traits & Trait.Reflexive);
  const isClustered =
    entailed.includes("transitive") &&
    entailed.includes("euclidean") &&
    isAlone &&
    !needsOwnRule &&
    !hasConverse;
  return isClustered ? traits | Trait.Clustered : traits;
}

/** The tableau's list of conditions. Its operators are listed in encoding.ts, which spares a pass over a large formula. */
export const refuseUnlisted = (problem: Problem): void =>
  checkFeatures(
    { ...problem, formula: top },
    "tableau",
    accepting([...BASIC_CONDITIONS, ...FURTHER_CONDITIONS, "quantifiers", "closure"]),
  );
