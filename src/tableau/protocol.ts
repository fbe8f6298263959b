// The numbers in which the engine and its host speak. Both compilers read this file.

/** The kinds of term. The other connectives are negations of these: ◇φ is ¬□¬φ. */
export enum Kind {
  True,
  Prop,
  And,
  Box,
  A,
  B,
  At,
  Down,
  Variable,
  /** Prefixes. `Witness(σ, φ)` is where the diamond or E formula σφ is fulfilled. */
  Root,
  Nominal,
  Any,
  Witness,
  /** An accessibility statement. */
  Edge,
  /** [r~]φ, the box over the least equivalence that contains r. */
  Connected,
  /** Its operand under another name: see `BooleanRules.disjunction`. */
  Choice,
}

/** The operators of the formula that the engine is given. */
export enum Operator {
  True,
  False,
  Prop,
  Nominal,
  Variable,
  Not,
  And,
  Or,
  Implies,
  Iff,
  Box,
  Diamond,
  A,
  E,
  B,
  D,
  At,
  Down,
}

/** A node of that formula is two numbers: its operator plus this many times its operands, and its name or role. */
export const PER_OPERAND = 32;

/** Why a clause holds. */
export enum Rule {
  /** The rules of a stored refutation (src/evidence/README.md). */
  Lemma,
  Formula,
  True,
  And,
  Or,
  Edge,
  Diamond,
  Box,
  A,
  E,
  Ref,
  Id,
  Bridge,
  Down,
  Difference,
  Serial,
  Reflexive,
  Transitive,
  Universal,
  Inclusion,
  Euclidean,
  Connected,
  Frame,
  Instance,
  Count,
  /** Derived rules, which a refutation spells out by those above. */
  Named,
  Successor,
  Functional,
  /** No refutation has these: the meaning of a `Choice`, and the assumption that there are few worlds. */
  Choice,
  Bound,
}

/** The bits of a role's description. `Role` says what each means. */
export enum Trait {
  Reflexive = 1,
  Transitive = 2,
  Euclidean = 4,
  Universal = 8,
  Serial = 16,
  Clustered = 32,
  Explicit = 64,
}

/** In place of a relation in a frame condition's definition. */
export const EQUALITY = -1;

/** The kinds of search. */
export enum Method {
  /** With loop checks and caches. */
  Blocking,
  /** Without, and with every edge that the frame demands. It is fair, so it refutes whatever can be refuted. */
  Exhaustive,
  /** Over a given number of worlds. It can only find models. */
  Bounded,
  /** Like `Blocking`, but it counts the worlds that have a disjunction of many names. It can only refute. */
  Counting,
}

/** With fewer names in a disjunction, there are few ways to give them to worlds, and so no need to count. */
export const MANY_NAMES = 5;

export enum Outcome {
  Open,
  Closed,
  /** Its steps are used up. The next call goes on from there. */
  Paused,
}
