import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProblem, decideFile, parse, tableau, translate, verify } from "../../dist/index.js";
import { axiomNamed } from "../../dist/src/logic/schemes.js";
import { folderWith, run, standIn } from "../support/harness.js";

const hylrun = (text, ...flags) => run("hylrun", ["-p", "tableau", "-e", text, ...flags]);
async function resultOf(expression, settings) {
  for await (const { result } of decideFile("text", { prover: "tableau", expression, ...settings }))
    return result;
}

test("-e takes the problem, and the answer shows what was read", async () => {
  const { code, stdout, stderr } = await hylrun("-p, @_i p & q |- K_a [b] A i", "--logic", "D", "--global");
  expect([code, stdout.split("\n").slice(0, 8).join("\n").replace(/ +/g, " ")]).toEqual([
    0,
    `<argument>: valid, but only because the premises are inconsistent
 read as A ¬p, A ((@i p) ∧ q) ⊨ [a][b](A i)
 where A is 'at every world', [a] is your K_a
 question entailment: is the conclusion true at every world where the premises are?
 frame a: serial
 b: serial
 names propositions: p, q
 nominals: i`,
  ]);
  expect(stderr).toBe("");
});

test("the JSON has the reading, and the kind of each name", async () => {
  const { results } = await hylrun("relation a: S4; down x. <a>(i & p & ~x)", "--json");
  expect(results[0].reading).toEqual({
    dialect: "hyl",
    formula: "↓x. ⟨a⟩(i ∧ p ∧ ¬x)",
    question: "satisfiability",
    frame: { a: ["reflexive", "transitive"] },
    ...{ propositions: ["p"], nominals: ["i"], variables: ["x"], relations: [{ name: "a", arity: 1 }] },
    size: 8,
    operators: { "¬": 1, "∧": 2, "◇": 1, "↓": 1 },
  });
});

test("a long problem gets a summary", async () => {
  const input = `begin ${Array(400).fill("<r1>p1").join(" & ")} end`;
  const { stdout } = await run("hylrun", ["-p", "tableau"], { input });
  expect(stdout).toMatch(/read as +intohylo, 1,199 symbols: 399 ∧, 400 ◇\n/);
});

test.each([
  [["-e", "p", "f.hyl"], /-e takes the place of a file/],
  [["-e", "p", "--dialect", "ksp"], /always \.hyl/],
  [["-e", "begin p end"], /<argument>:1:7: expected/],
  [["-e", ""], /the text is empty/],
  [["[]p -> p"], /no such file.*--expression/],
  [["-e", "p", "--logic", "IK"], /unknown logic 'IK'.*Grz\n/],
  [["-e", "p", "--format", "ftf"], /fof, tff, cnf, smt2/],
  [["-e", "p", "-t", "functinal"], /did you mean 'functional'/],
  [["-e", "p", "--axiom", "transitiv"], /unknown axiom 'transitiv'.*did you mean 'transitive'/],
])("hyl2tptp %j is refused", async (args, message) => {
  expect(await run("hyl2tptp", args)).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("of two time limits the last counts, with a warning", async () => {
  const { stdout, stderr } = await hylrun("[]p |= p", "--logic", "KT", "--timeout", "9", "--timeout", "8");
  expect(stdout).toMatch(/^<argument>: valid\n/);
  expect(stderr).toBe("hylrun: warning: --timeout is given twice: '8' is taken, and '9' is ignored\n");
});

describe("hollow answers", () => {
  test.each([
    ["[]p, ~p |= q", { logic: "T" }, "premises"],
    ["[]p, ~p |= []p", {}, undefined],
    ["p, <>~p |= q", { global: true }, "premises"],
    ["p & ~p -> q", { valid: true }, undefined],
    ["p |= q | ~q", {}, undefined],
  ])("%s with %j", async (text, settings, inconsistent) => {
    const result = await resultOf(text, settings);
    expect([result.status, result.inconsistent]).toEqual(["valid", inconsistent]);
  });

  test("a problem that the passes decide says so in its header and on standard error", async () => {
    const { stdout, stderr } = await run("hyl2tptp", ["-e", "<>(p & ~p)"]);
    for (const text of [stdout, stderr]) expect(text).toMatch(/note: the passes alone decided.*--plain/);
    expect(translate(parse("<>(p & ~p)"), { plain: true }).text()).not.toMatch(/passes alone/);
    expect(translate(parse("<>p & []~p & <>(q <-> p)"), { passes: ["naming"] }).isDecided).toBe(false);
    expect(translate(parse("false")).isDecided).toBe(false);
  });

  test.each([
    [["[]p & <>true"], true],
    [["D", "[]false"], true],
    [["T", "L"], true],
    [["T", "5", "Grz"], false],
  ])("the axioms %j", async (axioms, areInconsistent) => {
    const args = ["-e", "[]q", "--valid", ...axioms.flatMap((axiom) => ["--axiom", axiom])];
    const env = standIn("eprover", 'console.log("# SZS status Theorem")');
    const { results } = await run("hylrun", [...args, "-p", "eprover", "--json"], { env });
    expect(results[0].inconsistent).toBe(areInconsistent ? "axioms" : undefined);
    expect(/the axioms are inconsistent/.test((await run("hyl2tptp", args)).stderr)).toBe(areInconsistent);
  });
});

describe("named axioms", () => {
  test("stand for their formulas on every relation, and the output shows them", async () => {
    const { stdout } = await run("hyl2tptp", ["-e", "K_a q -> K_b q", "--axiom", "T", "--axiom", ".2"]);
    expect(stdout.match(/(?<=extra axiom: ).*/g)).toEqual([
      ...["[a]p -> p", "[b]p -> p"],
      ...["<a>[a]p -> [a]<a>p", "<b>[b]p -> [b]<b>p"],
    ]);
  });

  test.each([
    ["T", "KT", "KD45"],
    ["M", "KT", "KD45"],
    ["B", "KB", "S4"],
    ["D", "KD", "KB4"],
    ["4", "K4", "KTB"],
    ["5", "K5", "S4"],
    [".2", "K5", "S4"],
    [".3", "S5", "S4"],
  ])("%s holds in %s and fails in %s", (name, strong, weak) => {
    const formula = axiomNamed(name);
    const statuses = [strong, weak].map(
      (logic) => tableau(createProblem(formula), { logic, valid: true }).status,
    );
    expect(statuses).toEqual(["valid", "invalid"]);
  });
});

describe("a model that a person wrote", () => {
  const problem = parse("[]p -> p", { valid: true });
  const model = {
    worlds: ["w", "v"],
    root: "w",
    propositions: { p: ["v"] },
    relations: { r1: [["w", "v"]] },
  };

  test("may name its worlds and leave out empty parts", () => {
    expect(verify(problem, model)).toEqual({ kind: "model", claim: "invalid", fault: undefined });
    expect(verify(problem, { ...model, root: "v" }).fault).toBe("the formula is true at the root");
  });

  test("is rejected if it calls a name otherwise than the problem does", async () => {
    const stored = { worlds: [0], root: 0, nominals: {}, propositions: {}, relations: { R: [[0, 0]] } };
    const path = join(folderWith({ "m.json": JSON.stringify(stored) }), "m.json");
    const { code, stdout } = await hylrun("[]p -> p", "--valid", "--verify", path);
    expect([code, stdout]).toEqual([4, expect.stringMatching(/rejected: .*did you mean 'r1' for 'R'/)]);
    expect(verify(problem, { ...model, propositions: { P: ["v"] } }).fault).toMatch(/'p' for 'P'/);
  });

  test.each([
    ["KT", "world w does not see itself"],
    ["KB", "world w sees world v, but world v does not see world w"],
    ["KD", "world v sees no world"],
    ["K5", "world w sees world v, but world v does not see itself"],
  ])("is told where it is no frame of %s", (logic, where) => {
    expect(verify(parse("[]p -> p", { valid: true, logic }), model).fault.split(": ")[1]).toBe(where);
  });

  test.each([
    [{ root: undefined }, /field 'root': expected (a|the) world/],
    [{ worlds: 2 }, /field 'worlds': expected a list of worlds/],
    [{ relations: { r1: ["w", "v"] } }, /field 'relations.r1': expected a list of edges/],
    [{ valuation: {} }, /field 'valuation': expected one of/],
  ])("gets plain words for %j", (change, message) => {
    expect(() => verify(problem, { ...model, ...change })).toThrow(message);
  });
});

test("hylbench uses the question's words, and says why a late answer does not count", async () => {
  const folder = folderWith({ "a.hyl": "[](p & q) -> []p" });
  const env = standIn("eprover", 'console.log("# SZS status Theorem"); setTimeout(() => {}, 60_000)');
  const flags = [
    "--valid",
    "--timeout",
    "2",
    "--no-check",
    "-p",
    "eprover,tableau",
    "-o",
    join(folder, "out"),
  ];
  const { stdout } = await run("hylbench", ["run", join(folder, "a.hyl"), ...flags], { env });
  expect(stdout).toMatch(/solved +invalid +valid/);
  expect(readFileSync(join(folder, "out", "results.csv"), "utf8")).toMatch(
    /timeout,valid,.*past the limit of 2 s/,
  );
});

test.each([
  ["K_a p -> p", /'K_a' has no relation outside a problem/],
  ["Grzz", /did you mean 'Grz'/],
  ["S4", /unknown axiom 'S4'/],
])("--axiom %s is refused", async (axiom, message) => {
  const { code, stderr } = await run("hyl2tptp", ["-e", "K_a p -> B_a p", "--axiom", axiom]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});
