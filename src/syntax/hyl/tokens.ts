// The tokens of `.hyl`, in a text that latex.ts has reduced to plain signs.
import type { Spelling } from "../../language/extension.js";
import { EXTENSIONS } from "../../language/extensions.js";
import { BOXES, relationFor } from "../../language/extensions/letter.js";
import { at, bottom, not, top, type Modal, type Written } from "../../logic/formula.js";
import { lazyPattern, Lexicon, type TokenRule } from "../../support/scanner.js";
import type { Kind, Names } from "../names.js";
import type { Global, Grammar, Infix, Opening } from "../grammar.js";
import { Parser } from "../parser.js";
import type { Source } from "../reading.js";
import { LETTER, mistake, word } from "../tokens.js";
import type { FirstOrder, Surroundings } from "./first-order/atoms.js";
import { GROUP_OPERATOR, groupToken, membersOf } from "./groups.js";
import { RESERVED } from "./legal-names.js";
import { isGlobalLetter, type Letters } from "./letters.js";
import { CONVERSE, INDEX, NAME } from "./patterns.js";
import { Programs } from "./programs.js";
import type { LetterUse, Split } from "./run-together.js";
import { BEGINS_LOW, EQUATION, MEANING_OF, signsFor, spelt, SUBSCRIPTS, wordsFor } from "./spellings.js";

const whole = (names: string): string => String.raw`${word(names)}(?!\\_|['′])`;
const LABEL = String.raw`\s*(?:([-−])\s*)?(?:(${NAME}|\d+)\s*(?:/\s*([1-9]\d*)\s*)?(?:(${CONVERSE}|[-−])\s*)?)?`;

const CONNECTIVES = ["and", "or", "implies", "iff"] as const;
const BEGINS = String.raw`(?!${signsFor(...CONNECTIVES)}|${whole("v")})(?:[\p{L}(\[{<⟨〈@∀∃]|${signsFor("true", "false", "not", "box", "diamond", "down")})`;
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
  equation: lazyPattern(EQUATION),
  wordModality: lazyPattern(`^(${["box", "diamond", "dia"].join("|")})(_.+)?$`, "u"),
  firstLetter: lazyPattern(`^${LETTER_OPERATOR}`, "u"),
  firstGroup: lazyPattern(`^${GROUP_OPERATOR}`, "u"),
  onlyLetters: lazyPattern(`^(?:${GROUP_OPERATOR}|${LETTER_OPERATOR})+$`, "u"),
  oneGroup: lazyPattern("^(Kw(?=_|$)|[CDE](?=_))(_.+)?$", "u"),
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
    true,
  );
}
const INFIXES = { format1: infixes(true), current: infixes(false) };

/** A token, or if it depends on what follows, the way to read on from its place. */
type Sign = Opening | ((offset: number) => Opening | undefined);

/** The capitals that may be operators. */
const SPECIAL = /^(?:[A-HK-MOP]|box|dia|not)/;

/** The constants as Python and SQL have them. */
const CONSTANT = /^(?:True|False|TRUE|FALSE)$/;

const mayBeOperator = (written: string): boolean =>
  SPECIAL.test(written) || MEANING_OF.has(written) || CONSTANT.test(written);

function isPlain(spelling: string): boolean {
  if (/^\w+$/.test(spelling)) return !mayBeOperator(spelling) || spelling === "true" || spelling === "false";
  return /^(?:[(~!¬□◇⊤⊥]|[<[]\w*[>\]]|@[a-z]\d*)$/.test(spelling);
}

const isArrow = ({ kind }: Infix): boolean => kind === "implies" || kind === "iff";

const ambiguity: Grammar["ambiguity"] = (first, second, source, offset) => {
  if (isArrow(first) && isArrow(second)) source.mark("two arrows", offset);
  return undefined;
};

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

/** What only the whole text tells, and so a first reading of it. */
export interface Learnt {
  /** The words that are formulas. */
  readonly splits?: readonly Split[];
  /** In format 1: whether one of A, B, D and E is a proposition, so that `A <-> p` is an equivalence. */
  readonly areLettersPropositions?: boolean;
  /** Whether it may speak of individuals. */
  readonly isFirstOrder?: boolean;
}

export interface Style extends Learnt {
  readonly isLatex: boolean;
  readonly isFormat1: boolean;
  readonly firstOrder?: FirstOrder;
}

/** The words that a theory defines. */
export interface DefinedWords {
  /** Whether the tokens serve one short formula, for which remembering them would not pay. */
  readonly isOneOff: boolean;
  has(name: string): boolean;
  /** The token for a use, whose name has been read. */
  opening(name: string, offset: number): Opening;
}

export class Tokens {
  readonly grammar: Grammar;
  /** Whether any token so far is an extension's. */
  hasExtensions = false;
  private readonly bare: Partial<Record<Modal["kind"], Opening>> = {};
  /** By a word that is a formula, or by the rest of one: its first operator. */
  private readonly firstOperators = new Map<string, LetterUse>();
  private readonly programs: Programs;

  constructor(
    private readonly source: Source,
    private readonly names: Names,
    private readonly letters: Letters,
    private readonly style: Style,
    private readonly defined?: DefinedWords,
  ) {
    for (const { operators, atom } of style.splits ?? [])
      for (const [k, operator] of operators.entries())
        this.firstOperators.set(
          operators
            .slice(k)
            .map(({ written }) => written)
            .join("") + atom,
          operator,
        );
    this.programs = new Programs(source, names, letters, {
      index: (written, offset) => this.index(written, offset),
      isDefined: (name) => defined?.has(name) ?? false,
      seesOperand: () => this.seesOperand,
      formula: () => new Parser(source, { ...this.grammar, isPlain: undefined }, names).written(),
    });
    // The same text is the same sign wherever it stands, so each is made only once.
    const signs = new Lexicon(this.rules(), !defined?.isOneOff);
    const openings = (): Opening | undefined => {
      const { offset } = source;
      const quantified = style.firstOrder?.opening(this.surroundings);
      if (quantified) return quantified;
      const sign = source.next(signs);
      if (typeof sign === "function") return sign(offset);
      if (sign?.type === "name" && defined?.has(sign.name)) return this.use(defined, sign.name, offset);
      return sign?.type === "name" && this.isBefore(":=!≠")
        ? (this.ofNominal(sign.name, offset) ?? sign)
        : sign;
    };
    const infixes = style.isFormat1 ? INFIXES.format1 : INFIXES.current;
    const isRecalled = (spelling: string): boolean => isPlain(spelling) && !defined?.has(spelling);
    this.grammar = {
      openings,
      infixes,
      ambiguity,
      isPolyadic: true,
      isPlain: defined?.isOneOff || style.firstOrder ? undefined : isRecalled,
    };
  }

  get surroundings(): Surroundings {
    const { names, letters, defined } = this;
    return {
      names,
      letters,
      readName: (what) => this.anyName(what),
      isDefined: (name) => defined?.has(name) ?? false,
    };
  }

  get seesOperand(): boolean {
    return this.source.sees(OPERAND);
  }

  /** Reads a name or a number, whether or not it is reserved. */
  anyName(what: string): string {
    const { offset } = this.source;
    return this.spelling(this.source.expect(PATTERNS.relation, what)[0], offset);
  }

  /** Reads a name where a declaration has one. */
  name(kind: Kind, what = "a name that is not reserved"): string {
    const { source } = this;
    const { offset } = source;
    if (kind === "relation") return relationFor(this.anyName("a relation"));
    const letter = kind === "proposition" && source.accept(/[ABDE](?=\s*(?:[,;]|is\s|$))/y);
    const [written] = letter || source.expect(PATTERNS.unreserved, what);
    if (written.length === 1) this.letters.atom(written, offset);
    return this.spelling(written, offset);
  }

  private rules(): TokenRule<Sign>[] {
    const { source } = this;
    const ofExtensions = EXTENSIONS.flatMap(({ spellings = [] }) => spellings).map(
      (spelling): TokenRule<Sign> => [
        spelling.opening,
        (...groups) =>
          (offset) =>
            this.extension(spelling, groups, offset),
      ],
    );
    return [
      [/\(/, () => ({ type: "open", close: ")" })],
      ...ofExtensions,
      [
        `(${NAME})`,
        (written) =>
          mayBeOperator(written)
            ? (offset) => this.word(written, offset)
            : { type: "name", name: this.spelling(written, source.offset) },
      ],
      [`(?!${signsFor("implies")})${signsFor("not")}`, () => ({ type: "unary", kind: "not" })],
      [`[<⟨〈]${LABEL}[>⟩〉]`, (...parts) => this.labelled("diamond", parts, source.offset)],
      [String.raw`\[${LABEL}\]`, (...parts) => this.labelled("box", parts, source.offset)],
      [signsFor("box"), () => (offset) => this.indexed("box", offset)],
      [signsFor("diamond"), () => (offset) => this.indexed("diamond", offset)],
      [signsFor("true"), () => ({ type: "constant", formula: top })],
      [signsFor("false"), () => ({ type: "constant", formula: bottom })],
      [/\[/, () => (offset) => this.noted(this.programs.squareBracket(offset))],
      [`(?!${signsFor("iff")})[<⟨〈]`, () => () => this.noted(this.programs.read("diamond"))],
      [/\{/, () => (offset) => this.brace(offset)],
      [/@/, () => () => this.satisfaction()],
      [signsFor("down"), () => () => this.binder(false)],
    ];
  }

  private isBefore(signs: string): boolean {
    const { text, offset } = this.source;
    return offset < text.length && signs.includes(text[offset]);
  }

  private extension(spelling: Spelling<Written>, groups: string[], offset: number): Opening {
    const { source } = this;
    const node = (args: readonly Written[]): Written => spelling.node(args, ...groups);
    // Square brackets also group: `[!p] & q` is `(~p) & q`. They are an operator only if an operand follows them.
    if (spelling.closing === "]") {
      const inside = source.offset;
      source.moveTo(this.programs.partnerOf(offset) + 1);
      const isOperator = source.sees(OPERAND);
      source.moveTo(isOperator ? inside : offset + 1);
      if (!isOperator) return { type: "open", close: "]" };
    }
    this.hasExtensions = true;
    return spelling.closing ? { type: "open", close: spelling.closing, node } : { type: "extension", node };
  }

  private noted(token: Opening): Opening {
    this.hasExtensions ||= token.type === "extension";
    return token;
  }

  private use(defined: DefinedWords, name: string, offset: number): Opening {
    this.hasExtensions = true;
    return defined.opening(name, offset);
  }

  /** `i: φ`, `i = j` or `i ≠ j`, if that is how the text goes on after the name. */
  private ofNominal(name: string, offset: number): Opening | undefined {
    if (this.source.skip(":")) return { type: "at", name };
    const equation = this.source.accept(PATTERNS.equation);
    return equation && this.equation(name, offset, equation.at(1) !== undefined);
  }

  /** A word that may be an operator or a constant. */
  private word(written: string, offset: number): Opening | undefined {
    const { source, defined } = this;
    if (defined?.has(written)) return this.use(defined, written, offset);
    const isConstant = source.isStrict && CONSTANT.test(written) && !this.names.has(written);
    const meaning = MEANING_OF.get(isConstant ? written.toLowerCase() : written);
    if (meaning === "true" || meaning === "false") return { type: "constant", formula: { kind: meaning } };
    if (meaning === "down") return this.binder(true);
    if (written === "v") {
      source.moveTo(offset);
      return undefined;
    }
    if (isGlobalLetter(written)) return this.globalLetter(written as Global, offset);
    if (this.isBefore(":=!≠")) {
      const ofNominal = this.ofNominal(this.spelling(written, offset), offset);
      if (ofNominal) return ofNominal;
    }
    const first = this.firstOperators.get(written);
    if (first && (source.isAtNewLine || !source.sees(OPERAND))) return this.splitOff(first, offset);
    if (/^(?:.|[KB]_\w)$/.test(written) && source.isAtNewLine && source.sees(OPERAND))
      this.letters.endsLine(written, offset);
    // A letter at the end of a line is no operator.
    const isApplied =
      !this.isBefore(")&|;") && source.sees(OPERAND) && (meaning !== undefined || !source.isAtNewLine);
    if (isApplied && meaning === "not") return { type: "unary", kind: "not" };
    const operator = isApplied ? this.namedOperator(written, offset) : undefined;
    if (operator) return operator;
    if (written.length === 1) this.letters.atom(written, offset);
    return { type: "name", name: this.spelling(written, offset) };
  }

  /** The first operator of a word such as `GPp`. The rest of the word is the next token. */
  private splitOff({ written, letter, index }: LetterUse, offset: number): Opening {
    this.source.moveTo(offset + written.length);
    if (letter === "not") return { type: "unary", kind: "not" };
    if (letter === "box" || letter === "dia")
      return this.boxOrDiamond(letter === "box" ? "box" : "diamond", index, 0, offset);
    if (isGlobalLetter(letter) && !index) {
      this.letters.operator(letter, offset);
      return { type: "unary", kind: letter as Global };
    }
    if (/^[ADE]/.test(letter))
      return mistake("an operator of a group needs a blank after its index, as in E_{a,b} p");
    this.hasExtensions = true;
    return { type: "extension", node: this.letters.operatorFor(letter, index, offset) };
  }

  /** A, E, D or B: an operator if an operand follows, and otherwise a proposition. */
  private globalLetter(letter: Global, offset: number): Opening {
    const { source, letters, style } = this;
    // In `A <->p` the arrow may be the converse diamond, and in format 1 it is that unless the text rules it out.
    if (
      source.sees(style.isFormat1 ? "<->" : /(?<=\s)<->\S/y) &&
      !style.areLettersPropositions &&
      (style.isFormat1 || !this.names.has(letter))
    ) {
      source.ambiguous(
        `'${letter} <->' may be the operator over a converse diamond, written '${letter} <-r1>', or an equivalence, which 'propositions ${letter};' declares`,
        offset,
      );
      letters.hasDoubtfulArrow = true;
      return { type: "unary", kind: letter };
    }
    const endsLine = source.isStrict && source.isAtNewRow && source.sees(OPERAND);
    if (endsLine) letters.endsLine(letter, offset);
    if (endsLine || !source.sees(OPERAND)) {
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
    const group = (isRun ? PATTERNS.firstGroup : PATTERNS.oneGroup)().exec(written);
    if (group) {
      this.source.moveTo(offset + group[0].length);
      const agents = membersOf(group.at(2) ?? "").map((one) => this.index(one, offset));
      return this.noted(groupToken(group[1], agents, this.letters, offset));
    }
    const match = (isRun ? PATTERNS.firstLetter : PATTERNS.oneLetter)().exec(written);
    if (!match) return undefined;
    const index = match.at(2) ?? "";
    if (index.includes(","))
      return mistake(`${match[1]} takes one agent; for a group write E_{a,b}, D_{a,b} or C_{a,b}`);
    this.source.moveTo(offset + match[0].length);
    const node = this.letters.operatorFor(match[1], this.index(index, offset), offset);
    this.hasExtensions = true;
    const isPredicate = written.length === 1 && this.source.offset === offset + 1;
    if (isPredicate && this.source.sees(PATTERNS.individual))
      this.source.ambiguous(
        `${written}(…) may be a modal operator, which is written with a blank, or a predicate, which 'predicates ${written};' declares`,
        offset,
      );
    return { type: "extension", node };
  }

  private boxOrDiamond(kind: Modal["kind"], written: string, inverse: number, offset: number): Opening {
    if (Number.isNaN(inverse)) return mistake("inverses are numbered from 1");
    const index = this.index(written, offset);
    this.letters.operatorFor(BOXES, index, offset);
    return { type: "modality", kind, rel: relationFor(index), inverse };
  }

  /** `[r]` or `<r>`, with the converse marked before or after the name. */
  private labelled(kind: Modal["kind"], [minus, label, number, converse]: string[], offset: number): Sign {
    if (number && !minus) return mistake(`an inverse is written with a minus: -${label}/${number}`);
    if (minus && converse) return mistake("the converse is marked twice");
    if (!minus && !label) return (at) => this.indexed(kind, at);
    if (label) this.letters.label(label, offset);
    const inverse = minus ? Number(number || 1) : inverseOf(converse);
    return this.boxOrDiamond(kind, label && `_${label}`, inverse, offset);
  }

  /** What follows a bare box or diamond: an index and the mark of a converse, in either order. */
  private indexed(kind: Modal["kind"], offset: number): Opening {
    const { source } = this;
    if (source.text.charCodeAt(source.offset) < 128 && !this.isBefore("_^*+"))
      return (this.bare[kind] ??= this.boxOrDiamond(kind, "", 0, offset));
    const converse = source.accept(PATTERNS.converse)?.[0];
    const index = this.writtenIndex(!this.style.isFormat1);
    const inverse = inverseOf(converse ?? source.accept(PATTERNS.converse)?.[0] ?? "");
    const token = this.boxOrDiamond(kind, index, inverse, offset);
    return token.type === "modality" && inverse <= 1
      ? this.noted(this.programs.closed(token, offset))
      : token;
  }

  /** The index that touches the last token, if there is one. A subscript letter may begin a name instead. */
  private writtenIndex(takesSubscriptLetters: boolean): string {
    const { source } = this;
    const { offset, text } = source;
    const isSubscriptLetter = !/[_₀-₉]/.test(text.charAt(offset));
    if (isSubscriptLetter && (!takesSubscriptLetters || /\s/.test(text[offset - 1]))) return "";
    const whole = source.accept(PATTERNS.index)?.[0] ?? "";
    if (!whole || source.sees(OPERAND) || source.sees(PATTERNS.converse) || this.isBefore("^*+⁺"))
      return whole;
    source.moveTo(offset);
    return (source.accept(PATTERNS.gluedIndex) ?? source.expect(PATTERNS.index))[0];
  }

  private satisfaction(): Opening {
    const name = this.pointName();
    return name === undefined ? mistake("expected a nominal after '@'") : { type: "at", name };
  }

  private binder(needsDot: boolean): Opening {
    const name = this.pointName();
    if (name !== undefined && (this.source.accept(/[.:]/y) || !needsDot)) return { type: "down", name };
    return mistake("expected a variable and a dot, as in 'down x. <>x'");
  }

  /** The name after @ or ↓, on the line or as an index. */
  private pointName(): string | undefined {
    const { source } = this;
    const { offset } = source;
    const index = this.index(this.writtenIndex(!this.isAtLowName()), offset);
    if (index) return /^\d/.test(index) ? `n${index}` : index;
    const whole = source.accept(PATTERNS.unreserved)?.[0];
    if (whole === undefined) return undefined;
    // In format 1, `@ip <-> q` has the nominal `ip` and a converse diamond.
    const isWhole =
      !/^[a-z]\d*[a-zφϕψχ]/.test(whole) ||
      this.isBefore(".:") ||
      (this.style.isFormat1 && source.sees("<->"));
    if (isWhole || source.sees(OPERAND)) return this.spelling(whole, offset);
    source.moveTo(offset);
    return this.spelling((source.accept(PATTERNS.gluedNominal) ?? source.expect(PATTERNS.name))[0], offset);
  }

  /** Whether a name such as `ᵢ` comes next that is known as a nominal, or in format 1 is being bound. It is no index then. */
  private isAtLowName(): boolean {
    const { source, names } = this;
    const { offset, text } = source;
    if (!BEGINS_LOW.test(text.charAt(offset))) return false;
    const [name] = source.expect(PATTERNS.name);
    const isName =
      names.isDeclared(name, "nominal") ||
      names.isBound(name) ||
      (this.style.isFormat1 && this.isBefore("."));
    source.moveTo(offset);
    return isName;
  }

  /** `i = j` is `@i j`. */
  private equation(left: string, offset: number, isSame: boolean): Opening {
    const { source, names } = this;
    const place = source.offset;
    const right = this.spelling(source.expect(PATTERNS.unreserved, "a nominal")[0], place);
    names.atom(left, offset, "nominal");
    const same = at(left, names.atom(right, place, "nominal"));
    if (/^[p-sP-Sφϕψχ]\d*$/.test(left) && !names.isDeclared(left, "nominal"))
      source.ambiguous(
        `'${left}' and '${right}' may name worlds, which 'nominals ${left};' declares, or be equivalent, which is written <->`,
        offset,
      );
    return { type: "constant", formula: isSame ? same : not(same) };
  }

  /** LaTeX prints no braces, so on the page `\Box{p \to q}` is `□p → q`. */
  private brace(offset: number): Opening {
    const { text, original } = this.source;
    const isUnseen = this.style.isLatex && original[offset] === "{";
    if (isUnseen && opensChain(text.slice(offset, offset + 200)))
      this.source.ambiguous(
        "these braces may be brackets, which are written ( ), or may be left out, as LaTeX prints none",
        offset,
      );
    return { type: "open", close: "}" };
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
