import { CONNECTED, REFUTATION_FORMAT, type Refutation, type Step } from "../../evidence/refutation.js";
import { each, run, type Recursion } from "../../support/recursion.js";
import { Instance } from "../rules/instance.js";
import { isNegative, type Clause, type Literal } from "../sat/clause.js";
import type { Terms } from "../terms.js";

const isChoice = (clause: Clause): boolean => clause instanceof Instance && clause.rule === "choice";

/** The steps on which the empty clause depends, and the terms that they mention. */
export function writeRefutation(empty: Clause, terms: Terms, formula: Literal): Refutation {
  const written: Refutation["terms"][number][] = [];
  const numbers = new Map<Literal, number>();
  function* writeTerm(literal: Literal): Recursion<number> {
    const { kind, name, inverse, argument, args } = terms.get(literal);
    if (kind === "choice") return yield writeTerm(terms.meant(literal));
    let number = numbers.get(literal & ~1);
    if (number === undefined) {
      const operands = yield* each(args, writeTerm);
      // The format has one index for a box's inverse, a witness's argument and the mark of [r~].
      const index = kind === "witness" ? argument : inverse;
      number = written.push(
        kind === "connected" ? ["box", name, CONNECTED, operands] : [kind, name, index, operands],
      );
      numbers.set(literal & ~1, number);
    }
    return isNegative(literal) ? -number : number;
  }
  const term = (literal: Literal): number => {
    const number = numbers.get(literal & ~1);
    return number === undefined ? run(writeTerm(literal)) : isNegative(literal) ? -number : number;
  };
  /** The format spells out that a literal is read at `any`. */
  const fact = (literal: Literal): number => term(terms.at(terms.any, terms.meant(literal)));

  // The formula goes first, so that its parts are numbered in the order in which they were written.
  term(formula);
  const steps: Step[] = [];
  const places = new Map<Clause, number>();
  const pending = [empty];
  for (let clause = pending.at(-1); clause; clause = pending.at(-1)) {
    const { length } = pending;
    if (!places.has(clause)) {
      // A choice's name is written as its disjunct, so the clause that links them is a tautology, and left out.
      const from: number[] = [];
      for (const premise of clause.from) {
        const place = places.get(premise);
        if (place !== undefined) from.push(place);
        else if (!isChoice(premise)) pending.push(premise);
      }
      if (pending.length > length) continue;
      if (!(clause instanceof Instance)) {
        steps.push({ rule: "lemma", clause: clause.literals.map(fact), from });
      } else if (clause.rule !== "choice") {
        const { rule, args, index } = clause;
        steps.push({
          rule,
          args: args.map(term),
          ...(index > 0 && { index }),
          ...(from.length > 0 && { from }),
        });
      }
      places.set(clause, steps.length);
    }
    pending.pop();
  }
  return { format: REFUTATION_FORMAT, kind: "refutation", terms: written, steps };
}
