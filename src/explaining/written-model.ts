// A model as a person writes it: in a few lines, in the short form or in sets, and any of those in LaTeX too.
import { InputError, orInputError } from "../support/errors.js";
import { inPlainSigns } from "../syntax/hyl/latex.js";
import { Source } from "../syntax/reading.js";
import type { WrittenModel } from "./models/draft.js";
import { readLines } from "./models/lines.js";
import { isInSets, readSets } from "./models/sets.js";
import { doubtAbout, isInShortForm, readShortForm } from "./models/short-form.js";

const COMMENT = /(?<!\\)(?:%|#|\/\/).*/g;

/** Commands that models have and formulas have not. */
const SIGNS: Readonly<Record<string, string>> = {
  times: "×",
  mapsto: "↦",
  leq: "≤",
  le: "≤",
  approx: "∼",
  sim: "∼",
};
const COMMAND = new RegExp(String.raw`\\\\|\\(${Object.keys(SIGNS).join("|")})(?![a-zA-Z])`, "g");

/** The text without comments, LaTeX and the braces of an index. Every place in it is the same place in the original. */
function plainOf(text: string, file: string): string {
  let plain = text.replace(COMMENT, (comment) => " ".repeat(comment.length));
  if (/[\\$]/.test(plain)) {
    const known = plain.replace(COMMAND, (found, name?: string) =>
      (name ? SIGNS[name] : " ;").padStart(found.length),
    );
    plain = inPlainSigns(new Source(known, file, /\s+/y, [], text)).text;
  }
  return plain.replace(/_\{([\p{L}\p{N}_]+)\}(['′]*)/gu, "_$1$2  ");
}

export function readWrittenModel(text: string, file: string): WrittenModel {
  const plain = plainOf(text, file);
  if (isInShortForm(plain)) return readShortForm(plain, file, text);
  if (isInSets(plain) && !/^\s*(?:individuals|values?)\b.*:|\] *\{/m.test(plain))
    return readSets(plain, file, text);
  const named = orInputError(() => readLines(plain, file, text));
  const warning = doubtAbout(plain);
  if (!(named instanceof InputError)) return { ...named, warning };
  throw warning ? new InputError(`${named.reason}; ${warning}`, named.place) : named;
}
