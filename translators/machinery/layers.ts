import type { FrameCondition } from "../../src/logic/frame.js";
import { obtain } from "../../src/support/collections.js";
import { each, run, type Recursion } from "../../src/support/recursion.js";
import { subformulas, type Kind, type Nnf } from "./nnf.js";

/** A layer is a number for a place in a formula, such as its modal depth. This gives that of the operands of `f`. */
export type Layering = (f: Nnf, layer: number) => number;

export const isModal = (f: Nnf): boolean => f.kind === "box" || f.kind === "diamond";
export const isProposition = (f: Nnf): boolean => f.kind === "prop" || f.kind === "not-prop";

/** At which worlds each operator evaluates its operands. Several arguments for soundness depend on this. */
export const REACH: Readonly<Record<Kind, "here" | "successors" | "one world" | "all worlds">> = {
  true: "here",
  false: "here",
  prop: "here",
  "not-prop": "here",
  nominal: "here",
  "not-nominal": "here",
  and: "here",
  or: "here",
  down: "here",
  box: "successors",
  diamond: "successors",
  at: "one world",
  E: "one world",
  D: "one world",
  A: "all worlds",
  B: "all worlds",
};

/** Whether A, B or a universal relation is used, so that a model may cease to be one when worlds are added. */
export const rangesOverAllWorlds = (root: Nnf, frame: readonly FrameCondition[] = []): boolean =>
  frame.some(({ kind }) => kind === "universal") ||
  subformulas(root).some(({ kind }) => REACH[kind] === "all worlds");

/** Like `fold`, but a subformula is visited once for each layer in which it occurs. The root is in layer 0. */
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
