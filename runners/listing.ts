import { versionOf } from "./provers/external.js";
import { isAvailable, PROVERS, type ExternalProver } from "./provers/index.js";

export interface ProverListing {
  readonly name: string;
  readonly description: string;
  readonly state: "built in" | "found" | "missing";
  readonly version?: string;
  /** How to get a missing one. */
  readonly install?: string;
}

export function listProvers(extra: readonly ExternalProver[] = []): Promise<ProverListing[]> {
  return Promise.all(
    [...PROVERS, ...extra].map(async (prover): Promise<ProverListing> => {
      const { name, description } = prover;
      if (!("command" in prover)) return { name, description, state: "built in" };
      if (!isAvailable(prover)) return { name, description, state: "missing", install: prover.install };
      return {
        name,
        description,
        state: "found",
        version: prover.kind === "external" ? await versionOf(prover) : undefined,
      };
    }),
  );
}
