import { obtain } from "../../src/support/collections.js";
import { each, run, type Recursion } from "../../src/support/recursion.js";
import type { Nnf } from "./nnf.js";

/** Given a subformula and its layer, the layer of its operands. The root is in layer 0. */
export type Layering = (f: Nnf, layer: number) => number;

export const isModal = (f: Nnf): boolean => f.kind === "box" || f.kind === "diamond";
export const isProposition = (f: Nnf): boolean => f.kind === "prop" || f.kind === "not-prop";

/** Like `fold`, but a subformula is visited once for each layer in which it occurs. */
export function foldByLayer<T>(
  root: Nnf,
  below: Layering,
  step: (f: Nnf, layer: number, operands: T[]) => T,
): T {
  const done = new Map<number, Map<Nnf, T>>();
  function* visit(f: Nnf, layer: number): Recursion<T> {
    const values = obtain(done, layer, () => new Map<Nnf, T>());
    if (values.has(f)) return values.get(f) as T;
    const next = below(f, layer);
    const value = step(f, layer, yield* each(f.args, (arg) => visit(arg, next)));
    values.set(f, value);
    return value;
  }
  return run(visit(root, 0));
}
