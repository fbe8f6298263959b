// Our own provers. They decide the hybrid problem itself, in a thread that a limit can end at any moment.
import { refusalOf } from "../../src/calculi/languages.js";
import { featuresOf, type Feature } from "../../src/logic/problem.js";
import { Refusal } from "../../src/support/errors.js";
import { VERSION } from "../../src/support/version.js";
import { runInThread } from "../system/threads.js";
import { outOf } from "./answer.js";
import type * as job from "./own-thread.js";
import type { Prover } from "./prover.js";
import { pack } from "./wire.js";

const own = <Name extends job.Calculus>(
  name: Name,
  description: string,
  refusal?: (features: Set<Feature>) => string | undefined,
): Prover<Name> => ({
  name,
  description,
  takes: [],
  runsIn: "a thread",
  locate: () => [],
  prepare(problem) {
    const reason = refusal?.(featuresOf(problem));
    if (reason !== undefined) throw new Refusal(`${name} cannot take this problem: ${reason}`);
    return async (settings) => {
      const input = { name, problem: pack(problem), without: settings.without, proof: settings.proof };
      const result = await runInThread<typeof job>(
        new URL("./own-thread.js", import.meta.url),
        input,
        settings,
      );
      const about = { version: VERSION, seconds: result.seconds };
      if (result.end === "failed")
        return { ...about, status: "error", message: `${name} failed: ${result.message}` };
      return { ...about, ...(result.end === "done" ? result.reply : outOf(result.limit)) };
    };
  },
});

/** The prover against which all others are checked. Each of its answers comes with checked evidence. */
export const REFERENCE: Prover<"tableau"> = {
  ...own("tableau", "our prefixed tableau, the reference"),
  takes: ["without"],
};
export const internalised = own(
  "internalised",
  "Bolander and Blackburn's internalised tableau, for H(@)",
  (features) => refusalOf("internalised", features),
);
export const resolution = own(
  "resolution",
  "Gorín's ordered direct resolution, for H(@,↓) with converse",
  (features) => refusalOf("resolution", features),
);
