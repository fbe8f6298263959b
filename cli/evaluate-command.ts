// `hylrun --in`: formulas in the user's own model.
import { DEFAULT_TIMEOUT } from "../options.js";
import { open, type BatchSettings } from "../runners/check/batch.js";
import { explanationFile, modelFile } from "../runners/check/evidence-files.js";
import { EXIT, refused, RESULT_FORMAT } from "../runners/check/result.js";
import { displayName, readBytes } from "../runners/system/files.js";
import { Output } from "../runners/system/output.js";
import { explainedIn } from "../src/answering/explain.js";
import { asMet, sketchOver } from "../src/answering/own-model.js";
import { sketchAsText, sketchOf } from "../src/drawing/model.js";
import type { WrittenModel } from "../src/explaining/models/draft.js";
import { inBrief } from "../src/explaining/models/names.js";
import { truthsAt } from "../src/explaining/models/valuations.js";
import {
  evaluatedIn,
  inFull,
  modelIn,
  ownModel,
  type Evaluated,
  type OwnModel,
} from "../src/explaining/own-model.js";
import { writtenOf } from "../src/language/written.js";
import { InputError, orInputError, Refusal } from "../src/support/errors.js";
import { printable } from "../src/support/text.js";
import { chosenQueries, onlyQuery } from "../src/syntax/choice.js";
import { textOf } from "../src/syntax/decode.js";
import { readingRows } from "../src/syntax/reading-rows.js";
import { warningText } from "../src/syntax/reading.js";
import { understanding } from "../src/syntax/standard.js";
import { MAX_EVIDENCE_BYTES, saveAs, type Paths } from "./evidence-commands.js";
import { print } from "./program.js";
import { title } from "./result-text.js";
import { MAX_PRINTED_WORLDS, tableOf, type Row } from "./rows.js";

export interface Flags extends Paths {
  readonly json?: boolean;
}

/** More worlds than these are counted, and only the first few are named. */
const MAX_LISTED_WORLDS = 40;
const FEW_WORLDS = 3;

/** Some of a model's worlds, which are `total` in all. */
export function listed(
  worlds: Evaluated["worlds"],
  total: number,
  spell: (world: number | string) => string = String,
): string {
  const first = (count: number): string => printable(worlds.slice(0, count).map(spell).join(", "));
  if (worlds.length <= MAX_LISTED_WORLDS) return first(worlds.length) || "no world";
  return worlds.length === total
    ? `all ${total} worlds`
    : `${worlds.length} of ${total} worlds: ${first(FEW_WORLDS)}, …`;
}

const answerOf = ({ point, worlds }: Evaluated, total: number): string =>
  point ? `${String(point.holds)} at ${listed([point.world], total)}` : `true at ${listed(worlds, total)}`;

/** How to read the name of a valuation, and what is true at the worlds of the answer, if they are few. */
function valuationRow({ point, worlds }: Evaluated, { atoms }: OwnModel): Row {
  if (!atoms) return ["worlds", []];
  const shown = point ? [point.world] : worlds.length <= FEW_WORLDS ? worlds : [];
  const examples = shown.map((world) => `${world} is {${truthsAt(atoms, String(world)).join(", ")}}`);
  return ["worlds", [`the digits are the values of ${inBrief(atoms)}`, ...examples].map(printable)];
}

/** `isOfLogicAlone` says that no condition is the problem's own, or an axiom. */
export function frameRow({ frame }: Evaluated, logic: string | undefined, isOfLogicAlone: boolean): Row {
  if (!frame) return ["frame", logic === undefined ? [] : [`is one of ${logic}, as every frame is`]];
  const kind = `one of ${isOfLogicAlone && logic ? logic : "those asked for"}`;
  const lines = frame.conditions.map(({ condition, holds, message = "" }) =>
    printable(`${condition}: ${holds ? "holds" : `${holds === null ? "unknown" : "fails"}, as ${message}`}`),
  );
  return [
    "frame",
    [frame.holds === null ? `may or may not be ${kind}` : `is ${frame.holds ? "" : "not "}${kind}`, ...lines],
  ];
}

/** An announcement, and below it the model that it leaves. */
function updateLines(
  { formula, depth, worlds }: NonNullable<Evaluated["announcements"]>[number],
  own: OwnModel,
): string[] {
  const head = printable(`${depth > 0 ? "then " : ""}${formula}, which leaves `);
  if (worlds.length === 0 || worlds.length > MAX_PRINTED_WORLDS)
    return [`${head}${worlds.length || "no"} worlds`];
  return [
    head + listed(worlds, own.names.length),
    ...sketchAsText(sketchOver(own, worlds))
      .trimEnd()
      .split("\n")
      .map((line) => `  ${line}`),
  ];
}

/** `--model` and `--explain`. */
export async function saveFiles(
  own: OwnModel,
  found: Evaluated,
  flags: Paths,
  timeout: number,
  output: Output,
): Promise<void> {
  if ((flags.model ?? flags.explain) === undefined) return;
  const model = orInputError(() => inFull(own));
  if (model instanceof InputError)
    throw new Refusal(`for ${flags.model === undefined ? "--explain" : "--model"}, ${model.message}`);
  const met = { ...asMet(own, found), model, hasCycles: false };
  if (flags.model !== undefined)
    await saveAs(output, "model", flags.model, [
      await modelFile(flags.model, model, () => sketchOf(model, met.problem, met.names)),
    ]);
  if (flags.explain === "-") await print("\n");
  if (flags.explain !== undefined)
    await saveAs(output, "explain", flags.explain, [
      await explanationFile(flags.explain, explainedIn(met, { timeout })),
    ]);
}

async function evaluateFile(
  file: string,
  model: () => WrittenModel,
  flags: Flags & { readonly in: string },
  settings: BatchSettings,
  output: Output,
  onError: (error: InputError) => Promise<void>,
): Promise<void> {
  const { timeout = DEFAULT_TIMEOUT } = settings;
  // The logic and the axioms are applied once the model's relations are known.
  const { reading } = await open(file, { ...settings, axioms: [], hasModel: true });
  const isForOne = flags.model !== undefined || flags.explain !== undefined;
  const queries = isForOne
    ? [onlyQuery(displayName(file), reading, settings)]
    : chosenQueries(displayName(file), reading, settings);
  const warnings = reading.warnings.map(warningText);
  for (const warning of warnings) process.stderr.write(`${warning}\n`);
  for (const [query, number] of queries) {
    if (query.error) {
      await onError(query.error);
      continue;
    }
    const own = ownModel(query.problem, model(), {
      ...settings,
      global: undefined,
      file: displayName(flags.in),
    });
    const found = evaluatedIn(own, { timeout });
    // In `M, u ⊨ φ` the premises have turned out to be none.
    const premises =
      writtenOf(query.problem).conclusion && !writtenOf(own.problem).conclusion ? undefined : query.premises;
    const understood = understanding(reading.dialect, { ...query, problem: own.problem, premises });
    const place = { format: RESULT_FORMAT, file, query: number, name: query.name };
    const [met, total] = [asMet(own, found), own.names.length];
    const rows: Row[] = [
      readingRows(understood)[0],
      ["true at", found.point ? [listed(found.worlds, total)] : []],
      ["false at", [listed(found.failsAt, total)]],
      valuationRow(found, own),
      ["announced", (found.announcements ?? []).flatMap((one) => updateLines(one, met))],
      frameRow(found, settings.logic, query.problem.frame.length === 0 && !settings.axioms?.length),
    ];
    await print(
      flags.json
        ? `${JSON.stringify({ ...place, ...found, reading: understood, warnings: warnings.length > 0 ? warnings : undefined })}\n`
        : `${title(place)}: ${answerOf(found, total)}\n${tableOf(rows)}`,
    );
    await saveFiles(own, found, flags, timeout, output);
  }
}

/** Tells of bad input, and returns the exit code for it. Any other error is thrown on. */
export async function reportError(error: unknown, file: string, { json }: Flags): Promise<number> {
  if (!(error instanceof InputError)) throw error;
  process.stderr.write(`hylrun: ${error.message}\n`);
  if (json) await print(`${JSON.stringify({ ...refused(error.message), file })}\n`);
  return EXIT.badInput;
}

/** A file that is refused gets its own message, and the rest still run. Returns the exit code. */
export async function evaluateFiles(
  files: readonly string[],
  flags: Flags & { readonly in: string },
  settings: BatchSettings,
  output: Output,
): Promise<number> {
  if (flags.in === "-" && files.includes("-"))
    throw new InputError(
      "the model and the formula cannot both come from standard input; give the formula with -e",
    );
  const text = textOf(await readBytes(flags.in, MAX_EVIDENCE_BYTES), displayName(flags.in));
  let known: WrittenModel | undefined;
  function model(): WrittenModel {
    if (known) return known;
    known = modelIn(text, displayName(flags.in));
    if (known.warning) process.stderr.write(`${displayName(flags.in)}: warning: ${known.warning}\n`);
    return known;
  }
  let code: number = EXIT.answered;
  for (const file of files) {
    async function onError(error: unknown): Promise<void> {
      code = await reportError(error, file, flags);
    }
    await evaluateFile(file, model, flags, settings, output, onError).catch(onError);
  }
  return code;
}
