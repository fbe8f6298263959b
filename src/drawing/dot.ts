import { printable } from "../support/text.js";

/** Backslashes and entities lose their meaning. */
const asText = (line: string): string => printable(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");

/** A DOT string that shows exactly these lines, centred. */
export const label = (...lines: string[]): string => `"${lines.map(asText).join("\\n")}"`;

/** An empty line gets a blank, without which Graphviz may crash. */
export const leftAligned = (lines: readonly string[]): string =>
  `"${lines.map((line) => `${asText(line || " ")}\\l`).join("")}"`;

export function digraph(name: string, statements: readonly string[]): string {
  // Graphviz must guess the width of the viewer's font, which it does best for a fixed one.
  const fonts = ["graph", "node", "edge"].map((part) => `${part} [fontname="Courier", fontsize=12]`);
  return `digraph ${name} {\n${[...fonts, ...statements].map((line) => `  ${line};\n`).join("")}}\n`;
}
