import { isVerdict, type Verdict } from "../logic/problem.js";
import { printable } from "../support/text.js";
import type { Source } from "./reading.js";

export const HYL_FORMAT = 1;

/** Reads the comments `% format: N` and `% status: S`, and returns the status. */
export function readDirectives(source: Source): Verdict | undefined {
  let expected: Verdict | undefined;
  for (const match of source.text.matchAll(/%[ \t]*(status|format)[ \t]*:[ \t]*([^\s;,.]*)/gi)) {
    const value = printable(match[2].toLowerCase());
    if (match[1].toLowerCase() === "format") {
      if (!/^\d+$/.test(value) || Number(value) === HYL_FORMAT) continue;
      source.fail(
        `this file is in format ${value}, and this version reads format ${HYL_FORMAT}`,
        match.index,
      );
    } else if (!isVerdict(value)) {
      source.warn(`the status '${value}' is ignored: it is none of sat, unsat, valid, invalid`, match.index);
    } else if (expected && expected !== value) {
      source.fail(`the status is '${value}' here, but '${expected}' above`, match.index);
    } else {
      expected = value;
    }
  }
  return expected;
}
