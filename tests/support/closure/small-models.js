// Brute force: all models of a few worlds, or a fixed sample of them where they are too many.
import { namesIn, whole } from "./trees.js";
import { batchOf, truthIn } from "./truth.js";

const upTo = (count) => Array.from({ length: count }, (_, k) => k);
const subsets = (items) => upTo(2 ** items.length).map((bits) => items.filter((_, k) => (bits >> k) & 1));

/** Each is about one world, given the set of successors of every world. */
const CONDITIONS = {
  serial: (next, w) => next.get(w).size > 0,
  reflexive: (next, w) => next.get(w).has(w),
  transitive: (next, w) => [...next.get(w)].every((v) => isWithin(next.get(v), next.get(w))),
  euclidean: (next, w) => [...next.get(w)].every((v) => isWithin(next.get(w), next.get(v))),
};
const isWithin = (small, large) => [...small].every((world) => large.has(world));

const LOGICS = {
  K: [],
  KD45: ["serial", "transitive", "euclidean"],
  S4: ["reflexive", "transitive"],
  S5: ["reflexive", "euclidean"],
};

export function isFrameOf(logic, worlds, pairs) {
  const next = new Map(worlds.map((w) => [w, new Set()]));
  for (const [from, to] of pairs) next.get(from).add(to);
  return LOGICS[logic].every((name) => worlds.every((w) => CONDITIONS[name](next, w)));
}

const kept = new Map();
function once(key, make) {
  if (!kept.has(key)) kept.set(key, make());
  return kept.get(key);
}

/** The `count` models of that size over the names, and the one of each `number`. */
export function modelsOf(logic, size, { atoms, nominals, agents }) {
  const worlds = upTo(size);
  const [valuations, pairs] = [subsets(worlds), worlds.flatMap((w) => worlds.map((v) => [w, v]))];
  const frames = once(`${logic} ${size}`, () =>
    subsets(pairs).filter((some) => isFrameOf(logic, worlds, some)),
  );
  function numbered(number) {
    function digit(values) {
      const value = values[number % values.length];
      number = Math.floor(number / values.length);
      return value;
    }
    const table = (names, values) => Object.fromEntries(names.map((name) => [name, digit(values)]));
    return {
      ...{ worlds, root: 0, nominals: table(nominals, worlds) },
      ...{ propositions: table(atoms, valuations), relations: table(agents, frames) },
    };
  }
  const count = size ** nominals.length * valuations.length ** atoms.length * frames.length ** agents.length;
  return { count, numbered };
}

const BATCH = 4096;
/** Its multiples spread evenly, and keep in step with no digit of a model's number. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

function batchFor(logic, size, names) {
  const { count, numbered } = modelsOf(logic, size, names);
  const numbers =
    count <= BATCH ? upTo(count) : upTo(BATCH).map((k) => Math.floor(((k * GOLDEN) % 1) * count));
  return batchOf(numbers.map(numbered));
}

/** Whether a model of at most three worlds is found. For two agents and two atoms, all those of two worlds are tried. */
export function hasSmallModel(one) {
  const formula = whole(one);
  const { nominals, agents } = namesIn(formula);
  // With the same names for most cases, few batches have to be made.
  const names = {
    atoms: ["p", "q"],
    nominals: nominals.length > 0 ? ["i", "j"] : [],
    agents: agents.includes("c") ? ["a", "b", "c"] : agents.includes("b") ? ["a", "b"] : ["a"],
  };
  return [1, 2, 3].some((size) => {
    const batch = once(JSON.stringify([one.logic, size, names]), () => batchFor(one.logic, size, names));
    return truthIn(batch, formula).some((models) => models !== 0n);
  });
}
