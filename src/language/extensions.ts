// The list of extensions.
import { operands, rewrite, type Extended, type Written } from "../logic/formula.js";
import type { Extension } from "./extension.js";
import { announcement } from "./extensions/announcement.js";
import { defined } from "./extensions/defined.js";
import { distinct } from "./extensions/distinct.js";
import { atomic, quantification } from "./extensions/first-order.js";
import { distributed, knowingWhether } from "./extensions/knowledge.js";
import { letter } from "./extensions/letter.js";
import { program } from "./extensions/program.js";

export const EXTENSIONS: readonly Extension[] = [
  announcement,
  defined,
  distinct,
  letter,
  program,
  knowingWhether,
  distributed,
  quantification,
  atomic,
];

export const extensionOf = (node: Extended): Extension =>
  EXTENSIONS.find(({ name }) => name === node.extension) as Extension;

/** The operands that a reader sees as formulas. */
export const subformulasOf = (f: Written): readonly Written[] =>
  (f.kind === "extension" && extensionOf(f).subformulas?.(f)) || operands(f);

/** The operator for which that of `f` is short, or else `f` itself. */
export const unfoldedOnce = (f: Written): Written =>
  (f.kind === "extension" && extensionOf(f).unfold?.(f)) || f;

export const unfolded = (formula: Written): Written => rewrite(formula, unfoldedOnce);
