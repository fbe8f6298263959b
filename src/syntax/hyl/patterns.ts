// The patterns of names, indices and converses, which several readers of `.hyl` share.
import { LETTER } from "../tokens.js";
import { SUBSCRIPTS } from "./spellings.js";

/** A name as it is written: perhaps with LaTeX's `\_`, an index in braces, and primes. */
export const NAME = String.raw`\p{L}${LETTER}*(?:\\_${LETTER}*)*(?:(?<=_)\{[^{}]*\})?['′]*`;
/** Without braces an index ends at a capital or a Greek letter, as in `K_aK_b p` and `□_aφ`. */
export const INDEX = String.raw`_\{[^{}]*\}|_(?:\d+|\p{L}[a-z\d]*)['′]*|[${SUBSCRIPTS}]+`;
/** `⁻`, `^-1` or `^{-1}`. Another number is a further inverse of an n-ary relation. */
export const CONVERSE = String.raw`⁻[⁰¹²³⁴-⁹]*|\^\s*(?:-\d*|\{\s*-\s*(?:\d+\s*)?\})|˘`;
