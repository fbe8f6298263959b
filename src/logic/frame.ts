import type { Open } from "../support/settings.js";
import { append, obtain, unique } from "../support/collections.js";
import { oneOf } from "../support/errors.js";
import { checkText } from "./arguments.js";
import { modalitiesOf, type Formula } from "./formula.js";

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
type Comparison = (typeof COMPARISONS)[number];

/** Functional means at most one successor, and injective at most one predecessor. The tableau has rules for these. */
export type BasicCondition =
  | { readonly kind: Property; readonly rel: string }
  | { readonly kind: Comparison; readonly rel: string; readonly of: readonly string[] };

/** frame-checker.ts defines each. */
export const FURTHER_PROPERTIES = [
  "irreflexive",
  "asymmetric",
  "antisymmetric",
  "intransitive",
  "dense",
  "confluent",
  "weakly connected",
  "linear",
] as const;

/** The frames of these logics: strict and partial orders with no infinite ascending chain. That is not first-order. */
const WELL_FOUNDED = ["GL", "Grz"] as const;
export const ALL_PROPERTIES = [...PROPERTIES, ...FURTHER_PROPERTIES, ...WELL_FOUNDED] as const;
export type AnyProperty = (typeof ALL_PROPERTIES)[number];

/** `rel` is the intersection of the relations `of`, or a step along each of them in turn. */
export const OPERATIONS = ["intersectionof", "compositionof"] as const;

/** A condition on binary relations. */
export type NamedCondition =
  | { readonly kind: AnyProperty; readonly rel: string }
  | {
      readonly kind: Comparison | (typeof OPERATIONS)[number];
      readonly rel: string;
      readonly of: readonly string[];
    };

/** The `scheme` is true at every world, whatever its propositions and nominals stand for. `rel` is its first relation. */
export interface AxiomCondition {
  readonly kind: "axiom";
  readonly rel: string;
  readonly scheme: Formula;
}

export type FrameCondition = NamedCondition | AxiomCondition;

const BASIC = new Set<string>([...PROPERTIES, ...COMPARISONS]);
const NOT_BASIC = new Set<string>([...FURTHER_PROPERTIES, ...WELL_FOUNDED, ...OPERATIONS, "axiom"]);

export const isBasic = (condition: FrameCondition): condition is BasicCondition => BASIC.has(condition.kind);
export const isAxiom = (condition: FrameCondition): condition is AxiomCondition => condition.kind === "axiom";
export const isNamed = (condition: FrameCondition): condition is NamedCondition => !isAxiom(condition);
export const isWellFounded = ({ kind }: FrameCondition): boolean => kind === "GL" || kind === "Grz";
/** Whether a feature of a problem is a condition that is not basic. */
export const isBeyondBasic = (feature: string): boolean => NOT_BASIC.has(feature);

export function relationsOf(condition: FrameCondition): readonly string[] {
  if (isAxiom(condition)) return unique([condition.rel, ...modalitiesOf(condition.scheme).map((f) => f.rel)]);
  return "of" in condition ? [condition.rel, ...condition.of] : [condition.rel];
}

/** The conditions, without those that repeat an earlier one. */
export function distinct(conditions: readonly NamedCondition[]): NamedCondition[] {
  const first = new Map<string, NamedCondition>();
  for (const one of conditions) obtain(first, JSON.stringify([one.kind, ...relationsOf(one)]), () => one);
  return [...first.values()];
}

/** The condition as a `relation` declaration spells it. */
export function spellCondition(condition: NamedCondition): string {
  if (!("of" in condition)) return condition.kind;
  const { kind, of } = condition;
  return `${kind} ${of.length === 1 && BASIC.has(kind) ? of[0] : `{${of.join(", ")}}`}`;
}

/** The modal cube. */
const THE_CUBE = {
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
} as const;
export const CUBE: Readonly<Record<string, readonly Property[]>> = THE_CUBE;

const BEYOND_THE_CUBE = {
  "K4.3": ["transitive", "weakly connected"],
  "S4.2": ["reflexive", "transitive", "confluent"],
  "S4.3": ["reflexive", "transitive", "weakly connected"],
  GL: ["transitive", "GL"],
  Grz: ["reflexive", "transitive", "Grz"],
} as const;
export const LOGICS: Readonly<Record<string, readonly AnyProperty[]>> = { ...CUBE, ...BEYOND_THE_CUBE };
export type LogicName = Open<keyof typeof THE_CUBE | keyof typeof BEYOND_THE_CUBE>;

export const logicNames = (): string[] => Object.keys(LOGICS);

/** Other names of the logics beyond the cube, in upper case. */
const SYNONYMS = new Map(
  Object.entries({ KW: "GL", K4W: "GL", S4GRZ: "Grz", "S4.GRZ": "Grz", "KT4.2": "S4.2", "KT4.3": "S4.3" }),
);

/** Names that do not list their axioms. M is T only in these: in K4M and S4M it is McKinsey's axiom. */
const PROPER_NAMES = new Map(Object.entries({ S4: "KT4", S5: "KT5", B: "KTB", M: "KT", KM: "KT" }));

const spelt = (logic: string): string => PROPER_NAMES.get(logic) ?? logic;

/** The axioms before the arrow entail those after it. One pass in this order finds all that follow. */
const ENTAILMENTS = ["T5>B", "B5>4", "B4>5", "DB4>T", "T>D"].map((rule) => rule.split(">"));

/** All the axioms that hold where `axioms` do, in a fixed order. */
function closure(axioms: string): string {
  for (const [premises, conclusion] of ENTAILMENTS)
    if (premises.split("").every((axiom) => axioms.includes(axiom))) axioms += conclusion;
  return "DTB45"
    .split("")
    .filter((axiom) => axioms.includes(axiom))
    .join("");
}

const AXIOM_OF = {
  serial: "D",
  reflexive: "T",
  symmetric: "B",
  transitive: "4",
  euclidean: "5",
  universal: "T5",
};

/** The properties of the cube that every relation with conditions of these kinds has. */
export function entailedProperties(kinds: readonly string[]): string[] {
  const rows = Object.entries(AXIOM_OF);
  const axioms = closure(rows.map(([kind, axiom]) => (kinds.includes(kind) ? axiom : "")).join(""));
  return rows.filter(([, axiom]) => axiom.length === 1 && axioms.includes(axiom)).map(([kind]) => kind);
}

/**
 * The key in `CUBE` of a logic that is named by its axioms, in any order and any case. The K may be left out
 * beside D or T. It may not in B4, which some read as KB4 and others as KTB4.
 */
export function cubeLogicNamed(name: string): string | undefined {
  const axioms = spelt(name.toUpperCase());
  if (!/^[KDTB45]+$/.test(axioms) || !/[KDT]/.test(axioms) || new Set(axioms).size < axioms.length)
    return undefined;
  return Object.keys(CUBE).find((logic) => closure(spelt(logic)) === closure(axioms));
}

/** The key in `LOGICS` of a logic, given by any of its names. */
export function logicNamed(name: string): string | undefined {
  const upper = name.toUpperCase();
  const beyond = Object.keys(BEYOND_THE_CUBE).find((logic) => logic.toUpperCase() === upper);
  return beyond ?? SYNONYMS.get(upper) ?? cubeLogicNamed(name);
}

/** Whether every frame of the logic `strong` is one of `weak`. */
export function isExtension(strong: string, weak: string): boolean {
  const [more, fewer] = [strong, weak].map((name) => LOGICS[logicNamed(name) ?? "K"]);
  const has = new Set([...more, ...entailedProperties(more)]);
  if (has.has("euclidean")) has.add("weakly connected").add("confluent");
  if (has.has("reflexive") && has.has("weakly connected")) has.add("confluent");
  return fewer.every((kind) => has.has(kind));
}

/** The frame properties of a logic, given by any of its names. */
export function propertiesOfLogic(name: string): readonly AnyProperty[] {
  checkText(name, "the name of a logic");
  return LOGICS[oneOf("logic", logicNamed(name) ?? name, Object.keys(LOGICS))];
}

/** For each relation under a condition, the properties of the cube that its own conditions entail. */
export function propertiesByRelation(frame: readonly FrameCondition[]): Map<string, string[]> {
  const kinds = new Map<string, string[]>();
  for (const { rel, kind } of frame) append(kinds, rel, kind);
  return new Map([...kinds].map(([rel, declared]) => [rel, entailedProperties(declared)]));
}

/** The logic of the cube whose conditions `frame` puts on each of the `relations`, if it says nothing more. */
export function commonLogic(
  frame: readonly FrameCondition[],
  relations: readonly string[],
): string | undefined {
  const axioms = new Map(relations.map((rel) => [rel, ""]));
  for (const { kind, rel } of frame) {
    if (!(kind in AXIOM_OF) || kind === "universal") return undefined;
    axioms.set(rel, (axioms.get(rel) ?? "") + AXIOM_OF[kind as keyof typeof AXIOM_OF]);
  }
  const logics = new Set([...axioms.values()].map((own) => cubeLogicNamed(`K${closure(own)}`)));
  return logics.size > 1 ? undefined : ([...logics].at(0) ?? "K");
}
