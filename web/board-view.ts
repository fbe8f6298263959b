// The buttons that change a model: a row for each world, with what is true there and which worlds it sees.
import { button, element, note } from "./dom.js";
import type { Board, Edit } from "./messages.js";

/** With more lists of edges than these, the buttons of only one world are shown at a time. */
const MAX_LISTS = 6;

let picked: string | undefined;

const group = (title: string, buttons: readonly HTMLElement[]): HTMLElement | false =>
  buttons.length > 0 &&
  element("span", { class: "group" }, element("span", { class: "note" }, title), ...buttons);

function rowsOf({ atoms, relations, worlds }: Board, apply: (edit: Edit) => void): HTMLElement[] {
  function control(text: string, label: string, edit: Edit, isOn?: boolean): HTMLButtonElement {
    const made = button(text, () => apply(edit), label);
    if (isOn !== undefined) made.setAttribute("aria-pressed", String(isOn));
    return made;
  }
  const isUnimodal = relations.join() === "r1";
  return worlds.map(({ name: world, isRoot, atoms: truths, sees }) => {
    const remove = control("×", `Remove ${world}`, { kind: "remove world", world });
    remove.disabled = worlds.length === 1;
    const edges = relations.map((rel, k) => {
      const along = isUnimodal ? "" : ` along ${rel}`;
      const buttons = worlds.map(({ name: to }) =>
        control(to, `${world} sees ${to}${along}`, { kind: "edge", world, rel, to }, sees[k].includes(to)),
      );
      return group(`sees${along}`, buttons);
    });
    const labels = atoms.map((atom) =>
      control(atom, `${atom} at ${world}`, { kind: "atom", world, atom }, truths.includes(atom)),
    );
    return element(
      "div",
      { class: "world", role: "group", "aria-label": `The world ${world}` },
      element("strong", {}, world),
      element("div", {}, group("has", labels), ...edges),
      control("root", `${world} is the root`, { kind: "root", world }, isRoot),
      remove,
    );
  });
}

export function showBoard(view: HTMLElement, board: Board | undefined, apply: (edit: Edit) => void): void {
  const focused = view.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
  if (!board) view.replaceChildren(note("A model that is too large to show is changed in its text."));
  else if (board.worlds.length * board.relations.length <= MAX_LISTS)
    view.replaceChildren(...rowsOf(board, apply));
  else {
    const { worlds } = board;
    const shown = worlds.find(({ name }) => name === picked) ?? worlds.find(({ isRoot }) => isRoot);
    const choices = worlds.map((world) => {
      function pick(): void {
        picked = world.name;
        showBoard(view, board, apply);
      }
      const choice = button(world.name, pick, `Change ${world.name}`);
      choice.setAttribute("aria-pressed", String(world === shown));
      return choice;
    });
    const row = rowsOf(board, apply)[worlds.findIndex((world) => world === shown)];
    view.replaceChildren(element("div", { class: "world" }, group("Change the world", choices)), row);
  }
  const buttons = [...view.querySelectorAll("button")];
  if (focused)
    (buttons.find(({ ariaLabel }) => ariaLabel === focused) ?? buttons.at(0))?.focus({ preventScroll: true });
}
