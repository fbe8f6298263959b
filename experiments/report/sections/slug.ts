import { ascii } from "../../../src/support/text.js";

/** A part of a file name, for the thing at place `k`. The number keeps apart names that differ only in signs. */
export const slug = (k: number, name: string): string =>
  `${k + 1}-${ascii(name).replace(/_+/g, "-").slice(0, 60)}`;
