import { readSmtModel } from "../../src/fol/smt-model.js";
import { milliseconds } from "../system/process.js";
import { external } from "./external.js";
import { fromDebian, when } from "./prover.js";
import { SMT } from "./szs.js";

export const cvc5 = external({
  name: "cvc5",
  description: "cvc5's finite-model finder",
  command: "cvc5",
  formats: ["smt2"],
  method: "model-finding",
  alsoRefutes: true,
  rank: 1,
  args: ({ seconds, proof, translation }) => [
    ...["--lang=smt2", "--finite-model-find", `--tlimit-per=${milliseconds(seconds)}`],
    ...when(translation.decode, "--produce-models", "--dump-models"),
    ...when(proof, "--produce-proofs", "--dump-proofs"),
  ],
  dialect: SMT,
  model: readSmtModel,
  versionArgs: ["--version"],
  limitsMemory: false,
  install: `${fromDebian("cvc5")}; or see https://cvc5.github.io`,
});
