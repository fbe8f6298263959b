import { grounded } from "../../src/fol/grounding.js";
import { readSmtModel } from "../../src/fol/smt-model.js";
import { readTptp } from "../../src/fol/tptp-reader.js";
import { writeProblem } from "../../translators/machinery/writing.js";
import { built } from "../built.js";
import { runInThread } from "../system/threads.js";
import type * as job from "./embedded-thread.js";
import { firstOrder } from "./first-order.js";
import { SMT } from "./szs.js";

/** The numbers of worlds for which a model is sought apart. */
const BOUNDS = [3, 5];
/** A longer script has too many symbols to be written out for them. */
const MAX_GROUNDED_BYTES = 200_000;
const JOB = built("runners/provers/embedded-thread.js");

export const embedded = firstOrder(
  { name: "embedded", description: "Z3 as WebAssembly", runsIn: "a thread", takes: [], locate: () => [] },
  {
    formats: ["smt2"],
    method: "model-finding",
    alsoRefutes: true,
    rank: 4,
    dialect: SMT,
    model: readSmtModel,
  },
  async (script, { proof, translation }, settings) => {
    const model = translation.decode !== undefined;
    const tree = model && script.length <= MAX_GROUNDED_BYTES && readTptp(translation.inFormat("tff").text());
    const small = tree ? BOUNDS.flatMap((count) => grounded(tree, count) ?? []) : [];
    const bounded = small.map((problem) => writeProblem(problem, "smt2"));
    const result = await runInThread<typeof job>(JOB, { script, proof, model, bounded }, settings);
    const { seconds } = result;
    if (result.end === "failed") return { complaint: result.message, seconds };
    if (result.end === "limit") return { szs: result.limit === "time" ? "Timeout" : "MemoryOut", seconds };
    const { word, output, version } = result.reply;
    return { szs: SMT.status([word], translation.hasConjecture), output, version, seconds };
  },
);
