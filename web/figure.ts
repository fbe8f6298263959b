// A model on the page: its picture, or its text until that is drawn or if the user prefers it.
import { button, download, element, note, scrolling } from "./dom.js";
import { Jobs } from "./jobs.js";
import type { Sketch } from "./messages.js";
import type { Zooming } from "./zooming.js";

const drawing = new Jobs<{ dot: string }, { kind: "picture"; svg: string }>("drawing-worker");

/** Pictures are drawn one at a time, so that those which have left the page by their turn can be passed over. */
let queue = Promise.resolve();

function pictureOf(svg: string, description: string): SVGSVGElement {
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg") as SVGSVGElement;
  for (const node of picture.querySelectorAll<SVGElement>(".node")) {
    const world = /^w(\d+)$/.exec(node.querySelector("title")?.textContent ?? "")?.[1];
    if (world !== undefined) node.dataset.world = world;
  }
  for (const title of picture.querySelectorAll("title")) title.remove();
  for (const part of picture.querySelectorAll("[id]")) part.removeAttribute("id");
  picture.setAttribute("role", "img");
  picture.setAttribute("aria-label", description);
  return picture;
}

export class Figure {
  private readonly port = element("div", {
    ...{ class: "picture", tabindex: "0", role: "group" },
    "aria-label": "The picture of the model. The arrow keys move it, and + and - zoom.",
  });
  private readonly lines = element("pre");
  private readonly text = scrolling("The model as text", this.lines);
  private readonly toggle = button("Text", () => this.choose(!this.prefersText), "Text of the model");
  private readonly zoomButtons = [
    button("+", () => this.zooming?.by(1), "Zoom in"),
    button("−", () => this.zooming?.by(-1), "Zoom out"),
    button("Fit", () => this.zooming?.fit(), "Fit the whole picture"),
  ];
  private readonly tools = element(
    "div",
    { class: "tools" },
    element("span", { class: "note hint" }, "Drag to pan"),
    ...this.zoomButtons,
    this.toggle,
    button("Save picture", () => download("model.svg", this.svg ?? "")),
  );
  /** The legend is apart, so that the rest can stay in sight while the page scrolls. */
  readonly view = element("div", { class: "figure" }, this.port, this.text, this.tools);
  readonly legend = element("div", { class: "legend" });

  private sketch: Sketch | undefined;
  private svg: string | undefined;
  private zooming: Zooming | undefined;
  private prefersText = false;
  private lit: readonly number[] = [];

  /** An earlier picture stays until the new one is drawn, so that the page does not jump at each change of a model. */
  show(sketch: Sketch): this {
    const isSame = sketch.dot === this.sketch?.dot && this.svg !== undefined;
    if (!isSame) this.sketch = sketch;
    const lines = sketch.text.split(/(?<=\n)/);
    this.lines.replaceChildren(
      ...lines.map((line, w) =>
        w < sketch.names.length ? element("span", { "data-world": String(w) }, line) : line,
      ),
    );
    this.legend.replaceChildren(...sketch.legend.map((text) => note(text)));
    this.choose(this.prefersText);
    this.light([]);
    if (!isSame) queue = queue.then(() => this.draw(sketch));
    return this;
  }

  light(worlds: readonly number[]): void {
    this.lit = worlds;
    for (const one of this.view.querySelectorAll<HTMLElement>("[data-world]"))
      one.classList.toggle("lit", worlds.includes(Number(one.dataset.world)));
  }

  private choose(prefersText: boolean): void {
    this.prefersText = prefersText;
    const showsText = prefersText || this.svg === undefined;
    this.text.hidden = !showsText;
    this.tools.hidden = this.svg === undefined;
    for (const one of [this.port, this.legend, ...this.zoomButtons]) one.hidden = showsText;
    this.toggle.setAttribute("aria-pressed", String(prefersText));
  }

  /** If Graphviz is stopped or cannot be loaded, the model is still there as text. */
  private async draw(sketch: Sketch): Promise<void> {
    if (sketch !== this.sketch || !this.view.isConnected) return;
    const drawn: string[] = [];
    const [loaded] = await Promise.all([
      import("./zooming.js").catch(() => undefined),
      drawing.run({ dot: sketch.dot }, (reply) => reply.kind === "picture" && drawn.push(reply.svg)),
    ]);
    if (sketch !== this.sketch) return;
    this.zooming?.stop();
    this.svg = loaded && drawn.at(0);
    this.choose(this.prefersText);
    if (!loaded || this.svg === undefined) return;
    const picture = pictureOf(this.svg, sketch.text);
    this.port.replaceChildren(picture);
    this.zooming = loaded.zooming(this.port, picture);
    this.light(this.lit);
  }
}
