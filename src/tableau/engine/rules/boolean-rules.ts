// The Boolean rules. A disjunction is a negated conjunction, and | separates branches.
//
//     (∧)  σ(φ₁ ∧ … ∧ φₙ)   ⟹  σφ₁, …, σφₙ
//     (∨)  σ¬(φ₁ ∧ … ∧ φₙ)  ⟹  σ¬φ₁ | … | σ¬φₙ
import { Kind, Rule } from "../../protocol";
import { Clause, instanceOf, isNegative, Literal, negate, NO_LITERAL, TRUE } from "../sat/clause";
import { Client, Solver } from "../sat/solver";
import { List, Numbers, Stack } from "../../../support/assembly/list";
import { Run, Switch } from "../run";
import { Terms } from "../terms";
import { Agenda, Agendas } from "./agenda";

/** The rules for all that is not Boolean. */
export interface ModalRules {
  /** Applies them to a literal that has become required. */
  apply(literal: Literal): void;
  /** Enlists their instances for a literal that has become foreseen. */
  foresee(literal: Literal): void;
  /** Whether a disjunct is to be chosen before the others, whatever its cost. */
  prefers(literal: Literal): boolean;
}

const REQUIRED: u8 = 1;
const FORESEEN: u8 = 2;
const MAX_COST = 5;

/**
 * The rules (∧) and (∨), over a SAT solver whose variables are terms and whose clauses are rule instances.
 *
 * A literal is *required* when a rule has put it on the branch; then it is true, and the rules are applied
 * to it. A literal can also be merely true, by semantic branching or unit propagation. It then prunes the
 * search, but a model need not satisfy it, so it is not expanded.
 *
 * A literal is *foreseen* when a choice could come to require it. Unit propagation then already has the instances that
 * would follow, and so denies a disjunct that would fail at once. That is why Horn problems need no choices.
 */
export class BooleanRules implements Client {
  readonly solver!: Solver;
  readonly agendas: Agendas = new Agendas();
  /** The one from which choices are now taken. */
  agenda: Agenda = new Agenda(-1);
  /** One whose choices come after those, if any. */
  background: Agenda | null = null;
  /** Changes whenever the branch does. */
  version: i32 = 0;
  /** By literal: whether it is required, and whether foreseen. */
  private readonly flags: List<u8> = new List<u8>();
  readonly required: List<Literal> = new List<Literal>();
  private readonly foreseen: List<Literal> = new List<Literal>();
  /** How many of the trail's literals, of `required` and of `foreseen` have been dealt with. */
  private noticed: i32 = 0;
  private applied: i32 = 0;
  private unfolded: i32 = 0;
  /** What backtracking cuts back, and their lengths whenever a level was opened. */
  private readonly stacks: List<Stack> = new List<Stack>();
  private readonly lengths: Numbers = new List<i32>();
  /** By term: the instance of (∨) for its negation, which is made once and serves on every branch. */
  private readonly instances: List<Clause | null> = new List<Clause | null>();
  /** By foreseen conjunction: its instances of (∧). */
  private readonly conjunctions: Map<Literal, StaticArray<Clause>> = new Map<Literal, StaticArray<Clause>>();
  private readonly options: List<Literal> = new List<Literal>();
  private hasPutOff: boolean = false;
  private choices: i32 = 0;

  constructor(
    private readonly terms: Terms,
    private readonly run: Run,
    private readonly modal: ModalRules,
  ) {
    this.solver = new Solver(this, run);
    this.track(this.required);
    this.track(this.foreseen);
    this.conclude(Rule.True, TRUE);
  }

  /** From now on backtracking restores the stack's length. */
  track(stack: Stack): void {
    this.stacks.push(stack);
  }

  @inline isRequired(literal: Literal): boolean {
    return u32(literal) < u32(this.flags.length) && (this.flags[literal] & REQUIRED) !== 0;
  }

  @inline isFalse(literal: Literal): boolean {
    return literal !== NO_LITERAL && this.solver.trail.valueOf(literal) < 0;
  }

  /** Assumes that a literal is true, and perhaps required. False if that is refuted at once. */
  assume(literal: Literal, isRequired: boolean): boolean {
    this.reserve(literal);
    if (!this.solver.assume(literal)) return false;
    if (isRequired) this.require(literal);
    return true;
  }

  /** Adds a clause for good. */
  add(clause: Clause): void {
    this.version++;
    for (let k = 0; k < clause.literals.length; k++) this.reserve(clause.literals[k]);
    this.solver.add(clause);
  }

  /** Applies a rule that does not branch, to at most two premises. */
  conclude(rule: Rule, fact: Literal, a: Literal = TRUE, b: Literal = TRUE, index: i32 = 0): void {
    this.reserve(fact);
    this.solver.propagation.imply(rule, index, fact, a, b);
    this.require(fact);
  }

  /** Lets unit propagation know ahead of the instance of a rule that does not branch. */
  anticipate(instance: Clause): void {
    const fact = instance.literals[instance.premises];
    this.reserve(fact);
    if (this.solver.trail.values[fact] <= 0) this.solver.propagation.enlist(instance);
    this.foresee(fact);
  }

  /**
   * For `literal`, which is the conjunction or negated conjunction `formula` at σ:
   *
   *     (∧)  σ(φ₁ ∧ … ∧ φₙ)  ⟹  σφ₁, …, σφₙ          (∨)  σ¬(φ₁ ∧ … ∧ φₙ)  ⟹  σ¬φ₁ | … | σ¬φₙ
   */
  decompose(literal: Literal, σ: Literal, formula: Literal, agenda: Agenda): void {
    const terms = this.terms;
    if (isNegative(formula)) {
      const isEnlisted = (this.flags[literal] & FORESEEN) !== 0;
      this.branchOn(this.or(literal, σ, formula), agenda, isEnlisted);
      return;
    }
    for (let k = 0; k < terms.arity(formula); k++)
      this.conclude(Rule.And, terms.prefixed(σ, terms.operand(formula, k)), literal, TRUE, k);
  }

  /** `decompose`, for a literal that is only foreseen. */
  unfold(literal: Literal, σ: Literal, formula: Literal): void {
    const terms = this.terms;
    if (isNegative(formula)) {
      this.enlist(this.or(literal, σ, formula));
      return;
    }
    if (!this.conjunctions.has(literal)) {
      const made = new StaticArray<Clause>(terms.arity(formula));
      for (let k = 0; k < made.length; k++)
        made[k] = instanceOf(Rule.And, k, terms.prefixed(σ, terms.operand(formula, k)), literal, TRUE);
      this.conjunctions.set(literal, made);
    }
    const instances = this.conjunctions.get(literal);
    for (let k = 0; k < instances.length && !this.isFalse(literal); k++) this.anticipate(instances[k]);
  }

  /**
   * An instance of a branching rule, from `literals`: the negated premises, and then the conclusions. These are put in
   * the order of their cost. The solver always branches semantically: it denies a choice that has failed. To switch
   * that off, each conclusion is chosen under a new name that implies it, so that only the name is denied.
   */
  disjunction(rule: Rule, index: i32, literals: List<Literal>, premises: i32): Clause {
    const clause = new Clause(literals.frozen(), rule, index);
    clause.premises = i8(premises);
    let next = premises;
    for (let cost = 0; cost <= MAX_COST && next < literals.length; cost++) {
      for (let k = premises; k < literals.length; k++)
        if (rule === Rule.Frame ? cost === 0 : this.cost(literals[k]) === cost)
          clause.literals[next++] = literals[k];
    }
    for (let k = premises; k < literals.length; k++) {
      const option = clause.literals[k];
      this.reserve(option);
      if (this.run.uses(Switch.SemanticBranching)) continue;
      const choice = this.terms.unary(Kind.Choice, this.choices++, option);
      clause.literals[k] = choice;
      this.add(new Clause([negate(choice), option], Rule.Choice));
    }
    return clause;
  }

  /** Applies a branching rule: the branch is not saturated until one of the conclusions is required. */
  branchOn(disjunction: Clause, agenda: Agenda, isEnlisted: boolean = false): void {
    const literals = disjunction.literals;
    let open = 0;
    let option = NO_LITERAL;
    for (let k: i32 = disjunction.premises; k < literals.length; k++) {
      if (this.isRequired(literals[k])) return;
      if (this.solver.trail.values[literals[k]] < 0) continue;
      open++;
      option = literals[k];
    }
    if (open <= 1 && this.run.uses(Switch.UnitPropagation)) {
      this.solver.propagation.examine(disjunction);
      if (open === 1) this.require(option);
      return;
    }
    if (!isEnlisted) this.enlist(disjunction);
    this.agendas.willChange(agenda);
    this.agendas.touch(agenda);
    agenda.eager.push(disjunction);
  }

  /** A cut, on a literal that is better true: it will be required unless it is false. */
  wish(literal: Literal, agenda: Agenda): void {
    this.version++;
    this.reserve(literal);
    this.agendas.willChange(agenda);
    this.agendas.touch(agenda);
    agenda.wishes.push(literal);
  }

  /** Applies the rules to the oldest literal that has not had them. */
  deduce(): boolean {
    const trail = this.solver.trail;
    for (; this.noticed < trail.literals.length; this.noticed++) {
      // What unit propagation has concluded from required premises is required too.
      const literal = trail.literals[this.noticed];
      const reason = trail.reasons[literal >> 1];
      if (reason && this.hasRequiredPremises(reason)) this.require(literal);
    }
    if (this.applied < this.required.length) {
      const literal = this.required[this.applied++];
      assert(trail.values[literal] > 0, "a required literal is true");
      if (this.terms.kind(literal) === Kind.Choice) this.require(this.terms.body(literal));
      else this.modal.apply(literal);
      return true;
    }
    if (this.unfolded === this.foreseen.length) return false;
    const literal = this.foreseen[this.unfolded++];
    if (trail.values[literal] >= 0) this.modal.foresee(literal);
    return true;
  }

  choose(): boolean {
    const background = this.background;
    return this.chooseFrom(this.agenda) || (background !== null && this.chooseFrom(background));
  }

  /** Deals with the oldest wish of the agenda, or else its oldest disjunction that has no required option. */
  private chooseFrom(agenda: Agenda): boolean {
    const trail = this.solver.trail;
    while (agenda.wishesDone < agenda.wishes.length) {
      this.agendas.willChange(agenda);
      const wish = agenda.wishes[agenda.wishesDone];
      if (trail.values[wish] < 0 || this.isRequired(wish)) agenda.wishesDone++;
      else return this.take(wish);
    }
    // Lazy branching bets that the literals it puts off constrain nothing. The first lemma ends the bet.
    const isLazy = this.solver.policy.learnt === 0 && this.run.uses(Switch.LazyBranching);
    while (true) {
      const hasLazy = agenda.lazyDone < agenda.lazy.length;
      const isEager = agenda.eagerDone < agenda.eager.length && (isLazy || !hasLazy);
      if (!isEager && !hasLazy) return false;
      this.agendas.willChange(agenda);
      const disjunction = isEager ? agenda.eager[agenda.eagerDone] : agenda.lazy[agenda.lazyDone];
      const option = this.bestOption(disjunction);
      if (option === NO_LITERAL) {
        this.solver.propagation.examine(disjunction);
        return true;
      }
      if (!this.isRequired(option)) {
        if (!isEager || !isLazy || trail.values[option] > 0 || !this.hasFreeLiteral(disjunction))
          return this.take(option);
        agenda.lazy.push(disjunction);
        this.hasPutOff = true;
      }
      if (isEager) agenda.eagerDone++;
      else agenda.lazyDone++;
    }
  }

  wantsRestart(): boolean {
    const hasPutOff = this.hasPutOff;
    this.hasPutOff = false;
    return hasPutOff;
  }

  save(): void {
    for (let k = 0; k < this.stacks.length; k++) this.lengths.push(this.stacks[k].length);
    this.agendas.save();
  }

  restore(level: i32): void {
    const at = level * this.stacks.length;
    this.lower(REQUIRED, this.required, this.lengths[at]);
    this.lower(FORESEEN, this.foreseen, this.lengths[at + 1]);
    for (let k = 0; k < this.stacks.length; k++) this.stacks[k].truncate(this.lengths[at + k]);
    this.lengths.length = at;
    this.agendas.restore(level);
    // A level is opened only when `deduce` has nothing left to do.
    this.noticed = this.solver.trail.literals.length;
    this.applied = this.required.length;
    this.unfolded = this.foreseen.length;
    this.version++;
  }

  /** The instance of (∨) whose premise is `literal`. */
  private or(literal: Literal, σ: Literal, formula: Literal): Clause {
    const terms = this.terms;
    let instance = this.instances[literal >> 1];
    if (instance) return instance;
    this.options.length = 0;
    this.options.push(negate(literal));
    for (let k = 0; k < terms.arity(formula); k++)
      this.options.push(terms.prefixed(σ, negate(terms.operand(formula, k))));
    instance = this.disjunction(Rule.Or, 0, this.options, 1);
    this.instances[literal >> 1] = instance;
    return instance;
  }

  private enlist(disjunction: Clause): void {
    if (!this.run.uses(Switch.UnitPropagation)) return;
    const isOpen = this.solver.propagation.enlist(disjunction);
    for (let k: i32 = disjunction.premises; k < disjunction.literals.length; k++) {
      const option = disjunction.literals[k];
      if (isOpen || this.solver.trail.values[option] > 0) this.foresee(option);
    }
  }

  /**
   * A required option, or else a true one, or else a free one to choose: preferred, or true last time, or the first.
   * `NO_LITERAL` if there is nothing to choose, since at most one is free.
   */
  private bestOption(disjunction: Clause): Literal {
    const trail = this.solver.trail;
    let best = NO_LITERAL;
    let bestMerit = -1;
    let free = 0;
    for (let k: i32 = disjunction.premises; k < disjunction.literals.length; k++) {
      const option = disjunction.literals[k];
      const value = trail.values[option];
      if (value < 0) continue;
      if (this.isRequired(option)) return option;
      if (value === 0) free++;
      const merit = value > 0 ? 3 : this.modal.prefers(option) ? 2 : i32(this.isChosenAgain(option));
      if (merit <= bestMerit) continue;
      best = option;
      bestMerit = merit;
    }
    return free > 1 || bestMerit === 3 ? best : NO_LITERAL;
  }

  @inline private isChosenAgain(option: Literal): boolean {
    const wasTrue = this.solver.trail.phases[option >> 1] === option;
    return wasTrue && (!this.run.uses(Switch.Frugal) || this.cost(option) === 0);
  }

  /** Whether its cheapest option that is not false is a literal that starts no work. */
  private hasFreeLiteral(disjunction: Clause): boolean {
    let k: i32 = disjunction.premises;
    while (this.solver.trail.values[disjunction.literals[k]] < 0) k++;
    return this.cost(this.terms.meant(disjunction.literals[k])) === 0;
  }

  private take(literal: Literal): boolean {
    if (this.solver.trail.values[literal] === 0) this.solver.decide(literal);
    this.require(literal);
    return true;
  }

  @inline private hasRequiredPremises(clause: Clause): boolean {
    let k = 0;
    while (k < clause.premises && this.isRequired(negate(clause.literals[k]))) k++;
    return k === clause.premises;
  }

  /** Some clause, choice or assumption must be making `literal` true. */
  @inline private require(literal: Literal): void {
    if ((this.flags[literal] & REQUIRED) !== 0) return;
    this.version++;
    this.flags[literal] = this.flags[literal] | REQUIRED;
    this.required.push(literal);
  }

  @inline private foresee(literal: Literal): void {
    if (this.flags[literal] !== 0) return;
    const kind = this.terms.kind(this.unprefixed(literal));
    if (kind !== Kind.And && kind !== Kind.Box) return;
    this.flags[literal] = FORESEEN;
    this.foreseen.push(literal);
  }

  private lower(flag: u8, literals: List<Literal>, from: i32): void {
    for (let k = from; k < literals.length; k++) this.flags[literals[k]] = this.flags[literals[k]] & ~flag;
  }

  @inline private reserve(literal: Literal): void {
    if (literal >= this.flags.length) this.enlarge((literal >> 1) + 64);
  }

  private enlarge(variables: i32): void {
    this.solver.trail.reserve(variables);
    this.flags.extend(2 * variables);
    this.instances.extend(variables);
  }

  @inline private unprefixed(literal: Literal): Literal {
    return this.terms.kind(literal) === Kind.At ? this.terms.formulaOf(literal) : literal;
  }

  /** How much work a disjunct promises. Those that make no new prefixes and merge none come first. */
  private cost(literal: Literal): i32 {
    const formula = this.unprefixed(literal);
    switch (this.terms.kind(formula)) {
      case Kind.True:
      case Kind.Prop:
        return 0;
      case Kind.Nominal:
      case Kind.Witness:
      case Kind.Root:
      case Kind.Any:
      case Kind.Variable:
        return isNegative(formula) ? 0 : 4;
      case Kind.Box:
      case Kind.Connected:
        return isNegative(formula) ? 3 : 1;
      case Kind.And:
        return 2;
      case Kind.At:
      case Kind.A:
      case Kind.B:
      case Kind.Down:
      case Kind.Edge:
      case Kind.Choice:
        break;
    }
    return MAX_COST;
  }
}
