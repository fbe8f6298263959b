import {
  REFUTATION_FORMAT,
  type Refutation,
  type Step,
  type WrittenTerm,
} from "../../evidence/refutation.js";
import { each, run, type Recursion } from "../../support/recursion.js";
import type { Clause } from "../sat/clause.js";
import { isNegative, type Literal, type Terms } from "../terms.js";

/** The steps on which the empty clause depends, and the terms that they mention. */
export function writeRefutation(empty: Clause, terms: Terms, formula: Literal): Refutation {
  const written: WrittenTerm[] = [];
  const numbers = new Map<Literal, number>();
  function* writeTerm(literal: Literal): Recursion<number> {
    let number = numbers.get(literal & ~1);
    if (number === undefined) {
      const { kind, name, index, args } = terms.get(literal);
      const operands = yield* each(args, writeTerm);
      number = written.push([kind as WrittenTerm[0], name, index, operands]);
      numbers.set(literal & ~1, number);
    }
    return isNegative(literal) ? -number : number;
  }
  const term = (literal: Literal): number => {
    const number = numbers.get(literal & ~1);
    return number === undefined ? run(writeTerm(literal)) : isNegative(literal) ? -number : number;
  };
  const fact = (literal: Literal, generic: boolean): number => {
    const { kind, args } = terms.get(literal);
    const meant = kind === "choice" ? args[0] ^ (literal & 1) : literal;
    return term(generic ? terms.at(terms.any, meant) : meant);
  };

  // The formula goes first, so that its parts are numbered in the order in which they were written.
  term(formula);
  const steps: Step[] = [];
  const places = new Map<Clause, number>();
  const pending = [empty];
  for (let clause = pending.at(-1); clause; clause = pending.at(-1)) {
    const { length } = pending;
    if (!places.has(clause)) {
      // A choice's name stands for its disjunct, so the clause that links them says nothing.
      const from: number[] = [];
      for (const premise of clause.from) {
        const place = places.get(premise);
        if (place !== undefined) from.push(place);
        else if (premise.rule !== "choice") pending.push(premise);
      }
      if (pending.length > length) continue;
      const { rule, generic, index } = clause;
      if (rule === "lemma")
        steps.push({ rule, clause: clause.literals.map((literal) => fact(literal, generic)), from });
      else if (rule !== "choice")
        steps.push({
          rule,
          args: clause.args.map(term),
          ...(index > 0 && { index }),
          ...(from.length > 0 && { from }),
        });
      places.set(clause, steps.length);
    }
    pending.pop();
  }
  return { format: REFUTATION_FORMAT, kind: "refutation", terms: written, steps };
}
