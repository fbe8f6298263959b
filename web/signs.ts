// The signs that no keyboard has, and the buttons for them.
import { button } from "./dom.js";

export interface Sign {
  readonly sign: string;
  readonly name: string;
  /** The words that complete to it after a backslash. */
  readonly commands: readonly string[];
}

const row = (sign: string, name: string, commands: string): Sign => ({
  sign,
  name,
  commands: commands.split(" "),
});

const ON_BUTTONS = [
  row("¬", "not", "not neg lnot"),
  row("∧", "and", "and land wedge"),
  row("∨", "or", "or lor vee"),
  row("→", "implies", "to implies rightarrow"),
  row("↔", "if and only if", "iff leftrightarrow"),
  row("□", "box", "box"),
  row("◇", "diamond", "diamond"),
  row("@", "at", "at"),
  row("↓", "down", "downarrow"),
  row("∀", "for all", "forall"),
  row("∃", "for some", "exists"),
  row("⊨", "entails", "models entails"),
];

export const SIGNS: readonly Sign[] = [
  ...ON_BUTTONS,
  row("⊤", "true", "top"),
  row("⊥", "false", "bot"),
  row("≠", "differs from", "neq"),
  row("⟨", "opens a diamond", "langle"),
  row("⟩", "closes a diamond", "rangle"),
  row("∪", "either program", "cup"),
];

/** The bar is one stop for the Tab key, and the arrow keys move within it. */
export function addSigns(bar: HTMLElement, insert: (text: string) => void): void {
  const buttons = ON_BUTTONS.map(({ sign, name }) =>
    button(sign, () => insert(/[∧∨→↔⊨]/.test(sign) ? ` ${sign} ` : sign), name),
  );
  buttons.forEach((one, k) => {
    one.tabIndex = k === 0 ? 0 : -1;
    one.addEventListener("keydown", ({ key }) => {
      const step = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
      if (step !== 0) buttons.at((k + step) % buttons.length)?.focus();
    });
  });
  // The field keeps the focus, so that a phone's keyboard stays open.
  bar.addEventListener("mousedown", (event) => event.preventDefault());
  bar.append(...buttons);
}
