// Files of SMCDEL.
import { expect, test } from "vitest";
import { evaluate, parse, read, Refusal } from "../../dist/index.js";
import { range } from "../../dist/src/support/collections.js";
import { folderWith, run } from "../support/harness.js";

const HEAD = "-- three cards\nVARS 1, 2, -- two\n 03\nLAW Top\nOBS a: 1\n bob: 2, 3\n c: 3\n";
const SAME = "valuations p1, p2, p3; observes a: p1; observes bob: p2, p3; observes c: p3";
const hylrun = (input, ...flags) => run("hylrun", flags, { input });

/** SMCDEL's formulas, and ours in full brackets. */
const FORMULAS = [
  ["1 | 2 & 3", "(p1 | p2) & p3"],
  ["1 ∧ 2 ∨ 3 & ¬1", "((p1 & p2) | p3) & ~p1"],
  ["1 -> 2 → 3", "(p1 -> p2) -> p3"],
  ["1 iff 2 -> 3", "(p1 <-> p2) -> p3"],
  ["1 -> 2 iff 3 | Bot", "(p1 -> p2) <-> p3"],
  ["not 1 & Not (2) & ~Bot", "~p1 & ~p2"],
  ["AND(1, OR (2, 3)) | AND(Bot)", "p1 & (p2 | p3)"],
  ["XOR(1, 2, 3)", "(p1 & p2 & p3) | (p1 & ~p2 & ~p3) | (~p1 & p2 & ~p3) | (~p1 & ~p2 & p3)"],
  ["ONEOF(1, 2, 3)", "(p1 & ~p2 & ~p3) | (~p1 & p2 & ~p3) | (~p1 & ~p2 & p3)"],
  ["a knows that 1 | 2", "K_a p1 | p2"],
  ["K a 1 | 2", "K_a (p1 | p2)"],
  ["3 & ~ Kw a 1 & 2", "p3 & ~Kw_a (p1 & p2)"],
  ["AND((K a 1) | 2, K c 3)", "(K_a p1 | p2) & K_c p3"],
  ["<! K a 1> bob knows that 1", "p1"],
  ["c knows whether (3, 2 & 3) | 1", "(Kw_c p3 & Kw_c (p2 & p3)) | p1"],
  ["a knows whether (bob, c) comknow that 3", "Kw_a C_{bob,c} p3"],
  ["bob,c comknow that 3 & 1", "C_{bob,c} p3 & p1"],
  ["(bob, c) comknow whether (2 & 3)", "~p3"],
  ["(a,c) distknow that (1 & 3)", "p1 & p3"],
  ["a, c distknow whether (1 & 2)", "~p1"],
  ["[! 2] Bot | 1", "~p2 | p1"],
  ["< ! 1 | 2 > a knows that 2", "~p1 & p2"],
  ["[?! 1 & 2] bob knows whether 1", "p2"],
  ["<? ! 1 & 2> bob knows whether 1", "p2"],
];

test("its formulas mean what ours do", async () => {
  const { results, stderr } = await hylrun(HEAD + FORMULAS.map(([f]) => `WHERE? ${f}`).join("\n"), "--json");
  expect(stderr).toBe("");
  expect(results.map(({ worlds }, k) => [FORMULAS[k][0], worlds])).toEqual(
    FORMULAS.map(([f, ours]) => [f, evaluate(parse(ours.replace(/(Kw?)_(\w+)/g, "$1_{$2}")), SAME).worlds]),
  );
});

test("each kind of query has its answer", async () => {
  const text = `${HEAD}VALID? a knows whether 1 VALID? 1 | 2 WHERE? 1 & 3 TRUE? {} ~1 TRUE? {3, 1} 2`;
  const { stdout, code } = await hylrun(text, "--prover=tableau");
  expect(stdout.split("\n").filter((line) => !line.includes("read as"))).toEqual([
    "<stdin> #1: valid in the model",
    "<stdin> #2: not valid in the model",
    "  false at  {3}, {}",
    "<stdin> #3: true at {1,2,3}, {1,3}",
    "<stdin> #4: true at {}",
    "<stdin> #5: false at {1,3}",
    "",
  ]);
  expect(code).toBe(0);
  expect((await hylrun(text, "--json")).results.map(({ holds }) => holds)).toEqual([
    true,
    false,
    undefined,
    true,
    false,
  ]);
  expect((await hylrun(text, "--query=5", "--explain=-")).stdout).toMatch(
    /false at the root[^]*w101 \(root\)/,
  );
});

test("the states of a tight law are found among many atoms", async () => {
  const [rows, columns] = [range(30), range(30).map((k) => 30 + k)];
  const text = `VARS ${rows}, ${columns} LAW ONEOF(${rows}) & ONEOF(${columns}) & (0 -> 35) OBS a: ${rows} b: ${columns}
    WHERE? a knows whether (${columns})`;
  expect((await hylrun(text)).stdout).toContain("true at {0,35}\n");
});

test("a query that is refused leaves the others", async () => {
  const refused = {
    "VALID? [a, c ! 1] 1": "this is SMCDEL's announcement to a group",
    "VALID? <a ?! 1> 1": "this is SMCDEL's announcement to a group",
    "VALID? Forall 1, 2 3": "this is SMCDEL's Boolean quantifier Forall",
    "WHERE? Exists 1 1": "this is SMCDEL's Boolean quantifier Exists",
    "TRUE? {2} 1": "this state breaks the LAW",
    "TRUE? {4} 1": "the atom 4 is not in VARS",
    "TRUE? 1": "expected a state",
    "WHERE? 1 & 7": "the atom 7 is not in VARS",
    "WHERE? K bop 1": "the agent 'bop' is not in OBS",
    "WHERE? 1 2": "expected a connective or the next query",
    [`WHERE? ${"[?! 1]".repeat(40)} 1`]: "SMCDEL's '?!'",
  };
  const text = `${HEAD.replace("Top", "1")}${Object.keys(refused).join("\n")}\nVALID? 1`;
  const { code, stdout, stderr } = await hylrun(text);
  expect([code, stdout]).toEqual([2, expect.stringContaining("#12: valid")]);
  expect(
    stderr.match(/^hylrun: .*/gm).map((line) => line.replace(/^hylrun: <stdin>:(\d+):\d+:/, "$1")),
  ).toEqual(Object.values(refused).map((message, k) => expect.stringContaining(`${k + 8} ${message}`)));
});

test.each([
  ["VARS 1, 1 LAW Top OBS a: 1", "in VARS twice"],
  ["VARS 1 LAW K a 1 OBS a: 1", "the LAW must be Boolean"],
  ["VARS 1 LAW Top OBS a: 2", "the atom 2 is not in VARS"],
  ["VARS 1 LAW Top OBS a: 1 a: 1", "in OBS twice"],
  ["VARS 1 LAW Top OBS a: 1 VALID 1", "or a query"],
  ["VARS 1 LAW 1 & ~1 OBS a: 1", "no valuation satisfies the law"],
])("%s is refused", (text, message) => expect(() => evaluate(parse("true"), text)).toThrow(message));

test("it is a model for our formulas, whatever its queries are", () =>
  expect(evaluate(parse("K_a p1 & K_c p3"), `${HEAD}VALID? Forall 1 1`).worlds).toEqual(["w101", "w111"]));

test("it is no problem to translate or to prove", async () => {
  const text = `${HEAD}VALID? 1`;
  expect(() => read(text)).toThrow(Refusal);
  for (const { code, stderr } of [await run("hyl2tptp", [], { input: text }), await hylrun(text, "--szs")])
    expect([code, stderr]).toEqual([2, expect.stringContaining("this is SMCDEL's format")]);
  expect((await hylrun(HEAD)).stderr).toContain("has no query");
});

test("it may stand among problems", async () => {
  const folder = folderWith({ "a.txt": `${HEAD}VALID? Top`, "b.hyl": "p & ~p" });
  const { code, stdout } = await run("hylrun", ["--prover=tableau", folder]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/a.txt: valid in the model[^]*b.hyl: unsat/)]);
});
