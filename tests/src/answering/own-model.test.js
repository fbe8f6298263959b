import { expect, test } from "vitest";
import { evaluate, parse } from "../../../dist/core.js";

const explained = (formula, model, settings) => evaluate(parse(formula), model, settings).explain();

test("an evaluation is explained at the root, with the complete model", () => {
  const found = evaluate(parse("<>p & ~q"), "v {p}; u (root) -> v");
  expect(structuredClone(found)).toEqual({ worlds: ["u"], failsAt: ["v"] });
  const { root, model, sketch, paragraphs, reasons } = found.explain();
  expect([root, sketch.names, paragraphs[0]]).toEqual(["u", ["v", "u"], "◇p ∧ ¬q is true at the root."]);
  expect(model).toMatchObject({ root: 1, propositions: { p: [0], q: [] }, relations: { r1: [[1, 0]] } });
  expect(reasons[1].text).toBe("◇p is true at u, which sees v:");
});

test("a picture leaves out only what the conditions that the frame meets imply", () => {
  const textOf = (model) => explained("[]p", model, { logic: "KT" }).sketch.text.replace(/ +/g, " ");
  expect(textOf("u -> u, v")).toBe("u (root) {} r1 -> u v\nv {}\n");
  expect(textOf("u -> u, v; v -> v")).toMatch(/^u \(root\) \{\} r1 -> v\nv \{\}\nrelation r1: reflexive/);
});

test("each announcement has the model that it leaves, even if the whole model is too large to show", () => {
  const model = "valuations p, q, r, s, t, u\nobserves a: p, q, r, s, t";
  const { sketch, updates } = explained("[!p & q & r & s & t] [!u] [!~u] K_a p", model);
  expect([sketch, ...updates.map((one) => one?.names)]).toEqual([
    undefined,
    ["w111110", "w111111"],
    ["w111111"],
    undefined,
  ]);
  expect(updates[0].text).toContain("cluster a: w111110 w111111");
});
