import { expect, test } from "vitest";
import { parse, printFormula, read, Refusal, tableau } from "../dist/index.js";

const shown = (text, options) => printFormula(parse(text, options).formula);
const warnings = (text, options) => read(text, options).warnings.map(({ message }) => message);
const frame = (text) => parse(text).frame.map(({ rel, kind }) => `${rel} ${kind}`);

function answer(problem) {
  const { status } = tableau(problem);
  return problem.question === "validity" ? ({ sat: "invalid", unsat: "valid" }[status] ?? status) : status;
}
const answers = (text) => read(text).queries.map(({ problem }) => answer(problem));

const nx0 = (modalities, ...statements) =>
  [
    `tff(s, logic, ($$hybrid == [ $domains == $constant, $modalities == ${modalities} ])).`,
    ...statements.map((statement, k) => `tff(f${k}, ${statement}).`),
  ].join("\n");
const K = "$modal_system_K";

test.each([
  [nx0(K, "axiom, p", "hypothesis, [.] q", "conjecture, {$dia}(p)"), "(A p & []q) -> <>p"],
  [nx0(K, "axiom-local, p <~> q", "hypothesis-global, p <= q"), "~(p <-> q) & A (q -> p)"],
  [nx0(K, "hypothesis, (p ~& q) & (p ~| 'q') & $true"), "~(p & q) & ~(p | q) & true"],
  [nx0(K, "hypothesis, {$box} @ ({$knows(#r1)} @ (p))"), "[r1_2][]p"],
  [nx0(K, "hypothesis, {$$bind(#X)} @ ('X' & {$$shift(#X)} @ (X))"), "down X_2. (X & @X_2 X_2)"],
  [nx0(K, "hypothesis, {$dia} % c\n @ ({$$nominal} /* c */ @ ((n)))"), "<>n"],
  ["fof(a, conjecture, p | ~p, file('x', a), [b]).", "p | ~p"],
])("reads %s", (text, expected) => {
  expect(read(text).dialect).toBe("nx0");
  expect(shown(text)).toBe(expected);
  expect(shown(text, { dialect: "nx0" })).toBe(expected);
});

test.each([
  [nx0(K, "axiom, false"), /the constant is \$false/],
  [nx0(K, "conjecture, p", "conjecture, q"), /conjunction/],
])("warns about %j", (text, message) => expect(warnings(text)).toEqual([expect.stringMatching(message)]));

test.each([
  [nx0("[$modal_axiom_K, $modal_axiom_C4]", "axiom, p"), /\$modal_axiom_C4/],
  [nx0("$modal_system_GL", "axiom, p"), /\$modal_system_GL/],
  [nx0(`[${K}, {$box(#a)} @ (P) => {$box(#b)} @ (P)]`, "axiom, p"), /interaction schemes/],
  [nx0(`${K}, $consequence == $global`, "axiom, p"), /\$consequence/],
  [nx0(K, "axiom, ! [X] : p(X)"), /first-order.*quantifier/],
  [nx0(K, "axiom, [.] p(a)"), /first-order.*arguments/],
  [nx0(K, "axiom, $less(1, 2)"), /first-order.*\$less/],
  [nx0(K, "axiom, a = b"), /first-order.*equation/],
  [nx0(K, "type, p: $i > $o"), /first-order/],
  [nx0(K, "axiom, {$common} @ (p)"), /\{\$common\}/],
  [nx0(K, "plain, p"), /role 'plain'/],
  ["tff(s, logic, $temporal_instant == []).", /\$temporal_instant/],
])("refuses by name: %s", (text, message) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).toThrow(Refusal);
});

test.each([
  [nx0(K, "axiom, p & q | r"), /:2:22: .*no precedence/],
  [nx0(K, "axiom, p => q => r"), /no precedence/],
  [nx0(K, "axiom, p ~& q & r"), /no precedence/],
  [nx0(K, "axiom, {$$bind(#X)} @ (p) & X"), /X is outside/],
  [nx0(K, "axiom, {$box} @ (p, q)"), /found ','/],
  [nx0(`[{$box(#a)} == ${K}]`, "axiom, {$box(#b)} @ (p)"), /no logic specification gives/],
  ["tff(a, axiom, [.] p).", /no logic specification gives/],
  ["thf(a, axiom, p).", /higher-order/],
  ["include('a.ax').", /not read from a file/],
  ["tff(a, axiom, 'a\0b').", /binary/],
])("places the mistake in %j", (text, message) => expect(() => read(text)).toThrow(message));

test("frame conditions", () => {
  const list = "[$modal_system_M, {$box(#1)} == [$modal_axiom_K, $modal_axiom_CD]]";
  expect(frame(nx0(list, "axiom, {$box(#1)} @ ({$box(#b)} @ (p))"))).toEqual(["1 functional", "b reflexive"]);
});

test("S5U reaches every world, and S5 only those of one class", () => {
  const statements = ["hypothesis, [.] p", "conjecture-global, p"];
  expect(answers(nx0("$modal_system_S5", ...statements))).toEqual(["invalid"]);
  expect(answers(nx0("$modal_system_S5U", ...statements))).toEqual(["valid"]);
});

test("in NX0 a symbol that is once a nominal is one everywhere", () =>
  expect(parse(nx0(K, "axiom, n", "axiom, {$$nominal} @ (n) | m")).nominals).toEqual(["n"]));

test("a TPTP header only claims an answer", () => {
  const [query] = read(`% Status   : Theorem\n${nx0(K, "conjecture, p")}`).queries;
  expect([query.expected, answer(query.problem)]).toEqual(["valid", "invalid"]);
});
