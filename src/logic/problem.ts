import { append } from "../support/collections.js";
import { InputError, oneOf } from "../support/errors.js";
import { checkShape } from "./arguments.js";
import {
  isSameFormula,
  modalitiesOf,
  not,
  pushOperands,
  top,
  type Formula,
  type Written,
} from "./formula.js";
import { byRelation, isAxiom, isNamed, relationsOf, type FrameCondition } from "./frame.js";
import { isPredication, isQuantifier, type Individuals } from "./individuals.js";
import { conditionsOfLogic, propertiesOfLogic, type LogicName } from "./logics.js";
import { isDynamic } from "./programs.js";
import { asCondition, axiomNamed, checkAxiom, type Axiom } from "./schemes.js";
import { individualsIn, type Declared } from "./typing.js";

export type Question = "satisfiability" | "validity";
export type Verdict = "sat" | "unsat" | "valid" | "invalid";

export interface Relation {
  readonly name: string;
  /** The number of arguments of its modalities: 1 for a binary relation. */
  readonly arity: number;
}

/** Made by `createProblem`, which sees to it that the signature covers the formula and the frame. */
export interface Problem {
  readonly formula: Formula;
  readonly question: Question;
  readonly frame: readonly FrameCondition[];
  readonly propositions: readonly string[];
  /** The free nominals. */
  readonly nominals: readonly string[];
  /** The names that `down` binds. */
  readonly variables: readonly string[];
  readonly relations: readonly Relation[];
  /** For plug-ins: the first conjuncts of the formula, if they only say which names are distinct. */
  readonly assumed?: readonly Formula[];
  /** Only in a quantified problem, whose formula then has quantifiers and predications among its operators. */
  readonly individuals?: Individuals;
  /** Only if the formula has the box or diamond of a closure among its operators, as common knowledge is. */
  readonly hasClosure?: true;
}

/** What a problem has besides its formula. The names that the formula uses need not be listed. */
export type Setting = Partial<Omit<Problem, "formula" | "individuals">> & { readonly individuals?: Declared };

/** The names in `declared` join the signature even if the formula does not use them. */
export function createProblem(formula: Formula, declared: Setting = {}): Problem {
  checkShape(formula, "formula");
  const { question = "satisfiability", frame = [] } = declared;

  const propositions = new Set(declared.propositions);
  const nominals = new Set(declared.nominals);
  const arities = new Map<string, number>();
  const useRelation = (name: string, arity: number): void => {
    const known = arities.get(name);
    if (known === undefined) arities.set(name, arity);
    else if (known !== arity) throw new InputError(`relation '${name}' is used with two arities`);
  };
  for (const { name, arity } of declared.relations ?? []) useRelation(name, arity);
  for (const condition of frame) {
    if (!isAxiom(condition)) for (const name of relationsOf(condition)) useRelation(name, 1);
    else for (const { name, arity } of createProblem(condition.scheme).relations) useRelation(name, arity);
  }

  // How many binders of each name are open. A string on the stack marks the end of one.
  const binders = new Map<string, number>();
  const pending: (Written | string)[] = [formula];
  let [isQuantified, hasClosure] = [false, false];
  for (let f = pending.pop(); f !== undefined; f = pending.pop()) {
    if (typeof f === "string") {
      binders.set(f, (binders.get(f) ?? 0) - 1);
      continue;
    }
    if (f.kind === "prop") propositions.add(f.name);
    else if ((f.kind === "nominal" || f.kind === "at") && !binders.get(f.name)) nominals.add(f.name);
    else if (f.kind === "down") {
      binders.set(f.name, (binders.get(f.name) ?? 0) + 1);
      pending.push(f.name);
    } else if (f.kind === "box" || f.kind === "diamond") {
      if (f.args.length === 0 || !(f.inverse >= 0 && f.inverse <= f.args.length)) {
        throw new InputError(
          `a modality of '${f.rel}' with ${f.args.length} arguments has no inverse ${f.inverse}`,
        );
      }
      useRelation(f.rel, f.args.length);
    } else if (f.kind === "extension") {
      isQuantified ||= isQuantifier(f) || isPredication(f);
      hasClosure ||= isDynamic(f);
    }
    const { length } = pending;
    pushOperands(f, pending);
    for (let k = length; k < pending.length; k++)
      if ((pending[k] as Formula | undefined)?.kind === undefined) checkShape(pending[k], "formula");
  }
  const twice = [...nominals, ...binders.keys()].find((name) => propositions.has(name));
  if (twice !== undefined) throw new InputError(`'${twice}' is used both as a proposition and as a nominal`);
  // Later stages build names of their own with this character.
  const names = [...propositions, ...nominals, ...binders.keys(), ...arities.keys()];
  if (names.some((name) => name.includes("\0"))) throw new InputError("a name contains the NUL character");
  return {
    formula,
    question,
    frame,
    propositions: [...propositions],
    nominals: [...nominals],
    variables: [...binders.keys()],
    relations: [...arities].map(([name, arity]) => ({ name, arity })),
    ...(isQuantified && { individuals: individualsIn(formula, declared.individuals) }),
    ...(hasClosure && { hasClosure }),
  };
}

/** The binary relations, but for those that only an axiom mentions. */
export function ownRelations({ formula, frame, relations }: Problem): string[] {
  const foreign = new Set(
    frame.filter(isAxiom).flatMap(({ scheme }) => modalitiesOf(scheme).map(({ rel }) => rel)),
  );
  if (foreign.size > 0) {
    for (const rel of frame.filter(isNamed).flatMap(relationsOf)) foreign.delete(rel);
    for (const { rel } of modalitiesOf(formula)) foreign.delete(rel);
  }
  return relations.flatMap(({ name, arity }) => (arity === 1 && !foreign.has(name) ? name : []));
}

/** Adds the conditions of a logic to every binary relation. */
export function withLogic(problem: Problem, logic: LogicName): Problem {
  checkShape(problem, "problem");
  return withLogicOn(problem, logic);
}

export function withLogicOn(
  problem: Problem,
  logic: LogicName,
  binary: readonly string[] = ownRelations(problem),
): Problem {
  propertiesOfLogic(logic);
  const present = new Set(problem.frame.map(({ kind, rel }) => `${kind} ${rel}`));
  const conditions = binary.flatMap((rel) => conditionsOfLogic(logic, rel));
  const added = conditions.filter(isNamed).filter(({ kind, rel }) => !present.has(`${kind} ${rel}`));
  const schemes = conditions.filter(isAxiom).map(({ scheme }) => scheme);
  const framed = { ...problem, frame: [...problem.frame, ...added] };
  return schemes.length > 0 ? withAxioms(framed, schemes) : framed;
}

/** Like a logic, a named axiom goes on each of the `binary` relations. */
export function schemesOf(axiom: Axiom, binary: readonly string[]): Formula[] {
  if (typeof axiom !== "string") return [axiom];
  return binary.length > 0 ? binary.map((rel) => axiomNamed(axiom, rel)) : [axiomNamed(axiom)];
}

/** Adds the axioms that the problem lacks. */
export function withAxioms(
  problem: Problem,
  axioms: readonly Axiom[],
  binary: readonly string[] = ownRelations(problem),
): Problem {
  axioms.forEach(checkAxiom);
  const schemes = axioms.flatMap((axiom) => schemesOf(axiom, binary));
  const frame = [...problem.frame];
  const about = byRelation(frame.filter(isAxiom));
  for (const condition of schemes.map(asCondition)) {
    const { rel, scheme } = condition;
    if (about.get(rel)?.some((one) => isSameFormula(one.scheme, scheme))) continue;
    append(about, rel, condition);
    frame.push(condition);
  }
  const { relations } = createProblem(top, { frame, relations: problem.relations });
  return { ...problem, frame, relations };
}

/** The formula whose satisfiability settles the question. */
export function target(problem: Problem): Formula {
  // A JavaScript caller may have put in the question by hand.
  const question = oneOf("question", problem.question, ["satisfiability", "validity"]);
  return question === "validity" ? not(problem.formula) : problem.formula;
}

/** The answer to the question, given whether the target is satisfiable. */
export function verdict(question: Question, satisfiable: boolean): Verdict {
  if (question === "validity") return satisfiable ? "invalid" : "valid";
  return satisfiable ? "sat" : "unsat";
}

/** Whether an answer is one that a model of the target bears out. */
export function hasModel(status: string): boolean {
  return status === "sat" || status === "invalid";
}

export const questionOf = (answer: Verdict): Question =>
  answer === "valid" || answer === "invalid" ? "validity" : "satisfiability";

export function isVerdict(status: string): status is Verdict {
  return hasModel(status) || status === "unsat" || status === "valid";
}

/** Whether two verdicts cannot both hold of one formula. */
export function contradicts(a: Verdict, b: Verdict): boolean {
  return ["sat unsat", "invalid valid", "unsat valid"].includes([a, b].sort().join(" "));
}
