import { fork, type ChildProcess } from "node:child_process";
import type { Report } from "../../runners/provers/answer.js";
import type { Model } from "../../src/logic/model.js";
import type { Question, Verdict } from "../../src/logic/problem.js";
import { InputError } from "../../src/support/errors.js";
import type { Conditions, Versioned } from "./manifest.js";
import type { Extensions } from "./plan.js";

export interface Request {
  readonly path: string;
  readonly digest: string;
  readonly query: number;
  readonly configuration: Versioned;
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

/** A lane's answer, or why the whole experiment must stop, or how the lane died. */
type Reply = Measurement | { readonly fatal: string } | { readonly death: string };

/** A child process that stands for one core. It is started on demand, and again after a crash. */
export class Lane {
  private child?: ChildProcess;

  constructor(private readonly signal: AbortSignal) {}

  /** One death may have nothing to do with the run, so only a second counts as its result. */
  async measure(request: Request): Promise<Measurement> {
    let reply = await this.ask(request);
    if ("death" in reply) reply = await this.ask(request);
    this.signal.throwIfAborted();
    if ("fatal" in reply) throw new InputError(reply.fatal);
    if (!("death" in reply)) return reply;
    const message = `its process died twice (${reply.death}), perhaps for lack of memory`;
    return { answer: { status: "error", message, seconds: 0 } };
  }

  private ask(request: Request): Promise<Reply> {
    const { signal } = this;
    signal.throwIfAborted();
    if (!this.child?.connected) {
      const main = new URL("./lane-main.js", import.meta.url);
      this.child = fork(main, { execArgv: [], stdio: ["ignore", "ignore", "ignore", "ipc"] });
      this.child.on("error", () => undefined);
    }
    const { child } = this;
    return new Promise((resolve) => {
      const finish = (reply: Reply): void => {
        child.off("message", finish).off("exit", onExit).off("error", onError);
        signal.removeEventListener("abort", onAbort);
        resolve(reply);
      };
      const onAbort = (): void => finish({ fatal: "interrupted" });
      const onError = (error: Error): void => finish({ fatal: `a lane failed: ${error.message}` });
      const onExit = (code: number | null, cause: string | null): void => {
        this.child = undefined;
        finish({ death: cause ?? `code ${String(code)}` });
      };
      signal.addEventListener("abort", onAbort);
      child.on("message", finish).on("exit", onExit).on("error", onError).send(request);
    });
  }

  close(): void {
    const { child } = this;
    this.child = undefined;
    child?.kill("SIGTERM");
    // A lane that does not hear this is busy translating, so it has no prover to leave behind.
    setTimeout(() => child?.kill("SIGKILL"), 1000).unref();
  }
}
