import type { Entry } from "../runners/check/batch.js";
import { reportsOf, type Result } from "../runners/check/result.js";
import type { Report } from "../runners/provers/answer.js";
import { displayName } from "../runners/system/files.js";
import { skippedText } from "../runners/system/folders.js";
import { claimInWords } from "../src/answering/theory.js";
import { hasModel, isVerdict } from "../src/logic/problem.js";
import { stopwatch } from "../src/support/budget.js";
import { Refusal } from "../src/support/errors.js";
import { printable } from "../src/support/text.js";
import { SZS_WORDS } from "../src/syntax/dialects/directives.js";
import { readingRows } from "../src/syntax/reading-rows.js";
import { inquiryRows } from "./inquiry-text.js";
import { modelLines, type Row } from "./rows.js";

const ENTAILED: Readonly<Partial<Record<string, string>>> = { valid: "entailed", invalid: "not entailed" };

const seconds = (value: number): string => `${value.toFixed(value < 10 ? 3 : 1)} s`;

export function title({
  file = "-",
  query,
  name,
  logic,
}: Pick<Result, "file" | "query" | "name" | "logic">): string {
  const which = name === undefined ? (query === undefined ? "" : ` #${query}`) : ` ${printable(name)}`;
  return displayName(file) + which + (logic === undefined ? "" : ` in ${logic}`);
}

/** The status, with the nominals of a retrieval, or with what makes it vacuous. */
function answerOf(result: Result): string {
  const { status, nominals } = result;
  return claimInWords({
    ...result,
    name: undefined,
    logic: undefined,
    status: nominals ? `${status} {${nominals.join(", ")}}` : status,
  });
}

function side(who: string, report: Report): string {
  const { status, translation, goodFor, szs, message } = report;
  const details = [
    who,
    translation && `${translation} translation`,
    goodFor && `good for ${goodFor === "both" ? "proofs and models" : `${goodFor} only`}`,
    szs,
    status === "unknown" && message,
    seconds(report.seconds),
  ];
  return `${status} (${details.filter(Boolean).join(", ")})`;
}

function counts({ statistics = {} }: Report): string {
  const words = (key: string): string => key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return Object.entries(statistics)
    .map(([key, count]) => `${count} ${words(key)}`)
    .join(", ");
}

function proverName({ name, winner, version }: NonNullable<Result["prover"]>): string {
  return [winner ? `${name}, won by ${winner}` : name, version].filter(Boolean).join(" ");
}

function winnerOf({ first, prover }: Result): string {
  const name = first?.side === "prover" ? (prover?.winner ?? prover?.name ?? "") : "tableau";
  return `${name}, ${first?.hasCheckedEvidence ? "with" : "without"} checked evidence`;
}

function evidenceOf({ evidence }: Result): string {
  if (!evidence) return "none that we have checked";
  const against = {
    axioms: ", whose frame validates the axioms under every valuation",
    correspondents:
      ", whose frame is too large for every valuation and was held against the axioms' correspondents",
  };
  return `a checked ${evidence.kind}${evidence.against ? against[evidence.against] : ""}`;
}

export const headline = (result: Result): string => `${title(result)}: ${answerOf(result)}`;

function sizeOf({ model, smallest }: Result): string {
  if (!model) return "no finite model was found in the time limit";
  const size = `${model.worlds.length} world${model.worlds.length === 1 ? "" : "s"}`;
  return `${size}, ${smallest ? "proved the fewest" : "not proved the fewest in the time limit"}`;
}

export interface Detail {
  readonly stats?: boolean;
  /** Whether the model was to be a smallest one, and whether it is left to an explanation that follows. */
  readonly smallest?: boolean;
  readonly isExplained?: boolean;
}

/** A result in full, for a single problem. */
export function rowsOf({ result, query }: Entry, detail: Detail): Row[] {
  const { prover, reference, model, check, reading } = result;
  const place = query?.place && `${query.place.file}:${query.place.line}`;
  const rows: Row[] = [["claim", place ? [place] : []], ...(reading ? readingRows(reading) : [])];
  const byPasses = prover?.decidedByPasses
    ? ["the passes alone decided it; with --plain the prover has to"]
    : [];
  if (prover) rows.push(["prover", [side(proverName(prover), prover), ...byPasses]]);
  if (reference) {
    const evidence = isVerdict(reference.status)
      ? `, checked ${hasModel(reference.status) ? "model" : "refutation"}`
      : "";
    rows.push(["reference", [side(`tableau${evidence}`, reference)]]);
  }
  rows.push([
    "nominals",
    (result.instances ?? []).map(
      ({ nominal, status, check }) => `${nominal}: ${ENTAILED[status] ?? status} (check: ${check})`,
    ),
  ]);
  const isTold = (result.first || isVerdict(reference?.status ?? "")) && !result.evidence?.against;
  if (isVerdict(result.status) && !isTold) rows.push(["evidence", [evidenceOf(result)]]);
  if (result.first) rows.push(["first", [winnerOf(result)]]);
  rows.push(["check", result.holds === false ? [] : [check === "disagrees" ? "DISAGREES" : check]]);
  if (detail.stats)
    rows.push([
      "statistics",
      [prover, reference].flatMap((report) => (report?.statistics ? [counts(report)] : [])),
    ]);
  if (result.peakMegabytes !== undefined) rows.push(["memory", [`${result.peakMegabytes} MB at most`]]);
  if (detail.smallest && hasModel(result.status)) rows.push(["smallest", [sizeOf(result)]]);
  if (model && query && !detail.isExplained && !result.models?.length && !result.independent)
    rows.push([
      result.status === "invalid" ? "countermodel" : "model",
      modelLines(model, "--model", query.problem),
    ]);
  return [...rows, ...(query ? inquiryRows(result, query.problem) : [])];
}

/** A result on one line, for a batch. */
export function inBrief(result: Result, detail: Detail): string {
  const { check, prover, reference } = result;
  const details = [
    prover && `${prover.winner ?? prover.name} ${prover.status} ${seconds(prover.seconds)}`,
    reference && `reference ${reference.status} ${seconds(reference.seconds)}`,
    result.first && `first: ${winnerOf(result)}`,
    check !== "off" && (check === "disagrees" ? "DISAGREES" : check),
    detail.smallest && hasModel(result.status) && sizeOf(result),
    ...[prover, reference].map((report) => detail.stats && report && counts(report)),
  ].filter(Boolean);
  return `${headline(result)}${details.length > 0 ? ` (${details.join("; ")})` : ""}\n`;
}

/** What has come of a claim, in the words of its line and of the summary. */
const FATES = {
  holds: "hold",
  FAILS: "fail",
  answer: "answered",
  unknown: "unknown",
  DISPUTED: "disputed",
  error: "with an error",
};

export function fateOf({ holds, status, check }: Result): keyof typeof FATES {
  if (holds !== undefined) return holds ? "holds" : "FAILS";
  return isVerdict(status)
    ? "answer"
    : check === "disagrees"
      ? "DISPUTED"
      : status === "error"
        ? "error"
        : "unknown";
}

/** The line of one claim among many. It says so if the answer rests on one side alone, and has no checked evidence. */
export function claimLine(result: Result): string {
  const doubt = isVerdict(result.status) && !result.evidence ? " (by the prover alone)" : "";
  const status = result.status === "error" ? result.message.split("\n")[0] : result.status;
  return `${fateOf(result).padEnd(8)} ${printable(claimInWords({ ...result, status }))}${doubt}\n`;
}

/** For `--json`: the result without a model that has over `maxWorlds`, or that has too many edges to write out. */
export function withinLimits<R extends Result>(result: R, maxWorlds = Infinity): R {
  const { model, warnings = [] } = result;
  try {
    return { ...result, model: model && model.worlds.length <= maxWorlds ? { ...model } : undefined };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      ...result,
      model: undefined,
      warnings: [...warnings, `${title(result)}: warning: ${error.message}`],
    };
  }
}

function szsStatus({ result, error }: Entry): string {
  const { status, reference } = result;
  if (isVerdict(status)) return SZS_WORDS[status];
  if (status === "retrieved") return "Success";
  if (status === "error") return error instanceof Refusal ? "Inappropriate" : error ? "InputError" : "Error";
  const references = result.instances?.map((one) => one.reference) ?? [reference];
  // If the prover and the reference met different limits, the prover's is named.
  const limit = [...reportsOf(result), ...references].find((report) => report?.limit)?.limit;
  return limit ? { time: "Timeout", memory: "MemoryOut" }[limit] : "GaveUp";
}

/** `--szs`: a result in the words of the SZS ontology. */
export function inSzs(entry: Entry): string {
  const { nominals } = entry.result;
  const tuples = nominals?.map((name) => (/^[a-z]\w*$/.test(name) ? `[${name}]` : `['${name}']`));
  const lines = [`status ${szsStatus(entry)}`, ...(tuples ? [`answers Tuple [${tuples.join(",")}]`] : [])];
  const remark = entry.result.inconsistent ? `% The ${entry.result.inconsistent} are inconsistent.\n` : "";
  const source = entry.result.first ? `% The answer is from ${winnerOf(entry.result)}.\n` : "";
  return lines.map((line) => `% SZS ${line} for ${title(entry.result)}\n`).join("") + source + remark;
}

/** What belongs on standard error: warnings, and whatever went wrong. */
export function remarks(result: Result): string {
  const { warnings = [], message, check, outputFile, prover } = result;
  const disagreement = result.disagreement ?? result.instances?.find((one) => one.disagreement)?.disagreement;
  const lines = [...warnings];
  if (outputFile !== undefined)
    lines.push(
      `hylrun: ${title(result)}: the query names the output file "${outputFile}", which is not written`,
    );
  // That a claim is false is its answer.
  if (
    message !== undefined &&
    result.holds !== false &&
    (message !== prover?.message || prover.status === "error")
  ) {
    const place = message.startsWith(`${displayName(result.file ?? "-")}:`) ? "" : `${title(result)}: `;
    lines.push(`hylrun: ${place}${check === "disagrees" ? "DISAGREEMENT: " : ""}${message}`);
  }
  if (disagreement) {
    lines.push(
      `  shrunk to: ${printable(disagreement.formula.slice(0, 300))}`,
      `  saved in:  ${disagreement.folder}`,
      `  repeat it: ${disagreement.command}`,
    );
  }
  return lines.map((line) => `${line}\n`).join("");
}

export class Summary {
  private readonly statuses = new Map<string, number>();
  private readonly checks = new Map<string, number>();
  private readonly fates = new Map<string, number>();
  private readonly elapsed = stopwatch();
  count = 0;

  constructor(private readonly skipped: readonly string[]) {}

  add(result: Result): void {
    const { status, check, name, holds } = result;
    const tally = (counts: Map<string, number>, word: string): void =>
      void counts.set(word, (counts.get(word) ?? 0) + 1);
    this.count++;
    if (name === undefined) tally(this.statuses, status);
    else tally(this.fates, fateOf(result));
    if (check !== "off" && holds !== false) tally(this.checks, check);
  }

  toString(): string {
    const list = (tally: Map<string, number>): string =>
      [...tally]
        .sort()
        .map(([word, count]) => `${count} ${word}`)
        .join(", ");
    const checks = this.checks.size > 0 ? `; check: ${list(this.checks)}` : "";
    const skipped = this.skipped.length > 0 ? `, with ${skippedText(this.skipped)}` : "";
    const fates = Object.entries(FATES).flatMap(([fate, word]) => {
      const count = this.fates.get(fate);
      return count ? `${count} ${word}${count === 1 && ["hold", "fail"].includes(word) ? "s" : ""}` : [];
    });
    const noun = `${this.statuses.size > 0 || fates.length === 0 ? "problem" : "claim"}${this.count === 1 ? "" : "s"}`;
    const answers = [list(this.statuses), fates.join(", ")].filter(Boolean).join("; of claims: ");
    return `${this.count} ${noun} in ${seconds(this.elapsed())}${skipped}: ${answers}${checks}\n`;
  }
}
