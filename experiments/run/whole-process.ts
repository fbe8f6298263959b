// `--time total`: a run is a call of `hylrun`, timed from its start to its exit.
import { fileURLToPath } from "node:url";
import { built } from "../../runners/built.js";
import type { Result } from "../../runners/check/result.js";
import { outOf, type Answer } from "../../runners/provers/answer.js";
import type { Prover } from "../../runners/provers/prover.js";
import { ownWords, runProcess } from "../../runners/system/process.js";
import { configurationFlags, problemArguments } from "./command.js";
import type { Request } from "./lane.js";
import { MAX_STORED_WORLDS } from "./store.js";

const HYLRUN = fileURLToPath(built("cli/hylrun.cjs"));
const MAX_OUTPUT_BYTES = 2 ** 28;

/** Whether users run it through us. Any other reads the modal problem itself, so its own process is the whole. */
export const needsHylrun = ({ takes, runsIn }: Prover): boolean =>
  takes.includes("translation") || runsIn === "a thread";

/** The prover's answer with the time of the whole process, which is also what the limit covers. */
export async function runWhole(request: Request, nominal?: string): Promise<Answer> {
  const args = [
    ...[HYLRUN, "--json", "--stats", `--max-worlds=${MAX_STORED_WORLDS}`],
    ...configurationFlags(request.configuration, request.conditions),
    ...problemArguments(request.problem.path, request.query, nominal),
  ];
  const options = { seconds: request.conditions.timeout, keep: MAX_OUTPUT_BYTES, hasOwnGroups: true };
  const run = await runProcess(process.execPath, args, options);
  const { stdout, seconds, end } = run;
  if (end === "stopped") return { ...outOf("time"), seconds };
  const result = stdout.endsWith("}\n") ? (JSON.parse(stdout) as Result) : undefined;
  if (!result?.prover) {
    const message = result?.message ?? `hylrun ${run.description}${ownWords(run)}`;
    return { status: "error", message, seconds };
  }
  // The lane has read the file too, and reports the warnings about its text.
  const ofRun = `${request.problem.path}: warning: `;
  const warnings = result.warnings?.flatMap((line) =>
    line.startsWith(ofRun) ? line.slice(ofRun.length) : [],
  );
  const { prover, model, readSeconds, peakMegabytes } = result;
  return { ...prover, model, readSeconds, peakMegabytes, proverSeconds: prover.seconds, seconds, warnings };
}
