// One task of a Slurm job array: a lane that works through its share of the problems, and writes a shard.
import { readFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { messageOf } from "../../src/support/errors.js";
import { Lane } from "./lane.js";
import { runGroup } from "./schedule.js";
import type { Share } from "./slurm.js";
import { Store } from "./store.js";

const [round, task] = process.argv.slice(2);
const lane = new Lane(new AbortController().signal);
try {
  const { setup, groups, known } = JSON.parse(readFileSync(join(round, `${task}.json`), "utf8")) as Share;
  // Slurm may start a task twice. Each start has a shard of its own.
  const store = new Store(join(round, `${task}-${hostname()}-${process.pid}.jsonl`));
  for (const result of known) store.results.add(result);
  for (const group of groups) await runGroup(group, setup, store, lane);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
} finally {
  lane.close();
}
