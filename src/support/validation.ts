import type { z } from "zod";
import { InputError } from "./errors.js";
import { printable } from "./text.js";

/** `data` if it fits the schema; otherwise an error that names `origin` and the first field that does not. */
export function validated<T>(schema: z.ZodType<T>, data: unknown, origin: string): T {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(
    printable(`${origin}: ${path.length > 0 ? `field '${path.map(String).join(".")}': ` : ""}${message}`),
  );
}
