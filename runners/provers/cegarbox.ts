import { Refusal } from "../../src/support/errors.js";
import { basicLogic, cegarboxFlags, writeCegarbox } from "../../src/syntax/writers/modal.js";
import { native } from "./native.js";

const WRONG_IN = ["K45", "KD45", "KB4"];

export const cegarbox = native({
  name: "cegarbox",
  description: "the SAT-based modal prover CEGARBox++",
  install: "build https://github.com/cormackikkert/CEBARBoxCPP and put it on PATH, as 'cegarbox'",
  input(problem) {
    const logic = basicLogic(problem, "cegarbox");
    if (WRONG_IN.includes(logic)) throw new Refusal(`cegarbox is known to give wrong answers in ${logic}`);
    return { text: writeCegarbox(problem).text, args: (file) => ["-f", file, ...cegarboxFlags(logic)] };
  },
});
