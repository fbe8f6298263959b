import type { FrameCondition } from "./frame.js";
import { entry, type Model } from "./model.js";

/** For each world, the worlds that it sees. */
type Successors = readonly ReadonlySet<number>[];

/** Whether a model over the worlds 0, 1, 2, … meets the condition. */
export function frameHolds(model: Model, condition: FrameCondition): boolean {
  const union = (names: readonly string[], inverted = false): Successors => {
    const successors = model.worlds.map(() => new Set<number>());
    for (const name of names) {
      for (const [x, y] of entry(model.relations, name) ?? [])
        successors[inverted ? y : x].add(inverted ? x : y);
    }
    return successors;
  };
  const subset = (a: ReadonlySet<number>, b: ReadonlySet<number>): boolean => {
    for (const x of a) if (!b.has(x)) return false;
    return true;
  };
  const within = (a: Successors, b: Successors): boolean => a.every((seen, x) => subset(seen, b[x]));
  const same = (a: Successors, b: Successors): boolean => within(a, b) && within(b, a);

  const r = union([condition.rel]);
  switch (condition.kind) {
    case "reflexive":
      return r.every((seen, x) => seen.has(x));
    case "symmetric":
      return within(r, union([condition.rel], true));
    case "transitive":
      return r.every((seen) => [...seen].every((y) => subset(r[y], seen)));
    case "serial":
      return r.every((seen) => seen.size > 0);
    case "euclidean":
      return r.every((seen) => [...seen].every((y) => subset(seen, r[y])));
    case "functional":
      return r.every((seen) => seen.size <= 1);
    case "injective":
      return union([condition.rel], true).every((seen) => seen.size <= 1);
    case "universal":
      return r.every((seen) => seen.size === model.worlds.length);
    case "inverseof":
      return same(r, union(condition.of, true));
    case "subsetof":
      return within(r, union(condition.of));
    case "equals":
      return same(r, union(condition.of));
  }
}
