import { refusalOf } from "../../src/calculi/languages.js";
import type { Refutation } from "../../src/evidence/refutation.js";
import type { Model } from "../../src/logic/model.js";
import type { Feature, Problem, Verdict } from "../../src/logic/problem.js";
import type { Switch } from "../../src/tableau/options.js";

export interface OwnOptions {
  readonly shouldStop: () => string | undefined;
  readonly without: readonly Switch[];
  readonly proof: boolean;
}

export interface OwnResult {
  readonly status: Verdict | "unknown";
  readonly message?: string;
  readonly model?: Model;
  readonly refutation?: Refutation;
  readonly derivation?: string;
  readonly statistics?: object;
  readonly checkSeconds?: number;
}

/** A prover of hybrid problems, which runs in a thread of ours. */
export interface OwnProver {
  readonly name: string;
  readonly description: string;
  readonly kind: "own";
  /** Why it cannot take a problem with these features, naming a prover that can. */
  readonly refusal?: (features: ReadonlySet<Feature>) => string | undefined;
  load(): Promise<(problem: Problem, options: OwnOptions) => OwnResult>;
}

/** The rows of the prover table for our own calculi. */
export const OWN_PROVERS: readonly OwnProver[] = [
  {
    kind: "own",
    name: "tableau",
    description: "our prefixed tableau, the reference",
    load: async () => (await import("../../src/tableau/tableau.js")).tableau,
  },
  {
    kind: "own",
    name: "internalised",
    description: "Bolander and Blackburn's internalised tableau, for H(@)",
    refusal: (features) => refusalOf("internalised", features),
    load: async () => (await import("../../src/calculi/internalised.js")).internalised,
  },
  {
    kind: "own",
    name: "resolution",
    description: "Gorín's ordered direct resolution, for H(@,↓) with converse",
    refusal: (features) => refusalOf("resolution", features),
    load: async () => (await import("../../src/calculi/resolution/resolution.js")).resolution,
  },
];
