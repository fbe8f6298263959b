// Our own syntax: declarations and formulas, separated by semicolons.
import { setting } from "../../support/settings.js";
import { and, DEFAULT_RELATION, type Formula } from "../../logic/formula.js";
import { COMPARISONS, PROPERTIES, relationsOf, type FrameCondition } from "../../logic/frame.js";
import { lazyPattern, Lexicon } from "../../support/scanner.js";
import { readDirectives, readQuestion } from "./directives.js";
import { Names, type Kind } from "../names.js";
import { parseFormula, type Grammar, type Opening } from "../parser.js";
import type { Dialect, Source } from "../reading.js";
import { BLANK, common, connectives, GLOBALS, LETTER, mistake, mixesArrows, word } from "../tokens.js";

const NAME = String.raw`(?!${word("A|E|D|B|v|down|true|false")})\p{L}${LETTER}*`;
/** Between angle or square brackets nothing is reserved. `-r/2` is the second inverse of `r`. */
const RELATION = String.raw`\p{L}${LETTER}*`;
const MODALITY = String.raw`\s*(?:(-)\s*)?(?:(${RELATION})\s*(?:/\s*([1-9]\d*)\s*)?)?`;

const WHOLE_NAME = lazyPattern(`^${NAME}$`, "u");
const WHOLE_RELATION = lazyPattern(`^${RELATION}$`, "u");
export const isName = (name: string): boolean => WHOLE_NAME().test(name);
export const isRelationName = (name: string): boolean => WHOLE_RELATION().test(name);

function polyadic(kind: "diamond" | "box", minus = "", rel = "", inverse = ""): Opening {
  if (inverse && !minus) return mistake(`an inverse is written with a minus: -${rel}/${inverse}`);
  return { type: "modality", kind, rel: rel || DEFAULT_RELATION, inverse: minus ? Number(inverse || 1) : 0 };
}

const grammar: Grammar = {
  openings: new Lexicon<Opening>([
    [String.raw`(${NAME})(\s*:)?`, (name, colon) => ({ type: colon ? "at" : "name", name })],
    ...common({ not: "[~!]|-(?!-?>)", true: "true", false: "false", bare: DEFAULT_RELATION }),
    [`[<⟨〈]${MODALITY}[>⟩〉]`, (...parts) => polyadic("diamond", ...parts)],
    [String.raw`\[${MODALITY}\]`, (...parts) => polyadic("box", ...parts)],
    [String.raw`@\s*(${NAME})`, (name) => ({ type: "at", name })],
    [String.raw`(?:down\s|↓)\s*(${NAME})\s*\.`, (name) => ({ type: "down", name })],
    GLOBALS,
    [/@/, () => mistake("expected a nominal after '@'")],
    [/down|↓/, () => mistake("expected a variable and a dot, as in 'down x. <>x'")],
  ]),
  infixes: connectives({ and: "[&^]", or: `[|]|${word("v")}`, implies: "--?>", iff: "<--?>" }),
  ambiguity(first, second, source, offset) {
    if (mixesArrows(first, second)) source.mark("arrows", offset);
    return undefined;
  },
  isPolyadic: true,
};

/** The kind of an undeclared name that never follows @ or `down`. */
export function kindBySpelling(name: string): Kind {
  return /^(?:[nNxX]\d+|[ijk]\d*)$/.test(name) ? "nominal" : "proposition";
}

/** Names such as `Ap`, `Dp1` and `p1vp2`, which other tools read as formulas. */
export const looksLikeFormula = (name: string): boolean =>
  /^[AEDB]+(?:[a-z]\d*|[PNX]\d+|true|false)$|^[AEDB]*[a-zPNX]\d+(?:v[AEDB]*[a-zPNX]\d+)+$|^[p-s]v[p-s]$/.test(
    name,
  );

/** A keyword begins a declaration only if a name follows, which no formula allows. */
const DECLARATION = lazyPattern(String.raw`(nominal|proposition|relation)s?\s+(?=(?!${word("v")})\p{L})`);
const [A_NAME, A_RELATION] = [lazyPattern(NAME), lazyPattern(RELATION)];

function readCondition(source: Source): (rel: string) => FrameCondition {
  const { offset } = source;
  const [found] = source.expect(A_RELATION, "a frame condition");
  const property = PROPERTIES.find((kind) => kind === found);
  if (property) return (rel) => ({ kind: property, rel });
  const known = [...PROPERTIES, ...COMPARISONS].join(", ");
  const kind =
    COMPARISONS.find((comparison) => comparison === found) ??
    source.fail(`unknown frame condition '${found}'; choose from ${known}`, offset);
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

export const isHylFile = (file: string): boolean => /\.hyl(?:\.gz)?$/i.test(file);

/** A text that matches cannot be a formula of that other dialect. */
const FOREIGN = {
  spartacus: /[^\w\s~!&|()@:<>[\]-]|<>|\[\]|<-[^>]|-->|\b(?:v|B|down)\b/,
  cegarbox: /[^\w\s~&|()<>[\]]|[<[]\w|\b[AEDBv]\b|\bdown\b|\S[^\S\n]*\n\s*\S/,
};

/**
 * Warns if the text is also a formula of Spartacus or CEGARBox, with another meaning there. `byName` is the first
 * name that is a nominal only by its spelling; those tools would take it for a proposition.
 */
function warnIfForeign(source: Source, byName: { name: string; offset: number } | undefined): void {
  const { file, text } = source;
  if (isHylFile(file)) return;
  const warn = (reading: string, offset: number, among: (keyof typeof FOREIGN)[]): void => {
    const other = among.find((name) => !FOREIGN[name].test(text));
    if (other)
      source.warn(`read as .hyl, where ${reading}; ${setting("dialect", other)} reads it otherwise`, offset);
  };
  const arrows = source.marks.get("arrows");
  if (arrows !== undefined) warn("'->' binds tighter than '<->'", arrows, ["spartacus"]);
  // What is typed into a pipe or passed as a string is meant as .hyl, unless it has a free `x1`.
  const isUnnamed = file.startsWith("<");
  if (byName && (!isUnnamed || /^x/i.test(byName.name)))
    warn(`'${byName.name}' is a nominal`, byName.offset, ["spartacus", "cegarbox"]);
  const constant = isUnnamed ? null : /\b(?:true|false)\b/.exec(text);
  if (constant) warn(`'${constant[0]}' is a constant`, constant.index, ["spartacus", "cegarbox"]);
}

export const hyl: Dialect = {
  name: "hyl",
  blank: BLANK,
  read(source, { isGuess }) {
    const expected = readDirectives(source);
    let byName: { name: string; offset: number } | undefined;
    const names = new Names(source, (name, offset) => {
      if (looksLikeFormula(name))
        source.warn(`'${name}' is read as one proposition; add spaces if it is a formula`, offset);
      const kind = kindBySpelling(name);
      if (kind === "nominal") byName ??= { name, offset };
      return kind;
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
    const problem = names.problem(and(formulas), frame.flat(), readQuestion(source));
    if (isGuess) warnIfForeign(source, byName);
    return [{ problem, expected }];
  },
};
