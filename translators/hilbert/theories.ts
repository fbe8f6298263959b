import * as fo from "../../src/fol/syntax.js";
import { FORMULA, NOMINAL, VARIABLE, type Terms } from "./terms.js";

const [x, y] = ["X", "Y"].map((name) => fo.variable(name, FORMULA));
const [i, j, k] = ["I", "J", "K"].map((name) => fo.variable(name, NOMINAL));
const [s, t] = ["S", "T"].map((name) => fo.variable(name, VARIABLE));

/** A definite clause, closed over its variables. Made of these alone, a theory is consistent. */
export function rule(name: string, premises: readonly fo.Formula[], conclusion: fo.Formula): fo.Statement {
  const body = premises.length > 0 ? fo.implies(fo.and(premises), conclusion) : conclusion;
  const variables = (node: fo.Node): fo.Variable[] =>
    node.kind === "variable" ? [node] : fo.children(node).flatMap(variables);
  return fo.axiom(name, fo.forall([...new Set(variables(body))], body));
}

/** `order` lists the symbols of a sort, and `next` goes on for ever; symbols differ if one is before the other. */
function distinctness(
  terms: Terms,
  order: readonly fo.Term[],
  [a, b, c]: fo.Variable[],
): {
  apart: (left: fo.Term, right: fo.Term) => fo.Formula;
  axioms: fo.Statement[];
} {
  const { sort } = a;
  const relation = (tag: string) => (left: fo.Term, right: fo.Term) =>
    terms.signature.atom(tag, sort, [sort, sort], [left, right]);
  const [before, apart] = [relation("before"), relation("apart")];
  const axioms = [
    ...order.slice(1).map((later, n) => rule("unique_names", [], before(order[n], later))),
    rule("unique_names", [before(a, b), before(b, c)], before(a, c)),
    rule("unique_names", [before(a, b)], fo.and([apart(a, b), apart(b, a)])),
  ];
  if (sort === NOMINAL) {
    const spare = (n: fo.Term): fo.Formula => terms.signature.atom("spare", "", [NOMINAL], [n]);
    const next = terms.signature.term("next", "", NOMINAL, [NOMINAL], [a]);
    axioms.push(
      rule("supply", [], spare(order[order.length - 1])),
      rule("supply", [spare(a)], fo.and([spare(next), before(a, next)])),
    );
  }
  return { apart, axioms };
}

/**
 * The rules Name and BG, with the occurrence theory of Figure 4.5 stated through its complement: `fresh(i, φ)`
 * says that i does not occur in φ. Saying when it does occur would be inconsistent with equations.
 */
export function namingRules(
  terms: Terms,
  theorem: (x: fo.Term) => fo.Formula,
  propositions: readonly fo.Term[],
  hasBinder: boolean,
): fo.Statement[] {
  const { signature, at, not, nominal } = terms;
  const nominals = [...signature.tagged("n").keys()].map((name) => terms.constants.nominal(name));
  const { apart, axioms } = distinctness(terms, [...nominals, signature.term("new", "", NOMINAL)], [i, j, k]);
  const fresh = (n: fo.Term, f: fo.Term): fo.Formula =>
    signature.atom("fresh", "", [NOMINAL, FORMULA], [n, f]);
  const boxes = [...terms.boxes.values()];
  const unary = [
    not,
    ...boxes,
    ...(hasBinder ? [terms.atVariable, terms.down].map((op) => (f: fo.Term) => op(s, f)) : []),
  ];
  return [
    rule("name", [theorem(at(i, x)), fresh(i, x)], theorem(x)),
    ...boxes.map((box) =>
      rule(
        "bg",
        [theorem(terms.implies(at(i, not(box(not(nominal(j))))), at(j, x))), apart(j, i), fresh(j, x)],
        theorem(at(i, box(x))),
      ),
    ),
    ...axioms,
    ...[terms.top(), ...propositions, ...(hasBinder ? [terms.variable(s)] : [])].map((atom) =>
      rule("fresh", [], fresh(i, atom)),
    ),
    rule("fresh", [apart(i, j)], fresh(i, nominal(j))),
    rule("fresh", [apart(i, j), fresh(i, x)], fresh(i, at(j, x))),
    rule("fresh", [fresh(i, x), fresh(i, y)], fresh(i, terms.and(x, y))),
    ...unary.map((op) => rule("fresh", [fresh(i, x)], fresh(i, op(x)))),
  ];
}

/** Axiom DA, with the theory of rpl(φ, s, i): φ with the nominal i for the free occurrences of s (Figure 4.7). */
export function binderAxioms(
  terms: Terms,
  equivalent: (x: fo.Term, y: fo.Term) => fo.Formula,
  propositions: readonly fo.Term[],
): fo.Statement[] {
  const { signature, at, atVariable, down, nominal, variable } = terms;
  const states = [...signature.tagged("s").keys()].map(terms.state);
  const { apart, axioms } = distinctness(terms, states, [s, t, fo.variable("U", VARIABLE)]);
  const rpl = (f: fo.Term): fo.Term =>
    signature.term("rpl", "", FORMULA, [FORMULA, VARIABLE, NOMINAL], [f, s, i]);
  const gives = (f: fo.Term, result: fo.Term, ...premises: fo.Formula[]): fo.Statement =>
    rule("substitution", premises, fo.equal(rpl(f), result));
  return [
    rule("da", [], equivalent(down(s, x), rpl(x))),
    ...axioms,
    ...[terms.top(), ...propositions, nominal(j), down(s, x)].map((f) => gives(f, f)),
    ...[terms.not, ...terms.boxes.values()].map((op) => gives(op(x), op(rpl(x)))),
    gives(terms.and(x, y), terms.and(rpl(x), rpl(y))),
    gives(at(j, x), at(j, rpl(x))),
    gives(variable(s), nominal(i)),
    gives(atVariable(s, x), at(i, rpl(x))),
    gives(variable(t), variable(t), apart(s, t)),
    gives(atVariable(t, x), atVariable(t, rpl(x)), apart(s, t)),
    gives(down(t, x), down(t, rpl(x)), apart(s, t)),
  ];
}

/** The variables of `rule`, for the rules that each presentation adds. */
export const metavariables = { x, y, i };
