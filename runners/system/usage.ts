// What a run costs in CPU time and memory. Node cannot ask that of a child, so it is read from Linux's /proc.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { stopwatch } from "../../src/support/budget.js";

/** Ends a measurement, and gives what was used since it began. */
export type Meter = () => { readonly cpuSeconds?: number; readonly peakMegabytes?: number };

/** Nothing, if the process is gone or this is not Linux. */
function procFile(pid: number, name: string): string | undefined {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return undefined;
  }
}

interface ProcessFacts {
  readonly parent: number;
  readonly group: number;
  /** The CPU time of its own threads, and that of the descendants for which it has waited. */
  readonly ownSeconds: number;
  readonly childSeconds: number;
}

function processFacts(pid: number): ProcessFacts | undefined {
  const text = procFile(pid, "stat");
  if (text === undefined) return undefined;
  // The fields after the program's name. Times are in hundredths of a second, for the user and then for the system.
  const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
  const [parent, group] = [Number(fields[1]), Number(fields[2])];
  const seconds = (k: number): number => (Number(fields[k]) + Number(fields[k + 1])) / 100;
  return { parent, group, ownSeconds: seconds(11), childSeconds: seconds(13) };
}

/** The resident kilobytes of a process, and the most that it has had. */
function residence(pid: number): { now: number; most: number } {
  const text = procFile(pid, "status") ?? "";
  const kilobytes = (line: RegExp): number => Number(line.exec(text)?.[1] ?? 0);
  return { now: kilobytes(/^VmRSS:\s*(\d+)/m), most: kilobytes(/^VmHWM:\s*(\d+)/m) };
}

const megabytes = (kilobytes: number): number | undefined =>
  kilobytes > 0 ? Math.ceil(kilobytes / 1024) : undefined;

/** For work in our own threads. Its memory is that of this whole process. */
export function meterThreads(): Meter {
  const before = process.cpuUsage();
  try {
    // This makes Linux forget the peak so far.
    writeFileSync("/proc/self/clear_refs", "5");
  } catch {
    // Then the peak is that since the process began.
  }
  return () => {
    const { user, system } = process.cpuUsage(before);
    const most = residence(process.pid).most || process.resourceUsage().maxRSS;
    return { cpuSeconds: (user + system) / 1e6, peakMegabytes: megabytes(most) };
  };
}

const allProcesses = (): number[] =>
  readdirSync("/proc")
    .map(Number)
    .filter((pid) => pid > 0);

/** The pause between two looks is a tenth of the time so far, within these milliseconds. So looking costs little. */
const [SHORTEST_PAUSE, LONGEST_PAUSE] = [2, 50];

/**
 * For the processes that this one starts from now on, and all that they start. Linux adds up the CPU time of those that
 * are waited for. It loses that of a worker that is killed with its parent, and keeps no peak of memory for a whole
 * tree, so the tree is also looked at again and again.
 *
 * The memory is the sum of the resident sizes, so pages that two processes share count twice. What the tree gains after
 * the last look is missed, and a run that ends before the first has no figure. CPU time can come out too low for a prover
 * that both waits for very short workers and leaves others to be killed.
 */
export function meterDescendants(): Meter {
  const before = processFacts(process.pid);
  if (!before) return () => ({});
  const elapsed = stopwatch();
  let seen = new Set(allProcesses());
  /** Each descendant that was found, with its CPU time at the last look. */
  const members = new Map<number, number>();
  let peak = 0;

  function look(): void {
    const alive = allProcesses();
    let total = 0;
    for (const pid of alive) {
      const facts = members.has(pid) || !seen.has(pid) ? processFacts(pid) : undefined;
      if (!facts) continue;
      // A worker whose parent has already ended is known by its process group.
      if (facts.parent !== process.pid && ![pid, facts.parent, facts.group].some((kin) => members.has(kin)))
        continue;
      members.set(pid, facts.ownSeconds);
      const { now, most } = residence(pid);
      peak = Math.max(peak, most, (total += now));
    }
    seen = new Set(alive);
    timer = setTimeout(look, Math.min(LONGEST_PAUSE, Math.max(SHORTEST_PAUSE, 100 * elapsed())));
  }
  let timer = setTimeout(look);

  return () => {
    clearTimeout(timer);
    const waitedFor = (processFacts(process.pid) ?? before).childSeconds - before.childSeconds;
    const watched = [...members.values()].reduce((sum, seconds) => sum + seconds, 0);
    return { cpuSeconds: Math.max(waitedFor, watched), peakMegabytes: megabytes(peak) };
  };
}
