import type { Rule } from "../../evidence/refutation.js";
import type { FrameCondition } from "../../logic/frame.js";
import { target, type Problem } from "../../logic/problem.js";
import { insertAt, obtain, unique } from "../../support/collections.js";
import { Clause } from "../sat/clause.js";
import { edgeRules, match, type EdgeRule, type Link } from "./edge-rules.js";
import { Expansion, type Disjunction } from "./expansion.js";
import { FrameRules } from "./frame-rules.js";
import type { Run } from "../options.js";
import { scatter } from "../caching/pattern-cache.js";
import { Prefix } from "../prefix.js";
import { isNegative, negate, Terms, type Literal } from "../terms.js";

export interface Fact {
  readonly prefix: Prefix;
  readonly formula: Literal;
}

/**
 * A branch of the prefixed tableau, and the rules that apply to it at once. Those that make new prefixes or
 * formulas, (◇) and (↓), wait in `delayed` for the search.
 */
export class Branch extends Expansion {
  readonly frameRules: FrameRules;
  /** The problem's formula, without its prefix. */
  readonly formula: Literal;
  /** The prefixes on the branch. */
  readonly prefixes: Prefix[] = [];
  readonly edges: Literal[] = [];
  /** The required A formulas. */
  readonly universals: Literal[] = [];
  readonly delayed: Fact[] = [];
  private readonly byTerm = new Map<Literal, Prefix>();
  private readonly byFormula = new Map<Literal, Prefix[]>();
  private readonly disjunctions = new Map<string, Disjunction>();
  private readonly edgeRules: readonly (EdgeRule & { index: number })[];
  /** Grows whenever a rule is applied. */
  version = 0;

  /** With `explicitFrame`, frame conditions add the edges that they demand; otherwise they act on boxes. */
  constructor(
    override readonly terms: Terms,
    problem: Problem,
    run: Run,
    explicitFrame: boolean,
  ) {
    super(terms, run, false);
    const { frame } = problem;
    this.formula = terms.of(target(problem));
    this.frameRules = new FrameRules(terms, explicitFrame ? [] : frame);
    this.edgeRules = explicitFrame ? frame.flatMap(edgeRules).map((rule, index) => ({ ...rule, index })) : [];
    for (const prefix of [terms.root, ...problem.nominals.map((name) => terms.make("nominal", [], name))]) {
      this.conclude(terms.at(prefix, prefix), [], "ref", [prefix]);
    }
    for (const { rel } of frame.filter((condition) => needsSuccessors(condition, frame))) {
      const serial = terms.make("A", [negate(terms.box(rel, 0, negate(terms.top)))]);
      this.conclude(serial, [], "serial", [serial]);
    }
    this.conclude(terms.at(terms.root, this.formula), [], "formula", []);
  }

  override saturate(): Clause | undefined {
    return super.saturate();
  }

  prefix(term: Literal): Prefix {
    return obtain(this.byTerm, term, () => {
      const { kind, args } = this.terms.get(term);
      const byDiamond = kind === "witness" && this.terms.get(args[1]).kind === "box";
      return new Prefix(term, byDiamond ? this.prefix(args[0]) : undefined);
    });
  }

  has(prefix: Prefix, formula: Literal): boolean {
    return this.isRequired(this.terms.find(prefix.term, formula));
  }

  /** The prefixes at which a formula is required. */
  holders(formula: Literal): readonly Prefix[] {
    return this.byFormula.get(formula) ?? [];
  }

  /** (◇): puts new prefixes on the branch, and returns the accessibility statement. */
  expandDiamond({ prefix: { term: σ }, formula }: Fact): Literal {
    const { terms } = this;
    const { name, index, args } = terms.get(formula);
    const premise = [terms.at(σ, formula)];
    const witnesses = args.map((_, k) => terms.make("witness", [σ, formula], "", k));
    const edge = terms.make("edge", insertAt(witnesses, index, σ), name);
    args.forEach((arg, k) =>
      this.conclude(terms.at(witnesses[k], negate(arg)), premise, "diamond", [σ, formula], k),
    );
    this.conclude(edge, premise, "edge", [σ, formula]);
    return edge;
  }

  /** (↓): the prefix itself serves as the name. */
  expandBinder({ prefix: { term: σ }, formula }: Fact, body: Literal): void {
    this.conclude(this.terms.at(σ, body), [this.terms.at(σ, formula)], "down", [σ, formula]);
  }

  /** Adds a lemma about all worlds, for one prefix. */
  instantiate(generic: Clause, { term: σ }: Prefix): void {
    this.version++;
    this.add(
      new Clause(
        generic.literals.map((literal) => this.terms.at(σ, literal)),
        "instance",
        [σ],
        [generic],
      ),
    );
  }

  protected apply(literal: Literal): void {
    const { terms } = this;
    const { kind, args } = terms.get(literal);
    this.version++;
    if (kind === "at") {
      this.applyAt(this.enter(args[0]), args[1] | (literal & 1), literal);
    } else if (kind === "edge") {
      this.applyEdge(literal);
    } else if (kind === "A" && isNegative(literal)) {
      const witness = this.enter(terms.make("witness", [terms.root, literal]));
      this.conclude(terms.at(witness.term, negate(args[0])), [literal], "E", [literal]);
    } else if (kind === "A") {
      this.record(this.universals, literal);
      for (const prefix of this.prefixes) if (prefix.isUrfather) this.applyUniversal(literal, prefix);
    }
  }

  private conclude(
    conclusion: Literal,
    premises: readonly Literal[],
    rule: Rule,
    args: readonly Literal[],
    index = 0,
  ): void {
    // The conclusion may clash before it is applied, and the branch has changed all the same.
    if (!this.isRequired(conclusion)) this.version++;
    if (!this.isTrue(conclusion))
      this.add(new Clause([...premises.map(negate), conclusion], rule, args, [], index));
    this.require(conclusion);
  }

  private concludeSome(
    options: readonly Literal[],
    premises: readonly Literal[],
    rule: Rule,
    args: readonly Literal[],
    index = 0,
  ): void {
    if (options.length === 1) return this.conclude(options[0], premises, rule, args, index);
    const make = (): Disjunction =>
      this.disjunction(premises, options, new Clause([], rule, args, [], index));
    this.branchOn(obtain(this.disjunctions, `${rule} ${index} ${args.join()}`, make));
  }

  /** The prefix of a term, put on the branch if it is not there yet. */
  private enter(term: Literal): Prefix {
    const prefix = this.prefix(term);
    if (prefix.present.length > 0) return prefix;
    this.run.statistics.prefixes++;
    this.record(prefix.present, prefix);
    this.record(this.prefixes, prefix);
    for (const universal of this.universals) this.applyUniversal(universal, prefix);
    for (const rule of this.edgeRules) {
      if (rule.premises.length > 0) continue;
      const isReflexivity = rule.conclusions[0][2] === 0;
      for (const other of isReflexivity ? [prefix] : this.prefixes) {
        this.applyEdgeRule(rule, [term, other.term]);
        this.applyEdgeRule(rule, [other.term, term]);
      }
    }
    return prefix;
  }

  private applyUniversal(universal: Literal, { term: σ }: Prefix): void {
    this.conclude(this.terms.at(σ, this.terms.get(universal).args[0]), [universal], "A", [σ, universal]);
  }

  private applyAt(prefix: Prefix, formula: Literal, literal: Literal): void {
    const { terms } = this;
    const σ = prefix.term;
    if (formula === negate(σ)) this.conclude(negate(literal), [], "ref", [σ]);
    if (!prefix.isUrfather) return this.copy(prefix, prefix.merged[0], formula);
    this.record(prefix.formulas, formula);
    this.record(prefix.hashes, ((prefix.hashes.at(-1) ?? 0) + scatter(formula)) & 0x3fffffff);
    this.record(
      obtain(this.byFormula, formula, () => []),
      prefix,
    );

    const { kind } = terms.get(formula);
    if (kind === "and") {
      this.decompose(literal, σ, formula);
    } else if (kind === "down" || (kind === "box" && isNegative(formula))) {
      this.record(this.delayed, { prefix, formula });
    } else if (kind === "box") {
      this.record(prefix.boxes, formula);
      for (const edge of prefix.edges) this.applyBox(σ, formula, edge);
      for (const [rule, consequence] of this.frameRules.consequences(formula)) {
        this.conclude(terms.at(σ, consequence), [literal], rule, [σ, formula, consequence]);
      }
    } else if (kind === "B") {
      this.conclude(terms.at(σ, this.unfoldDifference(formula)), [literal], "difference", [σ, formula]);
    } else if (terms.isPrefix(formula) && !isNegative(formula) && formula !== σ) {
      this.identify(prefix, this.enter(formula));
    }
  }

  /**
   * With a the witness of Eφ, Dφ is Eφ ∧ (¬a ∨ E(φ ∧ ¬a)), and its negation gives B. So a formula Dφ needs
   * two prefixes at most, wherever it occurs (Hoffmann, Lemma 3.2).
   */
  private unfoldDifference(formula: Literal): Literal {
    const { terms } = this;
    const φ = negate(terms.get(formula).args[0]);
    const somewhere = (ψ: Literal): Literal => negate(terms.make("A", [negate(ψ)]));
    const a = terms.make("witness", [terms.root, somewhere(φ)]);
    const unfolded = terms.and([somewhere(φ), terms.or([negate(a), somewhere(terms.and([φ, negate(a)]))])]);
    return isNegative(formula) ? unfolded : negate(unfolded);
  }

  /** The urfather σ has the name ν. The larger of the two classes' urfathers is merged into the smaller. */
  private identify(σ: Prefix, ν: Prefix): void {
    const { terms } = this;
    if (!ν.isUrfather) {
      const [equation, ρ] = [terms.at(σ.term, ν.term), ν.merged[0].term];
      return this.conclude(terms.at(σ.term, ρ), [equation, terms.at(ν.term, ρ)], "id", [
        σ.term,
        ν.term,
        negate(ρ),
      ]);
    }
    this.conclude(terms.at(σ.term, σ.term), [], "ref", [σ.term]);
    this.copy(σ, ν, σ.term);
    if (σ.precedes(ν)) return;
    this.record(σ.merged, ν);
    for (const formula of σ.formulas) this.copy(σ, ν, formula);
    for (const edge of σ.edges) this.bridge(edge);
  }

  /** (νId). */
  private copy({ term: σ }: Prefix, { term: ν }: Prefix, formula: Literal): void {
    const { terms } = this;
    this.conclude(terms.at(ν, formula), [terms.at(σ, ν), terms.at(σ, formula)], "id", [σ, ν, formula]);
  }

  /** (bridge): moves an edge one step toward the urfathers. False if it is there already. */
  private bridge(edge: Literal): boolean {
    const { terms } = this;
    const { name, args } = terms.get(edge);
    const position = args.findIndex((term) => !this.prefix(term).isUrfather);
    if (position < 0) return false;
    const ν = this.prefix(args[position]).merged[0].term;
    this.conclude(
      terms.make("edge", args.with(position, ν), name),
      [edge, terms.at(args[position], ν)],
      "bridge",
      [edge, ν],
      position,
    );
    return true;
  }

  private applyEdge(edge: Literal): void {
    const ends = unique(this.terms.get(edge).args).map((term) => this.enter(term));
    if (this.bridge(edge)) return;
    this.record(this.edges, edge);
    for (const prefix of ends) {
      this.record(prefix.edges, edge);
      for (const box of prefix.boxes) this.applyBox(prefix.term, box, edge);
    }
    for (const rule of this.edgeRules) {
      const { length } = rule.premises;
      const others = length === 2 ? ends.flatMap(({ edges }) => edges) : [];
      for (const edges of length === 1
        ? [[edge]]
        : others.flatMap((other) => [
            [edge, other],
            [other, edge],
          ])) {
        this.run.tick();
        const values = match(
          rule,
          edges.map((e) => this.terms.get(e)),
        );
        if (values?.every((term) => this.prefix(term).isUrfather)) this.applyEdgeRule(rule, values);
      }
    }
  }

  /** (□), for every arity and inverse. */
  private applyBox(σ: Literal, box: Literal, edge: Literal): void {
    const { terms } = this;
    const [{ name, index, args }, tuple] = [terms.get(box), terms.get(edge)];
    if (tuple.name !== name || tuple.args[index] !== σ) return;
    const conclusions = args.map((arg, k) => terms.at(tuple.args[k < index ? k : k + 1], arg));
    this.concludeSome(conclusions, [terms.at(σ, box), edge], "box", [σ, box, edge]);
  }

  private applyEdgeRule(rule: EdgeRule & { index: number }, values: readonly Literal[]): void {
    const { terms } = this;
    const literal = ([rel, x, y]: Link): Literal =>
      rel === undefined ? terms.at(values[x], values[y]) : terms.make("edge", [values[x], values[y]], rel);
    this.concludeSome(rule.conclusions.map(literal), rule.premises.map(literal), "frame", values, rule.index);
  }
}

function needsSuccessors({ kind, rel }: FrameCondition, frame: readonly FrameCondition[]): boolean {
  return kind === "serial" && !frame.some((other) => other.kind === "reflexive" && other.rel === rel);
}
