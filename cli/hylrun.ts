#!/usr/bin/env node
import { fstatSync } from "node:fs";
import { FLAGS, OF_PROBLEM, OPTIONS, type Flags } from "../options.js";
import { checkSettings } from "../runners/check/attempt.js";
import { decideFile, type BatchSettings } from "../runners/check/batch.js";
import { checkExplanationPath, checkModelPath, isPicture } from "../runners/check/evidence-files.js";
import { exitCodeOf } from "../runners/check/result.js";
import { chooseProver, listProvers, PROVER_HELP } from "../runners/provers/index.js";
import { REFERENCE } from "../runners/provers/tableau.js";
import { displayName } from "../runners/system/files.js";
import { expandFolders, skippedText, type Listing } from "../runners/system/folders.js";
import { Output } from "../runners/system/output.js";
import { InputError } from "../src/support/errors.js";
import { columns } from "../src/support/text.js";
import { SmcdelRefusal } from "../src/syntax/dialects/foreign.js";
import type { Switch } from "../src/tableau/options.js";
import { Answers } from "./answers.js";
import { evaluateFiles } from "./evaluate-command.js";
import { destinationsOf, verifyEvidence } from "./evidence-commands.js";
import { addFlags, extensionPaths, flagsGiven, inputsOf, settingsOf, valuesGiven } from "./flags.js";
import { execute, interruption, print, program } from "./program.js";
import { Progress } from "./progress.js";
import { largestOf, relaunchedIfLarge } from "./relaunch.js";
import { Summary } from "./result-text.js";
import { serve } from "./serve.js";
import { answerSmcdel } from "./smcdel-command.js";
import { tuneFor } from "./tuning.js";

/** What the prover still gets after the tableau's answer, if a person waits who has named no prover and no time limit. */
const GRACE_SECONDS = 2;

/** What does not bear on the answer, or is already in a saved problem, is left out of a repeated command. */
function flagsToReplay(): string[] {
  return flagsGiven(command).flatMap(([{ row, long = "", required }, value]) => {
    if (!(row.isReplayed ?? ["translation", "proving", "optimising"].includes(row.group))) return [];
    return required ? [value].flat().map((one) => `${long}=${String(one)}`) : long;
  });
}

async function proverTable({ provers }: BatchSettings): Promise<string> {
  const rows = (await listProvers(provers)).map(({ name, state, version = "", description, install }) => [
    name,
    `${state} ${version}`,
    install ? `${description}; ${install}` : description,
  ]);
  return `${columns(rows)}\nThe default here is ${chooseProver().name}. With --container, E and Vampire need only Docker or Podman.\n`;
}

async function settingsFor({ proof }: Flags<"hylrun">, progress: Progress): Promise<BatchSettings> {
  const without = Object.keys(valuesGiven(command, ["optimising"])) as Switch[];
  return {
    ...(await settingsOf(command)),
    // A picture should show the successors, not a cached lemma about them.
    without: proof !== undefined && isPicture(proof) ? [...without, "unsat-caching"] : without,
    proof: proof !== undefined,
    onProgress(message) {
      progress.clear();
      process.stderr.write(`hylrun: ${message}\n`);
    },
  };
}

/** Asking `process.stdout` loads its streams, which a pipe or a file need not wait for. */
const isTerminal = (): boolean => fstatSync(1).isCharacterDevice() && process.stdout.isTTY;

/** A container, arguments or a derivation are wishes for the prover too. */
function graceFor({ json, szs, proof }: Flags<"hylrun">, given: BatchSettings): number | undefined {
  const wishes = [json, szs, proof, given.prover, given.timeout, given.container, given.proverArgs];
  return wishes.every((wish) => wish === undefined) ? GRACE_SECONDS : undefined;
}

/** A flag that asks for more than evaluating can give. Those that only steer a prover are let pass, for the other files. */
function unfitForModel(): string | undefined {
  const idle = ["proving", "translation", "optimising", "disagreements", "maxWorlds"];
  const allowed: readonly string[] = [...FLAGS.hylrun.in.takes, ...idle];
  const isUnfit = (key: string, group: string): boolean =>
    ["global", "claim", "nominal"].includes(key) || !(allowed.includes(key) || allowed.includes(group));
  return flagsGiven(command).find(([{ key, row }]) => isUnfit(key, row.group))?.[0].long;
}

function exitWith(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

async function decideAll(
  { files, skipped }: Listing,
  flags: Flags<"hylrun">,
  given: BatchSettings,
  progress: Progress,
  output: Output,
): Promise<void> {
  const prover = checkSettings(given).name;
  const settings = {
    ...given,
    prover,
    disagreements: { folder: flags.disagreements, flags: [`--prover=${prover}`, ...flagsToReplay()] },
    isAlone: prover === REFERENCE.name,
    grace: graceFor(flags, given),
    signal: interruption(),
  };
  const answers = new Answers(flags, settings, files.length === 1, progress, output);
  const isWatched = !flags.json && !flags.szs && !settings.isAlone && isTerminal();
  const onEarly = isWatched ? answers.anticipate.bind(answers) : undefined;
  const summary = new Summary(skipped);
  try {
    for (const [k, { path: file, named }] of files.entries()) {
      if (files.length > 1) progress.show(`[${k + 1}/${files.length}] ${displayName(file)}`);
      const onClaim = (done: number, all: number): void =>
        progress.show(`${displayName(file)}: ${done} of ${all} claims`);
      for await (const entry of decideFile(file, { ...settings, named, onEarly, onClaim })) {
        if (entry.error instanceof SmcdelRefusal) {
          progress.clear();
          exitWith(
            await answerSmcdel(file, entry.error.text, { ...flags, unfit: unfitForModel() }, given, output),
          );
          continue;
        }
        summary.add(entry.result);
        exitWith(exitCodeOf(entry.result));
        await answers.give(entry);
      }
    }
  } finally {
    progress.clear();
  }
  const text = summary.count > 1 || skipped.length > 0 ? String(summary) : "";
  if (!flags.json && !flags.szs) await print(text);
  else if (text) process.stderr.write(text);
  await answers.evidence.finish();
}

async function main(paths: string[], flags: Flags<"hylrun">): Promise<void> {
  const progress = new Progress();
  const given = await settingsFor(flags, progress);
  if (flags.listProvers) return print(await proverTable(given));
  if (flags.port !== undefined && !flags.web)
    throw new InputError("--port is that of --web, which is not given");
  if (flags.web) {
    if (paths.length === 0 && given.expression === undefined) return serve(flags.port, interruption());
    throw new InputError("--web takes no problem; type or paste it into the page");
  }
  checkSettings(given);
  const listing = expandFolders(inputsOf(paths, given));
  const files = listing.files.map(({ path }) => path);
  const isForOne =
    (flags.model ?? flags.proof ?? flags.verify) !== undefined || isPicture(flags.explain ?? "");
  if (flags.model !== undefined) checkModelPath(flags.model);
  if (flags.explain !== undefined) checkExplanationPath(flags.explain);
  if (flags.explain === "-" && (flags.json || flags.szs))
    throw new InputError(
      `--explain - would mix its text into the output of ${flags.json ? "--json" : "--szs"}; give --explain a file, such as why.txt`,
    );
  const output = new Output(files, extensionPaths(command).concat(flags.in ?? []));
  await output.check(destinationsOf(flags));
  if ((isForOne || flags.explain !== undefined) && files.length > 1)
    throw new InputError("--model, --proof, --explain and --verify take one file at a time");
  const settings = { ...given, onInclude: output.addInput };
  const bytes = await largestOf(files);
  if (await relaunchedIfLarge(files, bytes)) return;
  tuneFor(bytes);
  if (flags.verify !== undefined)
    process.exitCode = await verifyEvidence(flags.verify, files[0], settings, flags.json ?? false);
  else if (flags.in === undefined)
    await decideAll(listing, flags, { ...settings, single: isForOne }, progress, output);
  else {
    process.exitCode = await evaluateFiles(files, { ...flags, in: flags.in }, settings, output);
    if (listing.skipped.length > 0) process.stderr.write(`hylrun: ${skippedText(listing.skipped)}\n`);
  }
}

const command = program(
  "hylrun",
  "Decide hybrid logic formulas with a first-order prover, and cross-check with a tableau.",
  [
    "hylrun --logic S4 -e '[]p |= [][]p'",
    "hylrun --smallest --explain - -e '[]p |= [][]p'",
    "hylrun f.hyl",
    "hylrun --prover tableau --explain paper.tex paper.hyl",
    "hylrun --prover tableau --why 3 --claim four paper.hyl",
    "hylrun --prover portfolio --timeout 30 --json easy/",
    "hylrun --szs weather.p",
    "hylrun --in town.txt --logic S4 -e '<road> rain'",
    "hylrun --prover tableau --proof proof.json unsat.hyl",
    "hylrun --verify proof.json unsat.hyl",
  ],
)
  .argument("[files...]", "problem files, or folders of them; - or none is standard input")
  .addHelpText(
    "after",
    "\nExit codes: 0 answered, 1 unknown, 2 bad input, 3 prover missing or failed, 4 disagreement, false claim or rejected evidence.",
  );

const prover = { ...OPTIONS.prover, help: PROVER_HELP };
addFlags(command, [{ ...OPTIONS, prover }, FLAGS.hylrun], {
  "Proving:": ["proving", "listing"],
  "Further questions:": ["inquiring"],
  "Output:": ["output"],
  "Instead of proving:": ["mode"],
  "The question and its translation:": OF_PROBLEM,
  "The tableau's optimisations:": ["optimising"],
});

void execute(command.action(main));
