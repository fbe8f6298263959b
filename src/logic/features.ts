// What a problem uses, and what a back end accepts.
import { Refusal } from "../support/errors.js";
import { isModality, pushOperands, type Formula } from "./formula.js";
import type { FrameCondition } from "./frame.js";
import type { Problem } from "./problem.js";

/** What a problem uses beyond basic multimodal logic. */
export type Feature =
  | "nominals"
  | "↓"
  | "A and E"
  | "D and B"
  | "converse"
  | "n-ary modalities"
  | "quantifiers"
  | "closure"
  | FrameCondition["kind"];

type Basic = "true" | "false" | "prop" | "not" | "and" | "or" | "implies" | "iff" | "diamond" | "box";

/** Every operator is basic or is listed here. */
const FEATURE_OF: Partial<Record<Formula["kind"], Feature>> = {
  nominal: "nominals",
  at: "nominals",
  down: "↓",
  A: "A and E",
  E: "A and E",
  D: "D and B",
  B: "D and B",
} satisfies Record<Exclude<Formula["kind"], Basic>, Feature>;

/** Adds those of the operator of `f`. */
export function addFeatures(f: Formula, features: Set<Feature>): void {
  const feature = FEATURE_OF[f.kind];
  if (feature) features.add(feature);
  if (!isModality(f)) return;
  if (f.args.length > 1) features.add("n-ary modalities");
  if (f.inverse > 0) features.add("converse");
}

export function featuresOf({
  formula,
  frame,
  individuals,
  hasClosure,
}: Pick<Problem, "formula" | "frame" | "individuals" | "hasClosure">): Set<Feature> {
  const features = new Set<Feature>(frame.map(({ kind }) => kind));
  if (individuals) features.add("quantifiers");
  if (hasClosure) features.add("closure");
  const pending = [formula];
  for (let f = pending.pop(); f; f = pending.pop()) {
    addFeatures(f, features);
    pushOperands(f, pending);
  }
  return features;
}

// Back ends and plug-ins are built from these lists, so they never grow. A new feature goes to each back end that takes it.
export const OPERATORS: readonly Feature[] = [
  "nominals",
  "↓",
  "A and E",
  "D and B",
  "converse",
  "n-ary modalities",
];
// prettier-ignore
export const BASIC_CONDITIONS: readonly Feature[] = [
  "reflexive", "symmetric", "transitive", "serial", "euclidean", "functional", "injective", "universal",
  "inverseof", "subsetof", "equals",
];
// prettier-ignore
export const FURTHER_CONDITIONS: readonly Feature[] = [
  "irreflexive", "asymmetric", "antisymmetric", "intransitive", "dense", "confluent", "weakly connected", "linear",
  "GL", "Grz", "intersectionof", "compositionof", "axiom",
];
export const HYBRID_LOGIC = [...OPERATORS, ...BASIC_CONDITIONS, ...FURTHER_CONDITIONS];

/** Why a back end cannot take a problem with these features, or nothing if it can. */
export type Refusing = (features: ReadonlySet<Feature>) => string | undefined;

/** Refuses every feature that is not `accepted`. A back end that knows why it lacks some of them can `explain`. */
export function accepting(
  accepted: readonly Feature[],
  explain?: (others: Feature[]) => string | undefined,
): Refusing {
  return (features) => {
    const others = [...features].filter((feature) => !accepted.includes(feature));
    return others.length === 0 ? undefined : (explain?.(others) ?? `it does not take ${others.join(", ")}`);
  };
}

/** Throws a `Refusal` if the back end of that `name` does not take the problem. */
export function checkFeatures(problem: Problem, name: string, refusal: Refusing): void {
  const reason = refusal(featuresOf(problem));
  if (reason !== undefined) throw new Refusal(`${name} cannot take this problem: ${reason}`);
}
