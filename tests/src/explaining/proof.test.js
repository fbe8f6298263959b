import fc from "fast-check";
import { expect, test } from "vitest";
import {
  createProblem,
  explain,
  formula as hl,
  parse,
  printProblem,
  read,
  tableau,
} from "../../../dist/index.js";
import { refuted } from "../../../dist/src/explaining/findings.js";
import { proofFault } from "../../../dist/src/explaining/proof/checker.js";
import { rulesOf } from "../../../dist/src/logic/frame-clauses.js";
import { conjunctsOf } from "../../../dist/src/logic/formula.js";
import { toTheEnd } from "../../../dist/src/support/work.js";
import { Random, randoms, runs } from "../../support/arbitraries.js";
import { meets, modelBy } from "../../support/brute-force.js";
import { CLASSES, CLASSES_OF_SEVERAL, growing } from "../../support/readable.js";

const queryOf = (text) => read(text).queries[0];
const stepsOf = (proof) => [proof, ...proof.cases.flatMap(({ rest }) => stepsOf(rest))];
const linesOf = (proof) => stepsOf(proof).flatMap(({ cases }) => cases.flatMap(({ lines }) => lines));

/** Each changes one thing in a copy of the proof. */
function* tampered(proof) {
  function* each(partsOf, change) {
    for (let k = 0; k < partsOf(proof).length; k++) {
      const copy = structuredClone(proof);
      if (change(partsOf(copy)[k]) !== false) yield copy;
    }
  }
  yield* each(linesOf, (line) => {
    line.fact = line.fact.formula
      ? { ...line.fact, formula: hl.not(line.fact.formula) }
      : { ...line.fact, rel: "other" };
  });
  yield* each(linesOf, (line) => {
    line.fact = line.fact.formula
      ? { ...line.fact, world: "other" }
      : { ...line.fact, worlds: ["other", "other"] };
  });
  yield* each(stepsOf, (step) => step.cases.length > 0 && void step.cases.pop());
  yield* each(stepsOf, (step) => step.from.length > 0 && void (step.from[0] = 1000));
}

test.each([
  "p & [a*](p -> [a]p) & ~[a*]p",
  "[(a|b)*]p & <(a*;b*)*>~p",
  "relation a, b: S5; C_{a,b}(p -> [a]p & [b]p) & p & ~C_{a,b} p",
  "@i <a+>j & @j <a+>k & @i [a+]~k",
])("%s gets a proof by induction, and no change to that passes", (text) => {
  const { problem } = queryOf(text);
  const { proof } = toTheEnd(refuted(problem, { timeout: 60 }));
  expect(proofFault(problem, proof)).toBeUndefined();
  const weakened = structuredClone(proof);
  stepsOf(weakened).find(({ rule }) => rule.kind === "induction").rule.invariant = hl.top;
  const reusing = structuredClone(proof);
  stepsOf(reusing).find(({ rule }) => rule.kind === "induction").worlds = ["w0"];
  for (const forgery of [weakened, reusing, ...tampered(proof)])
    expect(proofFault(problem, forgery)).toBeDefined();
});

test.each([...CLASSES, ...CLASSES_OF_SEVERAL])(
  "conflicting formulas get a minimal set and a checked proof: %s",
  (declarations) => {
    let proofs = 0;
    const property = (random) => {
      const query = [...growing(random, declarations)].find(({ answer }) => answer.status === "unsat");
      if (!query) return;
      const { problem } = query;
      const formulas = conjunctsOf(problem.formula);
      const { conflict, proof, derived, omission } = toTheEnd(refuted(problem, { timeout: 60 }));
      expect(omission, printProblem(problem)).toBeUndefined();
      const framed = { ...problem, frame: [...problem.frame, ...derived] };
      expect(proofFault(framed, proof)).toBeUndefined();
      for (const forgery of tampered(proof)) expect(proofFault(framed, forgery)).toBeDefined();

      // Every line is cited, but for one that only brings in a world which is used.
      const cited = new Set(stepsOf(proof).flatMap(({ from }) => from));
      const used = new Set(stepsOf(proof).flatMap(({ worlds }) => worlds));
      const namesOf = ({ fact }) => fact.worlds ?? [fact.world];
      const bringsIn = (line) =>
        namesOf(line).some(
          (w) =>
            (used.has(w) || line.number === 1) &&
            !problem.nominals.includes(w) &&
            !groups
              .find((lines) => lines.includes(line))
              .some((one) => one !== line && namesOf(one).includes(w)),
        );
      const groups = stepsOf(proof).flatMap(({ cases }) => cases.map(({ lines }) => lines));
      const isUsed = (line) => cited.has(line.number) || bringsIn(line);
      expect(linesOf(proof).filter((line) => !isUsed(line))).toEqual([]);

      const needed = conflict?.places.map((k) => formulas[k]) ?? formulas;
      const statusOf = (fs) => tableau(createProblem(hl.and(fs), { frame: problem.frame })).status;
      if (conflict?.isMinimal)
        expect([needed, ...needed.map((_, k) => needed.toSpliced(k, 1))].map(statusOf)).toEqual([
          "unsat",
          ...needed.map(() => "sat"),
        ]);
      proofs++;
    };
    fc.assert(fc.property(randoms, property), runs(10));
    expect(proofs).toBeGreaterThan(2);
  },
);

test.each([...CLASSES, ...CLASSES_OF_SEVERAL].filter((text) => /^relation(?!.*wK4)/.test(text)))(
  "the frame rules say just what their condition does: %s",
  (text) => {
    const problem = parse(`${text} <>p`);
    const random = new Random(1);
    const assignments = (names, worlds, given) =>
      names.reduce((all, name) => all.flatMap((one) => worlds.map((w) => ({ ...one, [name]: w }))), [given]);
    for (let k = 0; k < 100; k++) {
      const model = modelBy(problem, 1 + (k % 3), (n) => random.below(n));
      const isTrue =
        (at) =>
        ({ rel, ends: [x, y] }) =>
          rel ? model.relations[rel].some(([a, b]) => a === at[x] && b === at[y]) : at[x] === at[y];
      const obeys = ({ variables, premises, fresh, cases }) =>
        assignments(variables, model.worlds, {}).every(
          (at) =>
            !premises.every(isTrue(at)) ||
            assignments(fresh, model.worlds, at).some((all) =>
              cases.some((atoms) => atoms.every(isTrue(all))),
            ),
        );
      for (const condition of problem.frame.filter(({ kind }) => kind !== "axiom"))
        expect(rulesOf(condition).every(obeys)).toBe(meets(model, condition));
    }
  },
);

test.each([
  ["|= []p -> [][]p", "relation r1: S4;", "relation r1: KT;"],
  ["|= []([]p -> p) -> []p", "relation r1: GL;", "relation r1: strict order;"],
  ["|= []([](p -> []p) -> p) -> p", "relation r1: Grz;", "relation r1: partial order;"],
  ["|= []<>q -> <>[]q", "axiom .1;", "axiom D;"],
  ["[t](p, q) |= [t](p, q | r)", "", "relation r1: K4; r -> "],
])("a proof of %s is none where its assumptions are missing", (text, strong, weak) => {
  const { proof } = toTheEnd(refuted(queryOf(strong + text).problem, { timeout: 60 }));
  expect(proofFault(parse(strong + text), proof)).toBeUndefined();
  expect(proofFault(parse(weak + text), proof)).toMatch(/no such|does not give/);
});

test("a witness must be new", () => {
  const [p, problem] = [hl.prop("p"), parse("<>p & ~p")];
  const step = (kind, from, worlds, lines, rest) => ({
    rule: { kind, formulas: problem.formula.args },
    from,
    worlds,
    cases: rest ? [{ lines, rest }] : [],
  });
  const line = (number, formula) => ({ number, fact: { world: "w", formula } });
  const forgery = step(
    "given",
    [],
    ["w"],
    problem.formula.args.map((f, k) => line(k + 1, f)),
    step("operator", [1], ["w"], [line(3, p)], step("clash", [3, 2], [])),
  );
  expect(proofFault(problem, forgery)).toBe("a world is not new");
});

test("the minimal set is of the formulas as they were written, among thousands too", () => {
  expect(explain(queryOf("p & q; r; ~q | s; ~s & r")).text()).toMatch(
    /formulas 1, 3 and 4, of 4:\n\(1\) p ∧ q\n/,
  );
  expect(explain(queryOf("p, q |= r | ~r")).text()).toContain("No premise is needed.");
  const facts = Array.from({ length: 2000 }, (_, k) => `@n${k} <>n${k + 1}`);
  const text = explain(queryOf(`${facts.join("; ")}; @n701 p |= @n700 <>p`), { timeout: 100 }).text();
  expect(text).toMatch(/is premises 701 and 2001, of 2001:[^]*closed/);
});

test("a proof that is too long to read is said to be so", () => {
  const range = (length) => [...Array(length).keys()];
  const placed = range(6).map(
    (k) =>
      `(${range(5)
        .map((h) => `p${k}${h}`)
        .join(" | ")})`,
  );
  const apart = range(5).flatMap((h) =>
    range(6).flatMap((k) => range(k).map((j) => `~(p${k}${h} & p${j}${h})`)),
  );
  const { status, proof, paragraphs } = explain(queryOf([...placed, ...apart].join(" & ")), { timeout: 100 });
  expect([status, proof, paragraphs.at(-1)]).toEqual([
    "unsat",
    undefined,
    expect.stringMatching(/too long to read/),
  ]);
  expect(explain(queryOf(`${"[]".repeat(5000)}p & ${"<>".repeat(5000)}~p`)).text()).toMatch(
    /too long to read/,
  );
});

test("no line is kept for a world that another line brings in", () => {
  expect(explain(queryOf("|= D D p -> p | D p")).text()).not.toContain("w2: ¬w1");
});

test("frame conditions that conflict by themselves get a proof", () => {
  expect(explain(queryOf("relation r1: reflexive, irreflexive; p; <>q")).text()).toMatch(
    /No formula is needed[^]*closed: irreflexive/,
  );
});

test("a search that ends with an open branch does not call the proof long", () => {
  const { paragraphs } = explain(queryOf("<>p"), { answer: { status: "unsat" } });
  expect(paragraphs.at(-1)).toMatch(/a branch stays open/);
});

test("new worlds take no name of the user's", () => {
  expect(explain(queryOf("@w0 <>w1, @w1 p |= @w0 <>p")).text()).toMatch(/u0: @w0 ◇w1/);
});
