import { listed, render } from "../support/text.js";
import { BOOLEAN, children, not, type Node, type Problem, type Sort } from "./syntax.js";

const OPERATORS = { equal: "=", not: "not", and: "and", or: "or", implies: "=>", iff: "=" };

const sortName = (sort: Sort): string => (sort === BOOLEAN ? "Bool" : sort);

function layout(node: Node): string | (string | Node)[] {
  switch (node.kind) {
    case "variable":
      return node.name;
    case "apply":
    case "atom":
      return node.args.length === 0 ? node.name : listed(`(${node.name} `, node.args, " ", ")");
    case "true":
    case "false":
      return node.kind;
    case "forall":
    case "exists": {
      const variables = node.variables.map(({ name, sort }) => `(${name} ${sort})`);
      return [`(${node.kind} (${variables.join(" ")}) `, node.body, ")"];
    }
    case "equal":
    case "not":
    case "and":
    case "or":
    case "implies":
    case "iff":
      return listed(`(${OPERATORS[node.kind]} `, children(node), " ", ")");
  }
}

/** The problem as an SMT-LIB script, in chunks. The conjecture is negated, so `unsat` proves it. */
export function writeSmtLib({ sorts, symbols, statements }: Problem): Iterable<string> {
  const parts: (string | Node)[] = ["(set-logic UF)\n", ...sorts.map((sort) => `(declare-sort ${sort} 0)\n`)];
  for (const { name, args, result } of symbols)
    parts.push(`(declare-fun ${name} (${args.join(" ")}) ${sortName(result)})\n`);
  for (const { role, formula } of statements)
    parts.push("(assert ", role === "conjecture" ? not(formula) : formula, ")\n");
  parts.push("(check-sat)\n");
  return render(parts, layout);
}
