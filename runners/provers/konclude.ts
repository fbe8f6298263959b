import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { verdict, type Feature, type Problem } from "../../src/logic/problem.js";
import { hasOwlForm, OWL_GOAL, writeOwl } from "../../translators/owl.js";
import type { Answer } from "./answer.js";
import { findExecutable, inTemporaryFolder, ownWords, runProcess } from "../system/process.js";
import { DEFAULT_TIMEOUT, type Settings } from "../settings.js";

/** Someone else's prover that needs no first-order translation: a peer for our tableau. */
export interface PeerProver {
  readonly kind: "peer";
  readonly name: string;
  readonly description: string;
  readonly command: string;
  readonly install: string;
  refusal(features: ReadonlySet<Feature>): string | undefined;
  prepare(problem: Problem, settings: Settings): () => Promise<Answer>;
}

/** With this cache, Konclude 0.7 now and then finds a model where a nominal rules one out: `A [-][-]~i` in KD. */
const NO_GRAPH_CACHE = "+Konclude.Calculation.Optimization.CompletionGraphCaching=false";

async function run(ontology: readonly string[], problem: Problem, settings: Settings): Promise<Answer> {
  const path = findExecutable(konclude.command);
  if (path === undefined)
    return { status: "error", message: `Konclude was not found on PATH; ${konclude.install}`, seconds: 0 };
  const result = await inTemporaryFolder(async (folder) => {
    await writeFile(join(folder, "problem.ofn"), ontology);
    // With a single worker thread it hangs.
    const args = ["satisfiability", "-w", "2", "-i", join(folder, "problem.ofn"), "-x", OWL_GOAL];
    const { timeout = DEFAULT_TIMEOUT, signal } = settings;
    const first = await runProcess(path, [...args, NO_GRAPH_CACHE], { seconds: timeout, signal });
    // About once in 3,000 runs it ends, without any complaint, before it has printed its answer.
    if (first.exitCode !== 0 || /satisfiable\.|\{error\}/.test(first.stdout)) return first;
    const second = await runProcess(path, [...args, NO_GRAPH_CACHE], {
      seconds: timeout - first.seconds,
      signal,
    });
    return { ...second, seconds: first.seconds + second.seconds };
  });
  const { stdout, seconds, end } = result;
  const warnings =
    settings.memory === undefined ? undefined : ["the memory limit does not hold for konclude"];
  const about = { version: /Version v(\d+\.\d+\.\d+)/.exec(stdout)?.[1], seconds, warnings };
  const said = /is (not )?satisfiable\./.exec(stdout);
  // It reads past what it cannot parse, so any complaint voids the answer.
  if (said && !stdout.includes("{error}")) return { ...about, status: verdict(problem.question, !said[1]) };
  if (end === "stopped") return { ...about, status: "unknown", message: "out of time" };
  return {
    ...about,
    status: "error",
    message: `konclude gave no answer; it ${result.description}${ownWords(result)}`,
  };
}

export const konclude: PeerProver = {
  kind: "peer",
  name: "konclude",
  description: "the description logic reasoner Konclude",
  command: "Konclude",
  install: "on Debian or Ubuntu: apt install konclude",
  refusal(features) {
    const missing = [...features].find((feature) => !hasOwlForm(feature));
    return missing && `we have no OWL form for '${missing}'; tableau takes it`;
  },
  prepare(problem, settings) {
    const ontology = [...writeOwl(problem)];
    return () => run(ontology, problem, settings);
  },
};
