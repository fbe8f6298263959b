// Programs and group knowledge, against methods that share no code with the product.
import { describe, expect, test } from "vitest";
import { evaluate, holds, parse, printProblem, tableau, verify } from "../../dist/index.js";
import { patience, Random, scaled, SEED } from "../support/arbitraries.js";
import { KINDS, randomCase } from "../support/closure/cases.js";
import { isSatisfiable } from "../support/closure/hintikka.js";
import { judged, problemOf, shown } from "../support/closure/judging.js";
import { hasSmallModel, modelsOf } from "../support/closure/small-models.js";
import * as t from "../support/closure/trees.js";
import { worldsWhere } from "../support/closure/truth.js";

const casesOf = (random, count, kind) =>
  Array.from({ length: scaled(count) }, () => randomCase(random, kind));

describe("the oracle", () => {
  const [p, q, i, a, b] = [t.atom("p"), t.atom("q"), t.nominal("i"), t.step("a"), t.step("b")];
  const putOff = t.and(t.diamond(t.star(a), p), t.box(t.star(a), t.not(p)));
  const ignorance = t.not(t.K("a", p));
  const moore = t.and(p, ignorance);

  test.each([
    ["a promise that is put off for ever", "K", putOff, false],
    ["a promise of another program", "K", t.and(t.diamond(t.star(b), p), t.box(t.star(a), t.not(p))), true],
    ["a loop of tests", "K", t.and(t.diamond(t.star(t.test(q)), p), t.not(p)), false],
    ["a way back", "K", t.and(p, t.diamond(a, t.box(t.converse(a), t.not(p)))), false],
    ["a name for two worlds", "K", t.and(t.diamond(a, t.and(i, p)), t.diamond(b, t.and(i, t.not(p)))), false],
    ["false common belief", "KD45", t.and(t.C("ab", p), t.not(p)), true],
    ["false common knowledge", "S4", t.and(t.C("ab", p), t.not(p)), false],
    ["unknown ignorance", "S4", t.and(ignorance, t.not(t.K("a", ignorance))), true],
    ["unknown ignorance", "KD45", t.and(ignorance, t.not(t.K("a", ignorance))), false],
    ["knowledge that is not common", "S5", t.and(t.E("ab", p), t.not(t.C("ab", p))), true],
    ["an announcement that refutes itself", "S5", t.and(moore, t.after(moore, moore)), false],
  ])("knows the answer for %s in %s", (_, logic, formula, answer) => {
    const one = { logic, globals: [], formula };
    expect([isSatisfiable(one), hasSmallModel(one)]).toEqual([answer, answer]);
  });
});

test.each(Object.keys(KINDS))("the tableau is right on %s, and its evidence can be stored", (kind) => {
  const cases = casesOf(new Random(SEED), 30, kind);
  const counts = { models: 0, inductions: 0, eliminated: 0, unknown: 0 };
  for (const one of cases) {
    const { result, byElimination, fault } = judged(one, { shouldStop: patience(300) });
    expect(fault, shown(one)).toBeUndefined();
    const { model, refutation } = result;
    counts.models += Number(model !== undefined);
    counts.inductions += Number(refutation?.inductions?.length > 0);
    counts.eliminated += Number(byElimination !== undefined);
    if (result.status === "unknown") counts.unknown++;
    else
      expect(verify(problemOf(one), JSON.parse(JSON.stringify(model ?? refutation))), shown(one)).toEqual({
        kind: model ? "model" : "refutation",
        claim: result.status,
      });
  }
  for (const name of ["models", "inductions", "eliminated"])
    expect(counts[name], name).toBeGreaterThan(cases.length / 10);
  expect(counts.unknown).toBeLessThan(cases.length / 10);
});

/** Parts of a case are true at some worlds and false at others more often than the whole is. */
function formulasAndModels(random) {
  return casesOf(random, 200).map((one) => {
    const formula = random.pick(
      t
        .subtrees(t.whole(one))
        .filter((part) => !t.isProgram(part))
        .slice(0, 8),
    );
    const names = { atoms: ["p", "q"], ...t.namesIn(formula) };
    const { count, numbered } = modelsOf(one.logic, 2 + random.below(2), names);
    const models = [1, 2, 3].map(() => numbered(random.below(count)));
    return { one: { logic: one.logic, globals: [], formula }, models };
  });
}

test("evaluate and holds follow the textbook's truth conditions", () => {
  let mixed = 0;
  for (const { one, models } of formulasAndModels(new Random(SEED + 1))) {
    const problem = problemOf(one);
    for (const model of models) {
      const worlds = worldsWhere(model, one.formula);
      mixed += Number(worlds.length > 0 && worlds.length < model.worlds.length);
      expect(evaluate(problem, model).worlds, shown(one)).toEqual(worlds);
      expect(holds(model, problem.formula), shown(one)).toBe(worlds.includes(model.root));
    }
  }
  expect(mixed).toBeGreaterThan(scaled(80));
});

test("a printed problem has the meaning of the one that was read", () => {
  for (const { one, models } of formulasAndModels(new Random(SEED + 2))) {
    const again = parse(printProblem(problemOf(one)));
    for (const model of models)
      expect(evaluate(again, model).worlds, shown(one)).toEqual(worldsWhere(model, one.formula));
  }
  for (const one of casesOf(new Random(SEED + 3), 25)) {
    const [answer, text] = [isSatisfiable(one), printProblem(problemOf(one))];
    const { status, model } = tableau(parse(text), { shouldStop: patience(300) });
    if (answer !== undefined && status !== "unknown") expect(model !== undefined, text).toBe(answer);
  }
});
