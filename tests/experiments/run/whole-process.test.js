import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hylbench, stored, textOf, tree } from "../../support/experiments.js";
import { standIn, until } from "../../support/harness.js";

const PROBLEMS = { "in/a.hyl": "[]p & ~p", "in/b.hyl": "<>p & <>~p" };

test("--time total counts more than the prover, and passes on the question and the configuration", async () => {
  const cwd = tree(PROBLEMS);
  const { code } = await hylbench(
    cwd,
    "run in -o out --time total --logic KT -p tableau,embedded -t layered:plain,standard:none --switches no-learning --timeout 60",
  );
  expect(code).toBe(0);
  const results = stored(cwd, "out");
  expect(results).toHaveLength(6);
  for (const { file, status, check, prover, configuration } of results) {
    expect([status, check]).toEqual([
      file.endsWith("a.hyl") ? "unsat" : "sat",
      expect.stringMatching(/agrees|off/),
    ]);
    expect(prover.seconds).toBeGreaterThan(prover.proverSeconds);
    if (prover.name === "embedded")
      expect([prover.translation, prover.passes]).toEqual([/\/(\w+)/.exec(configuration)[1], []]);
  }
  expect(textOf(cwd, "out", "report.html")).toContain("timed from start to exit");
});

test("at the limit, the prover ends with hylrun", async () => {
  const cwd = tree({ "a.hyl": "<>p & []~p" });
  const mark = join(cwd, "pid");
  const env = standIn(
    "eprover",
    `fs.writeFileSync(${JSON.stringify(mark)}, String(process.pid)); setInterval(() => {}, 1000);`,
  );
  await hylbench(cwd, "run a.hyl -o out --time total -p eprover --no-check --timeout 4", env);
  expect(stored(cwd, "out")[0].prover).toMatchObject({ status: "unknown", limit: "time" });
  expect(existsSync(mark)).toBe(true);
  await until(() => {
    try {
      return !process.kill(Number(textOf(mark)), 0);
    } catch {
      return true;
    }
  }, 5);
});

test("times of the two kinds are never mixed", async () => {
  const cwd = tree(PROBLEMS);
  await hylbench(cwd, "run in -o one -p tableau");
  await hylbench(cwd, "run in -o two -p tableau --time total");
  expect((await hylbench(cwd, "run in -o one -p tableau --time prover")).code).toBe(0);
  expect((await hylbench(cwd, "run in -o one -p tableau --time total")).stderr).toContain("what is timed");
  expect((await hylbench(cwd, "report one two")).stderr).toContain("only one was run with --time total");
});
