// The changes that the buttons make to a model, and what the buttons show.
import type { Model, Problem } from "hyl2tptp/core";
import type { Board, Edit } from "./messages.js";

/** A complete model over the worlds 0, 1, 2, …, which have these names. */
export interface Named {
  readonly model: Model;
  readonly names: readonly string[];
}

const mapped = <From, To>(
  record: Readonly<Record<string, From>>,
  f: (value: From) => To,
): Record<string, To> => Object.fromEntries(Object.entries(record).map(([name, value]) => [name, f(value)]));

/** The part of a model without nominals over these worlds, which become 0, 1, 2, … */
function over({ model, names }: Named, kept: readonly number[]): Named {
  const renumbered = (worlds: readonly number[]): number[] =>
    worlds.map((w) => kept.indexOf(w)).filter((w) => w >= 0);
  const isKept = (tuple: readonly number[]): boolean => tuple.every((w) => kept.includes(w));
  const { individuals } = model;
  return {
    names: kept.map((w) => names[w]),
    model: {
      ...{ worlds: renumbered(kept), root: renumbered([model.root]).at(0) ?? 0, nominals: {} },
      propositions: mapped(model.propositions, renumbered),
      relations: mapped(model.relations, (tuples) => tuples.filter(isKept).map(renumbered)),
      individuals: individuals && { ...individuals, worlds: kept.map((w) => individuals.worlds[w]) },
    },
  };
}

/** A text orders its worlds by their first mention, which an edit may change. The buttons are to keep their places. */
function sorted({ model, names }: Named): Named {
  const order = model.worlds.toSorted((w, v) => names[w].localeCompare(names[v], "en", { numeric: true }));
  return over({ model, names }, order);
}

/**
 * The model with every nominal and relation of the problem. Its nominals become propositions, as they are in a
 * model's text, and those that are only a world's own name are left out.
 */
export function widened({ model, names }: Named, problem: Problem): Named {
  const empty = (all: readonly string[]): Record<string, never[]> =>
    Object.fromEntries(all.map((one) => [one, []]));
  const atoms = {
    ...empty(problem.nominals),
    ...model.propositions,
    ...mapped(model.nominals, (w) => [w]),
  };
  const propositions = Object.fromEntries(Object.entries(atoms).filter(([name]) => !names.includes(name)));
  const relations = { ...empty(problem.relations.map(({ name }) => name)), ...model.relations };
  if (Object.keys(relations).length === 0) relations.r1 = [];
  return sorted({ names, model: { ...model, nominals: {}, propositions, relations } });
}

export function boardOf({ model, names }: Named, problem: Problem): Board {
  const atoms = Object.keys(model.propositions).sort();
  const isBinary = (rel: string): boolean =>
    model.relations[rel].every(({ length }) => length === 2) &&
    problem.relations.every(({ name, arity }) => name !== rel || arity === 1);
  const relations = Object.keys(model.relations).filter(isBinary).sort();
  const worlds = names.map((name, w) => ({
    ...{ name, isRoot: w === model.root },
    atoms: atoms.filter((atom) => model.propositions[atom].includes(w)),
    sees: relations.map((rel) => model.relations[rel].flatMap(([from, to]) => (from === w ? names[to] : []))),
  }));
  return { atoms, relations, worlds };
}

/** The new world has the individuals of the root, and its terms denote what they do there. */
function withWorld({ model, names }: Named): Named {
  const taken = [...names, ...Object.keys(model.propositions), ...Object.keys(model.relations)];
  let k = names.length;
  while (taken.includes(`w${k}`)) k++;
  const { individuals: own } = model;
  const individuals = own && {
    ...own,
    worlds: [...own.worlds, { ...own.worlds[model.root], predicates: {} }],
  };
  return {
    names: [...names, `w${k}`],
    model: { ...model, worlds: [...model.worlds, names.length], individuals },
  };
}

/** The model is one from `widened`. An edge of a `symmetric` relation goes together with its converse. */
export function edited(
  named: Named,
  edit: Edit,
  nominals: readonly string[],
  symmetric: readonly string[],
): Named {
  const { model, names } = named;
  const changed = (parts: Partial<Model>): Named => ({ names, model: { ...model, ...parts } });
  const w = "world" in edit ? names.indexOf(edit.world) : 0;
  // A button may be pressed again before the world that it has removed has gone from the page.
  if (w < 0 || (edit.kind === "edge" && !names.includes(edit.to))) return named;
  switch (edit.kind) {
    case "start":
    case "close":
      return named;
    case "add world":
      return withWorld(named);
    case "remove world":
      return names.length > 1 ? over(named, model.worlds.toSpliced(w, 1)) : named;
    case "root":
      return changed({ root: w });
    case "atom": {
      const old = model.propositions[edit.atom];
      const toggled = old.includes(w) ? old.filter((v) => v !== w) : [...old, w];
      return changed({
        propositions: { ...model.propositions, [edit.atom]: nominals.includes(edit.atom) ? [w] : toggled },
      });
    }
    case "edge": {
      const [old, v] = [model.relations[edit.rel], names.indexOf(edit.to)];
      const isEdge = ([x, y]: readonly number[]): boolean => x === w && y === v;
      const isGone = (pair: readonly number[]): boolean =>
        isEdge(pair) || (symmetric.includes(edit.rel) && isEdge(pair.toReversed()));
      const tuples = old.some(isEdge) ? old.filter((pair) => !isGone(pair)) : [...old, [w, v]];
      return changed({ relations: { ...model.relations, [edit.rel]: tuples } });
    }
  }
}

/** In JSON, with the names in place of the numbers. */
export function stored({ model, names }: Named): unknown {
  const called = (worlds: readonly number[]): string[] => worlds.map((w) => names[w]);
  return {
    ...{ worlds: names, root: names[model.root], nominals: {} },
    propositions: mapped(model.propositions, called),
    relations: mapped(model.relations, (tuples) => tuples.map(called)),
    ...(model.individuals && { individuals: model.individuals }),
  };
}
