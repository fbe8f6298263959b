import { asked, type Problem, type Verdict } from "../../src/logic/problem.js";
import type { Answer } from "../provers/answer.js";
import { compare, type Result } from "./result.js";
import type { Settings } from "../settings.js";
import { checkSettings, consultReference, prepareProver } from "../solve.js";

/** A result, with what each side said and the evidence that it gave. */
export interface Decision {
  readonly result: Result;
  readonly prover: Answer;
  readonly reference?: Answer;
}

/** Takes the problem as it stands: `valid` and `logic` have been applied to it. */
export async function decideWithEvidence(
  problem: Problem,
  settings: Settings = {},
  expected?: Verdict,
): Promise<Decision> {
  const chosen = checkSettings(settings);
  const prove = prepareProver(chosen, problem, settings);
  const isChecked = settings.check !== false && chosen.name !== "tableau";
  const [prover, reference] = await Promise.all([
    prove(),
    isChecked ? consultReference(problem, settings) : undefined,
  ]);
  settings.signal?.throwIfAborted();
  const result = compare({
    name: chosen.name,
    prover,
    reference,
    expected,
    hasAxioms: (settings.axioms ?? []).length > 0,
  });
  return { result, prover, reference };
}

/** Runs the prover and the reference side by side. Throws an `InputError` if the problem or settings are refused. */
export async function decide(problem: Problem, settings: Settings = {}): Promise<Result> {
  return (await decideWithEvidence(asked(problem, settings), settings)).result;
}
