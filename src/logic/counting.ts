// Boolean operators that count their true operands, in terms of the core's.
import { and, chain, not, type Written } from "./formula.js";

const halves = <T>(items: readonly T[]): T[][] => [
  items.slice(0, items.length >> 1),
  items.slice(items.length >> 1),
];

/** Of one or more formulas. By halving, each of n is repeated only log n times. */
export function exactlyOne(fs: readonly Written[]): Written {
  if (fs.length === 1) return fs[0];
  const [left, right] = halves(fs);
  const none = (gs: readonly Written[]): Written => and(gs.map((g) => not(g)));
  return chain("or", [and([exactlyOne(left), none(right)]), and([none(left), exactlyOne(right)])]);
}

/** Of one or more formulas. */
export function oddlyMany(fs: readonly Written[]): Written {
  if (fs.length === 1) return fs[0];
  const [left, right] = halves(fs).map(oddlyMany);
  return not<Written>({ kind: "iff", left, right });
}
