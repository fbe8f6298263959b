// A `.hyl` text: declarations and formulas, separated by semicolons, and perhaps a turnstile before the last formula.
import { and, implies, type Formula } from "../../logic/formula.js";
import { logicNamed } from "../../logic/frame.js";
import { asked, type Question } from "../../logic/problem.js";
import type { Axiom } from "../../logic/schemes.js";
import { lazyPattern } from "../../support/scanner.js";
import { setting } from "../../support/settings.js";
import type { Names } from "../names.js";
import { parseFormula } from "../parser.js";
import type { Query, Source } from "../reading.js";
import { acceptAxioms } from "./axioms.js";
import type { Vocabulary } from "./core-tokens.js";
import { Declarations } from "./declarations.js";
import { spelt } from "./spellings.js";

const TURNSTILE = lazyPattern(spelt("entails"));
/** A display in a paper ends as a sentence does. */
const END = /;|(?:[.,?]\s*)?$/y;

/** A formula and where it begins. */
export type Placed = readonly [Formula, number];

export interface Statements extends Query {
  /** The formulas as they are written, without a conclusion. */
  readonly placed: readonly Placed[];
  readonly isEntailment: boolean;
}

/** Reads the logic of `⊢_{S4}`, if the turnstile has an index. */
function readLogic(source: Source): string | undefined {
  const { offset } = source;
  const word = /^[A-Z][A-Z\d]*(?=\(|\s+[\p{L}([<~!¬□◇@⟨])/u.exec(source.text.slice(offset, offset + 20))?.[0];
  if (word && /\S/.test(source.text[offset - 1]) && logicNamed(word))
    source.warn(`${word} is read as an operator; for the logic write the turnstile as ⊢_${word}`);
  const index = source.accept(/_\{([^{}]*)\}|_(?!\|)(\w+(?:\.\d)?)/y);
  if (!index) return undefined;
  return (
    logicNamed((index.at(1) ?? index[2]).replace(/\s/g, "")) ??
    source.fail(
      `expected a logic such as S4 as the index of the turnstile; for global consequence give ${setting("global")}`,
      offset,
    )
  );
}

export function readStatements(
  source: Source,
  vocabulary: Vocabulary,
  names: Names,
  question: Question,
): Statements {
  const declarations = new Declarations(source, vocabulary, names);
  const formula = (): Formula => parseFormula(source, vocabulary.grammar, names);
  const formulas: Placed[] = [];
  let [conclusion, logic]: [Formula?, string?] = [];
  const axioms: Axiom[] = [];
  let comma: number | undefined;
  while (!source.atEnd) {
    if (declarations.accept()) {
      source.expect(/;|$/y, "',' or ';'");
      continue;
    }
    const stated = acceptAxioms(source, vocabulary.grammar, names);
    if (stated) {
      for (const axiom of stated) axioms.push(axiom);
      source.expect(/;|$/y, "a connective or ';'");
      continue;
    }
    if (conclusion) source.fail("the conclusion must be the last formula; put premises before the turnstile");
    if (!source.accept("∅") && !source.sees(TURNSTILE)) {
      for (;;) {
        const { offset } = source;
        formulas.push([formula(), offset]);
        if (!source.sees(",") || source.sees(END)) break;
        comma ??= source.offset;
        source.accept(",");
      }
    }
    if (source.sees(TURNSTILE)) {
      source.mark("turnstile", source.offset);
      source.accept(TURNSTILE);
      logic = readLogic(source);
      conclusion = formula();
      if (source.sees(TURNSTILE) || (source.sees(",") && !source.sees(END)))
        source.fail("expected one conclusion after one turnstile; join several with & or |");
    }
    declarations.acceptWhere();
    source.expect(END, "a connective or ';'");
  }
  if (comma !== undefined && !conclusion) {
    const advice = "commas separate premises, which need a turnstile: |=, or |- and a blank";
    source.fail(`expected a connective or ';', but found ','; ${advice}`, comma);
  }
  if (formulas.length === 0 && !conclusion) source.fail("there is no formula");

  const [{ frame }, distinct] = [declarations, declarations.distinctness()];
  const written = formulas.map(([f]) => f);
  if (!conclusion) {
    const problem = names.problem(and([...distinct, ...written]), frame, "satisfiability");
    const assuming = distinct.length > 0 ? { ...problem, assumed: distinct } : problem;
    return {
      problem: asked(assuming, { valid: question === "validity", axioms }),
      formulas: [...distinct, ...written],
      placed: formulas,
      isEntailment: false,
    };
  }
  const premises = [...distinct, ...written];
  const whole = premises.length > 0 ? implies(and(premises), conclusion) : conclusion;
  const problem = names.problem(whole, frame, "validity");
  return {
    problem: asked(problem, { logic, axioms }),
    ...(premises.length > 0 && { premises }),
    placed: formulas,
    isEntailment: true,
  };
}
