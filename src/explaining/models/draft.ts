// A model while it is being read, in whichever notation.
import type { NamedModel } from "../../evidence/stored-model.js";
import { relationsOf, type NamedCondition } from "../../logic/frame.js";
import type { Tuple } from "../../logic/model.js";
import { append, obtain, range, unique } from "../../support/collections.js";
import type { Scanner } from "../../support/scanner.js";
import { completed } from "./completion.js";

/** The name of a world, a proposition, a nominal or a relation. */
export const WORD = String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_'′]*`;

/** A name, and where it stands in the text. */
export interface Word {
  readonly name: string;
  readonly offset: number;
}

export interface WrittenModel extends NamedModel {
  /** Whether we wrote the text. It then leaves out a relation only if that is empty. */
  readonly isOurs?: boolean;
  /** If its worlds are valuations: the atoms, in the order of the digits in a world's name. */
  readonly atoms?: readonly string[];
  /** Whether every relation is an equivalence, and lists only the cycles of a `Partition`. */
  readonly hasCycles?: boolean;
  readonly warning?: string;
}

export class Draft {
  readonly worlds = new Map<string, number>();
  /** Where each proposition or nominal holds. Only a formula can tell which of the two it is. */
  readonly labels = new Map<string, number[]>();
  readonly relations = new Map<string, Tuple[]>();
  /** The model gets the edges that these imply. */
  readonly conditions: NamedCondition[] = [];
  root: number | undefined;
  /** Where each label first occurs. */
  private readonly places = new Map<string, number>();
  private readonly denials: (Word & { world: number })[] = [];

  /** `example` shows, in the notation at hand, how to say what holds at a world. */
  constructor(
    private readonly source: Scanner,
    private readonly example: string,
  ) {}

  world(name: string): number {
    return obtain(this.worlds, name, () => this.worlds.size);
  }

  setRoot(world: number, offset?: number): void {
    if ((this.root ?? world) !== world) this.source.fail("the model has a root already", offset);
    this.root = world;
  }

  label({ name, offset }: Word, world: number, isTrue = true): void {
    if (/^(?:true|false|\d+)$/.test(name))
      this.source.fail(`'${name}' is no proposition; list just those that are true at the world`, offset);
    if (!isTrue) return void this.denials.push({ name, offset, world });
    obtain(this.places, name, () => offset);
    append(this.labels, name, world);
  }

  /** The tuples of a relation, which the model has from now on. */
  relation(rel: string): Tuple[] {
    return obtain(this.relations, rel, () => []);
  }

  edge(rel: string, tuple: Tuple, offset: number): void {
    const tuples = this.relation(rel);
    if ((tuples.at(0) ?? tuple).length !== tuple.length)
      this.source.fail(`the edges of '${rel}' have different numbers of worlds`, offset);
    tuples.push(tuple);
  }

  /** Each of the members sees them all. */
  cluster(rel: string, members: readonly number[], offset: number): void {
    for (const w of members) for (const v of members) this.edge(rel, [w, v], offset);
  }

  /** Every label is given as a proposition. The root is the first world, unless another is marked. */
  finished(): NamedModel {
    const { source, worlds, labels, conditions, root = 0 } = this;
    if (worlds.size === 0) source.fail("the model has no world");
    for (const { name, world, offset } of this.denials) {
      if (labels.get(name)?.includes(world) || worlds.get(name) === world)
        source.fail(`'${name}' is both true and false at this world`, offset);
    }
    for (const [name, offset] of this.places) {
      if (worlds.has(name) && labels.get(name)?.some((w) => w !== worlds.get(name)))
        source.fail(
          `'${name}' is used both as a world and as something that holds at one; ${this.example}`,
          offset,
        );
    }
    for (const rel of conditions.flatMap(relationsOf)) {
      if ((this.relation(rel).at(0)?.length ?? 2) > 2)
        source.fail(`'${rel}' has conditions, but is not binary`);
    }
    const model = {
      ...{ worlds: range(worlds.size), root, nominals: {} },
      propositions: Object.fromEntries([...labels].map(([name, ws]) => [name, unique(ws)])),
      relations: Object.fromEntries(this.relations),
    };
    return { model: completed(model, conditions), names: [...worlds.keys()] };
  }
}
