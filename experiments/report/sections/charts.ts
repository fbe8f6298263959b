// What the plots show. formats/ draws them.
import { group, sort } from "d3-array";
import { range, unique } from "../../../src/support/collections.js";
import type { Cell } from "../cell.js";
import type { Findings } from "../findings.js";
import { ANSWERS, CAUSES, glossary } from "../outcomes.js";
import { causesIn, columnsOf, isSat, isSolvedIn, isTelling, virtualBests, type Column } from "../scores.js";
import { least, median, most, SHORTEST } from "../statistics.js";
import { answerWords, columnsByLogic, type Table } from "../table.js";
import { countAxis, timeAxis } from "./axes.js";
import { scatters } from "./scatters.js";
import type { Axis, Chart, Point, Section, Series } from "./section.js";
import { slug } from "./slug.js";

/** Okabe and Ito's colours, which stay apart for colour-blind readers. Symbols do the same in grey print. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const SYMBOLS = ["circle", "square", "triangle", "diamond", "cross", "star"] as const;
/** For the virtual bests, of which each logic has one. */
const PALE_COLOURS = ["#cccccc", "#f3e3a1", "#c5e3f5", "#f3cfe0", "#c4e8d5"];

/** With this limit on the points drawn, a plot's size does not grow with the number of results. */
const MAX_CURVE_POINTS = 200;
/** Beyond this many configurations, a plot's legend outgrows a page, and soon its colours and symbols repeat. */
const MAX_CURVES = 32;

/** At most `count` points, evenly spread, with the last among them. */
export function thinned(points: readonly Point[], count: number): readonly Point[] {
  if (points.length <= count) return points;
  return range(count).map((k) => points[Math.round((k * (points.length - 1)) / (count - 1))]);
}

const curve = ({ name }: Column, k: number, points: readonly Point[]): Series => ({
  name,
  colour: COLOURS[k % COLOURS.length],
  symbol: SYMBOLS[k % SYMBOLS.length],
  points: thinned(points, MAX_CURVE_POINTS),
});

const timeOf = ({ seconds }: Cell, timeout: number): number => Math.max(SHORTEST, seconds ?? timeout);
const heights = (series: readonly Series[]): number[] =>
  series.flatMap(({ points }) => points.map(([, y]) => y));

/** Some configurations that share a plot of curves. Its `name` ends in `ending`. */
interface Panel {
  readonly ending: string;
  readonly title?: string;
  readonly columns: readonly Column[];
}

/** One for all configurations if they are few. Otherwise each logic has its own, or several. */
function panelsOf(table: Table): Panel[] {
  const columns = columnsOf(table);
  if (columns.length <= MAX_CURVES) return [{ ending: "", columns }];
  const parts = [...columnsByLogic(table.entrants)].flatMap(([logic, own]) => {
    const size = Math.ceil(own.length / Math.ceil(own.length / MAX_CURVES));
    return range(Math.ceil(own.length / size)).map((k) => ({
      title: logic,
      columns: own.slice(k * size, (k + 1) * size).map((place) => columns[place]),
    }));
  });
  return parts.map((part, k) => ({ ...part, ending: `-${k + 1}` }));
}

function cactus(table: Table, { ending, title, columns }: Panel): Chart {
  const { rows, timeout } = table;
  const bests = virtualBests(table).filter(({ members }) =>
    columns.some((column) => members.includes(column.members[0])),
  );
  const series = [...columns, ...bests].filter(isTelling).map((column, k) => {
    const times = column.cells.filter(isSolvedIn).map((cell) => timeOf(cell, timeout));
    const points = sort(times).map((time, rank): Point => [rank + 1, time]);
    const own = curve(column, k, points);
    if (!column.isVirtual) return own;
    return { ...own, colour: PALE_COLOURS[(k - columns.length) % PALE_COLOURS.length], isBackdrop: true };
  });
  const x = countAxis("problems solved", rows.length);
  const y = timeAxis("time for each problem (s)", least(heights(series)), timeout);
  return { name: `cactus${ending}`, title, style: "curves", x, y, series };
}

interface Layer {
  readonly name: string;
  readonly colour: string;
  readonly has: (cell: Cell) => boolean;
}

/** From the top of a plot of shares to its bottom. As in the papers, the misses lie between the two answers. */
const layersOf = (cells: readonly Cell[], [sat, unsat]: readonly string[]): Layer[] => [
  { name: unsat, colour: ANSWERS.unsat.colour, has: (cell) => isSolvedIn(cell) && !isSat(cell) },
  ...causesIn(cells).map((name): Layer => ({
    name,
    colour: CAUSES[name].colour,
    has: ({ outcome }) => outcome === name,
  })),
  { name: sat, colour: ANSWERS.sat.colour, has: (cell) => isSolvedIn(cell) && isSat(cell) },
];

/** The papers' plots against the swept parameter: the median time and the counters, and the shares of answers. */
function sweeps(table: Table): { curves: Chart[]; shares: Chart[] } {
  const { rows, timeout, sources } = table;
  const { parameter, statistics = [] } = sources[0].manifest;
  const places = group(rows.keys(), (k) => rows[k].problem.value);
  const values = [...places.keys()].filter((value) => value !== undefined).sort((a, b) => a - b);
  if (parameter === undefined || values.length === 0) return { curves: [], shares: [] };
  const [first, last] = [least(values), most(values)];
  const room = (margin: number): number => (first < last ? margin * (last - first) : 1);
  const axis = (margin: number): Axis => ({
    label: parameter,
    domain: [first - room(margin), last + room(margin)],
    ticks: values.length <= 10 ? values : undefined,
  });
  const along = (column: Column, measure: (cells: Cell[]) => number): Point[] =>
    values.flatMap((value) => {
      const cells = (places.get(value) ?? []).map((k) => column.cells[k]).filter(({ result }) => result);
      const height = cells.length > 0 ? measure(cells) : NaN;
      return Number.isFinite(height) ? [[value, height] as const] : [];
    });
  const charts = (
    name: string,
    measure: (cells: Cell[]) => number,
    y: (heights: number[]) => Axis,
  ): Chart[] =>
    panelsOf(table).flatMap(({ ending, title, columns }) => {
      const series = columns
        .map((column, k) => curve(column, k, along(column, measure)))
        .filter(({ points }) => points.length > 0);
      if (series.length === 0) return [];
      return { name: name + ending, title, style: "curves", x: axis(0.03), y: y(heights(series)), series };
    });

  const times = charts(
    "median-time",
    (cells) => median(cells.map((cell) => timeOf(cell, timeout))),
    (all) => timeAxis("median time (s)", least(all), timeout),
  );
  const counters = unique(statistics).flatMap((name, k) =>
    charts(
      `maximum-${slug(k, name)}`,
      (cells) => most(cells.flatMap(({ result }) => result?.prover?.statistics?.[name] ?? [])),
      (all) => countAxis(`${name}, maximum`, most(all)),
    ),
  );
  const words = answerWords(table);
  const swept = ({ cells }: Column): Cell[] => cells.filter((_, k) => rows[k].problem.value !== undefined);
  const asBar = (points: Point[]): Point[] =>
    first < last ? points : points.flatMap(([x, y]) => [x - 0.5, x + 0.5].map((side): Point => [side, y]));
  const shares = columnsOf(table).map((column, k): Chart => ({
    ...{ name: `shares-${slug(k, column.name)}`, title: column.name, style: "areas", x: axis(0) },
    y: { label: "share of problems (%)", domain: [0, 100], ticks: [0, 25, 50, 75, 100] },
    series: layersOf(swept(column), words).map(({ name, colour }, place, layers) => {
      // Each layer reaches as high as its own share and those below it.
      const isIn = (cell: Cell): boolean => layers.some(({ has }, other) => other >= place && has(cell));
      const points = along(column, (cells) => (100 * cells.filter(isIn).length) / cells.length);
      return { name, colour, symbol: "square", points: thinned(asBar(points), MAX_CURVE_POINTS) };
    }),
  }));
  return { curves: [...times, ...counters], shares };
}

function counterNote({ sources, rows }: Table): string {
  const { statistics = [] } = sources[0].manifest;
  if (statistics.length === 0) return "";
  const has = (name: string): boolean =>
    rows.some(({ cells }) => cells.some(({ result }) => result?.prover?.statistics?.[name] !== undefined));
  const missing = statistics.filter((name) => !has(name));
  const note = " A counter is plotted by its maximum, for the provers that have it.";
  return missing.length > 0 ? `${note} No prover has ${missing.join(" or ")}.` : note;
}

export function chartSections(findings: Findings): Section[] {
  const { curves, shares } = sweeps(findings.table);
  const causes = causesIn(findings.table.rows.flatMap(({ cells }) => cells));
  const sections: [string, string, Chart[]][] = [
    [
      "Cactus plot",
      "Each configuration's solved problems, by time. Lower and longer is better.",
      panelsOf(findings.table).map((panel) => cactus(findings.table, panel)),
    ],
    [
      "Along the sweep",
      `In a median, a miss counts as the time limit.${counterNote(findings.table)}`,
      curves,
    ],
    [
      "Shares of answers",
      `The misses lie between the two answers, by cause. ${glossary(causes)}`.trim(),
      shares,
    ],
    [
      "Pair by pair",
      "Below the diagonal, the configuration on the vertical axis is faster. A miss lies on the line of the time limit, " +
        "with the symbol of its cause. The problems that both miss share the corner.",
      scatters(findings),
    ],
  ];
  return sections.flatMap(([title, explanation, charts]) =>
    charts.length > 0 ? { title, explanation, charts } : [],
  );
}
