// The form, which holds the state of the page.
import { byId } from "./dom.js";
import { FIELDS } from "./field.js";
import { NAMES, stateFrom, type State } from "./state.js";

export const form = byId("form") as HTMLFormElement;

export function currentState(): State {
  const data = new FormData(form);
  return stateFrom((name) => data.get(name));
}

/** Sets these fields, and tells the page as a user's own input does. */
export function change(state: Partial<State>): void {
  for (const name of NAMES) {
    const [field, value] = [
      form.elements.namedItem(name) as HTMLInputElement | HTMLSelectElement,
      state[name],
    ];
    if (value === undefined) continue;
    if (typeof value === "boolean") (field as HTMLInputElement).checked = value;
    else if (name === "formula" || name === "axioms" || name === "model") FIELDS[name].setText(value);
    else {
      // A choice that the page does not know is offered too, so that it gets its error and is not taken for another.
      if (field instanceof HTMLSelectElement && ![...field.options].some((one) => one.value === value))
        field.add(new Option(value, value));
      field.value = value;
    }
  }
  form.dispatchEvent(new Event("input", { bubbles: true }));
}
