import { bodyOf, isLabel, type Clause, type Kind, type Term } from "./term.js";

/** Among formulas of one height. Boxes come after diamonds, which is condition A5. */
const PRECEDENCE: Record<Kind, number> = {
  nominal: 0,
  epsilon: 0,
  not: 1,
  variable: 2,
  definition: 3,
  prop: 4,
  diamond: 5,
  box: 6,
  and: 7,
  or: 8,
  at: 9,
  down: 10,
};

/**
 * An admissible and terminating ordering (Definitions 8.6 and 8.7): positive if s ≻ t. It is the Knuth-Bendix
 * ordering of Proposition 7.1 with height for weight, since a weight doubles at each nested ↔. From below:
 * labels, negated labels, each proposition followed by its negation, the formulas ⟨r⟩l, and the rest.
 */
export function compare(s: Term, t: Term): number {
  while (s !== t) {
    if (s.height !== t.height) return s.height - t.height;
    const [a, b] = [head(s), head(t)];
    if (a === b) return s.kind === "not" ? 1 : -1;
    const difference = PRECEDENCE[a.kind] - PRECEDENCE[b.kind] || a.level - b.level;
    if (difference !== 0) return difference;
    if (a.kind === "definition") return a.id - b.id;
    // For ε-terms of one level, comparing the labels first is condition A6.
    if (a.kind === "epsilon" && a.args[0] === b.args[0]) return a.id - b.id;
    if (a.args.length !== b.args.length) return a.args.length - b.args.length;
    if (a.args.length === 0) return a.id - b.id;
    let k = 0;
    while (k < a.args.length && a.args[k] === b.args[k]) k++;
    if (k === a.args.length) return a.name === b.name ? (a.converse ? 1 : -1) : a.name > b.name ? 1 : -1;
    [s, t] = [a.args[k], b.args[k]];
  }
  return 0;
}

/** A negated proposition stands where the proposition does. */
function head(term: Term): Term {
  return term.kind === "not" && !isLabel(term.args[0]) ? term.args[0] : term;
}

/** Definition 7.4. */
export function compareClauses({ formulas: c }: Clause, { formulas: d }: Clause): number {
  const k = c.findIndex((formula, index) => formula !== d[index]);
  return k < 0 || k === d.length ? c.length - d.length : compare(c[k], d[k]);
}

/**
 * The selection function (Definition 7.1): the greatest negation, or else the greatest box. Either keeps its
 * clause idle, and the diamonds in it unexpanded, until a positive literal contradicts it.
 */
export function selected({ formulas }: Clause): Term | undefined {
  const greatest = (kind: Kind): Term | undefined =>
    formulas.find((formula) => bodyOf(formula).kind === kind);
  return greatest("not") ?? greatest("box");
}

/** The only formula of a clause that takes part in inferences (Definition 7.2). */
export function distinguished(clause: Clause): Term {
  return selected(clause) ?? clause.formulas[0];
}
