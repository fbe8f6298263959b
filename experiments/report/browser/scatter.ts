// Scatter plots on the page: naming the dot under the pointer, and drawing the plot of any pair.
import { captionOf, dotsOf, missedByBoth, shareOf, type Dot, type Sides } from "../dots.js";
import type { PageData } from "../formats/page-data.js";
import type { Details } from "./details.js";
import { element } from "./dom.js";
import { sidesOf, type Pair } from "./view.js";

/** In pixels, how far from a dot the pointer may be. A finger needs about this much. */
const REACH = 14;
const FRAME = '[aria-label="frame"]';

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

function placeIn({ x, y, width, height }: Box, { axis }: PageData, { point }: Dot): [number, number] {
  return [x + width * shareOf(axis, point[0]), y + height * (1 - shareOf(axis, point[1]))];
}

function plotted(data: PageData, pair: Pair): { problems: Sides[]; dots: Dot[] } {
  const problems = data.rows.map((row) => sidesOf(row, pair));
  return { problems, dots: dotsOf(problems, data.axis) };
}

export function followPointer(figure: HTMLElement, data: PageData, pair: Pair, details: Details): void {
  const [ring, tip] = [element("div", { className: "ring" }), element("div", { className: "tip" })];
  let plot: ReturnType<typeof plotted> | undefined;

  function hide(): void {
    ring.remove();
    tip.remove();
  }

  /** Marks and names the nearest dot. Returns its problems, with those of any dot of another kind at the same point. */
  function pointAt({ clientX, clientY }: MouseEvent): number[] {
    // The browser would show a dot's title on top of our tip.
    if (!plot) for (const title of figure.querySelectorAll("title")) title.remove();
    const { problems, dots } = (plot ??= plotted(data, pair));
    const frame = figure.querySelector(FRAME)?.getBoundingClientRect();
    if (!frame) return [];
    const places = dots.map((dot) => placeIn(frame, data, dot));
    const distances = places.map(([x, y]) => Math.hypot(x - clientX, y - clientY));
    const nearest = Math.min(REACH, ...distances);
    const rows = dots.flatMap((dot, k) => (distances[k] === nearest ? dot.rows : []));
    hide();
    if (rows.length === 0) return [];
    const [[x, y], box] = [places[distances.indexOf(nearest)], figure.getBoundingClientRect()];
    const lines = captionOf(rows, problems, (row) => data.folder + data.rows[row][0]);
    tip.replaceChildren(...lines.map((line) => element("div", {}, line)));
    Object.assign(ring.style, { left: `${x - box.x}px`, top: `${y - box.y}px` });
    tip.style.top = `${y - box.y + REACH}px`;
    figure.append(ring, tip);
    return rows;
  }

  figure.onpointermove = pointAt;
  figure.onpointerleave = hide;
  figure.onclick = (event) => {
    const rows = pointAt(event).map((row) => data.rows[row]);
    if (rows.length > 0) details.showDot(rows, pair);
  };
}

/** Fills the figure, which must be in the document, from the blank plot. The dots are copies of the legend's symbols. */
export function drawScatter(figure: HTMLElement, data: PageData, pair: Pair): void {
  const blank = document.querySelector<HTMLTemplateElement>("#blank-scatter");
  figure.replaceChildren(blank?.content.cloneNode(true) ?? "");
  const frame = figure.querySelector<SVGRectElement>(FRAME);
  if (!frame) return;
  const [box, { dots }] = [frame.getBBox(), plotted(data, pair)];
  for (const [k, side] of ["x", "y"].entries()) {
    const label = figure.querySelector<SVGTextElement>(`[aria-label="${side}-axis label"] text`);
    label?.replaceChildren(`${data.configurations[pair[k]].name} (s)`);
    const share = box.width / (label?.getComputedTextLength() ?? 1);
    if (share < 1) label?.setAttribute("font-size", `${share}em`);
  }
  for (const [k, kind] of data.kinds.entries()) {
    const own = dots.filter((dot) => dot.kind === kind);
    const key = figure.querySelector(`.key-${k}[aria-label="dot"]`);
    const symbol = key?.firstElementChild;
    if (!key || !symbol) continue;
    const layer = key.cloneNode() as SVGElement;
    for (const name of ["class", "transform"]) layer.removeAttribute(name);
    for (const dot of own) {
      const copy = layer.appendChild(symbol.cloneNode() as SVGElement);
      // A circle is placed by its centre, and any other symbol by a translation.
      for (const name of ["cx", "cy"]) copy.removeAttribute(name);
      copy.setAttribute("transform", `translate(${placeIn(box, data, dot).join()})`);
    }
    frame.before(layer);
    if (kind === "both")
      figure.querySelector(`.key-${k} text`)?.replaceChildren(missedByBoth(own.at(0)?.rows.length ?? 0));
  }
}
