// A picture leaves out the edges that the frame conditions imply. What it shows and says must give back the whole model.
import { describe, expect, test } from "vitest";
import { createProblem, formula as hl, modelAsDot, modelAsText, parse } from "../../../dist/index.js";
import { range } from "../../../dist/src/support/collections.js";
import { Random, scaled, SEED } from "../../support/arbitraries.js";
import { drawn } from "../../support/graphviz.js";

/** The edges that a condition asks for, given the edges x → y and u → v. */
const CONSEQUENCES = {
  reflexive: () => [],
  symmetric: ([x, y]) => [[y, x]],
  transitive: ([x, y], [u, v]) => (y === u ? [[x, v]] : []),
  euclidean: ([x, y], [u, v]) => (x === u ? [[y, v]] : []),
};
const sorted = (edges) => [...new Map(edges.map((edge) => [String(edge), edge])).values()].sort();

function closure(given, worlds, conditions) {
  const edges = sorted([...given, ...(conditions.includes("reflexive") ? worlds.map((w) => [w, w]) : [])]);
  const more = conditions.flatMap((kind) =>
    edges.flatMap((a) => edges.flatMap((b) => CONSEQUENCES[kind](a, b))),
  );
  const all = sorted([...edges, ...more]);
  return all.length === edges.length ? all : closure(all, worlds, conditions);
}

const modelOf = (size, relations, rest) => ({
  worlds: range(size),
  root: 0,
  relations,
  propositions: {},
  nominals: {},
  ...rest,
});
const worldOf = ({ lines }) => Number(/\d+/.exec(lines[0])[0]);
const pairs = (worlds) => worlds.flatMap((x) => worlds.map((y) => [x, y]));
const arrowsOf = (edges) =>
  edges.flatMap(({ from, to, dir }) => {
    const edge = [from, to].map(worldOf);
    return dir === "both" ? [edge, edge.toReversed()] : [edge];
  });

/** The relation as a reader gets it from the arrows, the clusters and the conditions that the legend names. */
function readBack({ edges, boxes, caption }, worlds, arrows = arrowsOf(edges)) {
  const stated = Object.keys(CONSEQUENCES).filter((kind) => caption.includes(kind));
  return closure([...arrows, ...boxes.flatMap(({ members }) => pairs(members.map(worldOf)))], worlds, stated);
}

const SUBSETS = Object.keys(CONSEQUENCES).reduce(
  (all, kind) => all.flatMap((set) => [set, [...set, kind]]),
  [[]],
);

test.each(SUBSETS.map((set) => [set]))(
  "the picture of a frame that is %j gives back its edges",
  (conditions) => {
    const random = new Random(SEED);
    const problem = parse(`${conditions.map((kind) => `relation r1: ${kind};`).join("")} <>p`);
    let [shown, all] = [0, 0];
    for (let count = 0; count < scaled(40); count++) {
      const worlds = range(1 + random.below(6));
      const edges = closure(
        pairs(worlds).filter(() => random.below(worlds.length + 1) === 0),
        worlds,
        conditions,
      );
      const dot = modelAsDot(modelOf(worlds.length, { r1: edges }), problem);
      const picture = drawn(dot);
      expect(picture.nodes.map(worldOf).sort(), dot).toEqual(worlds);
      expect(readBack(picture, worlds), dot).toEqual(edges);
      [shown, all] = [shown + picture.edges.length, all + edges.length];
    }
    expect(all).toBeGreaterThan(0);
    expect(shown < all).toBe(conditions.length > 0);
  },
);

test("a partial order is drawn as its Hasse diagram", () => {
  const worlds = range(8);
  const subsets = pairs(worlds).filter(([x, y]) => (x & y) === x);
  const { edges } = drawn(modelAsDot(modelOf(8, { r1: subsets }), parse("relation r1: S4; <>p")));
  expect(sorted(arrowsOf(edges))).toEqual(subsets.filter(([x, y]) => [1, 2, 4].includes(y - x)));
});

describe("with several relations", () => {
  const picture = (declarations, size, relations) =>
    drawn(modelAsDot(modelOf(size, relations), parse(`${declarations} <a>p & <b>p`)));
  const labelled = ({ edges }) =>
    edges.map(({ from, to, dir, lines }) => `${worldOf(from)} ${dir} ${worldOf(to)}: ${lines}`);

  test("one that another defines is left out", () => {
    const shown = picture("relation a: inverseof b;", 2, { a: [[1, 0]], b: [[0, 1]] });
    expect(labelled(shown)).toEqual(["0 forward 1: b"]);
    expect(shown.caption).toContain("the edges of a, as a is the inverse of b");
  });

  test("of two that define each other, one is shown", () => {
    const shown = picture("relation a: inverseof b; relation b: inverseof a;", 2, {
      a: [[1, 0]],
      b: [[0, 1]],
    });
    expect(shown.edges).toHaveLength(1);
  });

  test("an edge of a subrelation is shown once", () => {
    const shown = picture("relation a: subsetof b;", 3, {
      a: [[0, 1]],
      b: [
        [0, 1],
        [0, 2],
      ],
    });
    expect(labelled(shown)).toEqual(["0 forward 1: a", "0 forward 2: b"]);
    expect(shown.caption).toContain("a is a subset of b");
  });

  test("equal clusters share a box, and overlapping ones are drawn as lines", () => {
    const partition = (...classes) => classes.flatMap(pairs);
    const a = partition([0, 1], [2]);
    const same = picture("relation a, b: S5;", 3, { a, b: a });
    expect(same.boxes.map(({ lines, members }) => [lines, members.map(worldOf)])).toEqual([
      [["a, b"], [0, 1]],
    ]);
    const overlapping = picture("relation a, b: S5;", 3, { a, b: partition([0], [1, 2]) });
    expect(overlapping.boxes.map(({ lines }) => lines)).toEqual([["a"]]);
    expect(labelled(overlapping)).toEqual(["1 none 2: b"]);
    expect(overlapping.caption).toContain("a path of b lines");
  });
});

test("a tuple is a dot, with a line from its first world and numbered arrows to the others", () => {
  const { nodes, edges } = drawn(modelAsDot(modelOf(3, { t: [[1, 2, 0]] })));
  const dot = nodes.find(({ shape }) => shape === "point");
  expect(edges.filter(({ to }) => to === dot).map(({ from, lines }) => [worldOf(from), ...lines])).toEqual([
    [1, "t"],
  ]);
  const arrows = edges.filter(({ from }) => from === dot).map(({ to, lines }) => [...lines, worldOf(to)]);
  expect(arrows.sort()).toEqual([
    ["1", 2],
    ["2", 0],
  ]);
});

test("each world shows its nominals and what is true there, and the root has a double border", () => {
  const model = modelOf(2, {}, { root: 1, propositions: { p: [0, 1], q: [1] }, nominals: { i: 0, j: 0 } });
  expect(drawn(modelAsDot(model)).nodes.map(({ lines, peripheries }) => [...lines, peripheries])).toEqual([
    ["w0 = i = j", "p", undefined],
    ["w1 (root)", "p, q", "2"],
  ]);
  expect(modelAsText(model)).toMatch(/^w0 i j +\{p\}\nw1 \(root\) +\{p, q\}\n$/);
});

test("a world is not given the name of one of the problem's symbols", () => {
  const problem = createProblem(hl.and([hl.prop("w0"), hl.prop("u1")]));
  const model = modelOf(2, {}, { propositions: { w0: [0], u1: [0] } });
  expect(drawn(modelAsDot(model, problem)).nodes.map(({ lines }) => lines)).toEqual([
    ["s0 (root)", "w0, u1"],
    ["s1"],
  ]);
});

test("each of several relations has its own colour and kind of line, and a lone one has neither", () => {
  const looksOf = (relations) =>
    modelAsDot({ worlds: [0, 1], root: 0, nominals: {}, propositions: {}, relations })
      .split("\n")
      .filter((line) => line.includes("->"))
      .map((line) => [/ color=\S+/.exec(line)?.[0], /style=.*, id/.exec(line)?.[0]]);
  const looks = looksOf(Object.fromEntries([..."abcde"].map((rel) => [rel, [[0, 1]]])));
  expect([0, 1].map((k) => new Set(looks.map((look) => look[k])).size)).toEqual([5, 5]);
  expect(looksOf({ a: [[0, 1]] })).toEqual([[undefined, undefined]]);
});
