// Theories from the command line, and the three that come with the package.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decide, decideFile, explainTheory, parse } from "../../dist/index.js";
import { findExecutable } from "../../dist/runners/system/process.js";
import { hylbench, stored, tree } from "../support/experiments.js";
import { folderWith, needs, needsProver, ROOT, run, standIn } from "../support/harness.js";

const hylrun = (args, options) => run("hylrun", ["-p", "tableau", ...args], options);
const shipped = (name) => join(ROOT, "theories", `${name}.hyl`);

const PAPER = `define doubts(a, f) := ~K_a f & ~K_a ~f
premise sees: A (p -> K_a p)
unsat clash: doubts(a, p) & p
valid wrong_1: doubts(b, p) -> p
valid broken: p &
ask 4 in S4: K_a q -> K_a K_a q
sat open: doubts(b, p)
`;

test.each([
  ["stalnaker", 11],
  ["logics", 32],
  ["aviary", 1],
  ["muddy-children", 11],
  ["wise-men", 9],
  ["cheryl", 8],
  ["coordinated-attack", 11],
])("every claim of %s holds", async (name, count) => {
  const { code, results } = await hylrun(["--json", shipped(name)]);
  expect([code, results.map(({ holds }) => holds)]).toEqual([0, Array(count).fill(true)]);
});

test("E confirms the claims that it can", async (context) => {
  needsProver(context, "eprover");
  const { code, results } = await run("hylrun", [
    "-p",
    "eprover",
    "--timeout=1",
    "--json",
    "--valid",
    shipped("logics"),
  ]);
  expect([code, results.filter(({ check }) => check === "agrees").length > 15]).toEqual([0, true]);
});

test("the planted conflict and the redundant axiom are found", async () => {
  const [conflict, axioms] = await Promise.all([
    hylrun(["--json", "--why=5", shipped("aviary")]),
    hylrun(["--json", "--independent", shipped("stalnaker")]),
  ]);
  const common = ["birds-fly", "penguins", "penguins-walk"];
  expect(conflict.results).toMatchObject([
    {
      reasons: [
        [...common, "a-penguin"],
        [...common, "an-aunt"],
      ],
      complete: true,
    },
  ]);
  expect(Object.values(axioms.results[0].independent)).toEqual([false, true, true, true, true]);
});

test("a run has a line for each claim, details for what fails, and a summary", async () => {
  const { code, stdout, stderr } = await hylrun([], { input: PAPER });
  expect(stdout.split("\n").filter((line) => /^\S/.test(line))).toEqual([
    "holds    clash: unsat, as claimed",
    "FAILS    wrong_1: invalid, but claimed valid",
    "error    broken: <stdin>:5:18: expected a formula, but the line ends",
    "answer   4 in S4: valid",
    "holds    open: sat, as claimed",
    expect.stringMatching(/^5 claims in .*: 2 hold, 1 fails, 1 answered, 1 with an error$/),
  ]);
  expect(stdout).toMatch(
    /FAILS.*\n( {2}.*\n)* {2}read as .*doubts\(b, p\)(.*\n)* {2}countermodel (.*\n)*error/,
  );
  expect([code, stderr]).toEqual([4, expect.not.stringContaining("DISAGREE")]);
});

test.each([
  [["--claim", "clash"], 0],
  [["--claim", "wrong_1"], 4],
  [["--claim", "broken"], 2],
  [["--claim", "none"], 2],
  [["--why", "0"], 2],
  [["--model", "m.json"], 2],
  [["--explain", "e.svg"], 2],
  [["--claim", "open", "--logic", "K,S9"], 2],
])("%j exits with %i", async (flags, code) =>
  expect((await hylrun(flags, { input: PAPER, cwd: folderWith() })).code).toBe(code),
);

test("claims run side by side, and are reported in order", async () => {
  // The stand-in answers the first claim only once the second has begun.
  const folder = folderWith();
  const env = standIn(
    "eprover",
    `const mark = ${JSON.stringify(join(folder, "begun"))};
     if (!input.includes("p_first")) fs.writeFileSync(mark, "");
     while (require("node:os").availableParallelism() > 1 && !fs.existsSync(mark));
     console.log("# SZS status Satisfiable");`,
  );
  const flags = ["-p", "eprover", "--no-check", "--plain", "--json", "--timeout=60"];
  const { results } = await run("hylrun", flags, { input: "sat a: first; sat b: second", env });
  expect(results.map(({ name, status }) => `${name} ${status}`)).toEqual(["a sat", "b sat"]);
});

test("a list of logics gives a result for each, also for a single formula", async () => {
  const { results } = await hylrun(["--json", "--logic", "K,KD,S4"], { input: "[]p |= <>p" });
  expect(results.map(({ logic, status, query }) => [logic, status, query])).toEqual([
    ["K", "invalid", undefined],
    ["KD", "valid", undefined],
    ["S4", "valid", undefined],
  ]);
  await expect(decide(parse("p"), { logic: "K,KD" })).rejects.toThrow(/one logic at a time/);
});

test("an include is relative to its file, and shows no other kind of file", async () => {
  const cwd = tree({
    "paper/main.hyl": 'include "../lib/a.hyl"\nvalid c: d',
    "lib/a.hyl": 'include "b.hyl"\ndefine d := p',
    "lib/b.hyl": "premise p",
    "paper/bad.hyl": 'include "../secret.txt"; include "link.hyl"; p',
    "paper/worse.hyl": 'include "link.hyl"; p',
    "secret.txt": "hidden words",
  });
  symlinkSync(join(cwd, "secret.txt"), join(cwd, "paper/link.hyl"));
  expect((await hylrun(["paper/main.hyl"], { cwd })).code).toBe(0);
  expect((await hylrun(["-e", 'include "lib/b.hyl"; valid c: p'], { cwd })).code).toBe(0);
  for (const file of ["paper/bad.hyl", "paper/worse.hyl"]) {
    const { code, stderr } = await hylrun([file], { cwd });
    expect([code, stderr]).toEqual([2, expect.not.stringContaining("hidden")]);
  }
  expect((await hylrun(["paper/main.hyl", "--explain", "lib/b.hyl"], { cwd })).code).toBe(2);
  expect(readFileSync(join(cwd, "lib/b.hyl"), "utf8")).toBe("premise p");
});

test("hyl2tptp writes one claim, or all into a folder", async () => {
  const cwd = folderWith({ "paper.hyl": `${PAPER}valid OPEN: p` });
  const one = await run("hyl2tptp", ["--claim", "4", "paper.hyl"], { cwd });
  for (let k = 0; k < 2; k++)
    expect((await run("hyl2tptp", ["-o", "out", "paper.hyl"], { cwd })).code).toBe(2);
  const files = readdirSync(join(cwd, "out")).filter((name) => name.endsWith(".p"));
  expect(files).toEqual(["4.p", "OPEN_2.p", "clash.p", "open.p", "wrong_1.p"]);
  expect(readFileSync(join(cwd, "out/4.p"), "utf8")).toBe(one.stdout);
  expect((await run("hyl2tptp", ["paper.hyl"], { cwd })).stderr).toMatch(/--claim NAME.*-o/);
});

test("evidence for a claim verifies against that claim alone", async () => {
  const cwd = folderWith({ "paper.hyl": PAPER });
  await hylrun(["--claim=clash", "--proof=p.json", "paper.hyl"], { cwd });
  const codes = ["clash", "open"].map(
    async (name) => (await hylrun([`--claim=${name}`, "--verify=p.json", "paper.hyl"], { cwd })).code,
  );
  expect(await Promise.all(codes)).toEqual([0, 4]);
});

test("hylbench takes each claim as a problem, in its own logic and with its own question", async () => {
  const cwd = tree({ "valid/paper.hyl": PAPER.replace("wrong_1: doubts(b, p) -> p", "right: p -> p") });
  await hylbench(cwd, "run valid --prover=tableau --valid --logic=K --out=r");
  expect(stored(join(cwd, "r")).map(({ name, status, check }) => [name, status, check])).toEqual([
    ["clash", "unsat", "off"],
    ["right", "valid", "off"],
    ["broken", "error", "off"],
    ["4", "valid", "off"],
    ["open", "sat", "off"],
  ]);
  expect(readFileSync(join(cwd, "r/results.csv"), "utf8")).toMatch(/,claim,.*\r\n.*,clash,/);
});

test("the library takes the settings of the flags", async () => {
  const entries = [];
  const settings = { prover: "tableau", expression: PAPER, claim: "clash", why: 2, logic: "K,S5" };
  for await (const { result } of decideFile("paper", settings)) entries.push([result.logic, result.reasons]);
  expect(entries).toEqual([
    ["K", [["sees"]]],
    ["S5", [["sees"]]],
  ]);
  expect((await decide(parse("<>p"), { prover: "tableau", models: 2 })).models).toHaveLength(2);
  expect(explainTheory(PAPER).text()).toMatch(
    /== clash: unsat, as claimed ==[^]*w0: doubts\(a, p\) .*\n[^]*\(definition \d+\)/,
  );
});

test("--explain writes one document for all claims, and --model a picture in TikZ", async (context) => {
  const [pdflatex, pdftotext] = ["pdflatex", "pdftotext"].map((name) => findExecutable(name));
  needs(context, pdflatex && pdftotext, "pdflatex or pdftotext");
  const cwd = folderWith({ "paper.hyl": `${PAPER}valid odd: \\oops{$}` });
  const textOf = async (name, flags) => {
    // The second run replaces what the first has written.
    for (let k = 0; k < 2; k++)
      expect((await hylrun([...flags, `${name}.tex`, "paper.hyl"], { cwd })).stderr).not.toMatch(/overwrite/);
    expect(spawnSync(pdflatex, ["-halt-on-error", "-no-shell-escape", `${name}.tex`], { cwd }).status).toBe(
      0,
    );
    return spawnSync(pdftotext, [`${name}.pdf`, "-"], { cwd, encoding: "utf8" }).stdout;
  };
  expect(await textOf("all", ["--explain"])).toMatch(
    /clash: unsat[^]*doubts[^]*wrong.1: invalid[^]*broken[^]*open: sat[^]*oops/,
  );
  expect(await textOf("one", ["--claim=open", "--model"])).toMatch(/\(root\)/);
});

test("a folder of claims loses the files of claims that are gone, and no others", async () => {
  const cwd = folderWith({ "one.hyl": "ask A: p; ask a: q; ask a_2: r", "two.hyl": "ask other: p" });
  const files = async (theory) => {
    await run("hyl2tptp", ["-o", "out/", theory], { cwd });
    return readdirSync(join(cwd, "out")).filter((name) => name.endsWith(".p"));
  };
  expect(await files("one.hyl")).toEqual(["A.p", "a_2.p", "a_3.p"]);
  await files("two.hyl");
  writeFileSync(join(cwd, "one.hyl"), "ask A: p");
  expect(await files("one.hyl")).toEqual(["A.p", "other.p"]);
});

test("hylbench compares logics on a theory that names one", async () => {
  const cwd = folderWith({ "t.hyl": "logic S4; ask a: []p -> p" });
  await hylbench(cwd, "run t.hyl --prover=tableau --logic=K,S5 --out=r");
  expect(
    stored(join(cwd, "r"))
      .map(({ status }) => status)
      .sort(),
  ).toEqual(["invalid", "valid"]);
});
