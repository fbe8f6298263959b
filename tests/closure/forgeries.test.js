// The checker must reject an induction that does not hold, and every refutation of a problem that has a model.
import { describe, expect, test } from "vitest";
import { parse, tableau, verify } from "../../dist/index.js";
import { patience, Random, scaled, SEED } from "../support/arbitraries.js";
import { neighbourOf, randomCase } from "../support/closure/cases.js";
import { problemOf, shown } from "../support/closure/judging.js";
import { hasSmallModel } from "../support/closure/small-models.js";

const [TRUE, FALSE] = ["true", "false"].map((kind) => [[kind, "", 0, 0]]);

const stored = (refutation) => JSON.parse(JSON.stringify(refutation));
const faultOf = (problem, refutation, inductions = refutation.inductions) =>
  verify(problem, { ...refutation, inductions }).fault;

describe("a refutation with two inductions, of which the second needs the first", () => {
  const problem = parse("p; A (p -> [a]p); <(a*;p?;a*)*><a*>~p");
  const refutation = stored(tableau(problem).refutation);
  const { inductions } = refutation;
  const other = stored(tableau(parse("q & [b*](q -> [b]q) & <b*>~q")).refutation);
  const changed = (change) => inductions.with(0, { ...inductions[0], ...change(inductions[0]) });

  test("is accepted as it is", () => {
    expect([inductions.length > 1, faultOf(problem, refutation)]).toEqual([true, undefined]);
  });

  test.each([
    ["an invariant that is true everywhere", ({ invariant }) => ({ invariant: invariant.map(() => TRUE) })],
    [
      "a negated invariant",
      ({ invariant }) => ({ invariant: invariant.map((f) => [["not", "", 0, 1], ...f]) }),
    ],
    [
      "an invariant that is no formula",
      ({ invariant }) => ({ invariant: invariant.with(0, [["not", "", 0, 1]]) }),
    ],
    ["a dropped state", ({ invariant }) => ({ invariant: invariant.slice(1) })],
    ["an added state", ({ invariant }) => ({ invariant: [...invariant, FALSE] })],
    ["another closure's number", ({ closure }) => ({ closure: 3 - closure })],
    ...[0, -1, 3].map((closure) => [`the closure number ${closure}`, () => ({ closure })]),
    ["the proof of the next induction", () => ({ proof: inductions[1].proof })],
    ["a proof from another problem", () => ({ proof: other.inductions[0].proof })],
    ["the whole refutation as its own proof", () => ({ proof: refutation })],
    ["a proof that stops short", ({ proof }) => ({ proof: { ...proof, steps: proof.steps.slice(0, -1) } })],
  ])("is rejected with %s", (_, change) => {
    expect(faultOf(problem, refutation, changed(change))).toMatch(/^induction 1: /);
  });

  test.each([
    ["no inductions", []],
    ["the first one missing", inductions.slice(1)],
    ["the last one missing", inductions.slice(0, -1)],
    ["their order reversed", inductions.toReversed()],
    ["those of another problem", other.inductions],
  ])("is rejected with %s", (_, forged) => {
    expect(faultOf(problem, refutation, forged)).toBeTypeOf("string");
  });

  test("is rejected in a format that has no inductions, and without the field", () => {
    expect(verify(problem, { ...refutation, format: 1 }).fault).toMatch(/no inductions/);
    expect(verify(problem, { ...refutation, inductions: undefined }).fault).toMatch(/has a closure/);
  });
});

describe("random refutations with inductions", () => {
  const random = new Random(SEED);
  const refuted = [];
  while (refuted.length < scaled(25)) {
    const one = randomCase(random);
    const problem = problemOf(one);
    const { refutation } = tableau(problem, { shouldStop: patience(100) });
    if (refutation?.inductions?.length > 0) refuted.push({ one, problem, refutation: stored(refutation) });
  }

  // An induction may be idle, and one proof may serve for two invariants. So only these changes are sure to spoil any refutation.
  test("are rejected without their inductions, with a dropped state, or with a closure that the problem lacks", () => {
    for (const { one, problem, refutation } of refuted) {
      const k = random.below(refutation.inductions.length);
      const { invariant } = refutation.inductions[k];
      const changed = (change) => refutation.inductions.with(k, { ...refutation.inductions[k], ...change });
      const dropped = invariant.toSpliced(random.below(invariant.length), 1);
      for (const forged of [[], changed({ invariant: dropped }), changed({ closure: 1000 })])
        expect(faultOf(problem, refutation, forged), shown(one)).toBeTypeOf("string");
    }
  });

  test("are rejected for a neighbour that has a model, also when they are tampered with", () => {
    let neighbours = 0;
    for (const { one, refutation } of refuted) {
      const { inductions } = refutation;
      const each = (change) => inductions.map((induction) => ({ ...induction, ...change(induction) }));
      const forgeries = [
        inductions,
        inductions.toReversed(),
        each(({ invariant }) => ({ invariant: invariant.map(() => TRUE) })),
        each(({ closure }) => ({ closure: closure + 1 })),
        each(() => ({ proof: random.pick(refuted).refutation.inductions[0].proof })),
      ];
      for (const neighbour of [1, 2, 3].map(() => neighbourOf(random, one)).filter(hasSmallModel)) {
        neighbours++;
        const problem = problemOf(neighbour);
        for (const forged of forgeries)
          expect(faultOf(problem, refutation, forged), shown(neighbour)).toBeTypeOf("string");
      }
    }
    expect(neighbours).toBeGreaterThan(refuted.length / 2);
  });
});

// Here the last part of the refutation is right about the satisfiable problem too. Only the check of the induction stands in its way.
test.each([
  ["a premise that holds only at the root", "p; A (p -> [a]p); <a*>~p", "p; p -> [a]p; <a*>~p"],
  ["a premise about another relation", "p; A (p -> [a]p); <a*>~p", "p; A (p -> [b]p); <a*>~p"],
  ["a premise that is only one of two cases", "p; A (p -> [a]p); <a*>~p", "p; A (p -> [a]p) | q; <a*>~p"],
  ["a premise about the converse", "p; A (p -> [a]p); <a*>~p", "p; A (p -> [-a]p); <a*>~p"],
])("an induction cannot rest on %s", (_, unsatisfiable, satisfiable) => {
  const problem = parse(satisfiable);
  expect(tableau(problem).status).toBe("sat");
  expect(faultOf(problem, stored(tableau(parse(unsatisfiable)).refutation))).toMatch(/^induction 1: /);
});
