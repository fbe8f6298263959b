// TPTP's non-classical syntax, for propositional $modal and $$hybrid problems.
import { readStatements, skipItem, TPTP_BLANK, type StatementHead } from "../fol/tptp-statements.js";
import {
  and,
  DEFAULT_RELATION,
  everywhere,
  implies,
  occurrences,
  rewrite,
  type Formula,
} from "../logic/formula.js";
import { createProblem, type Problem } from "../logic/problem.js";
import { FreshNames, obtain } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { lazyPattern, Lexicon } from "../support/scanner.js";
import { printable } from "../support/text.js";
import { textOf } from "./decode.js";
import { readSzsStatus } from "./directives.js";
import { MAX_BYTES, MAX_INCLUDES, MAX_REPEATED_BYTES } from "./limits.js";
import { Names } from "./names.js";
import {
  BOXES,
  DIAMONDS,
  inBrackets,
  INDEX,
  QUOTED,
  readLogic,
  UNINDEXED,
  unquoted,
  type Modalities,
} from "./nx0-logic.js";
import { parseFormula, type Grammar, type Infix, type Opening } from "./parser.js";
import { Source, type Dialect, type Resolver } from "./reading.js";
import { bracketed, common, LETTER, modality, word } from "./tokens.js";

const SYMBOL = String.raw`[\p{L}](?<!\p{Lu})${LETTER}*|${QUOTED}`;
const VARIABLE = String.raw`\p{Lu}${LETTER}*`;
const A_SYMBOL = lazyPattern(SYMBOL);
const IS_VARIABLE = lazyPattern(String.raw`^\p{Lu}`, "u");

/** Until the problem is made, this prefix keeps the variable X apart from the symbol 'X'. */
const BOUND = "\0";
const nameOf = (written: string): string =>
  IS_VARIABLE().test(written) ? BOUND + written : unquoted(written);

/** `{head}`, with the `@` that older files leave out. */
const connective = (head: string): string => String.raw`\{\s*${head}\s*\}(?:(?:\s|%.*\n|/\*[^*]*\*/)*@)?`;
const firstOrder = (what: string): string =>
  `first-order problems are not supported, only propositional ones, and this is ${what}`;
const indexed = (kind: "diamond" | "box", index: string): Opening =>
  modality(kind, unquoted(index), "", `#${unquoted(index)}`);
const infix = (kind: Infix["kind"], rest?: Partial<Infix>) => (): Infix => ({ kind, level: 0, ...rest });

const grammar: Grammar = {
  openings: new Lexicon<Opening>([
    ...common({ not: "~", true: word("[$]true"), false: word("[$]false") }),
    [
      connective(String.raw`\$(?:(${BOXES})|${DIAMONDS})(?:\s*\(\s*${INDEX}\))?`),
      (box, index) => indexed(box ? "box" : "diamond", index),
    ],
    ...bracketed(String.raw`(?:\.\s*|${INDEX})`, indexed),
    [/[◇◊⋄♢]|([□◻☐])/, (box) => indexed(box ? "box" : "diamond", UNINDEXED)],
    [
      String.raw`${connective(String.raw`\$\$nominal`)}\s*\(\s*(?:(${SYMBOL}|${VARIABLE})|\(\s*(${SYMBOL})\s*\))\s*\)`,
      (a, b) => ({ type: "name", name: nameOf(a || b), mark: `=${nameOf(a || b)}` }),
    ],
    [
      connective(String.raw`\$\$shift\s*\(\s*${INDEX}\)`),
      (name) => ({ type: "at", name: nameOf(name), mark: `=${nameOf(name)}` }),
    ],
    [
      connective(String.raw`\$\$bind\s*\(\s*#\s*(${VARIABLE})\s*\)`),
      (name) => ({ type: "down", name: nameOf(name) }),
    ],
    [
      /(\{[^}\n]{0,80}\})/,
      (text) => ({
        type: "refusal",
        reason: `the connective ${printable(text)} is not supported in this form`,
      }),
    ],
    [/(\$\$?\w+)\s*\(/, (name) => ({ type: "refusal", reason: firstOrder(`${name} with arguments`) })],
    [/[!?^]\s*\[/, () => ({ type: "refusal", reason: firstOrder("a quantifier") })],
    [
      String.raw`(${SYMBOL}|${VARIABLE})(?:\s*(?:(\()|(!?=(?!>))))?`,
      (name, bracket, sign) => {
        if (bracket || sign)
          return { type: "refusal", reason: firstOrder(sign ? "an equation" : "a symbol with arguments") };
        const isLikeConstant = name === "true" || name === "false";
        const warning = isLikeConstant
          ? `'${name}' is read as an ordinary proposition; the constant is $${name}`
          : undefined;
        return { type: "name", name: nameOf(name), warning };
      },
    ],
  ]),
  infixes: new Lexicon<Infix>([
    [/[&∧]/, infix("and")],
    [/[|∨]/, infix("or")],
    [/<=>|[↔⇔]/, infix("iff")],
    [/=>|[→⇒]/, infix("implies")],
    [/<=/, infix("implies", { reversed: true })],
    [/<~>/, infix("iff", { negated: true })],
    [/~&/, infix("and", { negated: true })],
    [/~\|/, infix("or", { negated: true })],
  ]),
  ambiguity(first, second) {
    const isChain = [first, second].every(({ kind, negated }) => kind === first.kind && !negated);
    return isChain && (first.kind === "and" || first.kind === "or")
      ? undefined
      : "TPTP gives the binary connectives no precedence: add brackets";
  },
  needsBrackets: true,
  unbound: (name) =>
    name.startsWith(BOUND) ? `the variable ${name.slice(1)} is outside any {$$bind} of it` : undefined,
};

/** Whether a role without a suffix holds at every world. */
const IS_GLOBAL = new Map([
  ["axiom", true],
  ["definition", true],
  ["lemma", true],
  ["theorem", true],
  ["corollary", true],
  ["hypothesis", false],
  ["conjecture", false],
  ["negated_conjecture", false],
]);

/** The statements that an `include` asks for, and whether each has been met. */
type Selection = Map<string, boolean>;

/** Collects the statements of a problem and of the files that it includes. */
class Collector {
  private readonly assumptions: Formula[] = [];
  private readonly conjectures: Formula[] = [];
  private readonly sources: Source[] = [];
  private modalities?: Modalities;
  private readonly seen = new Set<string>();
  private readonly bytes = { all: 0, repeated: 0 };

  constructor(private readonly resolve?: Resolver) {}

  /** `path` lists the included files that are open, this one last. */
  read(source: Source, path: readonly string[] = [], selections: readonly Selection[] = []): void {
    this.sources.push(source);
    this.bytes.all += source.text.length;
    const names = new Names(source);
    readStatements(source, {
      body: (head) => {
        if (!selections.every((selection) => selection.has(head.name))) return skipItem(source);
        for (const selection of selections) selection.set(head.name, true);
        this.statement(source, names, head);
      },
      include: (name, wanted, offset) => {
        const included = this.open(source, name, path, offset);
        const selection: Selection = new Map(wanted?.map((statement) => [statement, false]));
        this.read(included, [...path, included.file], wanted ? [...selections, selection] : selections);
        for (const [statement, isMet] of selection) {
          if (!isMet && selections.every((outer) => outer.has(statement)))
            source.fail(`${included.file} has no statement '${printable(statement)}'`, offset);
        }
      },
    });
  }

  private open(source: Source, name: string, path: readonly string[], offset: number): Source {
    const fail: (reason: string) => never = (reason) =>
      source.fail(`cannot include '${printable(name)}': ${reason}`, offset);
    if (!this.resolve) fail("this text was not read from a file");
    if (this.sources.length > MAX_INCLUDES) fail(`the limit is ${MAX_INCLUDES} includes`);
    let file: string, text: string;
    try {
      const found = this.resolve(name, path.at(-1));
      [file, text] = [found.file, textOf(found.content, found.file)];
    } catch (error) {
      if (error instanceof InputError) fail(error.message);
      throw error;
    }
    if (path.includes(file)) fail("the includes form a cycle");
    if (this.seen.has(file) && (this.bytes.repeated += text.length) > MAX_REPEATED_BYTES)
      fail(`files that are included again and again pass the limit of ${MAX_REPEATED_BYTES / 2 ** 20} MB`);
    if (this.bytes.all + text.length > MAX_BYTES)
      fail(`together the files pass the limit of ${MAX_BYTES / 2 ** 20} MB`);
    this.seen.add(file);
    return new Source(text, file, TPTP_BLANK, source.warnings);
  }

  private statement(source: Source, names: Names, { role, offset }: StatementHead): void {
    if (role === "logic") {
      const [old, modalities] = [this.modalities, readLogic(source)];
      const spelt = ({ fallback, entries }: Modalities): string => JSON.stringify([fallback, [...entries]]);
      if (old && spelt(old) !== spelt(modalities))
        source.fail("this is a second, different logic specification", offset);
      this.modalities = modalities;
    } else if (role === "type") {
      inBrackets(source, () => {
        source.expect(A_SYMBOL, "a symbol");
        source.expect(":");
        if (!source.accept(/\$o\b(?!\s*[>*])/y)) source.refuse(firstOrder("a type other than $o"));
      });
    } else {
      const [, base, suffix] = /^(.*?)(?:-(local|global))?$/.exec(role) as (string | undefined)[];
      const byDefault =
        IS_GLOBAL.get(base ?? "") ?? source.refuse(`the role '${role}' is not supported`, offset);
      if (!suffix && byDefault && base !== "axiom")
        source.warn(`a ${role} is read as an axiom: it holds at every world`, offset);
      if (base === "conjecture" && this.conjectures.length > 0)
        source.warn("several conjectures are read as their conjunction", offset);
      const formula = parseFormula(source, grammar, names);
      const isGlobal = suffix ? suffix === "global" : byDefault;
      (base === "conjecture" ? this.conjectures : this.assumptions).push(
        isGlobal ? everywhere(formula) : formula,
      );
    }
  }

  problem(): Problem {
    const { assumptions, conjectures, sources, modalities } = this;
    if (assumptions.length + conjectures.length === 0) sources[0].fail("there is no formula");
    const nominals = new Set<string>();
    const properties = new Map<string, NonNullable<Modalities["fallback"]>>();
    for (const source of sources) {
      for (const [mark, offset] of source.marks) {
        const name = mark.slice(1);
        if (mark.startsWith("=")) nominals.add(name);
        else {
          const found = modalities?.entries.get(name) ?? modalities?.fallback;
          properties.set(
            name,
            found ?? source.fail("no logic specification gives the $modalities of this operator", offset),
          );
        }
      }
    }
    const [premise, claim] = [and(assumptions), and(conjectures)];
    const whole =
      conjectures.length === 0 ? premise : assumptions.length === 0 ? claim : implies(premise, claim);

    const symbols = new Set<string>();
    for (const f of occurrences(whole)) if ("name" in f) symbols.add(f.name);
    const [fresh, variables] = [new FreshNames(symbols), new Map<string, string>()];
    const unindexed = new FreshNames(properties.keys()).take(DEFAULT_RELATION);
    const formula = rewrite(whole, (f): Formula => {
      if ("rel" in f) return f.rel === UNINDEXED ? { ...f, rel: unindexed } : f;
      if (!("name" in f)) return f;
      const isVariable = f.name.startsWith(BOUND);
      const name = isVariable ? obtain(variables, f.name, () => fresh.take(f.name.slice(1))) : f.name;
      return "arg" in f
        ? { ...f, name }
        : { kind: isVariable || nominals.has(name) ? "nominal" : "prop", name };
    });
    return createProblem(formula, {
      question: conjectures.length > 0 ? "validity" : "satisfiability",
      frame: [...properties].flatMap(([index, kinds]) =>
        kinds.map((kind) => ({ kind, rel: index || unindexed })),
      ),
    });
  }
}

export const nx0: Dialect = {
  name: "nx0",
  blank: TPTP_BLANK,
  recognises: (source) => source.accept(/tff|thf|fof|cnf|include/y) !== undefined && source.sees("("),
  read(source, { include }) {
    const collector = new Collector(include);
    collector.read(source);
    const problem = collector.problem();
    return [{ problem, expected: readSzsStatus(source, problem.question) }];
  },
};
