import { lateness, secondsIn, type StoredResult } from "../run/store.js";
import { sizeOf, type Table } from "./table.js";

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
  prover_seconds: ({ prover }) => prover?.proverSeconds,
};

/** RFC 4180. An apostrophe goes before text that a spreadsheet would take for a formula. */
function field(value: Value = ""): string {
  if (typeof value === "number") return String(value);
  const text = /^\s*[=+@-]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const line = (values: readonly Value[]): string => `${values.map((value) => field(value)).join(",")}\n`;

/** One line for each result, in chunks. */
export function* csvOf({ rows, names, timeout }: Table): Generator<string> {
  const readers = Object.values(FIELDS);
  let chunk = line([
    "file",
    "query",
    "configuration",
    "outcome",
    ...Object.keys(FIELDS),
    "family",
    "size",
    "swept_value",
  ]);
  for (const row of rows) {
    const { file, family, value } = row.problem;
    for (const [k, { outcome, result }] of row.cells.entries()) {
      if (!result) continue;
      const own = readers.map((read) => read(result, timeout));
      chunk += line([file, row.query, names[k], outcome, ...own, family, family && sizeOf(row), value]);
    }
    if (chunk.length < 1 << 16) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
