import { Kind, Rule } from "../../protocol";
import { Branch } from "../rules/branch";
import { EQUALITY_IS_TRANSITIVE } from "../rules/equality-rules";
import { Clause, isNegative, Literal, negate, TRUE } from "../sat/clause";
import { List, Numbers } from "../../../support/assembly/list";
import { ANY, Terms } from "../terms";
import { DerivedRules } from "./derived-rules";

/** The steps on which the empty clause depends, and the terms that they mention. ../../decoding.ts reads them. */
export class ProofWriter {
  private readonly terms: Terms;
  private readonly derived: DerivedRules;
  /** For each step: its rule, its index, how many literals and premises it has, and those. */
  private readonly steps: Numbers = new List<i32>();
  private count: i32 = 0;
  /** The literals of the current step: the terms that pick a rule's instance, or the clause of a lemma. */
  private readonly args: List<Literal> = new List<Literal>();
  /** Where in `steps` there are literals. */
  private readonly places: Numbers = new List<i32>();
  /** The steps that are instances without premises of their own, by a hash of their literals. */
  private readonly written: Map<u64, Clause> = new Map<u64, Clause>();

  constructor(private readonly branch: Branch) {
    this.terms = branch.terms;
    this.derived = new DerivedRules(branch);
  }

  write(empty: Clause): Numbers {
    const pending = new List<Clause>();
    pending.push(empty);
    while (pending.length > 0) {
      const clause = pending.last;
      const length = pending.length;
      const from = clause.step === 0 ? this.premisesOf(clause) : null;
      for (let k = 0; from && k < from.length; k++)
        if (from[k].step === 0 && !isChoice(from[k])) pending.push(from[k]);
      if (pending.length > length) continue;
      if (clause.step === 0) this.writeStep(clause);
      pending.pop();
    }
    return this.withTerms();
  }

  /** The instance of a derived rule becomes a lemma here. */
  private premisesOf(clause: Clause): StaticArray<Clause> | null {
    if (clause.rule === Rule.Named) clause.derive(this.derived.named(clause));
    if (clause.rule === Rule.Successor) clause.derive(this.derived.successor(clause));
    if (clause.rule === Rule.Functional) clause.derive(this.derived.functional(clause));
    return clause.from;
  }

  private writeStep(clause: Clause): void {
    const steps = this.steps;
    const from = clause.from;
    if (!from && this.isRepeated(clause)) return;
    this.args.length = 0;
    this.collectArguments(clause);
    const hasIndex =
      clause.rule === Rule.Diamond || clause.rule === Rule.Bridge || clause.rule === Rule.Frame;
    const head = steps.length;
    steps.push(clause.rule);
    steps.push(hasIndex ? clause.index : 0);
    steps.push(this.args.length);
    steps.push(0);
    for (let k = 0; k < this.args.length; k++) {
      this.places.push(steps.length);
      steps.push(this.args[k]);
    }
    for (let k = 0; from && k < from.length; k++) if (!isChoice(from[k])) steps.push(from[k].step);
    steps[head + 3] = steps.length - head - 4 - this.args.length;
    clause.step = ++this.count;
  }

  /** The search makes an instance anew whenever it needs it. If an equal one is written, the clause gets its number. */
  private isRepeated(clause: Clause): boolean {
    const literals = clause.literals;
    if (clause.rule === Rule.Lemma) return false;
    let key = u64(clause.rule);
    for (let k = 0; k < literals.length; k++) key = key * 0x9e3779b1 + u64(literals[k]);
    if (!this.written.has(key)) {
      this.written.set(key, clause);
      return false;
    }
    const other = this.written.get(key);
    if (other.literals.length !== literals.length) return false;
    for (let k = 0; k < literals.length; k++) if (other.literals[k] !== literals[k]) return false;
    clause.step = other.step;
    return true;
  }

  /** src/evidence/README.md lists them for each rule. They can be read off the premises a and b, and the conclusion. */
  private collectArguments(clause: Clause): void {
    const terms = this.terms;
    const args = this.args;
    const literals = clause.literals;
    const a = clause.premises > 0 ? negate(literals[0]) : TRUE;
    const b = clause.premises > 1 ? negate(literals[1]) : TRUE;
    const conclusion = clause.premises >= 0 ? literals[clause.premises] : TRUE;
    switch (clause.rule as Rule) {
      case Rule.Lemma:
        // The format spells out that a literal is read at `ANY`.
        for (let k = 0; k < literals.length; k++) args.push(terms.at(ANY, terms.meant(literals[k])));
        break;
      case Rule.Formula:
      case Rule.True:
        break;
      case Rule.And:
        args.push(terms.operand(this.split(a), clause.index));
        break;
      case Rule.Or:
      case Rule.Edge:
      case Rule.Diamond:
      case Rule.Down:
      case Rule.Difference:
        this.split(a);
        break;
      case Rule.Box:
        this.split(a);
        args.push(b);
        break;
      case Rule.A:
        args.push(terms.kind(conclusion) === Kind.At ? terms.operand(conclusion, 0) : ANY);
        args.push(a);
        break;
      case Rule.E:
        args.push(a);
        break;
      case Rule.Ref:
        args.push(terms.operand(conclusion, 0));
        break;
      case Rule.Id:
        this.split(a);
        // As a clause, the step from σν and νρ to σρ is (νId) for the formula ¬ρ.
        args.push(clause.index === EQUALITY_IS_TRANSITIVE ? negate(terms.formulaOf(b)) : terms.formulaOf(b));
        break;
      case Rule.Bridge:
        args.push(a);
        args.push(terms.formulaOf(b));
        break;
      case Rule.Serial:
        args.push(conclusion);
        break;
      case Rule.Reflexive:
      case Rule.Transitive:
      case Rule.Universal:
      case Rule.Inclusion:
      case Rule.Euclidean:
      case Rule.Connected:
        args.push(this.branch.frameRules.consequences(this.split(a))[clause.index].formula);
        break;
      case Rule.Frame:
        this.collectWorlds(clause);
        break;
      case Rule.Instance:
        args.push(clause.index);
        break;
      case Rule.Count:
        this.collectCounted(clause);
        break;
      case Rule.Named:
      case Rule.Successor:
      case Rule.Functional:
      case Rule.Choice:
      case Rule.Bound:
        throw new Error("a refutation has only the rules of its format");
    }
  }

  /** Adds σ and φ of the fact σφ to `args`, and returns φ. */
  private split(fact: Literal): Literal {
    const isPrefixed = this.terms.kind(fact) === Kind.At;
    this.args.push(isPrefixed ? this.terms.operand(fact, 0) : ANY);
    this.args.push(isPrefixed ? this.terms.formulaOf(fact) : fact);
    return this.args.last;
  }

  /** The prefixes for x, y and z in the definition of a frame condition. Its links are the clause's literals, in order. */
  private collectWorlds(clause: Clause): void {
    const rule = this.branch.problem.edgeRules[clause.index];
    const first = this.terms.meant(clause.literals[0]);
    for (let variable = 0; variable < max(2, rule.premises + 1); variable++)
      this.args.push(this.terms.operand(first, 0));
    for (let k = 0; k < max(1, rule.premises); k++) {
      this.args[rule.links[k].from] = this.terms.operand(clause.literals[k], 0);
      this.args[rule.links[k].to] = this.terms.operand(clause.literals[k], 1);
    }
  }

  /** φ, and the prefixes that have it, in the order of their terms. */
  private collectCounted(clause: Clause): void {
    const worlds = new List<Literal>();
    for (let k = 0; k < clause.literals.length; k++) {
      const fact = negate(clause.literals[k]);
      if (this.terms.formulaOf(fact) === clause.index) worlds.push(this.terms.operand(fact, 0));
    }
    const sorted = worlds.frozen().sort();
    this.args.push(clause.index);
    for (let k = 0; k < sorted.length; k++) this.args.push(sorted[k]);
  }

  /** The number of terms; for each its kind, name, number of operands and those; and the steps. Terms count from 1. */
  private withTerms(): Numbers {
    const terms = this.terms;
    const steps = this.steps;
    const numbers = new StaticArray<i32>(terms.bound / 2);
    for (let k = 0; k < this.places.length; k++) numbers[steps[this.places[k]] >> 1] = 1;
    for (let term = terms.bound - 2; term > 0; term -= 2) {
      for (let k = 0; numbers[term >> 1] > 0 && k < terms.arity(term); k++)
        numbers[terms.operand(term, k) >> 1] = 1;
    }
    const out = new List<i32>();
    let count = 0;
    out.push(0);
    for (let term = 0; term < terms.bound; term += 2) {
      if (numbers[term >> 1] === 0) continue;
      numbers[term >> 1] = ++count;
      out.push(terms.kind(term));
      out.push(terms.name(term));
      out.push(terms.arity(term));
      for (let k = 0; k < terms.arity(term); k++) out.push(signed(numbers, terms.operand(term, k)));
    }
    out[0] = count;
    for (let k = 0; k < this.places.length; k++)
      steps[this.places[k]] = signed(numbers, steps[this.places[k]]);
    for (let k = 0; k < steps.length; k++) out.push(steps[k]);
    return out;
  }
}

/** A choice's name is written as its disjunct, so the clause that links them is a tautology, and left out. */
function isChoice(clause: Clause): boolean {
  return clause.rule === Rule.Choice;
}

function signed(numbers: StaticArray<i32>, literal: Literal): i32 {
  return isNegative(literal) ? -numbers[literal >> 1] : numbers[literal >> 1];
}
