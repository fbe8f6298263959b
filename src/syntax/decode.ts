import { InputError } from "../support/errors.js";
import { MAX_ACCENTS, MAX_BYTES } from "./limits.js";

export function tooLarge(file: string, limit = MAX_BYTES): InputError {
  return new InputError(`${file}: larger than the limit of ${limit / 2 ** 20} MB (unpacked)`);
}

/** Without a byte-order mark, UTF-16 shows in the zero halves of its ASCII characters. */
function utf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 200);
  const zeros = (parity: number): number => head.filter((byte, k) => byte === 0 && k % 2 === parity).length;
  if (zeros(1) > head.length / 4 && zeros(0) < head.length / 16) return "utf-16le";
  return zeros(0) > head.length / 4 && zeros(1) < head.length / 16 ? "utf-16be" : undefined;
}

/** The characters of Windows-1252 at 0x80 to 0x9f. Some versions of Node decode these bytes as controls. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The text of a file in UTF-8, UTF-16 or, if it is neither, Windows-1252, which extends Latin-1. */
export function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(utf16(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1")
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  }
}

/** Without the Ctrl-Z with which DOS programs end a file. */
export const withoutEndMark = (text: string): string => (text.endsWith("\x1a") ? text.slice(0, -1) : text);

/**
 * The text of a file, with one spelling for line ends and for accented letters, and without the invisible
 * characters that editors add: a byte-order mark, zero-width spaces, emoji selectors and a final Ctrl-Z.
 */
export function textOf(input: string | Uint8Array, file: string): string {
  if (input.length > MAX_BYTES) throw tooLarge(file);
  const text = typeof input === "string" ? input : decode(input);
  if (text.includes("\0")) throw new InputError(`${file}: this is a binary file, not a formula`);
  const visible = withoutEndMark(text)
    .replace(/^\ufeff|\u200b|\u2060|\ufe0e|\ufe0f/g, "")
    .replace(/\r\n?|[\u2028\u2029]/g, "\n");
  if (/[\u0300-\uffff]/.test(visible) && new RegExp(`(?<!\\p{M})\\p{M}{${MAX_ACCENTS}}`, "u").test(visible))
    throw new InputError(`${file}: a letter has more accents than the limit of ${MAX_ACCENTS}`);
  return visible.normalize("NFC");
}
