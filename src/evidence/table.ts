import type { Formula } from "../logic/formula.js";
import { obtain } from "../support/collections.js";
import { each, run, type Recursion } from "../support/recursion.js";
import { TERM_KINDS, type TermKind } from "./refutation.js";

export class Rejection extends Error {}

export function demand(condition: boolean, complaint: string): asserts condition {
  if (!condition) throw new Rejection(complaint);
}

export interface Entry {
  readonly kind: TermKind;
  readonly name: string;
  readonly index: number;
  readonly args: readonly number[];
  /** Whether the arbitrary world `any` occurs in it. */
  readonly generic: boolean;
}

const negate = (term: number): number => -term;

/**
 * The checker's own table of terms: positive numbers, negated by a minus. Two terms get one number only if
 * they are the same up to the order and repetition of conjuncts and the two laws in `at`.
 */
export class Table {
  private readonly entries: Entry[] = [];
  private readonly numbers = new Map<string, number>();
  readonly top = this.make("true");
  readonly root = this.make("root");
  readonly any = this.make("any");

  get size(): number {
    return this.entries.length;
  }

  get(term: number): Entry {
    return this.entries[Math.abs(term) - 1];
  }

  /** Whether the term names one world. */
  isWorld(term: number): boolean {
    return term > 0 && TERM_KINDS[this.get(term).kind].sort === "world";
  }

  isGlobal(term: number): boolean {
    return TERM_KINDS[this.get(term).kind].sort === "global";
  }

  make(kind: TermKind, args: readonly number[] = [], name = "", index = 0): number {
    if (kind === "and") return this.and(args);
    const { operands, isNamed } = TERM_KINDS[kind];
    const fits = operands === "some" ? args.length > 0 : args.length === operands;
    demand(fits, `'${kind}' has the wrong number of operands`);
    if (kind === "at") return this.at(args[0], args[1]);
    if (kind === "edge") for (const arg of args) demand(this.isWorld(arg), "an edge joins what is no world");
    return this.intern(kind, args, isNamed ? name : "", kind === "box" || kind === "witness" ? index : 0);
  }

  and(members: readonly number[]): number {
    const args = [...new Set(members)].sort((a, b) => a - b);
    return args.length < 2 ? (args.at(0) ?? this.top) : this.intern("and", args, "", 0);
  }

  or(members: readonly number[]): number {
    return -this.and(members.map(negate));
  }

  /** σ:¬φ is ¬σ:φ, and σ:φ is φ if φ is global. */
  at(world: number, formula: number): number {
    demand(this.isWorld(world), "a formula is evaluated at what is no world");
    return this.isGlobal(formula)
      ? formula
      : Math.sign(formula) * this.intern("at", [world, Math.abs(formula)], "", 0);
  }

  /** `term` with `world` for the free occurrences of a variable. A witness is a constant, whatever it is made of. */
  substitute(term: number, variable: string, world: number): number {
    const done = new Map<number, number>();
    const visit = function* (this: Table, t: number): Recursion<number> {
      if (t < 0) return -(yield visit.call(this, -t));
      const { kind, name, index, args } = this.get(t);
      if (kind === "variable" && name === variable) return world;
      if (kind === "witness" || (kind === "down" && name === variable)) return t;
      const result =
        done.get(t) ?? this.make(kind, yield* each(args, (arg) => visit.call(this, arg)), name, index);
      done.set(t, result);
      return result;
    };
    return run(visit.call(this, term));
  }

  of(formula: Formula): number {
    return run(this.convert(formula, []));
  }

  private *convert(f: Formula, bound: string[]): Recursion<number> {
    const term = (arg: Formula): Recursion<number> => this.convert(arg, bound);
    const world = (name: string): number =>
      this.make(bound.includes(name) ? "variable" : "nominal", [], name);
    switch (f.kind) {
      case "true":
      case "false":
        return f.kind === "true" ? this.top : -this.top;
      case "prop":
        return this.make("prop", [], f.name);
      case "nominal":
        return world(f.name);
      case "at":
        return this.at(world(f.name), yield term(f.arg));
      case "down": {
        bound.push(f.name);
        const body = yield term(f.arg);
        bound.pop();
        return this.make("down", [body], f.name);
      }
      case "not":
        return -(yield term(f.arg));
      case "implies":
      case "iff": {
        const [a, b] = [yield term(f.left), yield term(f.right)];
        return f.kind === "implies" ? this.or([-a, b]) : this.and([this.or([-a, b]), this.or([-b, a])]);
      }
      case "and":
      case "or":
        return this[f.kind](yield* each(f.args, term));
      case "box":
        return this.make("box", yield* each(f.args, term), f.rel, f.inverse);
      case "diamond":
        return -this.make("box", (yield* each(f.args, term)).map(negate), f.rel, f.inverse);
      case "A":
      case "B":
        return this.make(f.kind, [yield term(f.arg)]);
      case "E":
        return -this.make("A", [-(yield term(f.arg))]);
      case "D":
        return -this.make("B", [-(yield term(f.arg))]);
    }
  }

  private intern(kind: TermKind, args: readonly number[], name: string, index: number): number {
    const key = `${kind} ${index} ${args.join()} ${name}`;
    return obtain(this.numbers, key, () => {
      const generic = kind === "any" || args.some((arg) => this.get(arg).generic);
      return this.entries.push({ kind, name, index, args, generic });
    });
  }
}
