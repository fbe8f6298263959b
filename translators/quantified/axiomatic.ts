// The axiomatic translation: the functional one with no axiom for the frame. Each box gets a predicate over the world and its
// free variables, and the instances of T, 4 and B for that box are stated. ../README.md has the argument.
import * as fo from "../../src/fol/syntax.js";
import type { Feature } from "../../src/logic/features.js";
import {
  box,
  isModality,
  labelOf,
  not,
  occurrences,
  operands,
  type Modal,
  type Written,
} from "../../src/logic/formula.js";
import {
  asCore,
  constant,
  IDENTITY,
  isPredication,
  isQuantifier,
  isRigid,
  predication,
  type Term,
} from "../../src/logic/individuals.js";
import type { Problem } from "../../src/logic/problem.js";
import type { Budget } from "../../src/support/budget.js";
import { obtain } from "../../src/support/collections.js";
import { Functional, propertiesOf } from "./functional.js";
import { given, type Point, type Sorted } from "./standard.js";

const ALONG_STEPS: readonly Feature[] = ["serial", "reflexive", "transitive", "symmetric", "euclidean"];
const HYBRID = ["nominal", "at", "down", "A", "E", "D", "B"];

/** Why the argument does not cover the problem, if it does not. */
export function axiomaticRefusal({ formula, frame }: Problem): string | undefined {
  const other = frame.find(({ kind }) => !ALONG_STEPS.includes(kind));
  if (other)
    return `beside quantifiers it does not take ${other.kind === "axiom" ? "that axiom" : other.kind}`;
  const isEuclidean = ({ rel }: { rel: string }): boolean => {
    const properties = propertiesOf({ frame }, rel);
    return properties.includes("euclidean") && !properties.includes("symmetric");
  };
  if (frame.some(isEuclidean))
    return "beside quantifiers it takes a euclidean relation only if that is symmetric";
  for (const f of occurrences(formula))
    if (isModality(f) && f.inverse > 0) return "beside quantifiers it does not take converse";
  return undefined;
}

/** The free variables of a formula in their order, and a text that is the same under any names for its variables. */
function shapeOf(formula: Written, scope: Point["scope"]): { free: string[]; shape: string } {
  const free: string[] = [];
  const ofName = (name: string, bound: readonly string[]): unknown =>
    bound.includes(name)
      ? -1 - bound.lastIndexOf(name)
      : !scope.has(name)
        ? name
        : free.includes(name)
          ? free.indexOf(name)
          : free.push(name) - 1;
  function visit(f: Written, bound: readonly string[]): unknown {
    const ofTerm = ({ name, args }: Term): unknown => [ofName(name, bound), ...args.map(ofTerm)];
    if (isPredication(f)) return [f.predicate, f.terms.map(ofTerm)];
    if (isQuantifier(f)) return [f.isUniversal, f.type, visit(f.args[0], [...bound, f.variable])];
    if (f.kind === "down") return [f.kind, 0, visit(f.arg, [...bound, `@${f.name}`])];
    const label = f.kind === "at" || f.kind === "nominal" ? ofName(`@${f.name}`, bound) : labelOf(f);
    return [f.kind, label, ...operands(f).map((g) => visit(g, bound))];
  }
  const shape = JSON.stringify(visit(formula, []));
  return { free, shape: shape + free.map((name) => scope.get(name)?.sort).join() };
}

export class Axiomatic extends Functional {
  /** Whether the root can be taken to see every world, and whether every world can. */
  private readonly isRooted: boolean;
  private readonly isCluster: boolean;
  /** For each shape of a box: the number of its predicate, and the polarities for which that is defined. */
  private readonly boxes = new Map<string, { number: number; signs: Set<number> }>();

  constructor(
    problem: Problem,
    budget: Budget,
    private readonly isPlain: boolean,
  ) {
    super(problem, budget);
    const { relations, formula } = problem;
    const areAll = (property: string): boolean => relations.every(({ name }) => this.has(name, property));
    const isModal =
      relations.length <= 1 && [...occurrences(formula)].every(({ kind }) => !HYBRID.includes(kind));
    this.isRooted = !isPlain && isModal && areAll("reflexive") && areAll("transitive");
    this.isCluster = this.isRooted && areAll("symmetric");
  }

  /** In a cluster with one domain, local terms need no individual outside it. */
  protected override get hasExistence(): boolean {
    const { domains, terms } = this.individuals;
    const hasOneDomain = this.isCluster && (domains !== "varying" || this.problem.relations.length === 0);
    return domains !== "constant" && !(hasOneDomain && terms === "local");
  }

  protected override exists(world: fo.Term, term: Sorted): fo.Formula {
    return super.exists(this.isCluster && this.individuals.domains !== "varying" ? this.root : world, term);
  }

  protected override ofFrame(): fo.Statement[] {
    const w = this.fresh();
    return this.problem.relations.flatMap(({ name }) => {
      if (!this.has(name, "symmetric") || this.has(name, "serial")) return [];
      const { variables, guards, world } = this.successor(name, w);
      return fo.axiom(
        "symmetric",
        this.over(true, [w, ...variables], guards, fo.and(this.successor(name, world).guards)),
      );
    });
  }

  protected override inheritance(rel: string, here: fo.Formula, there: fo.Formula): fo.Formula | undefined {
    const oneWay = this.isCluster ? undefined : super.inheritance(rel, here, there);
    return oneWay && this.has(rel, "symmetric") ? fo.iff(here, there) : oneWay;
  }

  protected override modality(f: Modal<Written>, point: Point): fo.Formula {
    const [{ rel, kind }, [body], { world, scope, polarity }] = [f, f.args, point];
    const has = (property: string): boolean => this.has(rel, property);
    if (kind === "box" && point.isEverywhere && has("reflexive") && !this.isPlain)
      return this.of(body, point);
    if (this.isCluster || (this.isRooted && kind === "box" && polarity > 0 && world === this.root)) {
      const v = this.fresh();
      const isEverywhere = kind === "box" && polarity > 0;
      return this.over(kind === "box", [v], [], this.of(body, { world: v, scope, polarity, isEverywhere }));
    }
    const isAtom = isPredication(body) && body.terms.every((term) => isRigid(term, this.individuals));
    if (isAtom && body.predicate === IDENTITY && has("serial")) return this.of(body, point);
    if (!["reflexive", "transitive", "symmetric"].some(has)) return super.modality(f, point);
    if (kind === "diamond")
      return fo.not(
        this.named(box(rel, asCore(not(body))) as Modal<Written>, { world, scope, polarity: -polarity }),
      );
    if (!isAtom) return this.named(f, point);
    // All boxes before the same predicate get one name, whatever their terms.
    const general = predication(
      body.predicate,
      body.terms.map((_, k) => constant(`\0${k}`)),
    );
    return this.named(
      { ...f, args: [general] },
      { world, polarity, scope: new Map(body.terms.map((term, k) => [`\0${k}`, this.term(term, point)])) },
    );
  }

  private named(f: Modal<Written>, { world, scope, polarity }: Point): fo.Formula {
    const { free, shape } = shapeOf(f, scope);
    this.budget.tick(shape.length >> 6);
    const { number, signs } = obtain(this.boxes, shape, () => ({
      number: this.boxes.size + 1,
      signs: new Set<number>(),
    }));
    const name = (at: fo.Term, values: Point["scope"]): fo.Formula =>
      this.atom(
        "box",
        String(number),
        at,
        free.map((x) => values.get(x) as Sorted),
      );
    for (const sign of polarity === 0 ? [1, -1] : [polarity]) {
      if (signs.has(sign)) continue;
      signs.add(sign);
      const parameters = new Map(free.map((x) => [x, this.fresh((scope.get(x) as Sorted).sort)]));
      const w = this.fresh();
      for (const definition of this.definitionsOf(f, (at) => name(at, parameters), {
        world: w,
        scope: parameters,
        polarity: sign,
      }))
        this.definitions.push(fo.axiom(`box_${number}`, fo.forall([w, ...parameters.values()], definition)));
    }
    return name(world, scope);
  }

  private definitionsOf(f: Modal<Written>, name: (world: fo.Term) => fo.Formula, point: Point): fo.Formula[] {
    const { world: w } = point;
    const has = (property: string): boolean => this.has(f.rel, property);
    if (point.polarity < 0) return [fo.implies(super.modality(f, point), name(w))];
    const { variables, guards, world: next } = this.successor(f.rel, w);
    const along = (from: fo.Formula, to: fo.Formula): fo.Formula =>
      fo.forall(variables, given([from, ...guards], to));
    const [here, isPreorder] = [
      (): fo.Formula => this.of(f.args[0], point),
      has("reflexive") && has("transitive"),
    ];
    return [
      ...(isPreorder ? [] : [fo.implies(name(w), super.modality(f, point))]),
      ...(has("reflexive") ? [fo.implies(name(w), here())] : []),
      ...(has("transitive") ? [along(name(w), name(next))] : []),
      ...(has("symmetric") && !isPreorder ? [along(name(next), here())] : []),
      ...(has("symmetric") && has("transitive") ? [along(name(next), name(w))] : []),
    ];
  }
}
