// The findings about a problem, in each form in which they can be shown.
import { isAnnouncement } from "../../language/extensions/announcement.js";
import { partsOf } from "../../explaining/conflict.js";
import type { Written } from "../../logic/formula.js";
import type { Problem } from "../../logic/problem.js";
import { latexText } from "../../support/latex.js";
import { printable } from "../../support/text.js";
import { layoutIn } from "../../syntax/printer.js";
import { shownOf } from "../model.js";
import { accountOf, type Account, type Findings } from "./account.js";
import { accountAsLatex, joinedLatex } from "./latex.js";
import { latexStyle, textStyle } from "./style.js";
import { accountAsDot, accountAsText } from "./text.js";

/** A formula in pieces, each with the worlds where it holds unless it has a free state variable. */
export interface Piece {
  readonly parts: readonly (string | Piece)[];
  readonly worlds?: readonly number[];
}

export interface Told extends Account {
  /** With `subformulas`: the formulas or premises, and then any conclusion. */
  readonly formulas?: readonly Piece[];
  /** The model as it is shown: the names of its worlds, a line of `text` for each, and a picture whose nodes are w0, w1, … */
  readonly sketch?: {
    readonly names: readonly string[];
    readonly text: string;
    readonly dot: string;
    readonly legend: readonly string[];
  };
  text(): string;
  /** For `dotToSvg`. */
  dot(): string;
  /** A whole document. */
  latex(): Promise<string>;
}

export function told(problem: Problem, found: Findings): Told {
  const { sketch, argument } = found;
  const style = textStyle(problem);
  const account = accountOf(problem, found, style);
  const layout = layoutIn(style.notation);
  const extensions = "extensions" in found ? found.extensions : undefined;
  // A literal is one object wherever it stands, but after an announcement it is evaluated in another model.
  function pieceOf(f: Written, isInModel: boolean): Piece {
    const afterwards = isAnnouncement(f) ? f.args[1] : undefined;
    const parts = [layout(f)]
      .flat()
      .map((part) => (typeof part === "string" ? part : pieceOf(part, isInModel && part !== afterwards)));
    return { parts, worlds: isInModel ? extensions?.get(f) : undefined };
  }
  return {
    ...account,
    formulas: extensions && partsOf(argument).map((f) => pieceOf(f, true)),
    sketch: sketch && shownOf(sketch),
    text: () => accountAsText(account, sketch),
    dot: () => accountAsDot(account, sketch),
    latex: () => accountAsLatex(accountOf(problem, found, latexStyle(problem)), account, sketch),
  };
}

/** For an answer that has nothing to explain. */
export function toldInWords(words: string): Told {
  const account = { paragraphs: [words] };
  const [text, dot] = [accountAsText, accountAsDot].map((write) => () => write(account));
  return { ...account, text, dot, latex: () => accountAsLatex({ paragraphs: [latexText(words)] }, account) };
}

export interface Section {
  readonly title: string;
  readonly told: Told;
}

/** The explanations of several answers, as one document. */
export type Document = Pick<Told, "text" | "latex">;

export const documentOf = (sections: readonly Section[]): Document => ({
  text: () => sections.map(({ title, told }) => `== ${printable(title)} ==\n\n${told.text()}`).join("\n"),
  async latex() {
    const documents = [];
    for (const { title, told } of sections) documents.push({ title, document: await told.latex() });
    return joinedLatex(documents);
  },
});
