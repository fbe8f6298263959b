// What stands below a model: its subformulas, which light the worlds where they hold, the announcements and the reasons.
import { element, note } from "./dom.js";
import { Figure } from "./figure.js";
import type { Shown, Update } from "./messages.js";

type Part<Name extends keyof Shown> = NonNullable<Shown[Name]>;

export function subformulasView(figure: Figure, { formulas = [], subformulas }: Shown): Node[] {
  if (!subformulas) return [];
  interface Source {
    readonly part: HTMLElement;
    readonly worlds: readonly number[];
  }
  let [pinned, pointed]: (Source | undefined)[] = [];
  function point(source = pinned): void {
    pointed?.part.classList.remove("pointed");
    source?.part.classList.add("pointed");
    pointed = source;
    figure.light(source?.worlds ?? []);
  }
  function pin(source: Source): void {
    pinned = pinned === source ? undefined : source;
    for (const one of buttons) one.setAttribute("aria-pressed", String(one === pinned?.part));
    point();
  }
  function pointable(part: HTMLElement, worlds: readonly number[]): HTMLElement {
    const source = { part, worlds };
    for (const type of ["pointerover", "focus", "click"])
      part.addEventListener(type, (event) => {
        event.stopPropagation();
        (type === "click" ? pin : point)(source);
      });
    for (const type of ["pointerout", "blur"]) part.addEventListener(type, () => point());
    return part;
  }
  function spanOf({ parts, worlds }: Part<"formulas">[number]): HTMLElement {
    const span = element(
      "span",
      {},
      ...parts.map((part) => (typeof part === "string" ? part : spanOf(part))),
    );
    return worlds ? pointable(span, worlds) : span;
  }
  const buttons = subformulas.map(({ formula, worlds, where }) => {
    const truth = element("small", {}, `true at ${where}`);
    return pointable(element("button", { type: "button", "aria-pressed": "false" }, formula, truth), worlds);
  });
  return [
    note("Point at a subformula to light the worlds where it holds. Click it to keep them lit."),
    element("p", { class: "formulas" }, ...formulas.map(spanOf)),
    element("div", { class: "subformulas" }, ...buttons),
  ];
}

export function reasonsView({ reasons }: Shown): Node[] {
  if (!reasons) return [];
  const lists: HTMLElement[] = [element("ul", { class: "reasons" })];
  for (const { depth, text } of reasons) {
    lists.length = Math.min(lists.length, depth + 1);
    lists[depth] ??= (lists[depth - 1].lastChild as HTMLElement).appendChild(element("ul"));
    lists[depth].append(element("li", {}, text));
  }
  return [element("h3", {}, "Why"), lists[0]];
}

/** More worlds than these are only counted. */
const MAX_LISTED = 40;

export const listed = (worlds: readonly (string | number)[]): string =>
  worlds.length > MAX_LISTED ? `${worlds.length} worlds` : worlds.join(", ") || "no world";

export function updatesView(updates: readonly Update[]): Node[] {
  const before: string[] = [];
  const parts = updates.map(({ formula, depth, worlds, sketch }) => {
    before.splice(depth, Infinity, formula);
    const figure = sketch && new Figure().show(sketch);
    return element(
      "div",
      { class: "update" },
      element("p", {}, `Announcing ${before.join(" and then ")} leaves ${listed(worlds)}.`),
      figure?.view,
      figure?.legend,
    );
  });
  return parts.length > 0 ? [element("h3", {}, "The model after each announcement"), ...parts] : [];
}
