// Signs of a `.hyl` text that have two plausible readings.
import type { Source } from "../reading.js";

/** Single and double arrows. An author who uses both often means the double one to bind more loosely. */
const ARROWS = [
  /[→⟶↔⟷⊃]|->|\\(?:to\b|(?:long)?(?:left)?rightarrow)/,
  /[⇒⟹⇔⟺]|=>|\\(?:implies|iff|Rightarrow|(?:Left|Long|Longleft)rightarrow)/,
];

/** In `[a|-b]` the bar is a choice, and the minus a converse. */
const BRACKET_OR_BAR = /[()]|\|-(?![\w\s;|*+()-]{1,80}(?:\]|(?<!-)>|⟩)\s*[\p{L}([<⟨~!¬□◇@⊤⊥])/gu;

/** The first `|-` that stands outside all brackets, as a turnstile would. */
function bareBar(text: string): number | undefined {
  let depth = 0;
  for (const { 0: sign, index } of text.includes("|-") ? text.matchAll(BRACKET_OR_BAR) : []) {
    if (sign !== "|-") depth += sign === "(" ? 1 : -1;
    else if (depth === 0) return index;
  }
  return undefined;
}

/** For a part of the text that has no turnstile. */
export function checkBar(source: Source, start = 0, end?: number): void {
  const bar = bareBar(source.text.slice(start, end));
  if (bar !== undefined)
    source.ambiguous(
      "'|-' may be 'or not', which is written '| ~', or the turnstile, which is written '|='",
      start + bar,
    );
}

/** `source` has been read to its end, and its text has no comments. */
export function checkSigns(source: Source, hasLines: boolean): void {
  const { text, original, marks } = source;
  if (!marks.has("turnstile")) checkBar(source);
  const arrows = marks.get("two arrows");
  if (arrows !== undefined && ARROWS.every((arrow) => arrow.test(original.replace(/%.*/g, ""))))
    source.ambiguous(
      "single and double arrows may bind alike, or the double one more loosely; put brackets where they meet",
      arrows,
    );
  const marker = hasLines && /^[^\S\n]*(?:-|\[1\]) .*\n\s*(?:-|\[2\]) /m.exec(text);
  if (marker)
    source.ambiguous(
      "this may be an operator, and the line then needs a ';', or the mark of an item, which is written '1.'",
      marker.index,
    );
  const aside = hasLines && !marks.has("turnstile") ? original.search(/\/\/\s*[∴⊢⊨]/) : -1;
  if (aside >= 0)
    source.ambiguous(
      "this may be a comment, written after %, or the conclusion, written without the //",
      aside,
    );
  const glued = /[□◇]([ij])([pqφϕψχ])(?!\w)/.exec(text);
  if (glued)
    source.ambiguous(
      `'${glued[1]}${glued[2]}' may be one name, which needs a blank before it, or an index and an atom, written as in □_${glued[1]} ${glued[2]}`,
      glued.index,
    );
}
