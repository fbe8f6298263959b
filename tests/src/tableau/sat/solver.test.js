import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "../../../../dist/src/support/collections.js";
import { Clause, negate } from "../../../../dist/src/tableau/sat/clause.js";
import { Policy } from "../../../../dist/src/tableau/sat/policy.js";
import { Solver } from "../../../../dist/src/tableau/sat/solver.js";
import { randoms, runs } from "../../../support/arbitraries.js";

const VARIABLES = 8;

/** Literals of different variables. */
const someLiterals = (random, most) =>
  [...new Set(range(most).map(() => random.below(VARIABLES)))].map((v) => 2 * v + random.below(2));
const someClauses = (random, count) =>
  range(count).map(() => someLiterals(random, random.pick([2, 3, 4, 4])));

const isSatisfiable = (clauses) =>
  range(2 ** VARIABLES).some((bits) =>
    clauses.every((clause) => clause.some((literal) => ((bits >> (literal >> 1)) & 1) !== (literal & 1))),
  );

/** A solver whose client gives every variable a value, and hands over the `late` clauses in mid-search. */
function solverFor(clauses, late, switches, random) {
  const given = new Set();
  const add = (literals) => {
    const clause = new Clause([...literals], []);
    given.add(clause);
    solver.trail.add(clause);
  };
  const free = () => range(2 * VARIABLES).filter((literal) => solver.trail.values[literal] === 0);
  const waiting = [...late];
  let saved = 0;
  const client = {
    deduce() {
      expect(saved).toBe(solver.trail.level);
      if (waiting.length === 0 || (free().length > 0 && random.below(2) === 0)) return false;
      add(waiting.pop());
      return true;
    },
    choose() {
      if (free().length === 0) return false;
      solver.decide(random.pick(free()));
      return true;
    },
    wantsRestart: () => random.below(2) === 0,
    save: () => saved++,
    restore: (level) => (saved = level),
  };
  const solver = new Solver(client, { switches, statistics: {}, tick() {} });
  solver.trail.reserve(2 * VARIABLES);
  clauses.forEach(add);
  return { solver, given };
}

/** Whether the clause was given, or follows by unit propagation from its premises, in order, and so do they. */
function isDerived(clause, given) {
  if (given.has(clause)) return true;
  const falsified = new Set(clause.literals);
  const closes = ({ literals }) => {
    const open = literals.filter((literal) => !falsified.has(literal));
    if (open.length === 1) falsified.add(negate(open[0]));
    return open.length === 0;
  };
  return clause.from.some(closes) && clause.from.every((premise) => isDerived(premise, given));
}

const satisfies = ({ trail }, clauses) => clauses.every((clause) => clause.some((l) => trail.values[l] > 0));

describe.each([
  { backjumping: true, learning: true },
  { backjumping: true, learning: false },
  { backjumping: false, learning: false },
])("with %j, the solver agrees with brute force", (switches) => {
  test("when clauses come before and during the search", () => {
    const seen = { true: 0, false: 0 };
    const property = fc.property(randoms, (random) => {
      const [early, late] = [someClauses(random, random.below(25)), someClauses(random, random.below(25))];
      const { solver, given } = solverFor(early, late, switches, random);
      const refutation = solver.solve();
      expect(!refutation).toBe(isSatisfiable([...early, ...late]));
      if (refutation) expect([refutation.literals, isDerived(refutation, given)]).toEqual([[], true]);
      else expect(satisfies(solver, [...early, ...late])).toBe(true);
      seen[!refutation]++;
    });
    fc.assert(property, runs(400));
    expect(Math.min(seen.true, seen.false)).toBeGreaterThan(50);
  });

  test("under one set of assumptions after another", () => {
    const seen = { true: 0, false: 0 };
    const property = fc.property(randoms, (random) => {
      const clauses = someClauses(random, 15);
      fc.pre(isSatisfiable(clauses));
      const { solver, given } = solverFor(clauses, [], switches, random);
      for (let k = 0; k < 6; k++) {
        const assumptions = someLiterals(random, 3);
        const all = [...clauses, ...assumptions.map((literal) => [literal])];
        const lemma = solver.assume(assumptions) ?? solver.solve();
        expect(!lemma).toBe(isSatisfiable(all));
        if (lemma) expect(assumptions).toEqual(expect.arrayContaining(lemma.literals.map(negate)));
        expect(lemma ? isDerived(lemma, given) : satisfies(solver, all)).toBe(true);
        seen[!lemma]++;
      }
    });
    fc.assert(property, runs(100));
    expect(Math.min(seen.true, seen.false)).toBeGreaterThan(50);
  });
});

test("the two orders of choosing take turns, and only that by activity has regular restarts", () => {
  const policy = new Policy();
  const restarts = range(50_000).flatMap(() => (policy.shouldRestart() ? [policy.learnt] : []));
  const spell = (from, to) => range((to - from) / 100 + 1).map((k) => from + 100 * k);
  expect(restarts).toEqual([...spell(16_000, 24_000), ...spell(32_000, 48_000)]);
});

test("of too many lemmas, the half with most glue is forgotten, but never the newest", () => {
  const policy = new Policy();
  const lemmas = range(16_001).map((k) => Object.assign(new Clause([], []), { glue: k % 2 ? 3 : 9 }));
  for (const lemma of lemmas) policy.keep(lemma);
  expect(lemmas.filter(({ watched }) => watched).map(({ glue }) => glue)).toEqual([
    ...Array(8000).fill(3),
    9,
  ]);
});
