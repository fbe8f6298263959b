// The worlds of several models of an unfolded problem, filtrated: worlds with the same type are one, which has the edges of
// them all. A type says which subformulas hold at the world, and which at each named world.
import type { Closure, Unfolding } from "../../evidence/unfolding.js";
import * as hl from "../../logic/formula.js";
import { operands, prop, withOperands, type Formula } from "../../logic/formula.js";
import { entry, type Model, type Tuple } from "../../logic/model.js";
import type { Problem } from "../../logic/problem.js";
import { leavesOf, programOf } from "../../logic/programs.js";
import { SharedFormulas } from "../../logic/sharing.js";
import { closureOf } from "../../semantics/closure.js";
import { Evaluation } from "../../semantics/evaluation.js";
import { tableOf } from "../../semantics/models.js";
import { Stopped, type Budget } from "../../support/budget.js";
import { append, obtain, range } from "../../support/collections.js";
import { run } from "../../support/recursion.js";
import type { Generated } from "../deciding.js";

/** The most truth values that are computed for one model. Each takes several bytes. */
const MAX_VALUES = 100_000_000;

/** The subformulas that tell types apart. Those below a binder are left out, as they may have its variable. */
export class Features {
  /** Each comes after its operands, and those of the problem before those that only the axioms have. */
  readonly formulas: readonly Formula[];
  private readonly shared = new SharedFormulas();
  private readonly places: ReadonlyMap<Formula, number>;

  constructor({ target, closures, axioms }: Unfolding, { propositions, nominals }: Problem) {
    const ofClosure = ({ node, goal }: Closure): Formula[] => [
      ...(leavesOf(programOf(node), "test") as Formula[]),
      goal,
    ];
    const roots = [
      ...closures.map(({ states }) => prop(states[0])),
      ...[...propositions.map(prop), ...nominals.map(hl.nominal), ...closures.flatMap(ofClosure)],
      ...[target, hl.top, ...axioms],
    ];
    const closed = new Set(roots.map((f) => this.shared.of(f)));
    for (const f of closed) if (f.kind !== "down") for (const arg of operands(f)) closed.add(arg);
    this.formulas = [...this.shared.numbers.keys()].filter((f) => closed.has(f));
    this.places = new Map(this.formulas.map((f, k) => [f, k]));
  }

  placeOf(f: Formula): number {
    return this.places.get(f) ?? (this.places.get(this.shared.of(f)) as number);
  }

  /** For each world, a 1 for each feature that it has. Each is evaluated over propositions that stand for its operands. */
  in({ generators, frame }: Generated, budget: Budget): Uint8Array[] {
    const { length } = generators.worlds;
    if (length * this.formulas.length > MAX_VALUES) throw new Stopped("out of memory");
    const rows = generators.worlds.map(() => new Uint8Array(this.formulas.length));
    const propositions = { ...generators.propositions };
    const model = new Evaluation({ ...generators, propositions }, closureOf(generators, frame), budget);
    for (const [k, f] of this.formulas.entries()) {
      budget.tick(1 + (length >> 4));
      const standIns = (): Formula[] => operands(f).map((arg) => prop(`\0${this.placeOf(arg)}`));
      const { members } = run(
        model.where(f.kind === "down" ? f : withOperands(f, standIns()), true, model.all),
      );
      propositions[`\0${k}`] = members;
      for (const w of members) rows[w][k] = 1;
    }
    return rows;
  }
}

/** The features of a world, and then those of each named world. */
export type Type = readonly Uint8Array[];

const textOf = (row: Uint8Array): string => new TextDecoder().decode(row);

export class Sample {
  readonly types: Type[] = [];
  private readonly rows = new Map<string, number>();
  private readonly numbers = new Map<string, number>();
  private readonly tuples = new Map<string, Map<string, Tuple>>();
  /** For each type, the tuples that have it. */
  private readonly incident = new Map<number, Tuple[]>();
  /** The types of the first model's worlds, in their order. */
  private readonly first: readonly number[];

  /** The `candidate` is a model of the unfolded problem itself. The others need only meet its axioms. Types tell of the worlds of these `nominals`. */
  constructor(
    readonly features: Features,
    private readonly problem: Problem,
    readonly nominals: readonly string[],
    private readonly candidate: Generated,
    readonly budget: Budget,
  ) {
    this.first = this.add(candidate);
  }

  /** Returns the type of each world. */
  add(found: Generated): number[] {
    const { nominals, relations } = found.generators;
    const rows = this.features.in(found, this.budget);
    const own = rows.map((row) => obtain(this.rows, textOf(row), () => this.rows.size));
    const named = this.nominals.map((name) => nominals[name]);
    const [ofNames, namedRows] = [named.map((w) => own[w]).join(), named.map((w) => rows[w])];
    const typeOf = own.map((number, w) =>
      obtain(this.numbers, `${number} ${ofNames}`, () => this.types.push([rows[w], ...namedRows]) - 1),
    );
    for (const { name } of this.problem.relations) {
      const known = obtain(this.tuples, name, () => new Map<string, Tuple>());
      for (const worlds of entry(relations, name) ?? []) {
        const tuple = worlds.map((w) => typeOf[w]);
        if (known.size < known.set(tuple.join(), tuple).size)
          for (const t of tuple) append(this.incident, t, tuple);
      }
    }
    return typeOf;
  }

  /** The test of whether a type has the formula, which is a feature. */
  having(f: Formula): (type: number) => boolean {
    const place = this.features.placeOf(f);
    return (type) => this.types[type][0][place] === 1;
  }

  /** The types that edges connect with those of the candidate. They agree with it on all that is global. */
  get relevant(): number[] {
    const found = new Set(this.first);
    for (const type of found)
      for (const tuple of this.incident.get(type) ?? []) for (const t of tuple) found.add(t);
    return [...found];
  }

  /** All types as one frame. */
  get evaluation(): Evaluation {
    const generators = this.over(range(this.types.length));
    return new Evaluation(generators, closureOf(generators, this.candidate.frame), this.budget);
  }

  /** The filtration of the relevant types. */
  get model(): Generated {
    return { generators: this.over(this.relevant), frame: this.candidate.frame };
  }

  private over(types: readonly number[]): Model {
    const [{ propositions, nominals, relations }, given] = [this.problem, this.candidate.generators];
    const worlds = new Map(types.map((type, w) => [type, w]));
    const worldOf = (type: number): number => worlds.get(type) as number;
    const tuplesOf = (rel: string): Tuple[] =>
      [...(this.tuples.get(rel)?.values() ?? [])]
        .filter(([t]) => worlds.has(t))
        .map((tuple) => tuple.map(worldOf));
    return {
      worlds: range(types.length),
      root: worldOf(this.first[given.root]),
      nominals: tableOf(nominals, (name) => worldOf(this.first[given.nominals[name]])),
      propositions: tableOf(propositions, (name) => types.filter(this.having(prop(name))).map(worldOf)),
      relations: tableOf(
        relations.map(({ name }) => name),
        tuplesOf,
      ),
    };
  }
}
