// Each translation of a closure is good for one direction, and the other is never a verdict.
import { expect, test } from "vitest";
import { convert, decide, parse, Refusal, translate, translationNames } from "../../dist/index.js";
import { chooseProver } from "../../dist/runners/provers/index.js";
import { meaning } from "../../dist/runners/provers/szs.js";
import { needsProver } from "../support/harness.js";

const EVENTUALITY = parse("<a*>p & ~p");

test.each([
  ["induction", EVENTUALITY, "proofs", "unsat", "unknown"],
  ["ranking", EVENTUALITY, "models", "unknown", "sat"],
  ["induction", parse("[a*]p"), "both", "unsat", "sat"],
  ["ranking", parse("[a*]p"), "both", "unsat", "sat"],
])("%s says what it is good for, and no other answer counts", (name, problem, goodFor, ifRefuted, ifOpen) => {
  const translation = translate(problem, { translation: name });
  expect(translation).toMatchObject({ name, goodFor });
  expect(translation.text()).toMatch(
    `% closure: good for ${goodFor === "both" ? "proofs and models" : `${goodFor} only`}`,
  );
  const statuses = ["Unsatisfiable", "Satisfiable"].map(
    (szs) => meaning(szs, translation, "satisfiability").status,
  );
  expect(statuses).toEqual([ifRefuted, ifOpen]);
});

test("every other back end refuses a closure", async () => {
  for (const translation of translationNames().filter((name) => !/auto|induction|ranking/.test(name)))
    expect(() => translate(EVENTUALITY, { translation })).toThrow(/induction takes them/);
  const plugin = { name: "mine", definition: "", refusal: () => undefined };
  expect(() => translate(EVENTUALITY, { translation: "mine", plugins: [plugin] })).toThrow(Refusal);
  for (const target of ["intohylo", "htab", "nx0", "ksp", "cegarbox"])
    expect(() => convert(EVENTUALITY, target)).toThrow(Refusal);
  for (const prover of ["internalised", "resolution", "konclude", "spartacus", "ksp", "cegarbox"])
    await expect(async () => chooseProver({ prover }).prepare(EVENTUALITY, {})).rejects.toThrow(/closure/);
});

test.for([
  ["eprover", "⊨_S5 C_{a,b}(p -> E_{a,b} p) -> (p -> C_{a,b} p)", "valid", "induction"],
  ["eprover", "|= [(a|b)*]p -> [(a*;b*)*]p", "valid", "induction"],
  ["z3", "|= p & [a*](p -> [a]p) -> [a*]p", "valid", "induction"],
  ["z3", "<a*>p & ~p & [a]~p", "sat", "ranking"],
])("%s confirms that %s is %s", async ([prover, text, status, translation], context) => {
  needsProver(context, prover);
  const result = await decide(parse(text), { prover, timeout: 60, translation });
  expect(result).toMatchObject({ status, check: "agrees", prover: { translation } });
  expect(Object.keys(result.model?.propositions ?? { p: [] })).toEqual(["p"]);
});

test("E's model of a weakened problem is no verdict", async (context) => {
  needsProver(context, "eprover");
  // This is unsatisfiable, by an invariant that is not among the guesses.
  const problem = parse("[(a;a)*](p & [a]p) & <a*>~p");
  const result = await decide(problem, { prover: "eprover", timeout: 60 });
  expect(result).toMatchObject({
    status: "unsat",
    check: "undecided",
    prover: { szs: "Satisfiable", goodFor: "proofs" },
  });
});

test("Z3 goes on to models if it finds no proof", async () =>
  expect(await decide(parse("<a*>p & ~p"), { prover: "embedded", timeout: 60 })).toMatchObject({
    check: "agrees",
    prover: { status: "sat", translation: "ranking" },
  }));
