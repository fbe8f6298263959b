import type { Model } from "../src/logic/model.js";
import { contradicts, hasModel, isVerdict, type Verdict } from "../src/logic/problem.js";
import type { Answer, Report, Status } from "./answer.js";

export const RESULT_FORMAT = 1;

export type Check = "agrees" | "disagrees" | "undecided" | "off";

/** One line of `hylrun --json`. docs/commands.md describes each field. */
export interface Result {
  readonly format: number;
  readonly file?: string;
  readonly query?: number;
  readonly status: Status;
  readonly check: Check;
  readonly message?: string;
  readonly expected?: Verdict;
  /** Absent if the input was refused. */
  readonly prover?: Report & { readonly name: string };
  readonly reference?: Report;
  readonly model?: Model;
  readonly readSeconds?: number;
  readonly warnings?: readonly string[];
  /** Where a disagreement was saved, and the command that repeats it. */
  readonly disagreement?: { readonly folder: string; readonly formula: string; readonly command: string };
}

export function refused(message: string): Result {
  return { format: RESULT_FORMAT, status: "error", check: "off", message };
}

function report(answer: Answer): Report {
  const fields = Object.entries(answer)
    .filter(([key, value]) => value !== undefined && !["model", "refutation", "derivation"].includes(key))
    .map(([key, value]: [string, unknown]) => [
      key,
      /seconds$/i.test(key) ? Number((value as number).toFixed(4)) : value,
    ]);
  return Object.fromEntries(fields) as Report;
}

/** Who is wrong, by the evidence that has been checked. */
function blame(name: string, prover: Answer, reference: Answer): string {
  const claims = `${name} says ${prover.status} and the reference says ${reference.status}`;
  const culprit =
    prover.translation === undefined ? name : `${name} or the ${prover.translation} translation`;
  if (prover.model) return `${claims}; a checked model proves the reference wrong`;
  return `${claims}; a checked ${reference.model ? "model" : "refutation"} proves ${culprit} wrong`;
}

export interface Comparison {
  readonly name: string;
  readonly prover: Answer;
  readonly reference?: Answer;
  readonly expected?: Verdict;
  /** Whether the prover was given axioms that the reference and the expected status know nothing of. */
  readonly hasAxioms?: boolean;
}

/** The cross-check. */
export function compare({ name, prover, reference, expected, hasAxioms }: Comparison): Result {
  // What is valid stays so under more axioms, but a model need not satisfy them.
  const isComparable = (status: string): status is Verdict =>
    isVerdict(status) && !(hasAxioms && hasModel(status));
  const own = isVerdict(prover.status) ? prover.status : undefined;
  const other = reference && isComparable(reference.status) ? reference.status : undefined;
  const found = own && other && own !== other ? undefined : (own ?? other);

  let check: Check = !reference ? "off" : own && other ? "agrees" : "undecided";
  let message = [prover, reference].find((side) => side?.status === "error")?.message;
  if (reference && own && other && own !== other) {
    [check, message] = ["disagrees", blame(name, prover, reference)];
  } else if (found && expected && isComparable(expected) && contradicts(found, expected)) {
    [check, message] = ["disagrees", `the answer is ${found}, but the expected status is ${expected}`];
  } else if (hasAxioms && reference && hasModel(reference.status)) {
    message ??= `the reference does not know the extra axioms: its '${reference.status}' is about the logic without them`;
  }
  return {
    format: RESULT_FORMAT,
    status: found ?? (prover.status === "error" ? "error" : "unknown"),
    check,
    message: message ?? (found ? undefined : prover.message),
    expected,
    prover: { name, ...report(prover) },
    reference: reference && report(reference),
    model: found && hasModel(found) ? smallest(prover.model, reference?.model) : undefined,
  };
}

function smallest(a: Model | undefined, b: Model | undefined): Model | undefined {
  return a && b ? (a.worlds.length <= b.worlds.length ? a : b) : (a ?? b);
}

export const EXIT = { answered: 0, unknown: 1, badInput: 2, proverFailed: 3, disagreement: 4 } as const;

export function exitCodeOf({ status, check, prover, reference }: Result): number {
  if (check === "disagrees") return EXIT.disagreement;
  if (prover?.status === "error" || reference?.status === "error") return EXIT.proverFailed;
  return status === "error" ? EXIT.badInput : status === "unknown" ? EXIT.unknown : EXIT.answered;
}
