// A model as all valuations of some atoms, and the atoms that each agent observes. docs/models.md has the format.
import { writtenFormula } from "../../language/written.js";
import { exactlyOne } from "../../logic/counting.js";
import { and, occurrences, prop, rewrite, type Formula, type Written } from "../../logic/formula.js";
import { unique } from "../../support/collections.js";
import { InputError, orInputError } from "../../support/errors.js";
import { lazyPattern, Scanner } from "../../support/scanner.js";
import { didYouMean } from "../../support/text.js";
import { parse } from "../../syntax/read.js";
import { WORD, type Word, type WrittenModel } from "./draft.js";
import { finder, noWorld } from "./names.js";
import { modelOf } from "./valuations.js";

const BLANK = /[^\S\n]+/y;
const NAME = lazyPattern(WORD);
const LINE_END = /[\n;]|$/y;
const STATEMENTS = ["valuations", "observes", "law", "root"];
const BOOLEAN: readonly Written["kind"][] = ["prop", "true", "false", "not", "and", "or", "implies", "iff"];

/**
 * Either word may also be the name of a world. So the short form takes both, each before a name, and neither in a
 * statement with an arrow or a brace.
 */
export function isInShortForm(text: string): boolean {
  const statements = /\bvaluations\b/.test(text) ? text.split(/[\n;]/).map((one) => one.trim()) : [];
  return (
    [/^valuations[\s:]+[\p{L}\p{N}_]/u, /^observes\s+[\p{L}\p{N}_]/u].every((start) =>
      statements.some((one) => start.test(one)),
    ) && !statements.some((one) => /\b(?:valuations|observes)\b/.test(one) && /->|[→↔{]/.test(one))
  );
}

/** For a text in lines, if it may have been meant as the short form. */
export function doubtAbout(text: string): string | undefined {
  const word = /(?:^|;)[^\S\n]*(valuations|observes)\b/m.exec(text)?.[1];
  return (
    word &&
    `'${word}' is read as a world; the short form needs both a line like 'valuations p, q' and one like 'observes a: p', without braces`
  );
}

class Reader {
  private readonly atoms: Word[] = [];
  private readonly observed = new Map<string, Word[]>();
  private readonly laws: { formula: Written; offset: number }[] = [];
  private root?: Word;

  constructor(private readonly source: Scanner) {
    while (!source.atEnd) {
      if (source.accept(/[\n;]/y)) continue;
      this.statement();
      source.expect(LINE_END, "the end of the line");
    }
  }

  private statement(): void {
    const { source } = this;
    const { name: keyword, offset } = this.word("'valuations', 'observes', 'law' or 'root'");
    if (!STATEMENTS.includes(keyword))
      source.fail(
        `in a model of valuations, a line begins with 'valuations', 'observes', 'law' or 'root'${didYouMean(keyword, STATEMENTS)}`,
        offset,
      );
    if (keyword === "observes") return this.observation();
    source.accept(":");
    if (keyword === "valuations") for (const atom of this.words()) this.atoms.push(atom);
    else if (keyword === "law") this.laws.push({ offset: source.offset, formula: this.law() });
    else if (this.root) source.fail("the model has a root already", offset);
    else this.root = this.word("the name of a world");
  }

  private observation(): void {
    const { source, observed } = this;
    const { name, offset } = this.word("an agent");
    if (observed.has(name)) source.fail(`what '${name}' observes has been said already`, offset);
    source.expect(":", "':' after the agent, as in 'observes a: p, q'");
    observed.set(name, source.sees(LINE_END) ? [] : this.words());
  }

  private law(): Written {
    const source: Scanner = this.source;
    if (source.accept(/one +of\b/y)) return exactlyOne(this.words().map(({ name }) => prop(name)));
    const { offset, text } = source;
    // A law goes on into the next line while a bracket is open.
    let end = offset;
    for (let open = 0; end < text.length && text[end] !== ";" && (open > 0 || text[end] !== "\n"); end++)
      open += Number(text[end] === "(") - Number(text[end] === ")");
    if (end === offset) source.unexpected("a formula");
    const problem = orInputError(() =>
      parse(text.slice(offset, end).replaceAll("\n", " "), { dialect: "hyl" }),
    );
    if (problem instanceof InputError) source.fail(problem.reason, offset + (problem.place?.column ?? 1) - 1);
    source.moveTo(end);
    // Here `i` and `n1` are atoms like any other.
    const law = rewrite<Written>(writtenFormula(problem.formula), (f) =>
      f.kind === "nominal" ? prop(f.name) : f,
    );
    for (const { kind } of occurrences(law))
      if (!BOOLEAN.includes(kind))
        source.fail("a law is Boolean: it may have only atoms, ¬, ∧, ∨, → and ↔", offset);
    return law;
  }

  private word(what: string): Word {
    const { offset } = this.source;
    return { name: this.source.expect(NAME, what)[0], offset };
  }

  /** With or without commas. After one, the list may go on in the next line. */
  private words(): Word[] {
    const { source } = this;
    const words = [this.word("an atom")];
    while (source.accept(/,\s*/y) ?? source.sees(NAME)) words.push(this.word("an atom"));
    return words;
  }

  finished(): WrittenModel {
    const source: Scanner = this.source;
    const listed = new Set<string>();
    for (const { name, offset } of this.atoms) {
      if (/^(?:true|false|\d+)$/.test(name))
        source.fail(`'${name}' is no proposition; give it a name such as p1`, offset);
      if (listed.size === listed.add(name).size) source.fail(`'${name}' is listed twice`, offset);
    }
    const atoms = [...listed];
    if (atoms.length === 0) source.fail("expected a line such as 'valuations p, q'", 0);
    let place = 0;
    const find = finder(atoms, [], (reason) => source.fail(reason, place));
    function atomFor({ name, offset }: Word): string {
      place = offset;
      return (
        find(name) ??
        source.fail(`'${name}' is not among the atoms after 'valuations'${didYouMean(name, atoms)}`, offset)
      );
    }
    const laws = this.laws.map(({ formula, offset }) =>
      rewrite(formula as Formula, (f) => (f.kind === "prop" ? prop(atomFor({ name: f.name, offset })) : f)),
    );
    const observed = new Map([...this.observed].map(([agent, seen]) => [agent, unique(seen.map(atomFor))]));
    const named = modelOf({ atoms, law: and(laws), observed, place: source.place(this.atoms[0].offset) });
    if (!this.root) return named;
    const root = named.names.indexOf(this.root.name);
    if (root < 0) source.fail(`the model has ${noWorld(this.root.name, named)}`, this.root.offset);
    return { ...named, model: { ...named.model, root } };
  }
}

/** `text` is in plain signs, and `original` is what the user wrote. */
export const readShortForm = (text: string, file: string, original: string): WrittenModel =>
  new Reader(new Scanner(text, file, BLANK, original)).finished();
