// Whether extra axiom schemes are inconsistent. The tableau knows no schemes, but it can refute some of their instances.
import { and, bottom, everywhere, rewrite, top, type Formula } from "../logic/formula.js";
import { createProblem, type Problem } from "../logic/problem.js";
import { after } from "../support/budget.js";
import { range } from "../support/collections.js";
import { schemesOf, type Axiom } from "../syntax/axioms.js";
import { tableau } from "./tableau.js";

const SECONDS = 1;
/** The propositions of a scheme beyond this many are not varied. */
const MAX_VARIED = 6;

/**
 * The instances of the schemes with ⊤ and ⊥ for their propositions, as global facts. With one modality these are
 * inconsistent whenever the schemes are, since every consistent normal logic has a frame of one world (Makinson).
 */
export function constantInstances(axioms: readonly Axiom[], problem: Problem): Formula[] {
  return schemesOf(axioms, problem).flatMap((scheme) => {
    const varied = createProblem(scheme).propositions.slice(0, MAX_VARIED);
    function instance(f: Formula, bits: number): Formula {
      if (f.kind === "prop") return (bits >> varied.indexOf(f.name)) & 1 ? top : bottom;
      // The nominals of a scheme are not the problem's.
      return "name" in f ? { ...f, name: `axiom ${f.name}` } : f;
    }
    return range(2 ** varied.length).map((bits) => everywhere(rewrite(scheme, (f) => instance(f, bits))));
  });
}

/** True only on a checked refutation. */
export function areInconsistent(axioms: readonly Axiom[], problem: Problem): boolean {
  if (axioms.length === 0) return false;
  const instances = createProblem(and(constantInstances(axioms, problem)), { frame: problem.frame });
  return tableau(instances, { shouldStop: after(SECONDS) }).status === "unsat";
}
