// From a quantified problem to a propositional one that has a model if the first has one. README.md has the rules.
//
// Each atom with terms, each quantified formula and each formula ↓x.φ becomes a proposition. A step adds a formula that is
// true once those propositions are true just where their formulas are, and a new name is given a suitable meaning.
import * as hl from "../logic/formula.js";
import { and, at, everywhere, iff, implies, nominal, type Formula, type Written } from "../logic/formula.js";
import {
  asCore,
  constant,
  EXISTENCE,
  existence,
  IDENTITY,
  identity,
  instanceFor,
} from "../logic/individuals.js";
import {
  isPredication,
  isQuantifier,
  isRigid,
  keyOfTerm,
  predication,
  termInText,
} from "../logic/individuals.js";
import type { Individuals, Predication, Term } from "../logic/individuals.js";
import { substituted } from "../logic/instances.js";
import { createProblem, target, type Problem } from "../logic/problem.js";
import { Typing } from "../logic/typing.js";
import type { Budget } from "../support/budget.js";
import { append, FreshNames, obtain } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { readFormula } from "./polish.js";
import type { QuantifierStep } from "./refutation.js";
import { demand, Rejection } from "./table.js";

/** The nominal of the world at which the target is to hold. */
export const rootOf = ({ nominals, propositions, variables }: Problem): string =>
  new FreshNames([...nominals, ...propositions, ...variables]).take("#0");

/** The same text for formulas that differ only in the names of their bound individual variables. */
function shapeOf(f: Written, bound: readonly string[] = []): string {
  const ofTerm = ({ name, args }: Term): unknown =>
    args.length === 0 && bound.includes(name) ? bound.lastIndexOf(name) : [name, ...args.map(ofTerm)];
  if (isPredication(f)) return JSON.stringify([f.predicate, ...f.terms.map(ofTerm)]);
  if (isQuantifier(f))
    return `[${JSON.stringify([f.isUniversal, f.type])}${shapeOf(f.args[0], [...bound, f.variable])}]`;
  return `(${JSON.stringify([f.kind, hl.labelOf(f)])}${hl
    .operands(f)
    .map((g) => shapeOf(g, bound))
    .join("")})`;
}

/** The rigid `name` is the value of the flexible `term` at the `world`. */
interface Value {
  readonly term: Term;
  readonly world: string;
  readonly name: string;
}

class Instantiation {
  private readonly root: string;
  private readonly typing: Typing;
  private readonly worlds: Set<string>;
  private readonly names: FreshNames;
  private readonly propositions = new Map<string, Formula>();
  private readonly flexibleAtoms: Predication[] = [];
  /** By the name of the function. */
  private readonly values = new Map<string, Value[]>();
  private readonly conjuncts: Formula[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly individuals: Individuals,
  ) {
    this.root = rootOf(problem);
    this.typing = new Typing(individuals);
    this.worlds = new Set([this.root, ...problem.nominals]);
    this.names = new FreshNames([...this.worlds, ...problem.propositions]);
    this.conjuncts.push(nominal(this.root), this.of(target(problem)));
  }

  add(step: QuantifierStep): void {
    const f = this.closed(step.formula);
    const { world = "", name = "" } = step;
    demand(
      step.rule === "instance" || step.rule === "identity" || this.worlds.has(world),
      "there is no such world",
    );
    switch (step.rule) {
      case "instance":
        return this.instance(f, this.closed(step.existence ?? []));
      case "witness":
        return void this.conjuncts.push(at(world, this.witness(f, world, name)));
      case "binder": {
        demand(f.kind === "down", "the formula does not begin with ↓");
        const body = substituted(asCore(f.arg), { nominals: new Map([[f.name, world]]) });
        return void this.conjuncts.push(at(world, iff(this.of(f), this.of(body))));
      }
      case "value":
        return this.value(f, world, name);
      case "identity":
        return this.leibniz(f);
    }
  }

  finished(budget?: Budget): Problem {
    const all = [...this.values.values()];
    for (const [k, a] of all.flatMap((own) => [...own.entries()]))
      for (const b of (this.values.get(a.term.name) ?? []).slice(0, k)) {
        budget?.tick();
        const given = [at(a.world, nominal(b.world)), ...this.pairwise(a.term.args, b.term.args)];
        this.conjuncts.push(implies(and(given), this.of(identity(constant(a.name), constant(b.name)))));
      }
    for (const world of new Set(all.flat().map((value) => value.world))) {
      const here = all.flat().filter((value) => value.world === world);
      const known = new Map(here.map(({ term, name }) => [keyOfTerm(term), constant(name)]));
      const evaluated = ({ name, args }: Term): Term => {
        const term = { name, args: args.map(evaluated) };
        return known.get(keyOfTerm(term)) ?? term;
      };
      for (const atom of this.flexibleAtoms) {
        budget?.tick();
        const terms = atom.terms.map(evaluated);
        if (terms.every((term) => this.isRigid(term)))
          this.conjuncts.push(at(world, iff(this.of(atom), this.of(predication(atom.predicate, terms)))));
      }
    }
    const { frame, relations } = this.problem;
    return createProblem(and(this.conjuncts), { frame, relations });
  }

  /** ∀xφ ∧ E!t → φ[t] and E!t ∧ φ[t] → ∃xφ, at every world. */
  private instance(f: Written, exists: Written): void {
    demand(isQuantifier(f) && isPredication(exists) && exists.predicate === EXISTENCE, "that is no instance");
    const [term] = exists.terms;
    demand(
      this.isRigid(term) && this.typing.typeOf(term) === f.type,
      "the term is flexible, or of another type",
    );
    const [whole, part] = [this.of(f), this.of(instanceFor(f, term))];
    const [from, to] = f.isUniversal ? [whole, part] : [part, whole];
    this.conjuncts.push(everywhere(implies(and([this.of(exists), from]), to)));
  }

  /**
   * The new name is for a witness of the formula at the world, or for a counterexample to it, if there is one. If not, it is
   * for any individual that exists there, or for any successor.
   */
  private witness(f: Written, world: string, name: string): Formula {
    const whole = this.of(f);
    const critical = (isUniversal: boolean, part: Formula): Formula =>
      isUniversal ? implies(part, whole) : implies(whole, part);
    if (isQuantifier(f)) {
      this.typing.introduce(name, f.type);
      const term = constant(name);
      return and([this.of(existence(term)), critical(f.isUniversal, this.of(instanceFor(f, term)))]);
    }
    demand(name !== "" && !this.worlds.has(name), `'${name}' is not new`);
    this.worlds.add(name);
    if (hl.isModality(whole)) {
      const sees = (g: Formula): Formula => hl.diamond(whole.rel, g, whole.inverse);
      return and([
        implies(sees(hl.top), sees(nominal(name))),
        critical(whole.kind === "box", at(name, whole.args[0])),
      ]);
    }
    if (whole.kind === "A" || whole.kind === "E") return critical(whole.kind === "A", at(name, whole.arg));
    if (whole.kind === "B") return critical(true, at(name, hl.or([nominal(world), whole.arg])));
    demand(whole.kind === "D", "the formula has no witness");
    return critical(false, at(name, and([hl.not(nominal(world)), whole.arg])));
  }

  /** The formula is E!t, for a flexible function of rigid terms. */
  private value(f: Written, world: string, name: string): void {
    demand(isPredication(f) && f.predicate === EXISTENCE, "the formula names no term");
    const [term] = f.terms;
    demand(
      !this.isRigid(term) && term.args.every((arg) => this.isRigid(arg)),
      "only its function may be flexible",
    );
    this.typing.introduce(name, this.typing.typeOf(term));
    this.of(f);
    append(this.values, term.name, { term, world, name });
  }

  /** Equal arguments give P(s, …) ↔ P(t, …), or f(s, …) = f(t, …), at every world. */
  private leibniz(f: Written): void {
    const asTerm = (g: Written): Term | undefined =>
      isPredication(g) ? { name: g.predicate, args: g.terms } : undefined;
    const isEquation = isPredication(f) && f.predicate === IDENTITY;
    const [left, right] = isEquation ? f.terms : f.kind === "iff" ? [f.left, f.right].map(asTerm) : [];
    demand(left !== undefined && left.name === right?.name, "the two sides do not have the same symbol");
    this.conjuncts.push(everywhere(implies(and(this.pairwise(left.args, right.args)), this.of(f))));
  }

  private pairwise(some: readonly Term[], others: readonly Term[]): Formula[] {
    return some.map((term, k) => this.of(identity(term, others[k])));
  }

  private isRigid(term: Term): boolean {
    return isRigid(term, this.individuals);
  }

  /** A formula that has only the problem's names and those of earlier steps. */
  private closed(written: QuantifierStep["formula"]): Written {
    const [f, { typing, problem }] = [readFormula(written), this];
    const known = typing.size;
    typing.check(f);
    demand(typing.size === known, "the formula has a symbol or a type that is not known");
    for (const name of hl.freeNames(f)) demand(this.worlds.has(name), `the world '${name}' is not known`);
    for (const g of hl.occurrences(f))
      demand(g.kind !== "prop" || problem.propositions.includes(g.name), "a proposition is not known");
    return f;
  }

  /** The propositional form of a closed formula. */
  private of(f: Written): Formula {
    if (isPredication(f)) return this.atom(f);
    if (!isQuantifier(f) && f.kind !== "down")
      return hl.withOperands(
        asCore(f),
        hl.operands(f).map((g) => this.of(g)),
      );
    return obtain(this.propositions, shapeOf(f), () =>
      hl.prop(this.names.take(`formula ${this.propositions.size + 1}`)),
    );
  }

  private atom(f: Predication): Formula {
    const { domains, terms, functions } = this.individuals;
    const { predicate } = f;
    const [first, second] = predicate === IDENTITY ? f.terms.map(keyOfTerm) : [];
    if (predicate === IDENTITY && first >= second)
      return first === second ? hl.top : this.atom(identity(f.terms[1], f.terms[0]));
    if (predicate === EXISTENCE && domains === "constant") return hl.top;
    const known = this.propositions.get(f.label);
    if (known) return known;

    const p = hl.prop(this.names.take(termInText({ name: predicate, args: f.terms }).slice(0, 100)));
    const areRigid = f.terms.every((term) => this.isRigid(term));
    // An identity of rigid terms has one truth value at all worlds.
    const result = predicate === IDENTITY && areRigid ? at(this.root, p) : p;
    this.propositions.set(f.label, result);
    if (!areRigid) this.flexibleAtoms.push(f);
    if (predicate !== EXISTENCE) return result;
    const [{ name, args }] = f.terms;
    if (terms === "local" && functions.some((one) => one.name === name))
      this.conjuncts.push(everywhere(implies(and(args.map((arg) => this.atom(existence(arg)))), p)));
    for (const { name: rel } of areRigid && domains !== "varying" ? this.problem.relations : [])
      this.conjuncts.push(
        everywhere(domains === "cumulative" ? implies(p, hl.box(rel, p)) : implies(hl.diamond(rel, p), p)),
      );
    return p;
  }
}

/** Throws a `Rejection` at the first step that is not allowed. */
export function instantiated(problem: Problem, steps: readonly QuantifierStep[], budget?: Budget): Problem {
  let place = "its instantiation";
  try {
    const instantiation = new Instantiation(problem, problem.individuals as Individuals);
    for (const [k, step] of steps.entries()) {
      place = `step ${k + 1} of its instantiation`;
      budget?.tick(step.formula.length);
      instantiation.add(step);
    }
    return instantiation.finished(budget);
  } catch (error) {
    throw error instanceof Rejection || error instanceof InputError
      ? new Rejection(`${place}: ${error.message}`)
      : error;
  }
}
