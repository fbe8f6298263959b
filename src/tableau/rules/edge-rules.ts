import type { FrameCondition } from "../../logic/frame.js";
import type { Literal } from "../sat/clause.js";
import type { Term } from "../terms.js";

/** A relation, or for `undefined` equality, between two of a rule's variables x, y and z. */
export type Link = readonly [string | undefined, number, number];

const [x, y, z] = [0, 1, 2];

/** A frame condition as it is defined: if all premises hold, so does some conclusion. */
export interface EdgeRule {
  readonly premises: readonly Link[];
  readonly conclusions: readonly Link[];
}

/** Seriality has none: it is the formula A◇⊤. */
export function edgeRules(condition: FrameCondition): EdgeRule[] {
  const r = (a: number, b: number): Link => [condition.rel, a, b];
  const equal = (a: number, b: number): Link => [undefined, a, b];
  const rule = (premises: Link[], ...conclusions: Link[]): EdgeRule => ({ premises, conclusions });
  /** r(x, y) holds just when one of these links does. */
  const union = (links: Link[]): EdgeRule[] => [
    rule([r(x, y)], ...links),
    ...links.map((s) => rule([s], r(x, y))),
  ];
  switch (condition.kind) {
    case "serial":
      return [];
    case "reflexive":
      return [rule([], r(x, x))];
    case "universal":
      return [rule([], r(x, y))];
    case "symmetric":
      return [rule([r(x, y)], r(y, x))];
    case "transitive":
      return [rule([r(x, y), r(y, z)], r(x, z))];
    case "euclidean":
      return [rule([r(x, y), r(x, z)], r(y, z))];
    case "functional":
      return [rule([r(x, y), r(x, z)], equal(y, z))];
    case "injective":
      return [rule([r(y, x), r(z, x)], equal(y, z))];
    case "subsetof":
      return [rule([r(x, y)], ...condition.of.map((s): Link => [s, x, y]))];
    case "equals":
      return union(condition.of.map((s) => [s, x, y]));
    case "inverseof":
      return union(condition.of.map((s) => [s, y, x]));
  }
}

/** The values of the variables under which the premises are the given edges, if there are any. */
export function match({ premises }: EdgeRule, edges: readonly Term[]): Literal[] | undefined {
  const values: Literal[] = [];
  const bind = (variable: number, value: Literal): boolean => (values[variable] ??= value) === value;
  const fits = premises.every(
    ([rel, a, b], k) => rel === edges[k].name && bind(a, edges[k].args[0]) && bind(b, edges[k].args[1]),
  );
  return fits ? values : undefined;
}
