import { obtain } from "../src/support/collections.js";
import { runInContainer } from "./containers.js";
import {
  findExecutable,
  inTemporaryFolder,
  ownWords,
  runProcess,
  type ProcessOptions,
  type ProcessResult,
} from "./process.js";
import type { ExternalProver, Request } from "./provers.js";
import type { Settings } from "./settings.js";

/** What a first-order prover made of a problem. Without `szs` it has failed, and `complaint` says how. */
export interface Outcome {
  readonly szs?: string;
  readonly complaint: string;
  /** Absent if there was too much to keep. */
  readonly output?: string;
  readonly seconds: number;
  readonly version?: string;
}

const MAX_MODEL_BYTES = 16 * 2 ** 20;
const MAX_PROOF_BYTES = 64 * 2 ** 20;
const MAX_STATUS_LINES = 100;
const VERSION_SECONDS = 1;
const STARTUP_SECONDS = 1;

async function launch(
  prover: ExternalProver,
  args: readonly string[],
  options: ProcessOptions,
  settings: Settings,
): Promise<ProcessResult> {
  if (settings.container) return runInContainer(prover, args, options, settings);
  const path = findExecutable(prover.command);
  if (path === undefined) {
    const instead = `${prover.image ? "--container, or " : ""}--prover embedded, which needs no installation`;
    throw new Error(
      `'${prover.command}' was not found on PATH. To install it, ${prover.install}. Or use ${instead}`,
    );
  }
  const limiter = settings.memory !== undefined && !prover.limitsMemory && findExecutable("prlimit");
  const [command, ...rest] = [
    ...(limiter ? [limiter, `--as=${settings.memory * 2 ** 20}`, "--"] : []),
    path,
    ...args,
  ];
  if (!prover.needsTemporaryFolder) return runProcess(command, rest, options);
  return inTemporaryFolder((TMPDIR) => runProcess(command, rest, { ...options, env: { TMPDIR } }));
}

const versions = new Map<string, Promise<string | undefined>>();

/** Asked once for each executable. A prover that will not say has no version, and may work all the same. */
export function versionOf(prover: ExternalProver, settings: Settings = {}): Promise<string | undefined> {
  const key = settings.container ? `image ${prover.command}` : (findExecutable(prover.command) ?? "");
  return obtain(versions, key, async () => {
    const options = { seconds: VERSION_SECONDS * (settings.container ? 20 : 1), signal: settings.signal };
    const result = await launch(prover, prover.versionArgs, options, {
      ...settings,
      memory: undefined,
    }).catch(() => undefined);
    if (settings.signal?.aborted) versions.delete(key);
    return /\d+\.\d[\w.-]*/.exec(`${result?.stdout ?? ""} ${result?.stderr ?? ""}`)?.[0];
  });
}

/** What the prover `said`, unless the way it ended tells better. */
function statusOf({ end, stderr }: ProcessResult, said: string | undefined): string | undefined {
  const isSound = end !== "crashed" && !/^\(error/m.test(stderr);
  if (isSound && said !== undefined && said !== "Error") return said;
  if (/out of memory|Memory Error|bad_alloc/i.test(stderr)) return "MemoryOut";
  if (!isSound) return undefined;
  return said ?? (end === "stopped" ? "Timeout" : undefined);
}

export async function runExternal(
  prover: ExternalProver,
  problem: Buffer,
  request: Request,
  settings: Settings,
): Promise<Outcome> {
  const words: string[] = [];
  const epilogue = prover.epilogue?.(request);
  const options: ProcessOptions = {
    input: epilogue ? Buffer.concat([problem, Buffer.from(epilogue)]) : problem,
    seconds: request.seconds,
    signal: settings.signal,
    keep: request.proof ? MAX_PROOF_BYTES : prover.model && MAX_MODEL_BYTES,
    onLines(lines) {
      for (const [, word] of lines.matchAll(prover.dialect.lines))
        if (!words.includes(word) && words.length < MAX_STATUS_LINES) words.push(word);
    },
  };
  const args = [...prover.args(request), ...(settings.proverArgs ?? [])];
  async function attempt(retries: number): Promise<ProcessResult> {
    const tried = await launch(prover, args, options, settings);
    const crashedAtStart = tried.end === "crashed" && tried.stdout === "" && tried.seconds < STARTUP_SECONDS;
    return crashedAtStart && retries > 0 ? attempt(retries - 1) : tried;
  }
  const [result, version] = await Promise.all([
    attempt(prover.mayCrashAtStart ? 3 : 0),
    versionOf(prover, settings),
  ]);

  const szs = statusOf(result, prover.dialect.status(words, request.translation.hasConjecture));
  const complaint = `it ${result.description}${ownWords(result)}`;
  return {
    szs,
    complaint,
    output: result.isTruncated ? undefined : result.stdout,
    seconds: result.seconds,
    version,
  };
}
