import { occurrences, operands, withOperands, type Formula } from "../../src/logic/formula.js";
import type { Problem } from "../../src/logic/problem.js";

/** A problem in a form that can be sent to a thread: cloning the tree itself would overflow the stack. */
export interface PackedProblem extends Omit<Problem, "formula"> {
  /** The distinct operators, as formulas without operands, and for each node its operator and number of operands. */
  readonly operators: readonly Formula[];
  readonly nodes: Uint32Array;
}

export function pack({ formula, ...rest }: Problem): PackedProblem {
  const operators: Formula[] = [];
  const numbers = new Map<string, number>();
  const nodes: number[] = [];
  for (const f of occurrences(formula)) {
    const key = "rel" in f ? `${f.kind} ${f.inverse} ${f.rel}` : "name" in f ? `${f.kind} ${f.name}` : f.kind;
    if (!numbers.has(key)) numbers.set(key, operators.push(withOperands(f, [])) - 1);
    nodes.push(numbers.get(key) ?? 0, operands(f).length);
  }
  return { ...rest, operators, nodes: Uint32Array.from(nodes) };
}

export function unpack({ operators, nodes, ...rest }: PackedProblem): Problem {
  const built: Formula[] = [];
  for (let k = nodes.length - 2; k >= 0; k -= 2) {
    built.push(withOperands(operators[nodes[k]], built.splice(built.length - nodes[k + 1]).reverse()));
  }
  return { ...rest, formula: built[0] };
}
