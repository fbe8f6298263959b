import type { Place } from "../support/errors.js";
import type { Formula } from "./formula.js";

/**
 * What SMCDEL calls a knowledge structure. It describes a model whose worlds are the valuations that satisfy the law, and
 * in which an agent cannot tell two apart that agree on what it observes.
 */
export interface Structure {
  readonly atoms: readonly string[];
  /** A Boolean formula over the atoms. */
  readonly law: Formula;
  /** By agent. */
  readonly observed: ReadonlyMap<string, readonly string[]>;
  /** Where the atoms are listed. */
  readonly place: Place;
}
