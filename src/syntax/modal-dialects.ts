// The small dialects: Spartacus, CEGARBox and the LWB benchmark.
import { DEFAULT_RELATION, occurrences, rewrite, type Formula } from "../logic/formula.js";
import type { Property } from "../logic/frame.js";
import { createProblem, withLogic } from "../logic/problem.js";
import { FreshNames, obtain } from "../support/collections.js";
import { lazyPattern, Lexicon } from "../support/scanner.js";
import { readDirectives } from "./directives.js";
import { isHylFile, kindBySpelling, looksLikeFormula } from "./hyl.js";
import { Names } from "./names.js";
import { parseFormula, type Grammar, type Opening } from "./parser.js";
import type { Dialect, Source } from "./reading.js";
import {
  BLANK,
  bracketed,
  common,
  connectives,
  GLOBALS,
  LETTER,
  mixesArrows,
  modality,
  word,
} from "./tokens.js";

/** Names that are all propositions here, with a warning for those that mean something else elsewhere. */
function plainNames(source: Source, dialect: string, isGuess: boolean): Names {
  return new Names(source, (name, offset) => {
    const isConstant = /^(?:true|false|0|1)$/.test(name);
    if (isConstant || looksLikeFormula(name) || (isGuess && kindBySpelling(name) === "nominal"))
      source.warn(`'${name}' is read as an ordinary proposition, as in ${dialect}`, offset);
    return "proposition";
  });
}

const FREE_NAME = `${LETTER}+`;
const A_FREE_NAME = lazyPattern(FREE_NAME);

/** A nominal keeps its `=` while the text is read, since a proposition may have the same name. */
const spartacusGrammar: Grammar = {
  openings: new Lexicon<Opening>([
    [/\(\s*~\s*D\s*\)/, () => ({ type: "unary", kind: "B" })],
    [String.raw`@\s*(${FREE_NAME})|(${FREE_NAME})\s*:`, (a, b) => ({ type: "at", name: `=${a || b}` })],
    [String.raw`=\s*(${FREE_NAME})`, (name) => ({ type: "name", name: `=${name}`, kind: "nominal" })],
    [`(?!${word("[AED01]")})(${FREE_NAME})`, (name) => ({ type: "name", name, mark: name })],
    ...common({ not: "~", true: "1", false: "0" }),
    ...bracketed(String.raw`(${FREE_NAME})\s*`, modality),
    GLOBALS,
    [/<>|\[\]/, () => ({ type: "mistake", reason: "in Spartacus a modality names its relation, as in <r>" })],
  ]),
  infixes: connectives({ and: "&", or: "[|]", iff: "<->", implies: "->" }),
  ambiguity: (first, second) =>
    mixesArrows(first, second)
      ? "'<->' is read as binding tighter than '->', as in Spartacus's own format; most tools read it the other way"
      : undefined,
};

function withPlainNominals(formula: Formula, source: Source): Formula {
  const fresh = new FreshNames(source.marks.keys());
  const plain = new Map<string, string>();
  function choose(name: string): string {
    const [chosen, offset] = [fresh.take(name), source.marks.get(name)];
    if (offset !== undefined)
      source.warn(
        `'${name}' is read as a proposition here, apart from the nominal '=${name}', which is shown as '${chosen}'`,
        offset,
      );
    return chosen;
  }
  return rewrite(formula, (f) =>
    f.kind === "nominal" || f.kind === "at"
      ? { ...f, name: obtain(plain, f.name, () => choose(f.name.slice(1))) }
      : f,
  );
}

const PROPERTY = /reflexive|transitive|serial/y;

export const spartacus: Dialect = {
  name: "spartacus",
  blank: BLANK,
  recognises: (source) => Boolean(source.accept("{") && source.accept(/[a-z]+/y) && source.sees(":")),
  signs: /=(?!>)|~\s*D\s*\)|\b[01]\b/,
  read(source, { isGuess }) {
    const expected = readDirectives(source);
    const blocks: { kind: Property; relations?: string[] }[] = [];
    while (source.accept("{")) {
      const kind = source.expect(PROPERTY, "reflexive, transitive or serial")[0] as Property;
      source.expect(":");
      const relation = (): string => source.expect(A_FREE_NAME, "a relation or '*'")[0];
      blocks.push({ kind, relations: source.accept("*") ? undefined : source.list(relation) });
      source.expect("}");
    }
    const names = plainNames(source, "Spartacus", isGuess && !/[={]/.test(source.text));
    const formula = parseFormula(source, spartacusGrammar, names);
    source.accept(";");
    if (!source.atEnd) source.unexpected("a connective or the end of the text");
    names.settleKinds();
    if (isGuess && !/[^\w\s~&|()]|\b[AED]\b/.test(source.text))
      source.warn(
        "1 and 0 are read as true and false, as in Spartacus; with --dialect cegarbox they are propositions",
        source.text.search(/\b[01]\b/),
      );

    const all = new Set<string>();
    for (const f of occurrences(formula)) if ("rel" in f) all.add(f.rel);
    const frame = (["reflexive", "transitive", "serial"] as const).flatMap((kind) => {
      const own = blocks.filter((block) => block.kind === kind);
      const relations = own.some((block) => !block.relations)
        ? all
        : new Set(own.flatMap((block) => block.relations ?? []));
      return [...relations].map((rel) => ({ kind, rel }));
    });
    return [{ problem: createProblem(withPlainNominals(formula, source), { frame }), expected }];
  },
};

/** `box` and `dia` are operators only in the Haskell version, where an operand follows them. */
const HASKELL_MODALITY = String.raw`(box|dia)(?=\s+[\w$]|\s*(?:[(~[]|<(?![=\-]>)))`;

function cegarboxGrammar(constant: (name: string) => string): Grammar {
  const numbered = (kind: "diamond" | "box", converse = "", index = ""): Opening =>
    modality(kind, `r${index.replace(/^0+(?=\d)/, "") || 1}`, converse);
  return {
    openings: new Lexicon<Opening>([
      ...common({ not: "~", true: constant("true"), false: constant("false"), bare: DEFAULT_RELATION }),
      [HASKELL_MODALITY, (name) => numbered(name === "box" ? "box" : "diamond")],
      [`(${FREE_NAME})`, (name) => ({ type: "name", name })],
      ...bracketed(String.raw`(?:(-)?(\d+)\s*)?`, numbered),
    ]),
    infixes: connectives({ and: "&", or: "[|]", implies: "[=\\-]>", iff: "<[=\\-]>" }),
  };
}
const cpp = cegarboxGrammar((name) => word(`[$]${name}`));
const haskell = cegarboxGrammar((name) => word(`[$]?${name}`));

export const cegarbox: Dialect = {
  name: "cegarbox",
  blank: /[^\S\n]+|%.*/y,
  signs: /\$|=>|[<[]\s*-?\d|\b(?![01]\b)\d|\b(?:box|dia)\s*[\w(~[<]/,
  read(source, { isGuess }) {
    const expected = readDirectives(source);
    const skipLines = (): void => {
      while (source.accept("\n"));
    };
    skipLines();
    const line = source.text.slice(source.offset).split(/[\n%]/, 1)[0];
    const isHaskell = new RegExp(String.raw`->|\b${HASKELL_MODALITY}`).test(line);
    const names = plainNames(source, "CEGARBox", isGuess);
    const formula = parseFormula(source, isHaskell ? haskell : cpp, names);
    const [end] = source.expect(/;?[^\S\n]*(?:\n|$)/y, "a connective or the end of the line");
    skipLines();
    if (!source.atEnd) {
      // Text that plainly goes on with the formula is dropped only if the user has named the dialect.
      if (isGuess && (end.includes(";") || source.sees(/[&|]|<?[=-]>/y) || isHylFile(source.file)))
        source.fail(
          "this looks like CEGARBox, which reads only the first line; join the lines, or give --dialect cegarbox to ignore the rest",
        );
      source.warn("CEGARBox reads only the first line, so the rest is ignored");
    }
    return [{ problem: names.problem(formula), expected }];
  },
};

const lwbGrammar: Grammar = {
  openings: new Lexicon<Opening>([
    ...common({ not: "~", true: "true", false: "false", bare: DEFAULT_RELATION }),
    [/(p\d+)/, (name) => ({ type: "name", name })],
    [/box/, () => modality("box", DEFAULT_RELATION)],
    [/dia/, () => modality("diamond", DEFAULT_RELATION)],
  ]),
  infixes: connectives({ and: "&", or: "v", implies: "->", iff: "<->" }),
  ambiguity: (first, second) =>
    mixesArrows(first, second)
      ? "'->' is read as binding tighter than '<->'; tools differ on this"
      : undefined,
};

const LWB_TITLE = /benchmark\s+formulas[^\S\n]*(.*)/iy;
/** As in `s4_branch_p.txt`: the logic, the family, and provable or not. */
const LWB_NAME = /(?:^|[/\\])(k|kt|s4)_[^/\\]*?(?:_([pn]))?(?:\.[^/\\_]*)?$/i;

export const lwb: Dialect = {
  name: "lwb",
  blank: BLANK,
  recognises: (source) =>
    source.sees(LWB_TITLE) || Boolean(source.accept(/begin\b/iy) && source.sees(/\d+\s*:/y)),
  read(source) {
    const { offset } = source;
    const title = source.accept(LWB_TITLE)?.[1].trim().slice(0, 200) ?? "";
    const [inTitle, inName] = [title, source.file].map((name) => LWB_NAME.exec(name.toLowerCase()));
    const named = inTitle ?? inName;
    const logic = named?.[1].toUpperCase() ?? "K";
    if (!named)
      source.warn(
        "neither the title nor the file name gives a logic, so it is K unless --logic says otherwise",
        offset,
      );
    else if (inName && inName[1] !== named[1])
      source.warn(`the logic is ${logic}, as the title says, though the file name says otherwise`, offset);
    const claim = named?.at(2);
    const expected = claim === undefined ? undefined : claim === "p" ? "valid" : "invalid";

    const names = new Names(source);
    const formulas: Formula[] = [];
    source.expect(/begin/iy, "'begin'");
    do {
      const start = source.offset;
      const what = formulas.length > 0 ? "a connective, a numbered line or 'end'" : "'1:'";
      const number = Number(source.expect(/(\d+)\s*:/y, what)[1]);
      if (number !== formulas.length + 1)
        source.warn(
          "queries are counted from 1 in the order of the file, whatever number their lines have",
          start,
        );
      formulas.push(parseFormula(source, lwbGrammar, names));
      source.accept(";");
    } while (!source.accept(/end\b/iy));
    if (!source.atEnd) source.unexpected("nothing after 'end'");
    return formulas.map((formula) => ({
      problem: withLogic(names.problem(formula, [], "validity"), logic),
      expected,
    }));
  },
};
