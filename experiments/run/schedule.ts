import { arch, availableParallelism, cpus, hostname, release, totalmem, type } from "node:os";
import { resolve } from "node:path";
import type { Report } from "../../runners/provers/answer.js";
import { append, range } from "../../src/support/collections.js";
import { isReference, type Configuration } from "./configuration.js";
import type { Lane, Request } from "./lane.js";
import type { Conditions, Versioned } from "./manifest.js";
import type { ProblemFile } from "./problems.js";
import { isSolved, type Machine, type Results, type Store, type StoredResult } from "./store.js";

/** All that a lane needs to know, here or on a cluster, besides its problems. */
export interface Setup {
  readonly folder: string;
  readonly conditions: Conditions;
  readonly configurations: readonly Versioned[];
  readonly stopAtMiss: boolean;
  readonly repeats: number;
}

/** What one lane works through in order, for one repeat: a file, or a whole family if a miss is to stop it. */
export interface Group {
  readonly problems: readonly ProblemFile[];
  readonly repeat: number;
}

/** Each repeat goes through all problems before the next begins, so that one busy spell cannot hit them all. */
export function groupsOf(problems: readonly ProblemFile[], { stopAtMiss, repeats }: Setup): Group[] {
  const groups = new Map<string | ProblemFile, ProblemFile[]>();
  for (const problem of problems)
    append(groups, (stopAtMiss ? problem.family : undefined) ?? problem, problem);
  const sorted = [...groups.values()].map((group) => group.sort((a, b) => (a.size ?? 0) - (b.size ?? 0)));
  return range(repeats).flatMap((k) => sorted.map((problems) => ({ problems, repeat: k + 1 })));
}

type Run = Pick<Request, "problem" | "query" | "configuration"> & Pick<Group, "repeat">;

/**
 * The order in which the configurations take their turns on each problem. In the first repeat the tableau leads, since
 * its answer is the reference for the others. Each later one begins a place further on.
 */
function turnsIn(repeat: number, configurations: readonly Versioned[]): Versioned[] {
  const order = configurations.toSorted((a, b) => Number(isReference(b)) - Number(isReference(a)));
  return order.map((_, k) => order[(k + repeat - 1) % order.length]);
}

/**
 * The runs that have no result. It looks at `results` anew after yielding each, so that with `stopAtMiss` a configuration
 * that has just missed gets none of the larger sizes.
 */
function* missingRuns({ problems, repeat }: Group, setup: Setup, results: Results): Generator<Run> {
  let racing = turnsIn(repeat, setup.configurations);
  for (const problem of problems) {
    for (let query = 1; query <= results.queries(problem.file); query++) {
      const resultOf = ({ name }: Configuration): StoredResult | undefined =>
        results.get(problem.file, query, name, repeat);
      for (const configuration of racing)
        if (!resultOf(configuration)) yield { problem, query, configuration, repeat };
      if (!setup.stopAtMiss || problem.family === undefined) continue;
      racing = racing.filter((configuration) => {
        const result = resultOf(configuration);
        return !result || isSolved(result, setup.conditions.timeout);
      });
    }
  }
}

export const countMissing = (group: Group, setup: Setup, results: Results): number =>
  [...missingRuns(group, setup, results)].length;

let machine: Machine | undefined;

const thisMachine = (): Machine =>
  (machine ??= {
    host: hostname(),
    cpu: cpus().at(0)?.model.trim() ?? "unknown",
    cores: availableParallelism(),
    gigabytes: Math.round(totalmem() / 2 ** 30),
    system: `${type()} ${release()} ${arch()}`,
    node: process.version,
  });

/** What the reference said about a query, in the same logic, in any earlier run. */
function storedReference(run: Run, setup: Setup, results: Results): Report | undefined {
  const { problem, query, configuration } = run;
  for (const result of results.of(problem.file)) {
    if ((result.query ?? 1) !== query || result.logic !== configuration.logic) continue;
    if (result.reference) return result.reference;
    const isOwn = setup.configurations.some(
      (known) => known.name === result.configuration && isReference(known),
    );
    if (!isOwn || !result.prover) continue;
    const { status, message, limit, seconds, checkSeconds } = result.prover;
    return { status, message, limit, seconds, checkSeconds };
  }
  return undefined;
}

async function perform(run: Run, setup: Setup, results: Results, lane: Lane): Promise<StoredResult> {
  const { problem, query, configuration, repeat } = run;
  const { conditions, folder } = setup;
  const reply = await lane.perform({
    ...{ query, configuration, conditions },
    problem: { ...problem, path: resolve(folder, problem.path) },
    reference: storedReference(run, setup, results),
  });
  const { result, dialect, queries = results.queries(problem.file) } = reply;
  const place = {
    format: result.format,
    file: problem.file,
    ...(queries > 1 && { query, queries }),
    configuration: configuration.name,
    logic: configuration.logic,
    ...(setup.repeats > 1 && { repeat }),
  };
  const date = new Date().toISOString().replace(/\.\d+/, "");
  return { ...place, ...result, file: problem.file, dialect, machine: thisMachine(), date };
}

/** Does what is missing of a group, storing each result as it arrives. */
export async function runGroup(
  group: Group,
  setup: Setup,
  store: Store,
  lane: Lane,
  onResult?: (result: StoredResult) => void,
): Promise<void> {
  for (const run of missingRuns(group, setup, store.results)) {
    const result = await perform(run, setup, store.results, lane);
    store.add(result);
    onResult?.(result);
  }
}
