// Letter operators, such as K_a, G and O. Each is the box or the diamond of a relation, or of its converse.
import { DEFAULT_RELATION, type Extended, type Modal, type Written } from "../../logic/formula.js";
import { latexSymbol } from "../../support/latex.js";
import type { Extension, Printer } from "../extension.js";

export type Modality = Omit<Modal, "args">;

export interface Letter extends Extended {
  readonly extension: "letter";
  /** As in `K_a`. */
  readonly label: string;
  readonly meaning: Modality;
}

/** Duals and converses are of one family, and share its relations. A family is named after its box. */
type Row = readonly [family: string, kind: Modal["kind"], inverse?: 1];

/** The family of □ and ◇, whose relations keep the names that the text gives them. */
export const BOXES = "□";

// prettier-ignore
const ROWS: Readonly<Record<string, Row>> = {
  [BOXES]: [BOXES, "box"],
  L: [BOXES, "box"],   M: [BOXES, "diamond"],
  K: ["K", "box"],     "K\u0302": ["K", "diamond"],
  B: ["B", "box"],     "B\u0302": ["B", "diamond"],
  G: ["G", "box"],     F: ["G", "diamond"],
  H: ["G", "box", 1],  P: ["G", "diamond", 1],
  O: ["O", "box"],
};
/** What P is in a text without G, F or H. */
const PERMITTED: Row = ["O", "diamond"];

/** The relation of an index, as in `[a]`, `[2]` and `[]`. */
export const relationFor = (index: string): string =>
  /^\d+$/.test(index) ? `r${index.replace(/^0+(?=\d)/, "")}` : index || DEFAULT_RELATION;

export const isLetter = (f: Written): f is Letter => f.kind === "extension" && f.extension === letter.name;

export function partsOfLetter(label: string): { letter: string; index: string } {
  const [head, index = ""] = label.split(/_(.+)/s);
  return { letter: head, index };
}

export const indexed = (letter: string, index: string): string => (index ? `${letter}_${index}` : letter);

/**
 * The modality of each letter that a text uses, with `BOXES` for its other modalities. A letter has the relation of its
 * index, as a box does, unless two families would then share one, or the text itself names a relation such as `K_a`.
 * Then the family's letter is part of the name. `conditioned` are the relations that have frame conditions.
 */
export function meaningsOf(
  letters: readonly { readonly letter: string; readonly index: string }[],
  conditioned: readonly string[],
): Modality[] {
  const hasTenses = letters.some(({ letter }) => "GFH".includes(letter));
  const uses = letters.map(({ letter, index }) => {
    const [family, kind, inverse = 0] = letter === "P" && !hasTenses ? PERMITTED : ROWS[letter];
    const short = relationFor(index);
    return { kind, inverse, family, short, long: family === BOXES ? short : indexed(family, index) };
  });
  const named = new Set([...conditioned, ...uses.flatMap((use) => (use.family === BOXES ? use.short : []))]);
  const count = (side: "short" | "long"): number => new Set(uses.map((use) => use[side])).size;
  const isLong =
    count("short") < count("long") || uses.some((use) => use.family !== BOXES && named.has(use.long));
  return uses.map(({ kind, inverse, short, long }) => ({ kind, rel: isLong ? long : short, inverse }));
}

export function spellLetter(label: string, script: Printer["script"]): string {
  if (script !== "latex") return `${label} `;
  const { letter: head, index } = partsOfLetter(label);
  const sign = head.length > 1 ? `\\hat{${head[0]}}` : head;
  return `${sign}${index === "" ? "" : `_{${latexSymbol(index)}}`}\\,`;
}

/** The modality of a step of a program, or of an agent in a group. */
export const modalityOf = (f: Written): Modality => (isLetter(f) ? f.meaning : (f as Modal));

/** As in `C_{a,b}`. */
export function spellGroup(sign: string, agents: readonly Written[], printer: Printer): string {
  const indices = agents.map((f) => (isLetter(f) ? partsOfLetter(f.label).index : modalityOf(f).rel));
  const list = indices.map((index) => printer.name(index)).join();
  if (printer.script === "latex") return `\\mathit{${sign}}${indices[0] && `_{${list}}`}\\,`;
  return `${indexed(sign, /^[a-z]?\d*$/.test(list) ? list : `{${list}}`)} `;
}

const unfold = ({ meaning: { kind, rel, inverse }, args }: Letter): Written => ({ kind, rel, inverse, args });

/** Whether a capital letter is an operator depends on what follows it, so syntax/hyl/tokens.ts reads these. */
export const letter: Extension<Letter> = {
  name: "letter",
  layout: ({ label, args }, printer) => [spellLetter(label, printer.script), ...printer.operand(args[0])],
  truth: (node, model, worlds) => model.where(unfold(node), true, worlds),
  lower: (node, lowering) => lowering.of(unfold(node)),
  unfold,
};
