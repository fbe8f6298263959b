import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { runExperiment, writeReport } from "../../../dist/index.js";
import { findExecutable } from "../../../dist/runners/system/process.js";
import { hylbench, stored, textOf, tree } from "../../support/experiments.js";
import { folderWith, needs } from "../../support/harness.js";

/** A result folder in which each configuration took these seconds on problems 1, 2, …; null is a timeout. */
function folderOf(times, timeout = 10, file = (k) => `${k}.hyl`) {
  const columns = Object.entries(times);
  const results = columns.flatMap(([configuration, own]) =>
    own.map((seconds, k) => {
      const prover = { name: "x", status: seconds === null ? "unknown" : "sat", seconds: seconds ?? timeout };
      // The reference answers every problem, which is no merit of the prover's.
      return `${JSON.stringify({ format: 1, file: file(k), configuration, status: "sat", check: "undecided", prover })}\n`;
    }),
  );
  const manifest = {
    format: 1,
    conditions: { timeout },
    configurations: columns.map(([name]) => ({ name, prover: "x" })),
    problems: columns[0][1].map((_, k) => ({ file: file(k), path: file(k), digest: String(k) })),
  };
  return tree({ "manifest.json": manifest, "results.jsonl": results.join("") });
}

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
    folderOf({ a: [0.5, 2, 1, null] }, 5, (k) => `moved/${k}`),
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
  const cwd = tree({ "a.txt": "x1 & <>~x1" });
  for (const dialect of ["hyl", "cegarbox"])
    await hylbench(cwd, `run a.txt -p tableau --dialect ${dialect} -o ${dialect}`);
  const { code, stderr } = await hylbench(cwd, "report hyl cegarbox");
  expect([code, stderr]).toEqual([2, expect.stringContaining("not comparable")]);
  await hylbench(cwd, "run a.txt -p tableau -o detected");
  expect((await hylbench(cwd, "report hyl detected")).code).toBe(0);
});

test("a file's name stays text in the CSV", async () => {
  const folder = folderOf({ a: [1] }, 10, () => '=SUM(1,"2")\n.hyl');
  await writeReport(folder);
  expect(textOf(folder, "results.csv")).toContain(`\n"'=SUM(1,""2"")\n.hyl",,a,solved,sat,`);
});

test("a configuration that solves nothing, or a folder without results, still gets a report", async () => {
  const folder = folderOf({ a: [null], b: [null] }, 0.001);
  expect((await writeReport(folder)).scores[0].solved).toBe(0);
  writeFileSync(join(folder, "results.jsonl"), "damaged\n");
  expect((await writeReport(folder)).text).toMatch(/1 damaged lines[^]*not run/);
  expect(textOf(folder, "report.html")).not.toContain("NaN");
  expect(await hylbench(folder, "report plots")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no result folder"),
  });
});

test("Chromium draws the page and parses every saved plot, and names stay text", async (context) => {
  const chromium = findExecutable("chromium");
  needs(context, chromium, "chromium");
  const markup = `<img src=x onerror="document.title='hit'">&\u00a0`;
  const cwd = tree({ [`unsat/${markup}.hyl`]: "p" });
  const out = join(cwd, "out");
  const experiment = {
    title: markup,
    problems: [join(cwd, "unsat")],
    generate: { count: 2 },
    sweep: { parameter: "clauses", values: [5, 40, 90] },
    provers: ["tableau", { prover: "tableau", name: markup, switches: ["no-learning"] }],
    statistics: ["branches"],
  };
  await runExperiment(experiment, { out });
  expect(stored(out)).toHaveLength(14);
  await writeReport(out);
  const plots = readdirSync(join(out, "plots"));
  expect(plots.map((name) => /^[a-z]+/.exec(name)[0])).toEqual([
    "cactus",
    "maximum",
    "median",
    "scatter",
    "shares",
    "shares",
  ]);

  function probe(files) {
    const { document, DOMParser } = globalThis;
    const all = (selector) => [...document.querySelectorAll(selector)];
    const isInside = (label) => {
      const [inner, outer] = [label, label.ownerSVGElement].map((element) => element.getBoundingClientRect());
      return (
        inner.left >= outer.left &&
        inner.right <= outer.right &&
        inner.top >= outer.top &&
        inner.bottom <= outer.bottom
      );
    };
    const facts = {
      title: document.title,
      foreign: all("img, link, iframe, [src], [href]").length,
      firstSection: all("h2")[0].textContent,
      firstCell: all("td")[0].textContent,
      curves: all("svg")[0].querySelectorAll('[aria-label="line"] path').length,
      drawn: all("svg").filter((svg) => svg.getBoundingClientRect().height > 200).length,
      clipped: all("svg text")
        .filter((label) => !isInside(label))
        .map((label) => label.textContent),
      parsed: files.filter(
        (text) => !new DOMParser().parseFromString(text, "image/svg+xml").querySelector("parsererror"),
      ).length,
    };
    document.body.textContent = `FACTS ${encodeURIComponent(JSON.stringify(facts))} `;
  }
  const files = encodeURIComponent(JSON.stringify(plots.map((name) => textOf(out, "plots", name))));
  const script = `<script>(${probe})(JSON.parse(decodeURIComponent("${files}")))</script>`;
  const page = join(folderWith({ "page.html": textOf(out, "report.html") + script }), "page.html");
  const flags = [
    "--headless",
    "--no-sandbox",
    "--disable-gpu",
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND",
  ];
  const args = [...flags, `--user-data-dir=${folderWith()}`, "--dump-dom", pathToFileURL(page).href];
  const { stdout } = spawnSync(chromium, args, { encoding: "utf8", timeout: 120_000 });
  expect(JSON.parse(decodeURIComponent(/FACTS (\S+)/.exec(stdout)[1]))).toEqual({
    ...{ title: markup, foreign: 0, firstSection: "Wrong answers and disagreements" },
    ...{ firstCell: join(cwd, `unsat/${markup}.hyl`), curves: 3, drawn: 6, clipped: [], parsed: 6 },
  });
});
