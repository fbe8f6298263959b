// The tableau and the translations put a proposition for each closure. So its truth must depend on the world alone.
import { append } from "../support/collections.js";
import { Refusal } from "../support/errors.js";
import { foldFormula, type Written } from "./formula.js";
import type { Problem } from "./problem.js";
import { isDynamic } from "./programs.js";

/** A variable that occurs in a closure and is bound outside it. */
function crossingVariable(formula: Written): string | undefined {
  let [closures, found]: [number, string?] = [0];
  /** For each open binder of a name: how many closures are around it. */
  const binders = new Map<string, number[]>();
  function enter(f: Written): void {
    if (isDynamic(f)) closures++;
    if (f.kind === "down") append(binders, f.name, closures);
  }
  function leave(f: Written): void {
    if (isDynamic(f)) closures--;
    if (f.kind === "down") binders.get(f.name)?.pop();
    if ((f.kind === "nominal" || f.kind === "at") && (binders.get(f.name)?.at(-1) ?? closures) < closures)
      found ??= f.name;
  }
  foldFormula<unknown, Written>(formula, leave, enter);
  return found;
}

export function refuseClosureBeyond({ formula, hasClosure, individuals, variables }: Problem): void {
  if (!hasClosure) return;
  const advice = "such a formula can still be evaluated in a given model";
  if (individuals)
    throw new Refusal(`common knowledge and closures are not decided together with individuals; ${advice}`);
  const variable = variables.length > 0 ? crossingVariable(formula) : undefined;
  if (variable !== undefined)
    throw new Refusal(
      `'${variable}' occurs in a closure or in common knowledge, and is bound outside it, which we cannot decide; a nominal may stand there, and ${advice}`,
    );
}
