import { checkText } from "../../src/logic/arguments.js";
import { instance, type Query } from "../../src/syntax/reading.js";
import { InputError, located } from "../../src/support/errors.js";
import { isVerdict } from "../../src/logic/problem.js";
import { decideWithEvidence, type Decision } from "./attempt.js";
import { saveDisagreement, type Keeping } from "./disagreement.js";
import {
  chosenQueries,
  displayName,
  fileError,
  load,
  onlyQuery,
  type Choice,
  type LoadOptions,
} from "../system/files.js";
import { refused, retrieval, type Instance, type Result } from "./result.js";
import type { Settings } from "../settings.js";

export interface BatchSettings extends Settings, LoadOptions, Choice {
  /** Refuse a file unless it, or the choice from it, is a single problem. */
  readonly single?: boolean;
  /** Where to save a disagreement between the prover and the reference. By default it is only reported. */
  readonly disagreements?: Keeping;
}

/** The result for one query of a file. It has no decision if the input was refused, or is a retrieval. */
export interface Entry {
  readonly result: Result;
  readonly query?: Query;
  readonly decision?: Decision;
  /** Why the input was refused. */
  readonly error?: InputError;
}

function refusal(error: unknown): Entry {
  if (!(error instanceof InputError)) throw error;
  return { result: refused(error.message), error };
}

async function answer(file: string, query: Query, settings: BatchSettings): Promise<Entry> {
  const decision = await decideWithEvidence(query.problem, settings, query.expected);
  const { result, prover, reference } = decision;
  const { disagreements } = settings;
  const isDispute =
    result.check === "disagrees" &&
    isVerdict(prover.status) &&
    isVerdict(reference?.status ?? "") &&
    prover.status !== reference?.status;
  if (!isDispute || !disagreements) return { result, query, decision };
  settings.onProgress?.("the prover and the reference disagree; shrinking the formula");
  try {
    return {
      result: {
        ...result,
        disagreement: await saveDisagreement(file, query.problem, decision, settings, disagreements),
      },
      query,
      decision,
    };
  } catch (error) {
    settings.signal?.throwIfAborted();
    const message = `${result.message ?? ""}; it could not be saved: ${fileError(disagreements.folder, error).message}`;
    return { result: { ...result, message }, query, decision };
  }
}

/** Each nominal is a problem of its own, with its own time limit and cross-check. */
async function retrieve(file: string, query: Query, settings: BatchSettings): Promise<Entry> {
  const instances: Instance[] = [];
  for (const nominal of query.candidates ?? []) {
    const { status, check, message, prover, reference, warnings, disagreement } = (
      await answer(file, instance(query, nominal), settings)
    ).result;
    instances.push({ nominal, status, check, message, prover, reference, warnings, disagreement });
  }
  return { result: retrieval(instances), query };
}

/** Decides each query of a file. A bad file gives a result with the status `error`, and throws nothing. */
export async function* decideFile(file: string, settings: BatchSettings = {}): AsyncGenerator<Entry> {
  checkText(file, "the path of a file");
  const start = performance.now();
  const placed = (entry: Entry, place: Partial<Result>, rest?: Partial<Result>): Entry => {
    const { format, ...fields } = entry.result;
    return { ...entry, result: { format, file, ...place, ...fields, ...rest } };
  };
  let reading, queries;
  try {
    reading = await load(file, settings);
    queries = settings.single ? [onlyQuery(file, reading, settings)] : chosenQueries(file, reading, settings);
  } catch (error) {
    yield placed(refusal(error), {});
    return;
  }
  const readSeconds = Number(((performance.now() - start) / 1000).toFixed(4));
  const warnings = reading.warnings.map(({ message, place }) => located(`warning: ${message}`, place));
  // The logic is in the problems now. Applied again, it would put back what shrinking a disagreement takes out.
  const rest = { ...settings, logic: undefined };
  for (const [k, [query, number]] of queries.entries()) {
    const entry = await (query.candidates ? retrieve : answer)(file, query, rest).catch(refusal);
    const ofRun = (entry.result.warnings ?? []).map((warning) => `${displayName(file)}: ${warning}`);
    const all = [...(k === 0 ? warnings : []), ...ofRun];
    yield placed(
      entry,
      { query: number, outputFile: query.outputFile },
      { ...(k === 0 && { readSeconds }), warnings: all.length > 0 ? all : undefined },
    );
  }
}
