import type { FrameCondition } from "../../logic/frame.js";
import type { Model, Tuple } from "../../logic/model.js";
import type { Problem } from "../../logic/problem.js";
import { obtain, range } from "../../support/collections.js";
import type { Ends } from "../blocking.js";
import type { Branch } from "../rules/branch.js";
import { World } from "../caching/pattern-cache.js";
import type { Prefix } from "../prefix.js";
import { isNegative, type Literal } from "../sat/clause.js";

/** The model of an open branch: its urfathers `worlds`, what fulfils their diamonds, and the closure of its edges. */
export function buildModel(
  problem: Problem,
  branch: Branch,
  worlds: readonly Prefix[],
  fulfilled: readonly { prefix: Prefix; rel: string; by: Ends | World }[],
  tick: () => void,
): Model {
  const { terms } = branch;
  const numbers = new Map<Prefix | World, number>(worlds.map((prefix, k) => [prefix, k]));
  /** -1 for a prefix that blocking has dropped, whose edges are left out. */
  const number = (prefix: Prefix): number => numbers.get(prefix.urfather) ?? -1;
  const numberOfTerm = (term: Literal): number => number(branch.prefix(term));
  const numberApart = (world: World): number => obtain(numbers, world, () => numbers.size);
  const relations = new Map(problem.relations.map(({ name }): [string, Tuple[]] => [name, []]));
  const connect = (rel: string, tuple: Tuple): void => {
    if (!tuple.includes(-1)) relations.get(rel)?.push(tuple);
  };
  for (const edge of branch.edges) {
    const { name, args } = terms.get(edge);
    connect(name, args.map(numberOfTerm));
  }
  for (const { prefix, rel, by } of fulfilled)
    connect(rel, by instanceof World ? [number(prefix), numberApart(by)] : by.map(number));

  const truths = new Map<Literal, number[]>();
  // `numberApart` adds to the map, and the loop goes on to those worlds too.
  for (const [world, w] of numbers) {
    tick();
    const isApart = world instanceof World;
    for (const literal of isApart ? world.propositions : world.formulas) {
      if (!isNegative(literal) && terms.get(literal).kind === "prop")
        obtain(truths, literal, () => []).push(w);
    }
    if (isApart)
      for (const [diamond, next] of world.successors)
        connect(terms.get(diamond).name, [w, numberApart(next)]);
  }

  closeUnder(problem.frame, relations, numbers.size, tick);
  const distinct = (tuples: Tuple[]): Tuple[] => {
    const compare = (a: Tuple, b: Tuple): number =>
      a[0] - b[0] || a.reduce((sign, w, k) => sign || w - b[k], 0);
    return tuples.sort(compare).filter((tuple, k) => k === 0 || compare(tuples[k - 1], tuple) !== 0);
  };
  return {
    worlds: range(numbers.size),
    root: numberOfTerm(terms.root),
    nominals: Object.fromEntries(
      problem.nominals.map((name) => [name, numberOfTerm(terms.make("nominal", [], name))]),
    ),
    propositions: Object.fromEntries(
      problem.propositions.map((name) => [name, truths.get(terms.make("prop", [], name)) ?? []]),
    ),
    relations: Object.fromEntries([...relations].map(([name, tuples]) => [name, distinct(tuples)])),
  };
}

/** Adds the edges that the frame demands. Where a union leaves a choice it takes the first relation. */
function closeUnder(
  frame: readonly FrameCondition[],
  relations: Map<string, Tuple[]>,
  size: number,
  tick: () => void,
): void {
  const graphs = new Map<string, Set<number>[]>();
  const graph = (rel: string): Set<number>[] =>
    obtain(graphs, rel, () => {
      const successors = Array.from({ length: size }, () => new Set<number>());
      for (const [x, y] of relations.get(rel) ?? []) successors[x].add(y);
      return successors;
    });
  let added = 0;
  const add = (r: Set<number>[], x: number, y: number): void => {
    tick();
    added += -r[x].size + r[x].add(y).size;
  };

  function enforce(condition: FrameCondition): void {
    const r = graph(condition.rel);
    const eachEdge = (of: Set<number>[], act: (x: number, y: number) => void): void =>
      of.forEach((successors, x) => successors.forEach((y) => act(x, y)));
    switch (condition.kind) {
      case "reflexive":
        return r.forEach((_, x) => add(r, x, x));
      case "universal":
        return r.forEach((_, x) => r.forEach((__, y) => add(r, x, y)));
      case "symmetric":
        return eachEdge(r, (x, y) => add(r, y, x));
      case "euclidean":
        return eachEdge(r, (x, y) => r[x].forEach((z) => add(r, y, z)));
      case "transitive": {
        // Iterating over a set also visits what is added to it, so this follows all paths of old edges from x.
        const old = r.map((successors) => [...successors]);
        return eachEdge(r, (x, y) => old[y].forEach((z) => add(r, x, z)));
      }
      case "subsetof":
      case "equals":
      case "inverseof": {
        const others = condition.of.map(graph);
        const turn = (x: number, y: number): [number, number] =>
          condition.kind === "inverseof" ? [y, x] : [x, y];
        if (condition.kind !== "subsetof")
          for (const s of others) eachEdge(s, (x, y) => add(r, ...turn(x, y)));
        return eachEdge(r, (x, y) => {
          const [a, b] = turn(x, y);
          if (!others.some((s) => s[a].has(b))) add(others[0], a, b);
        });
      }
      case "serial":
      case "functional":
      case "injective":
        // No closure gives these. The branch has seen to them, or else the model fails its check.
        return;
    }
  }

  // A condition needs another turn if an edge has been added since its last. Euclideanness and comparisons
  // may not finish in one turn, so for them their own edges count too.
  const lastTurn = frame.map(() => -1);
  while (lastTurn.some((count) => count !== added)) {
    frame.forEach((condition, k) => {
      if (lastTurn[k] === added) return;
      const before = added;
      enforce(condition);
      lastTurn[k] = condition.kind === "euclidean" || "of" in condition ? before : added;
    });
  }
  const pairs = (r: Set<number>[]): Tuple[] => r.flatMap((ys, x) => [...ys].map((y) => [x, y]));
  for (const [rel, r] of graphs) relations.set(rel, pairs(r));
}
