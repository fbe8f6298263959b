// A model as a person writes it, in a few lines. docs/explanations.md has the format. What `hylrun` prints is such a text.
import type { NamedModel } from "../evidence/stored-model.js";
import { closedModel, isMetByClosure } from "../logic/closure.js";
import { DEFAULT_RELATION } from "../logic/formula.js";
import { isNamed, relationsOf, type NamedCondition } from "../logic/frame.js";
import { entry, type Model, type Tuple } from "../logic/model.js";
import { append, obtain, range, unique } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { Scanner } from "../support/scanner.js";
import { parse } from "../syntax/read.js";

const BLANK = /[^\S\n]+|(?:%|#|\/\/).*/y;
const WORD = String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_'′]*`;
const NAME = new RegExp(WORD, "uy");
/** `->`, `<->` or `-r->`, or one of the first two after the name of its relation. */
const ARROW = new RegExp(String.raw`(<)?-(${WORD})->|(<-+>|↔)|-+>|→`, "uy");
const NAMED_ARROW = new RegExp(String.raw`(${WORD})[^\S\n]*(?=<-+>|↔|-+>|→)`, "uy");
const keyword = (word: string): RegExp =>
  new RegExp(String.raw`(?:${word})(?:\s*:|(?=[^\S\n]+[\p{L}\p{N}]))`, "uy");
const [WORLDS, ROOT, CLUSTER, RELATION] = ["worlds", "root", "cluster", "relations?"].map(keyword);

class Reader {
  readonly worlds = new Map<string, number>();
  /** Where each proposition or nominal holds. Only a formula can tell which of the two it is. */
  readonly labels = new Map<string, number[]>();
  readonly relations = new Map<string, Tuple[]>();
  readonly conditions: NamedCondition[] = [];
  root: number | undefined;
  /** Where each label and relation first occurs. */
  private readonly places = new Map<string, number>();

  constructor(private readonly source: Scanner) {
    while (!source.atEnd) {
      if (source.accept(/[\n;]/y)) continue;
      this.statement();
      source.expect(/[\n;]|$/y, "an arrow, or the end of the line");
    }
    if (this.worlds.size === 0) source.fail("the model has no world");
    for (const [name, offset] of this.places) {
      if (!this.worlds.has(name) || this.labels.get(name)?.join() === String(this.worlds.get(name))) continue;
      const role = this.labels.has(name) ? "something that holds at one" : "a relation";
      source.fail(
        `'${name}' is used both as a world and as ${role}; a line begins with its world, as in 'w {p} -> u'`,
        offset,
      );
    }
  }

  private statement(): void {
    const { source } = this;
    if (source.accept(RELATION)) return this.declaration();
    if (source.accept(WORLDS)) return void this.list(() => this.world());
    if (source.accept(ROOT)) return this.setRoot(this.world());
    if (source.accept(CLUSTER)) {
      const rel = source.accept(new RegExp(String.raw`(${WORD})\s*:`, "uy"))?.[1] ?? DEFAULT_RELATION;
      const members = this.list(() => this.world());
      for (const w of members) for (const v of members) append(this.relations, rel, [w, v]);
      return;
    }
    const w = this.world();
    if (source.accept("(root)")) this.setRoot(w);
    // After one of the signs, a name is a label even if an arrow follows it.
    for (let sign; (sign = source.accept(/[:=,{]/y)) || !source.sees(NAMED_ARROW);) {
      if (sign?.[0] === "{") {
        if (!source.sees("}")) this.list(() => this.label(w));
        source.expect("}");
      } else if (source.sees(NAME)) this.label(w);
      else if (!sign) break;
    }
    // In `w a -> u; b -> v` both arrows start at w, and in `w -> u; u -> v` they do not.
    while (this.arrows([w]) && source.sees(new RegExp(String.raw`;\s*${NAMED_ARROW.source}`, "uy")))
      source.accept(";");
  }

  /** Reads arrows from these worlds, and on from their ends. True if the first was given after the name of its relation. */
  private arrows(starts: readonly number[], isFirst = true): boolean {
    const { source } = this;
    const { offset } = source;
    const before = isFirst ? source.accept(NAMED_ARROW)?.[1] : undefined;
    const arrow = source.accept(ARROW);
    if (!arrow) return false;
    const rel = before ?? arrow.at(2) ?? DEFAULT_RELATION;
    obtain(this.places, rel, () => offset);
    const ends = this.list(() => {
      if (!source.accept("(")) return [this.world()];
      const tuple = this.list(() => this.world());
      source.expect(")");
      return tuple;
    }, /\(/y);
    for (const w of starts) {
      for (const tuple of ends) {
        if ((this.relations.get(rel)?.[0].length ?? tuple.length + 1) !== tuple.length + 1)
          source.fail(`the edges of '${rel}' have different numbers of worlds`, offset);
        append(this.relations, rel, [w, ...tuple]);
        if (arrow.at(1) ?? arrow.at(3)) append(this.relations, rel, [...tuple, w]);
      }
    }
    this.arrows(ends.flat(), false);
    return before !== undefined;
  }

  private declaration(): void {
    const source: Scanner = this.source;
    const { offset } = source;
    const text = source.expect(/[^\n;%#]+/y, "a relation and its conditions")[0];
    let frame;
    try {
      frame = parse(`relation ${text}; true`, { dialect: "hyl" }).frame.filter(isNamed);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      source.fail(error.message.split("\n")[0].replace(/^\S+ /, ""), offset);
    }
    const other = frame.find(
      (one) => !isMetByClosure(one) && !["equals", "intersectionof", "compositionof"].includes(one.kind),
    );
    if (other)
      source.fail(
        `this line adds the edges that its conditions imply, and '${other.kind}' does not say which those are`,
        offset,
      );
    this.conditions.push(...frame);
    for (const rel of frame.flatMap(relationsOf)) {
      if ((this.relations.get(rel)?.at(0)?.length ?? 2) > 2) source.fail(`'${rel}' is not binary`, offset);
    }
  }

  /** One or more items, with or without commas. Each begins with a name, or with `other`. */
  private list<T>(item: () => T, other = NAME): T[] {
    const items = [item()];
    while (this.source.accept(",") ?? (this.source.sees(NAME) || this.source.sees(other))) items.push(item());
    return items;
  }

  private world(): number {
    return obtain(this.worlds, this.source.expect(NAME, "the name of a world")[0], () => this.worlds.size);
  }

  private label(world: number): void {
    const { offset } = this.source;
    const [name] = this.source.expect(NAME, "a proposition or a nominal");
    obtain(this.places, name, () => offset);
    append(this.labels, name, world);
  }

  private setRoot(world: number): void {
    if ((this.root ?? world) !== world) this.source.fail("the model has a root already");
    this.root = world;
  }
}

/** The least model with these edges that meets the conditions. */
function completed(model: Model, conditions: readonly NamedCondition[]): Model {
  const count = ({ relations }: Model): number =>
    Object.values(relations).reduce((sum, { length }) => sum + length, 0);
  const closed = closedModel(model, conditions);
  const relations = new Map(Object.entries(closed.relations));
  for (const condition of conditions) {
    if (condition.kind !== "intersectionof" && condition.kind !== "compositionof") continue;
    const joins = ([a, b]: Tuple, [x, y]: Tuple): Tuple[] =>
      (condition.kind === "compositionof" ? b === x : a === x && b === y) ? [[a, y]] : [];
    const pairs = condition.of
      .map((s) => entry(closed.relations, s) ?? [])
      .reduce((some, others) => some.flatMap((one) => others.flatMap((other) => joins(one, other))));
    relations.set(condition.rel, [...(relations.get(condition.rel) ?? []), ...pairs]);
  }
  const next = closedModel({ ...closed, relations: Object.fromEntries(relations) }, conditions);
  return count(next) === count(closed) ? next : completed(next, conditions);
}

/** Every label is given as a proposition. The root is the first world, unless another is marked. */
export function readWrittenModel(text: string, file: string): NamedModel {
  const { worlds, root = 0, labels, relations, conditions } = new Reader(new Scanner(text, file, BLANK));
  for (const rel of conditions.flatMap(relationsOf)) obtain(relations, rel, () => []);
  const model = {
    ...{ worlds: range(worlds.size), root, nominals: {} },
    propositions: Object.fromEntries([...labels].map(([name, ws]) => [name, unique(ws)])),
    relations: Object.fromEntries(relations),
  };
  return { model: completed(model, conditions), names: [...worlds.keys()] };
}
