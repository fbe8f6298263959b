// What a report says of the problems that were missed or not run, and of how it was made.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { csvParse } from "d3-dsv";
import { expect, test } from "vitest";
import { findingsOf } from "../../../dist/experiments/report/findings.js";
import { chartSections } from "../../../dist/experiments/report/sections/charts.js";
import { readTable } from "../../../dist/experiments/report/table.js";
import { writeReport } from "../../../dist/index.js";
import { folderOf, tableOf, textOf } from "../../support/experiments.js";
import { folderWith, ROOT } from "../../support/harness.js";
import { everyCause, OUTCOMES, reported } from "./samples.js";

const csvOf = (...path) => csvParse(textOf(...path));

test("a miss has the same cause in every table, plot, CSV and LaTeX file", async () => {
  const folder = await everyCause();
  const runs = csvOf(folder, "results.csv").filter(({ configuration }) => configuration === "b");
  expect(runs.map(({ outcome }) => outcome)).toEqual(OUTCOMES);
  expect(runs.map(({ limit }) => limit).join()).toBe(",time,time,memory,,,,,,time");
  expect(csvOf(folder, "tables/problems.csv").map((line) => line["b outcome"])).toEqual(OUTCOMES);
  const score = csvOf(folder, "tables/scores.csv").find(({ configuration }) => configuration === "b");
  for (const cause of new Set(OUTCOMES.slice(1))) {
    expect(Number(score[cause]), cause).toBe(OUTCOMES.filter((one) => one === cause).length);
    expect(textOf(folder, "plots/shares-2-b.svg")).toContain(`>${cause}<`);
    expect(textOf(folder, "latex/shares-2-b.tex")).toContain(`{${cause}}`);
    expect(textOf(folder, "latex/problems.tex")).toContain(cause);
  }
  expect(textOf(folder, "latex/problems.tex")).toMatch(/textbf\{wrong\}[^]*textbf\{disputed\}/);
  expect(tableOf(folder, "failures").map((line) => line[2].split(":")[0])).toEqual(["refused", "failed"]);
  expect(textOf(folder, "latex/failures.tex")).toContain("\\downarrow");
});

test("the plots have each cause's own share, the problems that both miss, and a label for the limit", async () => {
  const folder = await everyCause();
  const charts = chartSections(findingsOf(await readTable(folder))).flatMap(({ charts }) => charts);
  const seriesOf = (name) => charts.find((chart) => chart.name === name).series;
  const heights = seriesOf("shares-2-b").map(({ name, points }) => `${name} ${points[1][1]}`);
  expect(heights.join()).toBe(
    "unsat 100,timeout 100,out of memory 60,gave up 40,refused 40,failed 20,wrong 20,disputed 0,sat 0",
  );
  expect(seriesOf("scatter-1-a-vs-2-b").at(-1)).toMatchObject({ name: "both miss (1)", points: [[10, 10]] });
  expect(seriesOf("scatter-1-a-vs-2-b").at(-2)).toMatchObject({ name: "disputed", points: [[10, 10]] });
  expect(textOf(folder, "plots/scatter-1-a-vs-2-b.svg")).toContain(
    "<title>3.hyl: 4.00 s against out of memory<",
  );
  for (const file of ["plots/cactus.svg", "latex/cactus.tex", "latex/median-time.tex"])
    expect(textOf(folder, file)).toContain("time limit, 10 s");
  // The virtual best is drawn first, so that it hides no curve.
  expect(/<g [^>]*aria-label="line"/.exec(textOf(folder, "plots/cactus.svg"))[0]).toContain("#cccccc");
  expect(/addplot\[series\d/.exec(textOf(folder, "latex/cactus.tex"))[0]).toContain("series2");
});

test("under the lower limit of a comparison, a run that gave up later is a timeout", async () => {
  const first = await reported(folderOf({ a: [8, 2] }), (results) => {
    for (const { prover } of results) prover.status = "unknown";
  });
  const { scores } = await writeReport(first, { against: folderOf({ a: [1, 1] }, { timeout: 5 }) });
  expect(scores[1].outcomes).toEqual({ timeout: 1, "gave up": 1 });
});

test("a family that an interrupted run has not reached is not shown as unsolved", async () => {
  const file = (k) => `${"xxyyzz"[k]}/${1 + (k % 2)}.hyl`;
  const folder = await reported(
    folderOf({ a: [null, null, 1, 1, 1, 1] }, { file }),
    (results, { problems }) => {
      results.splice(3);
      for (const [k, one] of problems.entries())
        Object.assign(one, { family: `/home/${one.file[0]}`, size: 1 + (k % 2) });
    },
  );
  expect(tableOf(folder, "families").map((line) => line[2])).toEqual(["0", "≥1", "not run", "≥1"]);
  expect(tableOf(folder, "graded-families").map((line) => line[1])).toEqual(["0", "≥1", "not run", "≥1"]);
  expect(tableOf(folder, "families").map((line) => line[0])).toEqual(["x", "y", "z", "all"]);
  expect(csvOf(folder, "tables/scores.csv")[0].score).toBe("≥1");
  expect(textOf(folder, "report.html")).toContain("has yet to run on 3 of its problems");
});

test("the method has the days of the runs, and an experiment file with all its paths", async () => {
  const problems = Array.from({ length: 300 }, (_, k) => `some/folder/${k}.hyl`);
  const folder = await reported(folderOf({ a: [1, 1] }), (results, manifest) => {
    [results[0].date, results[1].date] = ["2027-03-02T01:00:00Z", "2027-03-01T23:00:00Z"];
    manifest.calls = [{ directory: "/", experiment: { problems } }];
  });
  const method = Object.fromEntries(tableOf(folder, "method"));
  expect(method.date).toBe("2027-03-01 to 2027-03-02 (UTC)");
  expect(JSON.parse(method["as an experiment file"])).toEqual({ problems });
  expect(textOf(folder, "latex/method.tex").match(/begin\{tabular\}/g).length).toBeGreaterThan(2);
});

test("a folder of release 0.2.0 gives a report, with the new columns and no invented date", async () => {
  const folder = join(folderWith(), "folder");
  cpSync(join(ROOT, "tests/stored/0.2.0/folder"), folder, { recursive: true });
  await reported(folder, ([first]) => Object.assign(first.prover, { status: "unknown", limit: "memory" }));
  expect(csvOf(folder, "results.csv")[0]).toMatchObject({
    outcome: "out of memory",
    limit: "memory",
    date: "",
  });
  expect(Object.fromEntries(tableOf(folder, "method")).date).toBe("not recorded");
  expect(textOf(folder, "report.html")).toContain("shared a process");
});

test("a counter is plotted only for the provers that have it", async () => {
  const folder = await reported(folderOf({ a: [1, 1], b: [1, 1] }), (results, manifest) => {
    for (const { prover } of results.slice(0, 2)) prover.statistics = { cacheHits: 0 };
    Object.assign(manifest, { parameter: "clauses", statistics: ["cacheHits", "nonsense"] });
    for (const [k, problem] of manifest.problems.entries()) problem.value = k;
  });
  const { explanation, charts } = chartSections(findingsOf(await readTable(folder)))[1];
  expect(charts.map(({ series }) => series.map(({ name }) => name))).toEqual([["a", "b"], ["a"]]);
  expect(explanation).toContain("No prover has nonsense.");
});

test("a prover that calls a problem inappropriate has refused it", async () => {
  const folder = await reported(folderOf({ a: [1] }), ([{ prover }]) =>
    Object.assign(prover, { status: "unknown", szs: "Inappropriate" }),
  );
  expect(csvOf(folder, "results.csv")[0].outcome).toBe("refused");
});
