import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { printable } from "../../../src/support/text.js";
import { limitLabel, spaced } from "../sections/axes.js";
import { thinned } from "../sections/charts.js";
import { inDrawingOrder, type Axis, type Chart, type Series } from "../sections/section.js";
import { most } from "../statistics.js";

/** The frame's width and height. A plot is narrow, with its legend below, so that it can be read on a phone. */
const FRAMES = { curves: [400, 280], dots: [250, 250], areas: [250, 160] } as const;
const MARGIN = { top: 28, right: 24, bottom: 46, left: 64 };
const [LETTER_WIDTH, LINE_HEIGHT] = [7, 17];
const MAX_SYMBOLS = 20;
const BACKDROP_WIDTH = 7;

const widthOf = (text: string): number => LETTER_WIDTH * text.length;

const scaleOf = ({ domain, isLogarithmic }: Axis): Plot.ScaleOptions => ({
  domain,
  type: isLogarithmic ? "log" : "linear",
  clamp: true,
});

/** Left to itself, a logarithmic axis does not label the time limit. */
function axisOf(draw: typeof Plot.axisX, { label, ticks }: Axis, labelOffset: number): Plot.Markish {
  const options = {
    label: printable(label),
    labelOffset,
    labelAnchor: "center",
    labelArrow: "none",
  } as const;
  const text = (value: number): string => (value >= 1e4 ? `${value / 1000}k` : String(value));
  return ticks ? draw(ticks, { ...options, text }) : draw({ ...options, ticks: 6, tickFormat: text });
}

function marksOf(style: Chart["style"], series: Series): Plot.Markish {
  const { points, colour, symbol, isBackdrop, captions = [] } = series;
  switch (style) {
    case "curves":
      if (isBackdrop) return Plot.line(points, { stroke: colour, strokeWidth: BACKDROP_WIDTH });
      return [
        Plot.line(points, { stroke: colour, strokeWidth: 1.5 }),
        Plot.dot(thinned(points, MAX_SYMBOLS), { fill: colour, symbol, r: 3 }),
      ];
    case "dots":
      return Plot.dot(points, {
        ...{ stroke: colour, symbol, r: 3, strokeWidth: 1.2, pointerEvents: "all" },
        title: (_, k: number) => captions[k].map(printable).join("\n"),
      });
    case "areas":
      return Plot.area(points, { x1: "0", y1: () => 0, y2: "1", fill: colour });
  }
}

/** The dotted lines of the time limit, with their labels. */
function limitsOf({ x, y }: Chart): Plot.Markish {
  const dotted = { stroke: "#888888", strokeDasharray: "2,3" };
  const words = { text: limitLabel, fill: "#555555", fontSize: 11, textAnchor: "start" } as const;
  const along = (limit: number): Plot.Markish => [
    Plot.ruleY([limit], dotted),
    Plot.text([limit], { ...words, y: (at: number) => at, frameAnchor: "left", dx: 4, dy: -11 }),
  ];
  const upright = (limit: number): Plot.Markish => [
    Plot.ruleX([limit], dotted),
    Plot.text([limit], {
      ...words,
      x: (at: number) => at,
      frameAnchor: "bottom",
      rotate: -90,
      dx: 15,
      dy: -4,
    }),
  ];
  return [y.limit === undefined ? [] : along(y.limit), x.limit === undefined ? [] : upright(x.limit)];
}

/** A standalone SVG. Plot's own legends are HTML, so this one is drawn with marks. */
export function chartAsSvg(chart: Chart): string {
  const { style, title = "", x, y, series } = chart;
  const entryWidth = 20 + most(series.map(({ name }) => widthOf(name)));
  const width = Math.max(FRAMES[style][0], entryWidth - MARGIN.left, widthOf(x.label), widthOf(title));
  const height = Math.max(FRAMES[style][1], widthOf(y.label));
  const indent = series.length * entryWidth <= width ? 0 : 10 - MARGIN.left;
  const across = Math.max(1, Math.floor((width - indent) / entryWidth));
  const legend = series.map(({ name, colour, symbol, isBackdrop }, k) => {
    const dx = indent + entryWidth * (k % across);
    const dy = MARGIN.bottom + LINE_HEIGHT * (1 + Math.floor(k / across));
    // The page's script finds the entries by their class.
    const place = { frameAnchor: "bottom-left", className: `key-${k}` } as const;
    const paint = style === "dots" ? { stroke: colour, strokeWidth: 1.2, r: 3 } : { fill: colour, r: 4 };
    return [
      Plot.dot([0], { ...place, ...paint, dx, dy: dy - 4, symbol: isBackdrop ? "square" : symbol }),
      Plot.text([printable(name)], { ...place, dx: dx + 10, dy }),
    ];
  });
  const marginBottom = MARGIN.bottom + 10 + LINE_HEIGHT * Math.ceil(series.length / across);
  const ends = x.domain.map((end) => [end, end]);
  const diagonal = Plot.line(ends, { stroke: "#888888", strokeWidth: 1 });
  // The project is compiled without the browser's types.
  const { document } = parseHTML("<!doctype html><html></html>") as unknown as { document: never };
  const svg = Plot.plot({
    ...{ document, x: scaleOf(x), y: scaleOf(y) },
    ...{ width: MARGIN.left + width + MARGIN.right, height: MARGIN.top + height + marginBottom },
    ...{ marginLeft: MARGIN.left, marginTop: MARGIN.top, marginRight: MARGIN.right, marginBottom },
    marks: [
      style === "areas" ? [] : Plot.gridY(y.ticks ?? []),
      style === "dots" ? [Plot.gridX(x.ticks ?? []), diagonal] : [],
      inDrawingOrder(series).map((one) => marksOf(style, one)),
      axisOf(Plot.axisX, spaced(x), MARGIN.bottom - 8),
      axisOf(Plot.axisY, y, MARGIN.left - 4),
      Plot.frame(),
      legend,
      limitsOf(chart),
      title ? Plot.text([printable(title)], { frameAnchor: "top", dy: -18, fontWeight: "bold" }) : [],
    ],
  }) as unknown as { setAttribute(name: string, value: string): void; outerHTML: string };
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("font-family", "Helvetica, Arial, sans-serif");
  svg.setAttribute("font-size", "12");
  svg.setAttribute("style", "background: white; color: black");
  // The SVG was written as HTML, whose `&nbsp;` is not defined in XML.
  return svg.outerHTML.replaceAll("&nbsp;", "&#160;");
}
