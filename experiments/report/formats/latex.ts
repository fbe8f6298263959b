// Tables that need only the package booktabs, and a document that has all tables and plots.
import { range } from "../../../src/support/collections.js";
import { latexText } from "../../../src/support/latex.js";
import { isAlarming } from "../outcomes.js";
import type { Outline } from "../outline.js";
import type { Grid, Section, Sheet } from "../sections/section.js";
import { most, sum } from "../statistics.js";
import { withinLine } from "./latex-box.js";

/**
 * Widths are counted in digits, which are half an em. In `\footnotesize`, a line of a plain `article` holds about this
 * many at 10, 11 and 12 pt, and a page this many lines.
 */
const [LINE_WIDTH, PAGE_LINES] = [84, 32];
/** A table up to this width stays in one piece, and is shrunk to the line. */
const MAX_SHRUNK = 1.25 * LINE_WIDTH;
const GUTTER = 2;
/** What a column of words gets at most where figures follow. */
const WORDS_WIDTH = 26;
/** The document leaves out a larger table, which would run to dozens of pages. */
const [MAX_CELLS, MAX_LETTERS] = [10_000, 200_000];

/** The signs of our own tables and messages that LaTeX has without a package. */
const OUR_SIGNS = new Map([
  ["–", "--"],
  ["≈", String.raw`$\approx$`],
  ["≥", String.raw`$\geq$`],
  ["↓", String.raw`$\downarrow$`],
  ["◇", String.raw`$\diamond$`],
]);
const OUR_SIGN = RegExp(`([${[...OUR_SIGNS.keys()].join("")}])`);

const oneLine = (text: string): string =>
  text
    .split(OUR_SIGN)
    .map((piece) => OUR_SIGNS.get(piece) ?? latexText(piece))
    .join("");

/** Text that can be broken between words, between the parts of a path, and within a very long word. */
function breakable(text: string): string {
  const pieces = text.replace(/\s+/g, " ").match(/[^/_,:= ]{1,24}[/_,:=]? ?|[/_,:=] ?| /gu) ?? [];
  return pieces.map(oneLine).join("\\allowbreak{}%\n");
}

/** The head of a column of figures, broken into lines so that it does not widen the column. */
function headLines(head: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of head.match(/[^ /:+]{1,21}[ /:+]?|./gu) ?? [""]) {
    const joined = `${lines.at(-1) ?? ""}${word}`;
    if (lines.length > 0 && joined.trimEnd().length <= Math.max(width, 8)) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => line.trimEnd());
}

interface Layout {
  readonly head: string;
  readonly width: number;
  /** As `tabular` names it. `p{…}` is a paragraph of that width. */
  readonly kind: string;
}

function layoutsOf({ grid, words }: Sheet): Layout[] {
  const [heads, lines] = [grid[0], grid.slice(1)];
  let room = LINE_WIDTH;
  return heads.map((head, k) => {
    const needed = most([k < words ? head.length : 0, ...lines.map((line) => line[k].length)]);
    if (k >= words) {
      const stack = headLines(head, needed);
      const width = most([needed, ...stack.map((line) => line.length)]);
      const struts = stack.map((line) => String.raw`\strut{}${oneLine(line)}`);
      return { head: String.raw`\shortstack[r]{${struts.join("\\\\")}}`, width, kind: "r" };
    }
    const allowed = k === heads.length - 1 ? room : words > 2 ? WORDS_WIDTH - 8 : WORDS_WIDTH;
    const width = Math.min(needed, allowed);
    room -= width + GUTTER;
    return { head: oneLine(head), width, kind: needed > allowed ? `p{${width / 2}em}` : "l" };
  });
}

/** Cuts `items` into runs whose sizes add up to at most `limit`. Each has at least one item. */
function packed<T>(items: readonly T[], size: (item: T) => number, limit: number): T[][] {
  const runs: T[][] = [];
  let used = Infinity;
  for (const item of items) {
    if ((used += size(item)) <= limit) runs[runs.length - 1].push(item);
    else [runs[runs.length], used] = [[item], size(item)];
  }
  return runs;
}

/** A row cannot be broken between pages. So a long text in the last column, such as a command, goes on in further rows. */
function continued(line: readonly string[], width: number): string[][] {
  const length = (width * PAGE_LINES) / 4;
  const pieces = line[line.length - 1].match(RegExp(`.{1,${length}}(?: |$)|.{1,${length}}`, "gsu")) ?? [""];
  return pieces.map((piece, k) => [...line.slice(0, -1).map((cell) => (k === 0 ? cell : "")), piece]);
}

/** One `tabular`, or several in a row if it would be wider or longer than a page. Each repeats the head and the words. */
export function sheetAsLatex(sheet: Sheet): string {
  const { grid, words, sums = 0 } = sheet;
  const layouts = layoutsOf(sheet);
  const widthOf = (k: number): number => layouts[k].width + GUTTER;
  const [keys, figures] = [range(words), range(layouts.length).slice(words)];
  const isWhole = figures.length === 0 || sum(range(layouts.length).map(widthOf)) <= MAX_SHRUNK;
  const groups = isWhole ? [figures] : packed(figures, widthOf, LINE_WIDTH - sum(keys.map(widthOf)));
  const heightOf = (line: readonly string[]): number =>
    most(keys.map((k) => Math.max(1, Math.ceil(line[k].length / layouts[k].width))));
  const body = grid
    .slice(1, grid.length - sums)
    .flatMap((line) => (figures.length > 0 ? [line] : continued(line, layouts[words - 1].width)));
  const pages = packed(body, heightOf, PAGE_LINES);
  const totalsIn = (group: readonly number[]): Grid =>
    grid.slice(grid.length - sums).filter((line) => group.some((k) => line[k] !== ""));
  function cell(text: string, k: number): string {
    if (layouts[k].kind.startsWith("p")) return `\\raggedright ${breakable(text)}`;
    return k >= words && isAlarming(text) ? `\\textbf{${text}}` : oneLine(text);
  }
  function tabular(columns: readonly number[], parts: readonly Grid[]): string {
    const row = (text: (k: number) => string): string =>
      `${columns.map(text).join(" & ")} \\tabularnewline\n`;
    const bodies = parts.map((lines) => lines.map((line) => row((k) => cell(line[k], k))).join(""));
    const all = [row((k) => layouts[k].head), ...bodies].filter(Boolean).join("\\midrule\n");
    const kinds = columns.map((k) => layouts[k].kind).join("");
    return withinLine(
      `\\setlength{\\tabcolsep}{0.5em}%\n\\begin{tabular}{@{}${kinds}@{}}\n\\toprule\n${all}\\bottomrule\n\\end{tabular}`,
    );
  }
  const tabulars = groups.flatMap((group) =>
    pages.map((lines, k) =>
      tabular([...keys, ...group], [lines, k === pages.length - 1 ? totalsIn(group) : []]),
    ),
  );
  return `% Needs \\usepackage{booktabs}, and graphicx if it is to shrink to the line.\n${tabulars.join("\\par\\medskip\\noindent\n")}`;
}

function bodyOf({ sheet, charts = [] }: Section): string {
  // A plot of curves is a paragraph of its own: TeX would keep the first two lines of one on a page, however tall.
  if (!sheet)
    return charts
      .map(({ name, style }) => `\\input{${name}}${style === "curves" ? "\\par" : "\\hfil"}\n`)
      .join("");
  const cells = sheet.grid.flat();
  if (cells.length > MAX_CELLS || sum(cells.map(({ length }) => length)) > MAX_LETTERS)
    return `It is too large for this document, and stands in ${sheet.name}.tex.\n`;
  return `{\\footnotesize\\lineskip=1pt\\input{${sheet.name}}\\par}\n`;
}

const PREAMBLE = String.raw`\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{booktabs}
\usepackage{pgfplots}
\pgfplotsset{compat=1.16}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\lineskip}{2ex}
\raggedright
\raggedbottom
\interlinepenalty=10000
\begin{document}
`;

/** It reads the files of the tables and plots, which stand beside it. */
export function latexDocument({ title, opening, sections }: Outline): string {
  const parts = sections.map((section) => {
    const explanation = section.explanation && `${breakable(section.explanation)}\\par\\nopagebreak\n`;
    return `\\subsection*{${latexText(section.title)}}\n${explanation}${bodyOf(section)}`;
  });
  const start = [`\\section*{${breakable(title)}}\n`, ...opening.map((text) => `${breakable(text)}\n`)];
  return `${PREAMBLE}${[...start, ...parts].join("\n")}\\end{document}\n`;
}
