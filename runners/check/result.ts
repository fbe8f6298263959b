import type { Inquired } from "../../src/answering/inquiry.js";
import type { Outcome } from "../../src/answering/theory.js";
import { checkObject } from "../../src/logic/arguments.js";
import type { Model } from "../../src/logic/model.js";
import type { Verdict } from "../../src/logic/problem.js";
import type { Understanding } from "../../src/syntax/standard.js";
import type { Answer, Report, Status } from "../provers/answer.js";
import type { Side } from "./race.js";

export const RESULT_FORMAT = 1;

export type Check = "agrees" | "disagrees" | "undecided" | "off";

interface Fields extends Inquired, Pick<Outcome, "name" | "logic" | "holds"> {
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
  /** What we have checked that bears the answer out. A model's frame is held against any axioms themselves, unless it is large. */
  readonly evidence?: {
    readonly kind: "model" | "refutation";
    readonly against?: "axioms" | "correspondents";
  };
  /** With the setting `first`: who answered, and whether a model or refutation that we have checked bears the answer out. */
  readonly first?: { readonly side: Side; readonly hasCheckedEvidence: boolean };
  readonly message?: string;
  readonly expected?: Verdict;
  /** What a file was taken to mean. */
  readonly reading?: Understanding;
  /** With `valid` or `unsat`: what is inconsistent by itself, so that any formula would have got that answer. */
  readonly inconsistent?: "premises" | "axioms" | "frame conditions";
  /** Absent if the input was refused, and from a retrieval. */
  readonly prover?: Report & { readonly name: string };
  readonly reference?: Report;
  readonly model?: Model;
  /** With `--smallest`, if the answer is one that a model bears out: whether it is proved that no model has fewer worlds. */
  readonly smallest?: boolean;
  readonly readSeconds?: number;
  /** With `--stats`: the most memory that the process has held so far. */
  readonly peakMegabytes?: number;
  readonly warnings?: readonly string[];
  /** Where a disagreement was saved, and the command that repeats it. */
  readonly disagreement?: { readonly folder: string; readonly formula: string; readonly command: string };
}

/** One line of `hylrun --json`. Its status tells which of them it has. */
export type Result = Fields & { readonly format: number } & (
    | { readonly status: "sat" | "invalid" }
    | { readonly status: "unsat" | "valid"; readonly model?: undefined }
    | ({ readonly status: "retrieved" } & Required<Pick<Fields, "nominals" | "instances">>)
    | { readonly status: "unknown" | "error"; readonly message: string }
  );

export type Instance = Fields & { readonly nominal: string };

export function refused(message: string): Result {
  return { format: RESULT_FORMAT, status: "error", check: "off", message };
}

/** Times are given to a tenth of a millisecond. */
export const rounded = (seconds: number): number => Number(seconds.toFixed(4));

/** An answer as it appears in a result: without its evidence. */
export function reportOf(answer: Answer): Report {
  const fields = Object.entries(answer)
    .filter(
      ([key, value]) =>
        value !== undefined && !["model", "refutation", "derivation", "warnings"].includes(key),
    )
    .map(([key, value]: [string, unknown]) => [
      key,
      /seconds$/i.test(key) ? rounded(value as number) : value,
    ]);
  return Object.fromEntries(fields) as Report;
}

/** The prover's runs behind a result: none if the input was refused, and in a retrieval one for each nominal. */
export const reportsOf = (result: Fields): Report[] =>
  (result.instances ?? [result]).flatMap(({ prover }) => prover ?? []);

export const EXIT = { answered: 0, unknown: 1, badInput: 2, proverFailed: 3, disagreement: 4 } as const;

export function exitCodeOf(result: Fields): number {
  checkObject(result);
  const { status, check, prover, reference, instances, independent } = result;
  if (instances)
    return instances.reduce<number>((worst, one) => Math.max(worst, exitCodeOf(one)), EXIT.answered);
  if (check === "disagrees") return EXIT.disagreement;
  if (prover?.status === "error" || reference?.status === "error") return EXIT.proverFailed;
  const isOpen = status === "unknown" || Object.values(independent ?? {}).includes(null);
  return status === "error" ? EXIT.badInput : isOpen ? EXIT.unknown : EXIT.answered;
}
