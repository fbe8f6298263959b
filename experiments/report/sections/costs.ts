// What the runs cost besides wall time.
import { reportsOf } from "../../../runners/check/result.js";
import type { Report } from "../../../runners/provers/answer.js";
import type { Cell } from "../cell.js";
import type { Column } from "../scores.js";
import { median, most, sum } from "../statistics.js";
import type { Table } from "../table.js";
import { figure, tabled, type Section } from "./section.js";

type Measure = "seconds" | "cpuSeconds" | "peakMegabytes" | "translationSeconds" | "translationBytes";

export const reportsAt = (cells: readonly Cell[]): Report[] =>
  cells.flatMap(({ runs }) => runs.flatMap(({ result }) => (result ? reportsOf(result) : [])));

const valuesOf = (reports: readonly Report[], measure: Measure): number[] =>
  reports.flatMap((report) => report[measure] ?? []);

const medianAndMost = (values: readonly number[]): number[] => [median(values), most(values)];
const whole = (value: number): string => (Number.isFinite(value) ? value.toFixed(0) : "");

/** Sizes are compared on the same problems: a configuration that skips the large ones must not look compact. */
export function sizeSection(columns: readonly Column[]): Section[] {
  const isTranslated = (cell: Cell): boolean => valuesOf(reportsAt([cell]), "translationBytes").length > 0;
  const translating = columns.filter(({ cells }) => cells.some(isTranslated));
  const isCommon = (translating.at(0)?.cells ?? []).map((_, k) =>
    translating.every(({ cells }) => isTranslated(cells[k])),
  );
  const common = isCommon.filter(Boolean).length;
  const lines = translating.map(({ name, cells }) => {
    const reports = reportsAt(cells.filter((_, k) => common === 0 || isCommon[k]));
    const [bytes, seconds] = [valuesOf(reports, "translationBytes"), valuesOf(reports, "translationSeconds")];
    return [name, ...medianAndMost(bytes).map(whole), ...medianAndMost(seconds).map(figure)];
  });
  const head = ["configuration", "median (bytes)", "largest (bytes)", "median time (s)", "longest time (s)"];
  const over =
    common > 0
      ? `on the problems that all of these translated (${common})`
      : "each on its own problems, since none was translated by all";
  const explanation = `What the prover was handed, and the time to write it, ${over}.`;
  const sheet = { name: "sizes", grid: [head, ...lines], words: 1 };
  return tabled("The size of each translation", explanation, sheet);
}

export function costSection(columns: readonly Column[], { sources }: Table): Section[] {
  const wasShared = sources.some(({ manifest }) => /^0\.[12]\./.test(manifest.conditions.hyl2tptp));
  const lines = columns.map((column) => {
    const reports = reportsAt(column.cells);
    const [wall, cpu, memory] = (["seconds", "cpuSeconds", "peakMegabytes"] as const).map((measure) =>
      valuesOf(reports, measure),
    );
    const times = [wall, cpu].flatMap((own) => [median(own), own.length > 0 ? sum(own) : NaN]);
    return [column.name, ...times.map(figure), ...medianAndMost(memory).map(whole)];
  });
  const head = ["configuration", "median wall (s)", "total wall (s)", "median CPU (s)", "total CPU (s)"];
  return tabled(
    "Time and memory",
    "Over all runs, misses too. CPU time and peak memory are those of the prover's whole process tree. " +
      "A program's CPU time comes in steps of 0.01 s, and its memory is sampled, so both can be too low for very short runs. " +
      (wasShared
        ? "Before release 0.3.0 the provers that come with hyl2tptp shared a process, so each may be charged with another's memory."
        : "For a prover that comes with hyl2tptp, the memory is that of a Node process which runs no other prover but the cross-check."),
    { name: "costs", grid: [[...head, "median peak (MB)", "highest peak (MB)"], ...lines], words: 1 },
  );
}
