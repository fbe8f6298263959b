// Models that are given as valuations, held against the same models written out.
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, Refusal } from "../../../dist/index.js";
import { parse as parseWith } from "../../../dist/src/syntax/read.js";
import { range } from "../../../dist/src/support/collections.js";
import { randoms, runs } from "../../support/arbitraries.js";
import { folderWith, run } from "../../support/harness.js";

const parse = (text) => parseWith(text, { dialect: "hyl", hasModel: true });

const ATOMS = ["p", "q", "s", "t"];
/** Beside K_a, the box [a] would be of another relation. So letters and boxes have their own agents. */
const [KNOWERS, ACTORS] = [
  ["a", "b", "c"],
  ["e", "f"],
];
const BINARY = {
  "&": (x, y) => x && y,
  "|": (x, y) => x || y,
  "->": (x, y) => !x || y,
  "<->": (x, y) => x === y,
};

/** Its text, and its value at a world's name. */
function lawFrom(random, depth) {
  const k = random.below(ATOMS.length);
  if (depth === 0)
    return random.below(8) === 0 ? ["false", () => false] : [ATOMS[k], (w) => w[k + 1] === "1"];
  const [[left, x], [right, y]] = [lawFrom(random, depth - 1), lawFrom(random, random.below(depth))];
  const sign = random.pick(["~", ...Object.keys(BINARY)]);
  return sign === "~"
    ? [`~${left}`, (w) => !x(w)]
    : [`(${left} ${sign} ${right})`, (w) => BINARY[sign](x(w), y(w))];
}

function formulaFrom(random, depth) {
  if (depth === 0) return random.pick(ATOMS);
  const [f, g] = [() => formulaFrom(random, depth - 1), () => formulaFrom(random, random.below(depth))];
  const [a, b, c] = range(3).map(() => random.pick(ACTORS));
  const knower = random.pick(KNOWERS);
  const prefixes = [
    `~`,
    `K_${knower}`,
    `<${a}>`,
    `<-${a}>`,
    `Kw_${knower}`,
    `[${a};${b}]`,
    `<(${a};p?;${b})*>`,
  ];
  const groups = [`E_{a,b}`, `D_{a,b}`, `D_{a,b,c}`, `C_{b,c}`, `C_{a,b,c}`];
  return random.pick([
    () => `${random.pick(prefixes)} ${f()}`,
    () => `${random.pick(groups)} ${f()}`,
    () => `[!${g()}] ${f()}`,
    () => `<!${g()}> ${f()}`,
    () => `(down x. <${c}>(~x & ${f()}))`,
    () => `(${f()} ${random.pick(Object.keys(BINARY))} ${g()})`,
  ])();
}

test("the short form has the answers of the model written out", () => {
  const property = (random) => {
    const [law, isLawful] = lawFrom(random, random.below(4));
    const worlds = range(16)
      .map((k) => `w${k.toString(2).padStart(4, "0")}`)
      .filter(isLawful);
    const observed = [...KNOWERS, ...ACTORS].map((agent) => [agent, range(4).filter(() => random.below(2))]);
    const lines = observed.map(([agent, seen]) => `observes ${agent}: ${seen.map((k) => ATOMS[k])}`);
    const text = [`valuations ${ATOMS}`, `law ${law}`, ...lines].join("\n");
    if (worlds.length === 0)
      return void expect(() => evaluate(parse("p"), text)).toThrow("no valuation satisfies");
    const pairs = worlds.flatMap((w) => worlds.map((v) => [w, v]));
    const explicit = {
      worlds,
      propositions: Object.fromEntries(ATOMS.map((p, k) => [p, worlds.filter((w) => w[k + 1] === "1")])),
      relations: Object.fromEntries(
        observed.map(([agent, seen]) => [
          agent,
          pairs.filter(([w, v]) => seen.every((k) => w[k + 1] === v[k + 1])),
        ]),
      ),
    };
    const settings = random.pick([
      {},
      { logic: "S5" },
      { logic: "KD45" },
      { logic: "S4.3" },
      { logic: "Grz" },
      { axioms: [".2"] },
    ]);
    for (const formula of [
      ...range(5).map(() => formulaFrom(random, 4)),
      "relation d: compositionof {a, b}; K_d p & D_{c,d} q",
    ]) {
      const problem = parse(formula);
      expect(evaluate(problem, text, settings), `${text}\n${formula}`).toEqual(
        evaluate(problem, explicit, settings),
      );
    }
  };
  fc.assert(fc.property(randoms, property), runs(30));
});

function puzzle(n, sees) {
  const atoms = range(n).map((k) => `m${k}`);
  const lines = atoms.map((_, k) => `observes a${k}: ${atoms.filter((_, j) => sees(k, j))}`);
  return { atoms, group: atoms.map((_, k) => `a${k}`), text: [`valuations ${atoms}`, ...lines].join("\n") };
}

test("k muddy children know after k - 1 rounds", () => {
  const { atoms, text } = puzzle(8, (k, j) => k !== j);
  const round = `<!${atoms.map((m, k) => `~Kw_a${k} ${m}`).join(" & ")}>`;
  for (const k of [1, 3, 8]) {
    const formula = `<!${atoms.join(" | ")}>${round.repeat(k - 1)}(${atoms.map((m, j) => `K_a${j} ${m}`).join(" | ")})`;
    const { worlds, failsAt } = evaluate(parse(formula), text);
    const hasK = (w) => w.replaceAll(/[w0]/g, "").length === k;
    expect([worlds.every(hasK), failsAt.some(hasK)]).toEqual([true, false]);
  }
});

test("huge classes are not written out, unless that is asked for", async () => {
  const { atoms, group, text } = puzzle(13, (k, j) => k === j);
  const cwd = folderWith({ "m.txt": text });
  const hylrun = (...flags) => run("hylrun", ["--in=m.txt", ...flags], { cwd });
  const { stdout } = await hylrun(
    "--logic=S5",
    "-e",
    `D_{${group}} (${atoms.join(" & ")}) & ~C_{${group}} m0`,
  );
  expect(stdout).toMatch(
    /^<argument>: true at w1{13}\n[^]*false at +8191 of 8192 worlds: w0{13}, .*…\n[^]*is one of S5/,
  );
  expect((await hylrun("-e", "K_a0 m0 -> m0")).stdout).toContain("true at all 8192 worlds");
  expect((await hylrun("--json", "-e", "m0")).results[0].worlds).toHaveLength(4096);
  expect((await hylrun("--logic=Grz", "-e", "K_a0 m0")).stdout).toContain("may or may not be");
  const { code, stderr } = await hylrun("--model=m.json", "-e", "m0");
  expect([code, stderr]).toEqual([
    2,
    expect.stringMatching(/for --model, .* edges would have to be written out/),
  ]);
});

const TWO = "valuations p, q\nobserves a: p\n";

test("what is saved or shown has all the edges", async () => {
  const cwd = folderWith({ "m.txt": `${TWO}observes b:\nroot w10` });
  const flags = ["--in=m.txt", "--model=m.dot", "--explain=-", "-e", "<!p | q> K_b ~(p & q)"];
  const { stdout } = await run("hylrun", flags, { cwd });
  expect(stdout).toMatch(/cluster a: w10 w11 .*\n +cluster b: w01 w10 w11 [^]*is false at the root/);
  const back = await run("hylrun", ["--in=m.dot", "--logic=S5", "-e", "<a>w11 & <b>w00"], { cwd });
  expect(back.stdout).toMatch(/true at w10, w11\n[^]*is one of S5/);
});

test.each([
  ["M, w10 |= K_a p & ~Kw_a q", `${TWO}law p | q`, ["w10", "w11"]],
  ["<a>w10", TWO, ["w10", "w11"]],
  ["K_1 p_1", "valuations: p1 p2; observes 1: p_1 % a comment", ["w10", "w11"]],
  [
    "true",
    "observes a:\nvaluations p,\n q\nvaluations i\nlaw (p |\n i)\nlaw $\\neg q$",
    ["w001", "w100", "w101"],
  ],
  ["true", "valuations p q s\nobserves a:\nlaw one of p, q, s", ["w001", "w010", "w100"]],
  ["p", "valuations p, q", ["valuations"]],
  ["<>q", "valuations -> observes\nobserves i: q", ["valuations"]],
  ["p", "valuations {p}\nobserves {q}\nlaw p", ["law", "valuations"]],
])("%s in %j", (formula, text, worlds) => expect(evaluate(parse(formula), text).worlds).toEqual(worlds));

test("a tight law may have many atoms", () => {
  const atoms = range(200).map((k) => `p${k}`);
  const { worlds, failsAt } = evaluate(
    parse("K_a ~p0"),
    `valuations ${atoms}\nlaw one of ${atoms}\nobserves a: p7`,
  );
  expect([worlds.length, failsAt.length]).toEqual([1, 199]);
});

test.each([
  ["p", `${TWO}observes b: s`, ":3:13: 's' is not among the atoms"],
  ["p", `${TWO}law p & s`, ":3:5: 's' is not among the atoms"],
  ["p", `${TWO}law p & & q`, ":3:9: expected a formula"],
  ["p", `${TWO}law K_a p`, "a law is Boolean"],
  ["p", `${TWO}law`, "expected a formula"],
  ["p", `${TWO}observes a: q`, "has been said already"],
  ["p", `${TWO}observes b q`, "':' after the agent"],
  ["p", `${TWO}observe b: q`, "did you mean 'observes'"],
  ["p", `${TWO}valuations p`, "'p' is listed twice"],
  ["p", `${TWO}law p\nroot w01`, "no world 'w01', since that valuation breaks the law"],
  ["p", "valuations p, q\nlaw p | q", "the short form needs both"],
  ["M, w1 |= p", TWO, "a digit for each of the 2 atoms"],
  ["K_c p", TWO, "it has no agent 'c', only a"],
  ["K_a p & [a]p", TWO, "two different relations"],
  ["[]p", TWO, "write one as K_a"],
  ["s", TWO, "it has no atom 's', only p and q"],
])("%s in %j is refused", (formula, text, message) =>
  expect(() => evaluate(parse(formula), text)).toThrow(message),
);

test.each([19, 60, 501])("%i atoms are too many", (n) => {
  const attempt = () => evaluate(parse("p0"), `valuations ${range(n).map((k) => `p${k}`)}\nobserves a:`);
  expect(attempt).toThrow(Refusal);
  expect(attempt).toThrow(/:1:12: .*limit/);
});
