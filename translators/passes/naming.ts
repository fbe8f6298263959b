import { subformulas, type Nnf } from "../nnf.js";

/** A shared subformula up to this size is shorter than its definition would be. */
const LARGEST_REPEATED = 6;

/** Terms grow with the depth, and provers' parsers are recursive, so deep formulas are cut into pieces. */
const DEEPEST_PIECE = 100;

/**
 * The subformulas that get a predicate of their own. In negation normal form each occurs positively, so
 * its definition needs one direction only, and a formula and its negation are named separately. Every
 * model of the result is a model of the formula.
 */
export function sharedSubformulas(root: Nnf): Set<Nnf> {
  const all = subformulas(root);
  const [uses, sizes, depths] = [0, 1, 2].map(() => new Uint32Array(root.id + 1));
  for (const f of all) for (const arg of f.args) uses[arg.id]++;
  const named = new Set<Nnf>();
  for (const f of all) {
    let [size, depth] = [1, 1];
    for (const arg of f.args) {
      size += sizes[arg.id];
      depth = Math.max(depth, depths[arg.id] + 1);
    }
    if (f !== root && (depth > DEEPEST_PIECE || (uses[f.id] > 1 && size > LARGEST_REPEATED))) {
      named.add(f);
      size = depth = 1;
    }
    sizes[f.id] = size;
    depths[f.id] = depth;
  }
  return named;
}
