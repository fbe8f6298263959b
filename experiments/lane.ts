import { fork, type ChildProcess } from "node:child_process";
import type { Report } from "../runners/answer.js";
import type { Model } from "../src/logic/model.js";
import type { Question, Verdict } from "../src/logic/problem.js";
import { InputError } from "../src/support/errors.js";
import type { Configuration } from "./configuration.js";
import type { Conditions } from "./manifest.js";
import type { Extensions } from "./plan.js";

export interface Request {
  readonly path: string;
  readonly digest: string;
  readonly query: number;
  readonly configuration: Configuration;
  readonly conditions: Conditions;
  readonly extensions: Extensions;
}

/** One configuration on one query: either an answer or a refusal. */
export interface Measurement {
  readonly answer?: Report & { readonly cpuSeconds?: number };
  readonly refusal?: string;
  /** Only a small model is passed on. */
  readonly model?: Model;
  readonly foundModel?: boolean;
  readonly queries?: number;
  readonly question?: Question;
  readonly expected?: Verdict;
  readonly readSeconds?: number;
  readonly warnings?: readonly string[];
}

/** A child process that stands for one core. It is started on demand, and again after a crash. */
export class Lane {
  private child?: ChildProcess;

  constructor(private readonly signal: AbortSignal) {}

  async measure(request: Request): Promise<Measurement> {
    const { signal } = this;
    signal.throwIfAborted();
    const child = (this.child ??= fork(new URL("./lane-main.js", import.meta.url), {
      execArgv: [],
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    }).on("error", () => undefined));

    type Reply = Measurement | { fatal: string };
    const reply = await new Promise<Reply>((resolve) => {
      const finish = (outcome: Reply): void => {
        child.off("message", finish).off("exit", onExit).off("error", onError);
        signal.removeEventListener("abort", onAbort);
        resolve(outcome);
      };
      const onAbort = (): void => finish({ fatal: "interrupted" });
      const onError = (error: Error): void => finish({ fatal: `a lane failed: ${error.message}` });
      const onExit = (code: number | null, cause: string | null): void => {
        this.child = undefined;
        // V8 aborts when its heap is full, which would happen again. Any other end says nothing about the run.
        finish(
          cause === "SIGABRT" || cause === "SIGTRAP" || cause === "SIGSEGV" || code === 134
            ? { answer: { status: "error", message: "the lane crashed, probably out of memory", seconds: 0 } }
            : {
                fatal: `a lane was ended from outside (${cause ?? `code ${String(code)}`}); the same command resumes`,
              },
        );
      };
      signal.addEventListener("abort", onAbort);
      child.on("message", finish).on("exit", onExit).on("error", onError).send(request);
    });
    signal.throwIfAborted();
    if ("fatal" in reply) throw new InputError(reply.fatal);
    return reply;
  }

  close(): void {
    this.child?.kill("SIGTERM");
    this.child = undefined;
  }
}
