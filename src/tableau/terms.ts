import type { Formula } from "../logic/formula.js";
import { obtain, unique } from "../support/collections.js";
import { each, run, type Recursion } from "../support/recursion.js";
import { negate, type Literal } from "./sat/clause.js";

/**
 * Formulas, prefixes and facts are all terms. A prefix is used as a nominal, so the prefixed formula σφ is
 * the term `at(σ, φ)`. The other connectives are negations of these: ◇φ is ¬□¬φ.
 *
 * Terms are the solver's variables. A literal always says that its term is true, or false, at the arbitrary
 * world `any`. For a global term such as σφ, that is to say so of every world.
 */
export interface Term {
  readonly kind:
    | ("true" | "prop" | "and" | "box" | "A" | "B" | "at" | "down" | "variable")
    /** [r~]φ, the box over the least equivalence that contains r. */
    | "connected"
    /** Prefixes. `witness(σ, φ)` is where the diamond or E formula σφ is fulfilled. */
    | ("root" | "nominal" | "any" | "witness")
    /** An accessibility statement. */
    | "edge"
    /** Its operand under another name: see `BooleanRules.disjunction`. */
    | "choice";
  readonly args: readonly Literal[];
  readonly name: string;
  /** Of a box: which inverse of its relation it is over, as in `Modal`. */
  readonly inverse: number;
  /** Of a witness: which argument of its diamond holds there. */
  readonly argument: number;
}

/** The hash of a set with one more literal. It is a sum, and so does not depend on their order. */
export function hashWith(hash: number, literal: Literal): number {
  const x = Math.imul(literal ^ (literal >>> 15), 0x2c1b3c6d);
  return (hash + (Math.imul(x ^ (x >>> 12), 0x297a2d39) >>> 2)) & 0x3fffffff;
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

  make(kind: Term["kind"], args: readonly Literal[] = [], name = "", inverse = 0, argument = 0): Literal {
    const key = `${kind} ${inverse} ${argument} ${args.join()} ${name}`;
    return obtain(this.byKey, key, () => this.add(kind, args, name, inverse, argument));
  }

  and(members: readonly Literal[]): Literal {
    const args = unique(members);
    if (args.length < 2) return args.at(0) ?? this.top;
    // The key ignores the order, but the operands keep it: it is the order in which they are tried.
    return obtain(this.byKey, args.toSorted((a, b) => a - b).join(), () => this.add("and", args));
  }

  or(members: readonly Literal[]): Literal {
    return negate(this.and(members.map(negate)));
  }

  box(rel: string, inverse: number, args: readonly Literal[]): Literal {
    return this.make("box", args, rel, inverse);
  }

  witness(prefix: Literal, formula: Literal, argument = 0): Literal {
    return this.make("witness", [prefix, formula], "", 0, argument);
  }

  /** A new name for `option`. */
  choice(option: Literal): Literal {
    return this.add("choice", [option]);
  }

  /** The literal itself or, for a name made by `choice`, what it names. */
  meant(literal: Literal): Literal {
    const { kind, args } = this.get(literal);
    return kind === "choice" ? args[0] ^ (literal & 1) : literal;
  }

  /** Whether it has the same value at all worlds, and so needs no prefix. */
  isGlobal(literal: Literal): boolean {
    const { kind } = this.get(literal);
    return kind === "at" || kind === "A" || kind === "true" || kind === "edge";
  }

  /** Whether a box or diamond is unary and no converse. */
  isForward(modal: Literal): boolean {
    const { inverse, args } = this.get(modal);
    return inverse === 0 && args.length === 1;
  }

  /** σφ. A negation moves out, so that σ¬φ is ¬σφ, and a global formula stays as it is. */
  at(prefix: Literal, formula: Literal): Literal {
    const known = this.find(prefix, formula);
    if (known !== undefined) return known;
    const literal = this.add("at", [prefix, formula & ~1]);
    obtain(this.byPrefix, prefix, () => new Map<Literal, Literal>()).set(formula & ~1, literal);
    return literal | (formula & 1);
  }

  /** The literal that says σφ. Literals are read at `any`, so there φ needs no prefix. */
  prefixed(prefix: Literal, formula: Literal): Literal {
    return prefix === this.any ? formula : this.at(prefix, formula);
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
    const [variable, body] = [this.get(down).name, this.get(down).args[0]];
    const done = new Map<Literal, Literal>();
    const substitute: (literal: Literal) => Recursion<Literal> = function* (
      this: Terms,
      literal: Literal,
    ): Recursion<Literal> {
      const { kind, name, inverse, args } = this.get(literal);
      if (kind === "variable" && name === variable) return prefix | (literal & 1);
      // A witness is a constant, whatever it is made of.
      if (args.length === 0 || kind === "witness" || (kind === "down" && name === variable)) return literal;
      let result = done.get(literal & ~1);
      if (result === undefined) {
        const parts = yield* each(args, substitute);
        if (kind === "and") result = this.and(parts);
        else result = kind === "at" ? this.at(parts[0], parts[1]) : this.make(kind, parts, name, inverse);
        done.set(literal & ~1, result);
      }
      return result ^ (literal & 1);
    }.bind(this);
    return run(substitute(body)) ^ (down & 1);
  }

  private add(kind: Term["kind"], args: readonly Literal[], name = "", inverse = 0, argument = 0): Literal {
    return 2 * (this.terms.push({ kind, args, name, inverse, argument }) - 1);
  }

  /** `binders` counts the enclosing binders of each name. */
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
        return this.box(f.rel, f.inverse, yield* each(f.args, term));
      case "diamond":
        return negate(this.box(f.rel, f.inverse, (yield* each(f.args, term)).map(negate)));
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
}
