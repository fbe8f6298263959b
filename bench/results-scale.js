// Resumes and reports on 25,000 and on 100,000 results. Fails if that is not linear, or takes 1 GB.
// Usage: npx tsc && node bench/results-scale.js
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readManifest } from "../dist/experiments/run/manifest.js";
import { runExperiment } from "../dist/experiments/run/run.js";
import { Random } from "../dist/src/support/random.js";

const POINTS = 25;
const SIZES = [25_000, 100_000];
const experimentOf = (results) => ({
  generate: { depth: 1, count: results / POINTS / 5 },
  sweep: { parameter: "clauses", from: 1, to: POINTS },
  provers: ["tableau", "embedded"],
  translations: ["standard", "layered", "functional", "auto"],
});

/** A finished folder: the manifest and the first results are real, and the rest copy those with other times. */
async function fill(out, experiment) {
  const stop = new AbortController();
  const onProgress = ({ done }) => done === 5 && stop.abort();
  await runExperiment(experiment, { out, signal: stop.signal, onProgress }).catch((error) => {
    if (!stop.signal.aborted) throw error;
  });
  const path = join(out, "results.jsonl");
  const real = readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const random = new Random(1);
  for (const { file } of (await readManifest(out)).problems.slice(1)) {
    const timed = (prover) => ({ ...prover, seconds: Number((10 ** (4.2 * random.next() - 3)).toFixed(4)) });
    const lines = real.map((result) => JSON.stringify({ ...result, file, prover: timed(result.prover) }));
    appendFileSync(path, `${lines.join("\n")}\n`);
  }
}

/** Runs one call of the library in a new process. */
function measure(call) {
  const library = JSON.stringify(new URL("../dist/index.js", import.meta.url));
  const script = `import * as hyl from ${library};
    const value = await hyl.${call};
    console.log(JSON.stringify({ kept: value.kept, done: value.done, megabytes: process.resourceUsage().maxRSS / 1024 }));`;
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return { ...JSON.parse(stdout), seconds: (performance.now() - start) / 1000 };
}

const work = mkdtempSync(join(tmpdir(), "hylbench-scale-"));
const rows = [];
try {
  for (const results of SIZES) {
    const [out, experiment] = [join(work, String(results)), experimentOf(results)];
    await fill(out, experiment);
    writeFileSync(join(out, "results.jsonl"), '{"format":1,"torn', { flag: "a" });
    const resume = measure(`runExperiment(${JSON.stringify(experiment)}, ${JSON.stringify({ out })})`);
    if (resume.kept !== results || resume.done !== 0)
      throw new Error(`kept ${resume.kept} and ran ${resume.done}`);
    const report = measure(`writeReport(${JSON.stringify(out)})`);
    const shown = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s and ${megabytes.toFixed(0)} MB`;
    const page = (statSync(join(out, "report.html")).size / 2 ** 20).toFixed(1);
    console.log(`${results} results: resume ${shown(resume)}; report ${shown(report)}; page ${page} MB`);
    rows.push({ resume, report });
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}

for (const step of ["resume", "report"]) {
  const [small, large] = rows.map((row) => row[step]);
  const growth = large.seconds / small.seconds;
  console.log(`${step}: ${SIZES[1] / SIZES[0]} times the results take ${growth.toFixed(1)} times as long`);
  if (growth > (1.5 * SIZES[1]) / SIZES[0] || large.megabytes >= 1024) process.exitCode = 1;
}
