// The rules for closures, as the checker of textbook proofs has them. [α]ψ is written out by the reduction axioms of PDL.
//
//   ⟨α*⟩φ  is  ¬[α*]¬φ        [α*]φ  is  φ ∧ [α][α*]φ        [α⁺]φ  is  [α](φ ∧ [α⁺]φ)
//
//   (induction)   w: ¬[α*]φ   ⟹   w: ¬I   |   v: I, v: ¬(φ ∧ [α]I)     for a new v, and likewise for α⁺
import { demand } from "../../evidence/table.js";
import {
  and,
  complement,
  conjunctsOf,
  implies,
  not,
  type Formula,
  type Written,
} from "../../logic/formula.js";
import { asCore } from "../../logic/individuals.js";
import { along, coreParts, dynamic, isDynamic, type Dynamic, type Program } from "../../logic/programs.js";
import type { Claim } from "./proof.js";

function after(program: Program<Formula>, f: Formula): Formula {
  switch (program.kind) {
    case "step":
      return along(program.leaf, "box", f);
    case "test":
      return implies(program.leaf, f);
    case "sequence":
      return program.parts.reduceRight((rest, part) => after(part, rest), f);
    case "choice":
      return and(program.parts.map((part) => after(part, f)));
    case "star":
    case "plus":
      return asCore(dynamic("box", program, f));
  }
}

/** The box is the greatest fixed point of this function. */
function functionOf(box: Dynamic): (x: Formula) => Formula {
  const { program, body } = coreParts(box);
  return (x) =>
    program.kind === "star"
      ? and([body, after(program.parts[0], x)])
      : after(program.parts[0], and([body, x]));
}

/** What follows at the same world from a closure that is true, or else false. */
export function byClosure(node: Dynamic, isTrue: boolean): readonly Formula[] {
  const { program, body } = coreParts(node);
  const [f, value] =
    node.modality === "box"
      ? [functionOf(node)(asCore(node)), isTrue]
      : [after(program, complement(body)), !isTrue];
  return value ? conjunctsOf(f) : [not(f)];
}

export function byInduction({ world, formula }: Claim, invariant: Formula, fresh: string): Claim[][] {
  const box = (formula.kind === "not" ? formula.arg : undefined) as Written | undefined;
  demand(
    box !== undefined && isDynamic(box) && box.modality === "box",
    "the premise is no negated box of a closure",
  );
  return [
    [{ world, formula: not(invariant) }],
    [invariant, not(functionOf(box)(invariant))].map((f) => ({ world: fresh, formula: f })),
  ];
}
