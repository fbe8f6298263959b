import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PASS_NAMES } from "../../../dist/translators/machinery/passes.js";
import { findingsOf } from "../../../dist/experiments/report/findings.js";
import { chartSections } from "../../../dist/experiments/report/sections/charts.js";
import { difference } from "../../../dist/experiments/report/statistics.js";
import { readTable } from "../../../dist/experiments/report/table.js";
import { writeReport } from "../../../dist/index.js";
import { Random } from "../../../dist/src/support/random.js";
import { folderOf, hylbench, stored, tableOf, textOf, tree } from "../../support/experiments.js";

test("solved, unique and PAR-2, where an answer past the limit is a miss", async () => {
  const { scores } = await writeReport(folderOf({ b: [3, null, 4, 10.5], a: [1, 2, null, null] }));
  expect(scores).toMatchObject([
    { name: "a", solved: 2, unique: 1, par2: (1 + 2 + 20 + 20) / 4, median: 6 },
    { name: "b", solved: 2, unique: 1, par2: (3 + 20 + 4 + 20) / 4, median: 7 },
    { name: "virtual best", solved: 3, par2: (1 + 2 + 4 + 20) / 4, median: 3 },
  ]);
});

test("two folders are compared on their common problems, at the lower limit", async () => {
  const [first, second] = [
    folderOf({ a: [1, null, 8, 4, 1] }),
    folderOf({ a: [0.5, 2, 1, null] }, { timeout: 5, file: (k) => `moved/${k}` }),
  ];
  const { text, page } = await writeReport(first, { against: second });
  expect(text).toMatch(/4 problems, 2 configurations, 5 s each\nThe time limits differ.*\nLeft out/);
  expect(text).toMatch(/gained +lost.*\na +2 +1 +0\.500\n/);
  expect(page).toBe(join(second, "comparison/report.html"));
});

test("what an unfinished folder has not run is neither lost nor counted as a miss", async () => {
  const [first, second] = [folderOf({ a: [1, 1, 1, 1] }), folderOf({ a: [2, 1, 1, 1] })];
  writeFileSync(join(second, "results.jsonl"), `${JSON.stringify(stored(second)[0])}\n`);
  const { text, scores } = await writeReport(first, { against: second });
  expect(text).toMatch(/gained +lost.*\na +0 +0 /);
  expect(scores[0].unique).toBe(0);
  expect(scores[1]).toMatchObject({ solved: 1, par2: 2, median: 2, outcomes: { "not run": 3 } });
});

test("folders whose files were read in different dialects are not comparable", async () => {
  const cwd = tree({ "a.txt": "n1 & <>~n1" });
  for (const dialect of ["hyl", "cegarbox"])
    await hylbench(cwd, `run a.txt -p tableau --dialect ${dialect} -o ${dialect}`);
  const { code, stderr } = await hylbench(cwd, "report hyl cegarbox");
  expect([code, stderr]).toEqual([2, expect.stringContaining("not comparable")]);
  await hylbench(cwd, "run a.txt -p tableau -o detected");
  expect((await hylbench(cwd, "report hyl detected")).code).toBe(0);
});

test("a file's name stays text in the CSV", async () => {
  const folder = folderOf({ a: [1] }, { file: () => '=SUM(1,"2")\n.hyl' });
  await writeReport(folder);
  expect(textOf(folder, "results.csv")).toContain(`\n"'=SUM(1,""2"")\n.hyl",,a,solved,sat,`);
  expect(textOf(folder, "tables/problems.csv")).toContain(`\n"'=SUM(1,""2"")\n.hyl",sat,solved,1.00,`);
});

test("a configuration that solves nothing, or a folder without results, still gets a report", async () => {
  const folder = folderOf({ a: [null], b: [null] }, { timeout: 0.001 });
  expect((await writeReport(folder)).scores[0].solved).toBe(0);
  writeFileSync(join(folder, "results.jsonl"), "damaged\n");
  expect((await writeReport(folder)).text).toMatch(/1 damaged lines[^]*not run/);
  expect(textOf(folder, "report.html")).not.toContain("NaN");
  expect(await hylbench(folder, "report plots")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no result folder"),
  });
});

test("a problem's time is the median of its repeats, and it is solved if most of them are", async () => {
  const folder = folderOf({
    a: [
      [3, 1, 2],
      [null, 1, 5],
      [null, 1, null],
    ],
  });
  const [score] = (await writeReport(folder)).scores;
  expect(score).toMatchObject({ solved: 2, par2: (2 + 5 + 20) / 3, median: 5 });
  expect(score.repeats).toEqual([
    { solved: 1, par2: 43 / 3 },
    { solved: 3, par2: 1 },
    { solved: 2, par2: 9 },
  ]);
  expect(tableOf(folder, "problems").map((line) => line.slice(2, 6).join())).toEqual([
    "solved,2.00,1.00,3.00",
    "solved,5.00,1.00,miss",
    "timeout,,,",
  ]);
  expect(textOf(folder, "results.csv").trim().split("\n")).toHaveLength(1 + 9);
  expect(
    (
      await writeReport(
        folderOf({
          a: [
            [1, 2],
            [1, null],
          ],
        }),
      )
    ).scores[0],
  ).toMatchObject({ solved: 1, par2: 10.75 });
});

test("a difference within noise is marked, in the scores and by problem", async () => {
  const folder = folderOf({ a: [[1, 1.2, 0.9]], b: [[1.1, 0.95, 1.15]], c: [[1.8, 1.9, 1.85]] });
  const { scores, text } = await writeReport(folder);
  expect(scores.map(({ withinNoiseOf }) => withinNoiseOf)).toEqual([["b"], ["a"], [], undefined]);
  expect(text).toMatch(/^b .* within noise\nc .* slower$/m);
  expect(
    tableOf(folder, "problems")[0]
      .filter((_, k) => k % 5 === 1)
      .slice(1),
  ).toEqual(["fastest", "within noise", ""]);
  expect((await writeReport(folderOf({ a: [1], b: [1.01] }))).text).not.toMatch(/noise|slower/);
});

test.for([2, 3, 5, 10])(
  "with %i repeats, noise alone passes for a difference at most about once in twenty",
  (repeats) => {
    const random = new Random(repeats);
    const noise = () => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
    const sample = (time) => Array.from({ length: repeats }, () => time * Math.exp(0.1 * noise()));
    const share = (time, said) =>
      Array.from({ length: 2000 }, () => difference(sample(1), sample(time))).filter((one) => one === said)
        .length / 2000;
    expect(share(1, "within noise")).toBeGreaterThan(0.935);
    expect(share(3, "faster")).toBeGreaterThan(0.95);
    if (repeats >= 5) expect(share(1.3, "faster")).toBeGreaterThan(0.9);
  },
);

test("a repeat that contradicts another is a disagreement, and one that fails is listed", async () => {
  const folder = folderOf({
    a: [
      [1, 1, 1],
      [1, 1, 1],
    ],
  });
  const results = stored(folder);
  results[2].prover.status = "unsat";
  results[5].prover.status = "error";
  writeFileSync(join(folder, "results.jsonl"), results.map((one) => `${JSON.stringify(one)}\n`).join(""));
  const { disagreements, scores, text } = await writeReport(folder);
  expect(disagreements).toMatchObject([{ message: "it says sat, but another of its repeats says unsat" }]);
  expect([scores[0].solved, text]).toEqual([1, expect.stringMatching(/Refused or failed: 1\n {2}1.hyl/)]);
});

test("the tables by family, of what one alone solves, of sizes and of passes", async () => {
  const fields = {
    plain: { translation: "standard", plain: true },
    some: { translation: "standard", passes: ["simplify"] },
    usual: { translation: "standard" },
    other: { translation: "layered" },
  };
  const folder = folderOf(
    {
      plain: [4, null, 1, null],
      some: [2, 2, null, null],
      usual: [1, 1, null, null],
      other: [1, 1, null, 7],
    },
    { fields, file: (k) => `in/${["x/sat", "x/unsat", "y", "y"][k]}/${k}.hyl` },
  );
  await writeReport(folder);
  const lines = (name) => tableOf(folder, name).map((line) => line.join());
  expect(lines("families")).toEqual(["x,2,2,2,2,1,2", "y,2,1,0,0,1,2", "all,4,3,2,2,2,4"]);
  expect(lines("unique")).toEqual(["plain,in/y/2.hyl,1.00", "other,in/y/3.hyl,7.00"]);
  expect(lines("passes")).toEqual([
    "simplify,plain,some,1,1,0.500,0.800",
    "naming,some,usual,0,0,0.500,1.25",
  ]);
  expect(lines("sizes")).toContain("some,400,400,,");
});

test("sizes are compared on the problems that every configuration translated", async () => {
  const folder = folderOf({ a: [1, 1], b: [1, 1] });
  const [a1, a2, b1] = stored(folder);
  a2.prover.translationBytes = 9000;
  const keep = (...results) =>
    writeFileSync(join(folder, "results.jsonl"), results.map((one) => `${JSON.stringify(one)}\n`).join(""));
  const largest = async () => {
    await writeReport(folder);
    return Object.fromEntries(tableOf(folder, "sizes").map(([name, , most]) => [name, most]));
  };
  keep(a1, a2, b1);
  expect(await largest()).toEqual({ a: "100", b: "100" });
  keep(a2, b1);
  expect(await largest()).toEqual({ a: "9000", b: "100" });
});

test("LaTeX may not break a line within an ordinary word", async () => {
  const folder = folderOf({ a: [1], b: [2] });
  await writeReport(folder);
  for (const name of ["report", "method"])
    expect(textOf(folder, `latex/${name}.tex`)).not.toMatch(/[a-z]\\allowbreak\{\}%\n[a-z]/);
});

test("with many configurations, each logic has its own cactus plot and its own best to be plotted against", async () => {
  const names = ["K", "S4"].flatMap((logic) => Array.from({ length: 17 }, (_, k) => [`c${k}`, logic, k]));
  const each = (value) => Object.fromEntries(names.map((one) => [`${one[0]} in ${one[1]}`, value(...one)]));
  const table = await readTable(
    folderOf(
      each((_, logic, k) => [logic === "K" ? 1 + k / 10 : 9 - k / 10]),
      { fields: each((_, logic) => ({ logic })) },
    ),
  );
  const [cactuses, scatters] = chartSections(findingsOf(table)).map(({ charts }) => charts);
  expect(cactuses.map(({ name, title, series }) => [name, title, series.length, series.at(-1).name])).toEqual(
    [
      ["cactus-1", "K", 18, "virtual best in K"],
      ["cactus-2", "S4", 18, "virtual best in S4"],
    ],
  );
  expect(scatters).toHaveLength(32);
  for (const { x, y } of scatters)
    expect(`${x.label} ${y.label}`).toMatch(/^c0 in K .* in K | in S4 .* c16 in S4 /);
});

test("the step from a plain translation to one with every pass does not list them, and auto's own choice is no step", async () => {
  const auto = { translation: "auto" };
  const fields = { a: { ...auto, plain: true }, b: { ...auto, passes: PASS_NAMES }, c: auto };
  const folder = folderOf({ a: [2], b: [1], c: [1] }, { fields });
  await writeReport(folder);
  expect(tableOf(folder, "passes").map((row) => row.slice(0, 3))).toEqual([["all passes", "a", "b"]]);
});
