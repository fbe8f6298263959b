// The proof tree, or the model with its subformulas and reasons.
import { button, element, scrolling } from "./dom.js";
import type { Export, Shown } from "./messages.js";

type Part<Name extends keyof Shown> = NonNullable<Shown[Name]>;

function stretchOf({ lines, closure, branches }: Part<"proof">): HTMLElement {
  const rows = lines.map(({ number, statement, reason }) =>
    element("tr", {}, ...[`${number}.`, statement, `(${reason})`].map((text) => element("td", {}, text))),
  );
  return element(
    "div",
    { class: "stretch" },
    element("table", {}, ...rows),
    closure !== undefined && element("div", { class: "closure" }, closure),
    branches.length > 0 && element("div", { class: "branches" }, ...branches.map(stretchOf)),
  );
}

function listOf(reasons: Part<"reasons">): HTMLElement {
  const lists: HTMLElement[] = [element("ul", { class: "reasons" })];
  for (const { depth, text } of reasons) {
    lists.length = Math.min(lists.length, depth + 1);
    lists[depth] ??= (lists[depth - 1].lastChild as HTMLElement).appendChild(element("ul"));
    lists[depth].append(element("li", {}, text));
  }
  return lists[0];
}

function modelView(
  view: HTMLElement,
  sketch: Part<"sketch">,
  { formulas = [], subformulas, reasons }: Shown,
): Node[] {
  const light = (source?: HTMLElement, worlds: readonly number[] = []): void => {
    for (const old of view.querySelectorAll(".pointed")) old.classList.remove("pointed");
    source?.classList.add("pointed");
    for (const one of view.querySelectorAll<HTMLElement>("[data-world]"))
      one.classList.toggle("lit", worlds.includes(Number(one.dataset.world)));
  };
  function pointable(source: HTMLElement, worlds: readonly number[]): HTMLElement {
    for (const type of ["pointerover", "focus", "click"])
      source.addEventListener(type, (event) => {
        event.stopPropagation();
        light(source, worlds);
      });
    source.addEventListener("blur", () => light());
    // A finger leaves as soon as it has tapped.
    source.addEventListener("pointerout", ({ pointerType }) => pointerType === "mouse" && light());
    return source;
  }
  function spanOf({ parts, worlds }: Part<"formulas">[number]): HTMLElement {
    const span = element(
      "span",
      {},
      ...parts.map((part) => (typeof part === "string" ? part : spanOf(part))),
    );
    return worlds ? pointable(span, worlds) : span;
  }
  const lines = sketch.text
    .split(/(?<=\n)/)
    .map((line, w) => (w < sketch.names.length ? element("span", { "data-world": String(w) }, line) : line));
  const buttons = subformulas?.map(({ formula, worlds, where }) =>
    pointable(
      element("button", { type: "button" }, formula, element("small", {}, `true at ${where}`)),
      worlds,
    ),
  );
  return [
    scrolling("The model", element("div", { class: "picture" }, element("pre", {}, ...lines))),
    element(
      "div",
      { class: "legend note", hidden: "" },
      ...sketch.legend.map((text) => element("p", {}, text)),
    ),
    ...(buttons
      ? [
          element("p", { class: "note" }, "Point at a subformula to light the worlds where it holds."),
          element("p", { class: "formulas" }, ...formulas.map(spanOf)),
          element("div", { class: "subformulas" }, ...buttons),
        ]
      : []),
    ...(reasons ? [element("h3", {}, "Why"), listOf(reasons)] : []),
  ];
}

/** A tree that is too wide for its place becomes a list, with each branch indented below the one before. */
export function fitProof(view: HTMLElement): void {
  const box = view.querySelector(".stretch")?.parentElement;
  box?.classList.remove("listed");
  box?.classList.toggle("listed", box.scrollWidth > box.clientWidth);
}

export function showExplanation(view: HTMLElement, shown: Shown, exportAs: (as: Export) => void): void {
  const { paragraphs, proof, sketch } = shown;
  const formats = Object.entries({ txt: "text", svg: "SVG", tex: "LaTeX" }) as [Export, string][];
  const tree = proof && scrolling("The proof", stretchOf(proof));
  view.replaceChildren(
    ...paragraphs.map((text) => element("p", {}, text)),
    ...(tree ? [tree] : sketch ? modelView(view, sketch, shown) : []),
    element(
      "div",
      { class: "buttons exports" },
      ...formats.map(([as, name]) => button(`Save as ${name}`, () => exportAs(as))),
    ),
  );
  fitProof(view);
}

/** Puts Graphviz's picture in place of the model's text, which remains as its description. */
export function showPicture(view: HTMLElement, svg: string): void {
  const [place, picture] = [
    view.querySelector(".picture"),
    new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg"),
  ];
  if (!place || !picture) return;
  for (const node of picture.querySelectorAll<SVGElement>(".node")) {
    const world = /^w(\d+)$/.exec(node.querySelector("title")?.textContent ?? "")?.[1];
    if (world !== undefined) node.dataset.world = world;
  }
  for (const title of picture.querySelectorAll("title")) title.remove();
  picture.setAttribute("role", "img");
  picture.setAttribute("aria-label", place.textContent);
  place.replaceChildren(picture);
  view.querySelector(".legend")?.removeAttribute("hidden");
}
