// No command loses a file.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { familyText } from "../../dist/experiments/generate/families.js";
import { textOf, tree } from "../support/experiments.js";
import { folderWith, PACKAGE, ROOT, run, start, until } from "../support/harness.js";

const call = (cwd, line) => run(line.split(" ")[0], line.split(" ").slice(1), { cwd });

const contents = (cwd) =>
  Object.fromEntries(
    fs
      .readdirSync(cwd, { recursive: true })
      .filter((name) => fs.statSync(join(cwd, name)).isFile())
      .map((name) => [name, textOf(cwd, name)]),
  );

async function expectRefusal(cwd, line, message) {
  const before = contents(cwd);
  const { code, stderr } = await call(cwd, line);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(contents(cwd)).toEqual(before);
}

const FILES = {
  "a.hyl": "p &",
  "b.hyl": "p & ~p",
  "a.txt": "<>p & (",
  "b.txt": "p & ~p",
  "modal.p": "tff(a, axiom, {$box} @ (p)).",
  "quantified.p": "fof(a, axiom, ![X]: p(X)).",
  "main.p": "include('types'). fof(a, axiom, p).",
  types: "% nothing yet",
  "paper.tex": "\\documentclass{article}\n\\begin{document}Mine\\end{document}",
  "town.json": '{ "worlds": [0] }',
  "town.txt": "u {p} -> v",
  "chapter.tex": "\\section{Mine}",
  "typo.p": "fof(a, axiom, p &).",
  "e.json": '{ "problems": ["b.hyl"] }',
  "prover.json": '{ "name": "mine", "command": "mine" }',
};

describe("a file that the user names", () => {
  test.each([
    ["hylrun -p tableau --explain a.hyl b.hyl", /a\.hyl: this file is a problem, and --explain would/],
    ["hylrun -p tableau --explain a.hyl b.hyl b.txt", /is a problem/],
    ["hylrun -p tableau --proof a.txt b.txt", /is a problem/],
    ["hylrun -p tableau --proof modal.p b.hyl", /is a problem/],
    ["hylrun -p tableau --explain paper.tex b.hyl", /is a LaTeX document/],
    ["hylrun --in town.json --model town.json b.hyl", /this is the input/],
    ["hylrun --prover-file prover.json --proof prover.json b.hyl", /this is the input/],
    ["hylrun -p tableau --model x.dot --explain ./x.dot -e p", /--model and --explain name the same file/],
    ["hylrun -p tableau --explain town.txt b.hyl", /is a model/],
    ["hylrun -p tableau --model town.json -e p", /is a model/],
    ["hylrun -p tableau --model e.json -e p", /is part of an experiment/],
    ["hylrun -p tableau --explain chapter.tex b.hyl", /is a LaTeX document/],
    ["hyl2tptp -o typo.p b.hyl", /is a problem/],
    ["hyl2tptp -o quantified.p b.hyl", /is a problem/],
    ["hyl2tptp --to hyl -o a.hyl b.hyl", /is a problem/],
    ["hyl2tptp -o types main.p", /this is the input/],
    ["hyl2tptp --correspondent T -o b.txt", /is a problem/],
  ])("%s is refused", (line, message) => expectRefusal(folderWith(FILES), line, message));

  test("standard input is an input too", () => {
    const cwd = folderWith({ f: "p" });
    const options = { cwd, stdio: [fs.openSync(join(cwd, "f")), "pipe", "pipe"] };
    const command = [join(ROOT, PACKAGE.bin.hyl2tptp), "-o", "f"];
    expect(() => execFileSync(process.execPath, command, options)).toThrow(/this is the input/);
    expect(textOf(cwd, "f")).toBe("p");
  });

  test.each([
    "hyl2tptp -o out.txt",
    "hyl2tptp --format smt2 -o out.smt2",
    ...["hyl", "htab", "nx0", "latex", "ksp", "cegarbox"].map((to) => `hyl2tptp --to ${to} -o out`),
    "hyl2tptp --to hyl -o out.hyl",
    ...["txt", "tex", "svg", "dot"].map((kind) => `hylrun -p tableau --explain out.${kind}`),
    ...["json", "txt", "svg"].map((kind) => `hylrun -p tableau --proof out.${kind}`),
  ])("%s replaces its own output, and keeps the mode", async (line) => {
    const cwd = folderWith({ "f.txt": "p & ~p" });
    const out = join(cwd, line.split(" ").at(-1));
    expect((await call(cwd, `${line} f.txt`)).code).toBe(0);
    const first = textOf(out);
    fs.chmodSync(out, 0o600);
    fs.writeFileSync(join(cwd, "f.txt"), "<>q & []~q & r");
    expect((await call(cwd, `${line} f.txt`)).code).toBe(0);
    expect(textOf(out)).not.toBe(first);
    expect(fs.statSync(out).mode & 0o777).toBe(0o600);
  });

  test("our own standard output is written to, also where it goes to a file", () => {
    const cwd = folderWith({ log: "p & q\n" });
    const command = [join(ROOT, PACKAGE.bin.hyl2tptp), ..."--to hyl -e r -o /dev/fd/1".split(" ")];
    execFileSync(process.execPath, command, { stdio: ["ignore", fs.openSync(join(cwd, "log"), "a")] });
    expect(contents(cwd)).toEqual({ log: "p & q\n% format: 1\nr\n" });
  });

  test("ordinary output leaves no other file", async () => {
    const cwd = folderWith({ "f.hyl": "<>p", "m.json": "{}", "f.p": "old" });
    await call(cwd, "hyl2tptp -o f.p f.hyl");
    await call(cwd, "hylrun -p tableau --model m.json --explain why.tex f.hyl");
    await call(cwd, "hylrun -p tableau --model m.json f.hyl");
    expect(contents(cwd)).toEqual({
      ...{ "f.hyl": "<>p", "f.p": expect.stringContaining("fof(") },
      ...{ "m.json": expect.stringContaining("worlds"), "why.tex": expect.any(String) },
    });
  });

  test("a converted problem is the user's once it is edited, and is a problem to any other flag", async () => {
    const cwd = folderWith(FILES);
    await call(cwd, "hyl2tptp --to hyl -o c.hyl b.hyl");
    await expectRefusal(cwd, "hylrun -p tableau --explain c.hyl b.hyl", /is a problem/);
    fs.appendFileSync(join(cwd, "c.hyl"), "; q");
    await expectRefusal(cwd, "hyl2tptp --to hyl -o c.hyl b.hyl", /is a problem/);
  });

  test("Ctrl-C leaves the old file, and nothing else", async () => {
    const cwd = folderWith({ "f.hyl": familyText({ family: "knowledge", size: 10_000 }), "f.p": "old" });
    const { child, done } = start("hyl2tptp", ["-o", "f.p", "f.hyl"], { cwd });
    const watcher = fs.watch(cwd, () => child.kill("SIGINT") && watcher.close());
    await done;
    await until(() => fs.readdirSync(cwd).length === 2, 5);
    // On a fast machine the signal may come too late, but never in between.
    expect(textOf(cwd, "f.p")).toMatch(child.signalCode ? /^old$|\)\.\n$/ : /\)\.\n$/);
  });
});

describe("hylgen", () => {
  test("adds to its own series, and refuses any other", async () => {
    const cwd = folderWith();
    for (const flags of ["--count 3", "--count 2", "--first 3 --count 2"])
      expect((await call(cwd, `hylgen -o g ${flags}`)).code).toBe(0);
    expect(fs.readdirSync(join(cwd, "g"))).toHaveLength(4);
    for (const flags of ["--seed 2", "--clauses 3 --first 9", "--family chain --size 2"])
      await expectRefusal(cwd, `hylgen -o g ${flags}`, /0001\.hyl: this is not problem 1 of the series/);
    fs.appendFileSync(join(cwd, "g/0002.hyl"), "; mine");
    await expectRefusal(cwd, "hylgen -o g --count 3", /0002\.hyl/);
  });
});

describe("a report", () => {
  const RUN = "hylbench run f.hyl -p tableau -o";

  test.each(["results.csv", "latex/report.tex", "report.html"])(
    "never replaces the user's %s",
    async (name) => {
      const cwd = tree({ "f.hyl": "p", [`paper/${name}`]: "mine" });
      await expectRefusal(cwd, `${RUN} paper`, /this file is not ours/);
      await call(cwd, `${RUN} results`);
      await expectRefusal(cwd, "hylbench report results -o paper", /this file is not ours/);
    },
  );

  test("removes only what it wrote, as it wrote it", async () => {
    const cwd = tree({ "f.hyl": "p", "paper/latex/unique.tex": "mine" });
    await call(cwd, `${RUN} a`);
    await call(cwd, `${RUN} b --timeout 9`);
    fs.renameSync(join(cwd, "paper/latex/unique.tex"), join(cwd, "paper/latex/repeats.tex"));
    expect((await call(cwd, "hylbench report a b -o paper")).code).toBe(0);
    expect(textOf(cwd, "paper/tables/changes.csv")).not.toBe("");
    fs.appendFileSync(join(cwd, "paper/latex/changes.tex"), "% edited");
    await expectRefusal(cwd, "hylbench report a b -o paper", /changes\.tex: this file was changed/);
    expect((await call(cwd, "hylbench report a -o paper")).code).toBe(0);
    expect(textOf(cwd, "paper/tables/changes.csv")).toBe("");
    expect(textOf(cwd, "paper/latex/changes.tex")).toMatch(/% edited$/);
    expect(textOf(cwd, "paper/latex/repeats.tex")).toBe("mine");
  });

  test("keeps an earlier one whose ledger is missing", async () => {
    const cwd = folderWith({ "f.hyl": "p" });
    await call(cwd, `${RUN} a`);
    fs.rmSync(join(cwd, "a/.hyl2tptp-written.jsonl"));
    fs.writeFileSync(join(cwd, "a/latex/scores.tex"), "edited");
    expect((await call(cwd, `${RUN} a`)).code).toBe(0);
    const kept = Object.entries(contents(cwd)).filter(([, text]) => text === "edited");
    expect(kept).toEqual([[expect.stringMatching(/^a.earlier-report-\w+.latex.scores\.tex$/), "edited"]]);
  });
});
