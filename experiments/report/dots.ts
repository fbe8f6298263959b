// The dots of a scatter plot. The page's script finds them again, for the pointer and for any pair that the reader chooses.
import { isAlarming, isCause, type Cause, type Outcome } from "./outcomes.js";
import { figure, type Axis, type Point } from "./sections/section.js";

/** What one configuration did with one problem. */
export interface Side {
  readonly outcome: Outcome;
  /** If it is solved. */
  readonly seconds?: number;
  readonly hasModel: boolean;
}

export type Sides = readonly [Side, Side];

/** The answer if both solve the problem, the cause if one misses it or casts doubt, or else `both`. */
export type Kind = "sat" | "unsat" | Cause | "both";

export interface Dot {
  readonly kind: Kind;
  readonly point: Point;
  /** The places of its problems among all. */
  readonly rows: number[];
}

export type TimeAxis = Axis & { readonly limit: number };

/** Above this many problems, dots that share a square of a grid are drawn once. So a plot's size is bounded. */
const [MAX_DOTS, GRID] = [1000, 50];
const MAX_NAMED = 5;

/** A miss counts as the limit. */
export const timeOn = ({ domain, limit }: TimeAxis, seconds = limit): number => Math.max(domain[0], seconds);

/** How far along the axis a time lies, from 0 to 1. */
export const shareOf = ({ domain: [low, high] }: Axis, time: number): number =>
  Math.log(time / low) / Math.log(high / low);

function kindOf(sides: Sides): Kind {
  const causes = sides.map(({ outcome }) => outcome).filter(isCause);
  if (causes.length > 1) return causes.find(isAlarming) ?? "both";
  return causes.at(0) ?? (sides[0].hasModel ? "sat" : "unsat");
}

export function dotsOf(problems: readonly Sides[], axis: TimeAxis): Dot[] {
  const dots = new Map<string, Dot>();
  const place = (time: number): number =>
    problems.length > MAX_DOTS ? Math.round(GRID * shareOf(axis, time)) : time;
  for (const [row, sides] of problems.entries()) {
    if (sides.some(({ outcome }) => outcome === "not run")) continue;
    const [x, y] = sides.map(({ seconds }) => timeOn(axis, seconds));
    const kind = kindOf(sides);
    const key = `${kind} ${place(x)} ${place(y)}`;
    const dot = dots.get(key) ?? { kind, point: [x, y], rows: [] };
    dots.set(key, dot);
    dot.rows.push(row);
  }
  return [...dots.values()];
}

/** The corner is a single dot, so the legend says how many problems lie there. */
export const missedByBoth = (count: number): string => `both miss (${count})`;

export const sideText = ({ outcome, seconds }: Side): string =>
  seconds === undefined ? outcome : `${figure(seconds)} s`;

/** A line for each of the first few of these problems. */
export function captionOf(
  rows: readonly number[],
  problems: readonly Sides[],
  nameOf: (row: number) => string,
): string[] {
  const lines = rows
    .slice(0, MAX_NAMED)
    .map((row) => `${nameOf(row)}: ${problems[row].map(sideText).join(" against ")}`);
  return rows.length > MAX_NAMED ? [...lines, `and ${rows.length - MAX_NAMED} more`] : lines;
}
