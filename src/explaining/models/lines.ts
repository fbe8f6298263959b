// A model in a few lines, each about one world. docs/models.md has the format. What `hylrun` prints is such a text.
import { propertiesNamed } from "../../logic/condition-names.js";
import { DEFAULT_RELATION } from "../../logic/formula.js";
import { isNamed } from "../../logic/frame.js";
import { isMetByClosure } from "../../semantics/closure.js";
import { obtain } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { lazyPattern, Scanner } from "../../support/scanner.js";
import { parse } from "../../syntax/read.js";
import { Draft, WORD, type WrittenModel } from "./draft.js";
import { IndividualsDraft } from "./individuals.js";

const BLANK = /[^\S\n]+/y;
const EXAMPLE = "a line begins with its world, as in 'w {p, q} -> u, v'";
const GAP = String.raw`[^\S\n]`;
const PLAIN_ARROW = "(<-+>|↔)|-+>|→";
const ANY_ARROW = `(<)?-(${WORD})->|${PLAIN_ARROW}`;
const RELATION_NAME = `(${WORD})${GAP}*(?=${PLAIN_ARROW})`;
const AND = String.raw`[,&∧]|and(?=${GAP}+[\p{L}\p{N}~¬!])`;

const NAME = lazyPattern(WORD);
/** `->`, `<->`, `-r->` or `<-r->`. */
const ARROW = lazyPattern(ANY_ARROW);
/** The name of a relation, before its `->` or `<->`. */
const NAMED_ARROW = lazyPattern(RELATION_NAME);
const NEXT_RELATION = lazyPattern(`[;,](?=${GAP}*${RELATION_NAME})`);
/** The comma of `a -> b, c -> d`, after which c is not one more end of the first arrow. */
const NEXT_EDGE = lazyPattern(`,(?=${GAP}*${WORD}(?:${GAP}+${WORD})?${GAP}*(?:${ANY_ARROW}))`);
const COMMA = lazyPattern(AND);
const COMMA_OR_EQUALS = lazyPattern(`=|${AND}`);
const DENIAL = lazyPattern(String.raw`[~¬!]|not(?=${GAP}+\p{L})`);
/** The rest of `u R t`. */
const INFIX = lazyPattern(`R(?:_${WORD})?${GAP}+${WORD}`);
const BRACKET = lazyPattern(String.raw`\(`);
const OF_RELATION = lazyPattern(String.raw`(${WORD})\s*:`);
const [WORLDS, ROOT, CLUSTER, RELATION] = ["worlds", "root", "cluster", "relations?"].map((word) =>
  lazyPattern(String.raw`${word}(?:\s*:|(?=${GAP}+[\p{L}\p{N}]))`),
);

class Source extends Scanner {
  protected override hint(): string {
    return EXAMPLE;
  }
}

class Reader {
  readonly draft: Draft;
  readonly individuals: IndividualsDraft;
  /** Where each relation first occurs. */
  private readonly places = new Map<string, number>();
  /** The names that can only be worlds. In `u -> v p`, p might also be what holds at v. */
  private readonly certain = new Set<string>();
  private readonly doubtful: { name: string; after: number; offset: number }[] = [];

  constructor(private readonly source: Scanner) {
    this.draft = new Draft(source, EXAMPLE);
    this.individuals = new IndividualsDraft(source);
    while (!source.atEnd) {
      if (source.accept(/[\n;]/y)) continue;
      this.statement();
      if (!source.accept(NEXT_EDGE)) source.expect(/[\n;]|$/y, "an arrow, or the end of the line");
    }
    for (const { name, after: before, offset } of this.doubtful) {
      if (this.certain.has(name)) continue;
      const after = [...this.draft.worlds.keys()][before];
      source.fail(
        `'${name}' may be a world, or hold at ${after}; write '${after}, ${name}' for a world, or '${after} {${name}}' for what holds`,
        offset,
      );
    }
    for (const [name, offset] of this.places) {
      if (this.draft.worlds.has(name))
        source.fail(`'${name}' is used both as a world and as a relation; ${EXAMPLE}`, offset);
    }
  }

  private statement(): void {
    const { source, draft } = this;
    const { offset } = source;
    if (this.individuals.acceptStatement()) return;
    if (source.accept(RELATION)) return this.declaration();
    if (source.accept(WORLDS)) return void this.list(() => this.world());
    if (source.accept(ROOT)) return draft.setRoot(this.world());
    if (source.accept(CLUSTER)) {
      const rel = source.accept(OF_RELATION)?.[1] ?? DEFAULT_RELATION;
      return draft.cluster(
        rel,
        this.list(() => this.world()),
        offset,
      );
    }
    const lone = /^\w+(?=[^\S\n]*(?:[\n;]|$))/.exec(source.text.slice(offset, offset + 40))?.[0] ?? "";
    if (propertiesNamed(lone).length > 0 || /^[a-z]\d*R[a-z]\d*$/.test(lone))
      source.fail(
        `'${lone}' may be a world, written '${lone} {}', or speak of the relation, as 'u -> t' and 'relation r1: reflexive' do`,
      );
    const w = this.world();
    if (source.accept("(root)")) draft.setRoot(w);
    if (source.sees(INFIX))
      source.fail(
        "R may be a relation or a proposition; write 'u -> t' for an edge, or 'u {R, t}' for what holds",
      );
    this.labelsOf(w);
    // In `w a -> u; b -> v` both arrows start at w, and in `w -> u; u -> v` they do not.
    while (source.sees(NAMED_ARROW)) {
      this.arrows(w, source.expect(NAMED_ARROW)[1]);
      if (!source.accept(NEXT_RELATION)) return;
    }
    this.arrows(w);
  }

  /** As in `w = i: p, q` or `w i {p, q}`. The signs come in this order, so that a second world is not taken for a label. */
  private labelsOf(w: number): void {
    const { source } = this;
    const unbraced = (sign: typeof COMMA): void => {
      // After a sign, a name is a label even if an arrow follows it.
      while (source.accept(sign) ?? !source.sees(NAMED_ARROW)) {
        if (!source.sees(NAME) && !source.sees(DENIAL)) return;
        this.label(w);
      }
    };
    unbraced(COMMA_OR_EQUALS);
    if (source.accept(":") && (source.sees(NAME) || source.sees(DENIAL))) {
      this.label(w);
      unbraced(COMMA);
    }
    this.braced(w);
  }

  private braced(w: number): void {
    const { source } = this;
    this.individuals.acceptDomain(w);
    if (!source.accept("{")) return;
    if (!source.sees("}")) this.list(() => this.label(w, true), DENIAL);
    source.expect("}");
  }

  /** Reads any arrow from this world, and on from its end. The first may be of a relation that is `named` before it. */
  private arrows(start: number, named?: string): void {
    const { source } = this;
    for (let starts = [start]; source.sees(ARROW); named = undefined) {
      const { offset } = source;
      if (starts.length > 1)
        source.fail("this arrow has several worlds before it; put ';' between two edges");
      const arrow = source.expect(ARROW);
      const rel = named ?? arrow.at(2) ?? DEFAULT_RELATION;
      obtain(this.places, rel, () => offset);
      const ends = this.ends();
      for (const tuple of ends) {
        this.draft.edge(rel, [starts[0], ...tuple], offset);
        if (arrow.at(1) ?? arrow.at(3)) this.draft.edge(rel, [...tuple, starts[0]], offset);
      }
      starts = ends.flat();
    }
  }

  /** The ends of an arrow, with or without commas. */
  private ends(): number[][] {
    const { source } = this;
    const ends = [this.end()];
    while (!source.sees(NEXT_EDGE)) {
      const { offset } = source;
      if (source.sees(/(?<=\w)\(/y)) source.fail("write what holds at a world in braces, as in 'u -> t {p}'");
      if (source.accept(COMMA) ?? source.sees(BRACKET)) ends.push(this.end());
      else if (source.sees(NAME)) {
        const [name] = source.expect(NAME);
        this.doubtful.push({ name, after: ends[ends.length - 1][0], offset });
        ends.push([this.draft.world(name)]);
      } else break;
    }
    return ends;
  }

  /** A world, perhaps with what holds there, or several worlds in brackets. */
  private end(): number[] {
    if (!this.source.accept("(")) {
      const w = this.world();
      this.braced(w);
      return [w];
    }
    const tuple = this.list(() => this.world());
    this.source.expect(")");
    return tuple;
  }

  private declaration(): void {
    const source: Scanner = this.source;
    const { offset } = source;
    const text = source.expect(/[^\n;%#]+/y, "a relation and its conditions")[0];
    let declared;
    try {
      // Naming a relation is enough to give it to the model, and K adds no edge.
      declared = parse(`relation ${text.replace(/:\s*empty\s*$/, ": K")}; true`, { dialect: "hyl" });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      source.fail(error.message.split("\n")[0].replace(/^\S+ /, ""), offset);
    }
    const frame = declared.frame.filter(isNamed);
    if (frame.length === 0 && !text.includes(":"))
      source.fail("expected a relation and its conditions, as in 'relation r1: S4'", offset);
    const other = frame.find(
      (one) => !isMetByClosure(one) && !["equals", "intersectionof", "compositionof"].includes(one.kind),
    );
    if (other)
      source.fail(
        `this line adds the edges that its conditions imply, and '${other.kind}' does not say which those are`,
        offset,
      );
    this.draft.conditions.push(...frame);
    for (const { name } of declared.relations) {
      if (this.draft.relation(name).length > 0 && /:\s*empty\s*$/.test(text))
        source.fail(`'${name}' has edges`, offset);
    }
  }

  /** One or more items, with or without commas. Each begins with a name, or with `other`. */
  private list<T>(item: () => T, other = NAME): T[] {
    const { source } = this;
    const items = [item()];
    while (!source.sees(NEXT_EDGE) && (source.accept(COMMA) ?? (source.sees(NAME) || source.sees(other))))
      items.push(item());
    return items;
  }

  private world(): number {
    const [name] = this.source.expect(NAME, "the name of a world");
    this.certain.add(name);
    return this.draft.world(name);
  }

  private label(world: number, isInBraces = false): void {
    const { source } = this;
    const { offset } = source;
    const isDenied = source.accept(DENIAL);
    const [name] = source.expect(NAME, "a proposition or a nominal");
    if (isInBraces && this.individuals.acceptFact(name, world, isDenied !== undefined)) return;
    this.draft.label({ name, offset }, world, !isDenied);
  }
}

/** `text` is in plain signs, and `original` is what the user wrote. */
export function readLines(text: string, file: string, original: string): WrittenModel {
  const reader = new Reader(new Source(text, file, BLANK, original));
  const named = reader.draft.finished();
  const individuals = reader.individuals.finished(named.names.length);
  // We number the worlds from 0, mark the root, and give every world its braces.
  const lines = text.trim().split("\n");
  const isOurs =
    text.includes(" (root)") &&
    named.names.every((_, k) => new RegExp(String.raw`^\s*w\D*${k} [^{]*\{`).test(lines.at(k) ?? ""));
  return { ...named, model: individuals ? { ...named.model, individuals } : named.model, isOurs };
}
