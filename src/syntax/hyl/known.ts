// Notation that people know and we do not read. A syntax error on one of these says what it is and what to do.
import { setting } from "../../support/settings.js";

/** The signs of the LaTeX commands for such notation. */
export const UNSUPPORTED_COMMANDS = {
  ...{ sqsubseteq: "⊑", sqcap: "⊓", sqcup: "⊔" },
  ...{ nvdash: "⊬", nvDash: "⊭", nmodels: "⊭", nVdash: "⊮", not: "⊭", dashv: "⊣" },
  ...{
    blacksquare: "■",
    blacklozenge: "◆",
    bigcirc: "○",
    circ: "○",
    strictif: "⥽",
    prec: "⥽",
    boxright: "⥲",
  },
  ...{ oplus: "⊕", veebar: "⊕", leftarrow: "←", Leftarrow: "←", gets: "←", impliedby: "←" },
  ...{ bigwedge: "⋀", bigvee: "⋁", ldots: "…", dots: "…", cdots: "…" },
};

/** The start of an operand, near enough for a hint. */
const THEN = String.raw`\s*[\p{L}(\[<~!¬□◇@⊤⊥⟨]`;
const ALONE = String.raw`(?<![\p{L}\p{N}_])`;
const [OPEN, INSIDE, CLOSE] = ["[[<⟨]", String.raw`[^[\]⟨⟩]*?`, String.raw`(?:[\]⟩]|(?<![-=])>)`];

/** A pattern, and what to say of it. The first that matches at the place of the error is taken. */
const known = (): [string, string][] => [
  [
    String.raw`${OPEN}\s*\*\s*${CLOSE}`,
    "a closure names its relations, as in [(a|b)*]p, and that of □ is written □*p; A and E speak of all worlds",
  ],
  [
    String.raw`${OPEN}\s*![^?[\]]*\?|<[^<?]*->[^<?]*\?`,
    "put this test in brackets, as in [(!p)?]q or <(p -> q)?>r",
  ],
  [String.raw`${OPEN}${INSIDE}!\s*${CLOSE}`, "a public announcement has its ! first, as in [!p]q"],
  [
    String.raw`${OPEN}[\w\s();*]+\+\s*[\w(]`,
    "in a program, + is the transitive closure; a choice is written | or ∪",
  ],
  [String.raw`\[[^[\]]*[*+?]\s*\](?!${THEN})`, "the box of a program needs an operand"],
  [
    String.raw`<[^<>?]*[∧∨&¬~][^<>?]*>${THEN}`,
    "a test is written as in <(p & q)?>r, and a public announcement as in <!(p & q)>r",
  ],
  [
    String.raw`${OPEN}${INSIDE}∩`,
    "a program has no intersection; for agents, D_{a,b} is distributed knowledge",
  ],
  [
    String.raw`\[\s*\w+\s*\]\s*(?:[∧∨→↔&|)]|<?[-=]>)`,
    "square brackets around one name are a box, which needs an operand; write ( ) or leave them out",
  ],
  [
    String.raw`(?<!(?:[□◇¬~!>\]]|${ALONE}[KLMGFHPO])\s*)\[[^[\]]*[∧∨→↔&|¬~>][^[\]]*\]${THEN}`,
    "a box has the name of a relation between its brackets; a public announcement is written as in [!(p & q)]r",
  ],
  [
    String.raw`[⊑⊓⊔]|[∀∃]\s*(?![u-z]\b)\w+\s*\.`,
    "that is description logic; write A (c -> d) for c ⊑ d, & for ⊓, | for ⊔, [r]c for ∀r.c and <r>c for ∃r.c",
  ],
  [String.raw`${ALONE}include\s+\S+`, 'an included file is named in quotes, as in include "base.hyl"'],
  [":=", "a definition is a statement of its own, as in 'define c := p;'"],
  [String.raw`(?<=[\w)]\s*)>${THEN}`, "for 'implies' write ->"],
  [String.raw`[μν]\s*\p{L}\s*\.`, "that is a fixed point, which is not first-order and is not supported"],
  [String.raw`${ALONE}C${THEN}`, "common knowledge names its group, as in C_{a,b} p"],
  [
    String.raw`○|◯|${ALONE}(?:X|[AE][XFG])${THEN}|${ALONE}(?:[USWR]|until|since)${THEN}`,
    "next, until, since and the path operators of LTL and CTL are not supported; G, F, H and P are",
  ],
  [String.raw`⊭\s*=`, "write \\neq between two nominals"],
  [
    String.raw`(?:[⊨⊢⊧⊩]|\|[=-])\s*(?:S[45]|K[DTB45]+|T)${THEN}`,
    "a logic is written as the index of the turnstile, as in ⊢_S4",
  ],
  [String.raw`\([^()]*(?:[⊨⊢⊧⊩]|\|[=-])`, "a turnstile cannot stand inside a formula; write ->"],
  [
    "[⊭⊬⊮]|[|]/[=-]",
    "ask with ⊨ instead: the answer 'invalid' then says that the conclusion does not follow",
  ],
  ["⊣|-[|]", "for entailment in both directions, ask whether the equivalence is valid"],
  ["[■◆♦⧫]", "filled shapes mostly stand for the converse; write [-r1] and <-r1>, or □⁻ and ◇⁻"],
  [
    String.raw`⥲|(?:□|\[\])\s*(?:→|->)`,
    "a box needs an operand; the counterfactual conditional is not supported",
  ],
  ["[⥽≺]|~>", "write strict implication as [](p -> q)"],
  [`[⊕⊻↮]|${ALONE}(?:xor|XOR)`, "write exclusive or as ~(p <-> q)"],
  ["[←⇐⟵⟸]|<[-=](?![-=]?>)\\s", "turn the implication round, and write it with ->"],
  ["==(?!>)", "write <-> for an equivalence, and = between two nominals"],
  [
    String.raw`=\s*\p{L}`,
    `= stands between two nominals; for Spartacus's =i, give ${setting("dialect", "spartacus")}`,
  ],
  [String.raw`[⋀⋁…]|\.\.\.`, "write out every member"],
  [String.raw`[□◇]\s*(?:\^|[²³ⁿ])`, "write a power of a modality out, as in □□p"],
  [String.raw`${ALONE}(?:[Ii]f|then)\s+\S`, "write 'if p then q' as p -> q"],
  [String.raw`[□◇]\d`, "an index is written as in □_1 p"],
  [
    String.raw`${ALONE}(?:Box|BOX|Dia|DIA|Diamond|Not|And|Or)${THEN}`,
    "write box, dia, not, and and or in small letters",
  ],
  [String.raw`${ALONE}[01](?![\p{L}\p{N}])`, "the constants are true and false"],
  [String.raw`${ALONE}[KB]\p{Ll}${THEN}`, "an agent is written as an index, as in K_a p"],
  [
    String.raw`\p{L}\s*\(\s*\p{Ll}\w*\s*[,)]|${ALONE}[KB]\s*\([^()]*,`,
    "a connective may be missing; a predicate takes only terms, and an agent is an index, as in K_a p",
  ],
];

/** How far from the error a pattern may begin or end. */
const REACH = 80;

/** What the notation at `offset` is, if it is known. */
export function knownAt(text: string, offset: number): string | undefined {
  const start = Math.max(0, offset - REACH);
  const around = text.slice(start, offset + REACH);
  const covers = ({ index, 0: found }: RegExpExecArray): boolean =>
    index <= offset - start && offset - start < index + found.length;
  return known().find(([pattern]) => [...around.matchAll(new RegExp(pattern, "gu"))].some(covers))?.[1];
}
