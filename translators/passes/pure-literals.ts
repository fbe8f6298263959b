import type { FrameCondition } from "../../src/logic/frame.js";
import { isProposition, placesOf, type Place } from "../machinery/layers.js";
import type { Graph, Nnf } from "../machinery/nnf.js";
import { layersOf } from "./tree-model.js";

/** For each literal, the place of its negation in the same layer. It is -1 if there is none. */
function oppositesOf(places: readonly Place[], root: Nnf): Int32Array {
  const opposites = new Int32Array(places.length).fill(-1);
  const seen = new Map<number, number>();
  const key = (f: Nnf, layer: number): number => layer * (root.id + 2) + f.id;
  places.forEach(({ f, layer }, k) => {
    if (!isProposition(f)) return;
    const other = seen.get(key(f.negation, layer));
    if (other === undefined) seen.set(key(f, layer), k);
    else [opposites[k], opposites[other]] = [other, k];
  });
  return opposites;
}

/** Each round can uncover new pure literals. A bound on the rounds keeps the time linear. */
const MAX_ROUNDS = 12;

/**
 * A literal whose negation does not occur in its layer becomes ⊤. The formula is monotone in it, so a model of
 * the indexed formula stays one when the literal is made true in the whole layer.
 */
export function removePureLiterals(root: Nnf, graph: Graph, frame: readonly FrameCondition[]): Nnf {
  const places = placesOf(root, layersOf(root, frame).below);
  const opposites = oppositesOf(places, root);
  const last = places.length - 1;

  // The rounds only mark places, so that the formula is built once. One `occurs` unless it is under a true one.
  const isTrue = new Uint8Array(places.length);
  const occurs = new Uint8Array(places.length).fill(1);
  const hasTruth = (k: number): boolean => isTrue[k] === 1;
  function becomesTrue({ f, operands }: Place, k: number): boolean {
    if (isProposition(f)) return opposites[k] < 0 || !occurs[opposites[k]];
    if (f.kind === "or" || f.kind === "box") return operands.some(hasTruth);
    return (
      (f.kind === "and" || f.kind === "A" || f.kind === "E" || f.kind === "at") && operands.every(hasTruth)
    );
  }
  for (let round = 0; round < MAX_ROUNDS; round++) {
    let found = 0;
    for (let k = 0; k <= last; k++)
      if (occurs[k] && !isTrue[k] && becomesTrue(places[k], k)) found = isTrue[k] = 1;
    if (!found && round === 0) return root;
    if (!found) break;
    occurs.fill(0, 0, last);
    for (let k = last; k >= 0; k--)
      if (occurs[k] && !isTrue[k]) for (const j of places[k].operands) occurs[j] = 1;
  }

  const rebuilt: Nnf[] = [];
  const valueOf = (k: number): Nnf => rebuilt[k];
  places.forEach(({ f, operands }, k) =>
    rebuilt.push(isTrue[k] || !occurs[k] ? graph.top : graph.remake(f, operands.map(valueOf))),
  );
  return rebuilt[last];
}
