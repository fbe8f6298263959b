import { appendFileSync, existsSync, readSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { claimOf } from "../../runners/check/judge.js";
import { reportsOf, RESULT_FORMAT, rounded, type Result } from "../../runners/check/result.js";
import { displayName, fileError, whileOpen } from "../../runners/system/files.js";
import { obtain } from "../../src/support/collections.js";
import { InputError } from "../../src/support/errors.js";

export interface Machine {
  readonly host: string;
  readonly cpu: string;
  readonly cores: number;
  readonly gigabytes: number;
  readonly system: string;
  readonly node: string;
}

/** One line of `results.jsonl`: a result of `hylrun --json`, and where it stands in the experiment. */
export type StoredResult = Result & {
  readonly file: string;
  readonly configuration: string;
  /** How many queries the file has, if several. */
  readonly queries?: number;
  /** The dialect in which the file was read. */
  readonly dialect?: string;
  /** Which of several repeats it is, from 1. */
  readonly repeat?: number;
  /** Where logics are compared, that of its configuration. */
  readonly logic?: string;
  readonly machine?: Machine;
  /** When the run ended, in UTC, as in `2027-01-02T13:05:00Z`. */
  readonly date?: string;
};

export const resultsPath = (folder: string): string => join(folder, "results.jsonl");

/** The prover's time, for all the nominals if the query is a retrieval. */
export const secondsIn = (result: Result): number =>
  rounded(reportsOf(result).reduce((sum, { seconds }) => sum + seconds, 0));

/** An answer of the prover's own, within the limit, that nothing contradicts. */
export const isSolved = (result: Result, timeout: number): boolean =>
  claimOf(result) !== undefined &&
  reportsOf(result).every(({ seconds }) => seconds <= timeout) &&
  result.check !== "disagrees";

/** Why an answer of the prover does not count, if that is because it came after the limit. */
export function lateness(result: Result, timeout: number): string | undefined {
  const late = reportsOf(result).find(({ seconds }) => seconds > timeout);
  if (!late || claimOf(result) === undefined) return undefined;
  return `the prover answered ${late.status} but ran for ${late.seconds} s, past the limit of ${timeout} s, so the answer does not count`;
}

/** A larger model is left out of a stored result. */
export const MAX_STORED_WORLDS = 200;

/** Results by file, query, configuration and repeat, without their models. */
export class Results {
  private readonly files = new Map<string, { queries: number; runs: Map<string, StoredResult> }>();
  readonly machines = new Map<string, Machine>();
  size = 0;

  get(file: string, query: number, configuration: string, repeat: number): StoredResult | undefined {
    return this.files.get(file)?.runs.get(`${query} ${repeat} ${configuration}`);
  }

  has({ file, query = 1, configuration, repeat = 1 }: StoredResult): boolean {
    return this.get(file, query, configuration, repeat) !== undefined;
  }

  of(file: string): StoredResult[] {
    return [...(this.files.get(file)?.runs.values() ?? [])];
  }

  /** How many queries a file has. It counts as one until it has been read, and a result gives the number. */
  queries(file: string): number {
    return this.files.get(file)?.queries ?? 1;
  }

  /** A run may have been done twice, as on Slurm. Its first result is the one that counts. */
  add(result: StoredResult): void {
    if (this.has(result)) return;
    const { file, query = 1, queries = 1, configuration, repeat = 1, machine } = result;
    const entry = obtain(this.files, file, () => ({ queries, runs: new Map<string, StoredResult>() }));
    entry.queries = Math.max(entry.queries, queries);
    const shared =
      machine && obtain(this.machines, `${machine.host} ${machine.cpu} ${machine.node}`, () => machine);
    entry.runs.set(`${query} ${repeat} ${configuration}`, { ...result, model: undefined, machine: shared });
    this.size++;
  }
}

function parsed(line: string, path: string): StoredResult | undefined {
  let data;
  try {
    data = JSON.parse(line) as Partial<StoredResult> | null;
  } catch {
    return undefined;
  }
  if (typeof data?.format === "number" && data.format !== RESULT_FORMAT) {
    throw new InputError(
      `${displayName(path)}: it has results in format ${data.format}, and this version reads format ${RESULT_FORMAT}`,
    );
  }
  const isResult = typeof data?.file === "string" && typeof data.configuration === "string";
  return isResult ? (data as StoredResult) : undefined;
}

/**
 * Passes on the results from byte `start` on. Returns where the last whole line ends, since what follows is torn or
 * still being written, and how many lines were no results.
 */
export function readResults(
  path: string,
  take: (result: StoredResult) => void,
  start = 0,
): { end: number; damaged: number } {
  const progress = { end: start, damaged: 0 };
  if (!existsSync(path)) return progress;
  return whileOpen(path, (descriptor) => {
    let buffer = Buffer.allocUnsafe(1 << 20);
    for (;;) {
      const size = readSync(descriptor, buffer, 0, buffer.length, progress.end);
      const whole = buffer.subarray(0, size).lastIndexOf(10) + 1;
      if (whole === 0 && size < buffer.length) return progress;
      if (whole === 0) buffer = Buffer.allocUnsafe(2 * buffer.length);
      for (const line of buffer.toString("utf8", 0, whole).split("\n").filter(Boolean)) {
        const result = parsed(line, path);
        if (result) take(result);
        else progress.damaged++;
      }
      progress.end += whole;
    }
  });
}

/** A file of results that only grows, with a single writer. */
export class Store {
  readonly results = new Results();
  readonly damaged: number;
  private failure?: InputError;

  constructor(private readonly path: string) {
    const { end, damaged } = readResults(path, (result) => this.results.add(result));
    this.damaged = damaged;
    if (existsSync(path)) this.write(() => truncateSync(path, end));
  }

  add(result: StoredResult): void {
    if (this.results.has(result)) return;
    this.write(() => appendFileSync(this.path, `${JSON.stringify(result)}\n`));
    this.results.add(result);
  }

  /** Nothing is written after a failure, so that only the last line can be torn. */
  private write(action: () => void): void {
    if (this.failure) throw this.failure;
    try {
      action();
    } catch (error) {
      const { message } = fileError(this.path, error);
      this.failure = new InputError(`${message}; what is stored is safe, and the same command resumes`);
      throw this.failure;
    }
  }
}
