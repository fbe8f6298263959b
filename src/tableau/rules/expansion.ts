import { Activity } from "../sat/activity.js";
import { Analysis } from "../sat/analysis.js";
import { Clause, lemma } from "../sat/clause.js";
import type { Run } from "../options.js";
import { isNegative, negate, type Literal, type Terms } from "../terms.js";
import { grown, Trail } from "../sat/trail.js";

/** An instance of a branching rule. */
export interface Disjunction {
  /** The literals to choose from, the most promising first. */
  readonly options: readonly Literal[];
  readonly clause: Clause;
}

/** How far each stack had grown, and each cursor had come, when a level was opened. */
interface Mark {
  readonly required: number;
  readonly eager: number;
  readonly eagerDone: number;
  readonly lazy: number;
  readonly lazyDone: number;
  readonly changes: number;
}

/** The search alternates between two orders of choosing, each for this many clashes at first. */
const FIRST_SPELL = 16_000;
const RESTART_INTERVAL = 100;
const FIRST_LEMMA_LIMIT = FIRST_SPELL;

/**
 * The Boolean part of a tableau: the rules for ∧ and ∨, and the search among branches.
 *
 * A literal is *required* when a rule has put it on the branch; then it is true, and the rules are applied
 * to it. A literal can also be merely true, by semantic branching or unit propagation. It then prunes the
 * search, but a model need not satisfy it, so it is not expanded.
 */
export abstract class Expansion {
  protected readonly trail: Trail;
  protected readonly required: Literal[] = [];
  private flags = new Uint8Array(0);
  private applied = 0;
  private readonly eager: Disjunction[] = [];
  private eagerDone = 0;
  private readonly lazy: Disjunction[] = [];
  private lazyDone = 0;
  /** The stacks that `record` has pushed onto, so that undoing can pop them. */
  private readonly changes: unknown[][] = [];
  private readonly marks: Mark[] = [];
  /** The instance of the ∨ rule for each literal that has had one. */
  private readonly instances: (Disjunction | undefined)[] = [];

  private readonly analysis: Analysis;
  private readonly activity = new Activity();
  private lemmas: Clause[] = [];
  private lemmaLimit = FIRST_LEMMA_LIMIT;
  private clashes = 0;
  private byActivity = false;

  /** With `generic`, literals are formulas at an arbitrary world, and level 1 holds assumptions. */
  constructor(
    protected readonly terms: Terms,
    protected readonly run: Run,
    private readonly generic: boolean,
  ) {
    this.trail = new Trail(generic, run.statistics);
    this.analysis = new Analysis(this.trail);
    this.reserve();
    this.trail.add(new Clause([terms.top], "true"));
  }

  /** Applies the rules to a literal that has become required. */
  protected abstract apply(literal: Literal): void;

  isRequired(literal: Literal | undefined): boolean {
    return literal !== undefined && literal < this.flags.length && this.flags[literal] === 1;
  }

  /** Some clause or choice must be making `literal` true. */
  protected require(literal: Literal): void {
    if (literal >= this.flags.length) this.reserve();
    if (this.flags[literal] === 1) return;
    this.flags[literal] = 1;
    this.required.push(literal);
  }

  protected isTrue(literal: Literal): boolean {
    return literal < this.flags.length && this.trail.values[literal] > 0;
  }

  /** Adds a clause for good. The instance of a rule is needed only if its conclusion is not true yet. */
  protected add(clause: Clause): void {
    this.reserve();
    clause.literals = [...new Set(clause.literals)];
    this.trail.add(clause);
  }

  /** Pushes onto a stack until the current level is undone. */
  protected record<T>(stack: T[], item: T): void {
    stack.push(item);
    this.changes.push(stack);
  }

  /** The rules (∧) and (∨) for `literal`, which is `formula` at `prefix`. */
  protected decompose(literal: Literal, prefix: Literal, formula: Literal): void {
    const { terms, generic } = this;
    const { args } = terms.get(formula);
    if (isNegative(formula)) {
      let instance = this.instances[literal];
      if (!instance) {
        const options = args.map((arg) => (generic ? negate(arg) : terms.at(prefix, negate(arg))));
        instance = this.instances[literal] = this.disjunction(
          [literal],
          options,
          new Clause([], "or", [prefix, formula]),
        );
      }
      this.branchOn(instance);
      return;
    }
    for (const arg of args) {
      const conjunct = generic ? arg : terms.at(prefix, arg);
      if (!this.isTrue(conjunct))
        this.add(new Clause([negate(literal), conjunct], "and", [prefix, formula, arg]));
      this.require(conjunct);
    }
  }

  /**
   * Fills in `clause` as premises → conclusions. Without semantic branching each conclusion is chosen under a
   * name of its own that implies it, so that its failure denies only that name.
   */
  protected disjunction(
    premises: readonly Literal[],
    conclusions: readonly Literal[],
    clause: Clause,
  ): Disjunction {
    const { switches } = this.run;
    let options = [...new Set(conclusions)].sort((a, b) => this.cost(a) - this.cost(b));
    if (!switches["semantic-branching"]) {
      options = options.map((option) => {
        const choice = this.terms.choice(option);
        this.add(new Clause([negate(choice), option], "choice"));
        return choice;
      });
    }
    this.reserve();
    clause.literals = [...new Set([...premises.map(negate), ...options])];
    clause.watched = switches["unit-propagation"];
    if (clause.watched) this.trail.add(clause);
    return { options, clause };
  }

  protected branchOn(disjunction: Disjunction): void {
    this.eager.push(disjunction);
  }

  /**
   * Applies rules and makes choices until every required disjunction has a required disjunct. If every
   * branch closes, returns the lemma that says so: empty, or in a generic search the assumptions to blame.
   */
  protected saturate(): Clause | undefined {
    const { trail, required, terms } = this;
    while (true) {
      this.run.tick();
      const clash = trail.propagate();
      if (clash) {
        const refutation = this.recover(clash);
        if (refutation) return refutation;
      } else if (this.applied < required.length) {
        const literal = required[this.applied++];
        const term = terms.get(literal);
        if (term.kind === "choice") this.require(term.args[0]);
        else this.apply(literal);
      } else if (!(this.byActivity && this.chooseByActivity()) && !this.chooseInOrder()) {
        return undefined;
      }
    }
  }

  /** Starts a generic search afresh from `assumptions`. Returns a lemma if one of them is false outright. */
  protected assume(assumptions: Iterable<Literal>): Clause | undefined {
    const { trail } = this;
    this.undo(0);
    this.reserve();
    this.activity.clear();
    this.clashes = 0;
    this.byActivity = false;
    // Level 0 holds only valid formulas, so nothing clashes here.
    trail.propagate();
    this.open();
    for (const literal of assumptions) {
      if (trail.values[literal] < 0)
        return trail.reasons[literal >> 1] ?? lemma([literal, negate(literal)], [], true);
      if (trail.values[literal] === 0) trail.assign(literal);
      this.require(literal);
    }
    return undefined;
  }

  private reserve(): void {
    if (this.terms.bound <= this.flags.length) return;
    this.trail.reserve(this.terms.bound);
    this.flags = grown(this.flags, this.trail.values.length);
    while (this.instances.length < this.flags.length) this.instances.push(undefined);
  }

  /** The formula in a literal, without its prefix. */
  private content(literal: Literal): Literal {
    const { kind, args } = this.terms.get(literal);
    return kind === "choice"
      ? this.content(args[0])
      : kind === "at" && !this.generic
        ? args[1] | (literal & 1)
        : literal;
  }

  /** Disjuncts that make no new prefixes and merge none come first. */
  private cost(literal: Literal): number {
    const formula = this.content(literal);
    const negative = isNegative(formula);
    switch (this.terms.get(formula).kind) {
      case "true":
      case "prop":
        return 0;
      case "nominal":
      case "witness":
      case "root":
        return negative ? 0 : 4;
      case "box":
        return negative ? 3 : 1;
      case "and":
        return 2;
      default:
        return 5;
    }
  }

  /** Deals with the oldest open disjunction. False if there is none. */
  private chooseInOrder(): boolean {
    const { values, phases } = this.trail;
    const { flags, eager, lazy } = this;
    // Once there are clashes the literals are not so free, and putting them off only spoils the order.
    const isLazy = this.clashes === 0 && this.run.switches["lazy-branching"];
    next: while (true) {
      const isEager = this.eagerDone < eager.length && (isLazy || this.lazyDone === lazy.length);
      if (!isEager && this.lazyDone === lazy.length) return false;
      const disjunction = isEager ? eager[this.eagerDone++] : lazy[this.lazyDone++];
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

      if (free > 1 && isEager && isLazy && this.cost(first) === 0) {
        lazy.push(disjunction);
        continue;
      }
      // It stays open until the disjunct has been propagated.
      if (isEager) this.eagerDone--;
      else this.lazyDone--;
      if (free > 1) this.choose(saved >= 0 ? saved : first);
      else this.trail.add(disjunction.clause);
      return true;
    }
  }

  /** Splits on the term most involved in recent clashes. False if all such terms have a value. */
  private chooseByActivity(): boolean {
    const { values, phases } = this.trail;
    for (let term = this.activity.pop(); term !== undefined; term = this.activity.pop()) {
      if (values[2 * term] !== 0) continue;
      this.choose(2 * term + (phases[term] & 1));
      return true;
    }
    return false;
  }

  private choose(literal: Literal): void {
    this.run.statistics.branches++;
    this.open();
    this.trail.assign(literal);
  }

  private open(): void {
    const { required, eager, eagerDone, lazy, lazyDone, changes } = this;
    this.marks.push({
      required: required.length,
      eager: eager.length,
      eagerDone,
      lazy: lazy.length,
      lazyDone,
      changes: changes.length,
    });
    this.trail.open();
  }

  private undo(level: number): void {
    const { trail, required, changes, flags } = this;
    if (level >= trail.level) return;
    if (this.byActivity) {
      for (let k = trail.starts[level]; k < trail.literals.length; k++)
        this.activity.offer(trail.literals[k] >> 1);
    }
    trail.undo(level);
    const mark = this.marks[level];
    this.marks.length = level;
    for (let k = mark.required; k < required.length; k++) flags[required[k]] = 0;
    this.applied = required.length = mark.required;
    this.eager.length = mark.eager;
    this.eagerDone = mark.eagerDone;
    this.lazy.length = mark.lazy;
    this.lazyDone = mark.lazyDone;
    while (changes.length > mark.changes) changes.pop()?.pop();
  }

  /** Leaves a closed branch for the next open one. Returns the refutation if there is none. */
  private recover(clash: Clause): Clause | undefined {
    const { analysis, trail } = this;
    const { switches, statistics } = this.run;
    const base = this.generic ? 1 : 0;
    statistics.clashes++;
    const level = switches.backjumping ? analysis.highestLevel(clash.literals) : trail.level;
    if (level <= base) return analysis.explain(clash);

    let reason: Clause;
    let target: number;
    if (switches.backjumping && switches.learning) {
      reason = analysis.explain(
        clash,
        level,
        this.byActivity ? (term) => this.activity.bump(term) : undefined,
      );
      target = Math.max(base, analysis.highestLevel(reason.literals, level));
      this.learn(reason);
    } else {
      reason = analysis.explain(clash);
      if (!switches.backjumping) {
        const choices = trail.starts.slice(base).map((start) => negate(trail.literals[start]));
        reason.literals = [...new Set([...reason.literals, ...choices])];
      }
      target = analysis.highestLevel(reason.literals) - 1;
      if (target < base) return reason;
      reason.watched = false;
    }
    if (target < trail.level - 1) statistics.backjumps++;
    this.undo(reason.watched && this.shouldRestart() ? base : target);
    trail.add(reason);
    return undefined;
  }

  private learn(clause: Clause): void {
    clause.glue = new Set(clause.literals.map((literal) => this.trail.levels[literal >> 1])).size;
    this.activity.decay();
    if (clause.glue > 2 && this.lemmas.push(clause) > this.lemmaLimit) {
      // The limit grows without bound, which keeps the search complete.
      const sorted = this.lemmas
        .slice(0, -1)
        .reverse()
        .sort((a, b) => a.glue - b.glue);
      for (const forgotten of sorted.splice(sorted.length >> 1)) forgotten.watched = false;
      this.lemmas = [...sorted.reverse(), clause];
      this.lemmaLimit += 500;
    }
  }

  /**
   * The order of the formula suits structured problems, and activity suits unstructured ones. So they take
   * turns, for spells of doubling length.
   */
  private shouldRestart(): boolean {
    const spells = ++this.clashes / FIRST_SPELL;
    const byActivity = spells >= 1 && spells / 2 ** Math.floor(Math.log2(spells)) < 1.5;
    const switching = byActivity !== this.byActivity;
    this.byActivity = byActivity;
    return (
      switching ||
      (this.clashes === 1 && this.lazy.length > 0) ||
      (byActivity && this.clashes % RESTART_INTERVAL === 0)
    );
  }
}
