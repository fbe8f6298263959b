// HTab's newer format: signature { … } theory { … } query (…) { … }
import * as hl from "../../logic/formula.js";
import { isModality } from "../../logic/formula.js";
import { COMPARISONS, relationsOf, type FrameCondition, type Property } from "../../logic/frame.js";
import { asCore } from "../../logic/individuals.js";
import { createProblem, type Problem, type Question } from "../../logic/problem.js";
import { dynamic, step } from "../../logic/programs.js";
import { obtain, unique } from "../../support/collections.js";
import { lazyPattern, Lexicon } from "../../support/scanner.js";
import { printable } from "../../support/text.js";
import { readDirectives } from "./directives.js";
import { doubt } from "./doubt.js";
import { kindBySpelling } from "../hyl/legal-names.js";
import { htabConnectives, hybridOperators, refuseOpenScopes, shapedNames } from "./intohylo.js";
import { MAX_BYTES } from "../limits.js";
import { Names, type Kind } from "../names.js";
import type { Grammar, Opening } from "../grammar.js";
import { Parser } from "../parser.js";
import type { Dialect, Query, Source } from "../reading.js";
import { BLANK, bracketed, common, GLOBALS, isSimple, LETTER, modality, refusal, word } from "../tokens.js";

export const HTAB_PROPERTIES: readonly Property[] = [
  "reflexive",
  "symmetric",
  "transitive",
  "functional",
  "injective",
  "universal",
];
export const HTAB_OPERATORS = "A|E|D|B|v|down|dia|box|true|false";
/** HTab's names for the modalities that change the relation: sabotage, swap and bridge, each local and global. */
export const RELATION_CHANGING = "[gG]?(?:[sS][bBwW]|[bB][rR])";

/** A hyphen belongs to a name unless it begins an arrow. */
const PART = `(?:${LETTER}|-(?!-?>))`;
const NAME = String.raw`(?!(?:${HTAB_OPERATORS})(?!${PART}))\p{L}${PART}*`;
const RELATION = String.raw`\p{L}[\p{L}\p{M}\p{N}_\-]*`;
const [A_NAME, A_RELATION] = [lazyPattern(NAME), lazyPattern(RELATION)];

const CHANGES = bracketed(String.raw`(?:-\s*)?(${RELATION_CHANGING})\s*`, (_, name) =>
  refusal(
    `'${name}' is a relation-changing operator in HTab, and those are not supported; if it is an ordinary relation, rename it`,
  ),
);

/** Under `signature { automatic }` nothing is declared, and a name tells its kind: p1, n1, x1 or r1. */
const automatic: Grammar = {
  openings: new Lexicon([...CHANGES, ...shapedNames(hl.DEFAULT_RELATION)]),
  isPlain: isSimple,
  ...htabConnectives(),
};

/** The declared atoms, or the declared relations. Late versions of HTab ignore the case of these names. */
class Declared {
  readonly names = new Set<string>();
  private readonly byUpperCase = new Map<string, string>();

  add(name: string): void {
    this.names.add(name);
    obtain(this.byUpperCase, name.toUpperCase(), () => name);
  }

  /** The declared name that `name` stands for: itself, or else one that differs only in case. */
  readonly spell = (name: string): { name: string } => ({
    name: this.names.has(name) ? name : (this.byUpperCase.get(name.toUpperCase()) ?? name),
  });
}

/** Begins the mark of a relation that is not declared. */
const UNDECLARED = "undeclared ";

function declaredGrammar(atoms: Declared, relations: Declared): Grammar {
  const bare = relations.spell(hl.DEFAULT_RELATION).name;
  function related(kind: "diamond" | "box", converse = "", written = ""): Opening {
    if (!written) return modality(kind, bare, converse, "bare");
    const { name } = relations.spell(written);
    return modality(kind, name, converse, relations.names.has(name) ? undefined : UNDECLARED + name);
  }
  const openings = new Lexicon<Opening>([
    ...CHANGES,
    ...hybridOperators(NAME, atoms.spell),
    [`(${NAME})`, (name) => ({ type: "name", ...atoms.spell(name) })],
    ...common({ not: "[~!]|-(?!-?>)", true: "true", false: "false", bare }),
    ...bracketed(String.raw`(?:(-)\s*)?(?:(${RELATION})\s*)?`, related),
    [/dia/, () => related("diamond")],
    [/box/, () => related("box")],
    GLOBALS,
  ]);
  return { openings, ...htabConnectives(`[|]|${word("v")}`) };
}

/** `{ item, item }`. The list may be empty, or end in its separator. */
function block<T>(source: Source, separator: string, item: () => T): T[] {
  const items: T[] = [];
  source.expect("{");
  while (!source.sees("}")) {
    items.push(item());
    if (!source.accept(separator)) break;
  }
  source.expect("}", `${separator === ";" ? "a connective, " : ""}'${separator}' or '}'`);
  return items;
}

class Signature {
  readonly atoms = new Declared();
  readonly relations = new Declared();
  readonly names: Names;
  readonly grammar: Grammar = automatic;
  frame: FrameCondition[] = [];
  /** The relations that hold between any two different worlds. */
  readonly differences = new Set<string>();
  /** The relations that are closures of others, and where each is declared so. */
  private readonly closures = new Map<string, { kind: "star" | "plus"; of: string; offset: number }>();
  /** Where each relation is first named inside a property. */
  private readonly mentions = new Map<string, number>();

  constructor(private readonly source: Source) {
    this.names = new Names(source, kindBySpelling);
    source.expect(/signature/iy, "'signature'");
    source.expect("{");
    if (source.accept(/automatic/iy)) {
      source.expect("}");
      return;
    }
    while (!source.accept("}")) {
      const what = "propositions, nominals, relations or '}'";
      const [, kind] = source.expect(/(proposition|nominal|relation)s/iy, what);
      block(source, ",", () => this.declaration(kind.toLowerCase() as Kind));
    }
    for (const [rel, offset] of this.mentions)
      if (!this.relations.names.has(rel)) source.fail(`the relation '${rel}' is not declared`, offset);
    this.grammar = declaredGrammar(this.atoms, this.relations);
    this.settleClosures();
  }

  /** A closure is read as a program, and is no relation of the problem. So nothing else can be said of it than what it is anyway. */
  private settleClosures(): void {
    const { closures, differences } = this;
    const isImplied = ({ kind, rel }: FrameCondition): boolean =>
      closures.has(rel) &&
      (kind === "transitive" || (kind === "reflexive" && closures.get(rel)?.kind === "star"));
    this.frame = this.frame.filter((condition) => !isImplied(condition));
    const named = new Set([
      ...this.frame.flatMap(relationsOf),
      ...[...closures.values()].map(({ of }) => of),
    ]);
    for (const [rel, { of, offset }] of closures) {
      if (named.has(rel) || differences.has(rel))
        this.source.refuse(
          `the closure '${rel}' cannot have further properties, or be named in those of a relation`,
          offset,
        );
      if (differences.has(of))
        this.source.refuse(`the closure of the difference relation '${of}' is not supported`, offset);
    }
  }

  private declaration(kind: Kind): void {
    const { source } = this;
    const { offset } = source;
    const [name] = source.expect(kind === "relation" ? A_RELATION : A_NAME, "a name that is not reserved");
    (kind === "relation" ? this.relations : this.atoms).add(name);
    if (kind !== "relation") return this.names.declare(name, kind, offset);
    if (!source.accept(":") && !source.sees("{")) return;
    const properties = block(source, ",", () => this.property(name));
    const warning = "all these properties are applied; HTab 1.5 ignores those beside inverseof";
    if (properties.length > 1 && properties.includes("inverseof")) source.warn(warning, offset);
  }

  private property(rel: string): string {
    const source: Source = this.source;
    const { offset } = source;
    const found = source.expect(/[a-z]+/iy, "a property")[0].toLowerCase();
    const property = HTAB_PROPERTIES.find((kind) => kind === found);
    const comparison = COMPARISONS.find((kind) => kind === found);
    const relation = (): string => {
      const at = source.offset;
      const [name] = source.expect(A_RELATION, "a relation");
      if (!this.mentions.has(name)) this.mentions.set(name, at);
      return name;
    };
    if (property) this.frame.push({ kind: property, rel });
    else if (comparison) {
      const of = comparison !== "inverseof" && source.sees("{") ? block(source, ",", relation) : [relation()];
      if (of.length === 0) source.fail(`'${comparison}' needs a relation`, offset);
      this.frame.push({ kind: comparison, rel, of });
    } else if (found === "difference") this.differences.add(rel);
    else if (found === "tclosureof" || found === "trclosureof") {
      if (this.closures.has(rel)) source.refuse(`'${rel}' is declared as a closure twice`, offset);
      this.closures.set(rel, { kind: found === "tclosureof" ? "plus" : "star", of: relation(), offset });
    } else {
      const known = [...HTAB_PROPERTIES, "difference", ...COMPARISONS, "tclosureof", "trclosureof"].join(
        ", ",
      );
      source.fail(`unknown property '${found}'; choose from ${known}`, offset);
    }
    return found;
  }

  /** Call once the whole text is read. */
  checkNames(isGuess: boolean): void {
    const { source, names, relations } = this;
    if (this.grammar === automatic) return;
    const undeclared = [...names.undeclared()];
    for (const [mark, offset] of source.marks)
      if (mark.startsWith(UNDECLARED))
        undeclared.push({ name: mark.slice(UNDECLARED.length), kind: "relation", offset });
    for (const { name, kind, offset } of undeclared) {
      // A name such as p1 shows its kind. Any other may be a new name or a misspelt one.
      if (isGuess && !/^[pnxr]\d+$/i.test(name))
        doubt(source, offset, `'${name}' is not declared; correct it, or add it to the signature`);
      else source.warn(`'${name}' is not declared, and is read as a ${kind}`, offset);
    }
    const { name } = relations.spell(hl.DEFAULT_RELATION);
    if (relations.names.has(name))
      source.warnAt("bare", `this modality is read as one of the declared relation '${name}'`);
  }

  /** The modalities of a difference relation are D and B, and so are their converses. Those of a closure are a program's. */
  withDefinedModalities(formula: hl.Formula): hl.Formula {
    if (this.differences.size + this.closures.size === 0) return formula;
    return hl.rewrite(formula, (f) => {
      if (!isModality(f)) return f;
      const [closure, [arg]] = [this.closures.get(f.rel), f.args];
      if (closure)
        return asCore(dynamic(f.kind, { kind: closure.kind, parts: [step(closure.of, f.inverse)] }, arg));
      return this.differences.has(f.rel) ? { kind: f.kind === "box" ? "B" : "D", arg } : f;
    });
  }

  problem(formula: hl.Formula, question?: Question): Problem {
    const { relations, ...atoms } = this.names.signature();
    const own = relations.filter(({ name }) => !this.closures.has(name));
    return createProblem(formula, { ...atoms, relations: own, frame: this.frame, question });
  }

  /** If a frame condition names a difference relation d, then d must exist as a relation: A↓x.([d]¬x ∧ B⟨d⟩x). */
  differenceAxioms(): hl.Formula[] {
    const x = this.names.unused("x");
    const body = (d: string): hl.Formula =>
      hl.and([hl.box(d, hl.not(hl.nominal(x))), hl.everywhereElse(hl.diamond(d, hl.nominal(x)))]);
    const named = unique(this.frame.flatMap(relationsOf)).filter((rel) => this.differences.has(rel));
    return named.map((d) => hl.everywhere(hl.down(x, body(d))));
  }
}

/** The block `proverparameters { … }` steers HTab's search, and has no bearing on the answer. */
function skipProverParameters(source: Source): void {
  source.expect("{");
  for (let depth = 1; depth > 0;) {
    const [token] = source.expect(/"[^"\n]*"|\w+|[^]/y, "'}'");
    depth += token === "{" ? 1 : token === "}" ? -1 : 0;
  }
}

function readQueryHead(source: Source): { kind: string; outputFile?: string } {
  source.expect(/query/iy, "'query' or the end of the text");
  source.expect("(");
  const [kind] = source.expect(/satisfiable\?|valid\?|retrieve/iy, "satisfiable?, valid? or retrieve");
  const file = source.accept(",") && source.expect(/["“]([^"”\n]*)["”]/y, "a file name in double quotes");
  source.expect(")");
  return { kind: kind.toLowerCase(), outputFile: file && printable(file[1]) };
}

export const htab: Dialect = {
  name: "htab",
  blank: BLANK,
  recognises: (source) => source.accept(/signature/iy) !== undefined && source.sees("{"),
  read(source, { isGuess }) {
    const expected = readDirectives(source);
    const signature = new Signature(source);
    const { names, grammar } = signature;
    const parser = new Parser(source, grammar, names);
    const conjunction = (): hl.Formula => hl.and(block(source, ";", () => parser.formula()));
    if (source.accept(/proverparameters/iy)) skipProverParameters(source);
    source.expect(/theory/iy, "'theory'");
    const theory = conjunction();
    const shared = source.offset;

    const asked: { kind: string; formula: hl.Formula; outputFile?: string }[] = [];
    while (!source.atEnd) {
      if (asked.length * shared > MAX_BYTES)
        source.fail(
          `with the theory repeated for each query, the file passes the limit of ${MAX_BYTES / 2 ** 20} MB`,
        );
      const { offset } = source;
      const head = readQueryHead(source);
      if (head.kind === "valid?" && theory.kind !== "true")
        source.warn(
          "'valid?' is read as: the theory entails the query; HTab asks whether their conjunction is valid",
          offset,
        );
      asked.push({ ...head, formula: conjunction() });
    }

    // The kinds of the names are settled first, since rewriting a formula copies its atoms.
    names.settleKinds();
    if (isGuess) refuseOpenScopes(source, "htab");
    signature.checkNames(isGuess);
    const premise = hl.and([...signature.differenceAxioms(), signature.withDefinedModalities(theory)]);
    if (asked.length === 0) return [{ problem: signature.problem(premise), expected }];
    return asked.map(({ kind, formula, outputFile }): Query => {
      const claim = signature.withDefinedModalities(formula);
      const problem =
        kind === "satisfiable?"
          ? signature.problem(hl.and([premise, claim]))
          : signature.problem(hl.implies(premise, claim), "validity");
      if (kind === "retrieve") return { problem, candidates: problem.nominals, outputFile };
      const hasPremises = kind === "valid?" && premise.kind !== "true";
      const query = { problem, expected: asked.length === 1 ? expected : undefined, outputFile };
      return hasPremises ? { ...query, premises: hl.conjunctsOf(premise) } : query;
    });
  },
};
