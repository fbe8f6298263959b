// A plot as a `tikzpicture`, which needs only the package pgfplots.
import { latexText } from "../../../src/support/latex.js";
import { limitLabel, spaced } from "../sections/axes.js";
import { inDrawingOrder, type Axis, type Chart, type Point, type Series } from "../sections/section.js";
import { most } from "../statistics.js";
import { withinPage } from "./latex-box.js";

/** The frame's width and height in centimetres. Two of the small kinds fit side by side. */
const FRAMES = { curves: [9.5, 5.5], dots: [5.5, 5.5], areas: [5.5, 3.5] } as const;
const LETTERS_IN_A_CENTIMETRE = 6.5;
const MAX_SYMBOLS = 20;
const MARKS: Readonly<Record<Series["symbol"], string>> = {
  ...{ circle: "*", square: "square*", triangle: "triangle*" },
  ...{ diamond: "diamond*", cross: "+", star: "pentagon*" },
  ...{ wye: "Mercedes star flipped", times: "x", asterisk: "asterisk", hexagon: "otimes" },
};

const number = (value: number): string => String(Number(value.toPrecision(6)));
const coordinates = (points: readonly Point[]): string =>
  `coordinates {${points.map(([x, y], k) => `${k % 8 === 0 ? "\n  " : " "}(${number(x)},${number(y)})`).join("")}}`;

function axisOptions(side: "x" | "y", { label, domain, isLogarithmic, ticks }: Axis): string {
  const list = ticks?.map(number).join(",");
  return [
    `${side}label={${latexText(label)}}, ${side}label near ticks`,
    `${side}min=${number(domain[0])}, ${side}max=${number(domain[1])}`,
    ...(isLogarithmic ? [`${side}mode=log`] : []),
    ...(list === undefined ? [] : [`${side}tick={${list}}, ${side}ticklabels={${list}}`]),
  ].join(", ");
}

function styleOf(style: Chart["style"], { symbol, isBackdrop, points }: Series, colour: string): string {
  switch (style) {
    case "curves": {
      if (isBackdrop) return `${colour}, line width=4.5pt, line cap=round, line join=round, no marks`;
      const marks = `mark=${MARKS[symbol]}, mark repeat=${Math.max(1, Math.ceil(points.length / MAX_SYMBOLS))}`;
      return `${colour}, semithick, ${marks}, mark size=1.5pt`;
    }
    case "dots":
      return `${colour}, only marks, mark=${MARKS[symbol].replace(/^\*$/, "o").replace("*", "")}, mark size=1.8pt`;
    case "areas":
      return `draw=none, fill=${colour}, area legend`;
  }
}

export function chartAsPgfplots({ style, title, x, y, series }: Chart): string {
  const [width, height] = FRAMES[style];
  const entryWidth = 1 + most(series.map(({ name }) => name.length)) / LETTERS_IN_A_CENTIMETRE;
  const across = Math.max(1, Math.min(series.length, Math.floor((width + 1.5) / entryWidth)));
  const options = [
    `scale only axis, width=${width}cm, height=${height}cm, scaled ticks=false, tick pos=left`,
    String.raw`font=\footnotesize, ${style === "areas" ? "axis on top" : "grid=major, grid style={black!10}"}`,
    axisOptions("x", spaced(x)),
    axisOptions("y", y),
    ...(title === undefined ? [] : [`title={${latexText(title)}}`]),
    `legend columns=${across}, legend cell align=left`,
    "legend style={at={(0.5,0)}, anchor=north, yshift=-3.2em, draw=none, column sep=2pt, /tikz/every even column/.append style={column sep=1em}}",
  ];
  const [[left, right], [bottom, top]] = [x.domain, y.domain];
  const guide = (look: string, ...points: Point[]): string =>
    String.raw`\addplot[gray, ${look}, no marks, forget plot] ${coordinates(points)};`;
  const label = (limit: number, look: string, [across, up]: Point): string =>
    String.raw`\node[${look}, font=\scriptsize, text=black!70, inner sep=2pt] at (axis cs:${number(across)},${number(up)}) {${limitLabel(limit)}};`;
  const lookOf = (one: Series): string => styleOf(style, one, `series${series.indexOf(one)}`);
  // pgfplots drops a plot without points, so the legend is made apart from the plots.
  const legend = series.map(
    (one) => String.raw`\addlegendimage{${lookOf(one)}} \addlegendentry{${latexText(one.name)}}`,
  );
  const plots = inDrawingOrder(series)
    .filter(({ points }) => points.length > 0)
    .map(
      (one) =>
        String.raw`\addplot[${lookOf(one)}, forget plot] ${coordinates(one.points)}${style === "areas" ? " \\closedcycle" : ""};`,
    );
  const picture = [
    String.raw`\begin{tikzpicture}[baseline]`,
    ...series.map(
      ({ colour }, k) => String.raw`\definecolor{series${k}}{HTML}{${colour.slice(1).toUpperCase()}}`,
    ),
    `\\begin{axis}[\n  ${options.join(",\n  ")}]`,
    ...(style === "dots" ? [guide("thin", [left, bottom], [right, top])] : []),
    ...(x.limit === undefined
      ? []
      : [
          guide("dotted", [x.limit, bottom], [x.limit, top]),
          label(x.limit, "rotate=90, anchor=north west", [x.limit, bottom]),
        ]),
    ...(y.limit === undefined
      ? []
      : [
          guide("dotted", [left, y.limit], [right, y.limit]),
          label(y.limit, "anchor=south west", [left, y.limit]),
        ]),
    ...legend,
    ...plots,
    String.raw`\end{axis}`,
    String.raw`\end{tikzpicture}`,
  ];
  return `% Needs \\usepackage{pgfplots}.\n${withinPage(picture.join("%\n"))}`;
}
