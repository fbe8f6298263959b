// Each extension's lowering against its truth condition, and both against the textbook's definition, written out here.
import { describe, expect, test } from "vitest";
import {
  convert,
  createProblem,
  explain,
  formula as build,
  holds,
  parse,
  printProblem,
  read,
  tableau,
} from "../../../dist/index.js";
import { vocabularyOf, writtenFormula } from "../../../dist/src/language/written.js";
import { sizeOf } from "../../../dist/src/logic/formula.js";
import { Evaluation } from "../../../dist/src/semantics/evaluation.js";
import { range } from "../../../dist/src/support/collections.js";
import { Random } from "../../../dist/src/support/random.js";

const SEED = Number(process.env.HYL_SEED ?? 1);
const SCALE = Number(process.env.HYL_SCALE ?? 1);

/** A formula as its `text` and its truth condition `at(model, world)`. A model has `worlds`, `p`, `names`, and `edges` for r1 and `others` for r2. */
function randomFormula(random, depth, operators) {
  const next = () => randomFormula(random, depth - 1 - random.below(2), operators);
  const name = random.pick(["i", "x1"]);
  if (depth <= 0)
    return operators.includes("@") && random.below(3) === 0
      ? { text: name, at: (m, w) => m.names[name] === w }
      : { text: "p", at: (m, w) => m.p.includes(w) };
  const [f, g] = [next(), next()];
  const over = (text, worlds, all) => ({
    text: `${text} ${f.text}`,
    at: (m, w) => m.worlds.filter((v) => worlds(m, w, v))[all ? "every" : "some"]((v) => f.at(m, v)),
  });
  const sees = (m, w, v) => m.edges.some(([a, b]) => a === w && b === v);
  const alsoSees = (m, w, v) => m.others.some(([a, b]) => a === w && b === v);
  const eitherSees = (m, w, v) => sees(m, w, v) || alsoSees(m, w, v);
  const guarded = (m, w, v) => g.at(m, w) && sees(m, w, v);
  const after = (m) => ({ ...m, worlds: m.worlds.filter((v) => f.at(m, v)) });
  return {
    "~": () => ({ text: `~${f.text}`, at: (m, w) => !f.at(m, w) }),
    "&": () => ({ text: `(${f.text} & ${g.text})`, at: (m, w) => f.at(m, w) && g.at(m, w) }),
    "=": () => ({ text: `(${f.text} <-> ${g.text})`, at: (m, w) => f.at(m, w) === g.at(m, w) }),
    "[]": () => over("[]", sees, true),
    "<>": () => over("<>", sees, false),
    "<-": () => over("<-r1>", (m, w, v) => sees(m, v, w), false),
    G: () => over("G", sees, true),
    F: () => over("F", sees, false),
    H: () => over("H", (m, w, v) => sees(m, v, w), true),
    A: () => over("A", () => true, true),
    D: () => over("D", (_, w, v) => w !== v, false),
    "@": () => over(`@${name}`, (m, _, v) => m.names[name] === v, false),
    down: () => ({
      text: `down ${name}. ${f.text}`,
      at: (m, w) => f.at({ ...m, names: { ...m.names, [name]: w } }, w),
    }),
    ";": () => over("[r1;-r2]", (m, w, v) => m.worlds.some((u) => sees(m, w, u) && alsoSees(m, v, u)), true),
    "|": () => over(`<r1 | ${g.text}?>`, (m, w, v) => sees(m, w, v) || (w === v && g.at(m, w)), false),
    "*": () => over(`<(${g.text}?;r1)*>`, (m, w, v) => w === v || repeatedly(guarded)(m, w, v), false),
    "+": () => over("[r1+]", repeatedly(sees), true),
    E_: () => over("E_{r1,r2}", eitherSees, true),
    D_: () => over("D_{r1,r2}", (m, w, v) => sees(m, w, v) && alsoSees(m, w, v), true),
    C_: () => over("C_{r1,r2}", repeatedly(eitherSees), true),
    Kw: () => ({
      text: `Kw_r1 ${f.text}`,
      at: (m, w) => new Set(m.worlds.filter((v) => sees(m, w, v)).map((v) => f.at(m, v))).size < 2,
    }),
    "[!]": () => ({ text: `[!${f.text}]${g.text}`, at: (m, w) => !f.at(m, w) || g.at(after(m), w) }),
    "<!>": () => ({ text: `<!${f.text}>${g.text}`, at: (m, w) => f.at(m, w) && g.at(after(m), w) }),
  }[random.pick(operators)]();
}

/** One or more of these steps. */
const repeatedly = (leads) => (m, w, v) => {
  const next = (from) => m.worlds.filter((to) => leads(m, from, to));
  const reached = new Set(next(w));
  for (const from of reached) for (const to of next(from)) reached.add(to);
  return reached.has(v);
};

const subsets = (items) => range(2 ** items.length).map((bits) => items.filter((_, k) => (bits >> k) & 1));

/** Every model of that many worlds. With three, each has x1 at the last. In r2, each edge of r1 starts one world on. */
function modelsOf(size) {
  const worlds = range(size);
  const places = worlds.flatMap((i) => (size < 3 ? worlds : [2]).map((x1) => ({ i, x1 })));
  const shifted = (edges) => edges.map(([w, v]) => [(w + 1) % size, v]);
  return subsets(worlds.flatMap((w) => worlds.map((v) => [w, v]))).flatMap((edges) =>
    subsets(worlds).flatMap((p) =>
      places.map((names) => ({ worlds, p, edges, others: shifted(edges), names })),
    ),
  );
}
const [SMALL, LARGER] = [[...modelsOf(1), ...modelsOf(2)], modelsOf(3)];

const stored = ({ worlds, p, edges, others, names }, more = {}) => ({
  ...{ worlds, root: 0, nominals: names },
  ...{ propositions: { p, ...more }, relations: { r1: edges, r2: others } },
});
const extension = (model, f) => new Evaluation(model).extension(f);

/** The worlds at which the core formula holds under some valuation of its new propositions. */
function loweredExtension(model, problem) {
  const added = problem.propositions.filter((name) => name !== "p");
  const valuations = added.reduce(
    (some, name) =>
      some.flatMap((one) => subsets(model.worlds).map((worlds) => ({ ...one, [name]: worlds }))),
    [{}],
  );
  const found = new Set(valuations.flatMap((more) => extension(stored(model, more), problem.formula)));
  return model.worlds.filter((w) => found.has(w));
}

const MODAL = ["~", "&", "=", "[]", "<>"];
const ANNOUNCING = ["[!]", "<!>", "[!]"];
const HYBRID = ["<-", "A", "D", "@", "down"];

describe.each([
  ["announcements", [...MODAL, ...ANNOUNCING], 700, 20],
  ["announcements beside hybrid operators", [...MODAL, ...ANNOUNCING, ...HYBRID], 1500, 20],
  ["letters", ["~", "&", "G", "F", "H", "@", "[!]"], 1000, 5],
  ["programs", ["~", "&", "=", ";", "|", "*", "+", "@", ...ANNOUNCING], 300, 5],
  ["groups", ["~", "&", "=", "Kw", "E_", "D_", "C_", ...ANNOUNCING], 300, 5],
])("%s", (_, operators, count, leastNamed) => {
  test("the lowering and the truth condition agree with the definition on all small models", () => {
    const random = new Random(SEED);
    let named = 0;
    for (let k = 0; k < count * SCALE; k++) {
      const f = randomFormula(random, 3 + random.below(3), operators);
      const problem = parse(`nominals i, x1; ${f.text}`, { dialect: "hyl" });
      const added = problem.propositions.length - vocabularyOf(problem).propositions.length;
      named += Number(added > 0);
      // Each new proposition multiplies the valuations, so such formulas get a sample of the models.
      const sample = (models, size) => range(size).map(() => random.pick(models));
      const models =
        added > 0
          ? sample(SMALL, 40 >> added)
          : operators.includes("@")
            ? SMALL
            : SMALL.filter(({ names }) => names.i + names.x1 === 0);
      for (const model of [...models, ...sample(LARGER, added > 2 ? 0 : 4)]) {
        const wanted = model.worlds.filter((w) => f.at(model, w)).join();
        const found = [
          extension(stored(model), writtenFormula(problem.formula)),
          loweredExtension(model, problem),
        ];
        if (found.some((worlds) => worlds.join() !== wanted))
          expect({ text: f.text, model, found: found.map(String) }).toEqual({
            text: f.text,
            model,
            found: [wanted, wanted],
          });
      }
    }
    expect(named).toBeGreaterThan(leastNamed);
  });

  test("the tableau's answers are right, and the printed forms read back", () => {
    const random = new Random(SEED + 1);
    const statuses = new Set();
    for (let k = 0; k < 150 * SCALE; k++) {
      const f = randomFormula(random, 5, operators);
      const logic = random.pick(["K", "K", "S4", "S5", "KD"]);
      const problem = parse(`nominals i, x1; relation r1: ${logic}; ${f.text}`, {
        dialect: "hyl",
        valid: true,
      });
      const { status, model } = tableau(problem, { timeout: 0.5 });
      statuses.add(status);
      if (model) {
        const own = {
          worlds: model.worlds,
          p: model.propositions.p ?? [],
          edges: model.relations.r1,
          others: model.relations.r2 ?? [],
          names: model.nominals,
        };
        expect([f.text, f.at(own, model.root), holds(model, problem.formula)]).toEqual([
          f.text,
          false,
          false,
        ]);
        expect(Object.keys(model.propositions).filter((name) => name !== "p")).toEqual([]);
      }
      if (status === "valid" && logic === "K")
        expect([f.text, SMALL.every((one) => f.at(one, 0))]).toEqual([f.text, true]);
      for (const text of [printProblem(problem), convert(problem, "latex").text])
        expect([text, parse(text, { dialect: "hyl" }).formula]).toEqual([text, problem.formula]);
    }
    expect([...statuses]).toEqual(expect.arrayContaining(["valid", "invalid"]));
  });
});

test("distinct holds just if its nominals differ, also past the length that is lowered pair by pair", () => {
  const random = new Random(SEED);
  for (let k = 0; k < 2000; k++) {
    const size = k % 100 === 0 ? 201 + random.below(60) : 2 + random.below(4);
    const names = range(size).map((n) => `a${n}`);
    const problem = parse(`nominals ${names.join(", ")}: distinct; true`);
    const worlds = names.map((_, n) => (random.below(size) === 0 ? random.below(size) : n));
    const nominals = Object.fromEntries(names.map((name, n) => [name, worlds[n]]));
    // Each world has the number of the last of its names, which is the only valuation that could serve.
    const bits = problem.propositions.map((name, bit) => [
      name,
      worlds.filter((w) => (worlds.lastIndexOf(w) >> bit) & 1),
    ]);
    const model = {
      worlds: range(size),
      root: 0,
      nominals,
      propositions: Object.fromEntries(bits),
      relations: {},
    };
    const values = [writtenFormula(problem.formula), problem.formula].map((f) =>
      new Evaluation(model).holds(f, 0),
    );
    expect(values).toEqual(Array(2).fill(new Set(worlds).size === size));
  }
});

describe("the size of a lowering", () => {
  const repeated = (announced) => (n) => `${`[!${announced}]`.repeat(n)}[]q`;
  const nested = (rest) => (n) => range(n).reduce((f) => `<!${f}>${rest}`, "p");

  test.each([
    ["repeated", repeated("<>p & <>~p"), false],
    ["nested", nested("(<>p & <>~p)"), false],
    ["repeated, with two agents", repeated("<a>p & <b>~p"), true],
    ["nested, with two agents", nested("(<a>p & <b>~p)"), true],
  ])("%s announcements grow at most with the square", (_, text, needsA) => {
    const [small, large] = [30, 90].map((n) => parse(text(n)).formula);
    expect(sizeOf(large)).toBeLessThan(10 * sizeOf(small));
    expect(JSON.stringify(large).includes('"A"')).toBe(needsA);
    expect(sizeOf(parse(text(20_000)).formula)).toBeLessThan(20_000 * 40);
  });

  test("those that depend on a variable are refused at their place once they are too large", () => {
    expect(tableau(parse(`down x. ${"[!<>x & <>~x]".repeat(3)}[]q`)).status).toBe("sat");
    expect(() => parse(`p;\ndown x. ${"[!<>x & <>~x]".repeat(40)}[]q`)).toThrow(
      /:2:1: announcements that have a bound/,
    );
  });
});

test("a formula that a program builds around a lowered one keeps its meaning", () => {
  const long = "(<>p & <>q & <>r & <>s & <>t & <>u)";
  const { formula, propositions } = parse(`<!${long}>true <-> ${long}`);
  expect(propositions).toContain("kept1");
  expect(tableau(createProblem(build.not(formula))).status).toBe("unsat");
  expect(tableau(createProblem(formula, { question: "validity" })).status).toBe("valid");
});

describe("an announcement that gets a new proposition", () => {
  const long = "(q | ~q | q | ~q | q | ~q | q | ~q | q)";
  const text = `[!p & ${long}][]p`;

  test("may stand below a variable that is bound twice", () => {
    expect(tableau(parse(`<>p & <>~p & [] down x. <!x> down x. <!${long}> true`)).status).toBe("sat");
    expect(tableau(parse(`|= down x. <!x> down x. <!${long}> true`)).status).toBe("valid");
  });

  test("is lowered again for another question, and refused if only a copy is left", () => {
    const problem = parse(text);
    const copy = JSON.parse(JSON.stringify(problem));
    expect(tableau({ ...problem, question: "validity" }).status).toBe("valid");
    expect(tableau(copy).status).toBe("sat");
    expect(() => tableau(copy, { valid: true })).toThrow(/parse its text/);
    expect(() => tableau({ ...problem, formula: build.not(problem.formula) })).toThrow(/createProblem/);
  });

  test("is no premise", () => {
    expect(read(`|= ${text}`).queries[0].premises).toBeUndefined();
  });

  test.each(["nx0", "htab", "intohylo", "ksp", "cegarbox"])("is pointed out in %s", (target) => {
    const converted = convert(parse(text), target);
    expect(converted.warnings.join()).toMatch(/only the question of satisfiability/);
    expect(tableau(parse(converted.text)).status).toBe("sat");
  });

  test("has reasons that tell before from after", async () => {
    const words = (await explain(read("|= [!p & ~K_a p](p & ~K_a p)").queries[0], { logic: "S5" })).text();
    expect(words).toMatch(/Before it, p ∧ ¬K_a p is true[^]*After it, p ∧ ¬K_a p is false/);
  });
});
