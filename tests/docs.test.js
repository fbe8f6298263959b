import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { coverage, evaluate, explain, parse, read, translate, translationNames } from "../dist/index.js";
import { axiomNamed } from "../dist/src/logic/schemes.js";
import { SPELLINGS } from "../dist/src/syntax/hyl/spellings.js";
import { SWITCHES } from "../dist/src/tableau/options.js";
import { PASS_NAMES } from "../dist/translators/passes/index.js";
import { ROOT } from "./support/harness.js";

const page = (name) => readFileSync(join(ROOT, name), "utf8");
const rows = (name) =>
  page(name)
    .split("\n")
    .map((line) =>
      line
        .split(/(?<!\\)\|/)
        .slice(1, -1)
        .map((cell) => cell.trim().replaceAll("`", "").replaceAll("\\|", "|")),
    );

test("the tables of coverage, passes and switches are those of the code", () => {
  expect(rows("docs/translations.md")).toEqual(expect.arrayContaining(coverage()));
  expect(rows("docs/translations.md").map(([first]) => first)).toEqual(expect.arrayContaining(PASS_NAMES));
  expect(rows("docs/tableau.md")).toEqual(expect.arrayContaining(Object.entries(SWITCHES)));
});

/** The rows of the table that has this first heading. */
function table(name, heading) {
  const all = rows(name);
  const below = all.slice(all.findIndex(([first]) => first === heading) + 2);
  return below.slice(
    0,
    below.findIndex((row) => row.length === 0),
  );
}

test("the table of spellings is that of the code", () => {
  expect(table("docs/format.md", "Operator")).toEqual(
    Object.entries(SPELLINGS).map(([meaning, { plain, latex }]) => [
      meaning,
      plain.join(" "),
      latex.map((name) => `\\${name}`).join(" "),
    ]),
  );
});

test("the examples of notation and the named axioms mean what the tables say", () => {
  const formulaOf = (text) => parse(text, { dialect: "hyl" }).formula;
  const cases = (name, heading) =>
    table(name, heading).flatMap(([texts, means]) =>
      texts.split(", ").map((text) => [text, formulaOf(means)]),
    );
  const [examples, axioms] = [cases("docs/notation.md", "Written"), cases("docs/frames.md", "Name")];
  expect(Math.min(examples.length, axioms.length)).toBeGreaterThan(10);
  expect(examples.map(([text]) => [text, formulaOf(text)])).toEqual(examples);
  expect(axioms.map(([name]) => [name, axiomNamed(name)])).toEqual(axioms);
});

test("each translation's example shows its real output", () => {
  const examples = [
    ...page("docs/translations.md").matchAll(/^\$ echo '(.*)' \| hyl2tptp --plain -t (\S+)\n([^`]*)/gm),
  ];
  expect(["auto", ...examples.map((match) => match[2])]).toEqual(translationNames());
  for (const [, text, translation, output] of examples) {
    expect(
      translate(parse(text), { translation, plain: true })
        .text()
        .split("\n\n")[1]
        .replaceAll(",\n    ", ", "),
    ).toBe(output);
  }
});

test("the library's example runs", () => {
  const input = /```js\n([^]*?)```/.exec(page("docs/library.md"))[1];
  expect(
    execFileSync(process.execPath, ["--input-type=module"], { input, cwd: ROOT, encoding: "utf8" }),
  ).toMatch(/tff\(.*valid agrees\n$/s);
});

test("every link between pages leads somewhere", () => {
  const pages = [
    "README.md",
    ...readdirSync(join(ROOT, "docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const links = pages.flatMap((name) =>
    [...page(name).matchAll(/\]\(([\w./-]+\.(?:md|svg|png))[#)]/g)].map(([, to]) =>
      join(ROOT, dirname(name), to),
    ),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});

test("the example of a proof, and of a written model, are real", () => {
  const text = page("docs/explanations.md");
  const [, argument, output] = /^\$ hylrun --explain - -e '(.*)'\n([^`]*)/m.exec(text);
  expect(explain(read(argument).queries[0]).text()).toBe(output);
  const [model] = /^home \(root\)[^`]*/m.exec(text);
  expect(page("docs/examples/town.txt")).toContain(model);
  expect(evaluate(parse("<road> rain & <rail> i"), model).worlds).toEqual(["home"]);
});
