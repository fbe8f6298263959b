import { join } from "node:path";
import { expect, test } from "vitest";
import { differentialTest, loadPlugins, parse, translate } from "../../../dist/index.js";
import { sizeOf } from "../../../dist/src/logic/formula.js";
import { run as finish } from "../../../dist/src/support/recursion.js";
import { folderWith, run } from "../../support/harness.js";
import { treeOf } from "../../support/first-order.js";
import { blocksOf, page } from "../../support/manual.js";

const guide = blocksOf(page("docs/guides/plugin.md")).findLast(({ file }) => file === "mine.mjs").text;

test("--list shows a plug-in", async () => {
  const cwd = folderWith({ "mine.mjs": guide });
  expect((await run("hyl2tptp", ["--plugin", "./mine.mjs", "--list"], { cwd })).stdout).toMatch(/^reified /m);
});

test("the differential test finds a small counterexample once the guide's plug-in has a fault", async () => {
  const faulty = guide.replace("return fo.not(holds(f.name, x))", "return holds(f.name, x)");
  expect(faulty).not.toBe(guide);
  const [bad] = await loadPlugins([join(folderWith({ "bad.mjs": faulty }), "bad.mjs")]);
  const { counterexample } = await differentialTest(bad, { prover: "embedded", cases: 30, timeout: 1 });
  expect(counterexample.result.check).toBe("disagrees");
  expect(sizeOf(counterexample.problem.formula)).toBeLessThan(12);
});

const translator = (body) =>
  `export default { name: "mine", definition: "", refusal() {}, translate(input, { fo, Signature }) { ${body} } }`;
const claiming = (formula) =>
  translator(
    `const s = new Signature(["a", "b"]); return { signature: s, axioms: [], claim: { kind: "satisfiable", formula: ${formula} } };`,
  );

test.each([
  ["missing", undefined, /no such file/],
  ["no JavaScript", "export default {", /could not be loaded/],
  ["throwing as it loads", "throw new Error('oops')", /could not be loaded: oops/],
  ["of the wrong shape", "export default { name: 'mine' }", /field 'definition'/],
  ["without a default export", "export const x = 1", /no translator/],
  ["of a name that is taken", translator("").replace("mine", "standard"), /'standard' is taken/],
  ["throwing as it translates", translator("throw new Error('oops')"), /'mine' failed: oops/],
  ["returning nothing", translator(""), /must return/],
  [
    "ill-sorted",
    claiming('fo.equal(s.term("c", "", "a"), s.term("d", "", "b"))'),
    /ill-sorted output: an equation between a and b/,
  ],
  ["open", claiming('s.atom("p", "", ["a"], [fo.variable("X", "a")])'), /X is not bound/],
  [
    "smuggling text",
    claiming('s.atom("p). fof(x, axiom, $false", "", [], [])'),
    /not a lower-case TPTP word/,
  ],
])("a plug-in that is %s gets an error that names it", async (_, source, message) => {
  const cwd = folderWith(source === undefined ? {} : { "mine.mjs": source });
  const { code, stdout, stderr } = await run("hyl2tptp", ["--plugin", "mine.mjs", "-t", "mine"], {
    cwd,
    input: "p",
  });
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/plug-in mine\.mjs: /);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.each(["p & <>q", "p | <>q"])(
  "standardClause, called on the whole of %s, translates its connective",
  (text) => {
    const direct = {
      name: "direct",
      definition: "",
      refusal() {},
      translate(input, { Context, standardClause, relational }) {
        const context = new Context(input, (f, point) =>
          standardClause(f, point, context, relational(context)),
        );
        const whole = standardClause(input.formula, [context.root()], context, relational(context));
        return {
          signature: context.signature,
          axioms: [],
          claim: { kind: "satisfiable", formula: finish(whole) },
        };
      },
    };
    const statements = (translation) =>
      treeOf(parse(text), { plugins: [direct], translation, plain: true }).statements;
    expect(statements("direct")).toEqual(statements("standard"));
  },
);

test("a translator that a program passes in is checked too", () => {
  const plugins = [{ name: "mine", definition: "", refusal() {}, translate: () => null }];
  expect(() => translate(parse("p"), { plugins, translation: "mine" })).toThrow(
    /plug-in mine: .*must return/,
  );
});

test.each([
  ["[]<>p & <>~p", "S5"],
  ["@i <>j & @j p & []q", "K"],
])(
  "a plug-in that refuses A and E gets %s in %s without the pass that brings them in",
  async (text, logic) => {
    const [mine] = await loadPlugins([join(folderWith({ "mine.mjs": guide }), "mine.mjs")]);
    const refusal = (features) => (features.has("A and E") ? "it has no A" : undefined);
    const options = { plugins: [{ ...mine, refusal }], translation: mine.name, logic };
    expect(translate(parse(text), { ...options, passes: ["cluster", "naming"] }).passes).toEqual(["naming"]);
  },
);
