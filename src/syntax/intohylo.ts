import { and, bottom, top, type Formula } from "../logic/formula.js";
import { Lexicon } from "../support/scanner.js";
import { readDirectives } from "./directives.js";
import { Names } from "./names.js";
import { parseFormula, type Grammar, type Infix, type Opening } from "./parser.js";
import type { Dialect } from "./reading.js";

/** The index is a number, and the case of the letter does not matter: `P01` is `p1`. */
const canonical = (name: string): string => name.toLowerCase().replace(/(?<=^.)0+(?=\d)/, "");

/** A converse is marked by a minus before the relation or, in older files, by `i` or a minus after it. */
const MODALITY = String.raw`\s*(?:(-)\s*)?(?:([rR]\d+)\s*)?(?:([i-])\s*)?`;

function modality(kind: "diamond" | "box", before = "", rel = "", after = ""): Opening {
  if (before && after) return { type: "mistake", reason: "this modality is marked as a converse twice" };
  return { type: "modality", kind, rel: canonical(rel || "r1"), inverse: before || after ? 1 : 0 };
}

const tight = (form: string, others: string): string =>
  `'${form} F & G' is read as '(${form} F) & G', and likewise for the other connectives; ${others}`;
const LOOSE_AT = tight("@n1", "early HTab and HyLoRes let @ reach to the end of the formula");
const LOOSE_COLON = tight("n1:", "early HyLoRes lets ':' reach to the end of the formula");
const LOOSE_DOWN = tight("down x1 .", "write 'down (x1 F & G)' for the wide reading");

const grammar: Grammar = {
  openings: new Lexicon<Opening>([
    [/\(/, () => ({ type: "open", close: ")" })],
    [/[~!¬]|-(?!-?>)/, () => ({ type: "unary", kind: "not" })],
    [
      /@\s*[pP]\d+|[pP]\d+\s*:/,
      () => ({ type: "mistake", reason: "a proposition is used as a nominal here" }),
    ],
    [/([pP]\d+)/, (name) => ({ type: "name", name: canonical(name), kind: "proposition" })],
    [/([nNxX]\d+)\s*:/, (name) => ({ type: "at", name: canonical(name), loose: LOOSE_COLON })],
    [/([nNxX]\d+)/, (name) => ({ type: "name", name: canonical(name), kind: "nominal" })],
    [new RegExp(`<${MODALITY}>`), (...parts) => modality("diamond", ...parts)],
    [new RegExp(String.raw`\[${MODALITY}\]`), (...parts) => modality("box", ...parts)],
    [/dia|[◇◊⋄♢]/, () => modality("diamond")],
    [/box|[□◻☐]/, () => modality("box")],
    [/@\s*([nNxX]\d+)/, (name) => ({ type: "at", name: canonical(name), loose: LOOSE_AT })],
    [
      /down\s*\(\s*([nNxX]\d+)/,
      (name) => ({ type: "open", close: ")", under: { type: "down", name: canonical(name) } }),
    ],
    [/(?:down|↓)\s*([nNxX]\d+)\s*\./, (name) => ({ type: "down", name: canonical(name), loose: LOOSE_DOWN })],
    [/true|⊤/, () => ({ type: "constant", formula: top })],
    [/false|⊥/, () => ({ type: "constant", formula: bottom })],
    [/(?!END)([AEDB])/, (kind) => ({ type: "unary", kind: kind as "A" | "E" | "D" | "B" })],
    [
      /@|down/,
      () => ({ type: "mistake", reason: "expected a nominal or variable, such as n1 or x1, after this" }),
    ],
  ]),
  infixes: new Lexicon<Infix>([
    [/[&^∧]/, () => ({ kind: "and", level: 4 })],
    [/[|v∨]/, () => ({ kind: "or", level: 3 })],
    [/<--?>|↔/, () => ({ kind: "iff", level: 2 })],
    [/--?>|→/, () => ({ kind: "implies", level: 1 })],
  ]),
  ambiguity: (first, second) =>
    first.level + second.level === 3
      ? "'<-->' is read as binding tighter than '->', as in HTab and HyLoRes; Spartacus reads it the other way"
      : undefined,
};

const END = /end\b/iy;

/** The `begin … end` files of HTab, HyLoRes, hGen and InToHyLo. */
export const intohylo: Dialect = {
  name: "intohylo",
  blank: /\s+|%.*|\{[^}]*\}/y,
  // In a .hyl file, `begin` is a name like any other, and so a connective would follow it.
  recognises: (source) =>
    source.accept(/begin(?![\p{L}\p{N}_])/iuy) !== undefined && !source.sees(/[&^∧|∨→↔;:]|--?>|v\s|<-->/uy),
  read(source) {
    const expected = readDirectives(source);
    const names = new Names(source, () => "proposition");
    const formulas: Formula[] = [];
    source.expect(/begin/iy, "'begin'");
    do formulas.push(parseFormula(source, grammar, names));
    while (source.accept(";") && !source.sees(END));
    source.expect(END, "a connective, ';' or 'end'");
    if (!source.atEnd) source.unexpected("nothing after 'end'");
    return [{ problem: names.problem(and(formulas)), expected }];
  },
};
