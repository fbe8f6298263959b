import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import type { Switch } from "../../src/tableau/options.js";
import type { EmbeddedReply } from "../provers/embedded-thread.js";
import type { OwnProver, OwnResult } from "../provers/own.js";
import { chooseProver } from "../provers/index.js";
import { unpack, type PackedProblem } from "../provers/wire.js";

export type Job =
  | {
      readonly kind: "own";
      readonly prover: string;
      readonly problem: PackedProblem;
      readonly without: readonly Switch[];
      readonly proof: boolean;
    }
  | {
      readonly kind: "embedded";
      readonly script: Uint8Array;
      readonly model: boolean;
      readonly proof: boolean;
    };

export interface Replies {
  own: OwnResult;
  embedded: EmbeddedReply;
}

export type Message =
  | { readonly kind: "started" }
  | { readonly kind: "finished" }
  | { readonly kind: "reply"; readonly reply: Replies[keyof Replies]; readonly seconds: number };

const send = (message: Message): void => parentPort?.postMessage(message);

/** Stopping a little early spares the garbage collector its long last struggle. */
function isMemoryShort(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > 0.85 * limit;
}

/** Loads what the job needs, which no time limit covers, and returns the work itself. */
async function prepare(
  job: Job & { timeout: number; memory?: number },
): Promise<() => Promise<EmbeddedReply> | OwnResult> {
  if (job.kind === "embedded") {
    const solve = await (await import("../provers/embedded-thread.js")).loadZ3();
    return () => solve(job);
  }
  const prove = await (chooseProver(job.prover) as OwnProver).load();
  const problem = unpack(job.problem);
  return () => {
    const deadline = performance.now() + job.timeout * 1000;
    let calls = 0;
    const shouldStop = (): string | undefined =>
      performance.now() > deadline
        ? "out of time"
        : ++calls % 16 === 0 && isMemoryShort()
          ? "out of memory"
          : undefined;
    const result = prove(problem, { shouldStop, without: job.without, proof: job.proof });
    return job.proof ? result : { ...result, refutation: undefined, derivation: undefined };
  };
}

async function serve(job: Parameters<typeof prepare>[0]): Promise<void> {
  const work = await prepare(job);
  send({ kind: "started" });
  const start = performance.now();
  const reply = await work();
  const seconds = (performance.now() - start) / 1000;
  send({ kind: "finished" });
  send({ kind: "reply", reply, seconds });
}

// A rejection ends the thread, and reaches its owner as an error.
parentPort?.on("message", (job: Parameters<typeof prepare>[0]) => void serve(job));
