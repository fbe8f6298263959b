import type { Rule } from "../../evidence/refutation.js";
import { Clause, type Literal } from "../sat/clause.js";

const NONE: readonly never[] = [];

/**
 * An instance of a rule, as the clause ¬premise ∨ … ∨ conclusion ∨ …. The rule, `args` and `index` are its
 * step in a stored refutation (docs/evidence.md). An instance that only the checker will see needs no literals.
 */
export class Instance extends Clause {
  constructor(
    literals: Literal[],
    readonly rule: Exclude<Rule, "lemma"> | "choice",
    readonly args: readonly Literal[] = NONE,
    readonly index = 0,
    from: readonly Clause[] = NONE,
  ) {
    super(literals, from);
  }
}
