// Three translations, side by side. They are made only while they are in view.
import { TRANSLATIONS } from "./built.js";
import { button, byId, copy, download, element, note, scrolling } from "./dom.js";
import { Jobs } from "./jobs.js";
import type { Translated } from "./messages.js";
import { COLUMNS, type State } from "./state.js";

/** A browser is slow to lay out much more. Copying and saving give all of it. */
const MAX_SHOWN = 20_000;

const translating = new Jobs<{ state: State }, { kind: "columns"; columns: Translated[] }>(
  "translating-worker",
);
const view = byId("translations");

const bodies = COLUMNS.map((name) => {
  const choice = element(
    "select",
    { name, form: "form", "aria-label": `The translation in the ${name} column` },
    ...TRANSLATIONS.map((one) => new Option(one)),
  );
  const passes = element("input", {
    ...{ type: "checkbox", name: `${name}Passes`, form: "form" },
    "aria-label": `Simplify first, in the ${name} column`,
  });
  const controls = element(
    "div",
    { class: "buttons" },
    choice,
    element("label", {}, passes, " Simplify first"),
  );
  const body = element("div");
  view.append(element("div", {}, controls, body));
  return body;
});

function columnOf({ made, refusal }: Translated, hasPasses: boolean, { format }: State): Node[] {
  if (!made) return [note(`There is none, since ${refusal ?? ""}.`)];
  const { translation, text } = made;
  const title = `the ${translation} translation${hasPasses ? ", simplified" : ""}`;
  const file = `${translation}${hasPasses ? "-simplified" : ""}${format === "fof" || format === "smt2" ? "" : `-${format}`}`;
  const shown = text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
  const header = /^(?:[%;].*\n)*/.exec(shown)?.[0] ?? "";
  return [
    ...(refusal
      ? [note(element("strong", {}, `This is ${translation} instead`), `, since ${refusal}.`)]
      : []),
    scrolling(
      title,
      element("pre", {}, element("span", { class: "header" }, header), shown.slice(header.length)),
    ),
    element(
      "div",
      { class: "buttons" },
      button("Copy", (self) => void copy(text, self), `Copy ${title}`),
      button(
        "Download",
        () => download(`${file}.${format === "smt2" ? "smt2" : "p"}`, text),
        `Download ${title}`,
      ),
    ),
  ];
}

let waiting: State | undefined;
let isInView = false;

function translateIfSeen(): void {
  const state = waiting;
  if (!state || !isInView) return;
  waiting = undefined;
  void translating.run({ state }, (reply) =>
    COLUMNS.forEach((name, k) => {
      if (reply.kind === "columns")
        bodies[k].replaceChildren(...columnOf(reply.columns[k], state[`${name}Passes`], state));
      else if (k === 0) bodies[k].replaceChildren(note(`There is no translation: ${reply.fault.message}`));
    }),
  );
}

export function showTranslations(state: State): void {
  translating.cancel();
  for (const body of bodies) body.replaceChildren();
  waiting = state.formula.trim() === "" ? undefined : state;
  translateIfSeen();
}

/** Until this is called, nothing is translated, so that the first answer has the connection to itself. */
export function watchTranslations(): void {
  new IntersectionObserver((entries) => {
    isInView = entries[entries.length - 1].isIntersecting;
    translateIfSeen();
  }).observe(view);
}
