// From the table of options to a command's flags, and from the flags given to the library's settings.
import { InvalidArgumentError, Option as Flag, type Command } from "commander";
import { OPTION_ROWS, OPTIONS, type Option, type OptionName } from "../options.js";
import type { BatchSettings } from "../runners/check/batch.js";
import { propertiesOfLogic } from "../src/logic/frame.js";
import { parse } from "../src/syntax/read.js";
import { checkOptions } from "../translators/machinery/translate.js";
import { commaSeparated, repeated } from "./program.js";

export function flagFor(name: OptionName, help?: string): Flag {
  const { kind, flag, choices, range, ...row }: Option = OPTIONS[name];
  const note =
    kind === "repeated"
      ? " (repeatable)"
      : typeof row.default === "number"
        ? ` (default: ${row.default})`
        : "";
  const made = new Flag(flag, (help ?? row.help) + note);
  if (choices) return made.choices(choices);
  if (kind === "list" || kind === "repeated")
    return made.argParser(kind === "list" ? commaSeparated : repeated);
  if (kind !== "number") return made;
  return made.argParser((text) => {
    if (range?.[0](Number(text)) ?? Number.isFinite(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be ${range?.[1] ?? "a number"}.`);
  });
}

/** Adds the flags of the options that `wanted` picks. `helps` has any text that differs from the table's. */
export function addFlags(
  command: Command,
  wanted: (option: Option) => unknown,
  helps: Partial<Record<OptionName, string>> = {},
): void {
  for (const [name, option] of OPTION_ROWS) if (wanted(option)) command.addOption(flagFor(name, helps[name]));
}

/** The values on the command line, under the options' names. */
export function valuesGiven(
  command: Command,
  wanted: (option: Option) => unknown = () => true,
): Partial<Record<OptionName, unknown>> {
  const given = OPTION_ROWS.filter(([, option]) => wanted(option)).flatMap(
    ([name, { flag }]): [string, unknown][] => {
      const key = new Flag(flag).attributeName();
      return command.getOptionValueSource(key) === "cli" ? [[name, command.getOptionValue(key)]] : [];
    },
  );
  return Object.fromEntries(given);
}

/** The settings that the flags stand for. Axioms are read now, and plug-ins and prover files are loaded. */
export async function settingsOf(command: Command): Promise<BatchSettings> {
  type Texts = Partial<Record<"axioms" | "plugins" | "provers", string[]>>;
  const given = valuesGiven(command) as Omit<BatchSettings, keyof Texts> & Texts;
  const { logic, nominal, axioms = [], plugins = [], provers = [] } = given;
  if (logic !== undefined) propertiesOfLogic(logic);
  const isExtended = plugins.length + provers.length > 0;
  const loaded = isExtended
    ? await (await import("../runners/check/extensions.js")).loadExtensions(plugins, provers)
    : undefined;
  const settings = {
    ...given,
    ...{
      plugins: loaded?.plugins,
      provers: loaded?.provers,
      prover: given.prover ?? loaded?.provers.at(0)?.name,
    },
    nominal: nominal?.normalize("NFC"),
    axioms: axioms.map((text) => parse(text, { file: "--axiom", dialect: "hyl" }).formula),
  };
  checkOptions(settings);
  return settings;
}
