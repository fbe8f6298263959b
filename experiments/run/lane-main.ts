// A lane's process. It reads, translates and proves one thing at a time, so none of these slows another.
import { statSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { findExecutable } from "../../runners/system/process.js";
import { obtain } from "../../src/support/collections.js";
import { displayName, load } from "../../runners/system/files.js";
import { versionOf } from "../../runners/provers/external.js";
import type { Prover } from "../../runners/provers/index.js";
import type { Settings } from "../../runners/settings.js";
import { checkSettings, prepareProver } from "../../runners/solve.js";
import { prop } from "../../src/logic/formula.js";
import type { Model } from "../../src/logic/model.js";
import { createProblem, isVerdict } from "../../src/logic/problem.js";
import { InputError, located, messageOf } from "../../src/support/errors.js";
import type { Reading } from "../../src/syntax/reading.js";
import { takesTranslation } from "./configuration.js";
import type { Measurement, Request } from "./lane.js";
import { processFields } from "./lock.js";
import { digestOfFile } from "./problems.js";

const MAX_STORED_WORLDS = 200;
const MAX_STORED_MODEL_BYTES = 10_000;
const TICKS_PER_SECOND = 100;

const isSmall = (model: Model): boolean =>
  model.worlds.length <= MAX_STORED_WORLDS && JSON.stringify(model).length <= MAX_STORED_MODEL_BYTES;

const runsInThread = ({ kind }: Prover): boolean => kind === "own" || kind === "embedded";

/** The CPU time so far of our threads or of the children that have ended, whichever the prover uses. */
function cpuClock(prover: Prover, { container }: Settings): number {
  const { user, system } = process.cpuUsage();
  if (runsInThread(prover)) return (user + system) / 1e6;
  const fields = processFields(process.pid);
  return fields && !container ? (Number(fields[13]) + Number(fields[14])) / TICKS_PER_SECOND : NaN;
}

const builds = new Map<string, string>();

/** The prover may have been replaced since the run began, or be another one on this node of a cluster. */
function checkBuild(prover: Prover, build: string | undefined): void {
  if (build === undefined || !("command" in prover)) return;
  const path = findExecutable(prover.command);
  const found = path && obtain(builds, `${path} ${statSync(path).ctimeMs}`, () => digestOfFile(path));
  if (found === build) return;
  const state = found ? "is not the executable that the experiment began with" : "is missing";
  throw new InputError(`${prover.name} on ${hostname()} ${state}`);
}

const warm = new Set<string>();

/** Starting a thread, loading Z3 and asking for a version are not to be timed, nor to run beside what is. */
async function warmUp(prover: Prover, settings: Settings): Promise<void> {
  if (warm.has(prover.name)) return;
  warm.add(prover.name);
  if (prover.kind === "external") await versionOf(prover, settings);
  if (!runsInThread(prover)) return;
  await prepareProver(prover, createProblem(prop("p")), { memory: settings.memory, timeout: 10 })();
}

let last: { path: string; reading: Reading | InputError; readSeconds: number } | undefined;
let extensions: Pick<Settings, "plugins" | "provers"> | undefined;

async function read({ path, digest, conditions }: Request): Promise<NonNullable<typeof last>> {
  if (last?.path === path) return last;
  last = undefined;
  const start = performance.now();
  const reading = await load(path, conditions).catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  const readSeconds = Number(((performance.now() - start) / 1000).toFixed(4));
  if (digestOfFile(path) !== digest)
    throw new InputError(`${displayName(path)}: the problem has changed during the run`);
  return (last = { path, reading, readSeconds });
}

async function measure(request: Request): Promise<Measurement> {
  const { conditions, configuration } = request;
  const { reading, readSeconds } = await read(request);
  if (reading instanceof InputError) return { refusal: reading.message };
  const query = reading.queries.at(request.query - 1);
  if (!query) return { refusal: "the file asks no question" };
  const warnings = reading.warnings.map(({ message, place }) => located(`warning: ${message}`, place));
  const about = {
    ...{ queries: reading.queries.length, question: query.problem.question, expected: query.expected },
    ...(request.query === 1 && { readSeconds, warnings: warnings.length > 0 ? warnings : undefined }),
  };

  if ("candidates" in query && query.candidates)
    return { ...about, refusal: "a retrieval is not one problem, and has no one time; hylrun answers it" };

  const isExtended = request.extensions.plugins.length + request.extensions.proverFiles.length > 0;
  extensions ??= isExtended ? await (await import("./plan.js")).loadExtensions(request.extensions) : {};
  const basic = { ...configuration, ...extensions, timeout: conditions.timeout, memory: conditions.memory };
  const prover = checkSettings(basic);
  const settings = { ...basic, container: conditions.container && takesTranslation(prover) };
  checkBuild(prover, configuration.build);
  await warmUp(prover, settings);
  try {
    const prove = prepareProver(prover, query.problem, settings);
    const before = cpuClock(prover, settings);
    const { model, ...answer } = await prove();
    const used = cpuClock(prover, settings) - before;
    // If the prover died of a signal that is on its way to us too, as when Slurm ends a job, that is no result.
    if (answer.status === "error") await sleep(100);
    // A thread that did not answer may have been ended, and our own provers share one.
    if (runsInThread(prover) && !isVerdict(answer.status)) warm.clear();
    return {
      ...about,
      answer: { ...answer, cpuSeconds: Number.isNaN(used) ? undefined : used },
      model: model && isSmall(model) ? model : undefined,
      foundModel: model !== undefined,
    };
  } catch (error) {
    if (error instanceof InputError) return { ...about, refusal: error.message };
    return { ...about, answer: { status: "error", message: messageOf(error), seconds: 0 } };
  }
}

process.on("message", (request: Request) => {
  void measure(request)
    .catch((error: unknown) => ({ fatal: messageOf(error) }))
    .then((reply) => process.send?.(reply, undefined, undefined, () => undefined));
});
// Exiting, unlike dying of a signal, kills the prover too. A lane also ends when its owner is gone.
for (const event of ["disconnect", "SIGINT", "SIGTERM", "SIGHUP"]) process.on(event, () => process.exit(143));
