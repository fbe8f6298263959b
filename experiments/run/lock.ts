// Keeps two runs from writing to one result folder, also from different machines.
import { mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { displayName, fileError } from "../../runners/system/files.js";
import { processFacts } from "../../runners/system/usage.js";
import { InputError } from "../../src/support/errors.js";

/** Whether a run on another machine is alive shows only in how recently it touched its mark, a file in the folder. */
const HEARTBEAT_SECONDS = 10;
const STALE_SECONDS = 60;
const ATTEMPTS = 4;
const HOST = hostname().replace(/[^\w.-]/g, "_");

/** When a process started, or nothing if it is gone. That tells it from a later process with the same number. */
function birthOf(pid: number): string | undefined {
  const facts = processFacts(pid);
  if (facts) return facts.isZombie ? undefined : facts.started;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ESRCH") return undefined;
  }
  return "0";
}

function isAlive(folder: string, mark: string): boolean {
  const [, host, pid, birth] = mark.split("+");
  if (host === HOST) return birthOf(Number(pid)) === birth;
  const touched = statSync(join(folder, mark), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - touched < STALE_SECONDS * 1000;
}

let locks = 0;

/**
 * Takes a folder for this run, and returns the way to give it back. Each run first leaves a mark and then looks for
 * others, so of two runs at least one sees the other. A mark is an empty file, which even a full disk takes.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  const own = [".lock", HOST, process.pid, birthOf(process.pid), ++locks].join("+");
  const path = join(folder, own);
  try {
    mkdirSync(folder, { recursive: true });
    for (let attempt = 1; ; attempt++) {
      writeFileSync(path, "");
      const others = readdirSync(folder).filter((name) => name.startsWith(".lock+") && name !== own);
      const rival = others.find((mark) => isAlive(folder, mark));
      if (rival === undefined) {
        for (const mark of others) rmSync(join(folder, mark), { force: true });
        break;
      }
      rmSync(path);
      const [, host, pid] = rival.split("+");
      if (attempt === ATTEMPTS)
        throw new InputError(
          `${displayName(folder)}: it is in use by another run (process ${pid} on ${host})`,
        );
      await sleep(20 + 100 * Math.random());
    }
  } catch (error) {
    const isFile = (error as NodeJS.ErrnoException).code === "EEXIST";
    throw fileError(folder, isFile ? "this is a file, not a folder" : error);
  }
  const heartbeat = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // The next result to be stored will say what is wrong with the folder.
    }
  }, HEARTBEAT_SECONDS * 1000).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
  };
}
