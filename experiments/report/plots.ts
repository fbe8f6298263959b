import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { range, unique } from "../../src/support/collections.js";
import { ascii, printable } from "../../src/support/text.js";
import {
  columnsOf,
  isSat,
  median,
  pointsOf,
  VIRTUAL_BEST,
  withVirtualBest,
  type Column,
  type Score,
} from "./scores.js";
import { secondsOf, type Cell, type Row, type Table, answerWords } from "./table.js";

export interface Figure {
  /** Its file name, without `.svg`. */
  readonly name: string;
  readonly kind: "cactus" | "sweep" | "shares" | "scatter";
  readonly svg: string;
}

/** Okabe and Ito's colours, which stay apart for colour-blind readers. Symbols do the same in grey print. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7f7f7f"];
const SYMBOLS = ["circle", "square", "triangle", "diamond", "cross", "star"] as const;
const ANSWERS = { sat: COLOURS[0], unsat: COLOURS[1], timeout: "#bbbbbb" };
/** Results have times to a tenth of a millisecond. */
const SHORTEST = 1e-4;
/** Limits on the points drawn. With these, a plot's size does not grow with the number of results. */
const MAX_CURVE_POINTS = 400;
const SCATTER_GRID = 60;
const MAX_PAIRS = 28;

interface Key {
  readonly name: string;
  readonly colour: string;
  readonly symbol: Plot.SymbolName;
}
type Point = readonly [number, number];

const keyOf = (name: string, k: number): Key => ({
  name,
  colour: name === VIRTUAL_BEST ? "#000000" : COLOURS[k % COLOURS.length],
  symbol: SYMBOLS[k % SYMBOLS.length],
});

/** A standalone SVG. Plot's own legends are HTML, so this one is drawn in the right margin. */
function draw(width: number, height: number, keys: readonly Key[], options: Plot.PlotOptions): string {
  const marginRight = 44 + 7 * Math.max(...keys.map(({ name }) => name.length));
  const legend = keys.flatMap(({ name, colour, symbol }, k) => [
    Plot.dot([0], { frameAnchor: "top-right", dx: 18, dy: 8 + 18 * k, fill: colour, symbol, r: 4 }),
    Plot.text([printable(name)], { frameAnchor: "top-right", textAnchor: "start", dx: 28, dy: 3 + 18 * k }),
  ]);
  // Left to itself, a logarithmic axis does not label the time limit.
  const axes = (["x", "y"] as const).map((side) => {
    const { type, ticks, label, labelAnchor, labelArrow } = options[side] ?? {};
    const mark = { x: Plot.axisX, y: Plot.axisY }[side] as (data: unknown, options: object) => Plot.Markish;
    return type === "log" ? mark(ticks, { text: String, label, labelAnchor, labelArrow }) : undefined;
  });
  // The project is compiled without the browser's types.
  const { document } = parseHTML("<!doctype html><html></html>") as unknown as { document: never };
  const svg = Plot.plot({
    ...{ width: width + marginRight, height: Math.max(height, 80 + 18 * keys.length) },
    ...{ marginLeft: 64, marginBottom: 44, marginTop: 28, marginRight },
    ...options,
    document,
    marks: [...(options.marks ?? []), ...axes, Plot.frame(), ...legend],
  }) as unknown as { setAttribute(name: string, value: string): void; outerHTML: string };
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("font-family", "Helvetica, Arial, sans-serif");
  svg.setAttribute("font-size", "12");
  svg.setAttribute("style", "background: white; color: black");
  // The SVG was written as HTML, whose `&nbsp;` is not defined in XML.
  return svg.outerHTML.replaceAll("&nbsp;", "&#160;");
}

const axis = (label: string): Plot.ScaleOptions => ({
  label: printable(label),
  labelAnchor: "center",
  labelArrow: "none",
});

/** A logarithmic axis from the power of ten below the shortest time to just past the limit. */
function timeAxis(
  label: string,
  shortest: number,
  timeout: number,
): Plot.ScaleOptions & { domain: number[] } {
  const low = Math.floor(Math.log10(Math.max(SHORTEST, Math.min(shortest, timeout / 2))));
  const ticks = range(Math.max(1, Math.floor(Math.log10(timeout)) - low + 1)).map((k) =>
    Number(`1e${low + k}`),
  );
  const isApart = timeout >= 2.5 * ticks[ticks.length - 1];
  return {
    ...axis(label),
    ...{ type: "log", domain: [10 ** low, timeout * 1.5], grid: true, clamp: true },
    ticks: isApart ? [...ticks, timeout] : ticks,
  };
}

const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
const timeOf = (cell: Cell, timeout: number): number => Math.max(SHORTEST, secondsOf(cell) ?? timeout);
const limitRule = { stroke: "#888888", strokeDasharray: "2,3" };

/** At most `count` points, evenly spread, with the last among them. */
function thinned(points: readonly Point[], count: number): readonly Point[] {
  if (points.length <= count) return points;
  return range(count).map((k) => points[Math.round((k * (points.length - 1)) / (count - 1))]);
}

function curve(points: readonly Point[], { name, colour, symbol }: Key): Plot.Markish[] {
  const strokeDasharray = name === VIRTUAL_BEST ? "5,3" : undefined;
  return [
    Plot.line(thinned(points, MAX_CURVE_POINTS), { stroke: colour, strokeWidth: 1.5, strokeDasharray }),
    Plot.dot(thinned(points, 20), { fill: colour, symbol, r: 3 }),
  ];
}

function cactus(table: Table): Figure {
  const { rows, timeout } = table;
  const columns = table.names.length > 1 ? withVirtualBest(table) : columnsOf(table);
  const keys = columns.map(({ name }, k) => keyOf(name, k));
  const times = columns.map(({ cell }) =>
    rows.flatMap((row) => secondsOf(cell(row)) ?? []).sort((a, b) => a - b),
  );
  const svg = draw(560, 380, keys, {
    x: {
      ...axis("problems solved"),
      domain: [0, rows.length],
      ticks: Math.min(8, rows.length),
      tickFormat: "d",
      insetRight: 8,
    },
    y: timeAxis("time for each problem (s)", least(times.flatMap((own) => own.slice(0, 1))), timeout),
    marks: [
      Plot.ruleY([timeout], limitRule),
      times.map((own, k) =>
        curve(
          own.map((time, rank) => [rank + 1, Math.max(SHORTEST, time)]),
          keys[k],
        ),
      ),
    ],
  });
  return { name: "cactus", kind: "cactus", svg };
}

function answerKeys(
  table: Table,
  kinds: readonly (keyof typeof ANSWERS)[],
  symbols: readonly Plot.SymbolName[],
): Key[] {
  const [sat, unsat] = answerWords(table);
  const names = { sat, unsat, timeout: "timeout" };
  return kinds.map((kind, k) => ({
    name: names[kind],
    colour: ANSWERS[kind],
    symbol: symbols[k % symbols.length],
  }));
}

function scatter(table: Table, a: Column, b: Column, shortest: number): string {
  const { rows, timeout } = table;
  const [x, y] = [a, b].map(({ name }) => timeAxis(`${name} (s)`, shortest, timeout));
  const [low, high] = x.domain;
  const step = (time: number): number =>
    Math.round((SCATTER_GRID * Math.log(time / low)) / Math.log(high / low));
  const keys = answerKeys(table, ["sat", "unsat"], ["circle", "triangle"]);
  const points = keys.map(() => new Map<number | Row, Point>());
  for (const row of rows) {
    const cells = [a.cell(row), b.cell(row)];
    const solved = cells.find(({ outcome }) => outcome === "solved");
    if (!solved || cells.some(({ outcome }) => outcome === "not run")) continue;
    const point = [timeOf(cells[0], timeout), timeOf(cells[1], timeout)] as const;
    const place = rows.length > 2000 ? step(point[0]) * 1000 + step(point[1]) : row;
    points[isSat(solved) ? 0 : 1].set(place, point);
  }
  return draw(364, 372, keys, {
    ...{ x, y },
    marks: [
      Plot.line(
        x.domain.map((time) => [time, time]),
        { stroke: "#888888", strokeWidth: 1 },
      ),
      [Plot.ruleX([timeout], limitRule), Plot.ruleY([timeout], limitRule)],
      keys.map(({ colour, symbol }, k) =>
        Plot.dot([...points[k].values()], {
          stroke: colour,
          symbol,
          r: 3,
          strokeWidth: 1,
          strokeOpacity: 0.8,
        }),
      ),
    ],
  });
}

const slug = (k: number, name: string): string => `${k + 1}-${ascii(name).replace(/_+/g, "-").slice(0, 60)}`;

/** Every pair if there are few. Otherwise each configuration against itself in the other folder, or against the best. */
function scatters(table: Table, scores: readonly Score[]): Figure[] {
  const columns = columnsOf(table);
  const all = columns.flatMap((_, b) => range(b).map((a) => [a, b] as const));
  const best = table.names.indexOf(scores[0].name);
  const some = table.twins.length > 0 ? table.twins : all.filter((pair) => pair.includes(best));
  const shortest = least(
    table.rows.map(({ cells }) => least(cells.map((cell) => timeOf(cell, table.timeout)))),
  );
  return (all.length <= MAX_PAIRS ? all : some).map(([a, b]) => ({
    name: `scatter-${slug(a, columns[a].name)}-vs-${slug(b, columns[b].name)}`,
    kind: "scatter",
    svg: scatter(table, columns[a], columns[b], shortest),
  }));
}

/** The papers' plots: against the parameter, the median time and each configuration's shares of answers. */
function sweeps(table: Table): Figure[] {
  const { timeout, sources } = table;
  const { parameter, statistics = [] } = sources[0].manifest;
  const points = pointsOf(table);
  if (parameter === undefined || points.length === 0) return [];
  const columns = columnsOf(table);
  const keys = columns.map(({ name }, k) => keyOf(name, k));
  const x = {
    ...axis(parameter),
    ticks: points.length <= 12 ? points.map(([value]) => value) : 8,
    tickFormat: String,
  };
  const series = ({ cell }: Column, measure: (cells: Cell[]) => number): Point[] =>
    points.flatMap(([value, rows]) => {
      const cells = rows.map(cell).filter(({ result }) => result !== undefined);
      return cells.length > 0 ? [[value, measure(cells)] as const] : [];
    });
  const lines = (name: string, curves: Point[][], y: Plot.ScaleOptions, extra?: Plot.Markish): Figure => ({
    name,
    kind: "sweep",
    svg: draw(560, 380, keys, {
      x: { ...x, inset: 10 },
      y,
      marks: [extra, curves.map((own, k) => curve(own, keys[k]))],
    }),
  });

  const medians = columns.map((column) =>
    series(column, (cells) => median(cells.map((cell) => timeOf(cell, timeout)))),
  );
  const timeScale = timeAxis("median time (s)", least(medians.flat().map(([, time]) => time)), timeout);
  const counters = unique(statistics).map((name, k) => {
    const most = (cells: Cell[]): number =>
      -least(cells.map(({ result }) => -(result?.prover?.statistics?.[name] ?? 0)));
    const y = { ...axis(`${name}, maximum`), grid: true, zero: true, nice: true, tickFormat: "~s" };
    return lines(
      `maximum-${slug(k, name)}`,
      columns.map((column) => series(column, most)),
      y,
    );
  });
  const colourOf = (cell: Cell): string =>
    ANSWERS[cell.outcome !== "solved" ? "timeout" : isSat(cell) ? "sat" : "unsat"];
  const layers = answerKeys(table, ["unsat", "timeout", "sat"], ["square"]);
  const shares = columns.map((column, k): Figure => {
    const data = layers
      .toReversed()
      .flatMap(({ colour }) =>
        series(
          column,
          (cells) => (100 * cells.filter((cell) => colourOf(cell) === colour).length) / cells.length,
        ).map(([value, share]) => ({ value, share, colour })),
      );
    const stack = { x: "value", y: "share", fill: "colour" };
    const svg = draw(364, 260, layers, {
      x,
      y: { ...axis("share of problems (%)"), domain: [0, 100] },
      color: { type: "identity" },
      marks: [
        points.length > 1 ? Plot.areaY(data, stack) : Plot.barY(data, stack),
        Plot.text([printable(column.name)], { frameAnchor: "top", dy: -18, fontWeight: "bold" }),
      ],
    });
    return { name: `shares-${slug(k, column.name)}`, kind: "shares", svg };
  });
  return [lines("median-time", medians, timeScale, Plot.ruleY([timeout], limitRule)), ...counters, ...shares];
}

export const figuresOf = (table: Table, scores: readonly Score[]): Figure[] => [
  cactus(table),
  ...sweeps(table),
  ...scatters(table, scores),
];
