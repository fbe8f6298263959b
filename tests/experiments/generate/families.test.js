import { describe, expect, test } from "vitest";
import { FAMILIES, familyText } from "../../../dist/experiments/generate/families.js";
import { parse, read, solve, tableau } from "../../../dist/index.js";
import { isSatisfiable } from "../../support/closure/hintikka.js";
import * as trees from "../../support/closure/trees.js";
import { needsProver, run } from "../../support/harness.js";

function problemOf(family, size, status, seed = 1) {
  const { queries, warnings } = read(familyText({ family, size, status }, seed), { file: "f.hyl" });
  expect([warnings, queries[0].expected]).toEqual([[], status]);
  return queries[0].problem;
}

describe.each(Object.keys(FAMILIES))("the family %s", (family) => {
  test("has the status that it states", () => {
    for (const status of ["sat", "unsat"])
      for (const size of family === "ring" ? [2, 3, 4] : [2, 3, 4, 7])
        for (const seed of [1, 2, 3])
          expect(tableau(problemOf(family, size, status, seed)).status).toBe(status);
  });

  // No translation guesses the invariant of the ring. Elimination confirms that family below.
  if (family === "ring") return;

  test("and so say a model finder and a refuter", async (context) => {
    for (const [status, prover] of Object.entries({ sat: "cvc5", unsat: "eprover" })) {
      needsProver(context, prover);
      expect((await solve(problemOf(family, 2, status), { prover, timeout: 60 })).status).toBe(status);
    }
  });
});

/** A member of the family `ring`, read from its text without the product's reader. */
function ringIn(text) {
  const { all, and, atom, box, diamond, implies, not, sequence, star, step } = trees;
  const r = step("r");
  const rules = [...text.matchAll(/\((s\d+) -> (?:\[r\](s\d+)|~stop)\)/g)].map(([, station, next]) =>
    implies(atom(station), next ? box(r, atom(next)) : not(atom("stop"))),
  );
  const start = and(atom(/^s\d+/m.exec(text)[0]), diamond(star(sequence(r, r)), atom("stop")));
  return { logic: "K", globals: [], formula: and(start, box(star(r), all(rules))) };
}

test.each([2, 3])("elimination confirms the ring of size %i, which only induction refutes", (size) => {
  for (const status of ["sat", "unsat"]) {
    const [ring, problem] = [
      ringIn(familyText({ family: "ring", size, status })),
      problemOf("ring", size, status),
    ];
    expect(parse(...trees.written(ring)).formula).toEqual(problem.formula);
    expect(isSatisfiable(ring, 16)).toBe(status === "sat");
    if (status === "unsat") expect(tableau(problem).refutation.inductions).not.toEqual([]);
  }
});

/** How often the search and the checker ask whether to stop, which they do every so many steps. */
function effort(problem) {
  let questions = 0;
  const { status, statistics } = tableau(problem, { shouldStop: () => void questions++ });
  return { status, questions, ...statistics };
}

describe.each(["chain", "knowledge", "knowledge-converse", "equalities"])(
  "ten times the names of %s",
  (family) => {
    test.each(["sat", "unsat"])("take about ten times the steps, if %s", (status) => {
      const [few, many] = [300, 3000].map((size) => effort(problemOf(family, size, status)));
      expect(many.status).toBe(status);
      expect(many.questions).toBeLessThan(14 * (few.questions + 1));
      if (status === "unsat") expect(many.branches).toBe(0);
    });
  },
);

test.each([
  ["a box that looks ahead", "A (<r>p & <r>true -> p); @n500 p; @n0 ~p", "unsat"],
  ["a nameless successor", "A (p -> <t>a); A (a -> b); A (<t>b -> [r]p); @n0 p", "sat"],
  ["a demand", "A (p -> <t>a); A (a -> [-t][r]p); @n0 p", "sat"],
  ["an entangled successor", "A (p -> <t>(a & <u>n0)); A (a -> [-t][r]p); @n0 p", "sat"],
  ["a functional relation", "relation r: functional; A (p -> <r>(p & q)); @n0 p", "sat"],
])("a consequence that passes down a row of names by %s costs few choices for each", (_, rules, status) => {
  const links = Array.from({ length: 500 }, (_, k) => (k * 211) % 500).map((k) => `@n${k} <r>n${k + 1}`);
  const found = effort(read([rules, ...links].join("; ")).queries[0].problem);
  expect(found.status).toBe(status);
  expect(found.branches).toBeLessThan(10 * 500);
});

test("hylgen writes a family, and its first line makes it again", async () => {
  const { stdout } = await run("hylgen", "--family wise-men --size 3 --first 2".split(" "));
  const again = await run("hylgen", stdout.split("\n")[0].split(" ").slice(2));
  expect(again.stdout).toBe(stdout);
  const { results } = await run("hylrun", ["-p", "tableau", "--json"], { input: stdout });
  expect(results).toMatchObject([{ status: "unsat", expected: "unsat" }]);
});

test.each([
  ["--family chain --size 1", /from 2 to/],
  ["--family chian", /did you mean 'chain'/i],
  ["--size 5", /need a --family/],
  ["--family chain --clauses 3", /cannot be used with/],
])("hylgen refuses %s", async (args, message) => {
  expect(await run("hylgen", args.split(" "))).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

const each = (count, text) => Array.from({ length: count }, (_, k) => text(k)).join(";\n");
const path = (size) => each(size, (k) => `@n${k} <r>n${k + 1}`);

test.each([
  ["facts under A", (size) => `${each(size, (k) => `A (n${k} -> <r>n${k + 1})`)}; A (p -> [r]p); @n0 p`],
  [
    "a list of all worlds",
    (size) => `${path(size)}; A (${each(size + 1, (k) => `n${k}`).replaceAll(";", " |")})`,
  ],
  ["a nameless world for each name", (size) => each(size, (k) => `@n${k} E (q & <r>n${k})`)],
])("ten times the names take about ten times the steps, with %s", (_, text) => {
  const [few, many] = [400, 4000].map((size) => effort(read(text(size)).queries[0].problem));
  expect(many.status).toBe("sat");
  expect(many.questions).toBeLessThan(14 * (few.questions + 1));
});

test("a long cycle in a strict order is refuted before any other search begins", () => {
  const text = `relation r: transitive; A down x. [r]~x; ${path(400)}; @n400 <r>n0`;
  expect(effort(read(text).queries[0].problem)).toMatchObject({
    status: "unsat",
    branches: 0,
    prefixes: 402,
  });
});

test("many names do not keep the search for small models from finding one", () => {
  const { status, questions } = effort(
    read(`relation r: S5; A down x. <r>~x; ${path(200)}`).queries[0].problem,
  );
  expect([status, questions < 2000]).toEqual(["sat", true]);
});
