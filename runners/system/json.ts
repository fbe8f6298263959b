import { checkText } from "../../src/logic/arguments.js";
import { InputError, messageOf } from "../../src/support/errors.js";
import { printable } from "../../src/support/text.js";
import { decode, withoutEndMark } from "../../src/syntax/decode.js";
import { displayName, readBytes } from "./files.js";

export async function readJson(path: string, limit?: number): Promise<unknown> {
  checkText(path, "the path of a file");
  // Accents are not normalised as in a formula, since a string may be a path.
  const text = withoutEndMark(decode(await readBytes(path, limit)));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${displayName(path)}: this is not JSON (${printable(messageOf(error))})`);
  }
}
