// What became of one configuration on one problem: in each repeat, and over all of them.
import { claimOf, rivalOf } from "../../runners/check/judge.js";
import { reportsOf } from "../../runners/check/result.js";
import type { Report } from "../../runners/provers/answer.js";
import { range } from "../../src/support/collections.js";
import { isSolved, secondsIn, type StoredResult } from "../run/store.js";
import { isAlarming, type Cause, type Outcome } from "./outcomes.js";
import { difference, mean, median, type Difference } from "./statistics.js";

export interface Run {
  outcome: Outcome;
  readonly result?: StoredResult;
  /** If it is solved. */
  readonly seconds?: number;
  /** If it is disputed: the run that contradicts it. */
  readonly rival?: StoredResult;
}

/** Its own fields are those of the median run, unless some run is wrong or disputed. */
export interface Cell extends Readonly<Run> {
  /** One for each repeat. */
  readonly runs: readonly Run[];
}

export type Pair = readonly [Cell, Cell];

export const wasRun = ({ outcome }: Run): boolean => outcome !== "not run";

/**
 * Why a prover that did not fail has no answer that counts. The clock is looked at too: an answer may have come late, and
 * a comparison of two folders may apply a lower limit than the run had.
 */
function causeOf(reports: readonly Report[], timeout: number): Cause {
  if (reports.some(({ limit, seconds }) => limit === "time" || seconds >= timeout)) return "timeout";
  if (reports.some(({ szs }) => szs === "Inappropriate")) return "refused";
  return reports.some(({ limit }) => limit === "memory") ? "out of memory" : "gave up";
}

/** Judges a run beside `all` that answer the same question. */
export function runOf(result: StoredResult | undefined, all: readonly StoredResult[], timeout: number): Run {
  if (!result) return { outcome: "not run" };
  if (!result.prover && !result.instances) return { outcome: "refused", result };
  const rival = rivalOf(result, all);
  if (rival >= 0) return { outcome: "disputed", result, rival: all[rival] };
  if (isSolved(result, timeout)) return { outcome: "solved", result, seconds: secondsIn(result) };
  if (reportsOf(result).some(({ status }) => status === "error")) return { outcome: "failed", result };
  const isWrong = result.check === "disagrees" && claimOf(result) !== undefined;
  return { outcome: isWrong ? "wrong" : causeOf(reportsOf(result), timeout), result };
}

/** A miss is slower than any answer, so the median is solved if more than half of the repeats are. */
export function cellOf(runs: readonly Run[]): Cell {
  const time = ({ seconds }: Run): number => seconds ?? Number.MAX_VALUE;
  const sorted = runs.filter(wasRun).sort((a, b) => time(a) - time(b));
  const typical = runs.find(({ outcome }) => isAlarming(outcome)) ?? sorted.at(sorted.length >> 1) ?? runs[0];
  return { ...typical, seconds: typical.outcome === "solved" ? median(sorted.map(time)) : undefined, runs };
}

/** The repeats that are complete on those of `cells` that were run at all. Each is a whole experiment of its own. */
export function repeatsOf(cells: readonly Cell[]): Run[][] {
  const run = cells.filter(wasRun);
  return range(run.at(0)?.runs.length ?? 0)
    .map((k) => run.map(({ runs }) => runs[k]))
    .filter((runs) => runs.every(wasRun));
}

/** PAR-2: the mean time, where a miss counts as twice the limit. */
export const par2Of = (runs: readonly Run[], timeout: number): number =>
  mean(runs.map(({ seconds }) => seconds ?? 2 * timeout));

/** How the first cells of these pairs stand to the second, by the PAR-2 of each repeat on the pairs that were both run. */
export function differenceIn(pairs: readonly Pair[], timeout: number): Difference | undefined {
  const common = pairs.filter((pair) => pair.every(wasRun));
  const [own, others] = [0, 1].map((side) =>
    repeatsOf(common.map((pair) => pair[side])).map((runs) => par2Of(runs, timeout)),
  );
  return difference(own, others);
}
