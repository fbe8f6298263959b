// The modalities of regular programs, as in Fischer and Ladner's PDL.
//
//   M, w ⊨ [α]φ   if and only if   M, v ⊨ φ for every v with w R(α) v
//
//   R(α;β) = R(α) ∘ R(β)    R(α∪β) = R(α) ∪ R(β)    R(φ?) = {(w, w) : M, w ⊨ φ}
//   R(α⁺) is the transitive closure of R(α), and R(α*) the reflexive and transitive one.
//
// Everybody's knowledge E_{a,b} is [a∪b], and common knowledge C_{a,b} is [(a∪b)⁺].
import { and, implies, or, top, type Formula, type Written } from "../../logic/formula.js";
import { asCore } from "../../logic/individuals.js";
import { along, bodyOf, dynamic, leavesOf, programOf, withLeaves } from "../../logic/programs.js";
import type { Dynamic, Program } from "../../logic/programs.js";
import { each } from "../../support/recursion.js";
import type { Parts } from "../../support/text.js";
import type { Evaluator, Extension, Lowering, Printer, WorldSet } from "../extension.js";
import { modalityOf, spellGroup } from "./letter.js";

// prettier-ignore
const SIGNS = {
  ascii:   { box: ["[", "]"], diamond: ["<", ">"], sequence: ";", choice: " | ", star: "*", plus: "+", converse: ["-", ""] },
  unicode: { box: ["[", "]"], diamond: ["⟨", "⟩"], sequence: ";", choice: " ∪ ", star: "*", plus: "⁺", converse: ["", "⁻"] },
  latex:   { box: ["\\lbrack ", "\\rbrack "], diamond: ["\\langle ", "\\rangle "], sequence: ";", choice: " \\cup ",
             star: "^{*}", plus: "^{+}", converse: ["", "^{-1}"] },
};

function layoutOf(program: Program, printer: Printer): Parts<Written> {
  const signs = SIGNS[printer.script];
  if ("leaf" in program) {
    if (program.kind === "test") return [...printer.operand(program.leaf), "?"];
    const { rel, inverse } = modalityOf(program.leaf);
    return [inverse === 0 ? printer.name(rel) : signs.converse.join(printer.name(rel))];
  }
  const bracketed = (part: Program): Parts<Written> => ["(", ...layoutOf(part, printer), ")"];
  if (program.kind === "star" || program.kind === "plus") {
    const [part] = program.parts;
    const isBare = part.kind === "step" && modalityOf(part.leaf).inverse === 0;
    return [...(isBare ? layoutOf(part, printer) : bracketed(part)), signs[program.kind]];
  }
  return program.parts.flatMap((part, k) => [
    k === 0 ? "" : signs[program.kind],
    ...(part.kind === "sequence" || part.kind === "choice" ? bracketed(part) : layoutOf(part, printer)),
  ]);
}

/** Is given worlds at which a run may end, and returns those at which one may begin. It may leave out those that it has returned before. */
type Backwards = (ends: readonly number[]) => readonly number[];

/** No step and no closure looks at a world twice. So all calls together take time linear in the model. */
function backwards(program: Program, model: Evaluator, passing: ReadonlyMap<Written, WorldSet>): Backwards {
  if ("leaf" in program) {
    const passed = passing.get(program.leaf) as WorldSet;
    return program.kind === "step"
      ? model.predecessors(modalityOf(program.leaf))
      : (ends) => ends.filter((w) => passed.has(w));
  }
  const parts = program.parts.map((part) => backwards(part, model, passing));
  if (program.kind === "sequence") return (ends) => parts.reduceRight((later, part) => part(later), ends);
  if (program.kind === "choice") return (ends) => parts.flatMap((part) => part(ends));
  const [[once], seen] = [parts, new Set<number>()];
  const unseen = (worlds: readonly number[]): number[] => worlds.filter((w) => seen.size < seen.add(w).size);
  return (ends) => {
    const rounds = [];
    let latest = unseen(program.kind === "star" ? ends : once(ends));
    for (; latest.length > 0; latest = unseen(once(latest))) rounds.push(latest);
    return rounds.flat();
  };
}

/** After an announcement, each step must end at a world that is left. */
function within(domain: Formula, program: Program<Formula>): Program<Formula> {
  const isOneStep = (program.kind === "choice" ? program.parts : [program]).every(
    ({ kind }) => kind === "step",
  );
  if (isOneStep) return { kind: "sequence", parts: [program, { kind: "test", leaf: domain }] };
  return "leaf" in program
    ? program
    : { ...program, parts: program.parts.map((part) => within(domain, part)) };
}

/** The reduction axioms of PDL. There is none for a closure, which stays. */
function reduced(node: Dynamic, program: Program<Formula>, rest: Formula, lowering: Lowering): Formula {
  const [{ modality, group }, { domain }] = [node, lowering];
  switch (program.kind) {
    case "step":
      return lowering.relativised(along(program.leaf, modality, rest));
    case "test":
      return modality === "box" ? implies(program.leaf, rest) : and([program.leaf, rest]);
    case "sequence":
      return program.parts.reduceRight((later, part) => reduced(node, part, later, lowering), rest);
    case "choice": {
      const shared = lowering.shared(rest, program.parts.length);
      const cases = program.parts.map((part) => reduced(node, part, shared, lowering));
      return modality === "box" ? and(cases) : or(cases);
    }
    case "star":
    case "plus":
      return asCore(
        domain ? dynamic(modality, within(domain, program), rest) : dynamic(modality, program, rest, group),
      );
  }
}

/** syntax/hyl/programs.ts reads these, and groups.ts there reads E and C. */
export const program: Extension<Dynamic> = {
  name: "program",
  subformulas: (node) => [...leavesOf(programOf(node), "test"), bodyOf(node)],

  layout(node, printer) {
    const [whole, body] = [programOf(node), printer.operand(bodyOf(node))];
    if (node.group) return [spellGroup(node.group, leavesOf(whole, "step"), printer), ...body];
    const [open, close] = SIGNS[printer.script][node.modality];
    return [open, ...layoutOf(whole, printer), close, ...body];
  },

  *truth(node, model, worlds) {
    const whole = programOf(node);
    const tests = leavesOf(whole, "test");
    const passing = yield* each(tests, (test) => model.where(test, true, model.all));
    // The diamond is true, and the box false, where a run begins that ends at a world where the body has that value.
    const value = node.modality === "diamond";
    const ends = yield model.where(bodyOf(node), value, model.all);
    const starts = backwards(whole, model, new Map(tests.map((test, k) => [test, passing[k]])))(ends.members);
    return worlds.select(new Set(starts), value);
  },

  *lower(node, lowering) {
    const whole = programOf(node);
    const tests = (yield* each(leavesOf(whole, "test"), (test) => lowering.of(test))).toReversed();
    const lowered = withLeaves(whole, (leaf, kind) =>
      kind === "test" ? (tests.pop() as Formula) : along(modalityOf(leaf), "diamond", top),
    );
    return reduced(node, lowered, yield lowering.of(bodyOf(node)), lowering);
  },
};
