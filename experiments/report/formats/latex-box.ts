// The author's page and type size are unknown when a report is written, so TeX itself makes what is too large fit.

const shrunk = (size: string, room: string, how: string): string =>
  String.raw`\ifdim${size}>${room}\sbox0{\resizebox${how}{\usebox0}}\fi`;

const TO_LINE = shrunk(String.raw`\wd0`, String.raw`\linewidth`, String.raw`{\linewidth}{!}`);
/** This leaves room for a caption, or for the title of a slide. */
const HEIGHT = String.raw`0.85\textheight`;
const TO_PAGE = shrunk(String.raw`\dimexpr\ht0+\dp0\relax`, HEIGHT, `*{!}{${HEIGHT}}`);

/** Scaling needs graphicx, which pgfplots and beamer load. Without it the box keeps its size. */
const boxed = (body: string, scaling: string): string =>
  `\\begingroup\\sbox0{%\n${body}}%\n\\ifdefined\\resizebox${scaling}\\fi\n\\leavevmode\\usebox0\\endgroup\n`;

export const withinLine = (body: string): string => boxed(body, TO_LINE);
export const withinPage = (body: string): string => boxed(body, TO_LINE + TO_PAGE);
