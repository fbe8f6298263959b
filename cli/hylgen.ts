#!/usr/bin/env node
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { InvalidArgumentError } from "commander";
import { generate, generatedName } from "../experiments/generate/generator.js";
import {
  faultOf,
  flagOf,
  PARAMETER_NAMES,
  PARAMETERS,
  type GeneratorParameters,
  type Parameter,
} from "../experiments/generate/parameters.js";
import { fileError, writeWhole } from "../runners/system/files.js";
import { InputError } from "../src/support/errors.js";
import { execute, print, program, wholeNumber } from "./program.js";

interface Flags extends Partial<GeneratorParameters> {
  readonly seed: number;
  readonly count: number;
  readonly first: number;
  readonly out?: string;
}

async function main({ seed, count, first, out, ...parameters }: Flags): Promise<void> {
  if (out === undefined) {
    if (count > 1) throw new InputError("several problems need a folder: add -o DIR");
    return print(generate(parameters, seed, first).text);
  }
  for (let number = first; number < first + count; number++) {
    const { text } = generate(parameters, seed, number);
    await mkdir(out, { recursive: true }).catch((error: unknown) => {
      throw fileError(out, error);
    });
    await writeWhole(join(out, generatedName(number)), [text]);
  }
}

const valueOf = (name: Parameter) => (text: string) => {
  const fault = faultOf(name, text.trim() === "" ? NaN : Number(text));
  if (fault) throw new InvalidArgumentError(`E${fault.slice(1)}.`);
  return Number(text);
};

const command = program("hylgen", "Generate random hybrid clause sets, with the parameters of hGen.", [
  "hylgen --props 2 --nominals 5 --depth 2 --clauses 40 | hylrun",
  "hylgen --universal-depth 1 --at-depth 0 --clauses 50 --seed 7 --count 40 -o problems",
])
  .option("--seed <n>", "the same seed always gives the same files", wholeNumber(0), 1)
  .option("--count <n>", "how many problems", wholeNumber(1), 1)
  .option("--first <n>", "the number of the first problem", wholeNumber(1), 1)
  .option("-o, --out <dir>", "write 0001.hyl, 0002.hyl, … there (default: standard output)")
  .optionsGroup("The formulas:");
for (const name of PARAMETER_NAMES)
  command.option(`${flagOf(name)} <n>`, PARAMETERS[name].help, valueOf(name));
command.addHelpText(
  "after",
  "\n◇ and @ nest as deep as --depth allows. The other operators are off until their depth or frequency is given.",
);

await execute(command.action(main));
