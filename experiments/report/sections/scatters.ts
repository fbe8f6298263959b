// The plots of one configuration's times against another's.
import { range } from "../../../src/support/collections.js";
import type { Cell } from "../cell.js";
import { captionOf, dotsOf, missedByBoth, type Kind, type Side, type Sides, type TimeAxis } from "../dots.js";
import type { Findings } from "../findings.js";
import { ANSWERS, CAUSE_NAMES, CAUSES } from "../outcomes.js";
import { causesIn, columnsOf, isSat, pairsOf } from "../scores.js";
import { least, SHORTEST, sum } from "../statistics.js";
import { answerWords, rowName, type Table } from "../table.js";
import { timeAxis } from "./axes.js";
import type { Chart, Look, Series } from "./section.js";
import { slug } from "./slug.js";

const MAX_PAIRS = 28;
const LOOKS: Readonly<Record<Kind, Look>> = {
  ...{ ...ANSWERS, ...CAUSES },
  both: { colour: "#000000", symbol: "hexagon" },
};

const sideOf = (cell: Cell): Side => ({
  outcome: cell.outcome,
  seconds: cell.seconds,
  hasModel: isSat(cell),
});

/** All scatter plots of a report have the same axes, so that they can be compared. */
function axisOf({ rows, timeout }: Table): TimeAxis {
  const shortest = least(rows.map(({ cells }) => least(cells.map(({ seconds }) => seconds ?? timeout))));
  return timeAxis("", Math.max(SHORTEST, shortest), timeout);
}

function emptySeries(kind: Kind, [sat, unsat]: readonly string[], count: number): Series {
  const names: Partial<Record<Kind, string>> = { sat, unsat, both: missedByBoth(count) };
  const { colour, symbol } = LOOKS[kind];
  return { name: names[kind] ?? kind, colour, symbol, points: [] };
}

/** Every pair if there are few. Otherwise each configuration against itself in the other folder, or against the best of its logic. */
function plottedPairs({
  table: { entrants, twins },
  standings,
}: Findings): readonly (readonly [number, number])[] {
  const all = entrants.flatMap((_, b) => range(b).map((a) => [a, b] as const));
  if (all.length <= MAX_PAIRS) return all;
  if (twins.length > 0) return twins;
  const logicOf = (k: number): string | undefined => entrants[k].configuration.logic;
  const isBest = (k: number): boolean =>
    standings.find(({ members }) => logicOf(members[0]) === logicOf(k))?.members[0] === k;
  return all.filter(([a, b]) => logicOf(a) === logicOf(b) && (isBest(a) || isBest(b)));
}

export function scatters(findings: Findings): Chart[] {
  const { table } = findings;
  const [columns, axis, words] = [columnsOf(table), axisOf(table), answerWords(table)];
  const nameOf = (row: number): string => rowName(table.rows[row]);
  return plottedPairs(findings).map((pair) => {
    const [a, b] = pair;
    const problems = pairsOf(columns[a], columns[b]).map(([x, y]): Sides => [sideOf(x), sideOf(y)]);
    const dots = dotsOf(problems, axis);
    const series = (["sat", "unsat", ...CAUSE_NAMES, "both"] as const).flatMap((kind) => {
      const own = dots.filter((dot) => dot.kind === kind);
      if (own.length === 0 && !(kind in ANSWERS)) return [];
      return {
        ...emptySeries(kind, words, sum(own.map(({ rows }) => rows.length))),
        points: own.map(({ point }) => point),
        captions: own.map(({ rows }) => captionOf(rows, problems, nameOf)),
      };
    });
    const name = `scatter-${slug(a, columns[a].name)}-vs-${slug(b, columns[b].name)}`;
    const [x, y] = pair.map((k) => ({ ...axis, label: `${columns[k].name} (s)` }));
    return { name, style: "dots", x, y, series, pair };
  });
}

/** A plot without dots, which the page's script fills in for any pair. `kinds` are the entries of its legend. */
export function blankScatter(table: Table): { chart: Chart; axis: TimeAxis; kinds: Kind[] } {
  const [axis, words] = [{ ...axisOf(table), label: "(s)" }, answerWords(table)];
  const kinds: Kind[] = ["sat", "unsat", ...causesIn(table.rows.flatMap(({ cells }) => cells)), "both"];
  const series = kinds.map((kind) => emptySeries(kind, words, table.rows.length));
  return { chart: { name: "scatter", style: "dots", x: axis, y: axis, series }, axis, kinds };
}
