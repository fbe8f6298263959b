// The model of a knowledge structure, whose worlds are valuations.
import type { FrameCondition } from "../../logic/frame.js";
import { entry, type Model, type Tuple } from "../../logic/model.js";
import type { Structure } from "../../logic/structure.js";
import { mapped, tableOf } from "../../semantics/models.js";
import { cyclesOf, Partition, type Classes } from "../../semantics/partition.js";
import { range } from "../../support/collections.js";
import { Refusal } from "../../support/errors.js";
import { over } from "../trimming.js";
import type { WrittenModel } from "./draft.js";
import { valuationsOf } from "./law.js";

const MAX_ATOMS = 500;
const MAX_FREE_ATOMS = 18;
/** The worlds, times the number of atoms and agents. */
const MAX_ENTRIES = 10_000_000;
/** More pairs are not written out. */
const MAX_LISTED_PAIRS = 2_000_000;

/** A world is called `w` and a digit for each atom. */
export const worldWith = (atoms: readonly string[], truths: readonly string[]): string =>
  `w${atoms.map((atom) => Number(truths.includes(atom))).join("")}`;

export const truthsAt = (atoms: readonly string[], world: string): string[] =>
  atoms.filter((_, k) => world[k + 1] === "1");

function worldsOf({ atoms, law, observed, place }: Structure): string[] {
  function refuse(reason: string): never {
    throw new Refusal(reason, place);
  }
  if (atoms.length > MAX_ATOMS) refuse(`these are ${atoms.length} atoms, and the limit is ${MAX_ATOMS}`);
  const most = Math.min(2 ** MAX_FREE_ATOMS, Math.floor(MAX_ENTRIES / (atoms.length + observed.size)));
  const found = valuationsOf(atoms, law, most);
  if (found === "too hard") refuse("the search for the valuations that satisfy the law takes too long");
  if (found === "too many") {
    const why =
      most < 2 ** MAX_FREE_ATOMS
        ? "for this many atoms and agents"
        : `which is all valuations of ${MAX_FREE_ATOMS} atoms`;
    refuse(
      `the model has more worlds than the limit of ${most}, ${why}; list fewer atoms, or rule out more valuations by a law`,
    );
  }
  if (found.length === 0) refuse("no valuation satisfies the law, so the model has no world");
  return found.map((digits) => `w${digits}`);
}

/** Each column has the value of an atom at every world, and splits every class in two. */
function classesBy(columns: readonly Uint8Array[], size: number): Classes {
  const classes = new Int32Array(size);
  let count = 1;
  for (const column of columns) {
    const numbers = new Int32Array(2 * count).fill(-1);
    count = 0;
    for (let w = 0; w < size; w++) {
      const half = 2 * classes[w] + column[w];
      if (numbers[half] < 0) numbers[half] = count++;
      classes[w] = numbers[half];
    }
  }
  return classes;
}

/** The root is the first world. */
export function modelOf(structure: Structure): WrittenModel {
  const { atoms, observed } = structure;
  const names = worldsOf(structure);
  const worlds = range(names.length);
  const columns = tableOf(atoms, (_, k) =>
    new Uint8Array(names.length).map((_, w) => Number(names[w][k + 1] === "1")),
  );
  const relationOf = (seen: readonly string[]): Tuple[] =>
    cyclesOf(
      classesBy(
        seen.map((atom) => columns[atom]),
        names.length,
      ),
    );
  const model = {
    ...{ worlds, root: 0, nominals: {} },
    propositions: mapped(columns, (column) => worlds.filter((w) => column[w])),
    relations: Object.fromEntries([...observed].map(([agent, seen]) => [agent, relationOf(seen)])),
  };
  return { model, names, atoms, hasCycles: true };
}

export const partitionsOf = ({ relations }: Model): Map<string, Partition[]> =>
  new Map(Object.entries(relations).map(([rel, cycles]) => [rel, [new Partition(cycles)]]));

/** Of a model whose relations are cycles: the part over these worlds, with every pair of these relations and no others. */
export function withAllPairs(
  model: Model,
  worlds = model.worlds,
  rels: readonly string[] = Object.keys(model.relations),
): Model {
  const classes = tableOf(rels, (rel) => {
    const cycles = entry(model.relations, rel);
    return cycles ? new Partition(cycles).among(worlds) : [];
  });
  const count = Object.values(classes)
    .flat()
    .reduce((sum, { length }) => sum + length ** 2, 0);
  if (count > MAX_LISTED_PAIRS)
    throw new Refusal(
      `the model's ${count} edges would have to be written out, and the limit is ${MAX_LISTED_PAIRS}`,
    );
  const pairsIn = (members: readonly number[]): Tuple[] => members.flatMap((w) => members.map((v) => [w, v]));
  return {
    ...over({ ...model, relations: {} }, worlds),
    relations: mapped(classes, (all) => all.flatMap(pairsIn).sort((a, b) => a[0] - b[0])),
  };
}

/** What is true of every equivalence relation. */
export const OF_EQUIVALENCES: readonly FrameCondition["kind"][] = [
  ...(["reflexive", "symmetric", "transitive", "serial", "euclidean"] as const),
  ...(["dense", "confluent", "weakly connected"] as const),
];
