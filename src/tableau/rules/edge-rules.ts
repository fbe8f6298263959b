import type { FrameCondition } from "../../logic/frame.js";

/** A relation, or for `undefined` equality, between two of a rule's variables 0, 1, 2. */
export type Link = readonly [string | undefined, number, number];

/** A frame condition as it is defined: if all premises hold, so does some conclusion. */
export interface EdgeRule {
  readonly premises: readonly Link[];
  readonly conclusions: readonly Link[];
}

/** Seriality is not among them: it is the formula A◇⊤. */
export function edgeRules(condition: FrameCondition): EdgeRule[] {
  const r = condition.rel;
  const rule = (premises: Link[], ...conclusions: Link[]): EdgeRule => ({ premises, conclusions });
  switch (condition.kind) {
    case "serial":
      return [];
    case "reflexive":
      return [rule([], [r, 0, 0])];
    case "universal":
      return [rule([], [r, 0, 1])];
    case "symmetric":
      return [rule([[r, 0, 1]], [r, 1, 0])];
    case "transitive":
      return [
        rule(
          [
            [r, 0, 1],
            [r, 1, 2],
          ],
          [r, 0, 2],
        ),
      ];
    case "euclidean":
      return [
        rule(
          [
            [r, 0, 1],
            [r, 0, 2],
          ],
          [r, 1, 2],
        ),
      ];
    case "functional":
      return [
        rule(
          [
            [r, 0, 1],
            [r, 0, 2],
          ],
          [undefined, 1, 2],
        ),
      ];
    case "injective":
      return [
        rule(
          [
            [r, 1, 0],
            [r, 2, 0],
          ],
          [undefined, 1, 2],
        ),
      ];
    default: {
      const other = (s: string): Link => (condition.kind === "inverseof" ? [s, 1, 0] : [s, 0, 1]);
      const within = rule([[r, 0, 1]], ...condition.of.map(other));
      return condition.kind === "subsetof"
        ? [within]
        : [within, ...condition.of.map((s) => rule([other(s)], [r, 0, 1]))];
    }
  }
}

/** The values of the variables under which the premises are the given edges, if there are any. */
export function match<T>(
  { premises }: EdgeRule,
  edges: readonly { name: string; args: readonly T[] }[],
): T[] | undefined {
  const values: T[] = [];
  const bind = (variable: number, value: T): boolean => (values[variable] ??= value) === value;
  const fits = premises.every(
    ([rel, x, y], k) => rel === edges[k].name && bind(x, edges[k].args[0]) && bind(y, edges[k].args[1]),
  );
  return fits ? values : undefined;
}
