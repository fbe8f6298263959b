import type { Formula } from "../logic/formula.js";
import { each, run, type Recursion } from "../support/recursion.js";

/** A term or its negation: twice the term's number, plus one if negated. So `literal ^ 1` negates. */
export type Literal = number;

export const isNegative = (literal: Literal): boolean => (literal & 1) === 1;
export const negate = (literal: Literal): Literal => literal ^ 1;

/**
 * Formulas, prefixes and facts are all terms. A prefix is used as a nominal, so the prefixed formula σφ is
 * the term `at(σ, φ)`. The other connectives are negations of these: ◇φ is ¬□¬φ.
 */
export interface Term {
  readonly kind:
    | ("true" | "prop" | "and" | "box" | "A" | "B" | "at" | "down" | "variable")
    /** Prefixes. `any` is an arbitrary world; `witness(σ, φ)` is where the diamond or E formula σφ is fulfilled. */
    | ("root" | "nominal" | "any" | "witness")
    /** An accessibility statement. */
    | "edge"
    /** Its operand under another name: see `Expansion.disjunction`. */
    | "choice";
  readonly name: string;
  /** The inverse of a box, or which argument a witness is for. */
  readonly index: number;
  readonly args: readonly Literal[];
}

/** Each term is made once, so equal terms are equal numbers. */
export class Terms {
  private readonly terms: Term[] = [];
  private readonly byKey = new Map<string, Literal>();
  private readonly byPrefix = new Map<Literal, Map<Literal, Literal>>();
  readonly top = this.make("true");
  readonly root = this.make("root");
  readonly any = this.make("any");

  /** More than every literal so far. */
  get bound(): number {
    return 2 * this.terms.length;
  }

  get(literal: Literal): Term {
    return this.terms[literal >> 1];
  }

  make(kind: Term["kind"], args: readonly Literal[] = [], name = "", index = 0): Literal {
    const key = `${kind} ${index} ${args.join()} ${name}`;
    let literal = this.byKey.get(key);
    if (literal === undefined) this.byKey.set(key, (literal = this.add({ kind, name, index, args })));
    return literal;
  }

  and(members: readonly Literal[]): Literal {
    const args = [...new Set(members)];
    if (args.length < 2) return args.at(0) ?? this.top;
    // The key ignores the order, but the operands keep it: it is the order in which they are tried.
    const key = args.toSorted((a, b) => a - b).join();
    let literal = this.byKey.get(key);
    if (literal === undefined)
      this.byKey.set(key, (literal = this.add({ kind: "and", name: "", index: 0, args })));
    return literal;
  }

  or(members: readonly Literal[]): Literal {
    return negate(this.and(members.map(negate)));
  }

  box(rel: string, inverse: number, arg: Literal): Literal {
    return this.make("box", [arg], rel, inverse);
  }

  choice(option: Literal): Literal {
    return this.add({ kind: "choice", name: "", index: 0, args: [option] });
  }

  /** Whether it has the same value at all worlds, and so needs no prefix. */
  isGlobal(literal: Literal): boolean {
    const { kind } = this.get(literal);
    return kind === "at" || kind === "A" || kind === "true" || kind === "edge";
  }

  isPrefix(literal: Literal): boolean {
    const { kind } = this.get(literal);
    return kind === "nominal" || kind === "witness" || kind === "root";
  }

  at(prefix: Literal, formula: Literal): Literal {
    const known = this.find(prefix, formula);
    if (known !== undefined) return known;
    const literal = this.add({ kind: "at", name: "", index: 0, args: [prefix, formula & ~1] });
    this.byPrefix.set(
      prefix,
      (this.byPrefix.get(prefix) ?? new Map<Literal, Literal>()).set(formula & ~1, literal),
    );
    return literal | (formula & 1);
  }

  /** `at(prefix, formula)`, if it has been made. */
  find(prefix: Literal, formula: Literal): Literal | undefined {
    if (this.isGlobal(formula)) return formula;
    const literal = this.byPrefix.get(prefix)?.get(formula & ~1);
    return literal === undefined ? undefined : literal | (formula & 1);
  }

  of(formula: Formula): Literal {
    return run(this.convert(formula, new Map()));
  }

  /** The body of the binder `down`, with `prefix` for its variable. */
  instantiate(down: Literal, prefix: Literal): Literal {
    const { name, args } = this.get(down);
    return run(this.substitute(args[0], name, prefix, new Map())) ^ (down & 1);
  }

  private add(term: Term): Literal {
    return 2 * (this.terms.push(term) - 1);
  }

  private *convert(f: Formula, binders: Map<string, number>): Recursion<Literal> {
    const term = (arg: Formula): Recursion<Literal> => this.convert(arg, binders);
    const world = (name: string): Literal => this.make(binders.get(name) ? "variable" : "nominal", [], name);
    switch (f.kind) {
      case "true":
        return this.top;
      case "false":
        return negate(this.top);
      case "prop":
        return this.make("prop", [], f.name);
      case "nominal":
        return world(f.name);
      case "not":
        return negate(yield term(f.arg));
      case "and":
      case "or":
        return this[f.kind](yield* each(f.args, term));
      case "implies":
        return this.or([negate(yield term(f.left)), yield term(f.right)]);
      case "iff": {
        const [a, b] = [yield term(f.left), yield term(f.right)];
        return this.and([this.or([negate(a), b]), this.or([a, negate(b)])]);
      }
      case "box":
        return this.make("box", yield* each(f.args, term), f.rel, f.inverse);
      case "diamond":
        return negate(this.make("box", (yield* each(f.args, term)).map(negate), f.rel, f.inverse));
      case "A":
      case "B":
        return this.make(f.kind, [yield term(f.arg)]);
      case "E":
      case "D":
        return negate(this.make(f.kind === "E" ? "A" : "B", [negate(yield term(f.arg))]));
      case "at":
        return this.at(world(f.name), yield term(f.arg));
      case "down": {
        const outer = binders.get(f.name) ?? 0;
        binders.set(f.name, outer + 1);
        const body = yield term(f.arg);
        binders.set(f.name, outer);
        return this.make("down", [body], f.name);
      }
    }
  }

  private *substitute(
    literal: Literal,
    variable: string,
    prefix: Literal,
    done: Map<Literal, Literal>,
  ): Recursion<Literal> {
    const { kind, name, index, args } = this.get(literal);
    if (kind === "variable" && name === variable) return prefix | (literal & 1);
    if (args.length === 0 || kind === "witness" || (kind === "down" && name === variable)) return literal;
    let result = done.get(literal & ~1);
    if (result === undefined) {
      const parts = yield* each(args, (arg) => this.substitute(arg, variable, prefix, done));
      result =
        kind === "and"
          ? this.and(parts)
          : kind === "at"
            ? this.at(parts[0], parts[1])
            : this.make(kind, parts, name, index);
      done.set(literal & ~1, result);
    }
    return result ^ (literal & 1);
  }
}
