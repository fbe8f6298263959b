// A model as text, and as a figure for Graphviz.
import { checkShape } from "../logic/arguments.js";
import { DEFAULT_RELATION } from "../logic/formula.js";
import { UNTYPED } from "../logic/individuals.js";
import type { Model, Population, Tables } from "../logic/model.js";
import type { Problem } from "../logic/problem.js";
import { rowInText } from "../semantics/population.js";
import { append, freeStem, obtain } from "../support/collections.js";
import { columns, inProse, printable } from "../support/text.js";
import { digraph, label, leftAligned } from "./dot.js";
import { outlineOf, type Cluster, type Omission, type Outline } from "./outline.js";

/** A model as it is shown. */
export interface Sketch extends Outline {
  readonly worlds: readonly {
    world: number;
    name: string;
    isRoot: boolean;
    nominals: string[];
    truths: string[];
    /** In a model with individuals: those that exist here. */
    domain?: readonly string[];
  }[];
  /** The individuals of each type, and the values of the rigid terms. */
  readonly population?: { readonly types: Population["types"]; readonly values: readonly string[] };
  nameOf(world: number): string;
  /** Whether its only relation is that of □ and ◇, whose arrows then need no label. */
  readonly isUnimodal: boolean;
  /** In alphabetical order, so that a relation looks the same in a model and in each of its parts. */
  readonly relations: readonly string[];
}

const factsIn = (predicates: Tables): string[] =>
  Object.entries(predicates).flatMap(([name, rows]) => rows.map((row) => rowInText(name, row)));

const valuesIn = (functions: Tables): string[] =>
  Object.entries(functions).flatMap(([name, rows]) =>
    rows.map((row) => `${rowInText(name, row.slice(0, -1))} = ${row[row.length - 1]}`),
  );

/** A model whose tables have more rows is not shown. */
const MAX_SHOWN_ROWS = 300;

export const hasLongTables = ({ individuals }: Model): boolean =>
  individuals !== undefined &&
  [
    individuals.functions,
    ...individuals.worlds.flatMap(({ predicates, functions }) => [predicates, functions]),
  ]
    .flatMap((tables) => Object.values(tables))
    .reduce((count, { length }) => count + length, 0) > MAX_SHOWN_ROWS;

/** The items in runs that each fit a line of about that many characters. */
function runsOf(items: readonly string[], width: number): string[][] {
  const runs: string[][] = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (last && [...last, item].join(", ").length <= width) last.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** What a picture has below the name of a world, line by line. */
export const factLines = ({ domain, truths }: Sketch["worlds"][number]): string[][] =>
  domain ? [[`[${domain.join(", ")}]`], ...runsOf(truths, 30)] : truths.length > 0 ? [truths] : [];

/** `names` are those of the worlds 0, 1, 2, …, if they have their own. */
export function sketchOf(model: Model, problem?: Problem, names?: readonly string[]): Sketch {
  const [nominals, truths] = [new Map<number, string[]>(), new Map<number, string[]>()];
  for (const [name, world] of Object.entries(model.nominals)) append(nominals, world, name);
  for (const [name, worlds] of Object.entries(model.propositions))
    for (const world of worlds) append(truths, world, name);
  const stem = problem ? freeStem([...problem.nominals, ...problem.propositions, ...problem.variables]) : "w";
  const { individuals } = model;
  const nameOf = (w: number): string => names?.[w] ?? `${stem}${w}`;
  return {
    ...outlineOf(model, problem),
    worlds: model.worlds.map((world, k) => ({
      ...{ world, name: nameOf(world), isRoot: world === model.root },
      nominals: (nominals.get(world) ?? []).filter((i) => i !== nameOf(world)),
      truths: [
        ...(truths.get(world) ?? []).filter((p) => p !== nameOf(world)),
        ...(individuals
          ? [...factsIn(individuals.worlds[k].predicates), ...valuesIn(individuals.worlds[k].functions)]
          : []),
      ],
      domain: individuals?.worlds[k].domain,
    })),
    population: individuals && { types: individuals.types, values: valuesIn(individuals.functions) },
    nameOf,
    isUnimodal:
      problem !== undefined && Object.keys(model.relations).every((rel) => rel === DEFAULT_RELATION),
    relations: Object.keys(model.relations).sort(),
  };
}

/** A line for each world, then the clusters and the legend. It reads back as the whole model. */
export function sketchAsText(sketch: Sketch): string {
  const names = (worlds: readonly number[], between: string): string =>
    worlds.map((w) => sketch.nameOf(w)).join(between);
  const seen = new Map<number, Map<string, string[]>>();
  for (const { rel, tuple, isMutual } of sketch.arrows) {
    const ends = tuple.length > 2 ? `(${names(tuple.slice(1), ",")})` : sketch.nameOf(tuple[1]);
    append(
      obtain(seen, tuple[0], () => new Map<string, string[]>()),
      `${rel} ${isMutual ? "<->" : "->"}`,
      ends,
    );
  }
  const rows = sketch.worlds.map(({ world, name, isRoot, nominals, truths, domain }) => [
    [name, ...(isRoot ? ["(root)"] : []), ...nominals].join(" "),
    ...(domain ? [`[${domain.join(", ")}]`] : []),
    `{${truths.join(", ")}}`,
    [...(seen.get(world) ?? [])].map(([arrow, ends]) => `${arrow} ${ends.join(" ")}`).join("; "),
  ]);
  const legend = [
    ...sketch.clusters.map(({ rel, worlds }) => [
      `cluster ${rel}: ${names(worlds, " ")}`,
      "% each sees them all",
    ]),
    ...sketch.omissions.map(({ rel, conditions, words }) => [
      `relation ${rel}: ${conditions}`,
      `% not shown: ${words}`,
    ]),
  ];
  const { types = {}, values = [] } = sketch.population ?? {};
  const population = [
    ...Object.entries(types).map(([type, all]) => [
      `individuals${type === UNTYPED ? "" : ` ${type}`}: ${all.join(", ")}`,
    ]),
    ...runsOf(values, 80).map((run) => [`values: ${run.join(", ")}`]),
  ];
  return [rows, population, legend].map((table) => columns(table.map((row) => row.map(printable)))).join("");
}

export interface Link {
  readonly from: string;
  readonly to: string;
  readonly rel: string;
  readonly labels: readonly string[];
  /** Its heads, in Graphviz's words. */
  readonly dir: "forward" | "both" | "none";
}

/** What a picture has besides the worlds. A longer tuple is a dot with numbered arrows. */
export interface Figure {
  readonly dots: readonly string[];
  readonly links: readonly Link[];
  readonly boxes: readonly { worlds: readonly number[]; relations: string[] }[];
  /** The relations whose clusters overlap with boxes, and so are drawn as lines. */
  readonly lined: readonly string[];
}

export const idOf = (world: number): string => `w${world}`;

export function figureOf({ arrows, clusters, isUnimodal, relations }: Sketch): Figure {
  const [dots, lined]: string[][] = [[], []];
  const links: Link[] = [];
  function link(from: string, to: string, dir: Link["dir"], rel: string, text = rel): void {
    links.push({ from, to, dir, rel, labels: isUnimodal && text === DEFAULT_RELATION ? [] : [text] });
  }
  for (const { rel, tuple, isMutual } of arrows) {
    const [x, ...ys] = tuple.map(idOf);
    if (ys.length === 1) link(x, ys[0], isMutual ? "both" : "forward", rel);
    else {
      const dot = `t${dots.length}`;
      dots.push(dot);
      link(x, dot, "none", rel);
      ys.forEach((y, k) => link(dot, y, "forward", rel, String(k + 1)));
    }
  }
  const byRelation = new Map<string, Cluster[]>();
  for (const cluster of clusters) append(byRelation, cluster.rel, cluster);
  const boxAt = new Map<number, Figure["boxes"][number]>();
  // The first relation gets the boxes. Which that is must not depend on the order in which a text mentions them.
  for (const rel of relations) {
    const own = byRelation.get(rel) ?? [];
    const fits = ({ worlds }: Cluster): boolean =>
      worlds.every((w) => !boxAt.has(w)) || String(boxAt.get(worlds[0])?.worlds) === String(worlds);
    const isBoxed = own.every(fits);
    if (!isBoxed) lined.push(rel);
    for (const { worlds } of own) {
      if (!isBoxed) worlds.slice(1).forEach((w, k) => link(idOf(worlds[k]), idOf(w), "none", rel));
      else {
        const box = boxAt.get(worlds[0]) ?? { worlds, relations: [] };
        box.relations.push(rel);
        for (const w of worlds) boxAt.set(w, box);
      }
    }
  }
  return { dots, links, boxes: [...new Set(boxAt.values())], lined };
}

/** A declaration's conditions as the end of a sentence: `inverseof s` is "the inverse of s". */
const inWords = (conditions: string): string =>
  conditions
    .replace(/^(\w+)of /, (_, kind: string) => `${kind === "subset" ? "a" : "the"} ${kind} of `)
    .replace(/^equals \{/, "the union of {")
    .replace(/^equals /, "the same as ")
    .replace(/, (?=[^,]+$)/, " and ")
    .replace(/[{}]/g, "");

/** What a picture's marks mean, and what it leaves out. `spell` is given the parts that have the user's names. */
export function legendOf(sketch: Sketch, spell = (text: string): string => text): string[] {
  const { boxes, dots, lined } = figureOf(sketch);
  const alike = new Map<string, Omission[]>();
  for (const one of sketch.omissions) append(alike, `${one.conditions} ${one.words}`, one);
  const { types = {}, values = [] } = sketch.population ?? {};
  return [
    ...Object.entries(types).map(([type, all]) =>
      spell(`Individuals${type === UNTYPED ? "" : ` of the type ${type}`}: ${all.join(", ")}.`),
    ),
    ...(sketch.population ? ["Those in square brackets exist at that world."] : []),
    ...runsOf(values, 60).map((run) => spell(`At every world: ${run.join(", ")}.`)),
    ...(boxes.length > 0 ? ["A dashed box is a cluster: each of its worlds sees them all."] : []),
    ...lined.map(
      (rel) => `Worlds joined by a path of ${spell(rel)} lines are a cluster: each sees them all.`,
    ),
    ...(dots.length > 0
      ? ["A dot is a tuple: a line comes from its first world, and numbered arrows go to the others."]
      : []),
    ...[...alike.values()].map((all) => {
      const subject = sketch.isUnimodal ? "the relation" : inProse(all.map(({ rel }) => rel));
      return spell(
        `Not shown: ${all[0].words}, as ${subject} ${all.length > 1 ? "are" : "is"} ${inWords(all[0].conditions)}.`,
      );
    }),
  ];
}

/** Each can be read on white. The page has others for the dark, which it finds by the class. */
const COLOURS = ["#0b5cad", "#b3400a", "#1a7037", "#8a2fb0", "#7a5c00", "#b0216b"];
const LINES = [
  "style=solid",
  "style=dashed",
  "style=dotted, penwidth=2",
  "style=solid, penwidth=2.5",
  "style=dashed, penwidth=2.5",
];

/** The attributes that tell a relation from the others: its colour, and its kind of line. A lone relation has none. */
function lookOf({ relations }: Sketch, rel: string): { colour: string[]; line: string[] } {
  if (relations.length < 2) return { colour: [], line: [] };
  const k = relations.indexOf(rel);
  const hue = k % COLOURS.length;
  return {
    colour: [`color="${COLOURS[hue]}"`, `fontcolor="${COLOURS[hue]}"`, `class=hue${hue}`],
    line: [LINES[k % LINES.length]],
  };
}

/** The root has a double border, and named worlds are shaded. */
export function statementsOf(sketch: Sketch): string[] {
  const { dots, links, boxes } = figureOf(sketch);
  const id = (name: string): string => `"${name}"`;
  return [
    "rankdir=LR",
    'node [shape=box, style="rounded,filled", fillcolor=white]',
    ...sketch.worlds.map((one) => {
      const { world, name, isRoot, nominals } = one;
      const title = [name + (isRoot ? " (root)" : ""), ...nominals].join(" = ");
      const marks = `${isRoot ? ", peripheries=2" : ""}${nominals.length > 0 ? ', fillcolor="#dbeafe"' : ""}`;
      return `${id(idOf(world))} [label=${label(title, ...factLines(one).map((line) => line.join(", ")))}${marks}]`;
    }),
    ...dots.map((dot) => `${id(dot)} [shape=point, fillcolor=black]`),
    ...boxes.map(({ worlds, relations }, k) => {
      const title = label(sketch.isUnimodal ? "" : relations.join(", "));
      const members = worlds.map((w) => id(idOf(w))).join("; ");
      const colour = relations.length === 1 ? lookOf(sketch, relations[0]).colour : [];
      const look = ['style="dashed,rounded"', ...colour].join("; ");
      return `subgraph cluster${k} { label=${title}; labelloc=t; peripheries=1; ${look}; ${members} }`;
    }),
    ...links.map(({ from, to, dir, rel, labels }, k) => {
      const { colour, line } = lookOf(sketch, rel);
      const look = [...(dir === "forward" ? [] : [`dir=${dir}`]), ...colour, ...line, `id=link${k}`];
      return `${id(from)} -> ${id(to)} [label=${label(labels.join(", "))}, ${look.join(", ")}]`;
    }),
  ];
}

/** A sketch as plain data, with the legend apart from the picture. */
export const shownOf = (
  sketch: Sketch,
): { names: string[]; text: string; dot: string; legend: string[] } => ({
  names: sketch.worlds.map(({ name }) => name),
  text: sketchAsText(sketch),
  dot: digraph("model", statementsOf(sketch)),
  legend: legendOf(sketch),
});

export function sketchAsDot(sketch: Sketch): string {
  const legend = legendOf(sketch);
  return digraph("model", [
    ...statementsOf(sketch),
    ...(legend.length > 0 ? [`label=${leftAligned(["", ...legend])}`] : []),
  ]);
}

/** With a second parameter that is merely optional, `models.map(modelAsText)` would not compile, since `map` passes an index. */
type Writer = ((model: Model) => string) & ((model: Model, problem: Problem) => string);

function given(model: Model, problem: Problem | number | undefined): Sketch {
  checkShape(model, "model");
  if (typeof problem !== "object") return sketchOf(model);
  checkShape(problem, "problem");
  return sketchOf(model, problem);
}

/** A line for each world. Given the problem whose model it is, it leaves out the edges that the frame conditions imply. */
export const modelAsText: Writer = (model: Model, problem?: Problem) => sketchAsText(given(model, problem));

/** Likewise, for Graphviz. */
export const modelAsDot: Writer = (model: Model, problem?: Problem) => sketchAsDot(given(model, problem));
