import fc from "fast-check";
import { expect, test } from "vitest";
import { explain, parse, printProblem, smallestModel } from "../../../dist/index.js";
import { randoms, runs } from "../../support/arbitraries.js";
import { isModel, meets, truth } from "../../support/brute-force.js";
import { CLASSES, growing } from "../../support/readable.js";

const subsets = (items) => items.reduce((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);

/** Every model of that size over r1, p and i whose frame meets the conditions. */
function modelsOf(frame, size) {
  const worlds = [...Array(size).keys()];
  return subsets(worlds.flatMap((x) => worlds.map((y) => [x, y])))
    .map((r1) => ({ worlds, relations: { r1 } }))
    .filter((one) => frame.every((condition) => meets(one, condition)))
    .flatMap((one) => subsets(worlds).map((p) => ({ ...one, propositions: { p }, nominals: { i: 0 } })));
}

/** The model less one edge, or less one true atom, in every way. */
const poorer = (model) =>
  ["relations", "propositions"].flatMap((part) =>
    Object.entries(model[part]).flatMap(([name, items]) =>
      items.map((_, k) => ({ ...model, [part]: { ...model[part], [name]: items.toSpliced(k, 1) } })),
    ),
  );

test.each(CLASSES)("brute force finds no smaller model, and no needless edge or atom: %s", (declarations) => {
  const { frame } = parse(`${declarations} <>p`);
  const small = [1, 2, 3].map((size) => modelsOf(frame, size));
  let largest = 0;
  const property = (random) => {
    const { problem } =
      [...growing(random, declarations)].findLast(({ answer }) => answer.status === "sat") ?? {};
    if (!problem) return;
    const { model, smallest } = smallestModel(problem, { timeout: 60 });
    const hasModel = (models) => models.some((one) => one.worlds.some((w) => truth(one, problem.formula, w)));
    const found = {
      smallest,
      isModel: isModel(problem, { ...model, relations: { r1: [], ...model.relations } }),
      smaller: small.slice(0, model.worlds.length - 1).some(hasModel),
      poorer: poorer(model).some((one) => isModel(problem, one)),
    };
    expect(found, printProblem(problem)).toEqual({
      smallest: true,
      isModel: true,
      smaller: false,
      poorer: false,
    });
    largest = Math.max(largest, model.worlds.length);
  };
  fc.assert(fc.property(randoms, property), runs(12));
  expect(largest).toBeGreaterThan(1);
});

const patterns = (letters) =>
  subsets(letters).map((set) => `<>(${letters.map((p) => (set.includes(p) ? p : `~${p}`)).join(" & ")})`);

test.each([
  ["sixteen patterns", patterns(["p", "q", "r", "s"]).join(" & "), 16],
  ["a chain in GL", "relation r1: GL; <><><><>p", 5],
  ["a ternary relation", "<t>(p & q, p & ~q) & ~p", 3],
  ["McKinsey's axiom", "axiom .1; <>p & <>~p", 2],
  ["a countermodel", "[]p |= [][]p", 2],
])("the fewest worlds for %s", (_, text, size) => {
  const problem = parse(text);
  const { model, smallest } = smallestModel(problem, { timeout: 120 });
  expect([model.worlds.length, smallest, isModel(problem, model)]).toEqual([size, true, true]);
});

test("a size that is not proved minimal is not said to be, and the model stands", () => {
  const problem = parse(`(${patterns(["p", "q", "r", "s", "t"]).join(" & ")}) | false`);
  const { model, smallest } = smallestModel(problem, { timeout: 0.5, answer: explain(problem) });
  expect([smallest, isModel(problem, model)]).toEqual([false, true]);
  expect(smallestModel(parse("p & ~p"))).toEqual({ smallest: false });
});
