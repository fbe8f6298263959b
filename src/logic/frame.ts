import type { Open } from "../support/settings.js";
import { append } from "../support/collections.js";
import { oneOf } from "../support/errors.js";
import { checkText } from "./arguments.js";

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
const CUBE = {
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
export const LOGICS: Readonly<Record<string, readonly Property[]>> = CUBE;
export type LogicName = Open<keyof typeof CUBE>;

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
 * The key in `LOGICS` of a logic that is named by its axioms, in any order and any case. The K may be left out
 * beside D or T. It may not in B4, which some read as KB4 and others as KTB4.
 */
export function logicNamed(name: string): string | undefined {
  const axioms = spelt(name.toUpperCase());
  if (!/^[KDTB45]+$/.test(axioms) || !/[KDT]/.test(axioms) || new Set(axioms).size < axioms.length)
    return undefined;
  return Object.keys(LOGICS).find((logic) => closure(spelt(logic)) === closure(axioms));
}

/** Whether every frame of the logic `strong` is one of `weak`. */
export function isExtension(strong: string, weak: string): boolean {
  const [more, fewer] = [strong, weak].map((name) => closure(spelt(logicNamed(name) ?? "K")));
  return fewer.split("").every((axiom) => more.includes(axiom));
}

/** The frame properties of a logic, given by any of its names. */
export function propertiesOfLogic(name: string): readonly Property[] {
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
  const logics = new Set([...axioms.values()].map((own) => logicNamed(`K${closure(own)}`)));
  return logics.size > 1 ? undefined : ([...logics].at(0) ?? "K");
}
