import { fork, type ChildProcess } from "node:child_process";
import { judge } from "../../runners/check/judge.js";
import type { Result } from "../../runners/check/result.js";
import type { Report } from "../../runners/provers/answer.js";
import { InputError } from "../../src/support/errors.js";
import type { Conditions, Versioned } from "./manifest.js";
import type { Sources } from "./plan.js";
import type { ProblemFile } from "./problems.js";

/** One configuration on one query of a file. */
export interface Request {
  readonly problem: ProblemFile;
  readonly query: number;
  readonly configuration: Versioned;
  readonly conditions: Conditions;
  readonly sources: Sources;
  /** What the reference has said of this query in an earlier run. */
  readonly reference?: Report;
}

/** The result of a request, or why the whole experiment must stop. */
type Reply = { readonly result: Result } | { readonly fatal: string };

/** Before its reply, a lane says how many queries the file has. */
export type Message = Reply | { readonly queries: number };

/** A child process that stands for one core. It is started on demand, and again after a crash. */
export class Lane {
  private child?: ChildProcess;

  constructor(private readonly signal: AbortSignal) {}

  /** One death may have nothing to do with the run, so only a second counts as its result. */
  async perform(request: Request): Promise<{ result: Result; queries?: number }> {
    let queries: number | undefined;
    const onCount = (count: number): void => void (queries = count);
    let reply = await this.ask(request, onCount);
    if ("death" in reply) reply = await this.ask(request, onCount);
    this.signal.throwIfAborted();
    if ("fatal" in reply) throw new InputError(reply.fatal);
    if ("result" in reply) return { ...reply, queries };
    const message = `its process died twice (${reply.death}), perhaps for lack of memory`;
    const prover = { status: "error", message, seconds: 0 } as const;
    return { result: judge({ name: request.configuration.prover, prover }), queries };
  }

  private ask(request: Request, onCount: (queries: number) => void): Promise<Reply | { death: string }> {
    const { signal } = this;
    signal.throwIfAborted();
    if (!this.child?.connected) {
      const main = new URL("./lane-main.js", import.meta.url);
      this.child = fork(main, { execArgv: [], stdio: ["ignore", "ignore", "ignore", "ipc"] });
      this.child.on("error", () => undefined);
    }
    const { child } = this;
    return new Promise((resolve) => {
      const finish = (reply: Reply | { death: string }): void => {
        child.off("message", onMessage).off("close", onExit).off("error", onError);
        signal.removeEventListener("abort", onAbort);
        resolve(reply);
      };
      const onMessage = (message: Message): void =>
        "queries" in message ? onCount(message.queries) : finish(message);
      const onAbort = (): void => finish({ fatal: "interrupted" });
      const onError = (error: Error): void => finish({ fatal: `a lane failed: ${error.message}` });
      const onExit = (code: number | null, cause: string | null): void => {
        this.child = undefined;
        finish({ death: cause ?? `code ${String(code)}` });
      };
      signal.addEventListener("abort", onAbort);
      child.on("message", onMessage).on("close", onExit).on("error", onError).send(request);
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
