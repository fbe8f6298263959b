// What the manual states, against the code. commands.test.js runs its commands.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { coverage, parse, translationNames } from "../../dist/index.js";
import { axiomNamed } from "../../dist/src/logic/schemes.js";
import { SPELLINGS } from "../../dist/src/syntax/hyl/spellings.js";
import { SWITCHES } from "../../dist/src/tableau/options.js";
import { PASS_NAMES } from "../../dist/translators/machinery/passes.js";
import { PACKAGE, ROOT } from "../support/harness.js";
import { page, PAGES } from "../support/manual.js";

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
  expect(rows("translators/README.md")).toEqual(expect.arrayContaining(coverage()));
  expect(rows("docs/translations.md").map(([first]) => first)).toEqual(expect.arrayContaining(PASS_NAMES));
  expect(rows("docs/checking.md")).toEqual(expect.arrayContaining(Object.entries(SWITCHES)));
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
  const [examples, axioms] = [cases("docs/format.md", "Written"), cases("docs/frames.md", "Name")];
  expect(Math.min(examples.length, axioms.length)).toBeGreaterThan(10);
  expect(examples.map(([text]) => [text, formulaOf(text)])).toEqual(examples);
  expect(axioms.map(([name]) => [name, axiomNamed(name)])).toEqual(axioms);
});

test("each translation is described", () =>
  expect(translationNames().filter((name) => !page("docs/translations.md").includes(`\`${name}\``))).toEqual(
    [],
  ));

const anchorsOf = (name) =>
  [...page(name).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link leads to a file that is shipped, and to a heading there", () => {
  const links = [...PAGES, "CHANGELOG.md"].flatMap((name) =>
    [
      ...page(name)
        .replaceAll(/```[^]*?```|`[^`\n]*`/g, "")
        .matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g),
    ].map(([, to, anchor]) => ({
      from: name,
      to: to ? join(dirname(name), to) : name,
      anchor,
    })),
  );
  const shipped = ["README.md", "LICENSE", ...PACKAGE.files];
  const isSound = ({ to, anchor }) =>
    existsSync(join(ROOT, to)) &&
    shipped.some((path) => to.startsWith(path)) &&
    (!anchor || anchorsOf(to).includes(anchor));
  expect(links.length).toBeGreaterThan(100);
  expect(links.filter((link) => !isSound(link))).toEqual([]);
  const listed = links.filter(({ from }) => from === "README.md").map(({ to }) => to);
  expect(PAGES.slice(1).filter((name) => !listed.includes(name))).toEqual([]);
});

test("the citation and the README's tarball have the package's version", () => {
  const { name, version, license, files } = PACKAGE;
  expect(page("CITATION.cff").split("\n")).toEqual(
    expect.arrayContaining([`title: ${name}`, `version: ${version}`, `license: ${license}`]),
  );
  expect(files).toContain("CITATION.cff");
  expect(new Set(page("README.md").match(/[\w.-]+\.tgz/g))).toEqual(new Set([`${name}-${version}.tgz`]));
});
