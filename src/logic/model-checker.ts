import { obtain, range } from "../support/collections.js";
import { run, type Recursion } from "../support/recursion.js";
import { checkShape } from "./arguments.js";
import type { Formula, Modal } from "./formula.js";
import { frameFault } from "./frame-checker.js";
import { spellCondition } from "./frame.js";
import { entry, type Model, type Tuple } from "./model.js";
import { target, type Problem } from "./problem.js";

/**
 * Why `model` does not bear out "sat" (or "invalid") for the problem, or nothing if it does.
 * `checkpoint` is called often and may throw to stop: with ↓, checking can take exponential time.
 */
export function modelFault(problem: Problem, model: Model, checkpoint?: () => void): string | undefined {
  checkShape(problem, "problem");
  checkShape(model, "model");
  return faultAmong(problem, model, String, checkpoint);
}

/** `modelFault` for worlds that have names. */
export function faultAmong(
  problem: Problem,
  model: Model,
  name: (world: number) => string,
  checkpoint?: () => void,
): string | undefined {
  const fault = shapeFault(problem, model, name);
  if (fault !== undefined) return fault;
  const checker = new Checker(renumbered(model), checkpoint);
  for (const condition of problem.frame) {
    const where = frameFault(checker.model, condition, (k) => `world ${name(model.worlds[k])}`);
    if (where)
      return `relation ${condition.rel} breaks the condition '${spellCondition(condition)}': ${where}`;
  }
  if (run(checker.where(target(problem), [checker.model.root])).length > 0) return undefined;
  return `the formula is ${problem.question === "validity" ? "true" : "false"} at the root`;
}

/** M, w ⊨ formula. The model must assign every free nominal. */
export function holds(model: Model, formula: Formula, world?: number): boolean {
  checkShape(model, "model");
  checkShape(formula, "formula");
  return (
    run(new Checker(renumbered(model)).where(formula, [model.worlds.indexOf(world ?? model.root)])).length > 0
  );
}

function shapeFault(problem: Problem, model: Model, nameOf: (world: number) => string): string | undefined {
  const worlds = new Set(model.worlds);
  const isStray = (w: number): boolean => !worlds.has(w);
  const unlisted = (w: number): string => `${nameOf(w)} is not in the list of worlds`;
  if (worlds.size !== model.worlds.length)
    return `a world is listed twice: ${nameOf(model.worlds.find((w) => !worlds.delete(w)) ?? -1)}`;
  if (isStray(model.root)) return `the root is not a world: ${unlisted(model.root)}`;
  for (const name of problem.nominals) {
    const w = entry(model.nominals, name);
    if (w === undefined) return `nominal ${name} names no world`;
    if (isStray(w)) return `nominal ${name} names no world: ${unlisted(w)}`;
  }
  for (const name of problem.propositions) {
    const w = entry(model.propositions, name)?.find(isStray);
    if (w !== undefined) return `${name} is true outside the worlds: ${unlisted(w)}`;
  }
  for (const { name, arity } of problem.relations) {
    const tuple = entry(model.relations, name)?.find((one) => one.length !== arity + 1 || one.some(isStray));
    if (tuple)
      return `${name} is not a set of ${arity + 1}-tuples of worlds: it has (${tuple.map(nameOf).join(", ")})`;
  }
  return undefined;
}

/** The same model over the worlds 0, 1, 2, … */
function renumbered(model: Model): Model {
  if (model.worlds.every((w, k) => w === k)) return model;
  const numbers = new Map(model.worlds.map((w, k) => [w, k]));
  const number = (w: number): number => numbers.get(w) ?? -1;
  const map = <T>(record: Readonly<Record<string, T>>, f: (value: T) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [name, f(value)]));
  return {
    worlds: range(numbers.size),
    root: number(model.root),
    nominals: map(model.nominals, number),
    propositions: map(model.propositions, (ws) => ws.map(number)),
    relations: map(model.relations, (tuples) => tuples.map((tuple) => tuple.map(number))),
  };
}

type Worlds = readonly number[];

/** `all` without `some`, which is a subsequence of it. */
function minus(all: Worlds, some: Worlds): Worlds {
  if (some.length === 0) return all;
  const rest: number[] = [];
  let k = 0;
  if (some.length < all.length)
    for (const w of all)
      if (k < some.length && some[k] === w) k++;
      else rest.push(w);
  return rest;
}

/** Evaluates a subformula at many worlds at once, but only at those where its value matters. */
class Checker {
  private readonly assignment: Map<string, number>;
  private readonly valuation = new Map<string, Uint8Array>();
  private readonly tuplesAt = new Map<string, (Tuple[] | undefined)[]>();
  /** A scratch set, never in use across a recursive call: it holds the worlds whose mark is `stamp`. */
  private readonly marks: Uint32Array;
  private stamp = 0;

  constructor(
    readonly model: Model,
    private readonly checkpoint?: () => void,
  ) {
    this.assignment = new Map(Object.entries(model.nominals));
    this.marks = new Uint32Array(model.worlds.length);
  }

  /** Those of the worlds `ws` at which `f` holds, in their order. */
  *where(f: Formula, ws: Worlds): Recursion<Worlds> {
    if (ws.length === 0) return ws;
    const { worlds } = this.model;
    switch (f.kind) {
      case "true":
        return ws;
      case "false":
        return [];
      case "prop": {
        const truth = this.truthOf(f.name);
        return ws.filter((w) => truth[w] === 1);
      }
      case "nominal":
        return ws.includes(this.worldOf(f.name)) ? [this.worldOf(f.name)] : [];
      case "not":
        return minus(ws, yield this.where(f.arg, ws));
      case "and": {
        let left = ws;
        for (const arg of f.args) left = yield this.where(arg, left);
        return left;
      }
      case "or": {
        let failing = ws;
        for (const arg of f.args) failing = minus(failing, yield this.where(arg, failing));
        return minus(ws, failing);
      }
      case "implies": {
        const premise = yield this.where(f.left, ws);
        return minus(ws, minus(premise, yield this.where(f.right, premise)));
      }
      case "iff": {
        const [left, right] = [yield this.where(f.left, ws), yield this.where(f.right, ws)];
        const [inLeft, inRight] = [new Set(left), new Set(right)];
        return ws.filter((w) => inLeft.has(w) === inRight.has(w));
      }
      case "diamond":
      case "box":
        return yield this.modal(f, ws);
      case "at":
        return (yield this.where(f.arg, [this.worldOf(f.name)])).length > 0 ? ws : [];
      case "A":
        return (yield this.where(f.arg, worlds)).length === worlds.length ? ws : [];
      case "E":
        return (yield this.where(f.arg, worlds)).length > 0 ? ws : [];
      case "D": {
        const witnesses = yield this.where(f.arg, worlds);
        return ws.filter((w) => witnesses.some((v) => v !== w));
      }
      case "B": {
        const exceptions = minus(worlds, yield this.where(f.arg, worlds));
        return ws.filter((w) => exceptions.every((v) => v === w));
      }
      case "down": {
        const outer = this.assignment.get(f.name);
        const result: number[] = [];
        for (const w of ws) {
          this.checkpoint?.();
          this.assignment.set(f.name, w);
          if ((yield this.where(f.arg, [w])).length > 0) result.push(w);
        }
        if (outer === undefined) this.assignment.delete(f.name);
        else this.assignment.set(f.name, outer);
        return result;
      }
    }
  }

  /** A diamond needs a tuple at which all its arguments hold; a box, that there is none at which all fail. */
  private *modal(f: Modal, ws: Worlds): Recursion<Worlds> {
    this.checkpoint?.();
    const { marks } = this;
    const index = this.indexOf(f);
    let tuples: Tuple[] = [];
    for (const w of ws) for (const tuple of index[w] ?? []) tuples.push(tuple);
    for (const [k, arg] of f.args.entries()) {
      const position = k < f.inverse ? k : k + 1;
      const reached: number[] = [];
      let stamp = ++this.stamp;
      for (const tuple of tuples) {
        if (marks[tuple[position]] !== stamp) reached.push(tuple[position]);
        marks[tuple[position]] = stamp;
      }
      const satisfying = yield this.where(arg, reached);
      stamp = ++this.stamp;
      for (const w of satisfying) marks[w] = stamp;
      tuples = tuples.filter((tuple) => (marks[tuple[position]] === stamp) === (f.kind === "diamond"));
    }
    const stamp = ++this.stamp;
    for (const tuple of tuples) marks[tuple[f.inverse]] = stamp;
    return ws.filter((w) => (marks[w] === stamp) === (f.kind === "diamond"));
  }

  private worldOf(name: string): number {
    const world = this.assignment.get(name);
    if (world === undefined) throw new Error(`the model does not assign the nominal ${name}`);
    return world;
  }

  private truthOf(name: string): Uint8Array {
    return obtain(this.valuation, name, () => {
      const truth = new Uint8Array(this.model.worlds.length);
      for (const w of entry(this.model.propositions, name) ?? []) truth[w] = 1;
      return truth;
    });
  }

  private indexOf({ rel, inverse }: Modal): (Tuple[] | undefined)[] {
    return obtain(this.tuplesAt, `${inverse} ${rel}`, () => {
      const index = new Array<Tuple[] | undefined>(this.model.worlds.length).fill(undefined);
      for (const tuple of entry(this.model.relations, rel) ?? []) (index[tuple[inverse]] ??= []).push(tuple);
      return index;
    });
  }
}
