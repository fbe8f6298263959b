import { unique } from "../../support/collections.js";
import type { Run } from "../options.js";
import { invariant, isNegative, negate, type Clause, type Literal } from "../sat/clause.js";
import { Solver, type Client } from "../sat/solver.js";
import { grown } from "../sat/trail.js";
import type { Terms } from "../terms.js";
import { Instance } from "./instance.js";

/** An instance of a branching rule. */
export interface Disjunction {
  /** The literals to choose from, the cheapest first. */
  readonly options: readonly Literal[];
  readonly clause: Clause;
}

/** The rules for all that is not Boolean. */
export interface ModalRules {
  /** Applies them to a literal that has become required. */
  apply(literal: Literal): void;
  /** How much work a disjunct promises. At 0, its disjunction can wait. */
  cost(literal: Literal): number;
}

/**
 * The rules (∧) and (∨), over a SAT solver whose variables are terms and whose clauses are rule instances.
 *
 * A literal is *required* when a rule has put it on the branch; then it is true, and the rules are applied
 * to it. A literal can also be merely true, by semantic branching or unit propagation. It then prunes the
 * search, but a model need not satisfy it, so it is not expanded.
 */
export class BooleanRules implements Client {
  readonly solver: Solver;
  readonly required: Literal[] = [];
  /** Grows whenever a literal is required or a clause added, even if a clash then undoes that. */
  version = 0;
  /** By literal: 1 if it is required. */
  private flags = new Uint8Array(0);
  /** The required disjunctions, and those of them that lazy branching has put off. */
  private readonly eager: Disjunction[] = [];
  private readonly lazy: Disjunction[] = [];
  /** How many of `required`, `eager` and `lazy` have been dealt with. */
  private applied = 0;
  private eagerDone = 0;
  private lazyDone = 0;
  /** The stack that each call of `record` pushed onto, so that undoing can pop it. */
  private readonly changes: unknown[][] = [];
  /** By level: the lengths and counts above, as they were when the next level was opened. */
  private readonly marks: Record<
    "required" | "eager" | "lazy" | "eagerDone" | "lazyDone" | "changes",
    number
  >[] = [];
  /** By literal: its instance of (∨), which is made once and serves on every branch. */
  private readonly instances: (Disjunction | undefined)[] = [];

  constructor(
    private readonly terms: Terms,
    private readonly run: Run,
    private readonly modal: ModalRules,
  ) {
    this.solver = new Solver(this, run);
    this.add(new Instance([terms.top], "true"));
  }

  isRequired(literal: Literal | undefined): boolean {
    return literal !== undefined && literal < this.flags.length && this.flags[literal] === 1;
  }

  /** Starts a new branch that has just these literals. Returns a lemma if one of them is false at once. */
  assume(assumptions: readonly Literal[]): Clause | undefined {
    this.reserve();
    const lemma = this.solver.assume(assumptions);
    if (!lemma) for (const literal of assumptions) this.require(literal);
    return lemma;
  }

  /** Adds a clause for good. */
  add(clause: Clause): void {
    this.version++;
    this.reserve();
    clause.literals = unique(clause.literals);
    this.solver.trail.add(clause);
  }

  /** Pushes onto a stack until the current level is undone. */
  record<T>(stack: T[], item: T): void {
    stack.push(item);
    this.changes.push(stack);
  }

  /** Applies a rule that does not branch. Its clause is needed only if the conclusion is not true yet. */
  conclude(fact: Literal, premises: Literal[], rule: Instance["rule"], args: Literal[], index = 0): void {
    if (!this.isTrue(fact)) this.add(new Instance([...premises.map(negate), fact], rule, args, index));
    this.require(fact);
  }

  /** Applies a rule σφ ⟹ σψ, whose premise is `literal`. Most steps are these, so it makes no lists that it need not. */
  concludeHere(ψ: Literal, rule: Instance["rule"], literal: Literal, σ: Literal, φ: Literal): void {
    const fact = this.terms.prefixed(σ, ψ);
    if (!this.isTrue(fact)) this.add(new Instance([negate(literal), fact], rule, [σ, φ, ψ]));
    this.require(fact);
  }

  /**
   * For `literal`, which is the conjunction or negated conjunction `formula` at σ:
   *
   *     (∧)  σ(φ₁ ∧ … ∧ φₙ)  ⟹  σφ₁, …, σφₙ          (∨)  σ¬(φ₁ ∧ … ∧ φₙ)  ⟹  σ¬φ₁ | … | σ¬φₙ
   */
  decompose(literal: Literal, σ: Literal, formula: Literal): void {
    const { terms, instances } = this;
    const { args } = terms.get(formula);
    if (isNegative(formula)) {
      instances[literal] ??= this.disjunction(
        args.map((φ) => terms.prefixed(σ, negate(φ))),
        new Instance([negate(literal)], "or", [σ, formula]),
      );
      return this.branchOn(instances[literal]);
    }
    for (const φ of args) this.concludeHere(φ, "and", literal, σ, formula);
  }

  /**
   * Completes `clause`, which so far denies the premises, with the conclusions. The solver always branches
   * semantically: it denies a choice that has failed. To switch that off, each conclusion is chosen under a
   * new name that implies it, so that only the name is denied.
   */
  disjunction(conclusions: readonly Literal[], clause: Instance): Disjunction {
    const { switches } = this.run;
    let options = unique(conclusions).sort((a, b) => this.modal.cost(a) - this.modal.cost(b));
    if (!switches["semantic-branching"]) {
      options = options.map((option) => {
        const choice = this.terms.choice(option);
        this.add(new Instance([negate(choice), option], "choice"));
        return choice;
      });
    }
    this.reserve();
    clause.literals = unique([...clause.literals, ...options]);
    clause.watched = switches["unit-propagation"];
    if (clause.watched) this.solver.trail.add(clause);
    return { options, clause };
  }

  /** Applies a branching rule: the branch is not saturated until one of the options is required. */
  branchOn(disjunction: Disjunction): void {
    this.eager.push(disjunction);
  }

  /** Applies the rules to the oldest required literal that has not had them. */
  deduce(): boolean {
    if (this.applied === this.required.length) return false;
    const literal = this.required[this.applied++];
    invariant(this.isTrue(literal), "a required literal is true");
    const { kind, args } = this.terms.get(literal);
    if (kind === "choice") this.require(args[0]);
    else this.modal.apply(literal);
    return true;
  }

  /** Deals with the oldest disjunction that has no required option. */
  choose(): boolean {
    const { flags, eager, lazy, solver } = this;
    const { values, phases } = solver.trail;
    // Lazy branching bets that the literals it puts off constrain nothing. The first lemma ends the bet.
    const isLazy = solver.policy.learnt === 0 && this.run.switches["lazy-branching"];
    next: while (true) {
      const isEager = this.eagerDone < eager.length && (isLazy || this.lazyDone === lazy.length);
      if (!isEager && this.lazyDone === lazy.length) return false;
      const disjunction = isEager ? eager[this.eagerDone++] : lazy[this.lazyDone++];
      // The first option that is true, the first that is free, and the first free one that was true last time.
      let holding = -1;
      let first = -1;
      let saved = -1;
      let free = 0;
      for (const option of disjunction.options) {
        if (flags[option] === 1) continue next;
        if (values[option] > 0 && holding < 0) holding = option;
        if (values[option] !== 0) continue;
        if (free++ === 0) first = option;
        if (saved < 0 && phases[option >> 1] === option) saved = option;
      }
      if (holding >= 0) {
        this.require(holding);
        return true;
      }
      if (free > 1 && isEager && isLazy && this.modal.cost(this.terms.meant(first)) === 0) {
        lazy.push(disjunction);
        continue;
      }
      // The disjunction comes up again once the solver has made an option true, which is then required.
      if (isEager) this.eagerDone--;
      else this.lazyDone--;
      if (free > 1) solver.decide(saved >= 0 ? saved : first);
      else solver.trail.add(disjunction.clause);
      return true;
    }
  }

  wantsRestart(): boolean {
    return this.lazy.length > 0;
  }

  save(): void {
    const { required, eager, eagerDone, lazy, lazyDone, changes } = this;
    this.marks.push({
      required: required.length,
      eager: eager.length,
      eagerDone,
      lazy: lazy.length,
      lazyDone,
      changes: changes.length,
    });
  }

  restore(level: number): void {
    const { required, changes, flags } = this;
    const mark = this.marks[level];
    this.marks.length = level;
    for (let k = mark.required; k < required.length; k++) flags[required[k]] = 0;
    // A level is opened only when `deduce` has nothing left to do.
    this.applied = required.length = mark.required;
    this.eager.length = mark.eager;
    this.eagerDone = mark.eagerDone;
    this.lazy.length = mark.lazy;
    this.lazyDone = mark.lazyDone;
    while (changes.length > mark.changes) changes.pop()?.pop();
  }

  /** Some clause, choice or assumption must be making `literal` true. */
  private require(literal: Literal): void {
    if (this.flags[literal] === 1) return;
    this.version++;
    this.flags[literal] = 1;
    this.required.push(literal);
  }

  private isTrue(literal: Literal): boolean {
    return literal < this.flags.length && this.solver.trail.values[literal] > 0;
  }

  /** Makes room for the terms that have been made since the last call. */
  private reserve(): void {
    if (this.terms.bound <= this.flags.length) return;
    const { trail } = this.solver;
    trail.reserve(this.terms.bound);
    this.flags = grown(this.flags, trail.values.length);
    while (this.instances.length < this.flags.length) this.instances.push(undefined);
  }
}

/** The cost of a formula as a disjunct: those that make no new prefixes and merge none come first. */
export function costOf(terms: Terms, formula: Literal): number {
  switch (terms.get(formula).kind) {
    case "true":
    case "prop":
      return 0;
    case "nominal":
    case "witness":
    case "root":
    case "any":
    case "variable":
      return isNegative(formula) ? 0 : 4;
    case "box":
    case "connected":
      return isNegative(formula) ? 3 : 1;
    case "and":
      return 2;
    case "at":
    case "A":
    case "B":
    case "down":
    case "edge":
    case "choice":
      return 5;
  }
}
