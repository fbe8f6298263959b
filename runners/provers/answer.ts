import type { Refutation } from "../../src/evidence/refutation.js";
import type { Model } from "../../src/logic/model.js";
import type { Verdict } from "../../src/logic/problem.js";
import type { Limit } from "../../src/support/budget.js";
import type { GoodFor } from "../../translators/closure/reduction.js";

export type Status = Verdict | "unknown" | "error";

/** What one side says, as it appears in a result. */
export interface Report {
  readonly status: Status;
  /** Why it is unknown or an error. */
  readonly message?: string;
  /** The limit that left it unknown, if one is known to have. */
  readonly limit?: Limit;
  /** Why the verdict is not to be relied on alone. It counts only if the reference has one too. */
  readonly unreliable?: string;
  /** Wall time, without reading and translating. In an experiment that times the whole process, it is that time. */
  readonly seconds: number;
  /** If `seconds` is the time of the whole process: the parts of it that the prover took, and reading. */
  readonly proverSeconds?: number;
  readonly readSeconds?: number;
  /** In an experiment: the CPU time and the most memory of all processes that `seconds` covers. */
  readonly cpuSeconds?: number;
  readonly peakMegabytes?: number;
  readonly version?: string;
  /** The program and its arguments, if the prover is one. `FILE` stands for a temporary file with the problem. */
  readonly command?: readonly string[];
  /** In a portfolio, the prover that answered. */
  readonly winner?: string;
  readonly translation?: string;
  /** For a problem with closures: which of the prover's answers count under that translation. */
  readonly goodFor?: GoodFor;
  readonly passes?: readonly string[];
  readonly format?: string;
  /** True if the passes left the prover only a constant. */
  readonly decidedByPasses?: boolean;
  readonly translationSeconds?: number;
  readonly translationBytes?: number;
  readonly szs?: string;
  /** Of our own provers: what they counted, and how much of `seconds` went into checking their evidence. */
  readonly statistics?: Readonly<Record<string, number>>;
  readonly checkSeconds?: number;
}

export interface Evidence {
  /** It has passed the model checker. */
  readonly model?: Model;
  /** The tableau's, which has passed the refutation checker. Only if a proof was asked for. */
  readonly refutation?: Refutation;
  /** Another prover's proof, in its own words and unchecked. Only if a proof was asked for. */
  readonly derivation?: string;
}

export interface Answer extends Report, Evidence {
  /** What was amiss in the run, although the status stands. */
  readonly warnings?: readonly string[];
}

export const outOf = (limit: Limit): { status: "unknown"; message: string; limit: Limit } => ({
  status: "unknown",
  message: `out of ${limit}`,
  limit,
});
