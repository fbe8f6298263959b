// A lane's process. It reads, translates and proves one thing at a time, so none of these slows another.
import { statSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { statedStatus } from "../../runners/check/filing.js";
import { VERSION } from "../../src/support/version.js";
import { asFlag } from "../../options.js";
import { attempt, retrieve, type Schedule } from "../../runners/check/attempt.js";
import { open, placed, type Opened } from "../../runners/check/batch.js";
import { judge } from "../../runners/check/judge.js";
import { refused, reportOf, reportsOf, type Result } from "../../runners/check/result.js";
import { chooseProver, type Settings } from "../../runners/provers/index.js";
import type { Prover } from "../../runners/provers/prover.js";
import { displayName } from "../../runners/system/files.js";
import { meterDescendants, meterThreads, type Meter } from "../../runners/system/usage.js";
import type { Model } from "../../src/logic/model.js";
import { isVerdict } from "../../src/logic/problem.js";
import { obtain } from "../../src/support/collections.js";
import { InputError, messageOf } from "../../src/support/errors.js";
import { spellSettings } from "../../src/support/settings.js";
import { parse } from "../../src/syntax/read.js";
import type { Query } from "../../src/syntax/reading.js";
import { isReference } from "./configuration.js";
import type { Message, Request } from "./lane.js";
import type { Sources } from "./manifest.js";
import { digestOfFile, digestOfFiles, digestOfIncludes } from "./problems.js";
import { lateness, MAX_STORED_WORLDS } from "./store.js";
import { needsHylrun, runWhole } from "./whole-process.js";

const MAX_STORED_MODEL_BYTES = 10_000;

const isSmall = (model: Model): boolean =>
  model.worlds.length <= MAX_STORED_WORLDS && JSON.stringify(model).length <= MAX_STORED_MODEL_BYTES;

const send = (message: Message): Promise<unknown> =>
  new Promise((resolve) => process.send?.(message, undefined, undefined, resolve));

/** A container is no descendant of ours, so what it uses cannot be seen. */
function meterFor(isInThread: boolean, { container }: Settings): Meter {
  return isInThread ? meterThreads() : container ? () => ({}) : meterDescendants();
}

const builds = new Map<string, string | undefined>();

/** The prover may have been replaced since the run began, or be another one on this node of a cluster. */
function checkBuild(prover: Prover, build: string | undefined): void {
  if (build === undefined) return;
  const paths = prover.locate() ?? [];
  const key = paths.map((path) => `${path} ${statSync(path).ctimeMs}`).join();
  const found = obtain(builds, key, () => digestOfFiles(paths));
  if (found === build) return;
  const state = found ? "is not the executable that the experiment began with" : "is missing";
  throw new InputError(`${prover.name} on ${hostname()} ${state}`);
}

/** A process that holds this much more than it did when fresh is replaced. Less would restart it for mere garbage. */
const MAX_LEFTOVER_BYTES = 64 * 2 ** 20;
const bytesAtStart = process.memoryUsage.rss();
/** What this process holds once its prover is loaded. Absent unless that prover runs in a thread. */
let freshBytes: number | undefined;

const isSpent = (): boolean => process.memoryUsage.rss() > (freshBytes ?? Infinity) + MAX_LEFTOVER_BYTES;

const warm = new Set<string>();

/** WebAssembly is compiled when it is first reached. This takes Z3 through its search with quantifiers. */
const WARM_UP = "[](p | <>(q & []~p)) & [](~q | []q) & <>(i & ~p) & @j <>(p & ~i) & <>~j";

/** Starting a thread, loading Z3 and asking for a version are not to be timed, nor to run beside what is. */
async function warmUp(prover: Prover, settings: Settings): Promise<void> {
  if (warm.has(prover.name)) return;
  warm.add(prover.name);
  await prover.version?.(settings);
  if (prover.runsIn !== "a thread") return;
  const before = process.memoryUsage.rss();
  await prover.prepare(parse(WARM_UP), {})({ memory: settings.memory });
  freshBytes ??= bytesAtStart + process.memoryUsage.rss() - before;
}

/** The prover runs alone, and has its CPU time and memory measured. The reference runs after it, unless it has done so before. */
function inTurn(prover: Prover, settings: Settings, request: Request, nominal?: string): Schedule {
  const { conditions, configuration, reference } = request;
  const isWhole = conditions.time === "total" && needsHylrun(prover);
  return async (prove, consult) => {
    if (!isWhole) await warmUp(prover, settings);
    const meter = meterFor(prover.runsIn === "a thread" && !isWhole, settings);
    let own, used;
    try {
      own = await (isWhole ? runWhole(request, nominal) : prove(settings));
    } finally {
      used = meter();
    }
    // `hylrun` tells its own peak, which may have come after the last look at it.
    const peakMegabytes = settings.container
      ? undefined
      : Math.max(own.peakMegabytes ?? 0, used.peakMegabytes ?? 0) || undefined;
    const answer = { ...own, ...used, peakMegabytes };
    // If the prover died of a signal that is on its way to us too, as when Slurm ends a job, that is no result.
    if (answer.status === "error") await sleep(100);
    const isChecked = conditions.check && !isReference(configuration);
    if (isChecked && !reference && nominal === undefined) await send({ known: { answer: reportOf(answer) } });
    const other = isChecked ? (reference ?? (await consult({ ...settings, without: [] }))) : undefined;
    // A thread that did not answer may have been ended, and the next one must be started before the clock is.
    if (!isVerdict(answer.status) || (other && !isVerdict(other.status))) warm.clear();
    return [answer, other];
  };
}

let last: { path: string; logic?: string; opened: Opened | InputError } | undefined;

/** The runs on one file in one logic come one after another, so only the last is kept. */
async function openOnce({ problem, conditions, configuration }: Request): Promise<Opened | InputError> {
  const [{ path, digest, includes }, { logic = conditions.logic }] = [problem, configuration];
  if (last?.path === path && last.logic === logic) return last.opened;
  last = undefined;
  const opened = await open(path, {
    ...conditions,
    logic,
    comparesLogics: configuration.logic !== undefined,
  }).catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  if (digestOfFile(path) !== digest || (includes && (await digestOfIncludes(path, conditions)) !== includes))
    throw new InputError(`${displayName(path)}: the problem has changed during the run`);
  return (last = { path, logic, opened }).opened;
}

const loaded = new Map<string, Promise<Pick<Settings, "plugins" | "provers">>>();

const extensionsFrom = (sources: Sources): Promise<Pick<Settings, "plugins" | "provers">> =>
  obtain(loaded, JSON.stringify(sources), async () =>
    (await import("../../runners/check/extensions.js")).loadExtensions(sources.plugins, sources.proverFiles),
  );

async function decideQuery(query: Query, request: Request): Promise<Result> {
  const { problem, conditions, configuration } = request;
  const extensions = configuration.sources && (await extensionsFrom(configuration.sources));
  const prover = chooseProver({ ...configuration, ...extensions });
  const container = conditions.container && prover.takes.includes("container");
  const settings = { ...conditions, ...configuration, ...extensions, container };
  checkBuild(prover, configuration.build);
  const schedule = (nominal?: string): Schedule => inTurn(prover, settings, request, nominal);
  if (query.error) return refused(query.error.message);
  const expected =
    query.expected ?? (query.name ? undefined : statedStatus(problem, query.problem.question, settings));
  await send({ known: { expected } });
  try {
    if (query.candidates)
      return await retrieve(query, (one, nominal) => attempt(one, settings, { schedule: schedule(nominal) }));
    return (await attempt({ ...query, expected }, settings, { schedule: schedule() })).result;
  } catch (error) {
    if (error instanceof InputError) return { ...refused(error.message), expected };
    const failure = { status: "error", message: messageOf(error), seconds: 0 } as const;
    return judge({ name: prover.name, prover: failure, expected });
  }
}

async function perform(request: Request): Promise<Result> {
  const { problem, configuration } = request;
  const opened = await openOnce(request);
  if (opened instanceof InputError) return refused(opened.message);
  const { queries, dialect } = opened.reading;
  await send({ known: { queries: queries.length, dialect } });
  const query = queries.at(request.query - 1);
  const result = query ? await decideQuery(query, request) : refused("the file asks no question");
  // A script that starts the prover stays the same when the prover behind it changes.
  const { name, build, version } = configuration;
  const found = reportsOf(result).at(0)?.version ?? version;
  // That of the portfolio is our own, and its winner has another.
  if (build && version && version !== VERSION && found !== version)
    throw new InputError(`${name}: the version was ${version} and is ${String(found)} on ${hostname()}`);
  const kept = result.model && !isSmall(result.model) ? { ...result, model: undefined } : result;
  const message = result.message ?? lateness(result, request.conditions.timeout);
  const told = {
    ...kept,
    ...(message !== undefined && { message }),
    ...(query?.name && { name: query.name }),
  };
  return placed(told, { file: problem.file }, request.query === 1 ? opened : undefined);
}

spellSettings(asFlag);
process.on("message", (request: Request) => {
  void perform(request).then(
    (result) => send({ result, isSpent: isSpent() }),
    (error: unknown) => send({ fatal: messageOf(error) }),
  );
});
// Exiting, unlike dying of a signal, kills the prover too. A lane also ends when its owner is gone.
for (const event of ["disconnect", "SIGINT", "SIGTERM", "SIGHUP"]) process.on(event, () => process.exit(143));
