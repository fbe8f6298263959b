import * as fo from "../src/fol/syntax.js";
import { relationsOf } from "../src/logic/frame.js";
import type { Recursion } from "../src/support/recursion.js";
import { Context, WORLD, type Point } from "./machinery/context.js";
import { frameAxioms, type Accessibility } from "./machinery/frame-axioms.js";
import { subformulas, type Nnf } from "./machinery/nnf.js";
import { relational, standardClause } from "./standard.js";
import type { Encoding, Input, Translator } from "./machinery/translator.js";

const PATH: fo.Sort = "path";

/**
 * Both directions go as in Theorem 5.4. A Kripke model gives a first-order one with a single p-term. A
 * first-order model gives a Kripke model whose worlds are pairs (t, x), with (t, x) seeing (ṙ(t), y) when
 * r(t, x, y); the clauses for converse, A, E, D and B say what these operators mean on such pairs.
 */
function translate(input: Input): Encoding {
  const context = new Context(input, clause, [WORLD, PATH]);
  const { signature } = context;
  const star = (name: string): fo.Term => signature.term("star", name, PATH);
  const dot = (rel: string, t: fo.Term): fo.Term => signature.term("step", rel, PATH, [PATH], [t]);
  const within = (t: fo.Term): Accessibility =>
    relational(context, (rel, worlds) =>
      signature.atom("r", rel, [PATH, ...worlds.map(() => WORLD)], [t, ...worlds]),
    );
  // A relation under a frame condition keeps the p-term, so that it is a disjoint union of its layers.
  const constrained = new Set(input.problem.frame.flatMap(relationsOf));

  /** LT_{x,t}(f). */
  function* clause(f: Nnf, [x, t]: Point): Recursion<fo.Formula> {
    switch (f.kind) {
      case "prop":
        return signature.atom("p", f.name, [PATH, WORLD], [t, x]);
      case "not-prop":
        return fo.not(yield clause(f.negation, [x, t]));
      case "nominal":
        return fo.and([fo.equal(x, context.world(f.name)), fo.equal(star(f.name), t)]);
      case "not-nominal":
        return fo.not(fo.equal(x, context.world(f.name)));
      case "at":
        return yield context.at(f.args[0], [context.world(f.name), star(f.name)]);
      case "down":
        return fo.and([
          fo.equal(star(f.name), t),
          yield context.bind(f.name, x, context.at(f.args[0], [x, t])),
        ]);
      case "diamond":
      case "box": {
        if (constrained.has(f.name) || f.args.length > 1)
          return yield standardClause(f, [x, t], context, within(t));
        const y = context.fresh();
        if (f.inverse === 0) {
          const edge = within(t).edge(f.name, [x, y]);
          return quantify(f, [y], edge, yield context.at(f.args[0], [y, dot(f.name, t)]));
        }
        const u = context.fresh(PATH, "T");
        const edge = fo.and([fo.equal(dot(f.name, u), t), within(u).edge(f.name, [y, x])]);
        return quantify(f, [u, y], edge, yield context.at(f.args[0], [y, u]));
      }
      default: {
        const [u, y] = [context.fresh(PATH, "T"), context.fresh()];
        const arg = yield context.at(f.args[0], [y, u]);
        if (f.kind === "A") return fo.forall([u, y], arg);
        if (f.kind === "E") return fo.exists([u, y], arg);
        if (f.kind === "B") return fo.forall([u, y], fo.or([fo.and([fo.equal(y, x), fo.equal(u, t)]), arg]));
        return fo.exists([u, y], fo.and([fo.not(fo.equal(y, x)), arg]));
      }
    }
  }

  const encoding = context.encode([context.root(), signature.term("origin", "", PATH)]);
  const anyPath = context.fresh(PATH, "T");
  const quantifies = subformulas(input.formula).some(({ kind }) => kind === "A" || kind === "B");
  return {
    ...encoding,
    axioms: [...frameAxioms(context, within(anyPath), [anyPath]), ...encoding.axioms],
    keep: quantifies
      ? { sorts: [PATH], reason: "A and B range over p-terms, which are not worlds" }
      : undefined,
  };
}

function quantify(f: Nnf, variables: fo.Variable[], edge: fo.Formula, arg: fo.Formula): fo.Formula {
  return f.kind === "box"
    ? fo.forall(variables, fo.implies(edge, arg))
    : fo.exists(variables, fo.and([edge, arg]));
}

export const layered: Translator<"layered"> = {
  name: "layered",
  definition: "paths as extra arguments, the p-terms (Gorín, Definition 5.5 and formula 5.28)",
  refusal: (features) => (features.has("universal") ? "a universal relation joins all layers" : undefined),
  translate,
};
