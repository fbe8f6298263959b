import { range } from "../../../src/support/collections.js";
import type { TimeAxis } from "../dots.js";
import type { Axis } from "./section.js";

/** The share of a time axis that is added above the limit, to hold the label of its line. */
const HEADROOM = 0.085;

/** A logarithmic axis from the power of ten below the shortest time to just past the limit. */
export function timeAxis(label: string, shortest: number, limit: number): TimeAxis {
  const low = Math.floor(Math.log10(Math.min(shortest, limit / 2)));
  const powers = range(Math.floor(Math.log10(limit)) - low + 1).map((k) => Number(`1e${low + k}`));
  const ticks = limit >= 2.5 * powers[powers.length - 1] ? [...powers, limit] : powers;
  const top = limit * (limit / powers[0]) ** HEADROOM;
  return { label, domain: [powers[0], top], isLogarithmic: true, ticks, limit };
}

/** An axis from zero, with whole numbers for its ticks. */
export function countAxis(label: string, highest: number): Axis {
  const top = Math.max(1, highest);
  const power = 10 ** Math.max(0, Math.floor(Math.log10(top / 6)));
  const step = power * ([1, 2, 5].find((factor) => top / (factor * power) <= 6) ?? 10);
  return { label, domain: [0, top * 1.03], ticks: range(Math.floor(top / step) + 1).map((k) => k * step) };
}

export const limitLabel = (limit: number): string => `time limit, ${limit} s`;

/** Side by side, more figures such as 0.001 would touch. */
const MAX_TIME_TICKS = 5;

/** A horizontal time axis with many ticks keeps only every second or third, and always the last. */
export function spaced(axis: Axis): Axis {
  const { ticks, isLogarithmic } = axis;
  if (!ticks || !isLogarithmic) return axis;
  const step = Math.ceil(ticks.length / MAX_TIME_TICKS);
  return { ...axis, ticks: ticks.filter((_, k) => (ticks.length - 1 - k) % step === 0) };
}
