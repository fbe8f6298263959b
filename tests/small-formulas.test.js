// A quick slice of bench/small-formulas.js.
import { expect, test } from "vitest";
import { createProblem, parse, printFormula, solve, translationNames, withLogic } from "../dist/index.js";
import { hasModelOfSize } from "./support/brute-force.js";
import { needsProver } from "./support/harness.js";
import {
  calculus,
  entrant,
  faultsOn,
  logicsWithSmallModel,
  passEntrants,
  smallFormulas,
  smallProblems,
  translationEntrants,
} from "./support/small-formulas.js";

const PROBLEMS = [...smallProblems(4)];
const tableau = await calculus("tableau");

/** About `count` problems with a small model and as many without, evenly spaced. */
const slice = (count) =>
  [true, false].flatMap((side) => {
    const some = PROBLEMS.filter(({ hasSmallModel }) => hasSmallModel === side);
    return some.filter((_, k) => k % Math.floor(some.length / count) === 0);
  });

async function compare(problems, taking) {
  const [counts, faults] = [{}, []];
  for (const one of problems) faults.push(...(await faultsOn(one, [tableau, ...taking], counts)));
  expect(faults).toEqual([]);
  return counts;
}

test("the enumeration has each formula once", () => {
  const texts = smallFormulas(4).map(({ f }) => printFormula(f));
  // By size: 4 literals; 7 operators over them; 7 × 28 and 2 × 6 pairs; 7 × 208 and 2 × 4 × 28.
  expect([texts.length, new Set(texts).size]).toEqual([4 + 28 + 208 + 1680, texts.length]);
});

test("brute force on bits agrees with brute force on the definitions", () => {
  for (const { f } of smallFormulas(4).filter((_, k) => k % 97 === 0)) {
    for (const logic of ["K", "KD5", "KTB"]) {
      const problem = withLogic(createProblem(f), logic);
      const expected = [1, 2, 3].some((size) => hasModelOfSize(problem, size));
      expect(logicsWithSmallModel(f).includes(logic), `${printFormula(f)} in ${logic}`).toBe(expected);
    }
  }
});

test.each(["sat", "unsat"])("a prover that always says %s is caught", async (status) => {
  const liar = { name: "liar", ask: () => ({ status }) };
  const faults = await Promise.all(slice(2).map((one) => faultsOn(one, [tableau, liar])));
  expect(faults.flat()[0]).toMatch(/a model by .*; none by /);
});

test("our calculi, on every formula of up to four symbols", async () => {
  const counts = await compare(PROBLEMS, await Promise.all(["internalised", "resolution"].map(calculus)));
  expect(counts.tableau.sat + counts.tableau.unsat).toBe(PROBLEMS.length);
  for (const { sat, unsat } of Object.values(counts)) expect(Math.min(sat, unsat)).toBeGreaterThan(0);
});

test("the passes", async () => {
  const counts = await compare(slice(500), passEntrants(tableau));
  for (const row of Object.values(counts)) expect(row).toEqual(counts.tableau);
});

test.for(["standard", "layered", "functional", "optimized-functional", "axiomatic"])(
  "the %s translation",
  async (name, context) => {
    needsProver(context, "cvc5");
    const counts = await compare(slice(30), translationEntrants([name], { prover: "cvc5", timeout: 2 }));
    for (const { sat, unsat } of Object.values(counts)) expect(Math.min(sat, unsat)).toBeGreaterThan(20);
  },
);

test("the translations for part of the language, and the Hilbert encodings", async (context) => {
  needsProver(context, "eprover");
  const named = (start) => translationNames().filter((name) => name.startsWith(start));
  const basic = PROBLEMS.filter(
    ({ logic, problem }) => logic === "K" && !/[iAE-]/.test(printFormula(problem.formula)),
  );
  const layered = await compare(
    basic,
    translationEntrants(named("layered-"), { prover: "eprover", timeout: 5 }),
  );
  expect(layered["layered-path"]).toMatchObject({ unknown: 0, refused: 0 });
  const hilbert = await compare(
    slice(5),
    translationEntrants(named("hilbert"), { prover: "eprover", timeout: 0.3 }),
  );
  expect(hilbert["hilbert-algebraic"].unsat).toBeGreaterThan(0);
});

test.for(["embedded", "eprover", "vampire", "vampire-fmb", "cvc5", "z3", "spass", "konclude"])(
  "%s",
  async (prover, context) => {
    needsProver(context, prover);
    const counts = await compare(slice(12), [
      entrant(prover, { prover, timeout: { konclude: 5, embedded: 2 }[prover] ?? 0.5 }),
    ]);
    expect(Math.min(counts[prover].sat, counts[prover].unsat)).toBeGreaterThan(0);
  },
);

test.for([
  ["[]p & ~p", "KT"],
  ["<>p & [-]~p", "KB"],
  ["~p & <>[]p", "KB"],
  ["A [-][-]~i", "KD"],
])("Konclude is kept clear of its faults, and refutes %s in %s", async ([text, logic], context) => {
  needsProver(context, "konclude");
  // One of the faults shows only in some runs.
  for (let run = 0; run < 5; run++)
    expect((await solve(withLogic(parse(text), logic), { prover: "konclude" })).status).toBe("unsat");
});
