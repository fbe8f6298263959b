import { obtain } from "./collections.js";
import { InputError, type Place } from "./errors.js";
import { printable } from "./text.js";

const IN_ASCII: Readonly<Partial<Record<string, string>>> = { L: "a-zA-Z", Lu: "A-Z", M: "", N: "0-9" };

/** A pattern that matches an ASCII text just as `source` does. */
function forAscii(source: string): string {
  const narrowed = (part: string): string =>
    part.replace(/\\p\{(\w+)\}/g, (all, name: string) => IN_ASCII[name] ?? all);
  return source.replace(/\\p\{\w+\}|\\.|\[(?:\\.|[^\]\\])*\]/g, (part) =>
    part.startsWith("\\p") ? `[${narrowed(part)}]` : narrowed(part),
  );
}

type LazyPattern = (isAscii?: boolean) => RegExp;

/** Unicode classes are slow to compile, so that is put off until first use, and spared for an ASCII text. */
export function lazyPattern(source: string, flags = "uy"): LazyPattern {
  let full: RegExp | undefined, narrow: RegExp | undefined;
  return (isAscii) =>
    isAscii ? (narrow ??= new RegExp(forAscii(source), flags)) : (full ??= new RegExp(source, flags));
}

/** A pattern or its source, and the token that its groups make. */
export type TokenRule<Token> = readonly [RegExp | string, (...groups: string[]) => Token];

function groupsIn(source: string): number {
  return source.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\(\?/g, "").split("(").length - 1;
}

/** Token rules joined into one expression, on first use. The first rule that matches wins. */
export class Lexicon<Token> {
  private joined?: LazyPattern;
  /** Where each rule's groups begin among those of `pattern`. */
  private readonly starts = [1];

  /** `isContextFree` says that the same text is the same token wherever it matches, so that it is made only once. */
  constructor(
    private readonly rules: readonly TokenRule<Token>[],
    readonly isContextFree = false,
  ) {}

  get pattern(): LazyPattern {
    if (this.joined) return this.joined;
    const sources = this.rules.map(([rule]) => `(${typeof rule === "string" ? rule : rule.source})`);
    for (const [k, source] of sources.entries()) this.starts.push(this.starts[k] + groupsIn(source));
    return (this.joined = lazyPattern(sources.join("|")));
  }

  /** A group that took no part in the match is passed as the empty string. */
  token(match: readonly (string | undefined)[]): Token {
    let k = 0;
    while (match[this.starts[k]] === undefined) k++;
    const groups: string[] = [];
    for (let g = this.starts[k] + 1; g < this.starts[k + 1]; g++) groups.push(match[g] ?? "");
    return this.rules[k][1](...groups);
  }
}

const newMap = (): Map<string, unknown> => new Map();

const WORD_OR_SIGN = lazyPattern(String.raw`^(?:\\?[\p{L}\p{N}_]+|[^])`, "u");

/** A position in a text. It always rests on a token: blanks and comments are skipped after each one. */
export class Scanner {
  offset = 0;
  private readonly isAscii: boolean;
  /** Where the last token ended. */
  private end = 0;
  /** The tokens of context-free lexicons, by their text. */
  private readonly tokens = new Map<Lexicon<unknown>, Map<string, unknown>>();

  /**
   * `blank` is sticky and matches one run of blanks or one comment. Patterns passed to methods are sticky too. If `text`
   * was made from what the user wrote, with every place kept, then that is the `original`, which messages show.
   */
  constructor(
    readonly text: string,
    readonly file: string,
    private readonly blank: RegExp,
    readonly original = text,
  ) {
    this.isAscii = !/[\u0080-\uffff]/.test(text);
    this.moveTo(0);
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  moveTo(offset: number): void {
    this.end = offset;
    this.blank.lastIndex = this.offset = offset;
    while (this.blank.test(this.text)) this.offset = this.blank.lastIndex;
  }

  sees(pattern: RegExp | LazyPattern | string): boolean {
    if (typeof pattern === "function") pattern = pattern(this.isAscii);
    if (typeof pattern === "string") return this.text.startsWith(pattern, this.offset);
    pattern.lastIndex = this.offset;
    return pattern.test(this.text);
  }

  /** Consumes `pattern` if it comes next. The result is the whole match, then its groups. */
  accept(pattern: RegExp | LazyPattern | string): readonly string[] | undefined {
    if (typeof pattern === "function") pattern = pattern(this.isAscii);
    if (typeof pattern !== "string") pattern.lastIndex = this.offset;
    const match = typeof pattern === "string" ? this.sees(pattern) && [pattern] : pattern.exec(this.text);
    if (!match) return undefined;
    this.moveTo(this.offset + match[0].length);
    return match;
  }

  expect(pattern: RegExp | LazyPattern | string, what = `'${String(pattern)}'`): readonly string[] {
    return this.accept(pattern) ?? this.unexpected(what);
  }

  next<Token>(lexicon: Lexicon<Token>): Token | undefined {
    if (!lexicon.isContextFree) {
      const match = this.accept(lexicon.pattern);
      return match && lexicon.token(match);
    }
    // Testing makes no list of groups, and is several times as fast as matching.
    const pattern = lexicon.pattern(this.isAscii);
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return undefined;
    const known = obtain(this.tokens, lexicon, newMap);
    const text = this.text.slice(this.offset, pattern.lastIndex);
    let token = known.get(text) as Token | undefined;
    if (token === undefined) {
      pattern.lastIndex = this.offset;
      token = lexicon.token(pattern.exec(this.text) ?? []);
      known.set(text, token);
    }
    this.moveTo(this.offset + text.length);
    return token;
  }

  /** Consumes `text` if it comes next, and says whether it did. */
  skip(text: string): boolean {
    const isNext = this.text.startsWith(text, this.offset);
    if (isNext) this.moveTo(this.offset + text.length);
    return isNext;
  }

  /** One or more items with commas between them. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  unexpected(what: string): never {
    if (this.atEnd) this.fail(`expected ${what}, but the text ends`, this.end);
    const found = WORD_OR_SIGN().exec(this.original.slice(this.offset, this.offset + 30))?.[0] ?? "";
    if (found === "\n") this.fail(`expected ${what}, but the line ends`);
    const code = found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    const shown = printable(found) === found ? `'${found}'` : `the control character U+${code}`;
    const hint = this.hint?.();
    this.fail(`expected ${what}, but found ${shown}${hint ? `; ${hint}` : ""}`);
  }

  /** What more to say of an unexpected token at the current place. */
  protected hint?(): string | undefined;

  fail(reason: string, offset = this.offset): never {
    throw new InputError(reason, this.place(offset));
  }

  place(offset = this.offset): Place {
    const { original: text, file } = this;
    let line = 1;
    let start = 0;
    for (let k = text.indexOf("\n"); k >= 0 && k < offset; k = text.indexOf("\n", start)) {
      line++;
      start = k + 1;
    }
    const from = Math.max(start, offset - 50);
    const before = (from > start ? "…" : "") + text.slice(from, offset);
    const after = text.slice(offset, offset + 30).split("\n")[0];
    const shown = printable((before + after).replaceAll("\t", " "));
    return { file, line, column: offset - start + 1, excerpt: `  ${shown}\n  ${" ".repeat(before.length)}^` };
  }
}
