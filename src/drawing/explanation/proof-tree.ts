// A checked proof as rows of words.
import { rulesOf } from "../../logic/frame-clauses.js";
import type { Fact, Line, Proof } from "../../explaining/proof/proof.js";
import { isSameFormula, not, operands, type Written } from "../../logic/formula.js";
import { isDynamic } from "../../logic/programs.js";
import { kindOf, SIGN_OF } from "../../syntax/standard.js";
import type { Style } from "./style.js";

/** The stretch of a branch up to its end, or to its next split. */
export interface ProofTree {
  readonly lines: readonly { readonly number: number; readonly statement: string; readonly reason: string }[];
  /** If the branch ends here: why it is closed. */
  readonly closure?: string;
  readonly branches: readonly ProofTree[];
}

const CONDITIONS: Readonly<Partial<Record<string, string>>> = {
  ...{ inverseof: "converse", subsetof: "inclusion", equals: "union" },
  ...{ intersectionof: "intersection", compositionof: "composition" },
};

function signOf(f: Written): string {
  if (!isDynamic(f)) return SIGN_OF[f.kind];
  const iteration = f.shape.kind === "star" ? "*" : "+";
  return f.group ?? (f.modality === "box" ? `[${iteration}]` : `⟨${iteration}⟩`);
}

/** `restored` puts back what an abbreviation stands for in the text. */
export function treeOf(proof: Proof, style: Style, restored: (f: Written) => Written): ProofTree {
  const facts = new Map<number, Fact>();
  const sign = (text: string): string => style.math(style.sign(text));
  const statementOf = (fact: Fact): string =>
    style.math(
      "formula" in fact
        ? `${style.name(fact.world)}${style.sign(":")} ${style.formula(restored(fact.formula))}`
        : `${style.relation(fact.rel)}(${fact.worlds.map((w) => style.name(w)).join(", ")})`,
    );

  function ruleOf({ rule, from }: Proof, fact?: Fact): string {
    switch (rule.kind) {
      case "given":
      case "axiom":
      case "definition":
      case "induction":
        return rule.kind;
      case "clash":
        return "";
      case "equality":
        return sign("=");
      case "individuals": {
        if (rule.name !== "quantifier") return rule.name === "identity" ? sign("=") : rule.name;
        const { formula } = facts.get(from[0]) as Extract<Fact, { formula: unknown }>;
        return sign(formula.kind === "not" ? `¬${SIGN_OF[kindOf(formula.arg)]}` : SIGN_OF[kindOf(formula)]);
      }
      case "frame": {
        const { name } = rulesOf(rule.condition)[rule.index];
        return CONDITIONS[name] ?? name;
      }
      case "operator": {
        const { formula } = facts.get(from[0]) as Extract<Fact, { formula: unknown }>;
        const [negation, f] = formula.kind === "not" ? ["¬", formula.arg] : ["", formula];
        const [body] = operands(f);
        const isLast =
          rule.order &&
          fact &&
          "formula" in fact &&
          !isSameFormula(fact.formula, negation ? not(body) : body);
        return isLast ? style.words(rule.order.kind === "GL" ? "Löb" : "Grz") : sign(negation + signOf(f));
      }
    }
  }
  const cite = (step: Proof, fact?: Fact): string =>
    [ruleOf(step, fact), [...new Set(step.from)].join(", ")].filter(Boolean).join(" ");

  function stretch(start: Proof, index: number): ProofTree {
    const lines: ProofTree["lines"][number][] = [];
    const add = (by: Proof, { number, fact }: Line): void => {
      facts.set(number, fact);
      lines.push({ number, statement: statementOf(fact), reason: cite(by, fact) });
    };
    let step = start;
    for (let k = index; step === start || step.cases.length === 1; [step, k] = [step.cases[k].rest, 0])
      for (const line of step.cases[k].lines) add(step, line);
    const closure = step.cases.length === 0 ? `${sign("×")} closed: ${cite(step)}` : undefined;
    return { lines, closure, branches: step.cases.map((_, k) => stretch(step, k)) };
  }
  return stretch(proof, 0);
}
