// Inputs for every parser that we wrote: our own fixtures, texts made from the grammars, and mutations of both.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as lib from "../../dist/index.js";
import { PROVERS } from "../../dist/runners/provers/index.js";
import { modelOf } from "../../dist/src/explaining/models/valuations.js";
import { FEATURES, randomFormula, randomFrame } from "../../dist/src/sampling/random-formula.js";
import { SPELLINGS } from "../../dist/src/syntax/hyl/spellings.js";
import { DIALECT_NAMES } from "../../dist/src/syntax/read.js";
import { SmcdelFile } from "../../dist/src/syntax/smcdel/file.js";
import { randomCase, SEMANTICS } from "./quantified.js";
import { TYPED } from "./typed.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((path) => readFileSync(path, "utf8"));
const words = (text) => text.split(" ");
const some = (random, least, most, make) =>
  Array.from({ length: least + random.below(most - least + 1) }, make);

/** Every spelling of a meaning in the table, LaTeX included. */
export const spellingsOf = (meaning) => [
  ...SPELLINGS[meaning].plain,
  ...SPELLINGS[meaning].latex.map((name) => `\\${name}`),
];

/** The core of `.hyl`, with the names and signs that later spellings come closest to. */
export const CORE_SYNTAX = {
  atoms: words(
    "p q p1 p_1 p₁ i j k x1 K L P F G O C T Kp K_a B_a and or not box dia V where top ᵢp φ true false ⊤",
  ),
  prefixes: [
    ...words("~ ! - ¬ [] <> □ ◇ [a] <a> <-> <-a> [-] ⟨a⟩ [K] A E D B @i i: @ᵢ ↓x."),
    "down x.",
    "[ ]",
  ],
  infixes: words("& ^ ∧ | v ∨ -> --> → ⇒ <-> <--> ↔ |- |"),
  brackets: ["()"],
  between: [
    ";",
    ";\n",
    "; nominals a, k;",
    "; relation a: serial, subsetof r1;",
    "; propositions i;",
    "% |- □ᵢ\n;",
  ],
};

export const FULL_SYNTAX = {
  atoms: [...CORE_SYNTAX.atoms, ...words("A B E p_{1} \\phi \\mathit{ab\\_c} i=j i\\neq{}j p' \\top $p$ 1")],
  prefixes: [
    ...CORE_SYNTAX.prefixes,
    ...["not", "box", "diamond"].flatMap(spellingsOf),
    ...words(
      "K K_a K_{b} B_a L M G F H P O GF □ᵢ \\Box_a [1] [a-] <a⁻> ◇^{-1} @_i @_{i_1} \\hat{K} \\mathsf{A} \\, [!p] <!<>q> ⟨!i⟩ [!",
    ),
    ...words("Kw_a C_{a,b} E_{a,b} D_{1,2} C_G [a*] <a;b> [(a|-b)+] <(p?;a)^*> [[a*]q?] □* [a; <("),
  ],
  infixes: ["and", "or", "implies", "iff"].flatMap(spellingsOf),
  brackets: ["()", "()", "[]", "{}"],
  between: [
    ",",
    ",",
    ...spellingsOf("entails"),
    ";",
    "; nominals a, b: distinct;",
    "# c\n;",
    "where a is S4;",
  ],
};

/** A text by the grammar. Blanks are left out at random, so tokens may join. */
export function generated(random, syntax) {
  function formula(depth) {
    const operand = () => {
      const [open, close] = random.pick(syntax.brackets);
      const core =
        depth > 0 && random.below(3) === 0
          ? [open, ...formula(depth - 1), close]
          : [random.pick(syntax.atoms)];
      return [...some(random, 0, 2, () => random.pick(syntax.prefixes)), ...core];
    };
    return [...operand(), ...some(random, 0, 2, () => [random.pick(syntax.infixes), ...operand()]).flat()];
  }
  const rest = some(random, 0, random.below(3), () => [random.pick(syntax.between), ...formula(1)]);
  return [...formula(2), ...rest.flat()].map((token) => token + random.pick(["", " ", " ", " "])).join("");
}

export function randomProblem(random) {
  const features = FEATURES.filter(() => random.below(3) > 0);
  const frame = randomFrame(
    random,
    FEATURES.filter(() => random.below(12) === 0),
  );
  const question = random.pick(["satisfiability", "validity"]);
  return lib.createProblem(randomFormula(random, features, 3), { frame, question });
}

/** What `make` gives for a random problem that it does not refuse. */
function fromProblem(random, make) {
  for (;;) {
    try {
      return make(randomProblem(random));
    } catch (error) {
      if (!(error instanceof lib.Refusal)) throw error;
    }
  }
}

const FIXTURES = filesIn("fixtures");
const SCRAPS = [
  ...words(
    `( ) [ ] { } < > , ; : . = _ ^ ' " \\ / * - + $ % # @ ! ? | 0 -1 1e999 99999999999999999999 null __proto__`,
  ),
  ...[
    "\n",
    "\r",
    "\t",
    " ",
    "\ud800",
    "\u0302",
    "\u{1d510}",
    "\x1b",
    "/*",
    "*/",
    "[]",
    "{}",
    "constructor",
    "toString",
  ],
];
export const tokensOf = (text) => text.match(/\w+|\s+|[^]/gu) ?? [];

/** The text after up to four changes: a run of tokens is dropped, doubled or moved, or something else comes in. */
export function mutated(random, text, other) {
  const [tokens, foreign] = [tokensOf(text), tokensOf(other)];
  for (let count = random.below(5); count > 0; count--) {
    const [at, length] = [random.below(tokens.length + 1), 1 + random.below(random.pick([1, 1, 3, 12]))];
    const run = (from) => from.slice((count * 7919 + at) % (from.length + 1)).slice(0, length);
    random.pick([
      () => tokens.splice(at, length),
      () => tokens.splice(at, 0, ...tokens.slice(at, at + length)),
      () => tokens.splice(random.below(tokens.length + 1), 0, ...tokens.splice(at, length)),
      () => tokens.splice(at, random.below(2), random.pick(SCRAPS)),
      () => tokens.splice(at, random.below(2), ...run(foreign)),
      () => tokens.splice(at, 1, random.pick(tokens) ?? ""),
      () => tokens.splice(at + random.below(tokens.length + 1)),
    ])();
  }
  return tokens.join("");
}

const readsAs = (dialect) => (text) => {
  try {
    return lib.read(text, { dialect, include }).queries.length > 0;
  } catch {
    return false;
  }
};
const include = (file) => ({ file, content: "tff(a, axiom, [.] p). include('b')." });

/** A bare formula in the signs of the dialects that we do not write. */
const bare = (random, [atoms, prefixes, infixes]) =>
  generated(random, {
    atoms: words(atoms),
    prefixes: words(prefixes),
    infixes: words(infixes),
    brackets: ["()"],
    between: ["&"],
  });
const written = (target) => (random) => fromProblem(random, (problem) => lib.convert(problem, target).text);
const quantified = (random) => randomCase(random, random.pick(SEMANTICS)).text;
const quantifiedNx0 = (random) =>
  lib.convert(lib.parse(randomCase(random, { domains: "varying", terms: "local" }).text), "nx0").text;
const cegarbox = (random) => bare(random, ["p q1 $true x1", "~ [] <> [2] <-1> box", "& | => <=>"]);
const GRAMMARS = {
  hyl: (random) =>
    random.pick([
      () => random.pick(TYPED).text,
      () => quantified(random),
      () => generated(random, FULL_SYNTAX),
      () => written(random.pick(["hyl", "latex"]))(random),
    ])(),
  lwb: (random) =>
    `benchmark formulas k_a_p\nbegin\n1: ${bare(random, ["p1 true", "~ box dia", "& v -> <->"])}\nend`,
  intohylo: written("intohylo"),
  "spartacus-intohylo": written("intohylo"),
  htab: written("htab"),
  nx0: (random) => random.pick([written("nx0"), quantifiedNx0])(random),
  ksp: (random) =>
    `set(global2local). set(box,ref). sos(formulas). ${bare(random, ["p q true", "~ [] <1> L dia", "& | -> <= iff"])}. end_of_list.`,
  cegarbox,
  "cegarbox-haskell": cegarbox,
  spartacus: (random) => `{serial: r} ${bare(random, ["p =i 1 0", "~ <r> [s] @i A (~D)", "& | -> <=>"])}`,
};

function dialectParser(dialect) {
  const own = FIXTURES.filter(readsAs(dialect));
  return {
    sample: (random) => (own.length > 0 && random.below(2) ? random.pick(own) : GRAMMARS[dialect](random)),
    parse: (text) => lib.read(text, { dialect, include, logic: "K4" }),
  };
}

/** Every text that a recorded prover has printed. */
const strings = (value) =>
  typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(strings);
const OUTPUTS = filesIn("tests/transcripts")
  .flatMap((text) => strings(JSON.parse(text)))
  .filter((text) => text.includes("\n") && text.length < 6000);
const PICTURED = [
  lib.parse("relation a: S5; relation b: S4; relation c: inverseof b; i & <a>~i & <b><b>p & <t>(p, ~p)"),
].flatMap((problem) => [lib.tableau(problem).model, problem]);

const MODELS = OUTPUTS.filter((text) => /define-fun|FiniteModel/.test(text));
const FIRST_ORDER = PROVERS.filter(({ dialect }) => dialect);
const distinct = (field) => [...new Set(FIRST_ORDER.map((prover) => prover[field]))].filter(Boolean);
const { decode } = lib.translate(lib.parse("<>(i & p) & @i ~q"), { translation: "standard" });

const EVIDENCE = ["round-trip", "commute"].map((name) => {
  const problem = lib.parse(readFileSync(join(ROOT, "fixtures", `${name}.hyl`), "utf8"));
  return { problem, ...lib.tableau(problem, { proof: true }) };
});
const OF_INDIVIDUALS = ["□F(f(c)) → ∃x □F(x)", "∀x □F(x) & □(c = d) & □∃x x = c → □∃x (x = d)"].map(
  (text) => {
    const problem = lib.parse(`domains cumulative; flexible c; ${text}`, { valid: true });
    return { problem, ...lib.tableau(problem) };
  },
);
const evidenceParser = (kind, all = EVIDENCE) => {
  const { problem, [kind]: evidence } = all.find((one) => one[kind]);
  return {
    sample: () => JSON.stringify(evidence),
    // Most changes to the text would only test Node's JSON, so a value is changed instead.
    mutate(random, text) {
      const all = [];
      JSON.parse(text, (_, value) => (all.push(value), value));
      const odd = [null, -1, 0.5, 2 ** 40, "", "__proto__", [], {}, [[]], true, undefined];
      const [first, second] = [random.below(all.length - 1), random.below(3 * all.length)];
      let k = -1;
      const other = (value) => random.pick([random.pick(all), random.pick(odd), random.below(12), [value]]);
      return (
        JSON.stringify(
          JSON.parse(text, (_, value) => (++k === first || k === second ? other(value) : value)),
        ) ?? "0"
      );
    },
    parse(text) {
      let stored;
      try {
        stored = JSON.parse(text);
      } catch {
        throw new lib.InputError("no JSON");
      }
      return lib.verify(problem, stored);
    },
  };
};

const THEORIES = filesIn("theories");
const includeTheory = (file) => ({
  file,
  content: file === "b" ? 'include "b"' : "define e(f) := <>f; premise e(p)",
});
const IN_THEORY = {
  ...FULL_SYNTAX,
  atoms: words(String.raw`p q f g i x c d(a,p) d(b,f&g) d(1,c) n(i) n(x) \m{a}{p} \m{b}{#2} \t #1`),
  prefixes: words(String.raw`~ [] [a] <a> K_a @i @g ↓x. e \t \o \o_a [!f] C_{a,b} Kw_a [(f?;a)*]`),
  infixes: words("& | -> <->"),
  brackets: ["()"],
  between: ["&"],
};
const HEADS = [
  ...[
    "define c :=",
    "define d(a, f) :=",
    "define n(g) :=",
    "premise one:",
    "premise",
    "axiom two:",
    'include "a";',
  ],
  ...["valid a:", "invalid b in S4:", "sat c:", "unsat", "ask d: p |=", "logic KT;", 'include "b";'],
];
function randomTheory(random) {
  const macros = [String.raw`\newcommand{\m}[2]`, String.raw`\def\t`].map(
    (head) => `${head}{${generated(random, IN_THEORY)}}`,
  );
  const start = random.below(2)
    ? []
    : ["define c := p", "define d(a, f) := K_a f", "define n(g) := @g p", "\\def\\o{K}"];
  const statements = some(random, 1, 4, () => `${random.pick(HEADS)} ${generated(random, IN_THEORY)}`);
  return [...macros.slice(random.below(3)), ...start, ...statements].join(random.pick([";", "\n"]));
}

export const PARSERS = {
  ...Object.fromEntries(DIALECT_NAMES.map((dialect) => [dialect, dialectParser(dialect)])),
  theory: {
    sample: (random) => (random.below(4) ? randomTheory(random) : random.pick(THEORIES)),
    // The problem of a claim is made only when it is asked for.
    parse: (text) =>
      lib.read(text, { file: "f.hyl", include: includeTheory }).queries.map(({ error }) => error),
  },
  "any dialect": {
    sample: (random) =>
      random.below(4)
        ? GRAMMARS[random.pick(["hyl", "hyl", ...DIALECT_NAMES])](random)
        : random.pick(FIXTURES),
    parse: (text) =>
      lib.read(text, { file: ["<stdin>", "f.hyl", "f.txt"][text.length % 3], include, valid: true }),
  },
  SMCDEL: {
    sample: (random) =>
      `VARS 1, 2, 3\nLAW 1 -> XOR(2, 3)\nOBS a: 1\n b: 2, 3\n${random.pick([
        "VALID? [! 1 | 2] (a, b) comknow whether ~3",
        "WHERE? <?! 1> a knows that (K b 2 & ONEOF(1, 3))",
        "TRUE? {1, 2} a, b distknow that 1 iff Top",
      ])}`,
    parse(text) {
      const file = new SmcdelFile(text, "f.txt");
      return [file.jobs(), modelOf(file.structure)];
    },
  },
  TPTP: {
    sample: (random) =>
      fromProblem(random, (one) => lib.translate(one, { format: random.pick(["fof", "tff"]) }).text()),
    parse: (text) => lib.readTptp(text),
  },
  "provers' answers": {
    sample: (random) => random.pick(OUTPUTS),
    parse: (text) =>
      distinct("dialect").map(({ lines, status, hasWholeProof }) => [
        status(
          [...text.matchAll(lines)].map((match) => match[1]),
          true,
        ),
        hasWholeProof?.(text),
      ]),
  },
  "provers' models": {
    sample: (random) => random.pick(MODELS),
    parse(text) {
      const readers = FIRST_ORDER.filter(
        ({ name }) => name === (text.includes("SZS") ? "vampire-fmb" : "z3"),
      );
      const structure = readers[0].model(text);
      return structure && structure.elements("world").length < 20 && decode(structure);
    },
  },
  models: evidenceParser("model"),
  "models with individuals": evidenceParser("model", OF_INDIVIDUALS),
  "quantified refutations": evidenceParser("refutation", OF_INDIVIDUALS),
  "written models": {
    sample: (random) =>
      random.pick([
        "home (root) road -> work; rail -> lake\nwork {rain, ~p} road <-> lake\nlake = i: p and q % wet",
        "worlds a, b, c\na -> b -> c, c -s-> a\nroot b\nb {i}\nrelation r1: S4",
        "0 t -> (1, 2) (2, 0)\ncluster a: 0 1\n2 i\nrelation s: compositionof {a, a}",
        "M = (W, R, V), W = {u, t}, R = {(u, t)} ∪ W × {u}, ~_a = {{u, t}}, V(i) = {u}, V(t) = {p}, V(q, u) = 0",
        String.raw`$W = \{w_1, w_{2}\}$ \\ $R(w_1) = \emptyset$, $V = \{i \mapsto \{w_2\}, \langle p, W \rangle\}$`,
        'digraph { s [shape=point]; s -> u; u [label="u: i, ~p"]; edge [label="a, b"]; u -> {t v} [dir=both] }',
        lib.modelAsDot(...PICTURED),
        "valuations i, p, q\nlaw one of i, p, q\nobserves a: p, q\nobserves b:\nroot w100",
      ]),
    parse: (text) => lib.evaluate(lib.parse("@i p"), text, { logic: "S4" }),
  },
  refutations: evidenceParser("refutation"),
};

export function inputFor(random, { sample, mutate }) {
  return mutate ? mutate(random, sample(random)) : mutated(random, sample(random), sample(random));
}

/** "read" or "refused". Any other outcome throws, with the input. */
export function outcome({ parse }, text) {
  try {
    parse(text);
    return "read";
  } catch (error) {
    if (error instanceof lib.InputError) return "refused";
    throw new Error(`${error} on ${JSON.stringify(text.slice(0, 2000))}`, { cause: error });
  }
}
