// The little of the shell that the manual uses: single quotes, pipes, and > to a file.
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

/** The `stages` of the pipeline, each a list of words, and any file for its `output`. Throws on any other syntax. */
export function parseCommand(line) {
  const tokens = line.match(/(?:'[^']*'|\S)+/g);
  const output = tokens.at(-2) === ">" ? tokens.splice(-2)[1] : undefined;
  const stages = [[]];
  for (const token of tokens) {
    if (token === "|") stages.push([]);
    else if (/^('[^']*'|[\w.,:=/+@-])+$/.test(token)) stages.at(-1).push(token.replaceAll("'", ""));
    else throw new Error(`a shell would not take ${token} as it stands, in: ${line}`);
  }
  return { stages, output };
}

/**
 * Runs each stage on the output of the one before, until one fails. `watch` is given the last one's process and its
 * output so far, and may end it.
 */
export async function runCommand({ stages, output }, { cwd, env, watch }) {
  let result = { code: 0, stdout: "" };
  for (const words of stages) {
    if (result.code !== 0) return result;
    const [program, ...args] = words;
    if (program === "echo") {
      result = { code: 0, stdout: `${args.join(" ")}\n` };
      continue;
    }
    const child = spawn(program, args, { cwd, env });
    const text = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding("utf8").on("data", (more) => (text[name] += more));
    child.stdin.on("error", () => {}).end(result.stdout);
    const closed = new Promise((resolve, reject) => child.on("close", resolve).on("error", reject));
    const [code] = await Promise.all([closed, words === stages.at(-1) && watch?.(child, text)]);
    result = { code, ...text };
  }
  if (output === undefined) return result;
  writeFileSync(join(cwd, output), result.stdout);
  return { ...result, stdout: "" };
}
