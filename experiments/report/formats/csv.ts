import { stringify, type Options } from "csv-stringify/sync";
import { shellLine } from "../../../src/support/shell.js";
import { lateness, secondsIn, type StoredResult } from "../../run/store.js";
import { limitOf } from "../outcomes.js";
import { argumentsFor, hylrunFor } from "../sections/method.js";
import type { Sheet } from "../sections/section.js";
import { sizeOf, type Table } from "../table.js";

type Value = string | number | undefined;

const FIELDS: Readonly<Record<string, (result: StoredResult, timeout: number) => Value>> = {
  status: ({ prover, status }) => prover?.status ?? status,
  check: ({ check }) => check,
  expected: ({ expected }) => expected,
  reference: ({ reference }) => reference?.status,
  seconds: (result) => ((result.prover ?? result.instances) ? secondsIn(result) : undefined),
  cpu_seconds: ({ prover }) => prover?.cpuSeconds,
  translation_seconds: ({ prover }) => prover?.translationSeconds,
  translation_bytes: ({ prover }) => prover?.translationBytes,
  read_seconds: ({ readSeconds }) => readSeconds,
  prover: (result) => (result.instances?.at(0) ?? result).prover?.name,
  version: (result) => (result.instances?.at(0) ?? result).prover?.version,
  translation: ({ prover }) => prover?.translation,
  passes: ({ prover }) => prover?.passes?.join("+"),
  host: ({ machine }) => machine?.host,
  message: (result, timeout) => result.message ?? lateness(result, timeout),
};

/** RFC 4180. An apostrophe goes before text that a spreadsheet would take for a formula. */
const DIALECT: Options = {
  record_delimiter: "\r\n",
  // Some spreadsheets also split at a semicolon, a tab or half a line end.
  quoted_match: /[;\t\r\n]/,
  escape_formulas: true,
  // `escape_formulas` looks only at the first character, but a spreadsheet may skip spaces.
  cast: { string: (text) => (/^\s+[=+@-]/.test(text) ? `'${text}` : text) },
};

const LINES_IN_A_CHUNK = 256;

export const sheetAsCsv = ({ grid, data = grid }: Sheet): string => stringify([...data], DIALECT);

/** One line for each result, in chunks. New columns go to the end, where they move no other. */
export function* resultsAsCsv({ rows, entrants, timeout }: Table): Generator<string> {
  const [readers, commands] = [Object.values(FIELDS), entrants.map(hylrunFor)];
  const head = [
    ...["file", "query", "configuration", "outcome", ...Object.keys(FIELDS), "family", "size", "swept_value"],
    ...["prover_seconds", "repeat", "logic", "peak_megabytes", "command", "prover_command", "claim"],
    ...["limit", "date"],
  ];
  const lines: Value[][] = [head];
  for (const row of rows) {
    const { file, family, value } = row.problem;
    const problem = argumentsFor(row);
    const size = family && sizeOf(row);
    for (const [k, { name, source }] of entrants.entries()) {
      for (const { outcome, result } of row.cells[k].runs) {
        if (!result) continue;
        const { prover, repeat = 1, logic = source.manifest.conditions.logic } = result;
        lines.push([
          ...[file, row.query, name, outcome, ...readers.map((read) => read(result, timeout))],
          ...[family, size, value, prover?.proverSeconds, repeat, logic, prover?.peakMegabytes],
          ...[`${commands[k]} ${problem}`, prover?.command && shellLine(prover.command), row.claim],
          ...[limitOf(outcome), result.date],
        ]);
      }
    }
    if (lines.length >= LINES_IN_A_CHUNK) yield stringify(lines.splice(0), DIALECT);
  }
  yield stringify(lines, DIALECT);
}
