// How an explanation writes formulas and names: as text, or in LaTeX. Its own words need no escaping in either.
import { DEFAULT_RELATION, type Formula, type Modal } from "../../logic/formula.js";
import { latexSymbol, latexText } from "../../support/latex.js";
import { printable } from "../../support/text.js";
import { write, type Notation } from "../../syntax/printer.js";
import type { Query } from "../../syntax/reading.js";
import { STANDARD } from "../../syntax/standard.js";
import { latexNotation } from "../../syntax/writers/latex.js";

export interface Style {
  readonly notation: Notation;
  /** Sets off mathematics from the words around it. The methods below give its content. */
  math(content: string): string;
  formula(f: Formula): string;
  name(name: string): string;
  relation(rel: string): string;
  /** The sign of a rule, such as ¬□, or the colon after a prefix. */
  sign(sign: string): string;
  /** Any text, which may have the user's names. It is not mathematics. */
  words(text: string): string;
}

/** The notation with the user's own letters, such as `K_a`, for the modalities that they stand for. */
function withLetters(
  notation: Notation,
  letters: Query["letters"],
  spell: (letter: string) => string,
): Notation {
  const letterOf = (f: Modal): string | undefined =>
    [...(letters ?? [])].find(
      ([, is]) => is.kind === f.kind && is.rel === f.rel && is.inverse === f.inverse,
    )?.[0];
  return {
    ...notation,
    bracketsScopes: true,
    modality(f) {
      const letter = letterOf(f);
      return letter === undefined ? notation.modality(f) : [spell(letter)];
    },
  };
}

export function textStyle({ letters }: Query): Style {
  const notation = withLetters(STANDARD, letters, (letter) => `${letter} `);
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
  "↓": "\\downarrow", "×": "\\times", A: "\\mathsf{A}", E: "\\mathsf{E}", D: "\\mathsf{D}", B: "\\mathsf{B}",
};

export function latexStyle({ letters }: Query): Style {
  function spell(letter: string): string {
    const [head, index] = letter.split(/_(.+)/s) as [string, string?];
    return `${latexSymbol(head)}${index === undefined ? "" : `_{${latexSymbol(index)}}`}\\,`;
  }
  const notation = withLetters(
    latexNotation((rel) => rel === DEFAULT_RELATION),
    letters,
    spell,
  );
  return {
    notation,
    math: (content) => `$${content}$`,
    formula: (f) => write(f, notation),
    name: latexSymbol,
    relation: (rel) => (rel === DEFAULT_RELATION ? "R" : `R_{${latexSymbol(rel)}}`),
    sign: (sign) => sign.replace(/\S/gu, (one) => (one === ":" ? "\\colon " : `{${COMMANDS[one] ?? one}}`)),
    words: latexText,
  };
}
