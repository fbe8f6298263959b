import { and, bottom, DEFAULT_RELATION, top, type Formula } from "../logic/formula.js";
import { COMPARISONS, PROPERTIES, relationsOf, type FrameCondition } from "../logic/frame.js";
import { Lexicon } from "../support/scanner.js";
import { readDirectives } from "./directives.js";
import { Names, type Kind } from "./names.js";
import { parseFormula, type Grammar, type Infix, type Opening } from "./parser.js";
import type { Dialect, Source } from "./reading.js";

const LETTER = String.raw`[\p{L}\p{M}\p{N}_]`;
const RESERVED = `(?:A|E|D|B|v|down|true|false)(?!${LETTER})`;
const NAME = String.raw`(?!${RESERVED})\p{L}${LETTER}*`;
/** Between angle or square brackets nothing is reserved. `-r/2` is the second inverse of `r`. */
const RELATION = String.raw`\p{L}${LETTER}*`;
const MODALITY = String.raw`\s*(?:(-)\s*)?(?:(${RELATION})\s*(?:/\s*([1-9]\d*)\s*)?)?`;

const pattern = (source: string): RegExp => new RegExp(source, "uy");
const WHOLE_NAME = new RegExp(`^${NAME}$`, "u");
const WHOLE_RELATION = new RegExp(`^${RELATION}$`, "u");
export const isName = (name: string): boolean => WHOLE_NAME.test(name);
export const isRelationName = (name: string): boolean => WHOLE_RELATION.test(name);

function modality(kind: "diamond" | "box", minus = "", rel = "", inverse = ""): Opening {
  if (inverse && !minus)
    return { type: "mistake", reason: `an inverse is written with a minus: -${rel}/${inverse}` };
  return { type: "modality", kind, rel: rel || DEFAULT_RELATION, inverse: minus ? Number(inverse || 1) : 0 };
}

const grammar: Grammar = {
  openings: new Lexicon<Opening>([
    [/\(/, () => ({ type: "open", close: ")" })],
    [/[~!¬]|-(?!-?>)/, () => ({ type: "unary", kind: "not" })],
    [pattern(String.raw`(${NAME})(\s*:)?`), (name, colon) => ({ type: colon ? "at" : "name", name })],
    [pattern(`<${MODALITY}>`), (...parts) => modality("diamond", ...parts)],
    [pattern(String.raw`\[${MODALITY}\]`), (...parts) => modality("box", ...parts)],
    [/[◇◊⋄♢]/, () => modality("diamond")],
    [/[□◻☐]/, () => modality("box")],
    [pattern(String.raw`@\s*(${NAME})`), (name) => ({ type: "at", name })],
    [pattern(String.raw`(?:down\s|↓)\s*(${NAME})\s*\.`), (name) => ({ type: "down", name })],
    [/true|⊤/, () => ({ type: "constant", formula: top })],
    [/false|⊥/, () => ({ type: "constant", formula: bottom })],
    [/([AEDB])/, (kind) => ({ type: "unary", kind: kind as "A" | "E" | "D" | "B" })],
    [/@/, () => ({ type: "mistake", reason: "expected a nominal after '@'" })],
    [/down|↓/, () => ({ type: "mistake", reason: "expected a variable and a dot, as in 'down x. <>x'" })],
  ]),
  infixes: new Lexicon<Infix>([
    [/[&^∧]/, () => ({ kind: "and", level: 4 })],
    [pattern(`[|∨]|v(?!${LETTER})`), () => ({ kind: "or", level: 3 })],
    [/--?>|→/, () => ({ kind: "implies", level: 2 })],
    [/<--?>|↔/, () => ({ kind: "iff", level: 1 })],
  ]),
};

/** The kind of an undeclared name that never follows @ or `down`. */
export function kindBySpelling(name: string): Kind {
  return /^(?:[nNxX]\d+|[ijk]\d*)$/.test(name) ? "nominal" : "proposition";
}

/** Names such as `Ap`, `Dp1` and `p1vp2`, which other tools read as formulas. */
export function looksLikeFormula(name: string): boolean {
  return /^[AEDB]+(?:[a-z]\d*|[PNX]\d+|true|false)$|^[AEDB]*[a-zPNX]\d+(?:v[AEDB]*[a-zPNX]\d+)+$|^[p-s]v[p-s]$/.test(
    name,
  );
}

/** A keyword begins a declaration only if a name follows, which no formula allows. */
const DECLARATION = pattern(String.raw`(nominal|proposition|relation)s?\s+(?=(?!v(?!${LETTER}))\p{L})`);
const [A_NAME, A_RELATION] = [pattern(NAME), pattern(RELATION)];

function readCondition(source: Source): (rel: string) => FrameCondition {
  const { offset } = source;
  const [word] = source.expect(A_RELATION, "a frame condition");
  const property = PROPERTIES.find((kind) => kind === word);
  if (property) return (rel) => ({ kind: property, rel });
  const kind =
    COMPARISONS.find((comparison) => comparison === word) ??
    source.fail(
      `unknown frame condition '${word}'; choose from ${[...PROPERTIES, ...COMPARISONS].join(", ")}`,
      offset,
    );
  const relation = (): string => source.expect(A_RELATION, "a relation")[0];
  const union = kind !== "inverseof" && source.accept("{");
  const of = union ? source.list(relation) : [relation()];
  if (union) source.expect("}");
  return (rel) => ({ kind, rel, of });
}

function readDeclaration(source: Source, names: Names, kind: Kind): FrameCondition[] {
  const { offset } = source;
  const declared = source.list(() => {
    const at = source.offset;
    const [name] = source.expect(kind === "relation" ? A_RELATION : A_NAME, "a name that is not reserved");
    names.declare(name, kind, at);
    return name;
  });
  if (kind !== "relation" || !source.accept(":")) return [];
  const conditions = source.list(() => readCondition(source)).flatMap((about) => declared.map(about));
  for (const rel of conditions.flatMap(relationsOf)) names.relation(rel, 1, offset);
  return conditions;
}

export const hyl: Dialect = {
  name: "hyl",
  blank: /\s+|%.*/y,
  recognises: () => true,
  read(source) {
    const expected = readDirectives(source);
    const names = new Names(source, (name, offset) => {
      if (looksLikeFormula(name))
        source.warn(`'${name}' is read as one proposition; add spaces if it is a formula`, offset);
      return kindBySpelling(name);
    });
    const formulas: Formula[] = [];
    const frame: FrameCondition[][] = [];
    while (!source.atEnd) {
      const declaration = source.accept(DECLARATION);
      if (declaration) frame.push(readDeclaration(source, names, declaration[1] as Kind));
      else formulas.push(parseFormula(source, grammar, names));
      source.expect(/;|$/y, declaration ? "',' or ';'" : "a connective or ';'");
    }
    if (formulas.length === 0) source.fail("there is no formula");
    return [{ problem: names.problem(and(formulas), frame.flat()), expected }];
  },
};
