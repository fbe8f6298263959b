// Three translations, side by side.
import { button, copy, download, element, scrolling } from "./dom.js";
import type { Translated } from "./messages.js";
import { COLUMNS, type State } from "./state.js";

/** A browser is slow to lay out much more. Copying and saving give all of it. */
const MAX_SHOWN = 20_000;

/** Makes the columns, and returns the function that fills them. */
export function translationsIn(view: HTMLElement): (columns: readonly Translated[], state: State) => void {
  const parts = COLUMNS.map((name) => {
    const choice = element("select", {
      name,
      form: "form",
      "aria-label": `The translation in the ${name} column`,
    });
    const [actions, body] = [element("div", { class: "buttons" }, choice), element("div")];
    view.append(element("div", {}, actions, body));
    return { name, choice, actions, body };
  });
  return (columns, state) =>
    parts.forEach(({ name, choice, actions, body }, k) => {
      const one = columns.at(k);
      while (choice.nextSibling) choice.nextSibling.remove();
      if (!one || "refusal" in one)
        return body.replaceChildren(element("p", { class: "note" }, one?.refusal));
      const [title, file] = [
        `the ${state[name]} translation`,
        `${state[name]}.${state.format === "smt2" ? "smt2" : "p"}`,
      ];
      actions.append(
        button("Copy", (self) => void copy(one.text, self), `Copy ${title}`),
        button("Download", () => download(file, one.text), `Download ${title}`),
      );
      const statements = one.text.replace(/^(?:[%;].*\n|\n)+/, "");
      const shown = statements.length > MAX_SHOWN ? `${statements.slice(0, MAX_SHOWN)}…` : statements;
      body.replaceChildren(scrolling(title, element("pre", {}, shown)));
    });
}
