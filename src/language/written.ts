// A problem as it was written, and how it becomes the core problem that the provers and the tableau get.
import {
  and,
  conjunctsOf,
  foldFormula,
  implies,
  not,
  occurrences,
  withOperands,
  type Formula,
  type Written,
} from "../logic/formula.js";
import { isPredication, isQuantifier, subterms } from "../logic/individuals.js";
import type { Model } from "../logic/model.js";
import { createProblem, type Problem, type Question, type Setting } from "../logic/problem.js";
import type { Declared } from "../logic/typing.js";
import { Refusal, type Place } from "../support/errors.js";
import { run } from "../support/recursion.js";
import { stated } from "./definitions.js";
import type { Meaning, Meant } from "./extension.js";
import { unfolded } from "./extensions.js";
import { isDefined, sharedOccurrences, writtenOut } from "./extensions/defined.js";
import type { Distinct } from "./extensions/distinct.js";
import type { Modality } from "./extensions/letter.js";
import type { Tag } from "./labels.js";
import { Lowerings, mayBeNew, standsForMeaning } from "./lowering.js";

/** The statements of a problem. With a conclusion the formulas are its premises, and without one they are conjoined. */
export interface Statements<F extends Written = Written, Declaration = F> {
  /** Assumptions about the names. They are conjuncts if satisfiability is asked, and premises if validity is. */
  readonly declarations: readonly Declaration[];
  readonly formulas: readonly F[];
  readonly conclusion?: F;
}

export interface WrittenProblem extends Statements<Written, Distinct> {
  /** Whether the formulas and the conclusion have only core operators. Then they are their own lowering, and are not copied. */
  readonly isCore: boolean;
  /** Whether the premises have been put under A. */
  readonly isGlobal?: boolean;
  /** The modality that each letter operator of the text, such as `K_a`, stands for. */
  readonly letters?: ReadonlyMap<string, Modality>;
  /** The logic that the text names for itself. */
  readonly logic?: string;
  /** The Greek letters that the text writes in their second shape, such as `phi` for `\varphi`. */
  readonly variants?: readonly string[];
  /** Where one of the statements stands in its text. */
  readonly placeOf?: (statement: Written) => Place | undefined;
  /** What the text calls its k-th declaration or formula. */
  readonly tagOf?: (list: "declarations" | "formulas", k: number) => Tag;
  /** Of a claim: how many of the formulas are the premises of its theory. The rest are its own. */
  readonly premiseCount?: number;
  /** The semantics of any quantifiers and terms, and the symbols that count although a part of the problem may lack them. */
  readonly individuals?: Declared;
}

/** The `definitions` give any new propositions their meaning. */
type Lowered = Statements<Formula> & { readonly definitions: readonly Formula[] };

/** What the formula of a core problem was lowered from. */
export interface Origin {
  /** The statements as one formula. A model is checked against this. */
  readonly formula: Written;
  /** The propositions and variables that the lowering has made. They are left out of models and answers. */
  readonly auxiliary: readonly string[];
  /** A thread that only checks models is not sent these two. */
  readonly written?: WrittenProblem;
  readonly lowered?: Lowered;
}

/**
 * Programs copy problems, and change their fields. An origin is therefore no field but belongs to the formula object: it
 * comes along while that stays, and can never describe another formula.
 */
export const ORIGINS = new WeakMap<Written, Origin>();

/** A problem that a program has built, or that comes from another tool's file, was written as it is. */
export function writtenOf({ formula, individuals }: Problem): WrittenProblem {
  const written = ORIGINS.get(formula)?.written ?? {
    declarations: [],
    formulas: conjunctsOf(formula),
    isCore: true,
  };
  if (!individuals) return written;
  const functions = individuals.functions.filter(({ isDeclared }) => isDeclared);
  return { ...written, individuals: { ...individuals, functions } };
}

/** The letter operators of the text that a problem has the relations of. A claim may have fewer than its theory. */
export function lettersOf(problem: Problem): ReadonlyMap<string, Modality> {
  const relations = new Set(problem.relations.map(({ name }) => name));
  return new Map([...(writtenOf(problem).letters ?? [])].filter(([, { rel }]) => relations.has(rel)));
}

export const writtenFormula = (formula: Formula): Written => ORIGINS.get(formula)?.formula ?? formula;

/** The statements as the one formula of which the question is asked. */
export function asOneFormula(statements: Statements<Formula>, question: Question): Formula;
export function asOneFormula(statements: Statements, question: Question): Written;
export function asOneFormula(
  { declarations, formulas, conclusion }: Statements,
  question: Question,
): Written {
  if (!conclusion && question === "satisfiability") return and([...declarations, ...formulas]);
  const premises = conclusion ? [...declarations, ...formulas] : declarations;
  return premises.length > 0
    ? implies(and(premises), conclusion ?? and(formulas))
    : (conclusion ?? and(formulas));
}

export function globally<F extends Written>(premise: F): F | { kind: "A"; arg: F } {
  return premise.kind === "A" ? premise : { kind: "A", arg: premise };
}

function loweringsFor(written: WrittenProblem, setting: Setting, namesAll: boolean): Lowerings {
  const [taken, uses] = [new Set<string>(), new Map<Meaning, number>()];
  if (written.isCore && written.declarations.length === 0) return new Lowerings(taken, uses, namesAll);
  for (const name of [...(setting.propositions ?? []), ...(setting.nominals ?? [])]) taken.add(name);
  for (const f of sharedOccurrences(asOneFormula(written, "satisfiability"))) {
    if ("name" in f) taken.add(f.name);
    else if (isQuantifier(f)) taken.add(f.variable);
    else if (isPredication(f))
      for (const { name } of subterms({ name: f.predicate, args: f.terms })) taken.add(name);
    else if (isDefined(f)) uses.set(f.meaning, (uses.get(f.meaning) ?? 0) + 1);
  }
  return new Lowerings(taken, uses, namesAll);
}

function loweredStatements(written: WrittenProblem, { whole }: Lowerings): Statements<Formula> {
  function lowered(f: Written): Formula {
    try {
      return run(whole.of(f));
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(error.message, written.placeOf?.(f)) : error;
    }
  }
  const core = written.isCore ? (f: Written): Formula => f as Formula : lowered;
  const declared = written.declarations.map(lowered).flatMap(conjunctsOf);
  return {
    declarations: written.isGlobal ? declared.map(globally) : declared,
    formulas: written.formulas.map(core),
    conclusion: written.conclusion && core(written.conclusion),
  };
}

/** Core statements whose new propositions are mere abbreviations, which a proof may unfold. */
export interface Abbreviated extends Statements<Formula> {
  readonly definitions: ReadonlyMap<string, Formula>;
  /** The use of a definition for which each stands, if it stands for one. */
  readonly meant: ReadonlyMap<string, Meant>;
}

export function abbreviated(written: WrittenProblem): Abbreviated {
  const lowerings = loweringsFor(written, {}, true);
  const { definitions, meant } = lowerings;
  return { ...loweredStatements(written, lowerings), definitions, meant };
}

/**
 * The core problem, which has the same answer. Its models are those of the written one, with any new propositions.
 * A `digest` has the names of the core formula in their order, and spares the search for them.
 */
export function lower(written: WrittenProblem, setting: Setting, digest?: Formula): Problem {
  const { question = "satisfiability" } = setting;
  const isOwnLowering = written.isCore && written.declarations.length === 0;
  const lowerings = loweringsFor(written, setting, false);
  const parts = loweredStatements(written, lowerings);
  const plain = asOneFormula(parts, question);
  const definitions =
    lowerings.definitions.size === 0
      ? []
      : stated(lowerings.definitions, question === "validity" ? not(plain) : plain, standsForMeaning);
  const whole =
    definitions.length === 0
      ? plain
      : question === "satisfiability"
        ? and([...definitions, plain])
        : asOneFormula({ ...parts, declarations: [...definitions, ...parts.declarations] }, question);
  // The copy gives the origin an object of its own, even if the formula is an atom. `madeFor` stays with a copy of that.
  const formula = { ...whole, ...(definitions.length > 0 && { madeFor: question }) };
  ORIGINS.set(formula, {
    formula: isOwnLowering ? formula : asOneFormula(written, question),
    auxiliary: [...lowerings.auxiliary],
    ...{ written, lowered: { ...parts, definitions } },
  });
  const assumed = question === "satisfiability" ? parts.declarations : [];
  return {
    ...createProblem(digest ?? formula, { individuals: written.individuals, ...setting }),
    formula,
    ...(assumed.length > 0 && { assumed }),
  };
}

/** Whether a lowering with new propositions is put to a use for which it was not made, where it may have another answer. */
export const isMisused = ({ formula, propositions }: Problem, question: Question): boolean =>
  propositions.some(mayBeNew) &&
  [...occurrences(formula)].some((f) => "madeFor" in f && (f !== formula || f.madeFor !== question));

/** The problem with only the names that were written. */
export function vocabularyOf(problem: Problem): Problem {
  const auxiliary = new Set(ORIGINS.get(problem.formula)?.auxiliary);
  const own = (names: readonly string[]): string[] => names.filter((name) => !auxiliary.has(name));
  return auxiliary.size === 0
    ? problem
    : { ...problem, propositions: own(problem.propositions), variables: own(problem.variables) };
}

/** A model of the core problem as one of the written problem. */
export function withoutAuxiliary(model: Model, problem: Problem): Model {
  const auxiliary = new Set(ORIGINS.get(problem.formula)?.auxiliary);
  const own = Object.entries(model.propositions).filter(([name]) => !auxiliary.has(name));
  if (own.length === Object.keys(model.propositions).length) return model;
  // A large model writes out its edges only when they are read, which a plain copy would do.
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(model)) as Model;
  return Object.assign(copy, { propositions: Object.fromEntries(own) });
}

/**
 * A formula that a program has built around that of a problem. A lowering with new propositions has the same answer only
 * as a whole, and not under a negation. So it is put back as it was written.
 */
export function raised(formula: Formula): Written {
  const originOf = (f: Written): Written | undefined => {
    const origin = ORIGINS.get(f);
    return origin?.auxiliary.length ? origin.formula : undefined;
  };
  if (![...occurrences(formula)].some(originOf)) return formula;
  return foldFormula<Written>(formula, (f, args) => originOf(f) ?? withOperands<Written>(f, args));
}

/** The formula of a problem as it was written, but without its declarations and with a modality for each letter. */
export function statedFormula(problem: Problem): Written {
  const written = writtenOf(problem);
  if (writtenFormula(problem.formula) === problem.formula) return problem.formula;
  const formula = asOneFormula({ ...written, declarations: [] }, problem.question);
  return written.letters ? unfolded(formula) : formula;
}

/** The problem for a writer, which has no definitions: with those written out, or else as it was lowered. */
export function withoutDefinitions(problem: Problem): Problem {
  const written = writtenOf(problem);
  const whole = asOneFormula(written, problem.question);
  if (written.isCore || ![...occurrences(whole)].some(isDefined)) return problem;
  if (!writtenOut(whole)) return { ...problem, formula: { ...problem.formula } };
  const out = (f: Written): Written => writtenOut(f) as Written;
  const { formulas, conclusion } = written;
  return lower(
    { ...written, formulas: formulas.map(out), conclusion: conclusion && out(conclusion) },
    vocabularyOf(problem),
  );
}
