// An explanation as a LaTeX document. Its body can be copied into another that has the same packages.
import { latexSymbol, latexText } from "../../support/latex.js";
import { factLines, figureOf, idOf, legendOf, statementsOf, type Sketch } from "../model.js";
import { digraph } from "../dot.js";
import { laidOut } from "../svg.js";
import type { Account } from "./account.js";
import type { ProofTree } from "./proof-tree.js";

/** A tree that is wider or taller than this, in characters and lines, would not be legible on a page. It is set as a list. */
const [MAX_WIDTH, MAX_HEIGHT] = [140, 45];
/** Deeper levels of a list are not indented further. */
const MAX_INDENT = 14;

const PREAMBLE = String.raw`\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,amssymb,graphicx,longtable,tikz,tikz-qtree}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\pagestyle{empty}
`;

/** Centred, and made smaller if the page needs it. */
const fitted = (picture: string): string => String.raw`\begin{center}
\sbox0{${picture}}
\ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi
\ifdim\dimexpr\ht0+\dp0>0.85\textheight\sbox0{\resizebox*{!}{0.85\textheight}{\usebox0}}\fi
\usebox0
\end{center}`;

/** An item that may run over several lines and pages. */
const item = (depth: number, text: string): string =>
  String.raw`{\raggedright\leftskip=${1.5 * Math.min(depth, MAX_INDENT)}em\hangindent=3em\parskip=0pt ${text}\par}`;

/** Of a tree in plain text. */
function extentOf({ lines, branches }: ProofTree): { width: number; height: number } {
  const below = branches.map(extentOf);
  const own = Math.max(...lines.map(({ statement, reason }) => statement.length + reason.length + 8));
  const across = below.reduce((sum, { width }) => sum + width, 0);
  const tallest = Math.max(0, ...below.map(({ height }) => height));
  return { width: Math.max(own, across), height: lines.length + 2 + tallest };
}

function asTree({ lines, closure, branches }: ProofTree): string {
  const rows = lines.map(({ number, statement, reason }) => `${number}. & ${statement} & (${reason})`);
  if (closure !== undefined) rows.push(String.raw`\multicolumn{3}{c}{${closure}}`);
  const node = `{\\begin{tabular}[t]{@{}r@{\\ }ll@{}}\n${rows.join(" \\\\\n")}\n\\end{tabular}}`;
  return branches.length === 0 ? node : `[.${node}\n${branches.map(asTree).join("\n")} ]`;
}

/** tikz-qtree puts all nodes of a level at one height, so each level must be as tall as its tallest. A row is a line of the font in use. */
function levelsOf(level: readonly ProofTree[], depth = 1): string[] {
  const next = level.flatMap(({ branches }) => branches);
  if (next.length === 0) return [];
  const rows = Math.max(...level.map(({ lines }) => lines.length + 1));
  return [`level ${depth}/.style={level distance=${rows + 1.3}\\baselineskip}`, ...levelsOf(next, depth + 1)];
}

function asList({ lines, closure, branches }: ProofTree, depth: number): string[] {
  const mark = depth > 0 ? String.raw`\llap{$\triangleright$\ }` : "";
  return [
    ...lines.map(({ number, statement, reason }, k) =>
      item(
        depth,
        String.raw`\leavevmode${k === 0 ? mark : " "}${number}. ${statement}\quad\mbox{(${reason})}`,
      ),
    ),
    ...(closure === undefined ? [] : [item(depth, closure)]),
    ...branches.flatMap((branch) => asList(branch, depth + 1)),
  ];
}

function proofIn(tree: ProofTree, plain: ProofTree): string {
  const { width, height } = extentOf(plain);
  if (width > MAX_WIDTH || height > MAX_HEIGHT)
    return [String.raw`Each $\triangleright$ begins a branch.\par\medskip`, ...asList(tree, 0)].join("\n");
  const content = tree.branches.length === 0 ? String.raw`\node ${asTree(tree)};` : `\\Tree ${asTree(tree)}`;
  return fitted(
    `\\begin{tikzpicture}[${["sibling distance=1em", ...levelsOf([tree])].join(", ")}]\n${content}\n\\end{tikzpicture}`,
  );
}

/** Graphviz's layout, in points. */
interface Layout {
  readonly objects: readonly Partial<Record<"name" | "pos" | "width" | "height" | "bb" | "lp", string>>[];
  readonly edges?: readonly Partial<Record<"pos" | "lp" | "id", string>>[];
}

function curve(position: string): string {
  const points = position.split(/\s+/);
  const tip = (mark: string): string[] =>
    points.filter((point) => point.startsWith(mark)).map((point) => `(${point.slice(2)})`);
  const [start, ...rest] = points.filter((point) => !/^[se],/.test(point));
  const arcs = rest
    .map((point, k) => [` .. controls (${point})`, ` and (${point})`, ` .. (${point})`][k % 3])
    .join("");
  return [...tip("s,"), `(${start})${arcs}`, ...tip("e,")].join(" -- ");
}

async function pictureOf(sketch: Sketch): Promise<string> {
  const layout = await laidOut(digraph("model", statementsOf(sketch)), "json0");
  const { objects, edges = [] } = JSON.parse(layout) as Layout;
  const { dots, links, boxes } = figureOf(sketch);
  const placed = (name: string): Layout["objects"][number] => objects.find((one) => one.name === name) ?? {};
  const names = (all: readonly string[], between = ", "): string => `$${all.map(latexSymbol).join(between)}$`;
  const note = (at: string | undefined, all: readonly string[]): string[] =>
    at === undefined || all.length === 0 ? [] : [String.raw`\node at (${at}) {${names(all)}};`];
  const commands = [
    ...boxes.flatMap(({ relations }, k) => {
      const { bb = "", lp } = placed(`cluster${k}`);
      return [
        String.raw`\draw[dashed, rounded corners] (${bb.replace(/^(.*?,.*?),/, "$1) rectangle (")});`,
        ...note(lp, sketch.isUnimodal ? [] : relations),
      ];
    }),
    ...sketch.worlds.map((one) => {
      const { world, name, isRoot, nominals } = one;
      const { pos = "", width = "", height = "" } = placed(idOf(world));
      const marks = `${isRoot ? ", double distance=2pt" : ""}${nominals.length > 0 ? ", fill=blue!12" : ""}`;
      const text = [
        names([name, ...nominals], " = ") + (isRoot ? " (root)" : ""),
        ...factLines(one).map((line) => names(line)),
      ];
      return String.raw`\node[draw, rounded corners, align=center, minimum width=${width}in, minimum height=${height}in${marks}] at (${pos}) {${text.join(" \\\\ ")}};`;
    }),
    ...dots.map((dot) => String.raw`\fill (${placed(dot).pos ?? ""}) circle (2pt);`),
    ...links.flatMap(({ dir, labels }, k) => {
      const { pos = "", lp } = edges.find(({ id }) => id === `link${k}`) ?? {};
      return [
        String.raw`\draw[${{ forward: "->", both: "<->", none: "-" }[dir]}] ${curve(pos)};`,
        ...note(lp, labels),
      ];
    }),
  ];
  return fitted(`\\begin{tikzpicture}[x=1pt, y=1pt, >=latex]\n${commands.join("\n")}\n\\end{tikzpicture}`);
}

function tableOf(subformulas: NonNullable<Account["subformulas"]>): string {
  const rows = subformulas.map(
    ({ formula, where }) => String.raw`\raggedright ${formula} & \raggedright ${where} \tabularnewline`,
  );
  return [
    String.raw`\begin{longtable}{@{}p{0.6\linewidth}p{0.35\linewidth}@{}}`,
    String.raw`Subformula & True at \\* \hline \noalign{\nobreak\smallskip}`,
    ...rows,
    String.raw`\end{longtable}`,
  ].join("\n");
}

const documentOf = (blocks: readonly string[]): string =>
  `${PREAMBLE}\\begin{document}\n${blocks.join("\n\n")}\n\\end{document}\n`;

/** `plain` is the same account in plain text, which tells how much room it takes. */
export async function accountAsLatex(account: Account, plain: Account, sketch?: Sketch): Promise<string> {
  const { paragraphs, proof, reasons, subformulas } = account;
  const blocks = [
    // In beamer, braces at the start of a frame would be its title.
    ...paragraphs.map((paragraph) => String.raw`\begingroup\raggedright ${paragraph}\par\endgroup`),
    proof && plain.proof && proofIn(proof, plain.proof),
    ...(sketch ? await figureIn(sketch) : []),
    reasons && `\\medskip\n${reasons.map(({ depth, text }) => item(depth, text)).join("\n")}`,
    subformulas && tableOf(subformulas),
  ];
  return documentOf(blocks.flatMap((block) => block ?? []));
}

const figureIn = async (sketch: Sketch): Promise<string[]> => [
  await pictureOf(sketch),
  ...legendOf(sketch, latexText),
];

/** A document with just a model's picture, in TikZ. */
export const sketchAsLatex = async (sketch: Sketch): Promise<string> => documentOf(await figureIn(sketch));

/** One document of several, each under its title. */
export function joinedLatex(
  sections: readonly { readonly title: string; readonly document: string }[],
): string {
  const [before, after] = documentOf(["\0"]).split("\0");
  return documentOf(
    sections.flatMap(({ title, document }) => [
      String.raw`\subsection*{${latexText(title)}}`,
      document.slice(before.length, -after.length),
    ]),
  );
}
