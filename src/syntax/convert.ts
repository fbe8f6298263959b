import { commented } from "../support/text.js";
import type { Conversion } from "./writers/conversion.js";
import { withoutDefinitions, writtenFormula } from "../language/written.js";
import { checkShape } from "../logic/arguments.js";
import { withNamedConditions } from "../correspondence/recognition.js";
import type { Problem, Verdict } from "../logic/problem.js";
import { oneOf, Refusal } from "../support/errors.js";
import { writeHtab, writeIntohylo } from "./writers/htab.js";
import { writeLatex } from "./writers/latex.js";
import { writeCegarbox, writeKsp } from "./writers/modal.js";
import { writeNx0 } from "./writers/nx0.js";
import { printProblem } from "./printer.js";
import { TARGETS, type Target } from "./read.js";

const WRITERS: Readonly<Record<Target, (problem: Problem, status?: Verdict) => Conversion>> = {
  hyl: (problem, status) => ({ text: printProblem(problem, status), warnings: [] }),
  intohylo: writeIntohylo,
  htab: writeHtab,
  nx0: writeNx0,
  latex: writeLatex,
  ksp: writeKsp,
  cegarbox: writeCegarbox,
};

/** Writes a problem in another syntax. `status` is the answer that the text is to claim. */
export function convert(given: Problem, target: Target, status?: Verdict): Conversion {
  checkShape(given, "problem");
  const problem = withoutDefinitions(given);
  if (status !== undefined) oneOf("status", status, ["sat", "unsat", "valid", "invalid"]);
  const writer = WRITERS[oneOf("target", target, TARGETS)];
  const polyadic = problem.relations.find(({ arity }) => arity > 1);
  if (polyadic && target !== "hyl" && target !== "latex")
    throw new Refusal(
      `${target} has no n-ary modalities, and '${polyadic.name}' takes ${polyadic.arity} arguments`,
    );
  if (problem.individuals && !["hyl", "latex", "nx0"].includes(target))
    throw new Refusal(`${target} has no quantifiers and no terms; hyl, latex and nx0 have`);
  const isOurs = target === "hyl" || target === "latex";
  if (problem.hasClosure && !isOurs)
    throw new Refusal(`we write no common knowledge and no closure in ${target}; hyl and latex have them`);
  const { text, warnings } = writer(isOurs ? problem : withNamedConditions(problem), status);
  if (!("madeFor" in (isOurs ? writtenFormula(problem.formula) : problem.formula))) return { text, warnings };
  const warning = `Long announcements or definitions got new propositions, so this text answers only the question of ${problem.question}.`;
  return { text: text + commented([warning]), warnings: [...warnings, warning] };
}
