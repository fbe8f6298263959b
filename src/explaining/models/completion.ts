// The edges that a model does not list, since conditions tell them.
import type { FrameCondition, NamedCondition } from "../../logic/frame.js";
import { entry, type Model, type Tuple } from "../../logic/model.js";
import { closedModel } from "../../semantics/closure.js";
import { append } from "../../support/collections.js";

function composition(first: readonly Tuple[], second: readonly Tuple[]): Tuple[] {
  const seen = new Map<number, number[]>();
  for (const [x, y] of second) append(seen, x, y);
  const ends = new Map<number, Set<number>>();
  for (const [x, y] of first) {
    const reached = ends.get(x) ?? new Set<number>();
    for (const z of seen.get(y) ?? []) reached.add(z);
    ends.set(x, reached);
  }
  return [...ends].flatMap(([x, reached]) => [...reached].map((z) => [x, z]));
}

function intersection(some: readonly Tuple[], others: readonly Tuple[]): Tuple[] {
  const keys = new Set(others.map(String));
  return some.filter((tuple) => keys.has(String(tuple)));
}

/** The pairs of a relation that the condition defines. Nothing if it leaves them open. */
function pairsBy(condition: NamedCondition, { worlds, relations }: Model): readonly Tuple[] | undefined {
  if (condition.kind === "universal") return worlds.flatMap((w) => worlds.map((v) => [w, v]));
  if (!("of" in condition)) return undefined;
  const parts = condition.of.map((s) => entry(relations, s) ?? []);
  switch (condition.kind) {
    case "subsetof":
      return undefined;
    case "equals":
      return parts.flat();
    case "inverseof":
      return parts.flat().map((tuple) => tuple.toReversed());
    case "intersectionof":
      return parts.reduce(intersection);
    case "compositionof":
      return parts.reduce(composition);
  }
}

/** The least model with these edges that meets the conditions. */
export function completed(model: Model, conditions: readonly NamedCondition[]): Model {
  const count = ({ relations }: Model): number =>
    Object.values(relations).reduce((sum, { length }) => sum + length, 0);
  const closed = closedModel(model, conditions);
  const relations = new Map(Object.entries(closed.relations));
  for (const condition of conditions) {
    const { kind, rel } = condition;
    if (kind === "intersectionof" || kind === "compositionof")
      relations.set(rel, [...(relations.get(rel) ?? []), ...(pairsBy(condition, closed) ?? [])]);
  }
  const next = closedModel({ ...closed, relations: Object.fromEntries(relations) }, conditions);
  return count(next) === count(closed) ? next : completed(next, conditions);
}

function definitionsIn(frame: readonly FrameCondition[]): NamedCondition[] {
  return frame.flatMap((one): NamedCondition[] => {
    if (one.kind === "axiom" || one.kind === "subsetof" || !("of" in one || one.kind === "universal"))
      return [];
    // An equation between two relations defines either from the other.
    const isEquation = (one.kind === "equals" || one.kind === "inverseof") && one.of.length === 1;
    return isEquation ? [one, { ...one, rel: one.of[0], of: [one.rel] }] : [one];
  });
}

/** Whether the frame defines a relation that the model lacks. */
export const definesRelation = ({ relations }: Model, frame: readonly FrameCondition[]): boolean =>
  definitionsIn(frame).some(({ rel }) => !entry(relations, rel));

/** Computes each relation that the model lacks and that the frame defines from those it has. */
export function withDefinedRelations(model: Model, frame: readonly FrameCondition[]): Model {
  const conditions = definitionsIn(frame);
  let whole = model;
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false;
    for (const one of conditions) {
      const { relations } = whole;
      if (entry(relations, one.rel) || ("of" in one && !one.of.every((s) => entry(relations, s)))) continue;
      const pairs = pairsBy(one, whole);
      if (!pairs) continue;
      whole = closedModel({ ...whole, relations: { ...relations, [one.rel]: pairs } }, []);
      isGrowing = true;
    }
  }
  return whole;
}
