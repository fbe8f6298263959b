// The library's errors and warnings, each with the stretch of text that the editor is to underline.
import { InputError, type Place, type Warning } from "hyl2tptp/core";
import type { Fault, FieldName } from "./messages.js";
import type { State } from "./state.js";
import { forThePage } from "./wording.js";

/** What messages call the text of a field, or one of the axioms, which are read one by one. */
export const fileOf = (field: FieldName, k = 0): string => `<${field}${k}>`;

const FILE = /^<(formula|axioms|model)(\d+)>/;
const TOKEN = /^(?:\\?[\p{L}\p{N}_']+|[-<>=|&]+|\S)/u;

function stretchOf(state: State, file: string, place?: Place): Fault["at"] {
  const [, name, number] = FILE.exec(file) ?? [];
  if (!name) return undefined;
  const field = name as FieldName;
  const parts = field === "axioms" ? state.axioms.split(";") : [state[field]];
  const lengthOf = (some: string[]): number => some.reduce((sum, { length }) => sum + length + 1, 0);
  const [start, text] = [lengthOf(parts.slice(0, Number(number))), parts[Number(number)]];
  if (!place) {
    const whole = { field, from: start + text.search(/\S/), to: start + text.trimEnd().length };
    return field === "axioms" ? whole : undefined;
  }
  const offset = Math.min(text.length, lengthOf(text.split("\n", place.line - 1)) + place.column - 1);
  const token = TOKEN.exec(text.slice(offset))?.[0];
  if (token) return { field, from: start + offset, to: start + offset + token.length };
  // Something is missing at the end, so the sign before that is underlined.
  const before = text.slice(0, offset).trimEnd();
  return { field, from: start + Math.max(0, before.search(/.$/u)), to: start + before.length };
}

export const warningOf = ({ message, place }: Warning, state: State): Fault => ({
  ...{ severity: "warning", message: forThePage(message) },
  at: stretchOf(state, place.file, place),
});

export function faultOf(error: unknown, state?: State): Fault {
  if (!(error instanceof InputError))
    return {
      severity: "error",
      message: `internal error: ${error instanceof Error ? error.message : String(error)}`,
    };
  const { message, place } = error;
  const at = state && stretchOf(state, place?.file ?? message, place);
  return { severity: "error", message: forThePage(message), at, place };
}

/** What `work` gives, or the `InputError` that it throws. */
export function attempted<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
