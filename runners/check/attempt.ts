// The one way from a query to its result: for `hylrun`, `hylbench` and the library alike.
import { checkRanges } from "../../options.js";
import { inquired, isInquiry, type Inquiry } from "../../src/answering/inquiry.js";
import { analyse, withNamedConditions } from "../../src/correspondence/recognition.js";
import { ALREADY_ASKED, asked, withQuestion } from "../../src/language/asking.js";
import { withoutAuxiliary } from "../../src/language/written.js";
import { refuseClosureBeyond } from "../../src/logic/closure-limits.js";
import { isAxiom } from "../../src/logic/frame.js";
import { hasModel, isVerdict, questionOf, type Problem } from "../../src/logic/problem.js";
import { refuseOperatorsBeyond } from "../../src/logic/well-founded.js";
import { InputError, oneOf, Refusal } from "../../src/support/errors.js";
import { setting } from "../../src/support/settings.js";
import { instance, type Query } from "../../src/syntax/reading.js";
import { SWITCH_NAMES } from "../../src/tableau/options.js";
import { checkOptions } from "../../translators/machinery/translate.js";
import type { Answer } from "../provers/answer.js";
import { chooseProver, type Settings } from "../provers/index.js";
import { REFERENCE } from "../provers/tableau.js";
import type { Prover, Run } from "../provers/prover.js";
import { interruptibly } from "../system/interruptible.js";
import { counted, judge, judgeRetrieval } from "./judge.js";
import { race, type Side } from "./race.js";
import type { Instance, Result } from "./result.js";

/** Throws for settings that no problem could make sense of, and returns the prover that they choose. */
export function checkSettings(settings: Settings): Prover {
  const { timeout, memory, container, proverArgs = [], without = [] } = settings;
  checkOptions(settings);
  checkRanges({ timeout, memory });
  for (const name of without) oneOf("tableau switch", name, SWITCH_NAMES);
  if (settings.first && settings.check === false)
    throw new InputError(`${setting("first")} needs the tableau, which ${setting("check")} leaves out`);
  const prover = chooseProver(settings);
  const { name, takes } = prover;
  if (container && !takes.includes("container"))
    throw new InputError(`there is no container for ${name}, only for eprover and vampire in their modes`);
  if (memory !== undefined && prover.canLimitMemory?.(settings) === false)
    throw new InputError(
      `${setting("memory")} cannot be kept for ${name} on this system, which lacks the program prlimit; leave it out${takes.includes("container") ? `, or use ${setting("container")}` : ""}`,
    );
  if (proverArgs.length > 0 && !takes.includes("proverArgs"))
    throw new InputError(`${name} takes no extra arguments`);
  return prover;
}

/** A result, with what each side said and the evidence that it gave. */
export interface Decision {
  readonly result: Result;
  readonly prover: Answer;
  readonly reference?: Answer;
}

/** When and whether the two sides run. It returns the prover's answer, and the reference's if there is one. */
export type Schedule = (prove: Run, consult: Run) => Promise<[Answer, Answer | undefined]>;

export interface AttemptOptions {
  readonly schedule?: Schedule;
  /** Is given the result of the side that has a verdict first, while the other still runs. It has no report of that one. */
  readonly onEarly?: (result: Result) => void;
}

/** Asks the prover and the reference about a query, by default side by side, and has their answers judged. */
export async function attempt(
  { problem, expected }: Query,
  wishes: Settings,
  { schedule, onEarly }: AttemptOptions = {},
): Promise<Decision> {
  const settings = { ...wishes, ...ALREADY_ASKED };
  const chosen = checkSettings(settings);
  refuseOperatorsBeyond(problem);
  refuseClosureBeyond(problem);
  const given = chosen.takes.includes("axioms") ? problem : withNamedConditions(problem);
  const axioms = problem.frame.filter(isAxiom).map(({ scheme }) => scheme);
  const isChecked = settings.check !== false && chosen !== REFERENCE;
  // The Hilbert encoding, where nobody asked for it, is only there to find a proof. After a model it need not go on.
  const endsAtModel =
    isChecked && (settings.translation ?? "auto") === "auto" && analyse(problem).opaque.length > 0;
  function onVerdict(side: Side, answer: Answer): void {
    const other = side === "prover" ? "reference" : "prover";
    const pending = { status: "unknown", seconds: 0 } as const;
    const result = judge({ name: chosen.name, prover: pending, [side]: answer, axioms });
    onEarly?.({ ...result, [other]: undefined });
  }
  const isWatched = onEarly !== undefined || settings.grace !== undefined;
  let sides: { prover: Answer; reference?: Answer; first?: Side };
  if (isChecked && (settings.first || (!schedule && (endsAtModel || isWatched)))) {
    const consult = REFERENCE.prepare(problem, settings);
    sides = await race((own) => chosen.prepare(given, own), consult, settings, { endsAtModel, onVerdict });
  } else {
    const [prove, consult] = [chosen.prepare(given, settings), REFERENCE.prepare(problem, settings)];
    const [prover, reference] = await (schedule?.(prove, consult) ??
      Promise.all([prove(settings), isChecked ? consult(settings) : undefined]));
    sides = {
      prover,
      reference,
      first:
        settings.first && isVerdict(prover.status) && prover.unreliable === undefined ? "prover" : undefined,
    };
  }
  settings.signal?.throwIfAborted();
  if (sides.prover.model)
    sides.prover = { ...sides.prover, model: withoutAuxiliary(sides.prover.model, problem) };
  const judged = judge({ name: chosen.name, ...sides, expected, axioms });
  const result = await withClaimChecked(judged, problem, settings);
  return { result, prover: counted(sides.prover, sides.reference), reference: sides.reference };
}

/**
 * A model shows "sat" or "invalid", and says nothing on the other question. So if the expected status answers that one,
 * the reference is asked it too.
 */
export async function withClaimChecked(
  result: Result,
  problem: Problem,
  settings: Settings,
): Promise<Result> {
  const { status, expected, check } = result;
  if (!expected || !hasModel(status) || check === "disagrees" || questionOf(expected) === problem.question)
    return result;
  const question = questionOf(expected);
  const other = await REFERENCE.prepare(
    withQuestion(problem, question),
    settings,
  )({ ...settings, proof: false });
  settings.signal?.throwIfAborted();
  if (other.status === expected) return result;
  if (isVerdict(other.status)) {
    const message = `the formula is ${status} and ${other.status}, but the expected status is ${expected}`;
    return { ...result, check: "disagrees", message };
  }
  throw new Refusal(
    `the expected status, ${expected}, is about ${question}, which was not asked and which the tableau could not decide; ` +
      `${question === "validity" ? "give" : "leave out"} ${setting("valid")}`,
  );
}

/** A retrieval. Each nominal is a problem of its own, with its own time limit and cross-check. */
export async function retrieve(
  query: Query,
  answer: (one: Query, nominal: string) => Promise<{ result: Result }>,
): Promise<Result> {
  const instances: Instance[] = [];
  for (const nominal of query.candidates ?? []) {
    const { result } = await answer(instance(query, nominal), nominal);
    const { status, check, evidence, first, message, prover, reference, warnings, disagreement } = result;
    instances.push({
      nominal,
      status,
      check,
      evidence,
      first,
      message,
      prover,
      reference,
      warnings,
      disagreement,
    });
  }
  return judgeRetrieval(instances);
}

/** Runs the prover and the reference side by side. Throws an `InputError` if the problem or settings are refused. */
export async function decide(given: Problem, settings: Settings & Inquiry = {}): Promise<Result> {
  const problem = asked(given, settings);
  return withInquiry((await attempt({ problem }, settings)).result, problem, settings);
}

/** The result with the answers to any further questions, which the tableau finds in this thread. */
export async function withInquiry(
  result: Result,
  problem: Problem,
  settings: Settings & Inquiry,
): Promise<Result> {
  if (!isInquiry(settings)) return result;
  return { ...result, ...(await interruptibly(inquired(problem, result.status, settings), settings.signal)) };
}

/** What one prover says, without any cross-check. */
export async function solve(problem: Problem, settings: Settings = {}): Promise<Answer> {
  return (await attempt({ problem: asked(problem, settings) }, { ...settings, check: false, first: false }))
    .prover;
}
