export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
export const mean = (values: readonly number[]): number => sum(values) / values.length;
export const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
export const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Results have times to a tenth of a millisecond, so none counts as shorter. */
export const SHORTEST = 1e-4;

/** The 97.5% quantile of Student's t, by degrees of freedom. Between two rows the stricter one counts. */
// prettier-ignore
const QUANTILES = [
  [1, 12.706], [2, 4.303], [3, 3.182], [4, 2.776], [5, 2.571], [6, 2.447], [7, 2.365], [8, 2.306], [10, 2.228],
  [12, 2.179], [15, 2.131], [20, 2.086], [30, 2.042], [60, 2],
];

/** Repeats that happen to agree, as misses always do, are taken to vary by 1% all the same. */
const LEAST_DEVIATION = 0.01;

/** Noise stretches a time by a factor, so times are compared by their logarithms. */
function estimate(times: readonly number[]): { centre: number; variance: number; freedom: number } {
  const logs = times.map((time) => Math.log(Math.max(SHORTEST, time)));
  const [centre, freedom] = [mean(logs), logs.length - 1];
  const scatter = sum(logs.map((log) => (log - centre) ** 2)) / freedom;
  return { centre, variance: Math.max(scatter, LEAST_DEVIATION ** 2) / logs.length, freedom };
}

export type Difference = "faster" | "slower" | "within noise";

/** One very slow repeat among few blinds the t-test, even to a gap that nobody would take for noise. */
const isFarBelow = (own: readonly number[], others: readonly number[]): boolean =>
  most(own) < least(others) && 2 * median(own) < median(others);

/** How repeated times stand to others, by Welch's t-test at the 5% level. It needs two of each. */
export function difference(own: readonly number[], others: readonly number[]): Difference | undefined {
  if (own.length < 2 || others.length < 2) return undefined;
  const [a, b] = [estimate(own), estimate(others)];
  const variance = a.variance + b.variance;
  const freedom = variance ** 2 / (a.variance ** 2 / a.freedom + b.variance ** 2 / b.freedom);
  const [, quantile] = QUANTILES.findLast(([from]) => from <= freedom + 1e-9) ?? QUANTILES[0];
  const isSignificant = Math.abs(a.centre - b.centre) > quantile * Math.sqrt(variance);
  if (!isSignificant && !isFarBelow(own, others) && !isFarBelow(others, own)) return "within noise";
  return a.centre < b.centre ? "faster" : "slower";
}
