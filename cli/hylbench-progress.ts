import type { RunProgress } from "../experiments/run/run.js";
import { Progress } from "./progress.js";

const BAR = 24;
/** Where standard error is no terminal, a line is printed this often. */
const LOG_SECONDS = 30;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export class ProgressBar extends Progress {
  private start = 0;
  private logged = 0;

  notice(message: string): void {
    this.clear();
    process.stderr.write(`hylbench: ${message}\n`);
  }

  update({ kept, done, left }: RunProgress): void {
    const now = performance.now() / 1000;
    if (done === 0) {
      this.start = this.logged = now;
      if (kept > 0) this.notice(`resuming: ${kept} results are kept, and ${left} runs are left`);
    }
    const total = kept + done + left;
    const filled = Math.floor((BAR * (kept + done)) / total);
    const time = done > 0 ? `, about ${duration(((now - this.start) / done) * left)} left` : "";
    const line = `[${"#".repeat(filled).padEnd(BAR, "-")}] ${kept + done}/${total} runs${time}`;
    this.show(line);
    if (process.stderr.isTTY || now - this.logged < LOG_SECONDS) return;
    this.logged = now;
    this.notice(line);
  }
}
