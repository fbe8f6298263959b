// The programs between the brackets of a box or a diamond, as in `[(a; p?)* | -b]`. Iteration binds tightest, and choice loosest.
import { relationFor } from "../../language/extensions/letter.js";
import type { Modal, Written } from "../../logic/formula.js";
import { dynamic, joined, MAX_PROGRAM_DEPTH, step, type Program } from "../../logic/programs.js";
import { lazyPattern } from "../../support/scanner.js";
import type { Opening } from "../grammar.js";
import type { Names } from "../names.js";
import type { Source } from "../reading.js";
import type { Letters } from "./letters.js";
import { CONVERSE, NAME } from "./patterns.js";

const ITERATION = String.raw`(?:\^\s*)?([*∗⋆]|[+⁺])|\^\s*\{\s*([*∗⋆]|\+)\s*\}`;
const CHOICE = String.raw`∪|\|(?![|=])`;
/** What can follow a program, and cannot follow the first part of a test. */
const AFTER = String.raw`\s*(?:${ITERATION}|${CONVERSE}|${CHOICE}|[;)\]>⟩〉])`;
const OF_NAMES = String.raw`^[\p{L}\p{N}_\s|()'⁻-]*$`;

const PATTERNS = {
  iteration: lazyPattern(ITERATION),
  choice: lazyPattern(CHOICE),
  converse: lazyPattern(CONVERSE),
  step: lazyPattern(String.raw`(?:${NAME}|\d+)(?=${AFTER})`),
  after: lazyPattern(AFTER),
  /** The beginning of a program with more than a step, or the end of one with a test. */
  sure: lazyPattern(String.raw`^[^[<⟨〈]*[;∪]|[?*∗⋆+⁺][\s})]*$`, "u"),
  possible: lazyPattern(`[;∪?*∗⋆+⁺]|${OF_NAMES}`, "u"),
  choiceOfNames: lazyPattern(OF_NAMES, "u"),
};

/** Whether square brackets may hold a program, if an operand follows them. A `choice` of names could be a disjunction too. */
function programIn(inside: string): "sure" | "choice" | "possible" | undefined {
  if (PATTERNS.sure().test(inside)) return "sure";
  if (!PATTERNS.possible().test(inside)) return undefined;
  return PATTERNS.choiceOfNames().test(inside) && !/\b[pq]\d*\b/.test(inside) ? "choice" : "possible";
}

/** For each opening bracket of a text, round or square, the place of its partner. */
function partnersIn(text: string): Map<number, number> {
  const [round, square, pairs] = [[] as number[], [] as number[], new Map<number, number>()];
  for (const { 0: sign, index } of text.matchAll(/[[\]()]/g)) {
    const open = "()".includes(sign) ? round : square;
    if ("([".includes(sign)) open.push(index);
    else pairs.set(open.pop() ?? -1, index);
  }
  return pairs;
}

function converseOf(program: Program): Program {
  if ("parts" in program) return { ...program, parts: program.parts.map(converseOf).toReversed() };
  const { inverse } = program.leaf as Modal;
  return program.kind === "test"
    ? program
    : { ...program, leaf: { ...(program.leaf as Modal), inverse: 1 - inverse } };
}

const tokenOf = (kind: Modal["kind"], program: Program): Opening => ({
  type: "extension",
  node: ([body]) => dynamic(kind, program, body),
});

/** What the reader of programs needs from that of formulas. */
export interface Formulas {
  /** The text of an index, however it is written. */
  index(written: string, offset: number): string;
  isDefined(name: string): boolean;
  seesOperand(): boolean;
  /** Reads a formula, while the one around it waits. */
  formula(): Written;
}

export class Programs {
  private depth = 0;
  private partners?: Map<number, number>;

  constructor(
    private readonly source: Source,
    private readonly names: Names,
    private readonly letters: Letters,
    private readonly formulas: Formulas,
  ) {}

  partnerOf(offset: number): number {
    const { text } = this.source;
    return (this.partners ??= partnersIn(text)).get(offset) ?? text.length;
  }

  /** Square brackets group, unless they hold a program and an operand follows them. */
  squareBracket(offset: number): Opening {
    const { source } = this;
    const [inside, end] = [source.offset, this.partnerOf(offset)];
    source.moveTo(end + 1);
    const { isAtNewLine } = source;
    const kind = this.formulas.seesOperand() && programIn(source.text.slice(inside, end));
    source.moveTo(inside);
    // On a new line, the operand may instead begin the next formula.
    if (isAtNewLine && kind === "choice")
      source.ambiguous(
        "this may be a disjunction, which is written in round brackets, or the box of a choice, which needs its operand on the same line",
        offset,
      );
    return (isAtNewLine ? kind === "sure" : kind) ? this.read("box") : { type: "open", close: "]" };
  }

  /** Reads on from the opening bracket, up to and with the closing one. */
  read(kind: Modal["kind"]): Opening {
    const program = this.choice();
    this.source.expect(
      kind === "box" ? "]" : /[>⟩〉]/y,
      `';', '|', '*', '+' or '${kind === "box" ? "]" : ">"}'`,
    );
    return tokenOf(kind, program);
  }

  /** The box or diamond that has just been read, or its closure if that comes next, as in `□*`. */
  closed(token: Extract<Opening, { type: "modality" }>, offset: number): Opening {
    if (!this.source.sees(PATTERNS.iteration)) return token;
    return tokenOf(token.kind, this.iterated(this.step(token.rel, token.inverse, offset)));
  }

  private choice(): Program {
    const { source } = this;
    const outer = this.deeper();
    const parts: Program[] = [];
    do {
      const steps = [this.iterated(this.primary())];
      while (source.accept(";")) steps.push(this.iterated(this.primary()));
      parts.push(joined("sequence", steps));
    } while (source.accept(PATTERNS.choice));
    this.depth = outer;
    return joined("choice", parts);
  }

  private deeper(): number {
    if (this.depth >= MAX_PROGRAM_DEPTH)
      this.source.fail(`the program is nested deeper than the limit of ${MAX_PROGRAM_DEPTH} levels`);
    return this.depth++;
  }

  private iterated(program: Program): Program {
    const { source } = this;
    for (;;) {
      const { offset } = source;
      const converse = source.accept(PATTERNS.converse)?.[0];
      if (converse && !/^1?$/.test(converse.normalize("NFKC").replace(/\D/g, "")))
        source.fail("a program has only binary relations, and so only one converse", offset);
      const iteration = converse ? undefined : source.accept(PATTERNS.iteration)?.[0];
      if (converse) program = converseOf(program);
      else if (!iteration) return program;
      else {
        // The closure of a closure is a closure, so a run of signs does not nest.
        const isPlus = /[+⁺]/.test(iteration) && program.kind !== "star";
        const parts = program.kind === "star" || program.kind === "plus" ? program.parts : [program];
        program = { kind: isPlus ? "plus" : "star", parts };
      }
    }
  }

  private primary(): Program {
    const { source } = this;
    const { offset } = source;
    const isConverse = source.accept(/[-−]/y) !== undefined;
    const program = this.isAtBracketed() ? this.bracketed() : this.acceptStep();
    if (program) return isConverse ? converseOf(program) : program;
    source.moveTo(offset);
    if (source.sees("?")) source.fail("a test has its ? last, as in [p?]q");
    if (source.sees(PATTERNS.after)) source.unexpected("a relation or a test");
    const isAfterBar = source.text
      .slice(Math.max(0, offset - 80), offset)
      .trimEnd()
      .endsWith("|");
    const leaf = this.formulas.formula();
    const isBracketed = source.text[offset] === "(" && this.partnerOf(offset) === source.end - 1;
    if (isAfterBar && !isBracketed && ["and", "or", "implies", "iff"].includes(leaf.kind))
      source.ambiguous(
        "the | before this may be a choice or a part of the test; put the test's formula in brackets",
        offset,
      );
    source.expect("?", "a connective, or '?' to end a test");
    return { kind: "test", leaf };
  }

  private isAtBracketed(): boolean {
    const { source } = this;
    const { offset } = source;
    if (!source.sees("(")) return false;
    source.moveTo(this.partnerOf(offset) + 1);
    const isBracketed = source.sees(PATTERNS.after);
    source.moveTo(offset);
    return isBracketed;
  }

  private bracketed(): Program {
    this.source.expect("(");
    const program = this.choice();
    this.source.expect(")", "';', '|', '*', '+' or ')'");
    return program;
  }

  private acceptStep(): Program | undefined {
    const { offset } = this.source;
    const written = this.source.accept(PATTERNS.step)?.[0];
    if (written === undefined) return undefined;
    const index = this.formulas.index(`_${written}`, offset);
    if (this.formulas.isDefined(index))
      this.source.fail(
        `'${index}' is defined as a formula, and a program cannot be defined; for a test write ${index}?`,
        offset,
      );
    this.letters.step(index, offset);
    return this.step(relationFor(index), 0, offset);
  }

  private step(rel: string, inverse: number, offset: number): Program {
    this.names.mention(rel);
    this.names.relation(rel, 1, offset);
    return step(rel, inverse);
  }
}
