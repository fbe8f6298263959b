import { target, type Problem } from "../../logic/problem.js";
import { insertAt, obtain, unique } from "../../support/collections.js";
import type { Run } from "../options.js";
import { Prefix } from "../prefix.js";
import { isNegative, negate, type Clause, type Literal } from "../sat/clause.js";
import { hashWith, type Terms } from "../terms.js";
import { BooleanRules, costOf, type Disjunction, type ModalRules } from "./boolean-rules.js";
import { edgeRules, match, type EdgeRule, type Link } from "./edge-rules.js";
import { FrameRules } from "./frame-rules.js";
import { Instance } from "./instance.js";

export interface Fact {
  readonly prefix: Prefix;
  readonly formula: Literal;
}

/**
 * A branch of the prefixed tableau, and the rules that apply to it at once. Those that make new prefixes or
 * formulas, (◇) and (↓), wait in `delayed` for the search. Each class of equal prefixes has a least member,
 * its urfather: the others only pass their formulas and edges on to it.
 */
export class Branch implements ModalRules {
  readonly boolean: BooleanRules;
  readonly frameRules: FrameRules;
  /** The problem's formula, without its prefix. */
  readonly formula: Literal;
  /** The prefixes, the accessibility statements and the A formulas on the branch. */
  readonly prefixes: Prefix[] = [];
  readonly edges: Literal[] = [];
  readonly universals: Literal[] = [];
  readonly delayed: Fact[] = [];
  private readonly byTerm = new Map<Literal, Prefix>();
  private readonly byFormula = new Map<Literal, Prefix[]>();
  private readonly disjunctions = new Map<string, Disjunction>();
  private readonly edgeRules: readonly EdgeRule[];

  /** With `explicitFrame`, frame conditions add the edges that they demand; otherwise they act on boxes. */
  constructor(
    readonly terms: Terms,
    problem: Problem,
    private readonly run: Run,
    explicitFrame: boolean,
  ) {
    const { frame } = problem;
    this.boolean = new BooleanRules(terms, run, this);
    this.formula = terms.of(target(problem));
    this.frameRules = new FrameRules(terms, explicitFrame ? [] : frame);
    this.edgeRules = explicitFrame ? frame.flatMap(edgeRules) : [];
    for (const σ of [terms.root, ...problem.nominals.map((name) => terms.make("nominal", [], name))])
      this.ref(σ);
    // A serial relation gives A◇⊤, which a reflexive one satisfies anyway.
    for (const { kind, rel } of frame) {
      if (kind !== "serial" || frame.some((other) => other.kind === "reflexive" && other.rel === rel))
        continue;
      const serial = terms.make("A", [negate(terms.box(rel, 0, [negate(terms.top)]))]);
      this.boolean.conclude(serial, [], "serial", [serial]);
    }
    this.boolean.conclude(terms.at(terms.root, this.formula), [], "formula", []);
  }

  prefix(term: Literal): Prefix {
    return obtain(this.byTerm, term, () => {
      const { kind, args } = this.terms.get(term);
      const byDiamond = kind === "witness" && this.terms.get(args[1]).kind === "box";
      return new Prefix(term, byDiamond ? this.prefix(args[0]) : undefined);
    });
  }

  has(prefix: Prefix, formula: Literal): boolean {
    return this.boolean.isRequired(this.terms.find(prefix.term, formula));
  }

  /** The prefixes at which a formula is required. */
  holders(formula: Literal): readonly Prefix[] {
    return this.byFormula.get(formula) ?? [];
  }

  /** (◇)  σ◇(φ₁, …, φₙ)  ⟹  σ◇(τ₁, …, τₙ), τ₁φ₁, …, τₙφₙ  for new τᵢ. Returns the first of these, the edge. */
  expandDiamond({ prefix: { term: σ }, formula }: Fact): Literal {
    const { terms, boolean } = this;
    const { name, inverse, args } = terms.get(formula);
    const premise = [terms.at(σ, formula)];
    const τ = args.map((_, k) => terms.witness(σ, formula, k));
    const edge = terms.make("edge", insertAt(τ, inverse, σ), name);
    args.forEach((φ, k) => boolean.conclude(terms.at(τ[k], negate(φ)), premise, "diamond", [σ, formula], k));
    boolean.conclude(edge, premise, "edge", [σ, formula]);
    return edge;
  }

  /** (↓)  σ↓x.φ  ⟹  σφ[σ/x], where `body` is φ[σ/x]: the prefix itself serves as the nominal. */
  expandBinder({ prefix: { term: σ }, formula }: Fact, body: Literal): void {
    this.boolean.conclude(this.terms.at(σ, body), [this.terms.at(σ, formula)], "down", [σ, formula]);
  }

  /** A lemma φ₁ ∨ … ∨ φₙ about the arbitrary world gives σφ₁ ∨ … ∨ σφₙ. */
  instantiate(lemma: Clause, { term: σ }: Prefix): void {
    const literals = lemma.literals.map((φ) => this.terms.at(σ, φ));
    this.boolean.add(new Instance(literals, "instance", [σ], 0, [lemma]));
  }

  cost(literal: Literal): number {
    const { kind, args } = this.terms.get(literal);
    return costOf(this.terms, kind === "at" ? args[1] | (literal & 1) : literal);
  }

  /** The branch holds only global literals: prefixed formulas, edges, A and E formulas, and ⊤, which has no rule. */
  apply(literal: Literal): void {
    const { terms } = this;
    const { kind, args } = terms.get(literal);
    if (kind === "at") {
      this.applyAt(this.enter(args[0]), args[1] | (literal & 1), literal);
    } else if (kind === "edge") {
      this.applyEdge(literal);
    } else if (kind === "A" && isNegative(literal)) {
      // (E)  Eφ  ⟹  τφ  for a new τ.
      const τ = this.enter(terms.witness(terms.root, literal)).term;
      this.boolean.conclude(terms.at(τ, negate(args[0])), [literal], "E", [literal]);
    } else if (kind === "A") {
      this.boolean.record(this.universals, literal);
      for (const prefix of this.prefixes) if (prefix.isUrfather) this.applyUniversal(literal, prefix);
    }
  }

  /** Applies a rule that branches if it has several conclusions. */
  private concludeSome(
    facts: Literal[],
    premises: Literal[],
    rule: "box" | "frame",
    args: Literal[],
    index = 0,
  ): void {
    const { boolean } = this;
    if (facts.length === 1) return boolean.conclude(facts[0], premises, rule, args, index);
    const make = (): Disjunction =>
      boolean.disjunction(facts, new Instance(premises.map(negate), rule, args, index));
    boolean.branchOn(obtain(this.disjunctions, `${rule} ${index} ${args.join()}`, make));
  }

  /** The prefix of a term. If it is new to the branch, it gets the rules that hold of every prefix. */
  private enter(term: Literal): Prefix {
    const prefix = this.prefix(term);
    if (prefix.present.length > 0) return prefix;
    this.run.statistics.prefixes++;
    this.boolean.record(prefix.present, prefix);
    this.boolean.record(this.prefixes, prefix);
    for (const universal of this.universals) this.applyUniversal(universal, prefix);
    for (const rule of this.edgeRules) {
      if (rule.premises.length > 0) continue;
      const [[, x, y]] = rule.conclusions;
      for (const other of x === y ? [prefix] : this.prefixes) {
        this.applyEdgeRule(rule, [term, other.term]);
        this.applyEdgeRule(rule, [other.term, term]);
      }
    }
    return prefix;
  }

  /** (A)  Aφ  ⟹  σφ */
  private applyUniversal(universal: Literal, { term: σ }: Prefix): void {
    const [φ] = this.terms.get(universal).args;
    this.boolean.conclude(this.terms.at(σ, φ), [universal], "A", [σ, universal]);
  }

  /** The rules for `literal`, which is `formula` at `prefix`. */
  private applyAt(prefix: Prefix, formula: Literal, literal: Literal): void {
    const { terms, boolean } = this;
    const σ = prefix.term;
    if (formula === negate(σ)) this.ref(σ);
    if (!prefix.isUrfather) return this.copy(prefix, prefix.merged[0], formula);
    const holders = obtain(this.byFormula, formula, () => []);
    boolean.record(holders, prefix);
    boolean.record(prefix.formulas, formula);
    boolean.record(prefix.hashes, hashWith(prefix.hashes.at(-1) ?? 0, formula));

    switch (terms.get(formula).kind) {
      case "and":
        return boolean.decompose(literal, σ, formula);
      case "down":
        return boolean.record(this.delayed, { prefix, formula });
      case "box":
        if (isNegative(formula)) return boolean.record(this.delayed, { prefix, formula });
        boolean.record(prefix.boxes, formula);
        for (const edge of prefix.edges) this.applyBox(σ, formula, edge);
        return this.frameRules.apply(boolean, literal, σ, formula);
      case "connected":
        return this.frameRules.apply(boolean, literal, σ, formula);
      case "B":
        return boolean.conclude(terms.at(σ, this.unfold(formula)), [literal], "difference", [σ, formula]);
      case "root":
      case "nominal":
      case "witness":
        if (!isNegative(formula) && formula !== σ) this.identify(prefix, this.enter(formula));
        return;
      case "prop":
        return;
      case "true":
      case "at":
      case "A":
      case "edge":
      case "variable":
      case "any":
      case "choice":
        throw new Error("the search put a prefix on a term that takes none");
    }
  }

  /**
   * (D)  σDφ  ⟹  σ(Eφ ∧ (¬a ∨ E(φ ∧ ¬a)))  where a is the witness of Eφ. The two are equivalent, so negating
   * both gives (B). Thus Dφ needs two prefixes at most, wherever it occurs (Hoffmann, Lemma 3.2).
   */
  private unfold(formula: Literal): Literal {
    const { terms } = this;
    const φ = negate(terms.get(formula).args[0]);
    const somewhere = (ψ: Literal): Literal => negate(terms.make("A", [negate(ψ)]));
    const a = terms.witness(terms.root, somewhere(φ));
    const unfolded = terms.and([somewhere(φ), terms.or([negate(a), somewhere(terms.and([φ, negate(a)]))])]);
    return isNegative(formula) ? unfolded : negate(unfolded);
  }

  /** (ref)  ⟹  σσ */
  private ref(σ: Literal): void {
    this.boolean.conclude(this.terms.at(σ, σ), [], "ref", [σ]);
  }

  /**
   * For σν, where σ is an urfather. If ν has been merged into ρ, this gives σρ. Otherwise it gives νσ, and the
   * greater of the two is merged into the lesser: σ now, or ν when νσ has its turn.
   */
  private identify(σ: Prefix, ν: Prefix): void {
    const { terms, boolean } = this;
    if (!ν.isUrfather) {
      const ρ = ν.merged[0].term;
      const premises = [terms.at(σ.term, ν.term), terms.at(ν.term, ρ)];
      // As a clause, this is (νId) for the formula ¬ρ.
      return boolean.conclude(terms.at(σ.term, ρ), premises, "id", [σ.term, ν.term, negate(ρ)]);
    }
    this.ref(σ.term);
    this.copy(σ, ν, σ.term);
    if (σ.precedes(ν)) return;
    boolean.record(σ.merged, ν);
    for (const formula of σ.formulas) this.copy(σ, ν, formula);
    for (const edge of σ.edges) this.bridge(edge);
  }

  /** (νId)  σν, σφ  ⟹  νφ */
  private copy({ term: σ }: Prefix, { term: ν }: Prefix, φ: Literal): void {
    const { terms } = this;
    this.boolean.conclude(terms.at(ν, φ), [terms.at(σ, ν), terms.at(σ, φ)], "id", [σ, ν, φ]);
  }

  /** (bridge)  r(…, σ, …), σν  ⟹  r(…, ν, …)  for the first end σ that is no urfather. False if there is none. */
  private bridge(edge: Literal): boolean {
    const { terms } = this;
    const { name, args } = terms.get(edge);
    const position = args.findIndex((term) => !this.prefix(term).isUrfather);
    if (position < 0) return false;
    const ν = this.prefix(args[position]).merged[0].term;
    const moved = terms.make("edge", args.with(position, ν), name);
    this.boolean.conclude(moved, [edge, terms.at(args[position], ν)], "bridge", [edge, ν], position);
    return true;
  }

  /** The rules that have a new edge for a premise: (bridge), or else (□) and the definitions of the frame. */
  private applyEdge(edge: Literal): void {
    const { terms, boolean } = this;
    const ends = unique(terms.get(edge).args).map((term) => this.enter(term));
    if (this.bridge(edge)) return;
    boolean.record(this.edges, edge);
    for (const prefix of ends) {
      boolean.record(prefix.edges, edge);
      for (const box of prefix.boxes) this.applyBox(prefix.term, box, edge);
    }
    const attempt = (rule: EdgeRule, ...edges: Literal[]): void => {
      this.run.tick();
      const tuples = edges.map((e) => terms.get(e));
      const values = match(rule, tuples);
      if (values?.every((term) => this.prefix(term).isUrfather)) this.applyEdgeRule(rule, values);
    };
    for (const rule of this.edgeRules) {
      if (rule.premises.length === 1) attempt(rule, edge);
      if (rule.premises.length !== 2) continue;
      for (const other of ends.flatMap(({ edges }) => edges)) {
        attempt(rule, edge, other);
        attempt(rule, other, edge);
      }
    }
  }

  /** (□)  σ□(φ₁, …, φₙ), σ◇(τ₁, …, τₙ)  ⟹  τ₁φ₁ | … | τₙφₙ.  For the k-th inverse, σ is end number k of the edge. */
  private applyBox(σ: Literal, box: Literal, edge: Literal): void {
    const { terms } = this;
    const [{ name, inverse, args }, tuple] = [terms.get(box), terms.get(edge)];
    if (tuple.name !== name || tuple.args[inverse] !== σ) return;
    const conclusions = args.map((φ, k) => terms.at(tuple.args[k < inverse ? k : k + 1], φ));
    this.concludeSome(conclusions, [terms.at(σ, box), edge], "box", [σ, box, edge]);
  }

  /** The definition of a frame condition, with these prefixes for its variables. */
  private applyEdgeRule(rule: EdgeRule, values: Literal[]): void {
    const { terms } = this;
    const literal = ([rel, x, y]: Link): Literal =>
      rel === undefined ? terms.at(values[x], values[y]) : terms.make("edge", [values[x], values[y]], rel);
    const index = this.edgeRules.indexOf(rule);
    this.concludeSome(rule.conclusions.map(literal), rule.premises.map(literal), "frame", values, index);
  }
}
