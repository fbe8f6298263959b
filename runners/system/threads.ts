import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { append } from "../../src/support/collections.js";
import { messageOf } from "../../src/support/errors.js";
import { milliseconds } from "./process.js";
import { DEFAULT_MEMORY, DEFAULT_TIMEOUT, type Settings } from "../settings.js";
import type { Job, Message, Replies } from "./thread-main.js";

/** A job watches the clock itself. This long after the limit, its thread is ended. */
const GRACE_SECONDS = 0.3;

/** Threads wait here between jobs, since starting one costs more than most jobs do. */
const idle = new Map<string, Worker[]>();

export type ThreadResult<T> = { readonly seconds: number } & (
  | { readonly end: "done"; readonly reply: T }
  | { readonly end: "out of time" | "out of memory" }
  | { readonly end: "failed"; readonly message: string }
);

/** The megabytes of heap that this process was started with, if it was given a figure. */
const PROCESS_HEAP = /.*--max[-_]old[-_]space[-_]size[= ](\d+)/.exec(
  [process.env.NODE_OPTIONS, ...process.execArgv].join(" "),
)?.[1];

function hire(key: string, memory: number): Worker {
  const waiting = idle.get(key)?.pop();
  if (waiting) return waiting;
  // V8 lets that flag override the limit of every thread. The main heap exists by now, and keeps its size.
  if (PROCESS_HEAP) setFlagsFromString("--max-old-space-size=0");
  const worker = new Worker(new URL("./thread-main.js", import.meta.url), {
    execArgv: [],
    resourceLimits: {
      maxOldGenerationSizeMb: memory,
      maxYoungGenerationSizeMb: Math.min(192, memory / 4),
      stackSizeMb: 16,
    },
  });
  const dismiss = (): void => void idle.set(key, idle.get(key)?.filter((other) => other !== worker) ?? []);
  return worker.on("error", dismiss).on("exit", dismiss);
}

/** Runs a job in a thread, which the time limit, the memory limit or the signal can end at any moment. */
export function runInThread<K extends Job["kind"]>(
  job: Job & { kind: K },
  settings: Settings,
): Promise<ThreadResult<Replies[K]>> {
  const { timeout = DEFAULT_TIMEOUT, memory = Number(PROCESS_HEAP ?? DEFAULT_MEMORY), signal } = settings;
  const key = `${job.kind} ${memory}`;
  const worker = hire(key, memory);
  worker.ref();
  return new Promise((resolve) => {
    let start: number | undefined;
    let timer: NodeJS.Timeout | undefined;
    const elapsed = (): number => (start === undefined ? 0 : (performance.now() - start) / 1000);

    function finish(result: ThreadResult<Replies[K]>): void {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onLimit);
      worker.off("message", onMessage).off("error", onError).off("exit", onExit).unref();
      if (result.end === "done") append(idle, key, worker);
      else void worker.terminate();
      resolve(result);
    }
    function onMessage(message: Message): void {
      if (message.kind === "started") {
        start = performance.now();
        timer = setTimeout(onLimit, milliseconds(timeout + GRACE_SECONDS));
      } else if (message.kind === "finished") {
        // What is left is to copy the reply, which may be large.
        clearTimeout(timer);
      } else {
        finish({ end: "done", reply: message.reply as Replies[K], seconds: message.seconds });
      }
    }
    function onError(error: unknown): void {
      const message = messageOf(error);
      const isMemory =
        /memory|allocation failed|\bOOM\b/i.test(message) && !message.includes("out of bounds");
      finish(
        isMemory
          ? { end: "out of memory", seconds: elapsed() }
          : { end: "failed", message, seconds: elapsed() },
      );
    }
    const onExit = (): void => onError("its thread ended");
    const onLimit = (): void => finish({ end: "out of time", seconds: elapsed() });

    worker
      .on("message", onMessage)
      .on("error", onError)
      .on("exit", onExit)
      .postMessage({ ...job, timeout, memory: settings.memory });
    signal?.addEventListener("abort", onLimit);
    if (signal?.aborted) onLimit();
  });
}
