import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { holds, parse, read, tableau } from "../../../dist/index.js";
import { contracted } from "../../../dist/src/explaining/contraction.js";
import { Budget } from "../../../dist/src/support/budget.js";
import { range } from "../../../dist/src/support/collections.js";
import { toTheEnd } from "../../../dist/src/support/work.js";
import { randoms, runs } from "../../support/arbitraries.js";
import { ROOT } from "../../support/harness.js";

const contraction = (model) => toTheEnd(contracted(model, new Budget({})));

test("a countermodel of three muddy children contracts to their eight valuations", () => {
  const { queries } = read(readFileSync(join(ROOT, "theories/muddy-children.hyl"), "utf8"));
  const { problem } = queries.find(({ name }) => name === "too-early");
  const { ma, mb, mc } = tableau(problem).model.propositions;
  const model = contraction({ ...tableau(problem).model, propositions: { ma, mb, mc } });
  expect(model.worlds).toHaveLength(8);
});

test("contraction keeps the truth of formulas without converse", () => {
  const formulas = ["<><>p", "[](p | <>~p)", "<>[]false", "<>(p & [][]p)", "<r1*>[]p", "E (p & [] <>p)"];
  let merges = 0;
  fc.assert(
    fc.property(randoms, (random) => {
      const worlds = range(1 + random.below(7));
      const some = (all, odds) => all.filter(() => random.below(odds) === 0);
      const pairs = worlds.flatMap((w) => worlds.map((v) => [w, v]));
      const parts = { propositions: { p: some(worlds, 2) }, relations: { r1: some(pairs, 5) } };
      const model = { worlds, root: random.pick(worlds), nominals: {}, ...parts };
      const small = contraction(model);
      merges += worlds.length - small.worlds.length;
      for (const { formula } of formulas.map((text) => parse(text)))
        expect(holds(small, formula)).toBe(holds(model, formula));
    }),
    runs(200),
  );
  expect(merges).toBeGreaterThan(20);
});
