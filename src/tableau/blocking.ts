import type { Branch, Fact } from "./rules/branch.js";
import type { Prefix } from "./prefix.js";
import { negate, type Literal } from "./sat/clause.js";

/** The prefixes of an accessibility statement, in order. */
export type Ends = readonly Prefix[];

/** Ways to fulfil a diamond without new prefixes. Each gives an edge that the model can have at no cost. */
export class Blocking {
  /** The answers of `twin` and `isDropped`, kept until the branch changes. */
  private readonly twins = new Map<Prefix, Prefix | undefined>();
  private readonly dropped = new Map<Prefix, boolean>();
  private version = -1;

  /** `looksBack`: whether a prefix can say anything of its parent, which calls for the loop check (C). */
  constructor(
    private readonly branch: Branch,
    readonly looksBack: boolean,
    private readonly tick: () => void,
  ) {}

  /** Under (C), whether the prefix descends from one that is blocked or merged, and so is no world of the model. */
  isDropped(prefix: Prefix): boolean {
    if (!this.looksBack) return false;
    this.refresh();
    const chain: Prefix[] = [];
    for (let σ: Prefix | undefined = prefix; σ && !this.dropped.has(σ); σ = σ.parent) chain.push(σ);
    for (const σ of chain.reverse()) {
      const { parent } = σ;
      const isDropped = parent && (this.dropped.get(parent) || !parent.isUrfather || this.twin(parent));
      this.dropped.set(σ, !!isDropped);
    }
    return this.dropped.get(prefix) === true;
  }

  /** Loop check (C): an ancestor with the same formulas (Hoffmann, Definition 4.6). */
  twin(σ: Prefix): Prefix | undefined {
    this.refresh();
    if (!this.twins.has(σ)) {
      const hash = σ.hashes.at(-1);
      let τ = σ.parent;
      for (; τ; τ = τ.parent) {
        if (τ.depth % 16 === 0) this.tick();
        if (τ.hashes.at(-1) === hash && τ.formulas.length === σ.formulas.length && this.includes(τ, σ)) break;
      }
      this.twins.set(σ, τ);
    }
    return this.twins.get(σ);
  }

  /** Loop check (I): a prefix with at least the same formulas, where the diamond is expanded (Definition 3.4). */
  including({ prefix, formula }: Fact, isExpanded: (τ: Prefix) => boolean): Prefix | undefined {
    return this.branch
      .holders(formula)
      .find((τ) => τ.isUrfather && isExpanded(τ) && this.includes(τ, prefix));
  }

  /**
   * Pattern-based blocking. The pattern of σ◇φ is φ and every ψ with σ□ψ. An edge to a prefix τ that has the
   * whole pattern fulfils the diamond, provided that the converse boxes of τ bring nothing new to σ.
   */
  fitting({ prefix: σ, formula }: Fact): Ends | undefined {
    const { branch } = this;
    const { terms, boolean } = branch;
    const { name, inverse, args } = terms.get(formula);
    if (args.length > 1) return undefined;
    const bodies = (from: Prefix, direction: number): Literal[] =>
      from.boxes.flatMap((box) => {
        const term = terms.get(box);
        return term.name === name && term.inverse === direction ? term.args : [];
      });
    const pattern = [negate(args[0]), ...bodies(σ, inverse)];
    // A global formula has no prefix, so it is enough that the branch has it.
    const local = pattern.filter((literal) => !terms.isGlobal(literal));
    if (pattern.some((literal) => terms.isGlobal(literal) && !boolean.isRequired(literal))) return undefined;
    const candidates = local
      .map((literal) => branch.holders(literal))
      .reduce((a, b) => (b.length < a.length ? b : a), branch.prefixes);
    const τ = candidates.find(
      (candidate) =>
        candidate.isUrfather &&
        local.every((literal) => branch.has(candidate, literal)) &&
        (!this.looksBack || bodies(candidate, 1 - inverse).every((literal) => branch.has(σ, literal))) &&
        !this.isDropped(candidate),
    );
    return τ && (inverse === 0 ? [σ, τ] : [τ, σ]);
  }

  private includes(τ: Prefix, σ: Prefix): boolean {
    return σ.formulas.every((formula) => this.branch.has(τ, formula));
  }

  private refresh(): void {
    if (this.version === this.branch.boolean.version) return;
    this.version = this.branch.boolean.version;
    this.twins.clear();
    this.dropped.clear();
  }
}
