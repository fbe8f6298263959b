import type { Rule } from "../../evidence/refutation.js";
import type { Literal } from "../terms.js";

const NONE: readonly never[] = [];

/** A disjunction of literals together with its derivation, from which the refutation is written. */
export class Clause {
  /** Whether unit propagation looks at it again after it has been added. */
  watched = true;
  /** For a learnt clause, over how many levels it reaches. The lower, the longer it is kept. */
  glue = 0;
  /** Whether its literals are formulas, to be read at an arbitrary world. */
  generic = false;
  /** Whether it records an unsatisfiable successor. */
  cached = false;

  constructor(
    /** The solver reorders them. A step that only the checker will see leaves them out. */
    public literals: Literal[],
    readonly rule: Rule | "choice",
    readonly args: readonly Literal[] = NONE,
    readonly from: readonly Clause[] = NONE,
    readonly index = 0,
  ) {}
}

/** A clause that follows from `from` by unit propagation, in that order. */
export function lemma(literals: Literal[], from: readonly Clause[], generic: boolean): Clause {
  const clause = new Clause(literals, "lemma", NONE, from);
  clause.generic = generic;
  return clause;
}
