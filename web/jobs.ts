// All of the logic happens in workers, so that the page stays quick and can end any work at any moment.
import { VERSION } from "./built.js";
import type { Failure, Numbered, Sent } from "./messages.js";

interface Job<Request, Reply> extends Numbered<Request> {
  receive(reply: Reply | Failure): void;
  end(isFinished: boolean): void;
}

const LOST: Failure = {
  kind: "failure",
  fault: {
    severity: "error",
    message: "A part of the page could not be loaded, or has run out of memory. Press Decide to try again.",
  },
};

const busy = new Set<{ cancel(): void }>();
let onBusy: ((isBusy: boolean) => void) | undefined;

export function watchJobs(listener: (isBusy: boolean) => void): void {
  onBusy = listener;
}

export function cancelAllJobs(): void {
  for (const jobs of busy) jobs.cancel();
}

/** The jobs of one worker, which is started when the first of them comes. */
export class Jobs<Request, Reply> {
  private worker: Worker | undefined;
  private isReady = false;
  private count = 0;
  private readonly pending = new Map<number, Job<Request, Reply>>();

  constructor(private readonly name: "worker" | `${"evaluating" | "translating" | "drawing"}-worker`) {}

  /** Resolves to false if the job was cancelled. */
  run(request: Request, receive: (reply: Reply | Failure) => void): Promise<boolean> {
    return new Promise((end) => {
      const id = this.count++;
      this.pending.set(id, { id, request, receive, end });
      this.worker ??= this.started();
      if (this.isReady) this.worker.postMessage({ id, request });
      this.report();
    });
  }

  /** A worker that is still loading has begun no job, and is kept so that its download goes on. */
  cancel(): void {
    if (this.pending.size > 0 && this.isReady) this.discard();
    for (const job of this.pending.values()) job.end(false);
    this.pending.clear();
    this.report();
  }

  private discard(): void {
    this.worker?.terminate();
    [this.worker, this.isReady] = [undefined, false];
  }

  private report(): void {
    if (this.pending.size > 0) busy.add(this);
    else busy.delete(this);
    onBusy?.(busy.size > 0);
  }

  private started(): Worker {
    const worker = new Worker(`${this.name}.js?v=${VERSION}`, { type: "module" });
    // A worker that has been ended may still have replies on their way.
    worker.onmessage = ({ data }: MessageEvent<Sent<Reply>>) => worker === this.worker && this.receive(data);
    worker.onerror = () => {
      if (worker !== this.worker) return;
      this.discard();
      for (const job of this.pending.values()) job.receive(LOST);
      this.cancel();
    };
    return worker;
  }

  private receive(sent: Sent<Reply>): void {
    if (sent === "ready") {
      this.isReady = true;
      for (const { id, request } of this.pending.values()) this.worker?.postMessage({ id, request });
      return;
    }
    const job = this.pending.get(sent.id);
    if (sent.reply) return job?.receive(sent.reply);
    this.pending.delete(sent.id);
    job?.end(true);
    // Whoever waits for this job may start the next, and then the page is not idle in between.
    setTimeout(() => this.report());
  }
}
