// The textbook's truth conditions, in which a program is a relation between worlds.
//
// They are applied to a batch of models with the same worlds at once. A truth value is a BigInt with a bit for each model,
// a formula's meaning is a list of those by world, and a program's is a square table of them.
import { anyOf, plus, step } from "./trees.js";

/** A batch of models that are in the product's JSON form, and have equally many worlds. */
export function batchOf(models) {
  const size = models[0].worlds.length;
  const row = () => Array(size).fill(0n);
  const batch = { size, full: (1n << BigInt(models.length)) - 1n, valuation: {}, edges: {} };
  for (const [k, { worlds, propositions, nominals, relations }] of models.entries()) {
    const [bit, place] = [1n << BigInt(k), new Map(worlds.map((world, w) => [world, w]))];
    for (const [name, holding] of Object.entries({ ...propositions, ...nominals }))
      for (const world of [holding].flat()) (batch.valuation[name] ??= row())[place.get(world)] |= bit;
    for (const [name, pairs] of Object.entries(relations))
      for (const [from, to] of pairs)
        (batch.edges[name] ??= row().map(row))[place.get(from)][place.get(to)] |= bit;
  }
  return batch;
}

/** For each world, the models of the batch in which the formula is true there. */
export function truthIn({ size, full, valuation, edges }, formula) {
  const worlds = Array.from({ length: size }, (_, w) => w);
  const table = (entry) => worlds.map((w) => worlds.map((v) => entry(w, v)));
  const some = (value) => worlds.reduce((found, v) => found | value(v), 0n);
  const no = (value) => full ^ value;

  /** Warshall's algorithm. */
  function transitiveClosure(relation) {
    for (const u of worlds)
      for (const row of relation) if (row[u]) for (const v of worlds) row[v] |= row[u] & relation[u][v];
    return relation;
  }

  /** `left` has the worlds that the announcements so far have left. */
  function relationOf([kind, first, second], left) {
    if (kind === "step") return table((w, v) => (edges[first]?.[w][v] ?? 0n) & left[w] & left[v]);
    if (kind === "test") {
      const passing = meaning(first, left);
      return table((w, v) => (w === v ? passing[w] : 0n));
    }
    const [r, s] = [relationOf(first, left), second && relationOf(second, left)];
    if (kind === "converse") return table((w, v) => r[v][w]);
    if (kind === "choice") return table((w, v) => r[w][v] | s[w][v]);
    if (kind === "sequence") return table((w, v) => some((u) => r[w][u] & s[u][v]));
    return transitiveClosure(kind === "plus" ? r : table((w, v) => (w === v ? left[w] : r[w][v])));
  }

  /** Its values at the worlds that are gone mean nothing, and no step leads to those. */
  function meaning([kind, first, second], left) {
    const of = (f) => meaning(f, left);
    const each = (value, f = of(first), g = of(second)) => worlds.map((w) => value(f[w], g[w]));
    const possibly = (relation, f) => relation.map((row) => some((v) => row[v] & f[v]));
    const necessarily = (relation, f) => possibly(relation, f.map(no)).map(no);
    switch (kind) {
      case "top":
        return worlds.map(() => full);
      case "atom":
      case "nominal":
        return valuation[first] ?? worlds.map(() => 0n);
      case "not":
        return of(first).map(no);
      case "and":
        return each((f, g) => f & g);
      case "or":
        return each((f, g) => f | g);
      case "implies":
        return each((f, g) => no(f) | g);
      case "iff":
        return each((f, g) => no(f ^ g));
      case "diamond":
        return possibly(relationOf(first, left), of(second));
      case "box":
        return necessarily(relationOf(first, left), of(second));
      case "everywhere":
        return necessarily(
          table((_, v) => left[v]),
          of(first),
        );
      case "at":
        return possibly(
          table((_, v) => left[v] & valuation[first][v]),
          of(second),
        );
      case "after": {
        const announced = of(first);
        const later = meaning(
          second,
          worlds.map((w) => left[w] & announced[w]),
        );
        return each((f, g) => no(f) | g, announced, later);
      }
      case "K":
      case "E":
        return necessarily(relationOf(anyOf(first), left), of(second));
      case "C":
        return necessarily(relationOf(plus(anyOf(first)), left), of(second));
      case "Kw": {
        const [relation, f] = [relationOf(step(first), left), of(second)];
        return each((yes, never) => yes | never, necessarily(relation, f), necessarily(relation, f.map(no)));
      }
      case "D": {
        const relations = [...first].map((agent) => relationOf(step(agent), left));
        return necessarily(
          table((w, v) => relations.reduce((shared, r) => shared & r[w][v], full)),
          of(second),
        );
      }
    }
    throw new Error(`no formula has the operator ${kind}`);
  }

  return meaning(
    formula,
    worlds.map(() => full),
  );
}

/** The worlds of one model at which the formula is true. */
export function worldsWhere(model, formula) {
  const values = truthIn(batchOf([model]), formula);
  return model.worlds.filter((_, w) => values[w] === 1n);
}
