// The tokens of `.hyl` in all its spellings, in a text that latex.ts has reduced to plain signs.
import { at, bottom, not, top, type Modal } from "../../logic/formula.js";
import { lazyPattern, Lexicon, type TokenRule } from "../../support/scanner.js";
import type { Kind, Names } from "../names.js";
import type { Global, Grammar, Infix, Opening } from "../parser.js";
import type { Source } from "../reading.js";
import { LETTER, mistake, refusal, warned, word } from "../tokens.js";
import { CORE, RESERVED, type Vocabulary } from "./core-tokens.js";
import { BOXES, isGlobalLetter, relationFor, type Letters } from "./letters.js";
import { MEANING_OF, signsFor, spelt, SUBSCRIPTS, wordsFor } from "./spellings.js";

/** A name as it is written: perhaps with LaTeX's `\_`, an index in braces, and primes. */
const NAME = String.raw`\p{L}${LETTER}*(?:\\_${LETTER}*)*(?:(?<=_)\{[^{}]*\})?['′]*`;
const whole = (names: string): string => String.raw`${word(names)}(?!\\_|['′])`;
const BRACED = String.raw`_\{[^{}]*\}`;
/** Without braces an index ends at a capital or a Greek letter, as in `K_aK_b p` and `□_aφ`. */
const INDEX = String.raw`${BRACED}|_(?:\d+|\p{L}[a-z\d]*)['′]*|[${SUBSCRIPTS}]+`;
/** `⁻`, `^-1` or `^{-1}`. Another number is a further inverse of an n-ary relation. */
const CONVERSE = String.raw`⁻[⁰¹²³⁴-⁹]*|\^\s*(?:-\d*|\{\s*-\s*(?:\d+\s*)?\})|˘`;
const LABEL = String.raw`\s*(?:([-−])\s*)?(?:(${NAME}|\d+)\s*(?:/\s*([1-9]\d*)\s*)?(?:(${CONVERSE}|[-−])\s*)?)?`;

const CONNECTIVES = ["and", "or", "implies", "iff"] as const;
const BEGINS = String.raw`(?!${signsFor(...CONNECTIVES)}|${whole("v")})(?:[\p{L}(\[{<⟨〈@]|${signsFor("true", "false", "not", "box", "diamond", "down")})`;
/** A word such as `or` may be a name, so it joins two formulas only if one follows. */
const JOINS = String.raw`(?:${wordsFor(...CONNECTIVES)}|${word("where")})\s*(?:${BEGINS})`;
const OPERAND = lazyPattern(`(?!${JOINS})(?:${BEGINS})`);

/** One letter operator. Only K and B take a bare number as their index: `P1` is too common a name. */
const LETTER_OPERATOR = String.raw`([KB]\u0302?(?=\d|_|[${SUBSCRIPTS}])|[KB]\u0302|[KLMGFHPO])(${INDEX}|(?<=[KB\u0302])\d+)?`;

const PATTERNS = {
  name: lazyPattern(NAME),
  unreserved: lazyPattern(`(?!${whole(RESERVED)})${NAME}`),
  relation: lazyPattern(String.raw`${NAME}|\d+`),
  index: lazyPattern(INDEX),
  converse: lazyPattern(CONVERSE),
  /** `□_ap` and `@ip`, as they come out of a PDF: an index of one letter, directly before a name of one. */
  gluedIndex: lazyPattern(String.raw`_\p{L}(?=[a-z]\d*(?!${LETTER}))`),
  gluedNominal: lazyPattern(
    String.raw`(?:[ijkxyz]\d*(?=[ijkp-sx-z])|[a-z]\d*(?=[φϕψχ]))(?=.\d*(?!${LETTER}))`,
  ),
  /** The argument of a predicate, as in `F(a)`. */
  individual: lazyPattern(String.raw`\([a-cx-z]\)`),
  equation: lazyPattern(
    String.raw`(?!${signsFor("implies")}|==)(?:(${spelt("same")})|${spelt("different")})`,
  ),
  wordModality: lazyPattern(`^(${["box", "diamond", "dia"].join("|")})(_.+)?$`, "u"),
  firstLetter: lazyPattern(`^${LETTER_OPERATOR}`, "u"),
  onlyLetters: lazyPattern(`^(?:${LETTER_OPERATOR})+$`, "u"),
  oneLetter: lazyPattern(String.raw`^([KB]\u0302?|[LMGFHPO])(_.+)$`, "u"),
  indexText: lazyPattern(String.raw`^(?:${LETTER}|\\_|['′]|,\s*)+$`, "u"),
};

/** A longer run of letter operators without a blank is not taken apart. */
const MAX_RUN = 60;

/** In a file of format 1 `|-` stays "or not". In any other it is the turnstile if a blank follows. */
function infixes(isFormat1: boolean): Lexicon<Infix> {
  const turnstile = isFormat1 ? String.raw`\|=|\|\|-\s` : String.raw`\|=|\|\|?-\s`;
  return new Lexicon(
    CONNECTIVES.map((kind, k): TokenRule<Infix> => {
      const token = { kind, level: -k };
      return [`(?!${turnstile})${spelt(kind)}`, () => token];
    }),
  );
}
const INFIXES = { format1: infixes(true), current: infixes(false) };

type Sign = (tokens: Tokens, offset: number) => Opening;
const always = (token: Opening) => (): Sign => () => token;
const labelled =
  (kind: Modal["kind"]) =>
  (...parts: string[]): Sign =>
  (tokens, offset) =>
    tokens.labelled(kind, parts, offset);

/** The tokens that do not begin with a letter. */
const SIGNS = new Lexicon<Sign>([
  [/\(/, always({ type: "open", close: ")" })],
  [`(?!${signsFor("implies")})${signsFor("not")}`, always({ type: "unary", kind: "not" })],
  [`[<⟨〈]${LABEL}[>⟩〉]`, labelled("diamond")],
  [String.raw`\[${LABEL}\]`, labelled("box")],
  [signsFor("box"), () => (tokens, offset) => tokens.indexed("box", offset)],
  [signsFor("diamond"), () => (tokens, offset) => tokens.indexed("diamond", offset)],
  [signsFor("true"), always({ type: "constant", formula: top })],
  [signsFor("false"), always({ type: "constant", formula: bottom })],
  [/\[/, always({ type: "open", close: "]" })],
  [/\{/, () => (tokens, offset) => tokens.brace(offset)],
  [/@/, () => (tokens) => tokens.satisfaction()],
  [signsFor("down"), () => (tokens) => tokens.binder(false)],
]);

/** The number of an inverse, from how it is written after a relation. */
const inverseOf = (converse: string): number =>
  converse ? Number(/\d+/.exec(converse.normalize("NFKC"))?.[0] ?? 1) || NaN : 0;

/** Whether the bracket that the text begins with holds a binary connective, outside any further brackets. */
function opensChain(text: string): boolean {
  let depth = 0;
  for (const [found] of text.matchAll(/[{}()[\]∧∨→↔&|]|[-=]>/g)) {
    if ("{([".includes(found)) depth++;
    else if ("})]".includes(found)) depth--;
    else if (depth === 1) return true;
    if (depth === 0) break;
  }
  return false;
}

export interface Style {
  readonly isLatex: boolean;
  readonly isFormat1: boolean;
}

export class Tokens implements Vocabulary {
  readonly grammar: Grammar;

  constructor(
    private readonly source: Source,
    private readonly names: Names,
    private readonly letters: Letters,
    private readonly style: Style,
  ) {
    const openings = (): Opening | undefined => this.opening();
    this.grammar = {
      ...CORE.grammar,
      openings,
      infixes: style.isFormat1 ? INFIXES.format1 : INFIXES.current,
    };
  }

  name(source: Source, kind: Kind): string {
    const { offset } = source;
    if (kind === "relation") return this.relation(source.expect(PATTERNS.relation, "a relation")[0], offset);
    const letter = kind === "proposition" && source.accept(/[ABDE](?=\s*(?:[,;]|is\s|$))/y);
    const [written] = letter || source.expect(PATTERNS.unreserved, "a name that is not reserved");
    if (written.length === 1) this.letters.atom(written, offset);
    return this.spelling(written, offset);
  }

  private opening(): Opening | undefined {
    const { source } = this;
    const { offset } = source;
    const written = source.accept(PATTERNS.name)?.[0];
    return written === undefined ? source.next(SIGNS)?.(this, offset) : this.word(written, offset);
  }

  private word(written: string, offset: number): Opening | undefined {
    const { source } = this;
    const meaning = MEANING_OF.get(written);
    if (meaning === "true" || meaning === "false") return { type: "constant", formula: { kind: meaning } };
    if (meaning === "down") return this.binder(true);
    if (written === "v") {
      source.moveTo(offset);
      return undefined;
    }
    if (isGlobalLetter(written)) return this.globalLetter(written as Global, offset);

    const name = (): string => this.spelling(written, offset);
    if (source.accept(":")) return { type: "at", name: name() };
    const equation = source.accept(PATTERNS.equation);
    if (equation) return this.equation(name(), offset, equation.at(1) !== undefined);
    // A name at the end of a line is no operator: the connective or comma after it is more likely to be missing.
    const isApplied =
      source.sees(OPERAND) &&
      (meaning !== undefined || !source.text.slice(offset, source.offset).includes("\n"));
    if (isApplied && meaning === "not") return { type: "unary", kind: "not" };
    const operator = isApplied ? this.namedOperator(written, offset) : undefined;
    if (operator) return operator;
    if (written.length === 1) this.letters.atom(written, offset);
    return { type: "name", name: name() };
  }

  /** A, E, D or B: an operator if an operand follows, and otherwise a proposition. */
  private globalLetter(letter: Global, offset: number): Opening {
    const { source, letters } = this;
    if (source.sees("<->") && !letters.survey?.hasLetterPropositions) {
      letters.hasDoubtfulArrow = true;
      return { type: "unary", kind: letter };
    }
    if (!source.sees(OPERAND)) {
      letters.atom(letter, offset);
      return { type: "name", name: letter };
    }
    letters.operator(letter, offset);
    return { type: "unary", kind: letter };
  }

  /** `box`, `dia` or a letter, with its index. Of a run such as `GF` only the first letter is read now. */
  private namedOperator(written: string, offset: number): Opening | undefined {
    const worded = PATTERNS.wordModality().exec(written);
    if (worded)
      return this.boxOrDiamond(worded[1] === "box" ? "box" : "diamond", worded.at(2) ?? "", 0, offset);
    const isRun = written.length <= MAX_RUN && PATTERNS.onlyLetters().test(written);
    const match = (isRun ? PATTERNS.firstLetter : PATTERNS.oneLetter)().exec(written);
    if (!match) return undefined;
    const index = match.at(2) ?? "";
    if (index.includes(","))
      return refusal("group knowledge is not supported; write K_a p & K_b p for 'both know'");
    this.source.moveTo(offset + match[0].length);
    const modality = this.letters.modality(match[1], this.index(index, offset), offset);
    const isPredicate = written.length === 1 && this.source.offset === offset + 1;
    const warning =
      isPredicate && this.source.sees(PATTERNS.individual)
        ? `${written} is read as a modal operator; predicates are not supported`
        : undefined;
    return warned({ type: "modality", ...modality, isUnary: true }, warning);
  }

  private boxOrDiamond(kind: Modal["kind"], written: string, inverse: number, offset: number): Opening {
    if (Number.isNaN(inverse)) return mistake("inverses are numbered from 1");
    const index = this.index(written, offset);
    this.letters.modality(BOXES, index, offset);
    return { type: "modality", kind, rel: relationFor(index), inverse };
  }

  /** `[r]` or `<r>`, with the converse marked before or after the name. */
  labelled(kind: Modal["kind"], [minus, label, number, converse]: string[], offset: number): Opening {
    if (number && !minus) return mistake(`an inverse is written with a minus: -${label}/${number}`);
    if (minus && converse) return mistake("the converse is marked twice");
    if (!minus && !label) return this.indexed(kind, offset, false);
    const inverse = minus ? Number(number || 1) : inverseOf(converse);
    return this.boxOrDiamond(kind, label && `_${label}`, inverse, offset);
  }

  /** What follows a bare box or diamond: an index and the mark of a converse, in either order. */
  indexed(kind: Modal["kind"], offset: number, isSign = true): Opening {
    const { source } = this;
    const converse = source.accept(PATTERNS.converse)?.[0];
    const index = this.writtenIndex(isSign && !this.style.isFormat1);
    return this.boxOrDiamond(
      kind,
      index,
      inverseOf(converse ?? source.accept(PATTERNS.converse)?.[0] ?? ""),
      offset,
    );
  }

  /** The index that touches the last token, if there is one. A subscript letter may begin a name instead. */
  private writtenIndex(takesSubscriptLetters: boolean): string {
    const { source } = this;
    const { offset, text } = source;
    const isSubscriptLetter = !/[_₀-₉]/.test(text.charAt(offset));
    if (isSubscriptLetter && (!takesSubscriptLetters || /\s/.test(text[offset - 1]))) return "";
    const whole = source.accept(PATTERNS.index)?.[0] ?? "";
    if (!whole || source.sees(OPERAND) || source.sees(PATTERNS.converse)) return whole;
    source.moveTo(offset);
    return (source.accept(PATTERNS.gluedIndex) ?? source.expect(PATTERNS.index))[0];
  }

  satisfaction(): Opening {
    const name = this.pointName();
    return name === undefined ? mistake("expected a nominal after '@'") : { type: "at", name };
  }

  binder(needsDot: boolean): Opening {
    const name = this.pointName();
    if (name !== undefined && (this.source.accept(/[.:]/y) || !needsDot)) return { type: "down", name };
    return mistake("expected a variable and a dot, as in 'down x. <>x'");
  }

  /** The name after @ or ↓, on the line or as an index. */
  private pointName(): string | undefined {
    const { source } = this;
    const { offset } = source;
    const index = this.index(this.writtenIndex(true), offset);
    if (index) return /^\d/.test(index) ? `n${index}` : index;
    const whole = source.accept(PATTERNS.unreserved)?.[0];
    if (whole === undefined) return undefined;
    if (source.sees(OPERAND) || source.sees(/[.:]/y)) return this.spelling(whole, offset);
    source.moveTo(offset);
    return this.spelling((source.accept(PATTERNS.gluedNominal) ?? source.expect(PATTERNS.name))[0], offset);
  }

  /** `i = j` is `@i j`. */
  private equation(left: string, offset: number, isSame: boolean): Opening {
    const { source, names } = this;
    const place = source.offset;
    const right = this.spelling(source.expect(PATTERNS.unreserved, "a nominal")[0], place);
    names.atom(left, offset, "nominal");
    const same = at(left, names.atom(right, place, "nominal"));
    const warning = /^[p-sP-Sφϕψχ]\d*$/.test(left)
      ? `'${left}' and '${right}' are read as names of worlds; for an equivalence write <->`
      : undefined;
    return warned({ type: "constant", formula: isSame ? same : not(same) }, warning);
  }

  /** LaTeX prints no braces, so on the page `\Box{p \to q}` is `□p → q`. */
  brace(offset: number): Opening {
    const { text, original } = this.source;
    const isUnseen = this.style.isLatex && original[offset] === "{";
    const warning =
      "these braces are read as brackets, though LaTeX does not print them; write ( ) or leave them out";
    const joins = isUnseen && opensChain(text.slice(offset, offset + 200));
    return warned({ type: "open", close: "}" }, joins ? warning : undefined);
  }

  private relation(written: string, offset: number): string {
    return relationFor(this.spelling(written, offset));
  }

  /** The text of an index, however it is written. */
  private index(written: string, offset: number): string {
    if (!written.startsWith("_")) return written.normalize("NFKC");
    return this.spelling(
      written.startsWith("_{") ? this.inside(written.slice(1), offset) : written.slice(1),
      offset,
    );
  }

  private inside(braced: string, offset: number): string {
    const text = braced.slice(1, -1).trim();
    if (!PATTERNS.indexText().test(text))
      this.source.fail("expected a name or a number as the index", offset);
    return text.replace(/,\s*/g, "_");
  }

  /** The name that is meant. LaTeX prints `p_1` and `p_{1}` alike, and we write `p1` so; there all three are one name. */
  private spelling(written: string, offset: number): string {
    if (!/[_′]/.test(written)) return written;
    const name = written.replace(/\{[^{}]*\}/, (braced) =>
      this.spelling(this.inside(braced, offset), offset),
    );
    const joined = this.style.isLatex ? name.replace(/^(\p{L})_(?=\d+['′]*$)/u, "$1") : name;
    return joined.replaceAll("\\_", "_").replaceAll("′", "'");
  }
}
