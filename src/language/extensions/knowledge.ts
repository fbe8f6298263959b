// Knowing whether, and distributed knowledge. Their operands are a modality for each agent, over ⊤, and then the body.
//
//   M, w ⊨ Kw_a φ      if and only if   φ has the same value at all v with w R_a v
//   M, w ⊨ D_{a,b} φ   if and only if   M, v ⊨ φ for every v with both w R_a v and w R_b v
import { and, box, diamond, down, implies, nominal, not, or } from "../../logic/formula.js";
import type { Extended, Written } from "../../logic/formula.js";
import { obtain } from "../../support/collections.js";
import type { Extension, WorldSet } from "../extension.js";
import { modalityOf, spellGroup } from "./letter.js";

export interface Knowledge extends Extended {
  readonly extension: "knowing whether" | "distributed knowledge";
  readonly label: "Kw" | "D";
}

export const knowledge = (
  label: Knowledge["label"],
  agents: readonly Written[],
  body: Written,
): Knowledge => ({
  ...{ kind: "extension", extension: label === "Kw" ? "knowing whether" : "distributed knowledge" },
  ...{ label, args: [...agents, body] },
});

export const isKnowledge = (f: Written): f is Knowledge =>
  f.kind === "extension" && (f.extension === knowingWhether.name || f.extension === distributed.name);

const subformulas = ({ args }: Knowledge): Written[] => args.slice(-1);

const layout: Extension<Knowledge>["layout"] = ({ label, args }, printer) => [
  spellGroup(label, args.slice(0, -1), printer),
  ...printer.operand(args[args.length - 1]),
];

/** Tells whether the class of a world has some of the worlds that are `holding`, and not only those. */
function isMixed(classes: Int32Array, holding: WorldSet, all: WorldSet): (world: number) => boolean {
  const [some, sizes] = [holding, all].map(({ members }) => {
    const counts = new Int32Array(classes.length);
    for (let k = 0; k < members.length; k++) counts[classes[members[k]]]++;
    return counts;
  });
  return (w) => some[classes[w]] > 0 && some[classes[w]] < sizes[classes[w]];
}

/** The classes of the intersection of two equivalences. */
function intersection(first: Int32Array, second: Int32Array): Int32Array {
  const numbers = new Map<number, number>();
  return first.map((own, w) => obtain(numbers, own * first.length + second[w], () => w));
}

export const knowingWhether: Extension<Knowledge> = {
  name: "knowing whether",
  layout,
  subformulas,

  *truth({ args: [agent, body] }, model, worlds) {
    const holding = yield model.where(body, true, model.all);
    const classes = model.classes(modalityOf(agent));
    if (classes) return worlds.select({ has: isMixed(classes, holding, model.all) }, false);
    const [seeTrue, seeFalse] = [holding, model.all.select(holding, false)].map(
      ({ members }) => new Set(model.predecessors(modalityOf(agent))(members)),
    );
    return worlds.select({ has: (w) => seeTrue.has(w) && seeFalse.has(w) }, false);
  },

  *lower({ args: [agent, body] }, lowering) {
    const f = lowering.shared(yield lowering.of(body), 2);
    return or([f, not(f)].map((known) => lowering.relativised(box(modalityOf(agent).rel, known))));
  },
};

export const distributed: Extension<Knowledge> = {
  name: "distributed knowledge",
  layout,
  subformulas,

  *truth({ args }, model, worlds) {
    const agents = args.slice(0, -1).map(modalityOf);
    const failing = yield model.where(args[agents.length], false, model.all);
    const partitions = agents.flatMap((agent) => model.classes(agent) ?? []);
    // Going through the successors of each world would take the square of a class's size.
    if (partitions.length === agents.length) {
      const classes = partitions.reduce(intersection);
      const doubting = new Set(failing.members.map((w) => classes[w]));
      return worlds.select({ has: (w) => doubting.has(classes[w]) }, false);
    }
    const doubts = (w: number): boolean =>
      agents.reduce((left, agent) => model.successors(agent, w).select(left, true), failing).members.length >
      0;
    return worlds.select({ has: doubts }, false);
  },

  /** No formula without names defines an intersection. With one it is ↓x.[a](⟨b⁻⟩x → φ). */
  *lower({ args }, lowering) {
    const [first, ...others] = args.slice(0, -1).map((agent) => modalityOf(agent).rel);
    const body = yield lowering.of(args[args.length - 1]);
    if (others.length === 0) return lowering.relativised(box(first, body));
    const x = lowering.fresh("x");
    const isSeenByAll = and(others.map((rel) => diamond(rel, nominal(x), 1)));
    return down(x, lowering.relativised(box(first, implies(isSeenByAll, body))));
  },
};
