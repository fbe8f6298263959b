import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { folderWith, run } from "./harness.js";

/** A folder with these files, whose names may hold folders. */
export function tree(files) {
  const folder = folderWith();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}

export const textOf = (...path) => (existsSync(join(...path)) ? readFileSync(join(...path), "utf8") : "");

/** The whole lines of a folder's results. */
export const stored = (...folder) =>
  textOf(...folder, "results.jsonl")
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));

export const hylbench = (cwd, words, env) => run("hylbench", words.split(" "), { cwd, env });

/** Satisfiable problems, each with its own proposition. */
export const easyProblems = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, k) => [`in/${k + 1}.hyl`, `<>q${k + 1}`]));
