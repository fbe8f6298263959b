// An explanation in words and rows, from which its text, its picture, its LaTeX and the page are all made.
import { partsOf } from "../../explaining/conflict.js";
import type { Refuted, Satisfied } from "../../explaining/findings.js";
import { definitionsIn, headOf, type Definition } from "../../language/extensions/defined.js";
import { nominalsOf } from "../../language/extensions/distinct.js";
import { lettersOf, type WrittenProblem } from "../../language/written.js";
import { and, sizeOf, type Written } from "../../logic/formula.js";
import { isAxiom, isNamed, isWellFounded, orderOf, type NamedCondition } from "../../logic/frame.js";
import { semanticsInWords } from "../../logic/individuals.js";
import type { Problem, Verdict } from "../../logic/problem.js";
import { append } from "../../support/collections.js";
import { inProse } from "../../support/text.js";
import type { Sketch } from "../model.js";
import { treeOf, type ProofTree } from "./proof-tree.js";
import { sentencesOf, type Sentence } from "./sentences.js";
import type { Style } from "./style.js";

export interface Account {
  /** The answer, the frames, the formulas that are needed, and what follows below or why nothing does. */
  readonly paragraphs: readonly string[];
  readonly proof?: ProofTree;
  /** Each subformula, and the worlds where it holds. */
  readonly subformulas?: readonly {
    readonly formula: string;
    readonly worlds: readonly number[];
    readonly where: string;
  }[];
  readonly reasons?: readonly Sentence[];
}

interface OfModel extends Satisfied {
  /** With the user's own model, the formula is just true or false at its root. */
  readonly status: "sat" | "invalid" | "true" | "false";
  /** Absent if there is no model, or it is too large to show. */
  readonly sketch?: Sketch;
  readonly smallest?: boolean;
}

/** What there is to say of a query. */
export type Findings =
  ({ readonly status: "unsat" | "valid"; readonly sketch?: undefined } & Refuted) | OfModel;

/** Formulas with more symbols are not repeated, and nor are more formulas. */
const [MAX_SHOWN_SIZE, MAX_SHOWN_FORMULAS] = [200, 50];

function headline(argument: WrittenProblem, status: Verdict | "true" | "false", style: Style): string {
  const { formulas, conclusion, premiseCount } = argument;
  if (premiseCount && !conclusion && formulas.slice(premiseCount).every(({ kind }) => kind === "true"))
    return headline(
      { ...argument, formulas: formulas.slice(0, premiseCount), premiseCount: 0 },
      status,
      style,
    );
  if (premiseCount) {
    const own = headline(
      { ...argument, formulas: formulas.slice(premiseCount), premiseCount: 0 },
      status,
      style,
    );
    return `Under the ${premiseCount > 1 ? `${premiseCount} premises` : "premise"}, ${own.replace(/^T(?=he |ogether,)/, "t")}`;
  }
  const all = partsOf({ formulas, conclusion });
  const isShort = sizeOf(and(all)) <= MAX_SHOWN_SIZE;
  const list = (fs: readonly Written[]): string => inProse(fs.map((f) => style.math(style.formula(f))));
  const word = { sat: "satisfiable", unsat: "unsatisfiable", valid: "valid", invalid: "not valid" };
  const predicate = status === "true" || status === "false" ? `${status} at the root` : word[status];
  if (all.length === 1) return `${isShort ? list(all) : "The formula"} is ${predicate}.`;
  if (!conclusion) return `Together, ${isShort ? list(all) : `the ${all.length} formulas`} are ${predicate}.`;
  const verb = status === "valid" ? "follows" : "does not follow";
  return isShort
    ? `${list([conclusion])} ${verb} from ${list(formulas)}.`
    : `The conclusion ${verb} from the premises.`;
}

function conditionsInProse(conditions: readonly NamedCondition[], style: Style): string[] {
  const relation = (rel: string): string => style.math(style.relation(rel));
  const byRelation = new Map<string, string[]>();
  const orders = conditions.filter(isWellFounded).flatMap(orderOf);
  const implied = new Set(orders.map(({ kind, rel }) => `${kind} ${rel}`));
  for (const one of conditions.filter(({ kind, rel }) => !implied.has(`${kind} ${rel}`))) {
    const others = "of" in one ? inProse(one.of.map(relation)) : "";
    const union = "of" in one && one.of.length > 1 ? `the union of ${others}` : others;
    const words: Partial<Record<NamedCondition["kind"], string>> = {
      GL: "a strict order with no infinite ascending chain",
      Grz: "a partial order with no infinite ascending chain",
      inverseof: `the converse of ${union}`,
      subsetof: `contained in ${union}`,
      equals: `the same as ${union}`,
      intersectionof: `the intersection of ${others}`,
      compositionof: `the composition of ${others}`,
    };
    append(byRelation, one.rel, words[one.kind] ?? one.kind);
  }
  const byKinds = new Map<string, string[]>();
  for (const [rel, kinds] of byRelation) append(byKinds, inProse(kinds), relation(rel));
  return [...byKinds].map(([kinds, all]) => `${inProse(all)} ${all.length > 1 ? "are each" : "is"} ${kinds}`);
}

function definitionsOf(argument: WrittenProblem, style: Style): string[] {
  const all = definitionsIn(and(partsOf(argument)));
  const shown = all.slice(0, MAX_SHOWN_FORMULAS).filter(({ body }) => sizeOf(body) <= MAX_SHOWN_SIZE);
  const sides = (one: Definition): string[] =>
    [headOf(one), one.body].map((f) => style.math(style.formula(f)));
  return shown.map((one) => `${sides(one).join(" stands for ")}.`);
}

/** Those of a theory, which the headline only counts. A long list would fill every section of its document. */
function premisesOf({ formulas, premiseCount = 0, tagOf }: WrittenProblem, style: Style): string[] {
  const premises = formulas.slice(0, premiseCount);
  if (sizeOf(and(premises)) > MAX_SHOWN_SIZE / 4) return [];
  const label = (k: number): string => style.words(tagOf?.("formulas", k).label ?? String(k + 1));
  return premises.map((f, k) => `Premise ${label(k)} is ${style.math(style.formula(f))}.`);
}

function setting(problem: Problem, argument: WrittenProblem, style: Style): string[] {
  const [{ frame }, { declarations }] = [problem, argument];
  const axioms = frame
    .filter(isAxiom)
    .map(({ scheme }) => `${style.math(style.formula(scheme))} is an axiom`);
  const all = [...conditionsInProse(frame.filter(isNamed), style), ...axioms];
  const meanings = [...lettersOf(problem).values()].map((is) => {
    const letter = style.math(style.notation.modality({ ...is, args: [] })[0].trim());
    return `${letter} is the ${is.kind} of ${is.inverse > 0 ? "the converse of " : ""}${style.math(style.relation(is.rel))}`;
  });
  const frames = all.length > MAX_SHOWN_FORMULAS ? [...all.slice(0, MAX_SHOWN_FORMULAS), "and more"] : all;
  return [
    ...(frames.length > 0 ? [`Frames: ${frames.join("; ")}.`] : []),
    ...(problem.individuals ? [`Semantics: ${style.words(semanticsInWords(problem.individuals))}.`] : []),
    ...(meanings.length > 0 ? [`${inProse(meanings.slice(0, MAX_SHOWN_FORMULAS))}.`] : []),
    ...definitionsOf(argument, style),
    ...premisesOf(argument, style),
    ...declarations.slice(0, MAX_SHOWN_FORMULAS).map((one) => {
      const names = nominalsOf(one).map((name) => style.math(style.name(name)));
      const isLong = names.length > MAX_SHOWN_FORMULAS;
      const list = isLong ? `${names[0]} and ${names.length - 1} more nominals` : inProse(names);
      return `${list} name different worlds.`;
    }),
  ];
}

function needed({ argument: { formulas, conclusion, tagOf }, conflict }: Refuted, style: Style): string[] {
  if (!conflict) return [];
  const label = (k: number): string => style.words(tagOf?.("formulas", k).label ?? String(k + 1));
  const { places, isMinimal } = conflict;
  const noun = conclusion ? "premise" : "formula";
  if (places.length === 0)
    return [conclusion ? "No premise is needed." : "No formula is needed: no frame meets the conditions."];
  if (places.length === formulas.length && isMinimal) return [`No ${noun} can be left out.`];
  if (places.length === formulas.length)
    return [`It was not found out in time whether a ${noun} can be left out.`];
  const doubt = isMinimal ? "A minimal set" : "A set, not proved minimal,";
  const does = conclusion ? "entails the conclusion" : "conflicts";
  const shown =
    places.length > MAX_SHOWN_FORMULAS ? [] : places.filter((k) => sizeOf(formulas[k]) <= MAX_SHOWN_SIZE);
  const numbers = inProse(places.map(label));
  return [
    `${doubt} that already ${does} is ${noun}${places.length > 1 ? "s" : ""} ${numbers}, of ${formulas.length}${shown.length > 0 ? ":" : "."}`,
    ...shown.map((k) => `(${label(k)}) ${style.math(style.formula(formulas[k]))}`),
  ];
}

function ofProof(found: Refuted, style: Style): Account {
  const {
    proof,
    derived = [],
    rewritten = [],
    definitions = [],
    omission,
    argument,
    restored = (f: Written): Written => f,
  } = found;
  const paragraphs = needed(found, style);
  if (derived.length > 0)
    paragraphs.push(
      `By the axioms, ${conditionsInProse(derived, style).join("; ")}. That is proved and checked apart.`,
    );
  if (!proof) return { paragraphs: [...paragraphs, omission ?? ""] };
  const shown = (f: Written): string => style.math(style.formula(f));
  for (const [before, after] of rewritten.map((pair) => pair.map(shown)))
    if (before !== after) paragraphs.push(`The proof writes ${before} as ${after}.`);
  if (definitions.length > 0)
    paragraphs.push(`Its new propositions are defined by ${inProse(definitions.map(shown))}.`);
  const count = found.conflict?.places.length ?? argument.formulas.length;
  const premises = count > 1 ? "these premises are" : "this premise is";
  const supposed = !argument.conclusion
    ? `${count > 1 ? "they are all" : count === 1 ? "it is" : "anything is"} true`
    : count > 0
      ? `${premises} true and the conclusion false`
      : `${argument.formulas.length > 0 ? "the conclusion" : "it"} is false`;
  return {
    paragraphs: [...paragraphs, `Suppose that ${supposed} at some world. Then every branch closes:`],
    proof: treeOf(proof, style, restored),
  };
}

function ofModel(found: OfModel, style: Style): Account {
  const { status, sketch, smallest, extensions, reasons, omission } = found;
  const notes = omission === undefined ? [] : [omission];
  if (!sketch) return { paragraphs: notes };
  const { length } = sketch.worlds;
  const size = `${length} world${length === 1 ? "" : "s"}${smallest && length > 1 ? ", and none has fewer" : ""}`;
  const world = (w: number): string => style.math(style.name(sketch.nameOf(w)));
  const rows = new Map([...(extensions ?? [])].map(([f, worlds]) => [style.math(style.formula(f)), worlds]));
  const what = `This ${status === "invalid" ? "countermodel" : "model"} has ${size}.`;
  const where = (worlds: readonly number[]): string => worlds.map(world).join(", ") || "no world";
  return {
    paragraphs: [[what, ...notes].join(" ")],
    subformulas:
      extensions && [...rows].map(([formula, worlds]) => ({ formula, worlds, where: where(worlds) })),
    reasons: reasons?.flatMap((reason) => sentencesOf(reason, world, style)),
  };
}

export function accountOf(problem: Problem, found: Findings, style: Style): Account {
  const { status, argument } = found;
  const account =
    found.status === "unsat" || found.status === "valid"
      ? ofProof(found, style)
      : ofModel(found as OfModel, style);
  const opening = [headline(argument, status, style), ...setting(problem, argument, style)];
  return { ...account, paragraphs: [...opening, ...account.paragraphs] };
}
