import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { explain, parse } from "../../../dist/index.js";
import { findExecutable } from "../../../dist/runners/system/process.js";
import { folderWith, needs } from "../../support/harness.js";

const PACKAGES = String.raw`\usepackage{amsmath,amssymb,graphicx,longtable,tikz,tikz-qtree}`;

test.for([
  ["[12pt]{article}", "", ""],
  ["{beamer}", String.raw`\begin{frame}[allowframebreaks]`, String.raw`\end{frame}`],
])(
  "in a document of the class %s, a branch stands clear of the lines above it",
  async ([kind, before, after], context) => {
    const [pdflatex, pdftotext] = ["pdflatex", "pdftotext"].map((name) => findExecutable(name));
    needs(context, pdflatex && pdftotext, "pdflatex or pdftotext");
    const own = await explain(parse("[](p|q), <>~p, [](q -> r|s), []~s |= <>r")).latex();
    const [, body] = own.split(/\\(?:begin|end)\{document\}/);
    const cwd = folderWith({
      "e.tex": String.raw`\documentclass${kind}${PACKAGES}\begin{document}${before}${body}${after}\end{document}`,
    });
    expect(spawnSync(pdflatex, ["-halt-on-error", "-no-shell-escape", "e.tex"], { cwd }).status).toBe(0);
    const { stdout } = spawnSync(pdftotext, ["-bbox", "e.pdf", "-"], { cwd, encoding: "utf8" });
    const topOf = (line) => Number(new RegExp(`yMin="([\\d.]+)"[^>]*>${line}\\.<`).exec(stdout)[1]);
    // Line 11 is the last before the first split.
    expect(topOf(12) - topOf(11)).toBeGreaterThan(1.5 * (topOf(11) - topOf(10)));
  },
);
