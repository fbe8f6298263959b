// report.html: one page that needs no other file and no network.
import { readFileSync } from "node:fs";
import { built } from "../../../runners/built.js";
import { obtain } from "../../../src/support/collections.js";
import { shellLine } from "../../../src/support/shell.js";
import { lateness, secondsIn } from "../../run/store.js";
import type { Run } from "../cell.js";
import { isAlarming } from "../outcomes.js";
import type { Outline } from "../outline.js";
import { isSat } from "../scores.js";
import { argumentsFor, hylrunFor } from "../sections/method.js";
import { BY_PROBLEM } from "../sections/problems.js";
import { blankScatter } from "../sections/scatters.js";
import type { Chart, Section, Sheet } from "../sections/section.js";
import type { Table } from "../table.js";
import type { PageData, RunData } from "./page-data.js";
import { chartAsSvg } from "./svg.js";

const MAX_LINES = 200;
/** A longer text, such as a command with hundreds of paths, scrolls within its cell. */
const MAX_LETTERS = 1000;

const text = (raw: string): string => raw.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
const paragraph = (words: string, style = ""): string => `<p class="${style}">${text(words)}</p>\n`;
const asset = (name: string): string => readFileSync(built(`experiments/report/browser/${name}`), "utf8");

function sheetAsHtml({ name, grid, words, sums = 0 }: Sheet): string {
  const [lines, totals] = [grid.slice(1, grid.length - sums), grid.slice(grid.length - sums)];
  const row = (tag: string, line: readonly string[]): string => {
    const cells = line.map((cell, k) => {
      // A name such as `eprover/layered:plain` may be broken into lines where its parts meet.
      const content = text(cell).replace(/[/:](?=\S)/g, "$&<wbr>");
      if (k < words)
        return `<${tag}>${cell.length > MAX_LETTERS ? `<div class="long" tabindex="0">${content}</div>` : content}</${tag}>`;
      const isBad = name === "scores" && isAlarming(grid[0][k]) && cell !== "0";
      return `<${tag} class="figure${isBad ? " bad" : ""}">${content}</${tag}>`;
    });
    return `<tr>${cells.join("")}</tr>\n`;
  };
  const body = (part: Sheet["grid"], style: string): string =>
    `<tbody class="${style}">\n${part.map((line) => row("td", line)).join("")}</tbody>`;
  const rest = lines.length > MAX_LINES ? `And ${lines.length - MAX_LINES} more, in tables/${name}.csv.` : "";
  return (
    `<div class="scroll" tabindex="0"><table class="${words === grid[0].length ? "words" : "figures"}">\n` +
    `<thead>${row("th", grid[0])}</thead>${body(lines.slice(0, MAX_LINES), "")}${body(totals, "sums")}</table></div>\n` +
    (rest && paragraph(rest))
  );
}

function dataOf(
  { entrants, timeout }: Table,
  { lines, folder }: Outline,
  { grid, words }: Sheet,
): Omit<PageData, "axis" | "kinds"> {
  const texts = new Map<string, number>();
  const placeOf = (one = ""): number => obtain(texts, one, () => texts.size);
  const runData = ({ outcome, result }: Run): RunData => [
    placeOf(outcome),
    result && outcome !== "refused" ? secondsIn(result) : null,
    result?.prover?.cpuSeconds ?? null,
    result?.prover?.peakMegabytes ?? null,
    placeOf(result && (result.message ?? result.prover?.message ?? lateness(result, timeout))),
  ];
  const rows = lines.map(({ row, name, answer }, place): PageData["rows"][number] => [
    name,
    answer,
    argumentsFor(row),
    row.cells.map((cell, k) => [
      grid[place + 1][words + k],
      cell.seconds ?? null,
      placeOf(shellLine(cell.result?.prover?.command ?? [])),
      cell.runs.map(runData),
      isSat(cell) ? 1 : 0,
    ]),
  ]);
  const configurations = entrants.map((entrant) => ({
    name: entrant.name,
    commandStart: hylrunFor(entrant),
    logic: entrant.configuration.logic,
  }));
  return { configurations, folder, texts: [...texts.keys()], rows };
}

export function pageOf(table: Table, outline: Outline, pictures: ReadonlyMap<Chart, string>): string {
  function figureOf(chart: Chart): string {
    const pair = chart.pair ? ` data-pair="${chart.pair.join(" ")}"` : "";
    return `<figure${pair}>${pictures.get(chart) ?? ""}</figure>\n`;
  }
  function bodyOf({ sheet, charts }: Section): string {
    if (charts) {
      const hint =
        "Point at a dot to see its problem, and click it for the runs. The table by problem plots any other pair.";
      const plots = `<div class="plots">\n${charts.map(figureOf).join("")}</div>\n`;
      return charts[0].pair ? paragraph(hint, "controls") + plots : plots;
    }
    if (sheet?.name !== BY_PROBLEM) return sheet ? sheetAsHtml(sheet) : "";
    const { chart, axis, kinds } = blankScatter(table);
    // Without `<`, no name can end the script element.
    const data = JSON.stringify({ ...dataOf(table, outline, sheet), axis, kinds }).replaceAll("<", "\\u003c");
    return (
      `<div id="problems"><noscript>This table needs JavaScript. It also stands in tables/${BY_PROBLEM}.csv.</noscript></div>\n` +
      `<template id="blank-scatter">${chartAsSvg(chart)}</template>\n` +
      `<script id="problem-data" type="application/json">${data}</script>\n`
    );
  }
  const sections = outline.sections.map((section) => {
    const style = section.sheet?.name === "disagreements" ? "bad" : "";
    return `<h2>${text(section.title)}</h2>\n${section.explanation && paragraph(section.explanation, style)}${bodyOf(section)}`;
  });
  const title = text(outline.title);
  return [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n',
    '<meta name="viewport" content="width=device-width, initial-scale=1">\n',
    `<title>${title}</title>\n<style>${asset("report.css")}</style>\n</head>\n<body>\n<h1>${title}</h1>\n`,
    ...outline.opening.map((words) => paragraph(words)),
    ...sections,
    paragraph(
      "The tables are also in tables/ as CSV, and the plots in plots/ as SVG. latex/ has both as LaTeX.",
      "files",
    ),
    `<script>${asset("report.js")}</script>\n</body>\n</html>\n`,
  ].join("");
}
