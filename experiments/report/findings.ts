import { claimOf } from "../../runners/check/judge.js";
import { EXIT, exitCodeOf } from "../../runners/check/result.js";
import type { Run } from "./cell.js";
import { standingsOf, type Standing } from "./scores.js";
import { rowName, type Row, type Table } from "./table.js";

export interface Incident {
  readonly problem: string;
  readonly configuration: string;
  readonly message: string;
}

/** What a report says, in whichever format. */
export interface Findings {
  readonly table: Table;
  readonly standings: readonly Standing[];
  readonly disagreements: readonly Incident[];
  /** The runs that were refused or failed. */
  readonly failures: readonly Incident[];
  readonly exitCode: number;
}

const incident = (row: Row, configuration: string, message = ""): Incident => ({
  problem: rowName(row),
  configuration,
  message,
});

/** Wrong answers and disagreements. A reference that contradicts the expected status is listed once. */
function disagreementsIn(row: Row, { entrants }: Table): Incident[] {
  const found = row.cells.flatMap(({ outcome, result, rival }, k) => {
    if (outcome === "wrong") return incident(row, entrants[k].name, result?.message);
    if (!rival) return [];
    const column = row.cells.findIndex(({ runs }) => runs.some((run) => run.result === rival));
    const other = column === k ? "another of its repeats" : entrants[column].name;
    const message = `it says ${claimOf(result) ?? ""}, but ${other} says ${claimOf(rival) ?? ""}`;
    return incident(row, entrants[k].name, message);
  });
  const other = row.cells.flatMap(({ runs }) => runs).find(({ result }) => result?.check === "disagrees");
  return found.length > 0 || !other ? found : [incident(row, "the reference", other.result?.message)];
}

const isOwnFailure = ({ outcome }: Run): boolean => outcome === "refused" || outcome === "failed";
const isFailure = (run: Run): boolean => isOwnFailure(run) || run.result?.reference?.status === "error";

export function findingsOf(table: Table): Findings {
  const { rows, entrants } = table;
  const disagreements = rows.flatMap((row) => disagreementsIn(row, table));
  const failures = rows.flatMap((row) =>
    row.cells.flatMap(({ runs }, k) => {
      const failure = runs.find(isFailure);
      if (!failure) return [];
      const cause = isOwnFailure(failure) ? failure.outcome : "the reference failed";
      return incident(row, entrants[k].name, [cause, failure.result?.message ?? []].flat().join(": "));
    }),
  );
  // Misses, and refusals by some configurations, are what an experiment measures: they are no failure of it.
  const hasFailed = ({ result }: Run): boolean => !!result && exitCodeOf(result) === EXIT.proverFailed;
  const exitCode = Math.max(
    disagreements.length > 0 ? EXIT.disagreement : EXIT.answered,
    rows.some(({ cells }) => cells.some(({ runs }) => runs.some(hasFailed))) ? EXIT.proverFailed : 0,
    rows.some(({ cells }) => cells.every(({ outcome }) => outcome === "refused")) ? EXIT.badInput : 0,
  );
  return { table, standings: standingsOf(table), disagreements, failures, exitCode };
}
