// Which name of the model a name of the formula means.
import type { NamedModel } from "../../evidence/stored-model.js";
import { relationFor } from "../../language/extensions/letter.js";
import { DEFAULT_RELATION } from "../../logic/formula.js";
import { entry, type Model } from "../../logic/model.js";
import type { Problem } from "../../logic/problem.js";
import { append } from "../../support/collections.js";
import { didYouMean, inProse } from "../../support/text.js";
import type { WrittenModel } from "./draft.js";

export type Fail = (reason: string) => never;

const MAX_LISTED_NAMES = 20;

export const inBrief = (names: readonly string[]): string =>
  inProse(names.length > MAX_LISTED_NAMES ? [...names.slice(0, MAX_LISTED_NAMES), "others"] : names);

/** What `s1`, `s_1`, `s_{1}` and `s₁` have in common. */
export const plainName = (name: string): string =>
  name
    .normalize("NFKC")
    .replaceAll("′", "'")
    .replace(/(?<=.)[_{}]/g, "");

/** Likewise for `a` and `R_a`, and for `1`, `r1` and `R_1`. */
const plainRelation = (name: string): string =>
  plainName(relationFor(name.replace(/^R(?:_(?=.)|(?=\d))/, "")));

/** Finds a name among those `given`. One that the formula uses as it stands is not another name's spelling. */
export function finder(
  given: Iterable<string>,
  used: readonly string[],
  fail: Fail,
  plain = plainName,
): (name: string) => string | undefined {
  const [all, taken] = [new Set(given), new Set(used)];
  const alike = new Map<string, string[]>();
  return (name) => {
    if (all.has(name)) return name;
    if (alike.size === 0) for (const one of all) if (!taken.has(one)) append(alike, plain(one), one);
    const found = alike.get(plain(name)) ?? [];
    if (found.length > 1)
      fail(`the formula's '${name}' may be '${found[0]}' or '${found[1]}'; give those two different names`);
    return found.at(0);
  };
}

/** The names of the model's worlds, and of all that holds at them. */
export const atomsOf = ({ model, names }: NamedModel): string[] => [
  ...names,
  ...Object.keys(model.nominals),
  ...Object.keys(model.propositions),
];

/** The end of a message about a name that is no world's. */
export function noWorld(name: string, { names, atoms }: WrittenModel): string {
  const lack = `no world '${name}'`;
  if (!atoms) return lack + didYouMean(name, names);
  return /^w[01]+$/.test(name) && name.length === names[0].length
    ? `${lack}, since that valuation breaks the law`
    : `${lack}; a world is called w and a digit for each of the ${atoms.length} atoms, as ${names[0]} is`;
}

/** Gives each name the spelling and the kind that it has in the formula. A nominal is true at just one world, and may be that world's own name. */
export function withAtomsOf(named: WrittenModel, problem: Problem, fail: Fail): Model {
  const { model, names } = named;
  const [nominals, propositions] = [
    new Map(Object.entries(model.nominals)),
    new Map(Object.entries(model.propositions)),
  ];
  const atoms = [...problem.propositions, ...problem.nominals];
  const find = finder(atomsOf(named), atoms, fail);
  const numbers = new Map(names.map((name, w) => [name, w]));
  function take(atom: string, isNominal: boolean): readonly number[] | undefined {
    const name = find(atom);
    // A model of valuations lists all its atoms, so any other is a slip.
    if (name === undefined && named.atoms)
      fail(
        /^w[01]+$/.test(atom)
          ? `it has ${noWorld(atom, named)}`
          : `it has no atom '${atom}', only ${inBrief(named.atoms)}`,
      );
    if (name === undefined) return undefined;
    const [asNominal, asProposition] = [entry(model.nominals, name), entry(model.propositions, name)];
    nominals.delete(name);
    propositions.delete(name);
    if (isNominal && asNominal !== undefined) return [asNominal];
    return asProposition ?? [asNominal ?? numbers.get(name) ?? []].flat();
  }
  for (const i of problem.nominals) {
    const worlds = take(i, true) ?? [];
    if (worlds.length > 1)
      fail(`the nominal ${i} must name one world, but is at ${names[worlds[0]]} and ${names[worlds[1]]}`);
    if (worlds.length === 1) nominals.set(i, worlds[0]);
  }
  for (const p of problem.propositions) {
    const worlds = take(p, false);
    if (worlds) propositions.set(p, worlds);
  }
  const stray = atoms.find(
    (name) => entry(model.relations, name) && !problem.relations.some((rel) => rel.name === name),
  );
  if (stray !== undefined)
    fail(`'${stray}' is a relation here, but not in the formula; put what holds at a world in braces`);
  return { ...model, nominals: Object.fromEntries(nominals), propositions: Object.fromEntries(propositions) };
}

/** Gives each relation the spelling that it has in the formula. `[R]` is about the relation that sets call R. */
export function withRelationsOf(model: Model, problem: Problem, fail: Fail): Model {
  const used = problem.relations.map(({ name }) => name);
  const find = finder(Object.keys(model.relations), used, fail, plainRelation);
  const relations = new Map(Object.entries(model.relations));
  for (const name of used) {
    const own =
      find(name) ?? (name === "R" && !used.includes(DEFAULT_RELATION) ? find(DEFAULT_RELATION) : undefined);
    if (own === undefined || own === name) continue;
    relations.delete(own);
    relations.set(name, model.relations[own]);
  }
  return { ...model, relations: Object.fromEntries(relations) };
}
