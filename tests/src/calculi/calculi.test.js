import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createProblem, modelFault, parse, read, solve, tableau } from "../../../dist/index.js";
import { conclude } from "../../../dist/src/calculi/conclude.js";
import { internalised } from "../../../dist/src/calculi/internalised.js";
import { resolution } from "../../../dist/src/calculi/resolution/resolution.js";
import { not, rewrite } from "../../../dist/src/logic/formula.js";
import { hasModel } from "../../../dist/src/logic/problem.js";
import { range } from "../../../dist/src/support/collections.js";
import { boundaries, patience, randoms, runs } from "../../support/arbitraries.js";
import { isModel } from "../../support/brute-force.js";
import { fixtures, folderWith, run } from "../../support/harness.js";

const PROVERS = { internalised, resolution };

/** Compares with the tableau, and counts the answers. */
function compare(prove, problems, count, checkpoints) {
  const seen = { sat: 0, unsat: 0, valid: 0, invalid: 0, unknown: 0 };
  const property = fc.property(problems, (pair) => {
    for (const problem of pair) {
      const expected = tableau(problem).status;
      const { status, message, model } = prove(problem, { shouldStop: patience(checkpoints) });
      seen[status]++;
      if (status === "unknown") expect([message, hasModel(expected)]).toEqual(["gave up", true]);
      else expect(status).toBe(expected);
      // The plain semantics is too slow for large models.
      if (hasModel(status))
        expect(model.worlds.length > 12 ? !modelFault(problem, model) : isModel(problem, model)).toBe(true);
    }
  });
  fc.assert(property, runs(count));
  expect(Math.min(seen.sat, seen.unsat, seen.valid, seen.invalid)).toBeGreaterThan(5 * seen.unknown);
  return seen;
}

/** Short clauses over five nominals, where equalities meet far more often than in `boundaries`. */
const equalities = (signs) =>
  randoms.map((random) => {
    const name = () => random.pick(["i", "j", "k", "l", "m"]);
    const literal = () => `${random.pick(["", "", "~"])}${random.pick([name(), name(), name(), "p"])}`;
    const modality = () => random.pick(signs.flatMap((sign) => [`<${sign}r>`, `[${sign}r]`]));
    const body = () =>
      range(random.pick([0, 0, 1, 2]))
        .map(modality)
        .join("") + literal();
    const clause = () =>
      range(1 + random.below(3))
        .map(() => `@${name()} ${body()}`)
        .join(" | ");
    const clauses = range(6 + random.below(14)).map(clause);
    const { formula } = parse(`nominals i, j, k, l, m; ${clauses.join("; ")}`);
    return [
      random.below(2) === 0 ? createProblem(formula) : createProblem(not(formula), { question: "validity" }),
    ];
  });

describe("agrees with the tableau", () => {
  test.each(Object.keys(PROVERS))("%s, always terminating among many equalities", (prover) => {
    expect(compare(PROVERS[prover], equalities([""]), 300, 50_000).unknown).toBe(0);
  });

  test("resolution, among many equalities with converse", () => {
    compare(resolution, equalities(["", "-"]), 200, 1000);
  });

  test("internalised, always terminating on H(@) with n-ary modalities", () => {
    const withoutInverses = (problem) =>
      createProblem(
        rewrite(problem.formula, (f) => ("rel" in f ? { ...f, inverse: 0 } : f)),
        problem,
      );
    const problems = boundaries(["nominals", "n-ary modalities"]).map((pair) => pair.map(withoutInverses));
    expect(compare(internalised, problems, 400, 50_000).unknown).toBe(0);
  });

  test("resolution, always terminating on H(@)", () => {
    expect(compare(resolution, boundaries(["nominals"]), 400, 50_000).unknown).toBe(0);
  });

  test("resolution, always refuting on H(@,↓) with converse", () => {
    compare(resolution, boundaries(["nominals", "↓", "converse"]), 400, 2000);
  });
});

describe.each(Object.entries(PROVERS))("%s", (prover, prove) => {
  const status = (text) => prove(parse(text), { shouldStop: patience(20_000) }).status;

  test("decides every fixture that it does not refuse", async () => {
    let decided = 0;
    for (const file of fixtures()) {
      const [{ problem, expected }] = read(readFileSync(file)).queries;
      const answer = await solve(problem, { prover, timeout: 60 }).catch((error) => error);
      if (/no rules for/.test(answer.message)) continue;
      expect([file, answer.status]).toEqual([file, expected]);
      decided++;
    }
    expect(decided).toBeGreaterThan(10);
  });

  test.each([
    "A p",
    "D p",
    "relation r: reflexive; [r]p & ~p",
    ...(prover === "internalised" ? ["down x. <>x", "<-r>p"] : ["<t>(p, q)"]),
  ])("refuses %s, naming a prover that takes it", async (text) => {
    await expect(solve(parse(text), { prover })).rejects.toThrow(/no rules for .*prover: "tableau"/);
    expect(status(text)).toBe("unknown");
  });

  test("does not take the inverse of an n-ary modality for the modality", () => {
    expect(prove(parse("<-t/2>(p, q) & [t](~p, ~q)")).message).toMatch(/no rules for .*prover: "tableau"/);
  });

  test("assigns the names that the formula does not use", () => {
    const declared = { nominals: ["i"], propositions: ["__proto__"], relations: [{ name: "s", arity: 1 }] };
    const { model } = prove(createProblem(parse("true").formula, declared));
    const names = [model.nominals, model.propositions, model.relations].flatMap(Object.keys);
    expect(names).toEqual(["i", "__proto__", "s"]);
  });

  test("takes nested ↔, deep formulas and wide ones", () => {
    const chain = range(40).reduce((inner, k) => `(p${k} <-> ${inner})`, "q");
    expect(status(chain)).toBe("sat");
    expect(status(`<>${chain} & []~${chain}`)).toBe("unsat");
    expect(status(`${"<>".repeat(9000)}p & ${"[]".repeat(9000)}~p`)).toBe("unsat");
    expect(
      status(
        range(5000)
          .map((k) => `<>p${k}`)
          .join(" | "),
      ),
    ).toBe("sat");
    expect(
      status(
        range(12_000)
          .map((k) => `(p${k} | q${k})`)
          .join(" & "),
      ),
    ).toBe("sat");
  });

  test("stops when told to", () => {
    const answer = prove(parse(`${"<>".repeat(2000)}p`), { shouldStop: () => "enough" });
    expect(answer).toMatchObject({ status: "unknown", message: "enough" });
  });
});

test("a model that fails the check is no answer", () => {
  const model = { worlds: [0], root: 0, nominals: {}, propositions: { p: [] }, relations: {} };
  expect(conclude("resolution", parse("p"), {}, {}, () => ({ model })).status).toBe("unknown");
});

test("the internalised tableau jumps back over forks that have no part in a clash", () => {
  const irrelevant = range(30).map((k) => `(a${k} | b${k})`);
  const { status, statistics } = internalised(parse(`${irrelevant.join(" & ")} & <>(p & q) & []~p`), {
    shouldStop: patience(),
  });
  expect([status, statistics.branches]).toEqual(["unsat", 30]);
});

test("the internalised tableau expands a diamond at a nominal that becomes an urfather only later", () => {
  expect(internalised(parse("@i <r>p; @i j; @k <r>@j i")).status).toBe("sat");
});

test("hylrun saves the refutation that resolution found", async () => {
  const folder = folderWith({ "f.hyl": "<>p & []~p" });
  const { code } = await run("hylrun", ["f.hyl", "--prover", "resolution", "--proof", "proof.txt"], {
    cwd: folder,
  });
  expect(code).toBe(0);
  expect(readFileSync(join(folder, "proof.txt"), "utf8")).toMatch(/^\d+\. false {2}% RES \d+ \d+$/m);
});
