import { Signature } from "../../src/fol/signature.js";
import * as fo from "../../src/fol/syntax.js";
import { each, run, type Recursion } from "../../src/support/recursion.js";
import { ascii } from "../../src/support/text.js";
import type { Nnf } from "./nnf.js";
import type { Encoding, Input } from "./translator.js";

export const WORLD: fo.Sort = "world";

/** Where a formula is evaluated: a world, then whatever else the translation carries along. */
export type Point = readonly fo.Term[];

/** The translation of `f` at a point. It gets every kind but the Boolean ones. */
export type Clause = (f: Nnf, point: Point) => Recursion<fo.Formula>;

/** What all semantic translations share: symbols, fresh variables, Boolean connectives and definitions. */
export class Context {
  readonly signature: Signature;
  private variables = 0;
  private readonly bound = new Map<string, fo.Term>();
  private named: ReadonlySet<Nnf> = new Set();
  /** The named subformulas met so far, with their numbers. */
  private readonly definitions = new Map<Nnf, number>();

  /** `pointSorts` are the sorts of a point's terms, and `sorts` all that the translation uses. */
  constructor(
    readonly input: Input,
    private readonly clause: Clause,
    private readonly pointSorts: readonly fo.Sort[] = [WORLD],
    sorts = pointSorts,
  ) {
    this.signature = new Signature(sorts);
  }

  fresh(sort = WORLD, letter = "Y"): fo.Variable {
    return fo.variable(`${letter}${++this.variables}`, sort);
  }

  /** The world of evaluation. */
  root(): fo.Term {
    return this.signature.term("root", "", WORLD);
  }

  /** The world that a nominal or bound variable names. */
  world(name: string): fo.Term {
    return this.bound.get(name) ?? this.signature.term("n", name, WORLD);
  }

  /** ∃x. x = world ∧ body as in the paper, or else the body with `world` put in for the variable. */
  *bind(variable: string, world: fo.Term, body: Recursion<fo.Formula>): Recursion<fo.Formula> {
    if (!this.input.plain) {
      this.bound.set(variable, world);
      return yield body;
    }
    const x = this.parameter(variable);
    return fo.exists([x], fo.and([fo.equal(x, world), yield body]));
  }

  /** The translation of a subformula. */
  at(f: Nnf, point: Point): Recursion<fo.Formula> {
    return this.named.has(f) ? this.reference(f, point) : this.unfold(f, point);
  }

  /** Translates the whole formula at `root`, and then defines the names that this used. */
  encode(root: Point, formula = this.input.formula): Encoding {
    this.named = this.input.naming(formula);
    const claim = run(this.at(formula, root));
    const axioms: fo.Statement[] = [];
    // The loop also reaches the names that the definitions themselves bring up.
    for (const [f, number] of this.definitions) {
      const point = f.global
        ? []
        : this.pointSorts.map((sort) => this.fresh(sort, sort === WORLD ? "X" : "T"));
      const parameters = f.free.map((variable) => this.parameter(variable));
      const definition = fo.implies(
        run(this.reference(f, point)),
        run(this.unfold(f, f.global ? root : point)),
      );
      axioms.push(fo.axiom(`definition_${number}`, fo.forall([...point, ...parameters], definition)));
    }
    return { signature: this.signature, axioms, claim: { kind: "satisfiable", formula: claim } };
  }

  private parameter(variable: string): fo.Variable {
    // The binder's number ends the name, so no two are alike.
    const x = fo.variable(`V_${ascii(variable)}`, WORLD);
    this.bound.set(variable, x);
    return x;
  }

  private unfold(f: Nnf, point: Point): Recursion<fo.Formula> {
    const isBoolean = f.kind === "and" || f.kind === "or" || f.kind === "true" || f.kind === "false";
    return isBoolean ? this.connective(f, point) : this.clause(f, point);
  }

  private *connective(f: Nnf, point: Point): Recursion<fo.Formula> {
    const args = yield* each(f.args, (arg) => this.at(arg, point));
    return f.kind === "and" || f.kind === "true" ? fo.and(args) : fo.or(args);
  }

  /** A name takes the point, unless the formula is global, and the formula's free variables. */
  // eslint-disable-next-line require-yield -- a base case of the recursion
  private *reference(f: Nnf, point: Point): Recursion<fo.Formula> {
    const number = this.definitions.get(f) ?? this.definitions.size + 1;
    this.definitions.set(f, number);
    const sorts = [...(f.global ? [] : this.pointSorts), ...f.free.map(() => WORLD)];
    const args = [...(f.global ? [] : point), ...f.free.map((variable) => this.world(variable))];
    return this.signature.atom("def", String(number), sorts, args);
  }
}
