// How an explanation writes formulas and names: as text, or in LaTeX. Its own words need no escaping in either.
import { writtenOf } from "../../language/written.js";
import { DEFAULT_RELATION, type Written } from "../../logic/formula.js";
import type { Problem } from "../../logic/problem.js";
import { latexSymbol, latexText } from "../../support/latex.js";
import { printable } from "../../support/text.js";
import { withLetters, write, type Notation } from "../../syntax/printer.js";
import { STANDARD } from "../../syntax/standard.js";
import { inOwnShapes, latexNotation } from "../../syntax/writers/latex.js";

export interface Style {
  readonly notation: Notation;
  /** Sets off mathematics from the words around it. The methods below give its content. */
  math(content: string): string;
  formula(f: Written): string;
  name(name: string): string;
  relation(rel: string): string;
  /** The sign of a rule, such as ¬□, or the colon after a prefix. */
  sign(sign: string): string;
  /** Any text, which may have the user's names. It is not mathematics. */
  words(text: string): string;
}

export function textStyle(problem: Problem): Style {
  const notation = withLetters(STANDARD, writtenOf(problem).letters);
  return {
    notation,
    math: printable,
    formula: (f) => write(f, notation),
    name: (name) => name,
    relation: (rel) => (rel === DEFAULT_RELATION ? "R" : `R_${rel}`),
    sign: (sign) => sign,
    words: printable,
  };
}

// prettier-ignore
const COMMANDS: Readonly<Partial<Record<string, string>>> = {
  "¬": "\\neg", "∧": "\\land", "∨": "\\lor", "→": "\\rightarrow", "↔": "\\leftrightarrow", "□": "\\Box", "◇": "\\Diamond",
  "∀": "\\forall", "∃": "\\exists", "↓": "\\downarrow", "×": "\\times",
  "⟨": "\\langle", "⟩": "\\rangle", "[": "\\lbrack", "]": "\\rbrack", A: "\\mathsf{A}", E: "\\mathsf{E}", D: "\\mathsf{D}", B: "\\mathsf{B}",
};

export function latexStyle(problem: Problem): Style {
  const plain = { ...latexNotation((rel) => rel === DEFAULT_RELATION), bracketsScopes: true };
  const notation = withLetters(plain, writtenOf(problem).letters);
  return {
    notation,
    math: (content) => `$${inOwnShapes(content, writtenOf(problem))}$`,
    formula: (f) => write(f, notation),
    name: latexSymbol,
    relation: (rel) =>
      rel === DEFAULT_RELATION
        ? "R"
        : `R_{${rel
            .split(/(?<=^[A-Z])_(?=.)/)
            .map((part, k) => (k ? `{${latexSymbol(part)}}` : latexSymbol(part)))
            .join("_")}}`,
    sign: (sign) => sign.replace(/\S/gu, (one) => (one === ":" ? "\\colon " : `{${COMMANDS[one] ?? one}}`)),
    words: latexText,
  };
}
