import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as lib from "../../../../dist/index.js";
import { SPELLINGS } from "../../../../dist/src/syntax/hyl/spellings.js";
import { inStandardNotation } from "../../../../dist/src/syntax/standard.js";
import { renamed } from "../../../../dist/src/syntax/writers/renaming.js";
import { randoms, runs } from "../../../support/arbitraries.js";
import { FULL_SYNTAX, generated, randomProblem, spellingsOf } from "../../../support/fuzz.js";
import { upToNames } from "../../../support/typed.js";

const { convert, parse, printFormula, printProblem, read, tableau } = lib;
const asHyl = { dialect: "hyl" };
const means = (text, options = asHyl) => printFormula(parse(text, options).formula);
const warnings = (text, options = asHyl) => read(text, options).warnings.map(({ message }) => message);
function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof lib.InputError) return undefined;
    throw error;
  }
}

const USES = {
  true: ["p & #", "p & true"],
  false: ["p & #", "p & false"],
  not: ["# p & q", "~p & q"],
  box: ["# p & q", "[]p & q"],
  diamond: ["# p & q", "<>p & q"],
  down: ["# x. <>x", "down x. <>x"],
  and: ["p | q # r", "p | (q & r)"],
  or: ["p & q # r -> s", "((p & q) | r) -> s"],
  implies: ["p # q # r", "p -> (q -> r)"],
  iff: ["p | q # r", "(p | q) <-> r"],
  same: ["i # j & p", "@i j & p"],
  different: ["i # j & p", "~@i j & p"],
  entails: ["p, q # r <-> s", "(p & q) -> (r <-> s)"],
};

test.each(Object.keys(SPELLINGS))("every spelling of '%s' is read so", (meaning) => {
  const [text, meant] = USES[meaning];
  for (const spelling of spellingsOf(meaning)) {
    const written = text.replaceAll("#", spelling);
    expect([written, means(written), means(`${written} // in full`)]).toEqual([written, meant, meant]);
  }
});

describe("old texts", () => {
  test.each([
    ["p |- q", "p -> q", "p | ~q"],
    ["□ᵢp", "[i]p", "[]ᵢp"],
    ["false => i", "false -> i", "false -> i"],
  ])("%s is corrected, unless the file says that it is in format 1", (text, now, before) => {
    const pinned = `% format: 1\n${text}`;
    for (const file of ["f.hyl", "<stdin>"]) {
      expect([means(text, { file }), means(pinned, { file })]).toEqual([now, before]);
      expect(read(text, { file }).dialect).toBe("hyl");
      expect(read(pinned, { file }).dialect).toBe(text.includes("=>") ? "cegarbox" : "hyl");
    }
  });

  test("a file of format 1 may use what was an error, and keeps its '|-'", () => {
    expect(means("% format: 1\nK_a p |- q")).toBe("[a]p | ~q");
    expect(warnings("% format: 1\np |- q")).toEqual([expect.stringMatching(/'or not'.*\|=/)]);
  });

  test("a turnstile in a comment changes nothing", () => {
    expect(means("p % |- q", { file: "f.txt" })).toBe("p");
    expect(warnings("p % |-q, A <-> p")).toEqual([]);
  });

  test("a text without a file is ours, and a file with two readings is refused unless its name tells", () => {
    expect(means("false => i", {})).toBe("false -> i");
    expect(() => read("false => i", { file: "f.txt" })).toThrow(/cegarbox.*dialect: "hyl"/);
    expect(parse("false => i", { file: "f.cegarbox" }).propositions).toEqual(["false", "i"]);
    for (const file of ["f.txt", undefined]) {
      expect(means("K_a p => p", { file })).toBe("[a]p -> p");
      expect(means("p => q |- r", { file })).toBe("(p -> q) -> r");
      expect(means("p & q |= p", { file })).toBe("(p & q) -> p");
    }
  });

  test("@ip before <-> is an equivalence, but not in format 1", () =>
    expect([means("@ip <-> p"), means("% format: 1\n@ip <-> p")]).toEqual(["@i p <-> p", "@ip <-r1>p"]));

  test("text that used to go to another dialect draws a warning just where the readings differ", () => {
    for (const file of ["f.hyl", "<stdin>"]) {
      expect(warnings("<>i => p", { file })).toEqual([expect.stringMatching(/read as .hyl.*cegarbox/)]);
      expect(warnings("[]p => [2]p", { file })).toEqual([]);
      expect(means("p => q\nr", { file })).toBe("(p -> q) & r");
      expect(read("=i & <r>1", { file })).toMatchObject({ dialect: "spartacus", warnings: [{}] });
    }
  });
});

describe("printing and reading again gives the same formula", () => {
  const ODD = "home p_1 p1 K P L T Kp top or not box is where x1 k i φ Ω α1 ᵢp relation A B v a_ 1 é".split(
    " ",
  );
  const withOddNames = randoms.map((random) => {
    const problem = randomProblem(random);
    const old = JSON.stringify(problem);
    return renamed(problem, { isLegal: (name) => !old.includes(`"${name}"`), stem: () => random.pick(ODD) })
      .problem;
  });
  const typedProblems = randoms
    .map((random) => attempt(() => parse(generated(random, FULL_SYNTAX), asHyl)))
    .filter(Boolean);
  const any = fc.oneof(randoms.map(randomProblem), withOddNames, typedProblems);
  const shape = (problem) => [...upToNames(problem), problem.question, problem.frame.length];
  /** The reader makes a chain of one connective flat. */
  const flat = (problem) => parse(printProblem(problem));

  test.each(["hyl", "latex"])("in %s", (target) => {
    fc.assert(
      fc.property(any, (problem) => {
        const { text } = convert(problem, target);
        const back = parse(text, { file: "f.tex" });
        expect([text, ...shape(back)]).toEqual([text, ...shape(flat(problem))]);
        if (!text.includes(" is written "))
          expect(printFormula(back.formula)).toBe(printFormula(problem.formula));
      }),
      runs(600),
    );
  });

  test.each([inStandardNotation, printFormula])("by %o, with the kinds of the names declared", (print) => {
    fc.assert(
      fc.property(fc.oneof(randoms.map(randomProblem), typedProblems), (problem) => {
        const { formula, nominals, propositions } = problem;
        fc.pre(problem.relations.every(({ name }) => ![...nominals, ...propositions].includes(name)));
        const lists = Object.entries({ nominals, propositions }).filter(([, names]) => names.length > 0);
        const text = [...lists.map(([kind, names]) => `${kind} ${names}`), print(formula)].join("; ");
        expect([text, parse(text, asHyl).formula]).toEqual([text, formula]);
      }),
      runs(600),
    );
  });
});

test("our LaTeX says which names are nominals, also beside a relation of the same name", () => {
  const problem = lib.createProblem(lib.formula.box("a", lib.formula.nominal("a")));
  expect(parse(convert(problem, "latex").text)).toEqual(problem);
});

test("standard notation shows how far each operator reaches", () => {
  expect(inStandardNotation(parse("~@i p & down x. A [a]x | <-r1>E q -> <-t/2>(p, q)").formula)).toBe(
    "((¬(@i p) ∧ (↓x. A [a]x)) ∨ ◇⁻(E q)) → ⟨t⁻²⟩(p, q)",
  );
});

describe("distinct names", () => {
  test("are assumed, also when validity is asked for only after the text is read", () => {
    const problem = parse("nominals a, b: distinct; a -> ~b");
    expect(tableau(problem, { valid: true }).status).toBe("valid");
    expect(tableau(parse("nominals a, b; a -> ~b"), { valid: true }).status).toBe("invalid");
  });

  test("differ pairwise in a long list too", () => {
    const list = `nominals ${Array.from({ length: 300 }, (_, k) => `a${k}`)}: distinct;`;
    expect(new Set(Object.values(tableau(parse(`${list} id0_0`)).model.nominals)).size).toBe(300);
    expect(tableau(parse(`${list} a0 = a256 | a7 = a299 | a1 = a2`)).status).toBe("unsat");
  });
});

test("the advice on a run of operators takes all of it apart", () => {
  expect(warnings("% format: 1\nKp -> KKp")[1]).toMatch(/'K K p'/);
});

test("a logic's name is a condition", () => {
  const text = "relation kn: S5; relation bel: KD45, subsetof kn; [bel]p -> p";
  expect(tableau(parse(text, { valid: true })).status).toBe("invalid");
  expect(tableau(parse(text.replace("[bel]p -> p", "[kn]p -> [bel][bel]p"), { valid: true })).status).toBe(
    "valid",
  );
});

test("premises can be made global in other dialects too", () => {
  const text = "signature { automatic } theory { p1 } query (valid?) { []p1 }";
  expect([false, true].map((global) => tableau(parse(text, { global })).status)).toEqual([
    "invalid",
    "valid",
  ]);
});

test.each([
  [
    "relation all: equals {a, b}; [all]p",
    { logic: "S5" },
    /S5.* makes 'all' reflexive, symmetric, transitive/,
  ],
  ["relation a: serial; [a]p", { logic: "KD4" }, /makes 'a' transitive,/],
  ["relation a: reflexive, euclidean; [a]p", { logic: "S5" }],
  ["p", { logic: "K" }],
  ["relation s: serial, subsetof r1; []p", {}],
  ["<>(i & j)", {}],
  ["@i k", {}],
  ["nominals a; k", {}],
  ["% format: 1\nk", {}],
  ["p; q", {}],
  ["p; q |= r", { valid: true }],
  ["propositions Kp, top; Kp & top", {}],
  ["Fred & Paris & Love & Go & Home & P1 & OK & lava & order & android & note", {}],
  ["T & R & F", {}],
  ["P p", {}],
  ["P p", { logic: "D" }, /'permitted'/],
  ["⊨K_a p", {}],
  ["p~\\land~q", {}],
  ["(p → q) ⇒ r", {}],
  ["F(p)", {}],
  ["\\neg{(p \\land q)}", {}],
  ["<>(i & k)", {}],
  ["p |= q", { file: "<stdin>", dialect: undefined }],
  ["p |= q", { file: "f.txt", dialect: undefined }],
  ["<>(n1 & p)", {}, /'n1' is read as a nominal/],
  ["% format: 1\nKp -> p", {}, /'K p'; here it is the first/],
])("the warning for %j with %j", (text, options, warning) => {
  expect(warnings(text, { ...asHyl, ...options })).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test.each([
  ["A p &\n A", /f:2:2: 'A' is a proposition here[^]*f:1:1: here it is an operator/],
  ["propositions E; E p", /f:1:14: 'E' is a proposition[^]*f:1:17/],
  ["(A <-> p) & B & A q", /'A' is a proposition here/],
  ["p &\n  \\land q", /f:2:3: expected a formula, but found '\\land'\n {4}\\land q\n {4}\^/],
  ["\\Dimaond p", /did you mean '\\Diamond'/],
  ["\\Boxp", /did you mean '\\Box p'/],
  ["relation r: reflexiv; p", /did you mean 'reflexive'/],
  ["relation r: subsetof S, T; p", /unknown frame condition 'T'/],
  ["nominals a, a: distinct; p", /listed twice/],
  ["[*]p", /names its relations/],
  ["[p!]q", /public announcement has its ! first/],
  ["c ⊑ ∃r.d", /description logic; write A \(c -> d\)/],
  ["X p", /LTL/],
  ["relation R: serial; []p", /on 'R' reaches no modality.*'relation r1;'.*meant for 'r1'/],
  ["<>(k & m)", /1:4: .*'nominals k;' or 'propositions k;'/],
  ["Krain -> rain", /'propositions Krain;'.*'K rain'/],
  ["T: []p -> p", /'nominals T;'.*a label/],
  ["c := p", /^(?![^]*did you mean)f:1:/],
  ["[\\leq]p", /^(?![^]*did you mean)f:1:/],
  ["[p] -> q", /around one name are a box/],
  ["[p & q]r", /public announcement/],
  ["□[p & q] r", /found 'r'\n/],
  ["[](p |- q)", /inside a formula/],
  ["i \\not= j", /write \\neq/],
  ["□1 p", /□_1 p/],
  ["Box p", /small letters/],
  ["p \\not\\models q", /ask with ⊨/],
  ["p, q|-r", /1:2: .*need a turnstile/],
  ["p |= q; r", /conclusion must be the last/],
  ["|=_g p", /expected a logic.*global/],
  ["p -> K\nq", /1:6: K may be a proposition.*same line/],
  ["p & [r]", /expected a formula/],
  ["@home & p", /expected a formula/],
])("the error in %j", (text, message) => {
  expect(() => read(text, { ...asHyl, file: "f" })).toThrow(message);
});

test("what would take more than linear time to read is refused", () => {
  const list = (stem) => Array.from({ length: 1100 }, (_, k) => stem + k);
  expect(() => read(`relation ${list("a")}: subsetof {${list("b")}}; p`)).toThrow(
    /more relations than the limit/,
  );
  expect(() => read(`a${"\u0301\u0323".repeat(600)}`)).toThrow(/more accents than the limit/);
});

test.each([
  ["axiom []p -> p", "K q & ~[]q"],
  ["axiom □p → p", "K q & □q & □¬q"],
  ["axiom [a]p -> p", "K_a q & ~[a]q"],
  ["axiom []p -> p", "axiom K p -> []p; K q"],
])("a box beside a letter is its own, whether '%s' stands before or after '%s'", (axiom, rest) => {
  const [before, after] = [`${axiom}; ${rest}`, `${rest}; ${axiom}`].map((text) => parse(text).formula);
  expect(before).toEqual(after);
});

test.each(["axiom [1]p -> p; []q & ~[1]q", "[]q & ~[1]q; axiom [1]p -> p", "axiom []p -> p; [1]q & ~[]q"])(
  "□ beside the index 1 is refused wherever the axiom stands: %s",
  (text) => expect(() => parse(text, { file: "f.hyl" })).toThrow("index 1 may be the relation of □"),
);
