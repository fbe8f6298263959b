import type { Model } from "../../src/logic/model.js";
import { contradicts, hasModel, isVerdict, type Verdict } from "../../src/logic/problem.js";
import type { Answer, Report, Status } from "../provers/answer.js";

export const RESULT_FORMAT = 1;

export type Check = "agrees" | "disagrees" | "undecided" | "off";

/** One line of `hylrun --json`. docs/commands.md describes each field. */
export interface Result {
  readonly format: number;
  readonly file?: string;
  readonly query?: number;
  readonly status: Status | "retrieved";
  /** The answer to a retrieval. */
  readonly nominals?: readonly string[];
  /** Of a retrieval: for each nominal, whether the theory entails the query there. They hold the provers' reports. */
  readonly instances?: readonly Instance[];
  /** The file that the query names for its answer. It is not written. */
  readonly outputFile?: string;
  readonly check: Check;
  readonly message?: string;
  readonly expected?: Verdict;
  /** Absent if the input was refused, and from a retrieval. */
  readonly prover?: Report & { readonly name: string };
  readonly reference?: Report;
  readonly model?: Model;
  readonly readSeconds?: number;
  readonly warnings?: readonly string[];
  /** Where a disagreement was saved, and the command that repeats it. */
  readonly disagreement?: { readonly folder: string; readonly formula: string; readonly command: string };
}

export type Instance = Omit<Result, "format"> & { readonly nominal: string };

/** A list of nominals is given only if it is complete. */
export function retrieval(instances: readonly Instance[]): Result {
  const checks = new Set(instances.map(({ check }) => check));
  const check = (["disagrees", "undecided", "agrees"] as const).find((worst) => checks.has(worst)) ?? "off";
  const open = instances.filter(({ status }) => !isVerdict(status));
  const warnings = new Set(instances.flatMap((one) => one.warnings ?? []));
  const trouble =
    instances.find((one) => one.check === "disagrees") ?? open.at(0) ?? instances.find((one) => one.message);
  return {
    format: RESULT_FORMAT,
    status:
      open.length === 0 ? "retrieved" : open.some(({ status }) => status === "error") ? "error" : "unknown",
    nominals:
      open.length === 0
        ? instances.filter(({ status }) => status === "valid").map(({ nominal }) => nominal)
        : undefined,
    check,
    message: trouble && `for the nominal ${trouble.nominal}: ${trouble.message ?? trouble.status}`,
    instances,
    warnings: warnings.size > 0 ? [...warnings] : undefined,
  };
}

export function refused(message: string): Result {
  return { format: RESULT_FORMAT, status: "error", check: "off", message };
}

function report(answer: Answer): Report {
  const fields = Object.entries(answer)
    .filter(
      ([key, value]) =>
        value !== undefined && !["model", "refutation", "derivation", "warnings"].includes(key),
    )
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
    warnings: prover.warnings?.map((warning) => `warning: ${warning}`),
  };
}

function smallest(a: Model | undefined, b: Model | undefined): Model | undefined {
  return a && b ? (a.worlds.length <= b.worlds.length ? a : b) : (a ?? b);
}

export const EXIT = { answered: 0, unknown: 1, badInput: 2, proverFailed: 3, disagreement: 4 } as const;

export function exitCodeOf({ status, check, prover, reference, instances }: Omit<Result, "format">): number {
  if (instances)
    return instances.reduce<number>((worst, one) => Math.max(worst, exitCodeOf(one)), EXIT.answered);
  if (check === "disagrees") return EXIT.disagreement;
  if (prover?.status === "error" || reference?.status === "error") return EXIT.proverFailed;
  return status === "error" ? EXIT.badInput : status === "unknown" ? EXIT.unknown : EXIT.answered;
}
