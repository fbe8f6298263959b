// The programs between the brackets of a box or a diamond, as in `[(a; p?)* | -b]`. Iteration binds tightest, and choice loosest.
import type { Modal, Written } from "../../logic/formula.js";
import { joined, MAX_PROGRAM_DEPTH, step, type Program } from "../../logic/programs.js";
import { lazyPattern } from "../../support/scanner.js";
import type { Source } from "../reading.js";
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
export function programIn(inside: string): "sure" | "choice" | "possible" | undefined {
  if (PATTERNS.sure().test(inside)) return "sure";
  if (!PATTERNS.possible().test(inside)) return undefined;
  return PATTERNS.choiceOfNames().test(inside) && !/\b[pq]\d*\b/.test(inside) ? "choice" : "possible";
}

/** For each opening bracket of a text, round or square, the place of its partner. */
export function partnersIn(text: string): Map<number, number> {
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

/** What the reader of programs needs from that of formulas. */
export interface Formulas {
  relation(written: string, offset: number): string;
  /** Reads a formula, while the one around it waits. */
  formula(): Written;
  partnerOf(offset: number): number;
}

export class Programs {
  private depth = 0;

  constructor(
    private readonly source: Source,
    private readonly formulas: Formulas,
  ) {}

  /** Reads on from the opening bracket, up to and with the closing one. */
  read(kind: Modal["kind"]): Program {
    const { source } = this;
    const program = this.choice();
    source.expect(kind === "box" ? "]" : /[>⟩〉]/y, `';', '|', '*', '+' or '${kind === "box" ? "]" : ">"}'`);
    return program;
  }

  /** The closure of a box or diamond that has just been read, as in `□*`, if that comes next. */
  closureOf(leaf: Written): Program | undefined {
    return this.source.sees(PATTERNS.iteration) ? this.iterated({ kind: "step", leaf }) : undefined;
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
    const isBracketed = source.text[offset] === "(" && this.formulas.partnerOf(offset) === source.end - 1;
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
    source.moveTo(this.formulas.partnerOf(offset) + 1);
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
    return step(this.formulas.relation(written, offset));
  }
}
