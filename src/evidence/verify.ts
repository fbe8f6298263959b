import { z } from "zod";
import { MODEL_FORMAT } from "../logic/model.js";
import { validated } from "../support/validation.js";
import { refutationFault } from "./refutation-checker.js";
import { REFUTATION_FORMAT, RULES, TERM_KINDS, type Rule, type TermKind } from "./refutation.js";
import { checkShape } from "../logic/arguments.js";
import { modelFault } from "../logic/model-checker.js";
import { verdict, type Problem, type Verdict } from "../logic/problem.js";

const numbers = z.array(z.int());

/** An object keyed by the user's names. It goes through a map, since `z.record` drops the key `__proto__`. */
function byName<T>(value: z.ZodType<T>): z.ZodType<Record<string, T>> {
  const asMap = (data: unknown): unknown =>
    typeof data === "object" && data !== null && !Array.isArray(data) ? new Map(Object.entries(data)) : data;
  return z
    .preprocess(asMap, z.map(z.string(), value, "expected an object with an entry for each name"))
    .transform((entries) => Object.fromEntries(entries));
}

const refutation = z.object({
  format: z.literal(REFUTATION_FORMAT),
  kind: z.literal("refutation"),
  terms: z.array(z.tuple([z.enum(Object.keys(TERM_KINDS) as TermKind[]), z.string(), z.int(), numbers])),
  steps: z.array(
    z.object({
      rule: z.enum(Object.keys(RULES) as Rule[]),
      args: numbers.optional(),
      index: z.int().optional(),
      clause: numbers.optional(),
      from: numbers.optional(),
    }),
  ),
});

/** The `model` of a result, saved by itself, has neither `format` nor `kind`. */
const model = z.object({
  format: z.literal(MODEL_FORMAT).optional(),
  worlds: numbers,
  root: z.int(),
  nominals: byName(z.int()),
  propositions: byName(numbers),
  relations: byName(z.array(numbers)),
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
  const isRefutation =
    typeof stored === "object" && stored !== null && ("steps" in stored || "terms" in stored);
  const fault = isRefutation
    ? refutationFault(problem, validated(refutation, stored, origin))
    : modelFault(problem, validated(model, stored, origin));
  return {
    kind: isRefutation ? "refutation" : "model",
    claim: verdict(problem.question, !isRefutation),
    fault,
  };
}
