// The rules and axioms with side conditions, and the first-order theories that express those conditions.
import * as fo from "../../src/fol/syntax.js";
import { FORMULA, NOMINAL, VARIABLE, type Terms } from "./terms.js";

export const [x, y] = ["X", "Y"].map((name) => fo.variable(name, FORMULA));
export const [i, j, k] = ["I", "J", "K"].map((name) => fo.variable(name, NOMINAL));
const [s, t] = ["S", "T"].map((name) => fo.variable(name, VARIABLE));

/** The universal closure of premises → conclusion. No rule has a negation, so a theory of rules is consistent. */
export function rule(name: string, premises: readonly fo.Formula[], conclusion: fo.Formula): fo.Statement {
  const body = premises.length > 0 ? fo.implies(fo.and(premises), conclusion) : conclusion;
  const variables = (node: fo.Node): fo.Variable[] =>
    node.kind === "variable" ? [node] : fo.children(node).flatMap(variables);
  return fo.axiom(name, fo.forall([...new Set(variables(body))], body));
}

type Relation = (left: fo.Term, right: fo.Term) => fo.Formula;

/**
 * Says without negation that the constants in `order` differ: each is `before` the next, and `apart` is the
 * symmetric closure of that. After the last nominal `next` gives ever more, since Name and BG need fresh ones.
 */
function distinctness(terms: Terms, order: fo.Term[], [a, b, c]: fo.Variable[]): [Relation, fo.Statement[]] {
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
  return [apart, axioms];
}

/**
 * The rules Name and BG. Their side condition is `fresh(i, φ)`: i does not occur in φ. Figure 4.5 defines the
 * opposite, `Occurs`, which is inconsistent with equations: i ∧ ¬i equals p ∧ ¬p, and i occurs in only one.
 */
export function namingRules(
  terms: Terms,
  theorem: (terms: Terms, x: fo.Term) => fo.Formula,
  propositions: readonly fo.Term[],
  hasBinder: boolean,
): fo.Statement[] {
  const { signature, at, not, nominal } = terms;
  const nominals = [...signature.tagged("n").keys()].map((name) => terms.constants.nominal(name));
  const [apart, axioms] = distinctness(terms, [...nominals, signature.term("new", "", NOMINAL)], [i, j, k]);
  const fresh: Relation = (n, f) => signature.atom("fresh", "", [NOMINAL, FORMULA], [n, f]);
  const thm = (f: fo.Term): fo.Formula => theorem(terms, f);
  const boxes = [...terms.boxes.values()];
  const binders = hasBinder ? [terms.atVariable, terms.down].map((op) => (f: fo.Term) => op(s, f)) : [];
  /** From ⊢ @i◇j → @jφ infer ⊢ @i□φ, if j is not i and does not occur in φ. */
  function bg(box: (f: fo.Term) => fo.Term): fo.Statement {
    const premise = thm(terms.implies(at(i, not(box(not(nominal(j))))), at(j, x)));
    return rule("bg", [premise, apart(j, i), fresh(j, x)], thm(at(i, box(x))));
  }
  return [
    rule("name", [thm(at(i, x)), fresh(i, x)], thm(x)),
    ...boxes.map(bg),
    ...axioms,
    ...[terms.top(), ...propositions, ...(hasBinder ? [terms.variable(s)] : [])].map((atom) =>
      rule("fresh", [], fresh(i, atom)),
    ),
    rule("fresh", [apart(i, j)], fresh(i, nominal(j))),
    rule("fresh", [apart(i, j), fresh(i, x)], fresh(i, at(j, x))),
    rule("fresh", [fresh(i, x), fresh(i, y)], fresh(i, terms.and(x, y))),
    ...[not, ...boxes, ...binders].map((op) => rule("fresh", [fresh(i, x)], fresh(i, op(x)))),
  ];
}

/** Axiom DA, @i(↓s.φ ↔ rpl(φ, s, i)), and Figure 4.7: rpl puts the nominal i for the free occurrences of s in φ. */
export function binderAxioms(
  terms: Terms,
  equivalentAt: (terms: Terms, i: fo.Term, x: fo.Term, y: fo.Term) => fo.Formula,
  propositions: readonly fo.Term[],
): fo.Statement[] {
  const { signature, at, atVariable, down, nominal, variable } = terms;
  const states = [...signature.tagged("s").keys()].map(terms.state);
  const [apart, axioms] = distinctness(terms, states, [s, t, fo.variable("U", VARIABLE)]);
  const rpl = (f: fo.Term): fo.Term =>
    signature.term("rpl", "", FORMULA, [FORMULA, VARIABLE, NOMINAL], [f, s, i]);
  const gives = (f: fo.Term, result: fo.Term, ...premises: fo.Formula[]): fo.Statement =>
    rule("substitution", premises, fo.equal(rpl(f), result));
  return [
    rule("da", [], equivalentAt(terms, i, down(s, x), rpl(x))),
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
