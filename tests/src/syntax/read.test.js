import { describe, expect, test } from "vitest";
import { parse, printFormula, read, Refusal, tableau } from "../../../dist/index.js";
import { instance } from "../../../dist/src/syntax/reading.js";

const shown = (text, options) => printFormula(parse(text, options).formula);
const warnings = (text, options) => read(text, options).warnings.map(({ message }) => message);
const frame = (text) => parse(text).frame.map(({ rel, kind }) => `${rel} ${kind}`);

const answer = (problem) => tableau(problem).status;
const answers = (text) => read(text).queries.map(({ problem }) => answer(problem));

const htab = (relations, rest) =>
  `signature { propositions { p, q, a-b } nominals { Ann, Bob } relations { ${relations} } } ${rest}`;

describe("telling the dialect", () => {
  test.each([
    ["htab", "% c\nsignature { automatic } theory { P1vp2; <>n1 }", "(p1 | p2) & <>n1"],
    [
      "htab",
      htab("r", "theory { Ann:<r>Bob; a-b-->A p; down (x <-r>x); }"),
      "@Ann <r>Bob & (a-b -> A p) & down x. <-r>x",
    ],
    ["htab", 'signature { automatic } proverparameters { prover (htab) { a = "}" } } theory { }', "true"],
    ["spartacus", "{transitive: r} <r><r>=i & @i p & [r]~p", "<r><r>i & @i p & [r]~p"],
    ["spartacus", "(~D) p & j:1 | D 0", "(B p & @j true) | D false"],
    ["spartacus", "=a <-> b -> c", "(a <-> b) -> c"],
    ["spartacus", "=i & ~i", "i_2 & ~i"],
    ["cegarbox", "<1>(p & [-1]q) & ~q", "<>(p & [-r1]q) & ~q"],
    ["cegarbox", "\n$true <=> A => box => [2]true\n\n", "true <-> (A -> (box -> [r2]true))"],
    ["cegarbox", "box p -> dia(true)", "[]p -> <>true"],
    ["ksp", "sos(formulas). P -> q -> r. end_of_list.", "(p -> q) -> r"],
    ["ksp", "SOS(formulas). {not a + b} <- c iff d. /* c */ end_of_list. // c", "(c -> (~a | b)) <-> d"],
    [
      "ksp",
      "sos(formulas). box a p. box p v q. dia 1 -p. box box p. end_of_list.",
      "[a]p & ([1]p | q) & <1>~p & [1][1]p",
    ],
    [
      "ksp",
      "sos(formulas). box L l & M nec m. p+ & p->q. end_of_list.",
      "[R][L]l & <L>[Nec]m & ((p+ & p) -> q)",
    ],
    ["ksp", "set(global). sos(formulas). q. end_of_list.", "A q"],
    ["ksp", "set(local). sos(formulas). q. end_of_list.", "q"],
    ["ksp", "set(global). set(ires). sos(clauses). start => p. end_of_list.", "A (start -> p) & start"],
    [
      "lwb",
      "benchmark formulas k_x.txt\nbegin\n1: (box(p0 v p1)) -> (dia true)\nend",
      "[](p0 | p1) -> <>true",
    ],
    ["ksp", "sos(formulas). box p- & q. end_of_list.", "[R]p- & q"],
    ["intohylo", "BEGIN p1; END;", "p1"],
  ])("%s: %s", (dialect, text, expected) => {
    // Its name settles a text that is `.hyl` too, with another meaning.
    const reading = read(text, { file: `f.${dialect === "cegarbox" ? dialect : "txt"}` });
    expect([reading.dialect, printFormula(reading.queries[0].problem.formula)]).toEqual([dialect, expected]);
    expect(shown(text, { dialect })).toBe(expected);
  });

  const words = "begin BEGIN end signature theory set sos usable tff fof include benchmark box dia".split(
    " ",
  );
  test.each(words)("a .hyl text may begin with the name %s", (name) => {
    for (const rest of ["", " & p", " v(p)", " <-> p1", " <-> end", " <-> p1 & end", "; end", ": p", " -> p"])
      expect(read(name + rest).dialect).toBe("hyl");
  });

  test("a text that is both .hyl and begin … end goes by its file name", () => {
    expect(read("begin <->p1; end", { file: "f.hyl" }).dialect).toBe("hyl");
    expect(read("begin <->p1; end").dialect).toBe("intohylo");
  });

  test("Spartacus's reading of begin … end can be asked for", () => {
    const options = { dialect: "spartacus-intohylo" };
    expect(shown("begin <>p1 <-> <r1>p2 -> p3 end", options)).toBe("<r>p1 <-> (<>p2 -> p3)");
  });
});

test.each([
  ["% format: 1\np => true", /'true' is an ordinary proposition/],
  ["=i & i", /apart from the nominal/],
  ["begin <>p1 & [r1]p2 end", /a relation of its own/],
  ["sos(formulas). a -> b -> c. end_of_list.", /to the right/],
  ["begin\n1: p0\nend", /so it is K/],
  [htab("r", "theory { n1:p }"), /'n1' is not declared, and is read as a nominal/],
  [htab("r", "theory { <r2>p }"), /'r2' is not declared/],
  [htab("r", "theory { p } query (valid?) { p }"), /entails/],
])("warns about %j", (text, message) => expect(warnings(text)).toEqual([expect.stringMatching(message)]));

test("does not warn about a text that only .hyl reads, or that is said to be .hyl", () => {
  expect(warnings("a <-> b -> <>c")).toEqual([]);
  expect(warnings("a <-> b -> i", { file: "f.hyl" })).toEqual([]);
  expect(warnings("a <-> b -> i", { dialect: "hyl" })).toEqual([]);
});

test.each([
  [htab("r, s : { tclosureof r, symmetric }", "theory { p }"), /closure 's' cannot have further/],
  [htab("r, s : { trclosureof r }, t : { inverseof s }", "theory { p }"), /closure 's' cannot have further/],
  [htab("sb", "theory { <sb>p }"), /'sb' is a relation-changing/],
  ["signature { automatic } theory { [gsw]p1 }", /'gsw' is a relation-changing/],
  ["set(box, dense). sos(formulas). p. end_of_list.", /'dense'/],
])("refuses by name: %s", (text, message) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).toThrow(Refusal);
});

test.each([
  [htab("r : { subsetof s }", "theory { }"), /'s' is not declared/],
  [htab("r", "theory { } query (count) { p }"), /satisfiable\?, valid\? or retrieve/],
  ["sos(formulas). p.", /end_of_list/],
  ["set(ref). sos(formulas). p. end_of_list.", /follows its modality/],
  ["p => q\n& r", /only the first line/],
  ["[1]p & (q => ", /:1:13: /],
])("places the mistake in %j", (text, message) =>
  expect(() => read(text, { file: "f.txt" })).toThrow(message),
);

describe("meaning", () => {
  test("HTab's theory is local, and valid? is entailment", () => {
    const queries = "query (valid?) { p | q } query (valid?) { [r]p } query (satisfiable?) { <r>!p }";
    expect(answers(htab("r", `theory { p } ${queries}`))).toEqual(["valid", "invalid", "sat"]);
  });

  test.each([
    ["u : { universal }", "[u]p; Ann:!p", "unsat"],
    ["d : { difference }", "Ann; <d>Ann", "unsat"],
    ["d : { difference }", "!Ann; [d]!Ann", "unsat"],
    ["d : { difference }, r : { subsetof d }", "Ann; <r>Ann", "unsat"],
    ["d : { difference }, r : { equals { d } }", "!Ann; [r]!Ann", "unsat"],
    ["d : { difference }, r : { subsetof d }", "Ann; <r>Bob", "sat"],
    ["r : { subsetof {s, t} }, s, t", "<r>p; [s]!p", "sat"],
    ["r : { subsetof {s, t} }, s, t", "<r>p; [s]!p; [t]!p", "unsat"],
    ["r { inverseof s }, s", "p; <r>[s]!p", "unsat"],
  ])("HTab: %s with %s is %s", (relations, theory, status) =>
    expect(answers(htab(relations, `theory { ${theory} }`))).toEqual([status]),
  );

  test("HTab: case tells names apart only where both are declared", () => {
    expect(answers(htab("r", "theory { <R>P; [r]!p }"))).toEqual(["unsat"]);
    expect(answers(htab("r, R", "theory { <R>p; [r]!p }"))).toEqual(["sat"]);
  });

  test("HTab: a difference relation is one in a query too", () =>
    expect(answers(htab("d : { difference }", "theory { Ann } query (satisfiable?) { <d>Ann }"))).toEqual([
      "unsat",
    ]));

  test("a retrieval is one entailment for each nominal", () => {
    const [query] = read(htab("r", 'theory { Ann:p; p } query (retrieve, "out") { p }')).queries;
    expect(query).toMatchObject({ candidates: ["Ann", "Bob"], outputFile: "out" });
    expect(query.candidates.map((name) => answer(instance(query, name).problem))).toEqual([
      "valid",
      "invalid",
    ]);
  });

  test("an LWB file gives its logic and claim, and each line is a validity problem", () => {
    const file = (name) =>
      `benchmark formulas ${name}\nbegin\n1: (box p0) -> p0\n2: (box p0) -> (box(box p0))\nend`;
    expect(answers(file("k_a_n.txt"))).toEqual(["invalid", "invalid"]);
    expect(answers(file("kt_a.txt"))).toEqual(["valid", "invalid"]);
    expect(answers(file("s4_a_p.txt"))).toEqual(["valid", "valid"]);
    const claims = ["k_a_n.txt", "kt_a.txt", "s4_t4p_p.txt"].map(
      (name) => read(file(name)).queries[1].expected,
    );
    expect(claims).toEqual(["invalid", undefined, "valid"]);
    expect(read(file("x"), { file: "a/kt_b_p.txt.gz" }).queries[0].problem.frame).toHaveLength(1);
  });

  test("frame conditions", () => {
    expect(frame("{serial: *} {reflexive: s} <r>[s]p")).toEqual(["s reflexive", "r serial", "s serial"]);
    expect(
      frame("set(global). set(box, ref, four). set(box a, sym). sos(formulas). p. end_of_list."),
    ).toEqual(["R reflexive", "R transitive", "a symmetric"]);
  });
});

test.each(["f.hyl", "f.txt", undefined])("the lines `begin` and `end` are no formulas in %s", (file) => {
  expect(read("begin\n~p1\nend\n", { file }).dialect).toBe("intohylo");
  expect(() => read("begin\np1\np2\nend\n", { file })).toThrow(/:3:1: /);
});

test("a Greek letter does not end a word, and so `AAφ` is no sign of Spartacus", () =>
  expect(read("% format: 1\nAAφ", { file: "f.txt" }).dialect).toBe("hyl"));
