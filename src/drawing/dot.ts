import { printable } from "../support/text.js";

/** A DOT string that shows exactly these lines: backslashes and entities lose their meaning. */
export function label(...lines: string[]): string {
  return `"${lines.map((line) => printable(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")).join("\\n")}"`;
}

export function digraph(name: string, statements: readonly string[]): string {
  // Graphviz must guess the width of the viewer's font, which it does best for a fixed one.
  const font = 'fontname="Courier", fontsize=12';
  return `digraph ${name} {\n${[`node [${font}]`, `edge [${font}]`, ...statements].map((line) => `  ${line};\n`).join("")}}\n`;
}
