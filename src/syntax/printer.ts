import { DEFAULT_RELATION, type Formula } from "../logic/formula.js";
import { spellCondition } from "../logic/frame.js";
import type { Problem, Verdict } from "../logic/problem.js";
import { listed, render } from "../support/text.js";
import { HYL_FORMAT } from "./directives.js";
import { kindBySpelling, looksLikeFormula } from "./hyl.js";

const CONNECTIVES = { and: " & ", or: " | ", implies: " -> ", iff: " <-> " };

/** Every binary connective inside another operator gets brackets, so that no precedence need be known. */
function layout(f: Formula): string | (string | Formula)[] {
  const operand = (arg: Formula): (string | Formula)[] => (arg.kind in CONNECTIVES ? ["(", arg, ")"] : [arg]);
  const word = (text: string, arg: Formula): (string | Formula)[] => [`${text} `, ...operand(arg)];
  switch (f.kind) {
    case "true":
    case "false":
      return f.kind;
    case "prop":
    case "nominal":
      return f.name;
    case "not":
      return ["~", ...operand(f.arg)];
    case "and":
    case "or":
      if (f.args.length === 0) return String(f.kind === "and");
      return f.args.flatMap((arg, k) => (k === 0 ? operand(arg) : [CONNECTIVES[f.kind], ...operand(arg)]));
    case "implies":
    case "iff":
      return [...operand(f.left), CONNECTIVES[f.kind], ...operand(f.right)];
    case "diamond":
    case "box": {
      const rel = f.rel === DEFAULT_RELATION && f.inverse === 0 ? "" : f.rel;
      const inside = f.inverse === 0 ? rel : f.inverse === 1 ? `-${rel}` : `-${rel}/${f.inverse}`;
      const operator = f.kind === "box" ? `[${inside}]` : `<${inside}>`;
      return f.args.length === 1
        ? [operator, ...operand(f.args[0])]
        : listed(`${operator}(`, f.args, ", ", ")");
    }
    case "at":
      return word(`@${f.name}`, f.arg);
    case "down":
      return word(`down ${f.name}.`, f.arg);
    default:
      return word(f.kind, f.arg);
  }
}

export function printFormula(formula: Formula): string {
  return [...render([formula], layout)].join("");
}

/** A `.hyl` file that reads back to the same formula, frame and kinds of names. */
export function printProblem(problem: Problem, status?: Verdict): string {
  const { formula, frame, nominals, propositions } = problem;
  const misleading = propositions.filter(
    (name) => kindBySpelling(name) === "nominal" || looksLikeFormula(name),
  );
  const declare = (keyword: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${keyword} ${names.join(", ")};`] : [];
  const conjuncts = formula.kind === "and" && formula.args.length > 0 ? formula.args : [formula];
  const lines = [
    `% format: ${HYL_FORMAT}`,
    ...(status ? [`% status: ${status}`] : []),
    ...(problem.question === "validity" ? ["% The question is validity: use --valid."] : []),
    ...declare("nominals", nominals),
    ...declare("propositions", misleading),
    ...frame.map((condition) => `relation ${condition.rel}: ${spellCondition(condition)};`),
    // In brackets, a first name such as `begin` cannot be taken for the mark of another dialect.
    conjuncts
      .map((f, k) => (k === 0 ? printFormula(f).replace(/^begin\b/i, "($&)") : printFormula(f)))
      .join(";\n"),
  ];
  return lines.join("\n") + "\n";
}
