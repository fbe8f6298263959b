// The bisimulation contraction of a model: worlds that no basic modal formula tells apart become one.
import type { Model, Tuple } from "../logic/model.js";
import { mapped } from "../semantics/models.js";
import type { Budget } from "../support/budget.js";
import { obtain, unique } from "../support/collections.js";
import type { Work } from "../support/work.js";
import { over } from "./trimming.js";

/** For each world, the first one that has the same key. */
function firstAlike(keys: readonly string[]): number[] {
  const firsts = new Map<string, number>();
  return keys.map((key, w) => obtain(firsts, key, () => w));
}

/**
 * The model is over the worlds 0, 1, 2, …, and is returned as it is if the time runs out. Contraction need not preserve
 * converse, ↓, distributed knowledge or a frame condition, so the result must be checked.
 */
export function* contracted(model: Model, budget: Budget): Work<Model> {
  const { worlds, individuals } = model;
  const atoms = [...Object.values(model.propositions), ...Object.values(model.nominals).map((w) => [w])];
  const valuation = (w: number): string =>
    JSON.stringify([atoms.flatMap((ws, k) => (ws.includes(w) ? k : [])), individuals?.worlds[w]]);
  let first = firstAlike(worlds.map(valuation));
  // Each round splits a class by the classes that its worlds see.
  for (let count = 0; count < unique(first).length; yield) {
    count = unique(first).length;
    if (count === worlds.length || budget.isSpent) return model;
    const seen = worlds.map(() => new Set<string>());
    for (const [k, tuples] of Object.values(model.relations).entries())
      for (const [w, ...vs] of tuples) seen[w].add(`${k} ${vs.map((v) => first[v]).join()}`);
    first = firstAlike(worlds.map((w) => `${first[w]} ${[...seen[w]].sort().join(";")}`));
  }
  const merged = (tuples: readonly Tuple[]): Tuple[] => {
    const images = tuples.map((tuple) => tuple.map((w) => first[w]));
    return [...new Map(images.map((image) => [image.join(), image])).values()];
  };
  return over(
    { ...model, root: first[model.root], relations: mapped(model.relations, merged) },
    unique(first),
  );
}
