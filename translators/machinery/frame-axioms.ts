import * as fo from "../../src/fol/syntax.js";
import type { FrameCondition } from "../../src/logic/frame.js";
import type { Context } from "./context.js";
import type { Encoding } from "./translator.js";

/** How a translation says "the worlds are related", "every successor y of x has body(y)" and "x has a successor". */
export interface Accessibility {
  edge(rel: string, worlds: readonly fo.Term[]): fo.Formula;
  everySuccessor(rel: string, x: fo.Term, body: (y: fo.Term) => fo.Formula): fo.Formula;
  hasSuccessor(rel: string, x: fo.Term): fo.Formula;
}

/** What a frame condition demands of the world x. */
function demand(x: fo.Term, condition: FrameCondition, access: Accessibility, context: Context): fo.Formula {
  const r = condition.rel;
  const edge = (rel: string, from: fo.Term, to: fo.Term): fo.Formula => access.edge(rel, [from, to]);
  const every = access.everySuccessor.bind(access);
  const within = (rel: string, union: readonly string[]): fo.Formula =>
    every(rel, x, (y) => fo.or(union.map((s) => edge(s, x, y))));
  const withinInverse = (rel: string, union: readonly string[]): fo.Formula =>
    every(rel, x, (y) => fo.or(union.map((s) => edge(s, y, x))));
  switch (condition.kind) {
    case "reflexive":
      return edge(r, x, x);
    case "symmetric":
      return withinInverse(r, [r]);
    case "transitive":
      return every(r, x, (y) => every(r, y, (z) => edge(r, x, z)));
    case "serial":
      return access.hasSuccessor(r, x);
    case "euclidean":
      return every(r, x, (y) => every(r, x, (z) => edge(r, y, z)));
    case "functional":
      return every(r, x, (y) => every(r, x, (z) => fo.equal(y, z)));
    case "injective": {
      const other = context.fresh();
      const isOnlySource = (y: fo.Term): fo.Formula => fo.implies(edge(r, other, y), fo.equal(other, x));
      return fo.forall([other], every(r, x, isOnlySource));
    }
    case "universal": {
      const y = context.fresh();
      return fo.forall([y], edge(r, x, y));
    }
    case "inverseof":
      return fo.and([withinInverse(r, condition.of), ...condition.of.map((s) => withinInverse(s, [r]))]);
    case "subsetof":
      return within(r, condition.of);
    case "equals":
      return fo.and([within(r, condition.of), ...condition.of.map((s) => within(s, [r]))]);
  }
}

/** One axiom for each frame condition of the problem. `also` are further variables to quantify, such as a p-term. */
export function frameAxioms(
  context: Context,
  access: Accessibility,
  also: readonly fo.Variable[] = [],
  frame = context.input.problem.frame,
): fo.Statement[] {
  return frame.map((condition) => {
    const x = context.fresh(undefined, "X");
    return fo.axiom(condition.kind, fo.forall([...also, x], demand(x, condition, access, context)));
  });
}

/** The encoding with the frame axioms before its own. */
export function withFrameAxioms(encoding: Encoding, ...frame: Parameters<typeof frameAxioms>): Encoding {
  return { ...encoding, axioms: [...frameAxioms(...frame), ...encoding.axioms] };
}
