// Why a formula has its value at a world of a model, and where its parts hold. Every value comes from the model checker.
import { subformulasOf, unfoldedOnce } from "../language/extensions.js";
import { isAnnouncement } from "../language/extensions/announcement.js";
import { isDefined, sharedOccurrences, writtenOut } from "../language/extensions/defined.js";
import { isKnowledge, knowledge, type Knowledge } from "../language/extensions/knowledge.js";
import { Evaluation } from "../semantics/evaluation.js";
import {
  depthOf,
  freeNames,
  isSameFormula,
  nominal,
  not,
  occurrences,
  withOperands,
  type Modal,
  type Written,
} from "../logic/formula.js";
import {
  constant,
  freeIndividuals,
  instanceFor,
  isPredication,
  isQuantifier,
  type Quantifier,
  type Term,
} from "../logic/individuals.js";
import { entry, type Model } from "../logic/model.js";
import { isDynamic, type Dynamic } from "../logic/programs.js";
import { Budget } from "../support/budget.js";
import { FreshNames, obtain } from "../support/collections.js";

type Bindings = ReadonlyMap<string, number>;

/** Where a formula is evaluated: with its free state variables bound, and among the worlds that announcements have left. */
interface Scope {
  readonly bindings: Bindings;
  readonly worlds: readonly number[];
}

export interface Reason {
  readonly formula: Written;
  readonly world: number;
  readonly value: boolean;
  /** The worlds for which its free state variables stand. */
  readonly bindings: Bindings;
  /** Whether the value is due to one witness, and not to all of some worlds. */
  readonly isByWitness?: boolean;
  /** The worlds that the operator looks at, that a nominal names, or that an announcement leaves. */
  readonly others: readonly number[];
  /** Of a quantifier: the individuals that it looks at. */
  readonly individuals?: readonly string[];
  /** Of an atom: what its terms denote, as far as they are not the individuals' own names. */
  readonly denotations?: readonly (readonly [Term, string])[];
  readonly because: readonly Reason[];
  /** Whether an earlier reason says the same. `because` is then empty. */
  readonly isRepeated?: boolean;
}

/** A state variable that no text can have. */
const REACHED = "\0";

class TooLong extends Error {}

/** The worlds of the model are 0, 1, 2, … */
export class Reasoner {
  private readonly evaluations = new Map<string, Evaluation>();
  private readonly told = new Map<string, Written[]>();
  private room = 0;

  private readonly model: Model;
  /** A constant for each individual, to put for a variable. It is spelt as the individual is, unless one of `formulas` has that name. */
  private readonly constants = new Map<string, string>();

  constructor(
    model: Model,
    private readonly budget: Budget,
    formulas: readonly Written[],
  ) {
    const { individuals } = (this.model = model);
    if (!individuals) return;
    const parts = formulas.flatMap((f) => [...sharedOccurrences(f)]);
    const symbols = [individuals, ...individuals.worlds].flatMap(({ functions }) => Object.keys(functions));
    const fresh = new FreshNames([...symbols, ...parts.filter(isQuantifier).map(({ variable }) => variable)]);
    for (const d of Object.values(individuals.types).flat())
      this.constants.set(d, entry(individuals.functions, d)?.join() === d ? d : fresh.take(d));
    const own = Object.fromEntries([...this.constants].map(([d, name]) => [name, [[d]]]));
    this.model = {
      ...model,
      individuals: { ...individuals, functions: { ...individuals.functions, ...own } },
    };
  }

  private get whole(): Scope {
    return { bindings: new Map(), worlds: this.model.worlds };
  }

  extension(f: Written): number[] {
    return this.under(this.whole).extension(f);
  }

  /** Nothing if that takes more than `most` reasons in all. */
  reasonsFor(formulas: readonly Written[], world: number, most: number): Reason[] | undefined {
    this.room = most;
    try {
      return formulas.map((f) => this.why(f, world, this.whole));
    } catch (error) {
      if (error instanceof TooLong) return undefined;
      throw error;
    }
  }

  private under({ bindings, worlds }: Scope): Evaluation {
    return obtain(this.evaluations, JSON.stringify([worlds, ...bindings]), () => {
      const nominals = { ...this.model.nominals, ...Object.fromEntries(bindings) };
      return new Evaluation({ ...this.model, nominals }, undefined, this.budget).restrictedTo({
        members: worlds,
      });
    });
  }

  private holds(f: Written, world: number, scope: Scope): boolean {
    return this.under(scope).holds(f, world);
  }

  private why(formula: Written, world: number, outer: Scope): Reason {
    if (this.room-- === 0) throw new TooLong();
    const free = freeNames(formula);
    const bindings = new Map([...outer.bindings].filter(([x]) => free.has(x)));
    const scope = { ...outer, bindings };
    const value = this.holds(formula, world, scope);
    const said = { formula, world, value, bindings, others: [], because: [] };
    const earlier = obtain(this.told, JSON.stringify([world, scope.worlds, ...bindings]), () => []);
    if ((depthOf(formula) > 2 || isDefined(formula)) && earlier.some((f) => isSameFormula(f, formula)))
      return { ...said, isRepeated: true };
    earlier.push(formula);
    return { ...said, ...this.grounds(unfoldedOnce(formula), world, value, scope) };
  }

  private grounds(f: Written, w: number, value: boolean, scope: Scope): Partial<Reason> {
    const has = (g: Written, wanted: boolean, v = w): boolean => this.holds(g, v, scope) === wanted;
    const here = (...parts: readonly Written[]): Partial<Reason> => ({
      because: parts.map((g) => this.why(g, w, scope)),
    });
    const named = (name: string): number =>
      scope.bindings.get(name) ?? entry(this.model.nominals, name) ?? -1;
    switch (f.kind) {
      case "true":
      case "false":
      case "prop":
        return {};
      case "nominal":
        return { others: scope.worlds.filter((v) => v === named(f.name)) };
      case "not":
        return f.arg.kind === "prop" ? {} : here(f.arg);
      case "and":
      case "or":
        return (f.kind === "and") === value
          ? here(...f.args)
          : here(f.args.find((g) => has(g, value)) as Written);
      case "implies":
        return value ? here(has(f.left, false) ? f.left : f.right) : here(f.left, f.right);
      case "iff":
        return here(f.left, f.right);
      case "at": {
        const others = scope.worlds.filter((v) => v === named(f.name));
        return { others, because: others.map((v) => this.why(f.arg, v, scope)) };
      }
      case "down":
        return {
          because: [this.why(f.arg, w, { ...scope, bindings: new Map(scope.bindings).set(f.name, w) })],
        };
      case "A":
      case "E":
      case "B":
      case "D": {
        const isByWitness = "ED".includes(f.kind) === value;
        const all = scope.worlds.filter((v) => v !== w || "AE".includes(f.kind));
        const others = isByWitness ? [all.find((v) => has(f.arg, value, v)) as number] : all;
        return { isByWitness, others, because: others.map((v) => this.why(f.arg, v, scope)) };
      }
      case "box":
      case "diamond":
        return this.overTuples(f, w, value, scope);
      case "extension": {
        if (isDefined(f)) return here(f.meaning.formula);
        if (isQuantifier(f)) return this.overIndividuals(f, w, value, scope);
        if (isPredication(f)) {
          const all = f.terms.map((term) => [term, this.under(scope).individuals.valueAt(w, term)] as const);
          return { denotations: all.filter(([{ name }, d]) => name !== d) };
        }
        if (isDynamic(f) || isKnowledge(f)) return this.overReached(f, w, value, scope);
        if (!isAnnouncement(f)) return {};
        const [announced, afterwards] = f.args;
        if (has(announced, false)) return here(announced);
        const worlds = this.under(scope).extension(announced);
        return {
          others: worlds,
          because: [this.why(announced, w, scope), this.why(afterwards, w, { ...scope, worlds })],
        };
      }
    }
  }

  private overIndividuals(f: Quantifier, w: number, value: boolean, scope: Scope): Partial<Reason> {
    const [{ individuals: known }, isByWitness] = [this.under(scope), f.isUniversal !== value];
    const body = writtenOut(f) ?? f;
    const instance = (d: string): Written =>
      instanceFor(body as Quantifier, constant(this.constants.get(d) as string));
    const all = known.ofType(f.type).filter((d) => known.existsAt(w, d));
    // A definition that is too long to write out may hide the variable.
    if (body === f && [...occurrences(f)].some(isDefined)) return {};
    const individuals = isByWitness
      ? [all.find((d) => this.holds(instance(d), w, scope) === value) as string]
      : all;
    return { isByWitness, individuals, because: individuals.map((d) => this.why(instance(d), w, scope)) };
  }

  /** The worlds that a program or a group leads to: one at which the body has the value, or all of them. */
  private overReached(f: Dynamic | Knowledge, w: number, value: boolean, scope: Scope): Partial<Reason> {
    const [leaves, body] = [f.args.slice(0, -1), f.args[f.args.length - 1]];
    const isDiamond = isDynamic(f) && f.modality === "diamond";
    // The box of ¬v is false, and the diamond of v true, just if v is reached. One agent's D is that agent's box.
    const there = nominal(REACHED);
    const probe = isDynamic(f)
      ? withOperands<Written>(f, [...leaves, isDiamond ? there : not(there)])
      : knowledge("D", leaves, not(there));
    const reached = scope.worlds.filter(
      (v) =>
        this.holds(probe, w, { ...scope, bindings: new Map(scope.bindings).set(REACHED, v) }) === isDiamond,
    );
    const isWhether = f.label === "Kw";
    const isByWitness = isDiamond === value;
    const withValue = (wanted: boolean): number =>
      reached.find((v) => this.holds(body, v, scope) === wanted) as number;
    const others = isByWitness ? (isWhether ? [true, false] : [value]).map(withValue) : reached;
    return { isByWitness, others, because: others.map((v) => this.why(body, v, scope)) };
  }

  /** One tuple at which every argument has the value, or at each tuple one argument that has it. */
  private overTuples(f: Modal<Written>, w: number, value: boolean, scope: Scope): Partial<Reason> {
    const isByWitness = (f.kind === "diamond") === value;
    const tuples = (entry(this.model.relations, f.rel) ?? [])
      .filter((tuple) => tuple[f.inverse] === w && tuple.every((v) => scope.worlds.includes(v)))
      .map((tuple) => tuple.toSpliced(f.inverse, 1).map((v, k) => [f.args[k], v] as const));
    const fits = ([g, v]: readonly [Written, number]): boolean => this.holds(g, v, scope) === value;
    const chosen = isByWitness ? tuples.filter((pairs) => pairs.every(fits)).slice(0, 1) : tuples;
    const pairs = chosen.flatMap((all) => (isByWitness ? all : all.filter(fits).slice(0, 1)));
    return {
      isByWitness,
      others: chosen.flat().map(([, v]) => v),
      because: pairs.map(([g, v]) => this.why(g, v, scope)),
    };
  }
}

/** The occurrences in a formula that are true or false at a world by themselves: they have no free state variable, and follow no announcement. */
export function closedParts(formula: Written): Set<Written> {
  const parts = new Set<Written>();
  function visit(f: Written, bound: readonly string[]): void {
    // A definition may ignore an argument, which the model then need not interpret.
    for (const g of isAnnouncement(f) ? [f.args[0]] : isDefined(f) ? [] : subformulasOf(f))
      visit(g, f.kind === "down" ? [...bound, f.name] : isQuantifier(f) ? [...bound, f.variable] : bound);
    if (bound.length === 0 || !bound.some((x) => freeNames(f).has(x) || freeIndividuals(f).has(x)))
      parts.add(f);
  }
  visit(formula, []);
  return parts;
}
