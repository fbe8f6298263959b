#!/usr/bin/env node
import { FLAGS, OF_PROBLEM, OPTIONS, type Flags } from "../options.js";
import { EXIT } from "../runners/check/result.js";
import { displayName } from "../runners/system/files.js";
import { load } from "../runners/system/load.js";
import { Output, type Destination } from "../runners/system/output.js";
import { ALREADY_ASKED } from "../src/language/asking.js";
import { isBasic } from "../src/logic/frame.js";
import { InputError, Refusal } from "../src/support/errors.js";
import { columns, printable } from "../src/support/text.js";
import { chosenQueries, onlyQuery } from "../src/syntax/choice.js";
import { axiomWithLetters } from "../src/syntax/lone-axiom.js";
import type { Target } from "../src/syntax/read.js";
import { warningText, type Query } from "../src/syntax/reading.js";
import type { Plugin } from "../translators/machinery/plugin.js";
import { DECIDED_BY_PASSES } from "../translators/machinery/header.js";
import { translate, type TranslateOptions } from "../translators/machinery/translate.js";
import { PASSES } from "../translators/machinery/passes.js";
import { REDUCTIONS, TRANSLATORS } from "../translators/registry.js";
import { EXTENSIONS, isFolder, needsFolder, writeClaims } from "./claim-files.js";
import { addFlags, extensionPaths, inputsOf, settingsOf, warned } from "./flags.js";
import { execute, print, program } from "./program.js";
import { largestOf, relaunchedIfLarge } from "./relaunch.js";
import { tuneFor } from "./tuning.js";

async function list(plugins: readonly Plugin[] = []): Promise<string> {
  const { coverage } = await import("../translators/machinery/coverage.js");
  const definitions = [...TRANSLATORS, ...REDUCTIONS, ...plugins].map(({ name, definition }) => [
    name,
    definition,
  ]);
  return [
    columns([["auto", "the best sound translation and passes for the problem"], ...definitions]),
    `${columns(coverage(plugins))}sorted: taken, but not with --sorts erase\n`,
    `Passes:\n${columns(Object.entries(PASSES))}`,
  ].join("\n");
}

async function converted({ problem, expected }: Query, target: Target): Promise<string[]> {
  const { text, warnings } = (await import("../src/syntax/convert.js")).convert(problem, target, expected);
  for (const warning of warnings) process.stderr.write(`hyl2tptp: warning: ${warning}\n`);
  return [text];
}

async function translated(
  { problem, name }: Query,
  options: TranslateOptions,
): Promise<Iterable<string | Uint8Array>> {
  const translation = translate(problem, options);
  if (translation.isDecided)
    process.stderr.write(`hyl2tptp: note: ${name ? `${printable(name)}: ` : ""}${DECIDED_BY_PASSES}\n`);
  if (!problem.frame.every(isBasic)) {
    const cause = (await import("../src/tableau/consistency.js")).inconsistencyIn(problem);
    if (cause)
      process.stderr.write(`hyl2tptp: warning: the ${cause} are inconsistent, so they prove every formula\n`);
  }
  return translation.bytes.values();
}

/** `--correspondent`. There is no output if none is found. */
async function condition(
  text: string,
  { to }: Flags<"hyl2tptp">,
  { format }: TranslateOptions,
): Promise<string[] | undefined> {
  if ((to !== undefined && to !== "latex") || (format ?? "fof") !== "fof")
    throw new InputError("a correspondent is written as text, with --format fof in TPTP, or with --to latex");
  const { axiom, letters = {} } = warned(axiomWithLetters(text, "--correspondent"));
  const legend = Object.entries(letters).map(([letter, sign]) => `${sign} is your ${letter}`);
  if (legend.length > 0) process.stderr.write(`hyl2tptp: note: ${printable(legend.join(", "))}\n`);
  const found = (await import("../translators/correspondent.js")).correspondent(axiom);
  if (found) return [to ? found.latex : format ? found.tptp : found.text];
  process.stderr.write(
    "hyl2tptp: no first-order correspondent was found; the axiom has none, or is beyond our search\n",
  );
  process.exitCode = EXIT.unknown;
  return undefined;
}

/** The header of a translation. */
const SIGNATURE = /^[%;] hyl2tptp \d.*\n[%;] translation: /;

async function write(
  chunks: Iterable<string | Uint8Array> | undefined,
  output: Output,
  to?: Destination,
): Promise<void> {
  if (chunks && to) return output.write(to, chunks);
  for (const chunk of chunks ?? []) await print(chunk);
}

async function main(path: string | undefined, flags: Flags<"hyl2tptp">): Promise<void> {
  const options = await settingsOf(command);
  if (flags.list) return print(await list(options.plugins));
  const files = flags.correspondent === undefined ? inputsOf(path === undefined ? [] : [path], options) : [];
  const output = new Output(files, extensionPaths(command));
  const isNamed = flags.output !== undefined && flags.output !== "-";
  const destination = isNamed ? { path: flags.output, flag: "--output", signature: SIGNATURE } : undefined;
  if (destination && !isFolder(destination.path)) await output.check([destination]);
  if (flags.correspondent !== undefined) {
    if (path !== undefined)
      throw new InputError("--correspondent takes no file; put the whole axiom in one pair of quotes");
    return write(await condition(flags.correspondent, flags, options), output, destination);
  }
  const [file] = files;
  const bytes = await largestOf([file]);
  if (await relaunchedIfLarge([file], bytes)) return;
  tuneFor(bytes, true);
  const reading = await load(file, { ...options, onInclude: output.addInput });
  for (const warning of reading.warnings) process.stderr.write(`${warningText(warning)}\n`);
  const writing = (query: Query): Promise<Iterable<string | Uint8Array>> =>
    flags.to ? converted(query, flags.to) : translated(query, { ...options, ...ALREADY_ASKED });
  const chosen = chosenQueries(displayName(file), reading, options).map(([query]) => query);
  if (destination && chosen[0].name !== undefined && (chosen.length > 1 || isFolder(destination.path))) {
    const extension = EXTENSIONS[flags.to ?? options.format ?? "fof"];
    const isWhole = chosen.length === reading.queries.length;
    process.exitCode = await writeClaims(
      chosen,
      { folder: destination.path, extension, theory: file, isWhole },
      writing,
    );
    return;
  }
  if (chosen.length > 1 && chosen[0].name !== undefined) throw needsFolder(file, chosen.length);
  const [query] = onlyQuery(displayName(file), reading, options);
  const chunks = await writing(query).catch((error: unknown) => {
    throw error instanceof Refusal && !error.place
      ? new InputError(`${displayName(file)}: ${error.message}`)
      : error;
  });
  await write(chunks, output, destination);
}

const command = program("hyl2tptp", "Translate a hybrid logic formula to first-order logic.", [
  "hyl2tptp --translation layered f.hyl > f.p",
  "hyl2tptp --translation standard -e '@i <>j, @j p |= @i <>p'",
  "hyl2tptp --valid --format tff -o f.p f.hyl",
  "hyl2tptp -o claims/ two-claims.hyl",
  "hyl2tptp --to latex f.hyl",
  "hyl2tptp --correspondent '<>[]p -> []<>p'",
  "hyl2tptp --list",
]).argument("[file]", "the problem file; - or none is standard input");

const format = { ...OPTIONS.format, help: "the first-order syntax, by default fof" };
addFlags(command, [{ ...OPTIONS, format }, FLAGS.hyl2tptp], {
  "Options:": [...OF_PROBLEM, "mode", "output"],
});

void execute(command.action(main));
