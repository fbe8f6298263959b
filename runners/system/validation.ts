import type { z } from "zod";
import { checkText } from "../../src/logic/arguments.js";
import { InputError, messageOf } from "../../src/support/errors.js";
import { printable } from "../../src/support/text.js";
import { decode, withoutEndMark } from "../../src/syntax/decode.js";
import { displayName, readBytes } from "./files.js";

/** `data` if it fits the schema; otherwise an error that names `origin` and the first field that does not. */
export function validated<T>(schema: z.ZodType<T>, data: unknown, origin: string): T {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(
    printable(`${origin}: ${path.length > 0 ? `field '${path.map(String).join(".")}': ` : ""}${message}`),
  );
}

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
