import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  createProblem,
  dotToSvg,
  formula as f,
  InputError,
  modelAsDot,
  parse,
  refutationAsDot,
  Refusal,
  tableau,
  verify,
} from "../../../dist/index.js";
import { replay } from "../../../dist/src/evidence/refutation-checker.js";
import { RULES } from "../../../dist/src/evidence/refutation.js";
import { boundaries, randoms, runs } from "../../support/arbitraries.js";
import { folderWith, ROOT, run } from "../../support/harness.js";

const refuted = boundaries().filter((pair) => pair.length === 2);

describe("the refutation checker", () => {
  test("rejects a refutation that is cut short, or offered for the satisfiable neighbour", () => {
    fc.assert(
      fc.property(refuted, ([satisfiable, problem]) => {
        const { refutation } = tableau(problem);
        expect(verify(satisfiable, refutation).fault).toBeTypeOf("string");
        expect(verify(problem, { ...refutation, steps: refutation.steps.slice(0, -1) }).fault).toBeTypeOf(
          "string",
        );
        expect(verify(problem, { ...refutation, terms: refutation.terms.slice(0, -1) }).fault).toBeTypeOf(
          "string",
        );
      }),
      runs(150),
    );
  });

  test("is never talked into refuting a satisfiable problem, and never crashes", () => {
    fc.assert(
      fc.property(refuted, randoms, ([satisfiable, problem], random) => {
        const { refutation } = tableau(problem);
        for (let k = 0; k < 30; k++) {
          const tampered = structuredClone(refutation);
          const step = random.pick(tampered.steps);
          const lists = [step.args, step.clause, step.from, random.pick(tampered.terms)[3]].filter(
            (list) => list?.length > 0,
          );
          if (lists.length === 0 || random.below(4) === 0) step.rule = random.pick(Object.keys(RULES));
          else random.pick(lists)[0] = random.below(2 * tampered.terms.length) - tampered.terms.length;
          expect(verify(satisfiable, tampered).fault).toBeTypeOf("string");
          expect(verify(problem, tampered).kind).toBe("refutation");
        }
      }),
      runs(60),
    );
  });

  test.each([
    ["reflexive", "[r]p & ~p"],
    ["transitive", "[r]p & <r><r>~p"],
    ["symmetric", "p & <r>[r]~p"],
    ["serial", "[r]false"],
    ["euclidean", "<r>p & <r>[r]~p"],
    ["functional", "<r>p & <r>~p"],
    ["injective", "<-r>p & <-r>~p"],
    ["universal", "[r]p & E ~p"],
    ["subsetof s", "<r>p & [s]~p"],
    ["equals {s, t}", "<r>p & [s]~p & [t]~p"],
    ["inverseof s", "p & <r>[s]~p"],
  ])("accepts a use of '%s' only if the frame has it", (condition, text) => {
    const problem = parse(`relation r: ${condition}; ${text}`);
    const { refutation } = tableau(problem);
    expect(verify(problem, refutation).fault).toBeUndefined();
    expect(verify({ ...problem, frame: [] }, refutation).fault).toMatch(/^step \d+: /);
  });

  test("does not generalise what is said of a witness of the arbitrary world", () => {
    const terms = [
      ["any", "", 0, []],
      ["prop", "p", 0, []],
      ["box", "r1", 0, [2]],
      ["root", "", 0, []],
    ];
    const steps = [
      { rule: "diamond", args: [1, -3] },
      { rule: "instance", args: [4], from: [1] },
    ];
    expect(() => replay(parse("p"), { format: 1, terms, steps })).toThrow(/step 2: .*witness of `any`/);
  });

  test("refuses what is not evidence, naming the field", () => {
    expect(() => verify(parse("p"), { format: 99, kind: "refutation", terms: [], steps: [] })).toThrow(
      /field 'format'/,
    );
    expect(() => verify(parse("p"), null)).toThrow(InputError);
  });
});

describe("hylrun --verify", () => {
  test("replays a saved refutation, and checks a saved model", async () => {
    const cwd = folderWith({ "unsat.hyl": "<>(i & p) & @i ~p", "sat.hyl": "<>(i & p) & @i ~q" });
    const hylrun = (...args) => run("hylrun", args, { cwd });
    await Promise.all([
      hylrun("-p", "tableau", "--proof", "proof", "unsat.hyl"),
      hylrun("-p", "tableau", "--model", "m.json", "sat.hyl"),
    ]);
    expect(await hylrun("--verify", "proof", "unsat.hyl")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/unsat .*accepted/),
    });
    expect(await hylrun("--verify", "m.json", "sat.hyl")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/: sat .*accepted/),
    });
    expect(await hylrun("--verify", "proof", "sat.hyl")).toMatchObject({
      code: 4,
      stdout: expect.stringMatching(/rejected/),
    });
    expect((await hylrun("--verify", "m.json", "unsat.hyl")).code).toBe(4);
    expect((await hylrun("--verify", "proof", "--valid", "unsat.hyl")).code).toBe(4);
    expect((await hylrun("--verify", "m.json", "--axiom", "[]false", "sat.hyl")).code).toBe(4);
    writeFileSync(join(cwd, "claim.hyl"), "% status: unsat\n<>(i & p) & @i ~q");
    expect((await hylrun("--verify", "m.json", "claim.hyl")).code).toBe(4);
    expect(await hylrun("--verify", "m.json", "--json", "none.hyl")).toMatchObject({
      code: 2,
      results: [{ status: "error" }],
    });
    expect((await hylrun("-p", "tableau", "--proof", "-", "unsat.hyl")).stdout).toContain(
      '"kind":"refutation"',
    );
    writeFileSync(join(cwd, "torn"), readFileSync(join(cwd, "proof")).subarray(0, 100));
    expect(await hylrun("--verify", "torn", "unsat.hyl")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/torn: this is not JSON/),
    });
  });

  test.each([
    ["commute.refutation.json", "commute.hyl"],
    ["round-trip.model.json", "round-trip.hyl"],
  ])("still opens format 1: %s", async (stored, problem) => {
    expect(
      (
        await run("hylrun", ["--verify", `tests/stored/0.1.0/${stored}`, `fixtures/${problem}`], {
          cwd: ROOT,
        })
      ).code,
    ).toBe(0);
  });
});

describe("pictures", () => {
  test("a model marks the root, the nominals and the true propositions, in DOT and SVG", async () => {
    const cwd = folderWith({ "f.hyl": "rain & ~i & <road>(i & ~rain)" });
    for (const name of ["m.dot", "m.svg"]) {
      expect((await run("hylrun", ["-p", "tableau", "--model", name, "f.hyl"], { cwd })).code).toBe(0);
      const text = readFileSync(join(cwd, name), "utf8");
      for (const part of [name === "m.svg" ? "<svg" : "digraph", "w0 (root)", "w1 = i", "rain", "road"])
        expect(text).toContain(part);
    }
  });

  test("names stay text", async () => {
    const name = '"] <b> &lt; \\N';
    const svg = await dotToSvg(modelAsDot(tableau(createProblem(f.prop(name))).model));
    expect(svg).toContain("&quot;] &lt;b&gt; &amp;lt; \\N");
  });

  test("a refutation is drawn as a tree in which exactly the leaves are closed", () => {
    fc.assert(
      fc.property(refuted, ([, problem]) => {
        let dot;
        try {
          dot = refutationAsDot(problem, tableau(problem, { without: ["unsat-caching"] }).refutation);
        } catch (error) {
          fc.pre(!(error instanceof Refusal));
          throw error;
        }
        const boxes = [...dot.matchAll(/^ {2}(b\d+) \[label="(.*)"\]/gm)];
        expect(boxes.length).toBeGreaterThan(0);
        for (const [, id, text] of boxes)
          expect(/× closed by \d+/.test(text)).toBe(!dot.includes(`  ${id} -> `));
      }),
      runs(100),
    );
  });
});
