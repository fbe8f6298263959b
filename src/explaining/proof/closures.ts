// The steps for the box of a closure. closures-checker.ts has the same rules, written apart.
import { readFormula } from "../../evidence/polish.js";
import type { Induction } from "../../evidence/refutation.js";
import { Unfolding } from "../../evidence/unfolding.js";
import * as hl from "../../logic/formula.js";
import {
  and,
  complement,
  implies,
  isSameFormula,
  not,
  type Formula,
  type Written,
} from "../../logic/formula.js";
import { asCore } from "../../logic/individuals.js";
import type { Problem } from "../../logic/problem.js";
import { along, coreParts, dynamic, withLeaves, type Dynamic, type Program } from "../../logic/programs.js";
import type { Step } from "./branch.js";
import type { Claim } from "./proof.js";

/** What may serve an induction over a program. For an outermost closure it is known with which `body`. */
export interface Invariant {
  readonly program: Program<Formula>;
  readonly body?: Formula;
  readonly formula: Formula;
}

/** The invariants of a refutation in the problem's own terms. Those that speak of the inner states of an automaton have none. */
export function invariantsOf(problem: Problem, inductions: readonly Induction[]): Invariant[] {
  const { closures } = new Unfolding(problem);
  const meanings = new Map<string, Formula>();
  const restored = (formula: Written): Formula =>
    hl.rewrite(formula as Formula, (f) => {
      if (f.kind === "not") return complement(f.arg);
      return (f.kind === "prop" && meanings.get(f.name)) || f;
    });
  for (const { states, node } of closures)
    meanings.set(states[0], node.modality === "box" ? not(restored(node)) : restored(node));
  const inner = new Set(closures.flatMap(({ states }) => states.slice(1)));
  const isOwn = (f: Formula): boolean =>
    [...hl.occurrences(f)].every((g) => g.kind !== "prop" || !inner.has(g.name));
  return inductions
    .flatMap(({ closure, invariant }) => {
      const { loops, goal } = closures[closure - 1];
      return loops.map(({ program, state }) => ({
        program: withLeaves(program, restored),
        body: state === 0 ? complement(restored(goal)) : undefined,
        formula: restored(readFormula(invariant[state])),
      }));
    })
    .filter(({ formula }) => isOwn(formula));
}

function boxOf(program: Program<Formula>, body: Formula): Formula {
  if ("leaf" in program)
    return program.kind === "step" ? along(program.leaf, "box", body) : implies(program.leaf, body);
  if (program.kind === "sequence") return program.parts.reduceRight((rest, part) => boxOf(part, rest), body);
  if (program.kind === "choice") return and(program.parts.map((part) => boxOf(part, body)));
  return asCore(dynamic("box", program, body));
}

/** One round of the closure, with `rest` for what is to hold after it. */
function round(node: Dynamic, rest: Formula): Formula {
  const { program, body } = coreParts(node);
  const [once] = program.parts;
  return program.kind === "star" ? and([body, boxOf(once, rest)]) : boxOf(once, and([body, rest]));
}

export function closureSteps(
  line: Claim,
  node: Dynamic,
  isTrue: boolean,
  known: readonly Invariant[],
): Step[] {
  const { program, body } = coreParts(node);
  const here = (formula: Formula): Claim => ({ world: line.world, formula });
  const unfolding = (f: Formula, value: boolean): Step => {
    const lines = value ? hl.conjunctsOf(f).map(here) : [here(not(f))];
    return { rule: { kind: "operator" }, premises: [line], cases: () => [lines] };
  };
  if (node.modality === "diamond") return [unfolding(boxOf(program, complement(body)), !isTrue)];
  if (isTrue) return [unfolding(round(node, asCore(node)), true)];

  const fitting = known.filter((one) => isSameFormula(boxOf(one.program, body), boxOf(program, body)));
  const exact = fitting.filter((one) => one.body && isSameFormula(one.body, body));
  const inductions = (exact.length > 0 ? exact : fitting).map(({ formula: invariant }): Step => ({
    ...{ rule: { kind: "induction", invariant }, premises: [line], fresh: 1 },
    cases: ([world]) => [
      [here(not(invariant))],
      [invariant, not(round(node, invariant))].map((formula) => ({ world, formula })),
    ],
  }));
  return [...inductions, unfolding(round(node, asCore(node)), false)];
}
