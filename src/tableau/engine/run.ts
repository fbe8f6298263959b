/** The optimisations of `SWITCHES`, in its order, and then `SearchOptions.isFrugal`. */
export enum Switch {
  SemanticBranching,
  Backjumping,
  UnitPropagation,
  Learning,
  LazyBranching,
  PatternBlocking,
  UnsatCaching,
  SatCaching,
  Frugal,
}

/** What all searches for one problem share: the switches, the counts of `Statistics`, and the steps that are left. */
export class Run {
  branches: f64 = 0;
  clashes: f64 = 0;
  backjumps: f64 = 0;
  cacheHits: f64 = 0;
  prefixes: f64 = 0;
  /** A search pauses soon after this falls to 0. */
  steps: i32 = 0;

  /** `switches` has a bit for each one that is on. */
  constructor(private readonly switches: i32) {}

  @inline uses(optimisation: Switch): boolean {
    return ((this.switches >> optimisation) & 1) === 1;
  }
}
