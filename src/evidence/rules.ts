import type { FrameCondition, Property } from "../logic/frame.js";
import { target, type Problem } from "../logic/problem.js";
import { insertAt, obtain } from "../support/collections.js";
import type { Rule } from "./refutation.js";
import { demand, type Entry, type Table } from "./table.js";

/** The index of a unary box over the least equivalence relation that contains its relation. */
const CONNECTED = 2;

/**
 * The tableau rules, as clauses. If the problem has a model, then witnesses can be chosen in it that make
 * every one of these clauses true, whichever world `any` is.
 */
export class Rules {
  private readonly conjuncts = new Map<number, Set<number>>();

  constructor(
    private readonly table: Table,
    private readonly problem: Problem,
  ) {}

  clause(rule: Exclude<Rule, "lemma" | "instance">, args: readonly number[], index: number): number[] {
    const { table } = this;
    const [σ, φ, ψ] = args;
    const at = table.at.bind(table);
    const takes = (count: number): void => demand(args.length === count, `the rule takes ${count} terms`);
    /** σφ gives the formula `conclusion` at σ. */
    const gives = (conclusion: number): number[] => [-at(σ, φ), at(σ, conclusion)];
    if (rule === "frame") return this.frameClause(args, index);
    takes(ARGUMENTS[rule] ?? 3);
    switch (rule) {
      case "formula":
        return [at(table.root, table.of(target(this.problem)))];
      case "true":
        return [table.top];
      case "ref":
        return [at(σ, σ)];
      case "and":
        demand(
          obtain(this.conjuncts, φ, () => new Set(this.expect(φ, "and").args)).has(ψ),
          "that is no conjunct",
        );
        return gives(ψ);
      case "or":
        return [-at(σ, φ), ...this.expect(-φ, "and").args.map((arg) => at(σ, -arg))];
      case "edge":
      case "diamond": {
        const box = this.modality(-φ);
        const witnesses = box.args.map((_, k) => table.make("witness", [σ, φ], "", k));
        if (rule === "edge")
          return [-at(σ, φ), table.make("edge", insertAt(witnesses, box.index, σ), box.name)];
        demand(index < witnesses.length, "the diamond has no such argument");
        return [-at(σ, φ), at(witnesses[index], -box.args[index])];
      }
      case "box": {
        const [box, edge] = [this.modality(φ), this.expect(ψ, "edge")];
        const fits =
          edge.name === box.name && edge.args.length === box.args.length + 1 && edge.args[box.index] === σ;
        demand(fits, "the edge does not fit the box");
        return [-at(σ, φ), -ψ, ...edge.args.toSpliced(box.index, 1).map((τ, k) => at(τ, box.args[k]))];
      }
      case "A":
        return gives(this.expect(φ, "A").args[0]);
      case "E":
        return [
          -args[0],
          at(table.make("witness", [table.root, args[0]]), -this.expect(-args[0], "A").args[0]),
        ];
      case "id":
        demand(table.isWorld(φ), "that is no world");
        return [-at(σ, φ), -at(σ, ψ), at(φ, ψ)];
      case "bridge": {
        const edge = this.expect(args[0], "edge");
        demand(index < edge.args.length, "the edge has no such end");
        return [
          -args[0],
          -at(edge.args[index], args[1]),
          table.make("edge", edge.args.with(index, args[1]), edge.name),
        ];
      }
      case "down": {
        const binder = this.expect(Math.abs(φ), "down");
        demand(table.get(σ).kind !== "variable", "a variable could be captured");
        return gives(Math.sign(φ) * table.substitute(binder.args[0], binder.name, σ));
      }
      case "difference": {
        // With a the witness of Eχ: Dχ ↔ Eχ ∧ (¬a ∨ E(χ ∧ ¬a)), and Dχ is ¬B¬χ.
        const χ = -this.expect(Math.abs(φ), "B").args[0];
        const somewhere = (f: number): number => -table.make("A", [-f]);
        const a = table.make("witness", [table.root, somewhere(χ)]);
        return gives(
          -Math.sign(φ) * table.and([somewhere(χ), table.or([-a, somewhere(table.and([χ, -a]))])]),
        );
      }
      case "serial": {
        const formula = (rel: string): number => table.make("A", [-table.make("box", [-table.top], rel)]);
        demand(
          this.problem.frame.some(({ kind, rel }) => kind === "serial" && formula(rel) === args[0]),
          "no relation is serial so",
        );
        return [args[0]];
      }
      default:
        demand(this.followsFromBox(rule, φ).includes(ψ), "the frame does not warrant that conclusion");
        return gives(ψ);
    }
  }

  private expect(term: number, kind: Entry["kind"]): Entry {
    demand(
      term > 0 && this.table.get(term).kind === kind,
      `the rule needs a term of kind '${kind}' and the right sign`,
    );
    return this.table.get(term);
  }

  private modality(term: number): Entry {
    const box = this.expect(term, "box");
    demand(box.index <= box.args.length, "the modality has no such inverse");
    return box;
  }

  /** What the box φ implies at its own world, under the frame conditions. */
  private followsFromBox(rule: Property | "inclusion" | "connected", φ: number): number[] {
    const { table, problem } = this;
    const { name: r, index: inverse, args } = this.expect(φ, "box");
    demand(
      args.length === 1 && (rule === "connected" ? inverse === CONNECTED : inverse <= 1),
      "the rule is not for this box",
    );
    const [body] = args;
    const box = (rel: string, index: number, arg: number): number => table.make("box", [arg], rel, index);
    if (rule === "connected") return [body, box(r, 0, φ), box(r, 1, φ)];
    if (rule === "inclusion") {
      return problem.frame.flatMap((condition) => {
        if (condition.kind === "symmetric") return condition.rel === r ? [box(r, 1 - inverse, body)] : [];
        if (!("of" in condition)) return [];
        const isAbove = condition.of.length === 1 && condition.of[0] === r;
        const contained = [
          ...(isAbove ? [condition.rel] : []),
          ...(condition.rel === r && condition.kind !== "subsetof" ? condition.of : []),
        ];
        return contained.map((s) => box(s, condition.kind === "inverseof" ? 1 - inverse : inverse, body));
      });
    }
    if (!problem.frame.some(({ kind, rel }) => kind === rule && rel === r)) return [];
    if (rule === "reflexive") return [body];
    if (rule === "transitive") return [box(r, inverse, φ)];
    if (rule === "universal") return [table.make("A", [body])];
    // In a connected euclidean frame, the worlds that have a predecessor all see each other.
    return [box(r, 1, box(r, CONNECTED, box(r, 0, body)))];
  }

  /** The defining clause number `index` of the frame, for the worlds x, y and, if it has a third, z. */
  private frameClause(worlds: readonly number[], index: number): number[] {
    const { table } = this;
    demand(worlds.length >= 2 && worlds.every((w) => table.isWorld(w)), "the rule takes two or three worlds");
    const [x, y, z = y] = worlds;
    const edge = (rel: string, a: number, b: number): number => table.make("edge", [a, b], rel);
    const clausesOf = (condition: FrameCondition): number[][] => {
      const r = (a: number, b: number): number => edge(condition.rel, a, b);
      if ("of" in condition) {
        const others = condition.of.map((s) =>
          condition.kind === "inverseof" ? edge(s, y, x) : edge(s, x, y),
        );
        return [
          [-r(x, y), ...others],
          ...(condition.kind === "subsetof" ? [] : others.map((s) => [-s, r(x, y)])),
        ];
      }
      const definitions: Record<Property, number[][]> = {
        serial: [],
        reflexive: [[r(x, x)]],
        universal: [[r(x, y)]],
        symmetric: [[-r(x, y), r(y, x)]],
        transitive: [[-r(x, y), -r(y, z), r(x, z)]],
        euclidean: [[-r(x, y), -r(x, z), r(y, z)]],
        functional: [[-r(x, y), -r(x, z), table.at(y, z)]],
        injective: [[-r(y, x), -r(z, x), table.at(y, z)]],
      };
      return definitions[condition.kind];
    };
    const clause = this.problem.frame.flatMap(clausesOf).at(index);
    demand(clause !== undefined, "the frame has no such condition");
    return clause;
  }
}

/** How many terms each rule takes, where that is not three. */
const ARGUMENTS: Partial<Record<Rule, number>> = {
  formula: 0,
  true: 0,
  ref: 1,
  E: 1,
  serial: 1,
  or: 2,
  edge: 2,
  diamond: 2,
  A: 2,
  bridge: 2,
  down: 2,
  difference: 2,
};
