// All that the user has chosen. The form's fields and the link's parameters have these names.

const DEFAULTS = {
  formula: "",
  question: "validity",
  logic: "K",
  axioms: "",
  global: false,
  smallest: false,
  format: "fof",
  passes: false,
  left: "standard",
  middle: "layered",
  right: "functional",
};

export type State = Readonly<typeof DEFAULTS>;

/** The fields that choose the translations which stand side by side. */
export const COLUMNS = ["left", "middle", "right"] as const;

const NAMES = Object.keys(DEFAULTS) as (keyof State)[];

function stateFrom(valueOf: (name: keyof State) => unknown): State {
  const entries = NAMES.map((name) => {
    const value = valueOf(name);
    return [name, typeof DEFAULTS[name] === "boolean" ? Boolean(value) : (value ?? DEFAULTS[name])];
  });
  return Object.fromEntries(entries) as State;
}

/** The part of a link after `#`, which a browser does not send to the host. */
export function linkTo(state: Partial<State>): string {
  const chosen = NAMES.filter(
    (name) => name === "formula" || (state[name] ?? DEFAULTS[name]) !== DEFAULTS[name],
  );
  return `#${new URLSearchParams(chosen.map((name) => [name, String(state[name] ?? "")])).toString()}`;
}

export function stateOfLink(hash: string): State {
  const parameters = new URLSearchParams(hash.slice(1));
  return stateFrom((name) =>
    typeof DEFAULTS[name] === "boolean" ? parameters.get(name) === "true" : parameters.get(name),
  );
}

export function stateOfForm(form: HTMLFormElement): State {
  const data = new FormData(form);
  return stateFrom((name) => data.get(name));
}

/** A choice that the page does not know is offered too, so that it gets its error and is not silently taken for another. */
export function fill(form: HTMLFormElement, state: State): void {
  for (const name of NAMES) {
    const [field, value] = [
      form.elements.namedItem(name) as HTMLInputElement | HTMLSelectElement,
      state[name],
    ];
    if (typeof value === "boolean") (field as HTMLInputElement).checked = value;
    else {
      if (field instanceof HTMLSelectElement && ![...field.options].some((one) => one.value === value))
        field.add(new Option(value));
      field.value = value;
    }
  }
}
