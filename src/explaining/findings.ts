// All that an explanation says, before it is put into words.
import { unfolded } from "../language/extensions.js";
import { areDistinct, nominalsOf } from "../language/extensions/distinct.js";
import { abbreviated, asOneFormula, lower, type WrittenProblem } from "../language/written.js";
import {
  and,
  depthOf,
  everywhere,
  iff,
  isSameFormula,
  not,
  prop,
  rewrite,
  sizeOf,
  type Formula,
  type Written,
} from "../logic/formula.js";
import { distinct, isNamed, type FrameCondition, type NamedCondition } from "../logic/frame.js";
import { claimOf } from "../logic/instances.js";
import type { Model } from "../logic/model.js";
import { createProblem, type Problem } from "../logic/problem.js";
import { Budget, type Limits, type Timed } from "../support/budget.js";
import type { Work } from "../support/work.js";
import { isRefutable, searched } from "./asking.js";
import { argumentOf, conflictAmong, partsOf, refuting, type Conflict } from "./conflict.js";
import { proofFault } from "./proof/checker.js";
import { invariantsOf, type Invariant } from "./proof/closures.js";
import type { Proof } from "./proof/proof.js";
import { MAX_LINES, prove } from "./proof/prove.js";
import { closedParts, Reasoner, type Reason } from "./reasons.js";

/** No proof or reason is sought for formulas of more symbols or levels, and no subformulas are listed for more than the last. */
const [MAX_SIZE, MAX_DEPTH, MAX_LISTED_SIZE] = [2000, 200, 200];
/** A model with more worlds is not described. */
export const MAX_WORLDS = 40;

export interface Refuted {
  readonly argument: WrittenProblem;
  /** If there are several formulas, or any premise. */
  readonly conflict?: Conflict;
  /** It has passed its checker. */
  readonly proof?: Proof;
  /** The conditions that it uses in place of axioms. A checked refutation shows that each follows from those. */
  readonly derived?: readonly NamedCondition[];
  /** What it starts from in place of each statement that has an operator without a rule. */
  readonly rewritten?: readonly (readonly [Written, Written])[];
  /** The formulas that give new propositions in those their meaning. */
  readonly definitions?: readonly Written[];
  /** A formula of the proof with the uses of definitions in place of the propositions that abbreviate them. */
  readonly restored?: (f: Written) => Written;
  /** Why there is no proof. */
  readonly omission?: string;
}

export interface Satisfied {
  readonly argument: WrittenProblem;
  /** Where each subformula holds that has no free state variable. Several occurrences may be the same formula. */
  readonly extensions?: ReadonlyMap<Written, readonly number[]>;
  /** For each of the formulas, and then for the conclusion: why it has its value at the root. */
  readonly reasons?: readonly Reason[];
  readonly omission?: string;
}

const isSmall = (formulas: readonly Written[], size: number): boolean =>
  sizeOf(and(formulas)) <= size && depthOf(and(formulas)) <= MAX_DEPTH;

function conditionsIn({ rule, cases }: Proof): FrameCondition[] {
  const own = rule.kind === "frame" ? rule.condition : rule.kind === "operator" ? rule.order : undefined;
  return [...(own ? [own] : []), ...cases.flatMap(({ rest }) => conditionsIn(rest))];
}

/** The core problem of some of the statements. */
const problemOf = (argument: WrittenProblem, { frame, question }: Problem): Problem =>
  lower(argument, { frame, question });

type Proved = Omit<Refuted, "argument">;

/** Those by which the tableau refutes the formulas. */
function* invariantsFor(
  givens: readonly Formula[],
  definitions: ReadonlyMap<string, Formula>,
  { frame }: Problem,
  budget: Budget,
): Work<Invariant[]> {
  const meanings = [...definitions].map(([name, f]) => everywhere(iff(prop(name), f)));
  const problem = createProblem(and([...givens, ...meanings]), { frame });
  const { refute } = yield* searched(problem, budget);
  return invariantsOf(problem, refute?.().inductions ?? []);
}

/** A proof, or the reason why there is none. */
function* checkedProof(argument: WrittenProblem, problem: Problem, budget: Budget): Work<Proved | string> {
  const own = problemOf(argument, problem);
  const statements = abbreviated(argument);
  const { definitions, meant, declarations, formulas, conclusion } = statements;
  const givens = [...partsOf({ formulas, conclusion: conclusion && not(conclusion) }), ...declarations];
  const all = [...givens, ...definitions.values()];
  if (!isSmall(all, MAX_SIZE))
    return `A proof would be too long to read: the formulas alone have ${sizeOf(and(all))} symbols.`;
  const invariants = own.hasClosure ? yield* invariantsFor(givens, definitions, own, budget) : [];
  const { proof, lines, staysOpen } = yield* prove(own, givens, budget.reason, { definitions, invariants });
  if (!proof) {
    if (lines !== undefined)
      return `The proof is too long to read: the shortest that was found has ${lines} lines.`;
    if (staysOpen) return "No proof to read was found: with the rules that were tried, a branch stays open.";
    const cause = budget.isSpent ? " within the time limit" : "";
    return `A proof is probably too long to read: none of up to ${MAX_LINES} lines was found${cause}.`;
  }
  const stated = distinct(problem.frame.filter(isNamed));
  const derived = distinct([...stated, ...conditionsIn(proof).filter(isNamed)]).slice(stated.length);
  for (const condition of derived) {
    if (!(yield* isRefutable(claimOf(condition, problem), budget)))
      return "No proof is shown, since a condition that it takes from the axioms could not be confirmed in time.";
  }
  const formula = asOneFormula(statements, own.question);
  const fault = proofFault({ ...own, formula, definitions, frame: [...problem.frame, ...derived] }, proof);
  if (fault !== undefined) throw new Error(`the proof that was found does not pass its checker: ${fault}`);
  const restored = (f: Written): Written => rewrite(f, (g) => (g.kind === "prop" && meant.get(g.name)) || g);
  const lowered = partsOf({ formulas, conclusion }).map(restored);
  const rewritten = [
    ...partsOf(argument).map((f, k) => [f, lowered[k]] as const),
    ...(declarations.length > 0 ? [[and(argument.declarations), and(declarations)] as const] : []),
  ].filter(([f, core]) => !isSameFormula(unfolded(f), unfolded(core)));
  const ofDomains = [...definitions].flatMap(([name, f]) =>
    meant.has(name) ? [] : restored(iff(prop(name), f)),
  );
  return { proof, derived, definitions: ofDomains, rewritten, restored };
}

/** The argument with only those names declared distinct that it needs. A proof has a formula for each pair of them. */
function* withFewerNames(argument: WrittenProblem, problem: Problem, budget: Budget): Work<WrittenProblem> {
  const listed = argument.declarations.flatMap((one, list) =>
    nominalsOf(one).map((name) => ({ name, list })),
  );
  const namesOf = (list: number, places: readonly number[]): string[] =>
    places.flatMap((place) => (listed[place].list === list ? listed[place].name : []));
  const withNames = (places: readonly number[]): WrittenProblem => ({
    ...argument,
    declarations: argument.declarations
      .map((_, k) => areDistinct(namesOf(k, places), k))
      .filter(({ args }) => args.length > 1),
  });
  const problemWith = (places: readonly number[]): Problem => problemOf(withNames(places), problem);
  return withNames((yield* conflictAmong(listed.length, refuting(problemWith), budget)).places);
}

/** For a problem that is known to be unsatisfiable, or valid. Up to half of the time goes into the minimal set. */
export function* refuted(problem: Problem, limits: Timed): Work<Refuted> {
  const budget = new Budget(limits);
  const argument = argumentOf(problem);
  const { formulas, conclusion } = argument;
  const withOnly = (places: readonly number[]): WrittenProblem => ({
    ...argument,
    formulas: places.map((k) => formulas[k]),
  });
  const problemWith = (places: readonly number[]): Problem => problemOf(withOnly(places), problem);
  const hasChoice = formulas.length > (conclusion ? 0 : 1);
  const conflict = hasChoice
    ? yield* conflictAmong(formulas.length, refuting(problemWith), budget.within(limits.timeout / 2))
    : undefined;
  // Where the frame conditions conflict by themselves, the proof still needs a world to begin at.
  const enough = !conflict
    ? argument
    : withOnly(conflict.places.length > 0 || conclusion ? conflict.places : [0]);
  const needed = yield* withFewerNames(enough, problem, budget.within(limits.timeout / 4));
  const found = yield* checkedProof(needed, problem, budget);
  return { argument, conflict, ...(typeof found === "string" ? { omission: found } : found) };
}

/** For a model over the worlds 0, 1, 2, … */
export function satisfied(argument: WrittenProblem, model: Model, limits: Limits): Satisfied {
  const formulas = partsOf(argument);
  if (model.worlds.length > MAX_WORLDS || !isSmall(formulas, MAX_SIZE))
    return { argument, omission: "It is too large for the reasons to be read." };
  const budget = new Budget(limits);
  const reasoner = new Reasoner(model, budget, formulas);
  const parts = isSmall(formulas, MAX_LISTED_SIZE) ? formulas.flatMap((f) => [...closedParts(f)]) : undefined;
  const found = budget.spend(() => ({
    extensions: parts && new Map(parts.map((f) => [f, reasoner.extension(f)])),
    reasons: reasoner.reasonsFor(formulas, model.root, MAX_LINES),
  }));
  if ("status" in found) return { argument, omission: `The reasons were not found: ${found.message}.` };
  const omission = found.reasons
    ? undefined
    : `The reasons are too long to read: they have over ${MAX_LINES} lines.`;
  return { argument, ...found, omission };
}
