import type { Printer } from "../language/extension.js";
import { extensionOf } from "../language/extensions.js";
import { nominalsOf, type Distinct } from "../language/extensions/distinct.js";
import { spellLetter, type Modality } from "../language/extensions/letter.js";
import { statedFormula, vocabularyOf, withoutDefinitions, writtenOf } from "../language/written.js";
import { checkShape } from "../logic/arguments.js";
import {
  conjunctsOf,
  DEFAULT_RELATION,
  type Extended,
  type Formula,
  type Modal,
  type Written,
} from "../logic/formula.js";
import { isAxiom, spellCondition } from "../logic/frame.js";
import { IDENTITY, isPredication } from "../logic/individuals.js";
import type { Problem, Verdict } from "../logic/problem.js";
import { ascii, listed, render, type Layout, type Parts } from "../support/text.js";
import { HYL_FORMAT } from "./dialects/directives.js";
import { isName, isRelationName } from "./hyl/legal-names.js";
import { MEANING_OF } from "./hyl/spellings.js";
import { ambiguousAmong } from "./hyl/ambiguous-names.js";
import { declarationsOf } from "./writers/individuals.js";
import { lettered, renamed, type Naming } from "./writers/renaming.js";

/** What stands before an operand, and what after it. */
type Around = readonly [string, string?];

/** How a syntax writes each operator. */
export interface Notation {
  /** For the operators of extensions. */
  readonly script: Printer["script"];
  readonly signs: Readonly<Record<"true" | "false" | "and" | "or" | "implies" | "iff" | "not", string>>;
  atom(name: string, kind: "prop" | "nominal"): string;
  modality(f: Modal<Written>): Around;
  global(kind: "A" | "E" | "D" | "B"): string;
  at(name: string): Around;
  down(name: string): Around;
  /** For a syntax that writes quantifiers and predications in its own way. */
  firstOrder?(f: Extended, operand: Printer["operand"]): Parts<Written>;
  /** Whether `@i p` and its like get brackets inside other operators, since papers differ on how far they reach. */
  readonly bracketsScopes?: boolean;
}

/** The connectives as a logician writes them, in text and in LaTeX. */
// prettier-ignore
export const SIGNS: Readonly<Record<"text" | "latex", Notation["signs"]>> = {
  text: { true: "⊤", false: "⊥", not: "¬", and: " ∧ ", or: " ∨ ", implies: " → ", iff: " ↔ " },
  latex: {
    true: "\\top", false: "\\bot", not: "\\neg ", and: " \\land ", or: " \\lor ",
    implies: " \\rightarrow ", iff: " \\leftrightarrow ",
  },
};

const BINARY = ["and", "or", "implies", "iff"];
const SCOPED = ["at", "down", "A", "E", "D", "B"];

export const write = (formula: Written, notation: Notation): string =>
  [...render([formula], layoutIn(notation))].join("");

/** Every binary connective inside another operator gets brackets, so that no precedence need be known. */
export function layoutIn(notation: Notation): Layout<Written> {
  const { signs } = notation;
  const needsBrackets = (arg: Written, under: Written): boolean =>
    BINARY.includes(arg.kind) ||
    (isPredication(arg) && arg.predicate === IDENTITY && !BINARY.includes(under.kind)) ||
    (notation.bracketsScopes === true && SCOPED.includes(arg.kind) && !SCOPED.includes(under.kind));
  function layout(f: Written): string | Parts<Written> {
    const operand = (arg: Written): Parts<Written> => (needsBrackets(arg, f) ? ["(", arg, ")"] : [arg]);
    const apply = ([open, close = ""]: Around, arg: Written): Parts<Written> => [
      open,
      ...operand(arg),
      close,
    ];
    switch (f.kind) {
      case "true":
      case "false":
        return signs[f.kind];
      case "prop":
      case "nominal":
        return notation.atom(f.name, f.kind);
      case "not":
        return apply([signs.not], f.arg);
      case "and":
      case "or":
        if (f.args.length === 0) return f.kind === "and" ? signs.true : signs.false;
        return f.args.flatMap((arg, k) => (k === 0 ? operand(arg) : [signs[f.kind], ...operand(arg)]));
      case "implies":
      case "iff":
        return [...operand(f.left), signs[f.kind], ...operand(f.right)];
      case "diamond":
      case "box":
        return f.args.length === 1
          ? apply(notation.modality(f), f.args[0])
          : listed(`${notation.modality(f)[0]}(`, f.args, ", ", ")");
      case "at":
      case "down":
        return apply(notation[f.kind](f.name), f.arg);
      case "A":
      case "E":
      case "D":
      case "B":
        return apply([notation.global(f.kind)], f.arg);
      case "extension":
        return (
          notation.firstOrder?.(f, operand) ??
          extensionOf(f).layout(f, {
            script: notation.script,
            operand,
            name: (name) => notation.atom(name, "prop"),
          })
        );
    }
  }
  return layout;
}

/** The notation with the user's own letters, such as `K_a`, for the modalities that they stand for. */
export function withLetters(
  notation: Notation,
  letters: ReadonlyMap<string, Modality> = new Map(),
): Notation {
  function modality(f: Modal<Written>): Around {
    const own = [...letters].find(
      ([, is]) => is.kind === f.kind && is.rel === f.rel && is.inverse === f.inverse,
    );
    return own ? [spellLetter(own[0], notation.script)] : notation.modality(f);
  }
  return { ...notation, modality };
}

/** `<r>`, `[r]`, `<-r>` or `<-r/2>`, with `name` for the relation. */
export function inBrackets({ kind, inverse }: Modality, name: string): Around {
  const inside = inverse === 0 ? name : inverse === 1 ? `-${name}` : `-${name}/${inverse}`;
  return [kind === "box" ? `[${inside}]` : `<${inside}>`];
}

export const HYL: Notation = {
  script: "ascii",
  signs: { true: "true", false: "false", not: "~", and: " & ", or: " | ", implies: " -> ", iff: " <-> " },
  atom: (name) => name,
  modality: (f) => inBrackets(f, f.rel === DEFAULT_RELATION && f.inverse === 0 ? "" : f.rel),
  global: (kind) => `${kind} `,
  at: (name) => [`@${name} `],
  down: (name) => [`down ${name}. `],
};

/** The formula in `.hyl` notation, with its names as they are. */
export function printFormula(formula: Formula): string {
  checkShape(formula, "formula");
  return write(formula, HYL);
}

const HYL_NAMES: Naming = {
  isLegal: (name, sort) =>
    name === name.normalize("NFC") &&
    !/\ufe0e|\ufe0f/.test(name) &&
    (sort === "relation"
      ? isRelationName(name) && name !== "v"
      : isName(name) && (sort !== "symbol" || !MEANING_OF.has(name))),
  stem: (name, sort) => lettered(ascii(name), sort),
  allowsShadowing: true,
};

/** A text with a group such as `C_{a,b}` is read as LaTeX, where `p_1` is `p1`. */
const NAMES_BESIDE_GROUPS: Naming = {
  ...HYL_NAMES,
  isLegal: (name, sort) => HYL_NAMES.isLegal(name, sort) && !/^\p{L}_\d+'*$/u.test(name),
  stem: (name, sort) => HYL_NAMES.stem(name, sort).replace("_", ""),
};

/** A `.hyl` file that reads back to the same problem. A comment lists the names that had to change. */
export function printProblem(given: Problem, status?: Verdict): string {
  checkShape(given, "problem");
  const original = withoutDefinitions(given);
  const text = fileOf(original, HYL_NAMES, status);
  return text.includes("_{") ? fileOf(original, NAMES_BESIDE_GROUPS, status) : text;
}

function fileOf(original: Problem, naming: Naming, status?: Verdict): string {
  const { problem, changes, rename } = renamed(vocabularyOf(original), naming);
  const { frame, nominals, propositions } = problem;
  const formula = rename(statedFormula(original));
  const distinct = writtenOf(original).declarations.map((one) => nominalsOf(rename(one) as Distinct));
  const declare = (keyword: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${keyword} ${names.join(", ")};`] : [];
  const lines = [
    `% format: ${HYL_FORMAT}`,
    ...(problem.question === "validity" ? ["% question: validity"] : []),
    ...(status ? [`% status: ${status}`] : []),
    ...changes.map((change) => `% ${change}`),
    ...declare("nominals", nominals),
    ...distinct.map((names) => `nominals ${names.join(", ")}: distinct;`),
    ...declare("propositions", ambiguousAmong(propositions, nominals)),
    ...declarationsOf(problem).flatMap(([keyword, words]) => declare(keyword, words)),
    ...frame.map((condition) =>
      isAxiom(condition)
        ? `axiom (${printFormula(condition.scheme)});`
        : `relation ${condition.rel}: ${spellCondition(condition)};`,
    ),
    // In brackets, a first name such as `begin` cannot be taken for the mark of another dialect.
    conjunctsOf(formula)
      .map((f, k) => (k === 0 ? write(f, HYL).replace(/^begin(?= |$)/i, "($&)") : write(f, HYL)))
      .join(";\n"),
  ];
  return lines.join("\n") + "\n";
}
