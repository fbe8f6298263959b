// How groups and programs are read and printed.
import { expect, test } from "vitest";
import {
  convert,
  describeQuery,
  parse,
  printProblem,
  read,
  Refusal,
  tableau,
} from "../../../../dist/index.js";

const readAs = (text) => describeQuery({ problem: parse(text, { dialect: "hyl" }) })[0][1][0];

const READINGS = [
  ["[a;b|c*]p", "[(a;b) ∪ c*]p"],
  ["<(a ∪ b)^+ ; (p & q)?>r", "⟨(a ∪ b)⁺;(p ∧ q)?⟩r"],
  ["[-(a;b*;p?)]q", "[p?;(b⁻)*;a⁻]q"],
  ["[a|-b]p", "[a ∪ b⁻]p"],
  ["<a|-b>p", "⟨a ∪ b⁻⟩p"],
  ["[<a;b>p? | ~[c*]q?]r", "[⟨a;b⟩p? ∪ ¬[c*]q?]r"],
  ["[a+*]p & [a++]p", "[a*]p ∧ [a⁺]p"],
  ["□*p & ◇_a^+ q", "[r1*]p ∧ ⟨a⁺⟩q"],
  ["[1;2]p", "[r1;r2]p"],
  [String.raw`\langle (a \cup b)^{\ast}; \varphi? \rangle \top`, "⟨(a ∪ b)*;φ?⟩⊤"],
  ["[a|b] & c", "(a ∨ b) ∧ c"],
  ["[p | q]\nr", "(p ∨ q) ∧ r"],
  ["[a;b]\nr", "[a;b]r"],
  ["C_{a, b}E_{a,b}D_{b,a}Kw_a p", "C_{a,b} E_{a,b} D_{b,a} Kw_a p"],
  ["K_aC_{a,b}p & Kw_aK_b p", "[a]C_{a,b} p ∧ Kw_a [b]p"],
  [String.raw`\mathsf{C}_{\{ann,bob\}} \mathit{Kw}_{ann}\varphi`, "C_{ann,bob} Kw_{ann} φ"],
  ["C_{a,b} -> Kw", "C_a_b → Kw"],
  ["<a|-b>⊤ & [a | (p & q)?]r", "⟨a ∪ b⁻⟩⊤ ∧ [a ∪ (p ∧ q)?]r"],
  ["C_{a,b} p & M_a p", "C_{a,b} p ∧ ⟨a⟩p"],
  ["relation K_a; K_a p & B_a p & C_{a,b} p", "[K_a]p ∧ [B_a]p ∧ C_{K_a,K_b} p"],
];

test.each(READINGS)("%j is read as %s, and so is what we write of it", (text, meant) => {
  expect(readAs(text)).toBe(meant);
  expect(readAs(printProblem(parse(text, { dialect: "hyl" })))).toBe(meant);
});

test.each(["[(a;p?)*|-b]q", "C_{ann,bob} p & ~Kw_{ann} q & D_{ann,bob} r"])(
  "%s reads back from LaTeX",
  (text) => expect(readAs(convert(parse(text), "latex").text)).toBe(readAs(text)),
);

test.each(["K_a", "B_a", "[a]"])("a group has the relations of %s", (box) =>
  expect(tableau(parse(`|= C_{a,b} p -> ${box} p`)).status).toBe("valid"),
);

test.each([
  ["C_G p", /1:1: 'G' may be one agent.*or a group/],
  ["C_{ab} p -> K_a p", /'ab' may be one agent/],
  ["C_{12} p", /'relation r12;'/],
  ["K_a p & [a]p & C_{a,b} p", /two relations K_a and a.*'relation K_a;'/],
  ["[(a|b)*]p |= K_a p", /1:3: 'a' has the two relations/],
  ["valid one: C_{a,b} p -> B_a p; valid two: Kw_a p", /two relations K_a and B_a/],
  ["[left|right]\n p", /may be a disjunction.*same line/],
  ["define move := p; [move*]p", /'move' is defined as a formula/],
  ["[snow | rain & sun?]wet", /may be a choice or a part of the test/],
  ["[!p?;a]q", /put this test in brackets/],
  ["<p -> q?>r", /put this test in brackets/],
  ["C p", /names its group/],
  ["K_{a,b} p", /K takes one agent/],
  ["Kw_{a,b} p", /Kw takes one agent/],
  ["[p|q]r", /1:2: 'p' in a program may be a relation/],
  ["m & [m | n?]r", /'m' in a program/],
  ["[a+b]p", /a choice is written \|/],
  ["[a ∩ b*]p", /no intersection/],
  ["[?p]q", /has its \? last/],
  ["<p & q>r", /public announcement/],
  ["[a;]p", /1:4: expected a relation or a test/],
  ["[a*]", /needs an operand/],
  ["<a;b p", /expected/],
  ["[r^-2;a]p", /only one converse/],
  ["<r>(p, q) & [r*]p", /argument/],
  ["axiom [a*]p -> p; p", /axiom cannot have a program/],
  [`[${"(".repeat(200)}a${")*".repeat(200)}]p`, /limit of 100 levels/],
  [`${"<".repeat(200)}a>p${"?>p".repeat(199)}`, /limit of 100 levels/],
])("the error in %j", (text, message) =>
  expect(() => read(text, { dialect: "hyl" }).queries.map(({ problem }) => problem)).toThrow(message),
);

test("the parameters of a definition may be agents, steps and tests", () => {
  const { queries } = read(`
    define common(x, y, f) := C_{x,y} f;
    define while(c, r, f) := [(c?;r)*;~c?]f;
    valid one: common(a, b, p) -> [b][a]p;
    invalid two: common(a, a, p) -> [b]p;
    valid three: while(q, a, ~q);`);
  expect(queries.map(({ problem }) => tableau(problem).status)).toEqual(["valid", "invalid", "valid"]);
});

test("a mistake in a claim with a program does not stop the other claims", () => {
  const { queries } = read("valid one: [a;b]p -> & q;\nvalid two: <& ;b>p;\nvalid three: [a;b]p -> [a][b]p;");
  expect(queries.map(({ error }) => error !== undefined)).toEqual([true, true, false]);
});

test.each(["Kw_a ", "E_{a,b} ", "[a|b]", "[(a|b)+]"])(
  "%s nested 200 times lowers to a formula of modest size",
  (operator) => expect(JSON.stringify(parse(`${operator.repeat(200)}p`).formula).length).toBeLessThan(5e6),
);

test.each([
  ["down x. <a+>x", /'x' occurs in a closure/],
  ["down x. [!<a>x] C_{a,b} p", /'x' occurs in a closure/],
  ["forall x. C_{a,b} F(x)", /together with individuals/],
])("%s is refused", (text, message) => {
  expect(() => tableau(parse(text))).toThrow(message);
  expect(() => tableau(parse(text))).toThrow(Refusal);
});

test.each([
  ["tclosureof", "<t>p; [r]~p; [r][t]~p", "unsat"],
  ["tclosureof", "[t]p; ~p", "sat"],
  ["trclosureof", "[t]p; ~p", "unsat"],
  ["trclosureof", "p; <t>[-t]~p", "unsat"],
])("HTab's %s: %s is %s", (property, theory, status) => {
  const signature = `signature { propositions { p } nominals { } relations { r, t : { ${property} r, transitive } } }`;
  expect(tableau(parse(`${signature} theory { ${theory} }`)).status).toBe(status);
});

test("a printed group does not merge the names K_1 and K1", () => {
  const problem = parse("C_{1,2} p & K_1 p & <K1>~p & []q");
  expect(tableau(problem).status).toBe("sat");
  expect(tableau(parse(printProblem(problem))).status).toBe("sat");
});
