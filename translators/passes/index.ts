import { target, type Problem } from "../../src/logic/problem.js";
import { Graph, toNnf, type Nnf } from "../nnf.js";
import { sharedSubformulas } from "./naming.js";
import { SimplifyingGraph } from "./simplify.js";

/** In the order in which they are applied. */
export const PASSES = {
  simplify: "fold constants, flatten, and cancel complementary formulas",
  naming: "name shared and deep subformulas, once for each polarity",
} as const;

export type Pass = keyof typeof PASSES;
export const PASS_NAMES = Object.keys(PASSES) as Pass[];

/** What a named translation gets unless `--plain` or `--passes` says otherwise. */
export const DEFAULT_PASSES: readonly Pass[] = ["simplify", "naming"];

export interface Prepared {
  readonly formula: Nnf;
  readonly graph: Graph;
  /** Whether every model of `formula` is one of the problem. */
  readonly keepsModels: boolean;
  readonly naming: (formula: Nnf) => ReadonlySet<Nnf>;
}

export function prepare(problem: Problem, passes: readonly Pass[]): Prepared {
  const graph = passes.includes("simplify") ? new SimplifyingGraph() : new Graph();
  const formula = toNnf(target(problem), graph);
  return {
    formula,
    graph,
    keepsModels: true,
    naming: passes.includes("naming") ? sharedSubformulas : () => new Set(),
  };
}
