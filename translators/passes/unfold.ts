import { relationsOf, type FrameCondition } from "../../src/logic/frame.js";
import { fold, type Graph, type Nnf } from "../machinery/nnf.js";
import type { Framed } from "./tree-model.js";

/**
 * Reduces KT to KD, where the layers apply: □φ becomes φ ∧ □φ, and the relation need only be serial. On a reflexive
 * frame that is an equivalence. Conversely, add a loop at every world of a serial model of the result: each box still
 * holds, by its new conjunct, and a diamond loses no witness. The copies of φ are what links the layers.
 */
export function unfoldReflexive({ formula, frame }: Framed, graph: Graph): Framed {
  const unfolded = new Set(frame.filter(({ kind }) => kind === "reflexive").map(({ rel }) => rel));
  for (const condition of frame) {
    if (condition.kind !== "reflexive" && condition.kind !== "serial")
      for (const name of relationsOf(condition)) unfolded.delete(name);
  }
  if (unfolded.size === 0) return { formula, frame };
  const weakened = (c: FrameCondition): FrameCondition =>
    unfolded.has(c.rel) ? { kind: "serial", rel: c.rel } : c;
  return {
    formula: fold<Nnf>(formula, (f, args) =>
      f.kind === "box" && unfolded.has(f.name)
        ? graph.make("and", [...args, graph.remake(f, args)])
        : graph.remake(f, args),
    ),
    frame: frame.map(weakened),
  };
}
