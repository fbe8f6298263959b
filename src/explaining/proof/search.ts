// The search for a short proof. It need not be fast or decide anything: the answer is known before it starts.
import type { Formula } from "../../logic/formula.js";
import { subterms } from "../../logic/individuals.js";
import { Budget } from "../../support/budget.js";
import { range } from "../../support/collections.js";
import { run, type Recursion } from "../../support/recursion.js";
import { Branch, isClaim, namesOf, type Step } from "./branch.js";
import { booleanCases, Expansion, type Calculus } from "./expansion.js";
import type { Fact } from "./proof.js";

/** A closed tableau below some branch, with only the steps and conclusions that it needs. */
export interface Closed {
  readonly step: Step;
  readonly fresh: readonly string[];
  readonly cases: readonly { readonly facts: readonly Fact[]; readonly rest: Closed }[];
  /** The lines of that branch on which it rests. */
  readonly uses: ReadonlySet<Fact>;
  /** The worlds of that branch to which it applies a rule. */
  readonly visits: ReadonlySet<string>;
  /** The number of its own lines. */
  readonly size: number;
}

/** What to do when every step would split the branch or make a world. No order is the best for all formulas. */
export interface Strategy {
  /** A world is made before a split, unless it would be this much deeper. At 0 or less, splitting tends to come first. */
  readonly lead: number;
  /** Whether the latest world is continued first. That is not fair, and may run on for ever. */
  readonly isDepthFirst?: boolean;
  readonly splitsLatest?: boolean;
}

export interface Task extends Calculus {
  readonly givens: readonly Formula[];
  /** New worlds are called by this and a number. */
  readonly stem: string;
}

/** Until a proof is numbered, a new individual is called by this and a number. */
const PARAMETER = "#";
export const isParameter = (name: string): boolean => name.startsWith(PARAMETER);

/** How far into a Boolean formula the search looks, to see that a case would close without a choice. */
const LOOKAHEAD = 4;

/** The lines that the `rest` of the proof cites, and one to bring in each of these new `worlds` that none of those has. */
function needed(lines: readonly Fact[], worlds: readonly string[], rest: Closed): Fact[] {
  const kept = new Set(lines.filter((fact) => rest.uses.has(fact)));
  for (const world of worlds) {
    const having = isParameter(world) ? lines : lines.filter((fact) => namesOf(fact).includes(world));
    if (!having.some((fact) => kept.has(fact))) kept.add(having[0]);
  }
  return lines.filter((fact) => kept.has(fact));
}

export class Search {
  private readonly branch: Branch;
  private readonly expansion: Expansion;
  /** The steps on offer: those with no case, with one, with several, and with new worlds. */
  private readonly closing: Step[] = [];
  private readonly plain: Step[] = [];
  private readonly splitting: Step[] = [];
  private readonly generating: Step[] = [];
  private readonly done = new Map<Step, true>();
  private plainDone = 0;
  private worldCount = 0;

  constructor(
    private readonly task: Task,
    private readonly strategy: Strategy,
    budget: Budget,
  ) {
    this.branch = new Branch(budget);
    this.expansion = new Expansion(this.branch, task, (step) => this.offer(step));
  }

  /** Nothing if a branch stays open. */
  prove(): Closed | undefined {
    const formulas = this.task.givens;
    return run(
      this.close({
        rule: { kind: "given", formulas },
        premises: [],
        fresh: 1,
        cases: ([world]) => [formulas.map((formula) => ({ world, formula }))],
      }),
    );
  }

  /** Applies the step, and closes each of its cases. A case that closes without its new lines stands for the whole step. */
  private *close(step: Step | undefined): Recursion<Closed | undefined> {
    if (!step) return undefined;
    const [{ branch }, { rule }] = [this, step];
    const fresh = range(step.fresh ?? 0).map(
      () => `${rule.kind === "individuals" ? PARAMETER : this.task.stem}${this.worldCount++}`,
    );
    const depth = this.depthOf(step) + 1;
    const uses = new Set(step.premises);
    const visits = new Set(step.rule.kind === "equality" ? [] : step.worlds);
    for (const { name } of rule.kind === "individuals" && rule.term ? subterms(rule.term) : [])
      visits.add(name);
    const cases: Closed["cases"][number][] = [];
    let size = 0;
    for (const conclusions of step.cases(fresh)) {
      const [mark, plainDone] = [branch.mark, this.plainDone];
      if (!this.done.has(step)) branch.set(this.done, step, true);
      const added: Fact[] = [];
      for (const fact of conclusions) {
        if (branch.has(fact)) continue;
        added.push(fact);
        this.expansion.add(fact, depth);
      }
      const rest = yield this.close(this.next());
      branch.undo(mark);
      this.plainDone = plainDone;
      if (!rest) return undefined;
      const visited = step.rule.kind === "given" ? fresh : fresh.filter((w) => rest.visits.has(w));
      const facts = needed(added, visited, rest);
      if (facts.length === 0) return rest;
      for (const fact of rest.uses) if (!facts.includes(fact)) uses.add(fact);
      for (const world of rest.visits) visits.add(world);
      cases.push({ facts, rest });
      size += facts.length + rest.size;
    }
    return { step, fresh, cases, uses, visits, size };
  }

  private offer(step: Step): void {
    const { branch } = this;
    // An induction comes before the unfolding of its closure, which could go on for ever.
    if (step.rule.kind === "induction") return branch.push(this.plain, step);
    if (step.fresh || step.isLate) return branch.push(this.generating, step);
    const cases = step.cases([]);
    if (this.isOnBranch(cases)) return;
    const list = [this.closing, this.plain].at(cases.length) ?? this.splitting;
    branch.push(list, { ...step, cases: () => cases });
  }

  private next(): Step | undefined {
    const { lead, isDepthFirst, splitsLatest } = this.strategy;
    if (this.closing.length > 0) return this.closing[0];
    while (this.plainDone < this.plain.length) {
      const step = this.plain[this.plainDone++];
      if (this.isUseful(step)) return step;
    }
    let [split, least]: [Step | undefined, number] = [undefined, Infinity];
    for (const step of splitsLatest ? this.splitting.toReversed() : this.splitting) {
      if (!this.isUseful(step)) continue;
      const open = step
        .cases([])
        .filter((facts) => !facts.some((fact) => this.isRefuted(fact, LOOKAHEAD))).length;
      if (open <= 1) return step;
      if (open < least) [split, least] = [step, open];
    }
    const making = this.generating[isDepthFirst ? "findLast" : "find"]((step) => this.isUseful(step));
    if (!split || !making) return split ?? making;
    return this.depthOf(making) < this.depthOf(split) + lead ? making : split;
  }

  /** Whether it is about no merged world, and would add something. One that is not never will be on this branch. */
  private isUseful(step: Step): boolean {
    const { branch } = this;
    branch.budget.tick();
    if (this.done.has(step)) return false;
    const isOutdated =
      step.rule.kind !== "equality" && this.worldsOf(step).some((name) => branch.merged.has(name));
    const isMet = step.fresh
      ? step.fresh === 1 &&
        step.rule.kind !== "individuals" &&
        branch.living.some((v) => this.isOnBranch(step.cases([v])))
      : this.isOnBranch(step.cases([]));
    if (isOutdated || isMet) branch.set(this.done, step, true);
    return !isOutdated && !isMet;
  }

  private isOnBranch(cases: readonly (readonly Fact[])[]): boolean {
    return cases.some((facts) => facts.every((fact) => this.branch.has(fact)));
  }

  private isRefuted(fact: Fact, lookahead: number): boolean {
    if (!isClaim(fact)) return false;
    if (this.branch.clashOf(fact)) return true;
    const cases = lookahead > 0 ? booleanCases(fact.formula, true) : undefined;
    const fails = (formula: Formula): boolean => this.isRefuted({ ...fact, formula }, lookahead - 1);
    return cases?.every((fs) => fs.some(fails)) ?? false;
  }

  private worldsOf(step: Step): string[] {
    return [...step.premises.flatMap(namesOf), ...(step.worlds ?? [])];
  }

  private depthOf(step: Step): number {
    return Math.max(-1, ...this.worldsOf(step).map((name) => this.branch.worlds.get(name) ?? 0));
  }
}
