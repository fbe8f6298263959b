// The manual's pages, and what their code blocks tell a reader to do.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./harness.js";

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll("\\", "/")}`),
];

export const page = (name) => readFileSync(join(ROOT, name), "utf8");

/** Each code block, with the name of a file if the paragraph before it ends in "save it as `NAME`:" or the like. */
export function blocksOf(markdown) {
  return [...markdown.matchAll(/^( *)```(.*)\n([^]*?)^\1```$/gm)].map((match) => {
    const paragraph = markdown.slice(0, match.index).trimEnd().split("\n\n").at(-1);
    const file = /\bsave\s[^`]*\bas\s`([^`]+)`:$/i.exec(paragraph)?.[1];
    return { language: match[2], text: match[3], file };
  });
}

/** Blocks in these languages are there to be read. Any other must be commands, or a file to save. */
const FOR_READING = ["text", "hyl", "json", "latex", "ts"];
const COMMAND = /^(\$|npx|npm|node|hyl2tptp|hylrun|hylgen|hylbench) /m;

/**
 * In order, each `{ file, text }` to save and each `{ command }` to run. A block of `sh` has a command on each line.
 * In one of `console`, a command follows `$`, and the lines below it are the output that is `shown`.
 */
export function stepsOf(markdown) {
  return blocksOf(markdown).flatMap(({ language, text, file }) => {
    if (file) return { file, text };
    if (language === "sh") {
      const lines = text.replaceAll(/\\\n\s*/g, "").split("\n");
      return lines.filter((line) => !/^\s*(#|$)/.test(line)).map((command) => ({ command: bare(command) }));
    }
    if (language === "console" && text.startsWith("$ ")) {
      const parts = text.split(/^\$ (.*)\n/m).slice(1);
      return parts.flatMap((part, k) => (k % 2 === 0 ? { command: bare(part), shown: parts[k + 1] } : []));
    }
    if (FOR_READING.includes(language) && !COMMAND.test(text)) return [];
    throw new Error(`there is no rule for this block of '${language}':\n${text}`);
  });
}

const bare = (line) => line.replace(/\s+#[^']*$/, "").trim();

const tidied = (text) =>
  text
    .replaceAll(/(?<![\w.])\d+(\.\d+)+/g, "N")
    .replaceAll(/,\n +/g, ", ")
    .replaceAll(/ +/g, " ")
    .replace(/(^embedded\/.*\n)+/m, (rows) => rows.split(/^/m).sort().join(""));

/**
 * Whether a page shows this output. A line "…" stands for any lines. Times and versions may differ, and so may the
 * blanks that align columns, a break after a comma, and the order of an experiment's scores, which goes by time.
 */
export function shows(shown, output) {
  const escaped = (text) => text.replaceAll(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const parts = tidied(shown).split(/^…\n/m).map(escaped);
  return new RegExp(`^${parts.join("(.*\n)*")}$`).test(tidied(output));
}
