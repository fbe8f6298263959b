// The buttons that save a whole explanation.
import { button, element } from "./dom.js";
import type { Export } from "./messages.js";

const FORMATS = Object.entries({ txt: "text", svg: "SVG", tex: "LaTeX" }) as [Export, string][];

export const exportsView = (save: (as: Export) => void): HTMLElement =>
  element(
    "div",
    { class: "buttons exports" },
    element("span", { class: "note" }, "The whole explanation:"),
    ...FORMATS.map(([as, name]) => button(`Save as ${name}`, () => save(as))),
  );
