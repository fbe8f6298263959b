import type { FrameCondition } from "../../src/logic/frame.js";
import { obtain } from "../../src/support/collections.js";
import { foldByLayer, isProposition } from "../machinery/layers.js";
import type { Graph, Nnf } from "../machinery/nnf.js";
import { layersOf } from "./tree-model.js";

/** Each round can uncover new pure literals. A bound on the rounds keeps the time linear. */
const MAX_ROUNDS = 12;

/**
 * A literal whose negation does not occur in its layer becomes ⊤. The formula is monotone in it, so a model of
 * the indexed formula stays one when the literal is made true in the whole layer.
 */
export function removePureLiterals(root: Nnf, graph: Graph, frame: readonly FrameCondition[]): Nnf {
  let formula = root;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { below } = layersOf(formula, frame);
    const literals = new Map<number, Set<Nnf>>();
    foldByLayer(formula, below, (f, layer) => {
      if (isProposition(f)) obtain(literals, layer, () => new Set<Nnf>()).add(f);
    });
    if ([...literals.values()].every((set) => [...set].every((f) => set.has(f.negation)))) break;
    formula = foldByLayer<Nnf>(formula, below, (f, layer, args) =>
      isProposition(f) && !literals.get(layer)?.has(f.negation) ? graph.top : graph.remake(f, args),
    );
  }
  return formula;
}
