// Each translation of closures is good for one answer. Whatever a prover makes of it, no verdict may contradict elimination.
import { expect, test } from "vitest";
import { solve } from "../../dist/index.js";
import { Random, scaled, SEED } from "../support/arbitraries.js";
import { randomCase } from "../support/closure/cases.js";
import { isSatisfiable } from "../support/closure/hintikka.js";
import { isModelOf, problemOf, shown } from "../support/closure/judging.js";
import { and, atom, box, diamond, implies, not, star, step } from "../support/closure/trees.js";
import { needsProver } from "../support/harness.js";

/** Cases with closures, which have a model and have none by turns. They are small, so that the provers answer soon. */
function decidedCases(count) {
  const [random, cases] = [new Random(SEED), []];
  while (cases.length < count) {
    const [one, answer] = [randomCase(random), cases.length % 2 === 0];
    if (isSatisfiable(one, 6) === answer && problemOf(one).hasClosure) cases.push({ one, answer });
  }
  return cases;
}

/** Whether the prover says that the case has a model. It may leave that open. */
async function verdictOn(one, settings) {
  const { status, model, goodFor } = await solve(problemOf(one), settings);
  expect(status, shown(one)).not.toBe("error");
  if (model) expect(isModelOf(one, model), shown(one)).toBe(true);
  if (status === "unknown") return undefined;
  const hasModel = status === "sat" || status === "invalid";
  expect(["both", hasModel ? "models" : "proofs"], shown(one)).toContain(goodFor);
  return hasModel;
}

const [p, a] = [atom("p"), step("a")];
const later = and(p, diamond(star(a), not(p)));
/** For each translation, a case that it is good for, and its answer. */
const EASY = {
  induction: [{ logic: "K", globals: [implies(p, box(a, p))], formula: later }, false],
  ranking: [{ logic: "K", globals: [], formula: later }, true],
};

test.for([
  ["eprover", "induction", 12, 0.1],
  ["eprover", "ranking", 6, 0.1],
  ["embedded", "induction", 2, 1],
  ["embedded", "ranking", 2, 1],
])("%s with %s gives no wrong verdict", async ([prover, translation, count, timeout], context) => {
  needsProver(context, prover);
  for (const { one, answer } of decidedCases(scaled(count)))
    expect([answer, undefined], shown(one)).toContain(await verdictOn(one, { prover, translation, timeout }));
});

test.for([
  ["eprover", "induction"],
  ["embedded", "ranking"],
])("%s with %s does give verdicts", async ([prover, translation], context) => {
  needsProver(context, prover);
  const [one, answer] = EASY[translation];
  expect(await verdictOn(one, { prover, translation, timeout: 60 })).toBe(answer);
});
