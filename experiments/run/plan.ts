import { resolve } from "node:path";
import { loadPlugins, loadProver } from "../../runners/extensions.js";
import { versionOf } from "../../runners/provers/external.js";
import { findExecutable } from "../../runners/system/process.js";
import {
  chooseProver,
  isAvailable,
  PROVERS,
  type ExternalProver,
  type Prover,
} from "../../runners/provers/index.js";
import { DEFAULT_TIMEOUT } from "../../runners/settings.js";
import { checkSettings } from "../../runners/solve.js";
import { propertiesOfLogic } from "../../src/logic/frame.js";
import { unique } from "../../src/support/collections.js";
import { InputError, messageOf } from "../../src/support/errors.js";
import { VERSION } from "../../src/support/version.js";
import { translationNames } from "../../translators/registry.js";
import type { Translator } from "../../translators/machinery/translator.js";
import {
  readSwitches,
  readTranslation,
  takesSwitches,
  takesTranslation,
  type Configuration,
} from "./configuration.js";
import {
  checkExperiment,
  fieldsOf,
  type CheckedExperiment,
  type Experiment,
  type InField,
} from "./experiment.js";
import { MANIFEST_FORMAT, type Manifest, type Versioned } from "./manifest.js";
import { digestOf, digestOfFile, listFiles, listGenerated, type GeneratedFile } from "./problems.js";

export class MissingProver extends InputError {}

/** What a lane must load besides the built-in provers and translations. */
export interface Extensions {
  readonly plugins: readonly string[];
  readonly proverFiles: readonly string[];
}

export interface Plan {
  readonly manifest: Manifest;
  readonly generated: readonly GeneratedFile[];
  readonly extensions: Extensions;
}

interface Loaded {
  readonly plugins: Translator[];
  readonly provers: ExternalProver[];
}

export async function loadExtensions({ plugins, proverFiles }: Extensions): Promise<Loaded> {
  return { plugins: await loadPlugins(plugins), provers: await Promise.all(proverFiles.map(loadProver)) };
}

function fail(message: string): never {
  throw new InputError(message);
}

function configurationsOf(experiment: CheckedExperiment, loaded: Loaded, inField: InField): Configuration[] {
  const { container } = experiment;
  const known = translationNames(loaded.plugins);
  const translations = (
    field: string,
    texts: string[] = ["auto"],
  ): (Partial<Configuration> & { name: string })[] =>
    unique(texts).map((text, k) => ({
      name: text,
      ...inField(`${field}.${k}`, () => readTranslation(text, known)),
    }));
  const switches = (
    field: string,
    texts: string[] = ["all"],
  ): (Partial<Configuration> & { name: string })[] =>
    unique(texts).map((text, k) => ({ name: text, ...inField(`${field}.${k}`, () => readSwitches(text)) }));
  const common = {
    translations: translations("translations", experiment.translations),
    switches: switches("switches", experiment.switches),
  };

  const rows = experiment.provers ?? [
    { prover: loaded.provers.at(0)?.name ?? chooseProver(undefined, [], container).name },
  ];
  if (experiment.switches && !rows.some(({ prover }) => prover === "tableau"))
    inField("switches", () => fail("switches are for the tableau, which is not among the provers"));
  const all = new Map<string, Configuration>();
  for (const [k, row] of rows.entries()) {
    const field = `provers.${k}`;
    const prover = inField(field, () => chooseProver(row.prover, loaded.provers));
    if (row.translations && !takesTranslation(prover))
      inField(`${field}.translations`, () => fail(`${prover.name} takes no translation`));
    if (row.switches && !takesSwitches(prover))
      inField(`${field}.switches`, () => fail("only the tableau takes switches"));
    const variants = takesTranslation(prover)
      ? ((row.translations && translations(`${field}.translations`, row.translations)) ?? common.translations)
      : takesSwitches(prover)
        ? ((row.switches && switches(`${field}.switches`, row.switches)) ?? common.switches)
        : [{ name: "all" }];
    for (const variant of variants) {
      const isBare = variant.name === "all" || (row.name !== undefined && variants.length === 1);
      const name = (row.name ?? prover.name) + (isBare ? "" : `/${variant.name}`);
      const configuration = { ...variant, name, prover: prover.name, proverArgs: row.args };
      inField(field, () => {
        checkSettings({ ...configuration, ...loaded, container: container && takesTranslation(prover) });
        if (all.has(name) && JSON.stringify(all.get(name)) !== JSON.stringify(configuration))
          fail(`two configurations are called '${name}'; give one a 'name'`);
      });
      all.set(name, configuration);
    }
  }
  return [...all.values()];
}

type Identity = Pick<Versioned, "version" | "build">;

/** The executable's digest tells two builds apart even if they state the same version, or none. */
async function identify(prover: Prover, container: boolean): Promise<Identity> {
  if (prover.kind === "portfolio") {
    const entrants = PROVERS.filter((other) => other.kind === "external" && isAvailable(other));
    const builds = await Promise.all(entrants.map(async (other) => (await identify(other, false)).build));
    return { version: VERSION, build: digestOf(builds.join()) };
  }
  if (!(container && prover.kind === "external") && !isAvailable(prover)) {
    const advice = "install" in prover ? `. To install it, ${prover.install}` : "";
    throw new MissingProver(`${prover.name} is not installed${advice}`);
  }
  const path = "command" in prover && !container ? findExecutable(prover.command) : undefined;
  if (prover.kind !== "external") return path ? { build: digestOfFile(path) } : { version: VERSION };
  return { version: await versionOf(prover, { container }), build: path && digestOfFile(path) };
}

/** Checks everything that can be checked before a run, and writes nothing. */
export async function planExperiment(given: Experiment, out: string, origin?: string): Promise<Plan> {
  const experiment = checkExperiment(given, origin ?? "the experiment");
  const inField = fieldsOf(origin);
  const blame = (field: string) => (error: unknown) => inField(field, () => fail(messageOf(error)));
  const { title, description, statistics, sweep, logic, memory, dialect } = experiment;
  const { timeout = DEFAULT_TIMEOUT, valid = false, check = true, container = false } = experiment;
  const { problems = [], plugins = [], proverFiles = [], stopAtMiss = false } = experiment;
  if (logic !== undefined) inField("logic", () => propertiesOfLogic(logic));
  if (problems.length === 0 && !experiment.generate && !sweep)
    inField("problems", () => fail("there are no problems: name files or folders, or generate some"));
  const loaded = {
    plugins: await loadPlugins(plugins).catch(blame("plugins")),
    provers: await Promise.all(proverFiles.map(loadProver)).catch(blame("proverFiles")),
  };
  const chosen = configurationsOf(experiment, loaded, inField);
  const generated = listGenerated(experiment, inField);
  const files = await listFiles(problems, stopAtMiss, out).catch(blame("problems"));

  const identities = new Map<string, Identity>();
  for (const name of unique(chosen.map(({ prover }) => prover)))
    identities.set(name, await identify(chooseProver(name, loaded.provers), container));
  const configurations = chosen.map((configuration): Versioned => {
    const isPlugin = loaded.plugins.some(({ name }) => name === configuration.translation);
    const described = proverFiles.filter((_, k) => loaded.provers[k].name === configuration.prover);
    const sources = [...(isPlugin ? plugins : []), ...described];
    const extension = sources.length > 0 ? digestOf(sources.map(digestOfFile).join()) : undefined;
    return { ...configuration, ...identities.get(configuration.prover), extension };
  });
  return {
    manifest: {
      ...{ format: MANIFEST_FORMAT, title, description, statistics, stopAtMiss, parameter: sweep?.parameter },
      conditions: { hyl2tptp: VERSION, timeout, memory, logic, valid, dialect, check, container },
      configurations,
      problems: [...files, ...generated.map(({ problem }) => problem)],
    },
    generated,
    extensions: {
      plugins: plugins.map((path) => resolve(path)),
      proverFiles: proverFiles.map((path) => resolve(path)),
    },
  };
}
