import fc from "fast-check";
import { expect, test } from "vitest";
import { holds, modelFault, parse } from "../../../dist/index.js";
import { problems, randoms, runs } from "../../support/arbitraries.js";
import { isModel, modelBy, truth } from "../../support/brute-force.js";

test("agrees with the plain semantics, frame conditions included", () => {
  const seen = new Set();
  fc.assert(
    fc.property(problems, randoms, (problem, random) => {
      const model = modelBy(problem, 1 + random.below(3), (n) => random.below(n));
      for (const w of model.worlds)
        expect(holds(model, problem.formula, w)).toBe(truth(model, problem.formula, w));
      expect(modelFault(problem, model) === undefined).toBe(isModel(problem, model));
      seen.add(isModel(problem, model));
    }),
    runs(5000),
  );
  expect(seen.size).toBe(2);
});

const model = {
  worlds: [7, 3],
  root: 7,
  nominals: { i: 3 },
  propositions: { p: [3] },
  relations: { r1: [[7, 3]] },
};

test("worlds may have any numbers, and names any spelling", () => {
  expect(modelFault(parse("<>(i & p) & ~constructor & [toString]false"), model)).toBeUndefined();
});

test.each([
  ["down x. <>((down x. x) & ~x)", true],
  ["(down i. i) & i", false],
])("a name has its outer meaning again after a binder: %s", (text, expected) => {
  expect(holds(model, parse(text).formula)).toBe(expected);
});

test.each([
  [{ root: 0 }, /root is not a world/],
  [{ nominals: {} }, /nominal i names no world/],
  [{ worlds: [7, 3, 3] }, /listed twice/],
  [{ propositions: { p: [3, 4] } }, /outside the worlds/],
  [{ relations: { r1: [[7, 3, 3]] } }, /2-tuples/],
  [
    {
      relations: {
        r1: [
          [7, 3],
          [7, 4],
        ],
      },
    },
    /2-tuples of worlds/,
  ],
  [{ relations: {} }, /false at the root/],
])("rejects a model with %j", (change, message) => {
  expect(modelFault(parse("<>(i & p)"), { ...model, ...change })).toMatch(message);
});
