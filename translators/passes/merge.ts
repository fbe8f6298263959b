import { append } from "../../src/support/collections.js";
import { each, run, type Recursion } from "../../src/support/recursion.js";
import type { Graph, Nnf } from "../machinery/nnf.js";

/** Whether its operator distributes over conjunction. */
export const isNormal = ({ kind, args }: Nnf): boolean =>
  (kind === "box" && args.length === 1) || kind === "A" || kind === "B" || kind === "at";

/** □φ ∧ □ψ becomes □(φ ∧ ψ), and dually ◇φ ∨ ◇ψ becomes ◇(φ ∨ ψ); likewise for A, B and @. These are equivalences. */
export function mergeModalities(root: Nnf, graph: Graph): Nnf {
  const done = new Map<Nnf, Nnf>();
  function* merge(f: Nnf): Recursion<Nnf> {
    if (f.args.length === 0) return f;
    if (f.id % 2 === 1) return (yield merge(f.negation)).negation;
    const known = done.get(f);
    if (known) return known;
    const result = graph.remake(f, yield* each(f.kind === "and" ? grouped(f.args, graph) : f.args, merge));
    done.set(f, result);
    return result;
  }
  return run(merge(root));
}

function grouped(conjuncts: readonly Nnf[], graph: Graph): readonly Nnf[] {
  const normal = conjuncts.filter(isNormal);
  if (normal.length < 2) return conjuncts;
  const groups = new Map<string, Nnf[]>();
  for (const f of normal) append(groups, `${f.kind} ${f.inverse} ${f.name}`, f);
  const body = (f: Nnf): Nnf => f.args[0];
  const merged = [...groups.values()].map((fs) => graph.remake(fs[0], [graph.make("and", fs.map(body))]));
  return [...conjuncts.filter((f) => !isNormal(f)), ...merged];
}
