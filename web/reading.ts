// From the form to the library's queries. Every worker reads it in this one way.
import { InputError, read, readAxiom, type Domains, type Query, type Terms } from "hyl2tptp/core";
import { fileOf, warningOf } from "./faults.js";
import type { Fault } from "./messages.js";
import type { State } from "./state.js";

/** K is what the list shows when no logic is chosen, and then the text may name its own. */
export const chosenLogic = ({ logic }: State): string | undefined => (logic === "K" ? undefined : logic);

export interface Read {
  readonly queries: readonly Query[];
  /** The only one, or the claim that the user has picked. */
  readonly query: Query;
  readonly warnings: readonly Fault[];
}

export function readingOf(state: State, logic = chosenLogic(state)): Read {
  if (!["validity", "satisfiability"].includes(state.question))
    throw new InputError(`unknown question '${state.question}'`);
  if (logic?.includes(",")) throw new InputError(`unknown logic '${logic}'`);
  const axioms = state.axioms
    .split(";")
    .flatMap((text, k) => (text.trim() === "" ? [] : readAxiom(text, fileOf("axioms", k))));
  const { queries, warnings } = read(state.formula, {
    ...{
      file: fileOf("formula"),
      dialect: "hyl",
      valid: state.question === "validity",
      global: state.global,
    },
    logic,
    axioms: axioms.map(({ axiom }) => axiom),
    domains: (state.domains || undefined) as Domains | undefined,
    terms: (state.terms || undefined) as Terms | undefined,
  });
  return {
    queries,
    query: queries.find(({ name }) => name === state.claim) ?? queries[0],
    warnings: [...warnings, ...axioms.flatMap((one) => one.warnings)].map((one) => warningOf(one, state)),
  };
}
