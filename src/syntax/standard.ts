// A problem as a logician would write it, to show what was read. The formula reads back as `.hyl`.
import { subformulasOf, unfolded } from "../language/extensions.js";
import { definitionsIn, headOf, isDefined, type Definition } from "../language/extensions/defined.js";
import { nominalsOf } from "../language/extensions/distinct.js";
import { isKnowledge } from "../language/extensions/knowledge.js";
import {
  lettersOf,
  statedFormula,
  vocabularyOf,
  writtenOf,
  type WrittenProblem,
} from "../language/written.js";
import {
  DEFAULT_RELATION,
  pushOperands,
  sizeOf,
  type Formula,
  type Modal,
  type Written,
} from "../logic/formula.js";
import { analyse } from "../correspondence/recognition.js";
import { isAxiom, isNamed, isWellFounded, spellCondition } from "../logic/frame.js";
import { IDENTITY, isPredication, isQuantifier, type Individuals } from "../logic/individuals.js";
import type { Question, Relation } from "../logic/problem.js";
import { isDynamic } from "../logic/programs.js";
import { obtain } from "../support/collections.js";
import { BEGINS_LOW } from "./hyl/spellings.js";
import { SIGNS, write, type Notation } from "./printer.js";
import type { Query } from "./reading.js";
import { inText, namedClauses } from "./writers/correspondents.js";

const superscript = (number: number): string =>
  String(number).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);

function modality({ kind, rel, inverse }: Omit<Modal, "args">): string {
  const converse = inverse === 0 ? "" : `⁻${inverse > 1 ? superscript(inverse) : ""}`;
  if (rel === DEFAULT_RELATION) return (kind === "box" ? "□" : "◇") + converse;
  return kind === "box" ? `[${rel}${converse}]` : `⟨${rel}${converse}⟩`;
}

export const STANDARD: Notation = {
  script: "unicode",
  signs: SIGNS.text,
  atom: (name) => (BEGINS_LOW.test(name) ? ` ${name}` : name),
  modality: (f) => [modality(f)],
  global: (kind) => `${kind} `,
  at: (name) => [`@${STANDARD.atom(name, "nominal")} `],
  down: (name) => [`↓${STANDARD.atom(name, "nominal")}. `],
  bracketsScopes: true,
};

export const inStandardNotation = (formula: Written): string => write(formula, STANDARD);

/** What was read. It is the field `reading` of a result. */
export interface Understanding {
  readonly dialect: string;
  /** In standard notation, with ⊨ after any premises. Absent if it is too long to read. */
  readonly formula?: string;
  readonly question: Question | "entailment" | "retrieval";
  /** The conditions on each relation that has any, as a declaration spells them. */
  readonly frame: Readonly<Record<string, readonly string[]>>;
  readonly axioms?: readonly string[];
  /** For each axiom, the clauses of its first-order condition, or `null` if none was found. */
  readonly correspondents?: readonly (readonly string[] | null)[];
  /** What each letter operator of the text, such as `K_a`, stands for in `formula`. */
  readonly letters?: Readonly<Record<string, string>>;
  /** Those that the formula rests on, the first few if they are many. */
  readonly definitions?: readonly string[];
  readonly propositions: readonly string[];
  readonly nominals: readonly string[];
  /** Each list of nominals that are declared distinct. */
  readonly distinct?: readonly (readonly string[])[];
  readonly variables: readonly string[];
  readonly relations: readonly Relation[];
  /** Only of a quantified problem: its semantics and its symbols. */
  readonly individuals?: Individuals;
  /** The number of atoms and operators, and how often each operator occurs. */
  readonly size: number;
  readonly operators: Readonly<Record<string, number>>;
}

export const SIGN_OF = {
  ...{ not: "¬", and: "∧", or: "∨", implies: "→", iff: "↔", box: "□", diamond: "◇", at: "@", down: "↓" },
  ...{ A: "A", E: "E", D: "D", B: "B", true: "⊤", false: "⊥", prop: "", nominal: "", extension: "!" },
  ...{ forall: "∀", exists: "∃", identity: "=" },
  ...{ programBox: "[α]", programDiamond: "⟨α⟩", whether: "Kw", groupE: "E_G", groupD: "D_G", groupC: "C_G" },
} satisfies Record<Written["kind"], string> & Record<string, string>;

/** A use of a definition is a symbol, but no operator. */
export function kindOf(f: Written): keyof typeof SIGN_OF {
  if (isQuantifier(f)) return f.isUniversal ? "forall" : "exists";
  if (isPredication(f)) return f.predicate === IDENTITY ? "identity" : "prop";
  if (isDynamic(f))
    return f.group ? `group${f.group}` : f.modality === "box" ? "programBox" : "programDiamond";
  if (isKnowledge(f)) return f.label === "Kw" ? "whether" : "groupD";
  return isDefined(f) ? "prop" : f.kind;
}

/** A formula with more atoms and operators is only summarised. */
const MAX_SHOWN_SIZE = 200;

function shown(formula: Written, { formulas, conclusion }: WrittenProblem): string {
  if (!conclusion || formulas.length === 0) return inStandardNotation(formula);
  const [premises, last] = [formulas, [conclusion]].map((fs) =>
    fs.map((f) => inStandardNotation(unfolded(f))),
  );
  return `${premises.join(", ")} ⊨ ${last[0]}`;
}

const MAX_SHOWN_DEFINITIONS = 50;

/** A formula, or its size if it is too long to read. */
export const inBrief = (f: Written): string =>
  sizeOf(f) <= MAX_SHOWN_SIZE ? inStandardNotation(f) : `a formula of ${sizeOf(f)} symbols`;

const definitionInText = (one: Definition): string =>
  `${inStandardNotation(headOf(one))} := ${inBrief(one.body)}`;

function correspondentInText(axiom: Formula): string[] | null {
  const clauses = namedClauses(axiom);
  return clauses ? inText(clauses) : null;
}

/** How often each operator and each kind of atom occurs. Most of a large formula is runs of boxes, diamonds and negations. */
function countsIn(formula: Written): Record<string, number> {
  const counts = Object.fromEntries(Object.keys(SIGN_OF).map((kind) => [kind, 0]));
  const pending = [formula];
  function descend(f: Written): void {
    while (true) {
      const { kind } = f;
      if (kind === "prop") {
        counts.prop++;
        return;
      }
      if (kind === "not") {
        counts.not++;
        f = f.arg;
      } else if ((kind === "box" || kind === "diamond") && f.args.length === 1) {
        if (kind === "box") counts.box++;
        else counts.diamond++;
        f = f.args[0];
      } else {
        counts[kindOf(f)] += kind === "and" || kind === "or" ? f.args.length - 1 : 1;
        if (kind !== "extension") return pushOperands(f, pending);
        for (const part of subformulasOf(f)) pending.push(part);
        return;
      }
    }
  }
  for (let f = pending.pop(); f; f = pending.pop()) descend(f);
  return counts;
}

export function understanding(dialect: string, query: Query): Understanding {
  const { question, frame, propositions, nominals, variables, relations } = vocabularyOf(query.problem);
  const [written, formula] = [writtenOf(query.problem), statedFormula(query.problem)];
  const [{ declarations }, letters] = [written, written.letters && lettersOf(query.problem)];
  const definitions = written.isCore ? [] : definitionsIn(formula).slice(0, MAX_SHOWN_DEFINITIONS);
  const counts = countsIn(formula);
  const size = Object.values(counts).reduce((sum, count) => sum + count);
  const conditions = new Map<string, string[]>();
  // Löb's and Grzegorczyk's axioms have no correspondent to show what they were taken for.
  const orders = analyse(query.problem)
    .named.map(({ condition }) => condition)
    .filter(isWellFounded);
  for (const condition of [...frame.filter(isNamed), ...orders])
    obtain(conditions, condition.rel, () => []).push(spellCondition(condition));
  const axioms = frame.filter(isAxiom).map(({ scheme }) => scheme);
  return {
    dialect,
    formula: size <= MAX_SHOWN_SIZE ? shown(formula, written) : undefined,
    question: query.candidates ? "retrieval" : query.premises ? "entailment" : question,
    frame: Object.fromEntries(conditions),
    axioms: axioms.length > 0 ? axioms.map(inStandardNotation) : undefined,
    correspondents: axioms.length > 0 ? axioms.map(correspondentInText) : undefined,
    letters: letters && Object.fromEntries([...letters].map(([name, is]) => [name, modality(is)])),
    definitions: definitions.length > 0 ? definitions.map(definitionInText) : undefined,
    distinct: declarations.length > 0 ? declarations.map(nominalsOf) : undefined,
    ...{ propositions, nominals, variables, relations, size },
    individuals: query.problem.individuals,
    operators: Object.fromEntries(
      Object.entries(SIGN_OF).flatMap(([kind, sign]) =>
        sign && counts[kind] > 0 ? [[sign, counts[kind]]] : [],
      ),
    ),
  };
}
