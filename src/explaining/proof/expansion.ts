// Which steps a new line or world makes possible. checker.ts has the same rules, written apart.
import { box, implies, nominal, not, type Formula, type Modal, type Written } from "../../logic/formula.js";
import type { FrameCondition } from "../../logic/frame.js";
import type { Individuals } from "../../logic/individuals.js";
import { substituted } from "../../logic/instances.js";
import { isDynamic } from "../../logic/programs.js";
import { insertAt } from "../../support/collections.js";
import { isClaim, namesOf, type Branch, type Step } from "./branch.js";
import { closureSteps, type Invariant } from "./closures.js";
import { IndividualSteps } from "./individuals.js";
import { stepsBy, type Pattern } from "./patterns.js";
import type { Claim, Edge, Fact } from "./proof.js";

const OPERATOR = { kind: "operator" } as const;

const claim = (world: string, formula: Formula): Claim => ({ world, formula });
const signed = (isTrue: boolean, f: Formula): Formula => (isTrue ? f : not(f));

/** The cases of a Boolean formula that is true or false, each a list of formulas. Nothing for any other. */
export function booleanCases(f: Formula, isTrue: boolean): Formula[][] | undefined {
  if (f.kind === "not") return isTrue ? booleanCases(f.arg, false) : [[f.arg]];
  if (f.kind === "implies") return isTrue ? [[not(f.left)], [f.right]] : [[f.left, not(f.right)]];
  if (f.kind === "iff")
    return [
      [f.left, signed(isTrue, f.right)],
      [not(f.left), signed(!isTrue, f.right)],
    ];
  if (f.kind !== "and" && f.kind !== "or") return undefined;
  const parts = f.args.map((g) => signed(isTrue, g));
  return (f.kind === "and") === isTrue ? [parts] : parts.map((g) => [g]);
}

/** What a proof may use besides the rules of the operators. */
export interface Calculus {
  readonly patterns: readonly Pattern[];
  /** The conditions GL and Grz. */
  readonly orders: readonly FrameCondition[];
  /** The propositions that abbreviate formulas. */
  readonly definitions: ReadonlyMap<string, Formula>;
  readonly invariants: readonly Invariant[];
  readonly individuals?: Individuals;
}

export class Expansion {
  /** What a box or a global formula does with each edge or world, old or new. */
  private readonly boxes: ((edge: Edge) => void)[] = [];
  private readonly universals: ((world: string) => void)[] = [];
  private readonly edges: Edge[] = [];
  private readonly individuals?: IndividualSteps;

  constructor(
    private readonly branch: Branch,
    private readonly calculus: Calculus,
    private readonly offer: (step: Step) => void,
  ) {
    this.individuals = calculus.individuals && new IndividualSteps(calculus.individuals, branch, offer);
  }

  /** Puts a fact on the branch that is not yet there. Any new world in it gets that `depth`. */
  add(fact: Fact, depth: number): void {
    const [{ branch }, { patterns }] = [this, this.calculus];
    branch.add(fact);
    const clash = isClaim(fact) && branch.clashOf(fact);
    if (clash) return this.offer({ rule: { kind: "clash" }, premises: clash, cases: () => [] });
    for (const name of namesOf(fact)) {
      if (branch.worlds.has(name)) continue;
      branch.set(branch.worlds, name, depth);
      for (const apply of this.universals) apply(name);
      for (const pattern of patterns) stepsBy(pattern, name, this.edges, branch).forEach(this.offer);
    }
    const old = namesOf(fact).find((name) => branch.merged.has(name));
    if (old !== undefined) return this.move(fact, old);
    this.individuals?.add(fact);
    if (isClaim(fact)) return this.expand(fact);
    branch.push(this.edges, fact);
    for (const apply of this.boxes) apply(fact);
    for (const pattern of patterns) stepsBy(pattern, fact, this.edges, branch).forEach(this.offer);
  }

  private expand(line: Claim): void {
    const { world: w, formula } = line;
    const isTrue = formula.kind !== "not";
    const f = formula.kind === "not" ? formula.arg : formula;
    const conclude = (...cases: Fact[][]): void =>
      this.offer({ rule: OPERATOR, premises: [line], cases: () => cases });
    const node = f as Written;
    if (isDynamic(node))
      return closureSteps(line, node, isTrue, this.calculus.invariants).forEach(this.offer);
    switch (f.kind) {
      case "true":
      case "false":
        return;
      case "prop": {
        const meaning = this.calculus.definitions.get(f.name);
        const cases = meaning && [[claim(w, signed(isTrue, meaning))]];
        if (cases) this.offer({ rule: { kind: "definition" }, premises: [line], cases: () => cases });
        return;
      }
      case "nominal":
        if (isTrue) this.merge(line, w, f.name);
        return;
      case "not":
      case "and":
      case "or":
      case "implies":
      case "iff":
        return conclude(...(booleanCases(f, isTrue) ?? []).map((gs) => gs.map((g) => claim(w, g))));
      case "at":
        return conclude([claim(f.name, signed(isTrue, f.arg))]);
      case "down":
        return conclude([claim(w, signed(isTrue, substituted(f.arg, { nominals: new Map([[f.name, w]]) })))]);
      case "box":
      case "diamond":
        return (f.kind === "box") === isTrue
          ? this.toEachEdge(line, f, isTrue)
          : this.toNewEdge(line, f, isTrue);
      case "A":
      case "E":
      case "B":
      case "D":
        return this.globally(line, f.kind, f.arg, isTrue);
    }
  }

  private globally(line: Claim, kind: "A" | "E" | "B" | "D", arg: Formula, isTrue: boolean): void {
    const { branch, offer } = this;
    const [body, isOfOthers] = [signed(isTrue, arg), "BD".includes(kind)];
    const step = { rule: OPERATOR, premises: [line] };
    const here = nominal(line.world);
    if ("ED".includes(kind) === isTrue) {
      const formulas = isOfOthers ? [not(here), body] : [body];
      return offer({ ...step, fresh: 1, cases: ([v]) => [formulas.map((f) => claim(v, f))] });
    }
    const formulas = isOfOthers ? [here, body] : [body];
    const apply = (v: string): void =>
      offer({ ...step, worlds: [v], cases: () => formulas.map((f) => [claim(v, f)]) });
    branch.push(this.universals, apply);
    branch.living.forEach(apply);
  }

  private toEachEdge(line: Claim, { rel, inverse, args }: Modal, isTrue: boolean): void {
    const apply = (edge: Edge): void => {
      this.branch.budget.tick();
      if (edge.rel !== rel || edge.worlds[inverse] !== line.world) return;
      const cases = edge.worlds.toSpliced(inverse, 1).map((v, k) => [claim(v, signed(isTrue, args[k]))]);
      this.offer({ rule: OPERATOR, premises: [line, edge], cases: () => cases });
    };
    this.branch.push(this.boxes, apply);
    this.edges.forEach(apply);
  }

  private toNewEdge(line: Claim, f: Modal, isTrue: boolean): void {
    const { rel, inverse, args } = f;
    const order = this.calculus.orders.find((one) => one.rel === rel && inverse === 0);
    const denial = signed(!isTrue, f);
    const isLast = order?.kind === "GL" ? denial : box(rel, implies(signed(!isTrue, args[0]), denial));
    const bodies = args.map((g) => signed(isTrue, g));
    this.offer({
      rule: { ...OPERATOR, order },
      premises: [line],
      fresh: args.length,
      cases: (vs) => [
        [
          { rel, worlds: insertAt(vs, inverse, line.world) },
          ...bodies.map((g, k) => claim(vs[k], g)),
          ...(order ? [claim(vs[0], isLast)] : []),
        ],
      ],
    });
  }

  private merge(equation: Fact, ...names: string[]): void {
    const { branch } = this;
    const [into, old] = branch.living.filter((name) => names.includes(name));
    branch.set(branch.merged, old, { into, equation });
    for (const line of branch.lines)
      if (line !== equation && namesOf(line).includes(old)) this.move(line, old);
  }

  /** Says of the older world what a line says of the `old` one that was merged into it. */
  private move(line: Fact, old: string): void {
    const { into, equation } = this.branch.merged.get(old) as { into: string; equation: Fact };
    const put = (name: string): string => (name === old ? into : name);
    const nominals = new Map([[old, into]]);
    const renamed = (f: Formula): Formula => (namesOf(line).length > 1 ? substituted(f, { nominals }) : f);
    const moved = isClaim(line)
      ? claim(put(line.world), renamed(line.formula))
      : { rel: line.rel, worlds: line.worlds.map(put) };
    this.offer({
      rule: { kind: "equality" },
      premises: [line, equation],
      worlds: [old, into],
      cases: () => [[moved]],
    });
  }
}
