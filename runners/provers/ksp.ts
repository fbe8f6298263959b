import { basicLogic, writeKsp } from "../../src/syntax/writers/modal.js";
import { native } from "./native.js";

/** Ordered resolution, as in the configurations that come with KSP. */
const ORDERED = "-snf++ -ord -short -unit -lhs_unit -fsub -bsub -limited_reuse_renaming -prenex";

/** With several relations, `-propdia` makes version 0.1.6 refute satisfiable formulas. */
const inK = (relations: number): string => (relations > 1 ? ORDERED : `${ORDERED} -propdia`);

/** KSP's own configuration also has `-early_ple`, with which it refutes `[]q & <><>[]q & ([]false | ~(q -> p))` in K4. */
const ON_FRAMES = `${ORDERED} -bnfsimp -mlple -mres -populate_max_lit_positive`;

export const ksp = native({
  name: "ksp",
  description: "the modal resolution prover KSP",
  install: "build Cláudia Nalon's KSP and put it on PATH, as 'ksp'",
  input(problem) {
    const options = basicLogic(problem, "ksp") === "K" ? inK(problem.relations.length) : ON_FRAMES;
    return { text: writeKsp(problem).text, args: (file) => ["-i", file, ...options.split(" ")] };
  },
});
