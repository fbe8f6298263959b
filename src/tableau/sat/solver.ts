import { unique } from "../../support/collections.js";
import { Activity } from "./activity.js";
import { Analysis } from "./analysis.js";
import { Clause, invariant, negate, type Literal } from "./clause.js";
import { Policy } from "./policy.js";
import { Trail, type Counts } from "./trail.js";

/** Whoever gives the literals a meaning. `deduce` and `choose` are called only when propagation is complete. */
export interface Client {
  /** Draws consequences of its own, which it may add as clauses. False if there were none to draw. */
  deduce(): boolean;
  /** Takes a step toward its goal, as a rule by `decide`. False if the assignment is all that it wants. */
  choose(): boolean;
  /** Whether it would now choose otherwise from the start. Asked at the first lemma. */
  wantsRestart(): boolean;
  /** A level has been opened. */
  save(): void;
  /** The levels above `level` have been undone. */
  restore(level: number): void;
}

export interface Setup {
  readonly switches: Readonly<Record<"backjumping" | "learning", boolean>>;
  readonly statistics: Counts;
  /** Called at every step. It throws to stop the search. */
  readonly tick: () => void;
}

/** Conflict-driven clause learning, as in MiniSat. Clauses may come at any time, and every lemma has a derivation. */
export class Solver {
  readonly trail: Trail;
  readonly policy = new Policy();
  private readonly analysis: Analysis;
  private readonly activity = new Activity();
  /** The highest level that holds no choice: 0, or 1 once that holds assumptions. */
  private base = 0;

  constructor(
    private readonly client: Client,
    private readonly setup: Setup,
  ) {
    this.trail = new Trail(setup.statistics);
    this.analysis = new Analysis(this.trail);
  }

  /**
   * Extends the assignment until the client is content and no watched clause is false or unit. If that cannot
   * be done, returns a lemma that denies some of the assumptions: without assumptions, the empty clause.
   */
  solve(): Clause | undefined {
    const { trail, client } = this;
    while (true) {
      this.setup.tick();
      const clash = trail.propagate();
      if (clash) {
        const refutation = this.recover(clash);
        if (refutation) return refutation;
      } else if (!client.deduce() && !this.chooseByActivity() && !client.choose()) {
        return undefined;
      }
    }
  }

  /**
   * Starts afresh from these assumptions, keeping all clauses, which must be satisfiable. If an assumption is
   * false at once, returns the lemma that says so, and `solve` is not to be called.
   */
  assume(assumptions: readonly Literal[]): Clause | undefined {
    const { trail, policy } = this;
    this.undo(0);
    this.activity.clear();
    policy.learnt = 0;
    policy.byActivity = false;
    this.base = 1;
    invariant(!trail.propagate(), "the clauses are satisfiable without assumptions");
    this.open();
    for (const literal of assumptions) {
      if (trail.values[literal] === 0) trail.assign(literal);
      else if (trail.values[literal] < 0)
        return trail.reasons[literal >> 1] ?? new Clause([literal, negate(literal)], []);
    }
    return undefined;
  }

  /** Makes a choice: the literal, which has no value yet, becomes true at a new level. */
  decide(literal: Literal): void {
    this.setup.statistics.branches++;
    this.open();
    this.trail.assign(literal);
  }

  /** Gives the most active free variable the value that it last had. False if there is none, or it is not the time. */
  private chooseByActivity(): boolean {
    if (!this.policy.byActivity) return false;
    const { values, phases } = this.trail;
    for (let variable = this.activity.pop(); variable !== undefined; variable = this.activity.pop()) {
      if (values[2 * variable] !== 0) continue;
      this.decide(2 * variable + (phases[variable] & 1));
      return true;
    }
    return false;
  }

  private open(): void {
    this.client.save();
    this.trail.open();
  }

  private undo(level: number): void {
    const { trail } = this;
    if (level >= trail.level) return;
    if (this.policy.byActivity) {
      for (let k = trail.starts[level]; k < trail.literals.length; k++)
        this.activity.offer(trail.literals[k] >> 1);
    }
    trail.undo(level);
    this.client.restore(level);
  }

  /**
   * Derives a lemma from a false clause, goes back to a level at which the lemma is unit, and adds it.
   * If no choice is to blame, there is no such level, and the lemma is returned as the refutation.
   */
  private recover(clash: Clause): Clause | undefined {
    const { analysis, activity, trail, policy, base } = this;
    const { switches, statistics } = this.setup;
    const isFalse = (literal: Literal): boolean => trail.values[literal] < 0;
    invariant(clash.literals.every(isFalse), "a clash is a false clause");
    statistics.clashes++;
    const level = switches.backjumping ? trail.highestLevel(clash.literals) : trail.level;
    if (level <= base) return analysis.explain(clash);

    let lemma: Clause;
    let target: number;
    if (switches.backjumping && switches.learning) {
      lemma = analysis.explain(clash, level, policy.byActivity ? activity : undefined);
      lemma.glue = new Set(lemma.literals.map((literal) => trail.levels[literal >> 1])).size;
      target = Math.max(base, trail.highestLevel(lemma.literals, level));
      activity.decay();
      policy.keep(lemma);
    } else {
      // The lemma denies the choices to blame, or without backjumping all of them. It serves only to reverse the last.
      lemma = analysis.explain(clash);
      if (!switches.backjumping) {
        const denials = trail.starts.slice(base).map((start) => negate(trail.literals[start]));
        lemma.literals = unique([...lemma.literals, ...denials]);
      }
      target = trail.highestLevel(lemma.literals) - 1;
      if (target < base) return lemma;
      lemma.watched = false;
    }
    if (target < trail.level - 1) statistics.backjumps++;
    const restart =
      lemma.watched && (policy.shouldRestart() || (policy.learnt === 1 && this.client.wantsRestart()));
    this.undo(restart ? base : target);
    invariant(!lemma.literals.every(isFalse), "going back frees a literal of the lemma");
    trail.add(lemma);
    return undefined;
  }
}
