import { z } from "zod";
import { vocabularyOf } from "../language/written.js";
import { printable } from "../support/text.js";
import { validated } from "../support/validation.js";
import { refutationFault } from "./refutation-checker.js";
import { FIRST_ORDER_KINDS, FORMATS, QUANTIFIER_RULES, RULES, TERM_KINDS } from "./refutation.js";
import { checkShape, refuseSettings } from "../logic/arguments.js";
import { KINDS } from "../logic/formula.js";
import { ALL_PROPERTIES, COMPARISONS, OPERATIONS } from "../logic/frame.js";
import { mismatch, readModel } from "./stored-model.js";
import { faultAmong } from "../semantics/model-checker.js";
import { verdict, type Problem, type Verdict } from "../logic/problem.js";

const numbers = z.array(z.int());

const name = z.string();

const keysOf = <Key extends string>(table: Record<Key, unknown>): Key[] => Object.keys(table) as Key[];

const formula = z.array(z.tuple([z.enum([...KINDS, ...FIRST_ORDER_KINDS]), name, z.int(), z.int()]));

const quantifierStep = z.object({
  rule: z.enum(QUANTIFIER_RULES),
  formula,
  existence: formula.optional(),
  world: name.optional(),
  name: name.optional(),
});

const premise = z.object({
  condition: z.int(),
  scope: z.union([
    z.enum(["everywhere", "root"]),
    z.array(z.object({ name, from: z.object({ world: name, rel: name, inverse: z.int() }).optional() })),
  ]),
  letters: z.array(z.tuple([name, formula])),
  nominals: z.array(z.tuple([name, name])),
});

const proof = z.object({
  format: z.literal(FORMATS),
  kind: z.literal("refutation"),
  premises: z.array(premise).optional(),
  terms: z.array(z.tuple([z.enum(keysOf(TERM_KINDS)), z.string(), z.int(), numbers])),
  steps: z.array(
    z.object({
      rule: z.enum(keysOf(RULES)),
      args: numbers.optional(),
      index: z.int().optional(),
      clause: numbers.optional(),
      from: numbers.optional(),
    }),
  ),
});

const condition = z.union([
  z.object({ kind: z.enum(ALL_PROPERTIES), rel: name }),
  z.object({ kind: z.enum([...COMPARISONS, ...OPERATIONS]), rel: name, of: z.array(name).min(1) }),
]);

const grounded = proof.extend({ derived: z.array(z.object({ condition, proof })).optional() });

const refutation = grounded.extend({
  instantiation: z.array(quantifierStep).optional(),
  inductions: z
    .array(z.object({ closure: z.int(), invariant: z.array(formula), proof: grounded }))
    .optional(),
});

export interface Verification {
  readonly kind: "model" | "refutation";
  /** What the evidence is meant to show. */
  readonly claim: Verdict;
  /** Why it does not. Absent if it does. */
  readonly fault?: string;
}

/** Checks a stored model or refutation, as parsed JSON, against a problem. Throws if it is neither. */
export function verify(problem: Problem, stored: unknown, origin = "the evidence"): Verification {
  checkShape(problem, "problem");
  refuseSettings("verify", origin);
  if (typeof stored === "object" && stored !== null && ("steps" in stored || "terms" in stored)) {
    const fault = refutationFault(problem, validated(refutation, stored, origin));
    return { kind: "refutation", claim: verdict(problem.question, false), fault };
  }
  const { model, names } = readModel(stored, origin);
  const nameOf = (world: number): string => printable(names[world]);
  const fault = mismatch(vocabularyOf(problem), model) ?? faultAmong(problem, model, nameOf);
  return { kind: "model", claim: verdict(problem.question, true), fault };
}
