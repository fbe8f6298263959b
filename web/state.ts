// All that the user has chosen. The form's fields and the link's parameters have these names.

const DEFAULTS = {
  formula: "",
  question: "validity",
  logic: "K",
  axioms: "",
  global: false,
  smallest: false,
  domains: "",
  terms: "",
  /** In a theory, the name of the claim that is explained. By default it is the first. */
  claim: "",
  model: "",
  /** Which answer is in front: the one about "all" models, or the one about the user's "own". */
  view: "all",
  format: "fof",
  left: "standard",
  middle: "layered",
  right: "functional",
  leftPasses: false,
  middlePasses: false,
  rightPasses: false,
};

export type State = Readonly<typeof DEFAULTS>;

/** The fields that choose the translations which stand side by side. */
export const COLUMNS = ["left", "middle", "right"] as const;

export const NAMES = Object.keys(DEFAULTS) as (keyof State)[];

/** The fields that say what is asked, whether it is decided, evaluated or translated. */
export const ASKING = [
  "formula",
  "question",
  "logic",
  "axioms",
  "global",
  "domains",
  "terms",
  "claim",
] as const;

export function stateFrom(valueOf: (name: keyof State) => unknown): State {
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
  // Release 0.2.0 had one box for the passes of all columns.
  if (parameters.get("passes") === "true")
    for (const name of COLUMNS) parameters.set(`${name}Passes`, "true");
  return stateFrom((name) =>
    typeof DEFAULTS[name] === "boolean" ? parameters.get(name) === "true" : parameters.get(name),
  );
}
