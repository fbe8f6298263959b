import { verdict, type Question } from "../../src/logic/problem.js";
import type { Translation } from "../../translators/machinery/translate.js";
import { outOf, type Answer } from "./answer.js";

/** How a prover reports. Everything is put in terms of the SZS ontology. */
export interface Dialect {
  /** Matches the lines that matter, with flags `gm`. Its first group is passed to `status`. */
  readonly lines: RegExp;
  /** The SZS word for the words found, in order. `Error` voids the output, and nothing means that none was given. */
  status(words: readonly string[], hasConjecture: boolean): string | undefined;
  /** Whether the output holds a proof from its beginning to its end. */
  hasWholeProof?(output: string): boolean;
}

const refuted = (hasConjecture: boolean): string => (hasConjecture ? "Theorem" : "Unsatisfiable");
const open = (hasConjecture: boolean): string => (hasConjecture ? "CounterSatisfiable" : "Satisfiable");

const REFUTED = ["Unsatisfiable", "Theorem", "ContradictoryAxioms"];
const OPEN = ["Satisfiable", "CounterSatisfiable"];

/**
 * Why a prover has no answer, and the SZS word for each reason. Vampire prints these in place of a status line, and E
 * before its `ResourceOut`. E's "User resource limit exceeded" is not among them: it may mean a limit on clauses.
 */
const EXCUSES: Readonly<Record<string, string>> = {
  "Time limit reached": "Timeout",
  "Memory limit exceeded": "MemoryOut",
  "Insufficient system memory": "MemoryOut",
  "Refutation not found": "GaveUp",
  "Failure: Resource limit exceeded (time)": "Timeout",
  "Failure: Resource limit exceeded (memory)": "MemoryOut",
};
const AN_EXCUSE = Object.keys(EXCUSES).join("|").replace(/[()]/g, "\\$&");

export const SZS: Dialect = {
  // The lack of system memory is reported without a comment sign.
  lines: new RegExp(String.raw`^(?:[#%]+[ \t]*|(?=Insufficient))(SZS status[ \t]+\w+|${AN_EXCUSE})`, "gm"),
  status(lines) {
    const words = lines
      .filter((line) => !(line in EXCUSES))
      .map((line) => line.replace(/^SZS status\s+/, ""));
    const [proof, model] = [REFUTED, OPEN].map((group) => words.find((word) => group.includes(word)));
    const excuse = lines.flatMap((line) => (line in EXCUSES ? EXCUSES[line] : [])).at(-1);
    const last = words.at(-1);
    const failure = last === undefined || last === "ResourceOut" ? (excuse ?? last) : last;
    // In a prover's own portfolio some strategies fail before one succeeds, so a verdict counts over any other word.
    return proof && model ? "Error" : (proof ?? model ?? failure);
  },
  hasWholeProof: (output) =>
    output
      .match(/^[#%]+[ \t]*SZS output (start|end)/gm)
      ?.at(-1)
      ?.endsWith("end") ?? false,
};

export const SMT: Dialect = {
  lines: /^(\(error|(?:sat|unsat|unknown|timeout)(?=[ \t\r]*$))/gm,
  // z3 skips an assertion that it cannot read and answers for the rest, so only what comes first counts.
  status([first], hasConjecture) {
    const words = {
      "(error": "Error",
      sat: open(hasConjecture),
      unsat: refuted(hasConjecture),
      unknown: "GaveUp",
      timeout: "Timeout",
    };
    return words[first as keyof typeof words];
  },
  // A proof is an S-expression, which has no end marker but its last bracket.
  hasWholeProof(output) {
    const count = (bracket: string): number => output.length - output.replaceAll(bracket, "").length;
    return count("(") > 0 && count("(") === count(")") && !/^\(error/m.test(output);
  },
};

export const SPASS: Dialect = {
  lines: /^SPASS beiseite: ([\w ]+)/gm,
  status(words, hasConjecture) {
    if (words.length !== 1) return words.length === 0 ? undefined : "Error";
    const known = {
      "Proof found": refuted(hasConjecture),
      "Completion found": open(hasConjecture),
      "Ran out of time": "Timeout",
    };
    return (known as Partial<Record<string, string>>)[words[0]] ?? "GaveUp";
  },
  hasWholeProof: (output) => /^Formulae used in the proof/m.test(output),
};

type Meaning = Pick<Answer, "status" | "message" | "limit">;

const error = (message: string): Meaning => ({ status: "error", message });

/** What an SZS status says about the hybrid problem. */
export function meaning(szs: string | undefined, translation: Translation, question: Question): Meaning {
  const { hasConjecture, isDerivation, isComplete, goodFor } = translation;
  if (szs === undefined) return error("gave no answer");
  if (szs.endsWith("Error")) return error("reported an error, or two answers");
  if (!hasConjecture && ["Theorem", "CounterSatisfiable"].includes(szs))
    return error(`answered ${szs} to a problem without a conjecture`);
  // Without the conjecture a Hilbert theory has a model, so this is a fault, in the prover or in the encoding.
  if (isDerivation && szs === "ContradictoryAxioms")
    return error("found the axioms of the Hilbert encoding contradictory, which proves nothing");
  if (REFUTED.includes(szs))
    return goodFor === "models"
      ? { status: "unknown", message: "it found a proof, but this translation is good only for models" }
      : { status: verdict(question, false) };
  if (szs === "Timeout") return outOf("time");
  const limit = szs === "MemoryOut" ? "memory" : undefined;
  if (!OPEN.includes(szs)) return { status: "unknown", message: `no answer (${szs})`, limit };
  if (isComplete) return { status: verdict(question, true) };
  if (goodFor === "proofs")
    return { status: "unknown", message: "it found a model, but this translation is good only for proofs" };
  const message = isDerivation
    ? "not derivable, in a system that is not known to be complete"
    : "it found a model, but was not given all of the frame conditions";
  return { status: "unknown", message };
}
