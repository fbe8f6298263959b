/** A variable or its negation: twice the variable's number, plus one if negated. So `literal >> 1` is the variable. */
export type Literal = number;

export const isNegative = (literal: Literal): boolean => (literal & 1) === 1;
export const negate = (literal: Literal): Literal => literal ^ 1;

/** A disjunction of literals. One that the solver derives, a lemma, follows from `from` by unit propagation. */
export class Clause {
  /** Whether unit propagation looks at it again after it has been added. */
  watched = true;
  /** For a learnt clause, the number of levels among its literals. The lower, the longer it is kept. */
  glue = 0;
  /** Whether each literal that it forces counts as a cache hit. */
  cached = false;

  constructor(
    /** Without repetition. The solver reorders them. */
    public literals: Literal[],
    readonly from: readonly Clause[],
  ) {}
}

export function invariant(holds: boolean, claim: string): asserts holds {
  if (!holds) throw new Error(`the search broke its invariant that ${claim}`);
}
