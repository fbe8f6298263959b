import { conjunctsOf, box, diamond, occurrences, rewrite, type Formula } from "../../logic/formula.js";
import { propertiesOfLogic, type FrameCondition } from "../../logic/frame.js";
import { verdict, type Problem, type Verdict } from "../../logic/problem.js";
import { append, FreshNames } from "../../support/collections.js";
import { ascii, commented } from "../../support/text.js";
import type { Conversion } from "./conversion.js";
import { SZS_WORDS } from "../dialects/directives.js";
import { withFrameInFormula, withoutDifferenceAndConverse } from "./encodings.js";
import { AXIOMS, SYSTEMS } from "../dialects/nx0-logic.js";
import { HYL, write, type Notation } from "../printer.js";
import { lettered, renamed, type Naming } from "./renaming.js";

const NAMES: Naming = {
  isLegal: (name, sort) => (sort === "variable" ? /^[A-Z]\w*$/ : /^(?!(?:true|false)$)[a-z]\w*$/).test(name),
  stem: (name, sort) =>
    lettered(ascii(name), sort).replace(/^./, (first) =>
      sort === "variable" ? first.toUpperCase() : first.toLowerCase(),
    ),
  key: (name, sort) => (sort === "relation" ? `#${name}` : name),
};

function notation(isIndexed: boolean): Notation {
  const applied = (head: string): [string, string] => [`({${head}} @ (`, "))"];
  return {
    ...HYL,
    signs: { ...HYL.signs, true: "$true", false: "$false", not: "~ ", implies: " => ", iff: " <=> " },
    atom: (name, kind) => (kind === "prop" || /^[A-Z]/.test(name) ? name : applied("$$nominal").join(name)),
    modality: ({ kind, rel }) =>
      applied(`${kind === "box" ? "$box" : "$dia"}${isIndexed ? `(#${rel})` : ""}`),
    at: (name) => applied(`$$shift(#${name})`),
    down: (name) => applied(`$$bind(#${name})`),
  };
}

/** The name of a system if there is one for these properties, and else a list of axioms. */
function specification(kinds: readonly string[] = []): string {
  if (kinds.includes("universal")) return "$modal_system_S5U";
  const system = SYSTEMS.find((name) => {
    const properties = propertiesOfLogic(name);
    return properties.length === new Set(kinds).size && properties.every((kind) => kinds.includes(kind));
  });
  if (system) return `$modal_system_${system}`;
  const axioms = [...AXIOMS].filter(([, properties]) => properties.every((kind) => kinds.includes(kind)));
  return `[ ${axioms.map(([name]) => `$modal_axiom_${name}`).join(", ")} ]`;
}

/** The problem as TPTP statements. A conjunct Aφ becomes the axiom φ, since an axiom holds at every world. */
function statementsOf({ formula, question }: Problem): { role: string; formula: Formula }[] {
  const assumed = (premise: Formula): { role: string; formula: Formula }[] =>
    conjunctsOf(premise).map((f) =>
      f.kind === "A" ? { role: "axiom", formula: f.arg } : { role: "hypothesis", formula: f },
    );
  if (question === "satisfiability") return assumed(formula);
  if (formula.kind !== "implies") return [{ role: "conjecture", formula }];
  return [...assumed(formula.left), { role: "conjecture", formula: formula.right }];
}

export function writeNx0(original: Problem, status?: Verdict): Conversion {
  const universals = new Set(original.frame.filter(({ kind }) => kind === "universal").map(({ rel }) => rel));
  // S5U is a system, not an axiom, so it cannot be combined with other conditions on its relation.
  const hasAxiom = ({ kind, rel }: FrameCondition): boolean =>
    universals.has(rel)
      ? kind === "universal"
      : [...AXIOMS.values()].some((properties) => properties[0] === kind);
  const plain = withoutDifferenceAndConverse(withFrameInFormula(original, hasAxiom));
  const { problem, changes } = renamed(plain, NAMES);
  const bound = "Converses, D, B and frame conditions that NX0 lacks are written with $$bind.";
  const notes = plain.variables.length > original.variables.length ? [bound] : [];

  const kinds = new Map<string, string[]>(problem.relations.map(({ name }) => [name, []]));
  for (const { rel, kind } of problem.frame) append(kinds, rel, kind);
  const universal = new FreshNames(kinds.keys()).take("u");
  const statements = statementsOf(problem).map(({ role, formula }) => ({
    role,
    formula: rewrite(formula, (f) => {
      if (f.kind !== "A" && f.kind !== "E") return f;
      kinds.set(universal, ["universal"]);
      return (f.kind === "A" ? box : diamond)(universal, f.arg);
    }),
  }));
  if (kinds.has(universal)) notes.push(`A and E are written as the modalities of #${universal}.`);

  const isIndexed = kinds.size > 1 || (kinds.size === 1 && !kinds.has("r1"));
  const entries = [...kinds].map(([rel, own]) => `{$box(#${rel})} == ${specification(own)}`);
  const modalities = isIndexed
    ? `[\n      ${[specification(), ...entries].join(",\n      ")} ]`
    : specification(kinds.get("r1"));
  let logic = "$modal";
  for (const f of occurrences(problem.formula)) if ("name" in f && f.kind !== "prop") logic = "$$hybrid";
  const isAnswer =
    status !== undefined && [true, false].some((isSat) => verdict(problem.question, isSat) === status);
  const spelling = notation(isIndexed);
  const head = commented([...(isAnswer ? [`Status : ${SZS_WORDS[status]}`] : []), ...notes, ...changes]);
  const lines = [
    `tff(specification, logic, ${logic} == [`,
    "    $domains == $constant, $designation == $rigid, $terms == $global,",
    `    $modalities == ${modalities} ] ).`,
    ...problem.propositions.map((name) => `tff(${name}_decl, type, ${name}: $o).`),
    ...statements.map((s, k) => `tff(${s.role}_${k + 1}, ${s.role}, ${write(s.formula, spelling)}).`),
  ];
  return { text: head + lines.join("\n") + "\n", warnings: [] };
}
