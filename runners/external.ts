import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { obtain } from "../src/support/collections.js";
import { printable } from "../src/support/text.js";
import { runInContainer } from "./containers.js";
import { findExecutable, runProcess, type ProcessOptions, type ProcessResult } from "./process.js";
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
  const folder = await mkdtemp(join(tmpdir(), "hyl2tptp-"));
  try {
    return await runProcess(command, rest, { ...options, env: { TMPDIR: folder } });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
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

/** The start of what the prover printed, for a message. */
function ownWords({ stdout, stderr }: ProcessResult): string {
  const lines = [stderr, stdout].flatMap((text) =>
    text
      .slice(0, 4000)
      .split("\n")
      .filter((line) => line.trim() !== "")
      .slice(0, 5),
  );
  return lines.length === 0
    ? " and printed nothing"
    : `:${lines.map((line) => `\n  ${printable(line.slice(0, 300))}`).join("")}`;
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
  const [result, version] = await Promise.all([
    launch(prover, args, options, settings),
    versionOf(prover, settings),
  ]);

  const isOutOfMemory = /out of memory|Memory Error|bad_alloc/i.test(result.stderr);
  const said = prover.dialect.status(words, request.translation.hasConjecture);
  const hasCrashed = result.end === "crashed" || (result.exitCode ?? 0) > 128;
  const szs = isOutOfMemory
    ? "MemoryOut"
    : result.end === "stopped"
      ? (said ?? "Timeout")
      : hasCrashed
        ? undefined
        : said;
  const complaint = `it ${result.description}${ownWords(result)}`;
  return {
    szs,
    complaint,
    output: result.isTruncated ? undefined : result.stdout,
    seconds: result.seconds,
    version,
  };
}
