// The report as a browser and LaTeX take it.
import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runExperiment, writeReport } from "../../../dist/index.js";
import { findExecutable } from "../../../dist/runners/system/process.js";
import { newPage } from "../../support/browser.js";
import { folderOf, textOf, tree } from "../../support/experiments.js";
import { needs } from "../../support/harness.js";
import { everyCause, opened } from "./samples.js";

const ODD = `<img src=x onerror=alert(1)>&\u00a0\\input{x}$%#_^~,]`;

/** A report with nearly every table and kind of plot, and an odd name wherever a user can give one. */
async function oddReport() {
  const cwd = tree({ [`unsat/${ODD}.hyl`]: "p", "k_x_n/1.hyl": "p", "k_x_n/2.hyl": "p &" });
  const out = join(cwd, "out");
  const experiment = {
    ...{ title: `</script>${ODD}世`, description: ODD, repeat: 2, statistics: [ODD, "branches"] },
    problems: [join(cwd, "unsat"), join(cwd, "k_x_n")],
    generate: { count: 2 },
    sweep: { parameter: "clauses", values: [5, 40, 90] },
    provers: ["tableau", { prover: "tableau", name: `</script>${ODD}`, switches: ["no-learning"] }],
  };
  await runExperiment(experiment, { out });
  await writeReport(out);
  return { cwd, out };
}

test("Chromium draws the page at a phone's width and parses every saved plot, and names stay text", async (context) => {
  const page = await newPage(context, { viewport: { width: 360, height: 740 } });
  const { cwd, out } = await oddReport();
  const plots = readdirSync(join(out, "plots"));
  expect(plots.map((name) => /^[a-z]+/.exec(name)[0]).join()).toBe(
    "cactus,maximum,median,scatter,shares,shares",
  );
  await opened(page, out);
  await page.locator("#problems td button").nth(1).click();

  function probe(files) {
    const { document, DOMParser } = globalThis;
    const all = (selector) => [...document.querySelectorAll(selector)];
    const [boxOf, isAbove] = [(element) => element.getBoundingClientRect(), (a, b) => a.bottom <= b.top];
    const isInside = (label) => {
      const [inner, outer] = [label, label.ownerSVGElement].map(boxOf);
      return (
        inner.left >= outer.left &&
        inner.right <= outer.right &&
        inner.top >= outer.top &&
        inner.bottom <= outer.bottom
      );
    };
    return {
      title: document.title,
      foreign: all("img, link, iframe, [src], [href]").length,
      width: document.documentElement.scrollWidth,
      firstSection: all("h2")[0].textContent,
      firstCell: all("td")[0].textContent,
      details: all(".details strong")[0].textContent,
      curves: all("svg")[0].querySelectorAll('[aria-label="line"] path').length,
      drawn: all("svg").filter((svg) => boxOf(svg).height > 150).length,
      clipped: all("svg text").flatMap((label) => (isInside(label) ? [] : label.textContent)),
      legendsBelowLabels: all('[aria-label="x-axis label"]').filter((label) =>
        isAbove(boxOf(label), boxOf(label.ownerSVGElement.querySelector('[aria-label="text"]'))),
      ).length,
      parsed: files.filter(
        (text) => !new DOMParser().parseFromString(text, "image/svg+xml").querySelector("parsererror"),
      ).length,
    };
  }
  const file = join(cwd, `unsat/${ODD}.hyl`);
  expect(
    await page.evaluate(
      probe,
      plots.map((name) => textOf(out, "plots", name)),
    ),
  ).toEqual({
    ...{
      title: `</script>${ODD}世`,
      foreign: 0,
      width: 360,
      firstSection: "Wrong answers and disagreements",
    },
    ...{ firstCell: file, details: `</script>${ODD} on ${file}` },
    ...{ curves: 3, drawn: 6, clipped: [], legendsBelowLabels: 6, parsed: 6 },
  });
});

test("the table by problem sorts, filters and turns its pages, and gives each run's command", async (context) => {
  const page = await newPage(context);
  const times = (time) => Array.from({ length: 120 }, (_, k) => time(k));
  const folder = folderOf({
    a: times((k) => (k === 7 ? null : 5 - k / 100)),
    b: times((k) => (k % 50 === 7 ? 1 : null)),
  });
  await writeReport(folder);
  await opened(page, folder);
  const names = () => page.locator("#problems td:first-child").allTextContents();
  const click = (name) => page.getByRole("button", { name }).click();
  const sortByA = () => page.locator("#problems th button").nth(2).click();

  expect(await names()).toHaveLength(50);
  await click("Next");
  expect((await names())[0]).toBe("50.hyl");
  await sortByA();
  expect((await names()).slice(0, 2)).toEqual(["119.hyl", "118.hyl"]);
  await sortByA();
  expect((await names()).slice(0, 2)).toEqual(["7.hyl", "0.hyl"]);
  await page.getByLabel("Show").selectOption("solved by all");
  expect(await names()).toEqual(["57.hyl", "107.hyl"]);
  await page.getByLabel("Find").fill("10");
  expect(await names()).toEqual(["107.hyl"]);
  await click("*1.00");
  expect(await page.locator(".details pre").textContent()).toBe(
    `hylrun --prover=x --timeout=10 --no-check -- ${join(folder, "107.hyl")}`,
  );

  await page.reload();
  await page.evaluate(() => globalThis.dispatchEvent(new globalThis.Event("beforeprint")));
  expect(await names()).toHaveLength(120);
});

test("all tables and plots compile and fit the page, and names stay text", async (context) => {
  const [pdflatex, pdftotext] = ["pdflatex", "pdftotext"].map((name) => findExecutable(name));
  needs(context, pdflatex && pdftotext, "pdflatex or pdftotext");
  function compiled(cwd, name) {
    const { status, stdout } = spawnSync(pdflatex, ["-halt-on-error", "-no-shell-escape", name], {
      cwd,
      encoding: "utf8",
    });
    expect([status, stdout.match(/Overfull.*/g)], stdout).toEqual([0, null]);
    return spawnSync(pdftotext, [`${name}.pdf`, "-"], { cwd, encoding: "utf8" }).stdout;
  }
  const latex = join((await oddReport()).out, "latex");
  const used = [...textOf(latex, "report.tex").matchAll(/\\input\{([\w-]+)\}/g)].map(
    ([, name]) => `${name}.tex`,
  );
  expect([...used, "report.tex"].sort()).toEqual(readdirSync(latex));
  expect(compiled(latex, "report")).toMatch(
    /\\input\{x\}\$%#[^]*\[U\+4E16\][^]*Cactus plot[^]*problems solved[^]*hylgen/,
  );

  // A table that is longer and wider than a page, and a curve without points, in an author's own document.
  const times = Array.from({ length: 30 }, (_, c) => [
    `prover/translation-${c}:plain`,
    Array(60).fill(c === 0 ? null : c / 10),
  ]);
  const large = folderOf(Object.fromEntries(times));
  await writeReport(large);
  const preamble = String.raw`\documentclass{article}\usepackage[margin=2cm]{geometry}\usepackage{booktabs,pgfplots}`;
  const body = String.raw`\footnotesize\noindent\input{scores}\par\noindent\input{problems}\par\noindent\input{cactus}`;
  writeFileSync(join(large, "latex/paper.tex"), String.raw`${preamble}\begin{document}${body}\end{document}`);
  expect(compiled(join(large, "latex"), "paper")).toMatch(/59\.hyl[^]*2\.90/);
});

test.for([
  ["[12pt]{article}", (input) => String.raw`\noindent${input}\par`],
  ["{beamer}", (input) => String.raw`\begin{frame}{Title}${input}\end{frame}`],
])("tables and plots fit an author's %s", async ([kind, placed], context) => {
  const pdflatex = findExecutable("pdflatex");
  const [style] = /\w+(?=\}$)/.exec(kind);
  needs(context, pdflatex && spawnSync("kpsewhich", [`${style}.cls`]).status === 0, `pdflatex with ${style}`);
  const cwd = join(await everyCause(), "latex");
  const inputs = ["scores", "cactus", "scatter-1-a-vs-2-b"].map((name) =>
    placed(`\\footnotesize\\input{${name}}`),
  );
  const preamble = String.raw`\documentclass${kind}\usepackage{booktabs,pgfplots}`;
  writeFileSync(
    join(cwd, "own.tex"),
    String.raw`${preamble}\begin{document}${inputs.join("")}\end{document}`,
  );
  const { status, stdout } = spawnSync(pdflatex, ["-halt-on-error", "own"], { cwd, encoding: "utf8" });
  expect([status, stdout.match(/Overfull.*/g)], stdout).toEqual([0, null]);
});

test("where logics are compared, the table by problem judges each on its own", async (context) => {
  const page = await newPage(context);
  const fields = { a: { logic: "K" }, b: { logic: "K" }, c: { logic: "KD" }, d: { logic: "S4" } };
  const folder = folderOf({ a: [1, 1], b: [2, null], c: [1, 1], d: [1, null] }, { fields });
  await writeReport(folder);
  await opened(page, folder);
  await page.getByLabel("Show").selectOption("solved only by a");
  expect(await page.locator("#problems td:not(.figure)").allTextContents()).toEqual(["1.hyl", "sat in K/KD"]);
});
