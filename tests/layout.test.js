import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROOT } from "./support/harness.js";

test.each([
  ["src/logic/formula.ts", 'import type { Problem } from "./problem.js";', /cycle/],
  ["runners/system/process.ts", 'import "../provers/szs.js";', /earlier layers/],
  ["translators/standard.ts", 'import "../src/tableau/tableau.js";', /share nothing/],
])("the linter refuses in %s: %s", async (filePath, text, message) => {
  const eslint = new ESLint({
    cwd: ROOT,
    ruleFilter: ({ ruleId }) => ruleId === "layout/imports",
    overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  });
  const [{ messages }] = await eslint.lintText(text, { filePath });
  expect(messages.map((one) => one.message)).toEqual([expect.stringMatching(message)]);
});
