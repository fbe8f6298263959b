import { readSmtModel } from "../../src/fol/smt-model.js";
import { milliseconds } from "../system/process.js";
import { external } from "./external.js";
import { fromDebian, when } from "./prover.js";
import { SMT } from "./szs.js";

export const z3 = external({
  name: "z3",
  description: "Z3",
  command: "z3",
  formats: ["smt2"],
  method: "model-finding",
  alsoRefutes: true,
  rank: 3,
  args: ({ seconds, memory, proof, translation }) => [
    ...["-smt2", "-in", `-t:${milliseconds(seconds)}`, `-T:${Math.ceil(seconds) + 1}`],
    ...when(memory, `-memory:${String(memory)}`),
    ...when(translation.decode, "-model"),
    ...when(proof, "proof=true"),
  ],
  epilogue: ({ proof }) => (proof ? "(get-proof)\n" : ""),
  dialect: SMT,
  model: readSmtModel,
  versionArgs: ["--version"],
  limitsMemory: true,
  install: `${fromDebian("z3")}; on macOS: brew install z3`,
});
