import { unique } from "../../src/support/collections.js";
import type { Figure } from "./plots.js";
import { median, type Findings, type Incident } from "./scores.js";
import { changeGrid, counted, familyGrid, figure, headline, scoreGrid, type Grid } from "./summary.js";
import type { Source, Table } from "./table.js";

const MAX_LISTED = 200;

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #1b1b1b; background: white; max-width: 1000px; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.6em; margin-bottom: .2em } h2 { font-size: 1.15em; margin: 1.8em 0 .3em }
p { margin: .3em 0 .7em; color: #444 }
.scroll { overflow-x: auto } table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .25em .7em; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top }
th { border-bottom: 1.5px solid #333 } .numbers tr > :not(:first-child) { text-align: right }
.words td { white-space: pre-wrap; overflow-wrap: anywhere; min-width: 6em } .sum tr:last-child td { font-weight: 600 }
.good { color: #00694b } .bad { color: #b3001b; font-weight: 600 }
.figures { display: flex; flex-wrap: wrap; gap: 1em } figure { margin: 0; max-width: 100% }`;

const text = (raw: string): string => raw.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
const paragraph = (words: string, style = ""): string => `<p class="${style}">${text(words)}</p>\n`;

function grid(lines: Grid | undefined, style: string): string {
  if (!lines) return "";
  const rows = lines.map((line, k) => {
    const tag = k === 0 ? "th" : "td";
    return `<tr>${line.map((cell) => `<${tag}>${text(cell)}</${tag}>`).join("")}</tr>\n`;
  });
  return `<div class="scroll"><table class="${style}">\n${rows.join("")}</table></div>\n`;
}

const section = (title: string, explanation: string, body: string): string =>
  body && `<h2>${text(title)}</h2>\n${explanation && paragraph(explanation)}${body}`;

function incidents(all: readonly Incident[]): string {
  if (all.length === 0) return "";
  const lines = all
    .slice(0, MAX_LISTED)
    .map(({ problem, configuration, message }) => [problem, configuration, message]);
  const rest =
    all.length > MAX_LISTED ? paragraph(`And ${all.length - MAX_LISTED} more, in results.csv.`) : "";
  return grid([["problem", "configuration", "what happened"], ...lines], "words") + rest;
}

function costGrid({ names, rows }: Table): Grid {
  const lines = names.map((name, k) => {
    const reports = rows.flatMap(({ cells }) => cells[k].result?.prover ?? []);
    const middle = (field: "cpuSeconds" | "translationSeconds" | "translationBytes"): string => {
      const values = reports.flatMap((report) => report[field] ?? []);
      return values.length > 0 ? figure(median(values)) : "";
    };
    const versions = unique(reports.flatMap(({ version }) => version ?? [])).join(", ");
    return [name, versions, middle("cpuSeconds"), middle("translationSeconds"), middle("translationBytes")];
  });
  return [["configuration", "version", "CPU (s)", "translation (s)", "translation (bytes)"], ...lines];
}

function method({ folder, manifest: { conditions, stopAtMiss }, machines }: Source): string {
  const { hyl2tptp, timeout, memory, logic, valid, check, container, time } = conditions;
  const facts = [
    `${folder}: hyl2tptp ${hyl2tptp}, ${timeout} s for each run`,
    time === "total" && "timed from start to exit",
    memory && `${memory} MB`,
    logic && `logic ${logic}`,
    valid && "asking for validity",
    container && "in containers",
    stopAtMiss && "stopping each family at the first miss",
    check ? "cross-checked with the tableau" : "not cross-checked",
  ];
  const hosts = machines.map(
    ({ host, cpu, cores, gigabytes, system, node }) =>
      `${host}: ${cpu}, ${counted(cores, "core")}, ${gigabytes} GB, ${system}, Node ${node}`,
  );
  return [facts.filter(Boolean).join(", "), ...hosts].map((line) => paragraph(`${line}.`)).join("");
}

/** One page that needs no other file, no network and no script. */
export function pageOf(findings: Findings, figures: Figure[]): string {
  const { table, scores, disagreements, failures } = findings;
  const { title = "Experiment", description } = table.sources[0].manifest;
  const heading =
    table.sources.length > 1 ? table.sources.map(({ folder }) => folder).join(" against ") : title;
  const plots = (kind: Figure["kind"]): string => {
    const own = figures
      .filter((figure) => figure.kind === kind)
      .map(({ svg }) => `<figure>${svg}</figure>\n`);
    return own.length > 0 ? `<div class="figures">\n${own.join("")}</div>\n` : "";
  };
  const verdict =
    disagreements.length === 0
      ? paragraph("None.", "good")
      : paragraph(`${disagreements.length} found. None of them counts as solved.`, "bad");
  return [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n',
    '<meta name="viewport" content="width=device-width, initial-scale=1">\n',
    `<title>${text(heading)}</title>\n<style>${STYLE}\n</style>\n</head>\n<body>\n<h1>${text(heading)}</h1>\n`,
    ...[description ?? [], `${headline(table)}.`, table.notes].flat().map((words) => paragraph(words)),
    section("Wrong answers and disagreements", "", verdict + incidents(disagreements)),
    section(
      "Scores",
      "Unique: solved by no other configuration. PAR-2: the mean wall time, with a miss at twice the limit. " +
        "The virtual best takes the fastest configuration for each problem.",
      grid(scoreGrid(findings), "numbers sum"),
    ),
    section(
      "Changes",
      "A time ratio below 1 means that the second is faster.",
      grid(changeGrid(table), "numbers"),
    ),
    section(
      "Graded families",
      "The largest size solved before the first miss.",
      grid(familyGrid(scores), "numbers sum"),
    ),
    section(
      "Cactus plot",
      "Each configuration's solved problems, by time. Lower and longer is better.",
      plots("cactus"),
    ),
    section(
      "Along the sweep",
      "In a median, a miss counts as the time limit, the dotted line.",
      plots("sweep"),
    ),
    section("Shares of answers", "Every miss counts as a timeout.", plots("shares")),
    section(
      "Pair by pair",
      "Below the diagonal, the configuration on the vertical axis is faster. Misses lie on the dotted lines.",
      plots("scatter"),
    ),
    section("Refused or failed", "", incidents(failures)),
    section(
      "Versions and costs",
      "Medians over all runs. Translating is not part of any time above.",
      grid(costGrid(table), "numbers"),
    ),
    section("Method", "", table.sources.map(method).join("")),
    "</body>\n</html>\n",
  ].join("");
}
