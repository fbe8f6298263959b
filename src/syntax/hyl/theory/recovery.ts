// A mistake in one claim does not stop the others: the text is read again without that claim.
import { InputError, siteOf, type Place } from "../../../support/errors.js";
import { MAX_BYTES } from "../../limits.js";
import type { Source } from "../../reading.js";
import { HEADS, NEEDS_KEYWORD, startsIn, withoutComments, type ClaimKind } from "./heads.js";
import { Spliced } from "./splicing.js";

/** A claim that was left out. `index` counts all claims from 0. */
export interface Failure {
  readonly index: number;
  readonly kind: ClaimKind;
  readonly label?: string;
  readonly place: Place;
  readonly error: InputError;
}

interface Extent extends Omit<Failure, "error"> {
  readonly start: number;
  readonly end: number;
  readonly last: Place;
}

/** The place of the first semicolon that is not in a program, or else the length of the text. */
function semicolonIn(text: string): number {
  let depth = 0;
  for (const { 0: sign, index } of text.matchAll(/\\[;[\]]|<?[-=]+>|\\[lr](?:angle|brack)|[[\]<>⟨⟩;]/g)) {
    if (sign === ";" && depth <= 0) return index;
    if (/^(?:[[<⟨]$|\\l)/.test(sign)) depth++;
    else if (/^(?:[\]>⟩]|\\r)/.test(sign)) depth--;
  }
  return text.length;
}

/** A claim reaches up to a semicolon or the next keyword. */
function extentsIn(source: Source): Extent[] {
  const code = withoutComments(source.text);
  const starts = startsIn(code);
  const following = new Map(starts.map((start, k) => [start, starts.at(k + 1) ?? code.length + 1]));
  return [...code.matchAll(HEADS.anyClaim())].map(({ 1: kind, 2: label, index: start }, index) => {
    const text = code.slice(start, (following.get(start) ?? 0) - 1);
    const end = start + semicolonIn(text);
    return {
      index,
      kind: kind as ClaimKind,
      label,
      start,
      end,
      place: source.place(start),
      last: source.place(end),
    };
  });
}

const isUpTo = (a: Place, b: Place): boolean =>
  a.file === b.file && (a.line - b.line || a.column - b.column) <= 0;

/** `read` is given the text without the claims that have failed so far, and those in their order. */
export function recovering<T>(whole: Source, read: (source: Source, failures: readonly Failure[]) => T): T {
  const failures: (Failure & Extent)[] = [];
  let [source, extents]: [Source, Extent[]?] = [whole];
  for (;;) {
    const { length } = whole.warnings;
    try {
      return read(source, failures);
    } catch (error) {
      if (!(error instanceof InputError && error.place) || error.reason === NEEDS_KEYWORD) throw error;
      const at = siteOf(error.place);
      extents ??= extentsIn(whole);
      const k = extents.findIndex(({ place, last }) => isUpTo(place, at) && isUpTo(at, last));
      if (k < 0) throw error;
      if (failures.length * whole.text.length > MAX_BYTES)
        throw new InputError(
          `too many claims have mistakes to go on; the first is:\n${failures[0].error.message}`,
        );
      failures.push({ ...extents.splice(k, 1)[0], error });
      failures.sort((a, b) => a.index - b.index);
      whole.warnings.length = length;
      const kept = [0, ...failures.map(({ end }) => end)].map((offset, j) => ({
        ...{ source: whole, offset },
        text: whole.text.slice(offset, failures.at(j)?.start),
      }));
      source = new Spliced(kept, whole);
    }
  }
}
