// `hylrun FILE` for a file of SMCDEL: its queries, in the model that it describes.
import { DEFAULT_TIMEOUT } from "../options.js";
import type { BatchSettings } from "../runners/check/batch.js";
import { EXIT, RESULT_FORMAT } from "../runners/check/result.js";
import { displayName } from "../runners/system/files.js";
import type { Output } from "../runners/system/output.js";
import type { WrittenModel } from "../src/explaining/models/draft.js";
import { modelOf, truthsAt, worldWith } from "../src/explaining/models/valuations.js";
import { evaluatedIn, ownModel } from "../src/explaining/own-model.js";
import { InputError } from "../src/support/errors.js";
import { readingRows } from "../src/syntax/reading-rows.js";
import { SmcdelFile, type Job } from "../src/syntax/smcdel/file.js";
import { numberOf } from "../src/syntax/smcdel/formulas.js";
import { understanding } from "../src/syntax/standard.js";
import { frameRow, listed, reportError, saveFiles, type Flags } from "./evaluate-command.js";
import { print } from "./program.js";
import { title } from "./result-text.js";
import { tableOf, type Row } from "./rows.js";

/** The model with the state of a `TRUE?` as its root. */
function rootedAt({ state }: Job, named: WrittenModel): WrittenModel {
  if (!state) return named;
  const root = named.names.indexOf(worldWith(named.atoms ?? [], state.truths));
  if (root < 0) throw new InputError("this state breaks the LAW, so the model does not have it", state.place);
  return { ...named, model: { ...named.model, root } };
}

async function answer(
  job: Job,
  named: WrittenModel,
  { file, query }: { file: string; query?: number },
  flags: Flags,
  { logic, axioms, timeout = DEFAULT_TIMEOUT }: BatchSettings,
  output: Output,
): Promise<void> {
  const fitted = ownModel(job.problem, rootedAt(job, named), { logic, axioms, file: displayName(file) });
  const own = { ...fitted, isPointed: job.state !== undefined };
  // Each `?!` doubles the announcements, which would bury the answer.
  const found = evaluatedIn(own, { timeout }, { listsAnnouncements: false });
  const { point, worlds, failsAt } = found;
  const stateOf = (world: number | string): string[] =>
    truthsAt(named.atoms ?? [], String(world)).map(numberOf);
  // In descending order of their names, {1} comes before {2}.
  const states = (some: typeof worlds): string =>
    listed(some.toReversed(), named.names.length, (w) => `{${stateOf(w).join(",")}}`);
  const holds = job.kind === "VALID?" ? failsAt.length === 0 : point?.holds;
  const reading = understanding("smcdel", { problem: own.problem });
  const place = { format: RESULT_FORMAT, file, query };
  const head = point
    ? `${String(holds)} at ${states([point.world])}`
    : holds === undefined
      ? `true at ${states(worlds)}`
      : `${holds ? "" : "not "}valid in the model`;
  const rows: Row[] = [
    readingRows(reading)[0],
    ["false at", holds === false && !point ? [states(failsAt)] : []],
    frameRow(found, logic, !axioms?.length),
  ];
  await print(
    flags.json
      ? `${JSON.stringify({ ...place, job: job.kind, holds, atoms: named.atoms, ...found, reading })}\n`
      : `${title(place)}: ${head}\n${tableOf(rows)}`,
  );
  await saveFiles(own, found, flags, timeout, output);
}

/** The queries to answer, each with its number if the file has several. */
function chosen<T>(
  jobs: readonly T[],
  file: string,
  { query, single }: BatchSettings,
): [T, number | undefined][] {
  const fail = (reason: string): never => {
    throw new InputError(`${displayName(file)}: ${reason}`);
  };
  const { length } = jobs;
  if (length === 0) fail("this SMCDEL file has no query; add one, or give the file to --in, with a formula");
  if (query !== undefined && query > length) fail(`there is no query ${query}: the file holds ${length}`);
  if (query === undefined && single && length > 1)
    fail(`this takes one query at a time, and the file holds ${length}; choose one with --query N`);
  return jobs.flatMap((job, k) =>
    (query ?? k + 1) === k + 1 ? [[job, length > 1 ? k + 1 : undefined]] : [],
  );
}

/** A query that is refused gets its own message, and the rest still run. `unfit` is a flag that cannot apply. Returns the exit code. */
export async function answerSmcdel(
  file: string,
  text: string,
  { unfit, ...flags }: Flags & { readonly unfit?: string },
  settings: BatchSettings,
  output: Output,
): Promise<number> {
  let code: number = EXIT.answered;
  async function onError(error: unknown): Promise<void> {
    code = await reportError(error, file, flags);
  }
  async function answerAll(): Promise<void> {
    if (unfit)
      throw new InputError(
        `${displayName(file)}: this is SMCDEL's format, whose queries are about one model, so ${unfit} does not apply`,
      );
    const read = new SmcdelFile(text, displayName(file));
    const single = (flags.model ?? flags.explain) !== undefined;
    const jobs = chosen(read.jobs(), file, { ...settings, single });
    const named = modelOf(read.structure);
    for (const [job, query] of jobs) {
      if (job instanceof InputError) await onError(job);
      else await answer(job, named, { file, query }, flags, settings, output).catch(onError);
    }
  }
  await answerAll().catch(onError);
  return code;
}
