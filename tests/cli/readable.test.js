// `--smallest`, `--explain` and `--in`, and how long a person waits.
import { spawn, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createProblem, explain, formula as hl, read } from "../../dist/index.js";
import { findExecutable } from "../../dist/runners/system/process.js";
import { folderWith, needs, PACKAGE, ROOT, run, standIn, until } from "../support/harness.js";

const tableau = (args, options) => run("hylrun", ["-p", "tableau", ...args], options);
const LOOSE = "<>p & <>q & <>r & <><>s & ~p";

test("--smallest says that it is proved, and a person gets a shrunk model without it, but a program does not", async () => {
  const [smallest, plain, text, unsat] = await Promise.all(
    [
      ["--smallest", "--json", "-e", LOOSE],
      ["--json", "-e", LOOSE],
      ["-e", LOOSE],
      ["--smallest", "--json", "-e", "p & ~p"],
    ].map((args) => tableau(args)),
  );
  expect(smallest.results[0]).toMatchObject({ status: "sat", smallest: true, model: { worlds: [0, 1] } });
  expect(plain.results[0].model.worlds.length).toBeGreaterThan(2);
  expect([plain, unsat].map(({ results }) => "smallest" in results[0])).toEqual([false, false]);
  expect(text.stdout.match(/ w\d .*\{/g)).toHaveLength(2);
});

test("a stored model stays complete, and its picture does not", async () => {
  const cwd = folderWith();
  const asking = ["--logic", "S5", "-e", "<>(p & q) & <>(p & ~q) & ~p"];
  await Promise.all(
    ["m.json", "m.svg"].map((name) => tableau([...asking, "--smallest", "--model", name], { cwd })),
  );
  expect(JSON.parse(readFileSync(join(cwd, "m.json"))).relations.r1).toHaveLength(9);
  expect(readFileSync(join(cwd, "m.svg"), "utf8")).toMatch(/^(?![^]*class="edge")[^]*is a cluster/);
  expect((await run("hylrun", [...asking, "--verify", "m.json"], { cwd })).code).toBe(0);
});

test("--explain writes text, SVG and LaTeX by the file's name, and says when it cannot", async () => {
  const cwd = folderWith();
  const names = ["-", "e.txt", "e.svg", "e.tex", "e.pdf"];
  const [out, , , , pdf] = await Promise.all(
    names.map((name) => tableau(["--explain", name, "-e", "q, []p, <>r |= <>p"], { cwd })),
  );
  const [text, svg, tex] = names.slice(1, 4).map((name) => readFileSync(join(cwd, name), "utf8"));
  expect(text).toMatch(/premises 2 and 3, of 3[^]*\d\. w1: p +\(□ 1, 4\)[^]*closed/);
  expect(out.stdout).toMatch(/^<argument>: valid\n/);
  expect(out.stdout.endsWith(`\n\n${text}`)).toBe(true);
  expect([svg, tex]).toEqual([expect.stringMatching(/<svg[^]*closed/), expect.stringContaining("\\Box p")]);
  expect(pdf).toMatchObject({ code: 2, stdout: "" });
  const endless = await tableau(
    ["--explain", "no.txt", "--timeout", "0.1", "-e", "A <>true & A down x. ([]~x & [][]<-r1>x)"],
    { cwd },
  );
  expect(endless).toMatchObject({ code: 1, stderr: expect.stringContaining("no.txt is not written") });
});

test.each([["--json"], ["--szs"], ["--json", "--in", "m.txt"]])(
  "--explain - is refused with %s, whose output is for a program",
  async (...flags) => {
    expect(await tableau([...flags, "--explain", "-", "-e", "p"])).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(`output of ${flags[0]}; give --explain a file`),
    });
  },
);

test("--explain looks for a model if the prover alone has answered", async () => {
  const env = standIn("eprover", `console.log("# SZS status Satisfiable")`);
  const { stdout } = await run("hylrun", ["--no-check", "--explain", "-", "-e", "<>p & ~p"], { env });
  expect(stdout).toMatch(/eprover[^]*This model has 2 worlds/);
});

test("hylrun compiles no Unicode class at its start, which would take milliseconds", () => {
  const cwd = folderWith({
    "spy.cjs": String.raw`RegExp = new Proxy(RegExp, {
      construct: (real, args) => (/\\p\{/.test(args[0]) && console.error(args[0]), new real(...args)),
    });`,
  });
  const args = ["-r", "./spy.cjs", join(ROOT, PACKAGE.bin.hylrun), "-p", "tableau", "-e", "<>p"];
  expect(spawnSync(process.execPath, args, { cwd, encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("the LaTeX compiles, and names stay text in it", async (context) => {
  const [pdflatex, pdftotext] = ["pdflatex", "pdftotext"].map((name) => findExecutable(name));
  needs(context, pdflatex && pdftotext, "pdflatex or pdftotext");
  const odd = "\\input{x}$%&#_^~ é世β--";
  const [p, rel] = [hl.prop(`p${odd}`), `r${odd}`];
  const frame = [{ kind: "reflexive", rel }];
  const texts = [
    "relation r1: S4.3; |= []([]p -> q) | []([]q -> p)",
    "|= (p <-> (q <-> r)) <-> ((p <-> q) <-> r)",
    "relation r1: GL; D p, B q, []([]p -> p) |= E q & []p",
    "relation a, b: S5; K_a p, ~K_b p, ~K_a q, q |= K_a ~K_b p",
    "relation s: symmetric; @i <t>(p, ~p) & down x. <s>~x",
  ];
  const explanations = [
    ...texts.map((text) => explain(read(text).queries[0])),
    explain(createProblem(hl.and([hl.box(rel, p), hl.not(p)]), { frame })),
    explain(createProblem(hl.and([hl.diamond(rel, hl.and([p, hl.nominal(odd)])), hl.not(p)]), { frame })),
  ];
  const documents = await Promise.all(explanations.map((one) => one.latex()));
  const [preamble] = documents[0].split("\\begin{document}");
  const bodies = documents.map((text) => text.split(/\\(?:begin|end)\{document\}/)[1]);
  const cwd = folderWith({
    "e.tex": `${preamble}\\begin{document}${bodies.join("\\newpage")}\\end{document}`,
  });
  const { status, stdout } = spawnSync(pdflatex, ["-halt-on-error", "-no-shell-escape", "e.tex"], {
    cwd,
    encoding: "utf8",
  });
  expect(status, stdout).toBe(0);
  const shown = spawnSync(pdftotext, ["e.pdf", "-"], { cwd, encoding: "utf8" }).stdout;
  expect(shown).toMatch(/weakly connected 10, 4[^]*begins a branch[^]*is a cluster[^]*\\input\{x\}/);
});

test("--in lists the worlds, judges the frame, and exits with 0", async () => {
  const cwd = folderWith({
    "m.txt": "a -> b -> c\nb {p}\nc {p}\n",
    "m.json": JSON.stringify({
      worlds: [10, 2, 1],
      root: 1,
      relations: {
        r1: [
          [10, 1],
          [2, 1],
        ],
      },
    }),
    "f.hyl": "<>true",
  });
  const [text, json, why, missing, more] = await Promise.all(
    [
      ["m.txt", "--logic", "K4", "-e", "<>p"],
      ["m.json", "--json", "--axiom", "4", "f.hyl"],
      ["m.txt", "--explain", "-", "-e", "[]~p | @b a"],
      ["m.txt", "-e", "@i p"],
      ["m.txt", "--logic", "K", "-e", "relation r1: symmetric; <>p"],
    ].map((args) => run("hylrun", ["--in", ...args], { cwd })),
  );
  expect(text).toMatchObject({ code: 0, stderr: "" });
  expect(text.stdout).toMatch(
    /^<argument>: true at a, b\n[^]*is not one of K4\n.*a sees b and b sees c, but a does not see c/,
  );
  expect(json).toMatchObject({
    code: 0,
    results: [{ file: "f.hyl", worlds: [2, 10], frame: { holds: true } }],
  });
  expect(why.stdout).toContain("□¬p is false at a, which sees b:");
  expect(why.stdout).toMatch(/@b a is false at a:/);
  expect(missing).toMatchObject({ code: 2, stderr: "hylrun: m.txt: nominal i names no world\n" });
  expect(more.stdout).toContain("is not one of those asked for");
});

/** A prover that answers once the file `go` is there. */
function waiting(status = "Satisfiable") {
  const folder = folderWith();
  const go = JSON.stringify(join(folder, "go"));
  const body = `setInterval(() => fs.existsSync(${go}) && (console.log("# SZS status ${status}"), process.exit()), 20);`;
  return { env: standIn("eprover", body, folder), release: () => writeFileSync(join(folder, "go"), "") };
}

test("the prover is stopped soon after the tableau's answer, unless it or a limit was named or a program reads", async () => {
  const { env, release } = waiting();
  const patient = [["--json"], ["--szs"], ["-p", "eprover"], ["--timeout", "100"]].map((args) =>
    run("hylrun", [...args, "-e", "<>p"], { env }),
  );
  const hasty = await run("hylrun", ["-e", "<>p"], { env });
  expect(hasty).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/: sat\n[^]*stopped 2 s after the tableau's answer[^]*undecided/),
  });
  await new Promise((resolve) => setTimeout(resolve, 1000));
  release();
  const outputs = (await Promise.all(patient)).map(
    ({ stdout }) => /agrees|status Satisfiable|$/.exec(stdout)[0],
  );
  expect(outputs).toEqual(["agrees", "status Satisfiable", "agrees", "agrees"]);
});

test.for([
  ["Satisfiable", /check +agrees\s*$/],
  ["Unsatisfiable", /check +DISAGREES\s+<argument>: unknown\s*$/],
])("a terminal shows the answer at once, and then the prover's %s", async ([status, end], context) => {
  const python = findExecutable("python3");
  needs(context, python, "python3, for a terminal,");
  const { env, release } = waiting(status);
  const command = [process.execPath, join(ROOT, PACKAGE.bin.hylrun), "--timeout", "100", "-e", "<>p"];
  const script = "import os, pty, sys; os.environ['PATH'] = sys.argv[1]; pty.spawn(sys.argv[2:])";
  const child = spawn(python, ["-c", script, env.PATH, ...command], { cwd: folderWith() });
  onTestFinished(() => child.kill());
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (output += text));
  await until(() => output.includes("waiting for eprover"));
  expect(output).toMatch(/^<argument>: sat\s[^]*checked model[^]*w0 \(root\)/);
  release();
  await new Promise((resolve) => child.on("close", resolve));
  expect(output).toMatch(end);
  expect(output.match(/w0 \(root\)/g)).toHaveLength(1);
});
