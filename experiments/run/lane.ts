import { fork, type ChildProcess } from "node:child_process";
import type { Verdict } from "../../src/logic/problem.js";
import { judge } from "../../runners/check/judge.js";
import type { Result } from "../../runners/check/result.js";
import type { Report } from "../../runners/provers/answer.js";
import { PROVERS } from "../../runners/provers/index.js";
import { InputError } from "../../src/support/errors.js";
import type { Conditions, Versioned } from "./manifest.js";
import type { ProblemFile } from "./problems.js";

/** One configuration on one query of a file. */
export interface Request {
  readonly problem: ProblemFile;
  readonly query: number;
  readonly configuration: Versioned;
  readonly conditions: Conditions;
  /** What the reference has said of this query in an earlier run. */
  readonly reference?: Report;
}

/**
 * The result of a request, or why the whole experiment must stop. `isSpent` says that the process still holds memory which
 * its next run would be charged with.
 */
type Reply = { readonly result: Result; readonly isSpent: boolean } | { readonly fatal: string };

/** What a lane sends ahead of its reply, so that it is not lost if the lane then dies. */
interface Known {
  readonly queries?: number;
  readonly dialect?: string;
  readonly expected?: Verdict;
  /** The prover's, before the reference is asked. */
  readonly answer?: Report;
}

export type Message = Reply | { readonly known: Known };

/** A prover that runs in a thread is charged with the memory of its whole process, so it gets one to itself. */
function processFor({ configuration: { prover }, conditions }: Request): string {
  const isInThread = PROVERS.some(({ name, runsIn }) => name === prover && runsIn === "a thread");
  return isInThread && conditions.time !== "total" ? prover : "";
}

/** It stands for one core: of its child processes only one works at a time. Each is started on demand, and again after a crash. */
export class Lane {
  private readonly children = new Map<string, ChildProcess>();

  constructor(private readonly signal: AbortSignal) {}

  /** One death may have nothing to do with the run, so only a second counts as its result. */
  async perform(request: Request): Promise<Known & { result: Result }> {
    const known: Known = {};
    let reply = await this.ask(request, known);
    if ("death" in reply) reply = await this.ask(request, known);
    this.signal.throwIfAborted();
    if ("fatal" in reply) throw new InputError(reply.fatal);
    if ("result" in reply) {
      if (reply.isSpent) this.end(processFor(request));
      return { ...known, result: reply.result };
    }
    const message = `its process died twice (${reply.death}), perhaps for lack of memory`;
    const failure = { status: "error", message, seconds: 0 } as const;
    const sides = known.answer ? { prover: known.answer, reference: failure } : { prover: failure };
    const result = judge({ name: request.configuration.prover, expected: known.expected, ...sides });
    return { ...known, result };
  }

  private ask(request: Request, known: Known): Promise<Reply | { death: string }> {
    const { signal } = this;
    signal.throwIfAborted();
    const key = processFor(request);
    const child = this.childFor(key);
    return new Promise((resolve) => {
      const finish = (reply: Reply | { death: string }): void => {
        child.off("message", onMessage).off("close", onExit).off("error", onError);
        signal.removeEventListener("abort", onAbort);
        resolve(reply);
      };
      const onMessage = (message: Message): void =>
        "known" in message ? void Object.assign(known, message.known) : finish(message);
      const onAbort = (): void => finish({ fatal: "interrupted" });
      const onError = (error: Error): void => finish({ fatal: `a lane failed: ${error.message}` });
      const onExit = (code: number | null, cause: string | null): void => {
        this.children.delete(key);
        finish({ death: cause ?? `code ${String(code)}` });
      };
      signal.addEventListener("abort", onAbort);
      child.on("message", onMessage).on("close", onExit).on("error", onError).send(request);
    });
  }

  private childFor(key: string): ChildProcess {
    const known = this.children.get(key);
    if (known?.connected) return known;
    const main = new URL("./lane-main.js", import.meta.url);
    const child = fork(main, { execArgv: [], stdio: ["ignore", "ignore", "ignore", "ipc"] });
    this.children.set(key, child);
    return child.on("error", () => undefined);
  }

  close(): void {
    for (const key of [...this.children.keys()]) this.end(key);
  }

  private end(key: string): void {
    const child = this.children.get(key);
    this.children.delete(key);
    child?.kill("SIGTERM");
    // A lane that does not hear this is busy translating, so it has no prover to leave behind.
    setTimeout(() => child?.kill("SIGKILL"), 1000).unref();
  }
}
