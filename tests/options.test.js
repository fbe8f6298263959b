import { join } from "node:path";
import ts from "typescript";
import { expect, onTestFinished, test, vi } from "vitest";
import { createProblem, decide, generate, parse, translate } from "../dist/index.js";
import { ROOT, run } from "./support/harness.js";

function warnings() {
  const spy = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.flat();
}

test("an unknown setting is warned of once, with the nearest name, and the call goes on", async () => {
  const said = warnings();
  for (let k = 0; k < 2; k++)
    expect((await decide(parse("p"), { prover: "tableau", timeOut: 1 })).status).toBe("sat");
  translate(parse("p"), { translaton: "layered" });
  generate({ clause: 3 });
  createProblem(parse("p").formula, { questoin: "validity" });
  createProblem(parse("p").formula, parse("q"));
  expect(said()).toEqual([
    expect.stringMatching(/'timeOut'.*'timeout'/),
    expect.stringMatching(/'translaton'.*'translation'/),
    expect.stringMatching(/'clause'.*'clauses'/),
    expect.stringMatching(/'questoin'.*'question'/),
  ]);
});

test("a setting that another function knows gets no warning", async () => {
  const said = warnings();
  const shared = { prover: "tableau", timeout: 5, dialect: "hyl", plain: true, without: [], file: "f" };
  translate(parse("p", shared), shared);
  await decide(parse("p"), shared);
  expect(said()).toEqual([]);
});

test("a message names a setting as a program passes it, and as a flag in a command", async () => {
  expect(() => translate(parse("p"), { plain: true, passes: ["naming"] })).toThrow(
    /^the setting 'plain' means/,
  );
  const { stderr } = await run("hyl2tptp", ["--plain", "--passes", "naming"], { input: "p" });
  expect(stderr).toMatch(/--plain means no passes, so it cannot go with --passes/);
});

test("an editor completes names, and a result narrows by its status", () => {
  const file = join(ROOT, "tests/use.ts").replaceAll("\\", "/");
  const text = `import { decide, parse, tableau } from "hyl2tptp";
    const problem = parse("p", { logic: "/*logic*/" });
    const result = await decide(problem, { prover: "/*prover*/", translation: "/*translation*/" });
    if (result.status === "retrieved") result.nominals.length;
    if (result.status === "unknown") result.message.length;
    result.model?.worlds;
    const own = tableau(problem);
    if (own.status === "sat") own.model.worlds;
    if (own.status === "valid") own.refutation.steps;
    // @ts-expect-error There is no model then.
    if (result.status === "unsat") result.model?.worlds;
    // @ts-expect-error There is no such pass.
    await decide(problem, { passes: ["/*pass*/"] });`;
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
    }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? "")),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  expect(service.getSemanticDiagnostics(file).map(({ messageText }) => messageText)).toEqual([]);
  const offered = { logic: "KD45", prover: "vampire-fmb", translation: "layered-path", pass: "depth-index" };
  for (const [place, name] of Object.entries(offered)) {
    const { entries } = service.getCompletionsAtPosition(file, text.indexOf(`/*${place}*/`), {});
    expect(entries.map((entry) => entry.name)).toContain(name);
  }
});
