import { arch, availableParallelism, cpus, hostname, release, totalmem, type } from "node:os";
import { resolve } from "node:path";
import type { Answer, Report } from "../../runners/provers/answer.js";
import { compare, refused, type Result } from "../../runners/check/result.js";
import { hasModel } from "../../src/logic/problem.js";
import { append } from "../../src/support/collections.js";
import { InputError } from "../../src/support/errors.js";
import { isReference, REFERENCE, type Configuration } from "./configuration.js";
import type { Lane, Measurement } from "./lane.js";
import type { Conditions, Versioned } from "./manifest.js";
import type { Extensions } from "./plan.js";
import { statedStatus, type ProblemFile } from "./problems.js";
import { isSolved, type Machine, type Results, type Store, type StoredResult } from "./store.js";

/** All that a lane needs to know, here or on a cluster, besides its problems. */
export interface Setup {
  readonly folder: string;
  readonly conditions: Conditions;
  readonly configurations: readonly Versioned[];
  readonly extensions: Extensions;
  readonly stopAtMiss: boolean;
}

/** What one lane works through in order: a file, or a whole family if a miss is to stop it. */
export type Group = readonly ProblemFile[];

export function groupsOf(problems: readonly ProblemFile[], stopAtMiss: boolean): Group[] {
  const groups = new Map<string | ProblemFile, ProblemFile[]>();
  for (const problem of problems)
    append(groups, (stopAtMiss ? problem.family : undefined) ?? problem, problem);
  return [...groups.values()].map((group) => group.sort((a, b) => (a.size ?? 0) - (b.size ?? 0)));
}

interface Run {
  readonly problem: ProblemFile;
  readonly query: number;
  readonly configuration: Versioned;
}

/** The runs that have no result. It looks at `results` anew after each, so a miss ends a family at once. */
export function* missingRuns(group: Group, setup: Setup, results: Results): Generator<Run> {
  // The tableau goes first, since its answer is the reference for the others.
  let racing = setup.configurations.toSorted((a, b) => Number(isReference(b)) - Number(isReference(a)));
  for (const problem of group) {
    for (let query = 1; query <= results.queries(problem.file); query++) {
      const resultOf = ({ name }: Configuration): StoredResult | undefined =>
        results.get(problem.file, query, name);
      for (const configuration of racing)
        if (!resultOf(configuration)) yield { problem, query, configuration };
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

/** What the reference said about a query in any earlier run. */
function storedReference({ problem, query }: Run, setup: Setup, results: Results): Report | undefined {
  for (const result of results.of(problem.file)) {
    if ((result.query ?? 1) !== query) continue;
    if (result.reference) return result.reference;
    const isOwn = setup.configurations.some(
      (known) => known.name === result.configuration && isReference(known),
    );
    if (!isOwn || !result.prover) continue;
    const { status, message, seconds, checkSeconds } = result.prover;
    return { status, message, seconds, checkSeconds };
  }
  return undefined;
}

/** To say who is wrong, `compare` needs to know only that there was a checked model. */
function withEvidence(report: Report, foundModel: boolean): Answer {
  const model = { worlds: [], root: 0, nominals: {}, propositions: {}, relations: {} };
  return foundModel ? { ...report, model } : report;
}

async function perform(run: Run, setup: Setup, results: Results, lane: Lane): Promise<StoredResult> {
  const { problem, query, configuration } = run;
  const { conditions, extensions } = setup;
  const path = resolve(setup.folder, problem.path);
  const measure = (chosen: Configuration): Promise<Measurement> =>
    lane.measure({ path, digest: problem.digest, query, configuration: chosen, conditions, extensions });

  const own = await measure(configuration);
  const {
    answer,
    queries = results.queries(problem.file),
    question = "satisfiability",
    readSeconds,
    warnings,
  } = own;
  const expected = own.expected ?? statedStatus(problem, question, conditions.logic);
  let result: Result = { ...refused(own.refusal ?? ""), expected };
  if (answer) {
    const { name, prover, version, build } = configuration;
    if (build && prover !== "portfolio" && version && (answer.version ?? version) !== version)
      throw new InputError(
        `${name}: the version was ${version} and is ${String(answer.version)} on ${hostname()}`,
      );
    const isChecked = conditions.check && !isReference(configuration);
    const stored = isChecked ? storedReference(run, setup, results) : undefined;
    const fresh = isChecked && !stored ? await measure(REFERENCE) : undefined;
    const reference = stored ?? fresh?.answer;
    const compared = compare({
      name: prover,
      prover: withEvidence(answer, own.foundModel ?? false),
      reference: reference && withEvidence(reference, hasModel(reference.status)),
      expected,
    });
    result = { ...compared, model: compared.model && (own.model ?? fresh?.model) };
  }
  const { format, ...fields } = result;
  return {
    ...{
      format,
      file: problem.file,
      ...(queries > 1 && { query, queries }),
      configuration: configuration.name,
    },
    ...{ ...fields, readSeconds, warnings, machine: thisMachine() },
  };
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
