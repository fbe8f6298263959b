// How the tableau grows on problems with structure, and what it costs to start: node bench/structure.js [FAMILY...]
// Every figure is of the whole process, the median of five runs.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { familyText } from "../dist/experiments/generate/families.js";
import { built } from "../dist/runners/built.js";
import { range } from "../dist/src/support/collections.js";
import { columns } from "../dist/src/support/text.js";

// With this set, every Node process first spends a tenth of a second on certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

const HYLRUN = [fileURLToPath(built("cli/hylrun.cjs")), "-p", "tableau"];
const SIZES = [1000, 10_000, 100_000];
const families =
  process.argv.length > 2
    ? process.argv.slice(2)
    : ["chain", "equalities", "knowledge", "knowledge-converse"];
const folder = mkdtempSync(join(tmpdir(), "hyl-structure-"));
const file = join(folder, "problem.hyl");

/** It throws unless the answer is the status that the file states. */
function timed(args) {
  const start = performance.now();
  const output = execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  return { output, seconds: (performance.now() - start) / 1000 };
}

writeFileSync(file, "<>p & [](q | i)");
const starts = range(41).map(() => [timed(["-e", "0"]), timed([...HYLRUN, file])]);
const [bare, tiny] = [0, 1].map((k) => starts.map((pair) => pair[k].seconds).sort((a, b) => a - b)[20]);
console.log(
  `a tiny formula: ${tiny.toFixed(3)} s against ${bare.toFixed(3)} s for bare Node, ${(tiny / bare).toFixed(2)} times`,
);

const table = [["", "", ...SIZES.map(String), "ratios", "peak MB"]];
for (const family of families) {
  for (const status of ["sat", "unsat"]) {
    const commands = SIZES.map((size) => {
      const path = join(folder, `${size}.hyl`);
      writeFileSync(path, familyText({ family, size, status }));
      return [...HYLRUN, "--timeout=120", "--json", "--stats", "--max-worlds=0", path];
    });
    // The sizes take turns, so that a change in the machine's speed does not pass for growth.
    const rounds = range(5).map(() => commands.map(timed));
    const runs = SIZES.map(
      (_, k) => rounds.map((round) => round[k]).sort((a, b) => a.seconds - b.seconds)[2],
    );
    const ratios = runs.slice(1).map(({ seconds }, k) => (seconds / runs[k].seconds).toFixed(1));
    const peak = String(JSON.parse(runs.at(-1).output).peakMegabytes);
    table.push([
      family,
      status,
      ...runs.map(({ seconds }) => `${seconds.toFixed(2)} s`),
      ratios.join(", "),
      peak,
    ]);
  }
}
rmSync(folder, { recursive: true });
console.log(columns(table));
