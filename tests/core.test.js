import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "./support/harness.js";

const USE = `
  import * as core from "hyl2tptp/core";
  const sat = core.parse("<>(i & p) & @i ~q");
  const valid = core.parse("[]p -> [][]p", { valid: true, logic: "S4" });
  const [{ model }, { refutation }] = [core.tableau(sat), core.tableau(valid)];
  done(core.dotToSvg(core.modelAsDot(model)).then((svg) => ({
    svg,
    tptp: core.translate(sat, { translation: "layered" }).text(),
    latex: core.convert(sat, "latex").text,
    printed: core.printFormula(core.read(new TextEncoder().encode("begin <>p1 end")).queries[0].problem.formula),
    checks: [core.verify(sat, model), core.verify(valid, refutation), core.verify(core.parse("q"), model)],
    tree: core.refutationAsDot(valid, refutation),
  })));`;

test("hyl2tptp/core is bundled for a browser as it is, and runs with nothing of Node", async () => {
  const { outputFiles } = await build({
    stdin: { contents: USE, resolveDir: join(ROOT, "tests") },
    ...{ bundle: true, platform: "browser", write: false, logLevel: "error" },
    define: { "import.meta.url": '"https://example.org/"' },
  });
  const { URL, TextDecoder, TextEncoder, performance, console, atob } = globalThis;
  const made = await new Promise((done) =>
    runInNewContext(outputFiles[0].text, { done, URL, TextDecoder, TextEncoder, performance, console, atob }),
  );
  expect(made).toMatchObject({
    svg: expect.stringContaining("<svg"),
    tptp: expect.stringContaining("fof(formula"),
    latex: expect.stringContaining("\\"),
    printed: "<>p1",
    tree: expect.stringContaining("digraph"),
  });
  expect(made.checks.map(({ claim, fault }) => `${claim} ${fault === undefined}`).join()).toBe(
    "sat true,valid true,sat false",
  );
});
