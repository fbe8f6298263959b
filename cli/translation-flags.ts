import { InvalidArgumentError, Option, type Command } from "commander";
import type { Choice, LoadOptions } from "../runners/system/files.js";
import { LOGICS, propertiesOfLogic } from "../src/logic/frame.js";
import { DIALECT_NAMES, parse } from "../src/syntax/read.js";
import { PASS_NAMES, type Pass } from "../translators/passes/index.js";
import { translationNames } from "../translators/registry.js";
import {
  checkOptions,
  FORMATS,
  SORT_MODES,
  type TranslateOptions,
} from "../translators/machinery/translate.js";
import { commaSeparated, repeated } from "./program.js";

export interface TranslationFlags
  extends LoadOptions, Choice, Pick<TranslateOptions, "translation" | "format" | "sorts" | "plain"> {
  readonly passes?: string[];
  readonly axiom?: string[];
  readonly plugin?: string[];
}

function queryNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("Expected a whole number, from 1.");
  return Number(text);
}

/** The flags that say what to ask and how to translate it. */
export function withTranslationFlags(command: Command, defaultFormat: string): Command {
  return command
    .option("--valid", "ask whether the formula is valid, not whether it is satisfiable")
    .option("--logic <name>", `frame conditions for every binary relation: ${Object.keys(LOGICS).join(", ")}`)
    .addOption(
      new Option("--dialect <name>", "the input's syntax (default: told from the content)").choices(
        DIALECT_NAMES,
      ),
    )
    .option("--query <number>", "of a file with several problems, take this one", queryNumber)
    .option("--nominal <name>", "of a retrieval, ask only about this nominal")
    .option("-t, --translation <name>", `${translationNames().join(", ")} (default: auto)`)
    .addOption(
      new Option("--format <format>", `the first-order syntax (default: ${defaultFormat})`).choices(FORMATS),
    )
    .addOption(
      new Option("--sorts <mode>", "erase all sorts, or guard all with predicates").choices(SORT_MODES),
    )
    .option("--plain", "the translation as the paper defines it, with no passes")
    .option("--passes <list>", `exactly these passes: ${PASS_NAMES.join(", ")}`, commaSeparated)
    .option("--axiom <formula>", "an axiom scheme for the Hilbert encodings (repeatable)", repeated)
    .option("--plugin <module>", "add the translators of a JavaScript module (repeatable)", repeated);
}

export async function translationOptions(
  flags: TranslationFlags,
): Promise<TranslateOptions & LoadOptions & Choice> {
  const { valid, logic, dialect, translation, format, sorts, plain, passes, axiom = [], plugin = [] } = flags;
  if (logic !== undefined) propertiesOfLogic(logic);
  const options = {
    ...{ valid, logic, dialect, translation, format, sorts, plain },
    query: flags.query,
    nominal: flags.nominal?.normalize("NFC"),
    passes: passes as Pass[] | undefined,
    axioms: axiom.map((text) => parse(text, { file: "--axiom", dialect: "hyl" }).formula),
    plugins: plugin.length > 0 ? await (await import("../runners/extensions.js")).loadPlugins(plugin) : [],
  };
  checkOptions(options);
  return options;
}
