import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import {
  convert,
  decide,
  modelAsText,
  parse,
  printFormula,
  readTptp,
  tableau,
  translate,
} from "../dist/index.js";
import { MAX_NESTING } from "../dist/src/syntax/limits.js";
import { folderWith, run } from "./support/harness.js";

const DEPTH = 10_000;
const nested = {
  diamonds: "<>".repeat(DEPTH) + "p",
  negations: "~".repeat(DEPTH) + "p",
  "boxes over conjunctions": "[](q & ".repeat(DEPTH) + "p" + ")".repeat(DEPTH),
  implications: "p -> ".repeat(DEPTH) + "q",
  equivalences: Array.from({ length: DEPTH }, (_, k) => `p${k}`).join(" <-> "),
  binders: "down x. <>".repeat(DEPTH / 2) + "x",
};

describe.each(Object.entries(nested))("10,000 levels of %s", (_, text) => {
  const problem = parse(text);

  test.each(["standard", "layered", "optimized-functional", "hilbert", "auto"])(
    "translate with %s to text of linear size",
    (translation) => {
      const output = translate(problem, { translation, format: "tff" }).text();
      expect(output.length).toBeLessThan(2000 * DEPTH);
      expect(readTptp(output).statements.at(-1).name).toBe("formula");
    },
  );

  test("print, and are decided in a thread", async () => {
    expect(printFormula(parse(printFormula(problem.formula)).formula)).toBe(printFormula(problem.formula));
    expect((await decide(problem, { prover: "tableau", timeout: 100 })).status).toBe("sat");
  });
});

test("a deep refutation is written and checked", () => {
  expect(tableau(parse(`${"<>".repeat(9000)}p & ${"[]".repeat(9000)}(~p & q)`)).status).toBe("unsat");
});

describe("near the limit on nesting", () => {
  const chains = (depth) => parse(`${"<>".repeat(depth)}p & ${"[]".repeat(depth)}(~p & q)`);

  test("a formula is read, converted and translated", () => {
    const problem = chains(MAX_NESTING - 1);
    for (const target of ["hyl", "intohylo", "latex"])
      expect(convert(problem, target).text.length).toBeGreaterThan(3 * MAX_NESTING);
    expect(translate(problem, { translation: "standard" }).text().length).toBeLessThan(200 * MAX_NESTING);
    expect(() => translate(problem, { translation: "functional", plain: true })).toThrow(
      /square of the modal depth/,
    );
  });

  test("a formula as deep as the deepest benchmark is refuted in a thread", async () =>
    expect((await decide(chains(60_000), { prover: "tableau", timeout: 100 })).status).toBe("unsat"));

  test("a model with a world for each level is printed", () => {
    const worlds = Array.from({ length: MAX_NESTING + 1 }, (_, k) => k);
    const relations = { r: worlds.slice(1).map((w) => [w - 1, w]) };
    const lines = modelAsText({ worlds, root: 0, nominals: {}, propositions: {}, relations }).split("\n");
    expect(lines[MAX_NESTING - 1]).toMatch(new RegExp(`r -> w${MAX_NESTING}$`));
  });
});

const LENGTH = 1_000_000;
test.each([
  ["unbracketed", () => "p & ".repeat(LENGTH - 1) + "q"],
  ["bracketed to the left", () => "(".repeat(LENGTH - 1) + "p" + " | q)".repeat(LENGTH - 1)],
  ["bracketed to the right", () => "(p & ".repeat(LENGTH - 1) + "q" + ")".repeat(LENGTH - 1)],
])("a chain of a million, %s, is one connective", (_, text) => {
  const problem = parse(text());
  expect(problem.formula.args).toHaveLength(LENGTH);
});

test("a chain of a million is translated", () => {
  const problem = parse("p & ".repeat(LENGTH - 1) + "q");
  expect(translate(problem, { plain: true }).text().length).toBeGreaterThan(LENGTH);
});

test.each([
  "~".repeat(MAX_NESTING + 1) + "p",
  "p -> ".repeat(MAX_NESTING + 5) + "p",
  "(".repeat(3_000_000),
  "fof(a, axiom, p" + "(f".repeat(MAX_NESTING + 5),
  "tff(s, logic, " + "[".repeat(MAX_NESTING + 5),
])("deeper nesting is refused by name %#", (text) => {
  expect(() => parse(text)).toThrow(/limit of \d+/);
});

test("60 nested ↔ give kilobytes, and are refused without naming", () => {
  const problem = parse(Array.from({ length: 61 }, (_, k) => `<>p${k}`).join(" <-> "));
  for (const translation of [
    "auto",
    "standard",
    "layered",
    "layered-path",
    "functional",
    "optimized-functional",
    "hilbert",
  ]) {
    expect(translate(problem, { translation }).text().length).toBeLessThan(60_000);
    expect(() => translate(problem, { translation, plain: true })).toThrow(/leave out the setting 'plain'/);
  }
});

test("a file too large for the heap is translated all the same, from a path, packed or on standard input", async () => {
  // Each proposition has both polarities, or the passes would remove it.
  const input = Array.from({ length: 60_000 }, (_, k) => `[](~q${k} | q${(k + 1) % 60_000})`).join(";");
  const cwd = folderWith({ "f.hyl": input, "packed.hyl": gzipSync(input) });
  for (const file of ["f.hyl", "packed.hyl", "-"]) {
    const { code, stdout } = await run("hyl2tptp", [file], {
      cwd,
      input,
      env: { NODE_OPTIONS: "--max-old-space-size=32" },
    });
    expect([code, stdout.includes("p_q59999")]).toEqual([0, true]);
  }
});

test("a file that is, or unpacks to, more than 64 MB is refused", async () => {
  const large = Buffer.alloc(64 * 2 ** 20 + 1, " ");
  const cwd = folderWith({ "large.hyl": large, "large.hyl.gz": gzipSync(large) });
  for (const file of ["large.hyl", "large.hyl.gz"]) {
    expect(await run("hyl2tptp", [file], { cwd })).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(/limit of 64 MB/),
    });
  }
});
