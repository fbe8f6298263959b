// Plaza's public announcements. M|φ is the submodel of the worlds where φ is true.
//
//   M, w ⊨ [!φ]ψ   if and only if   M, w ⊨ φ implies M|φ, w ⊨ ψ
//   M, w ⊨ ⟨!φ⟩ψ   if and only if   M, w ⊨ φ and M|φ, w ⊨ ψ
import { and, implies, type Extended, type Written } from "../../logic/formula.js";
import type { Extension } from "../extension.js";

export interface Announcement extends Extended {
  readonly extension: "public announcement";
  readonly label: "box" | "diamond";
  readonly args: readonly [announced: Written, afterwards: Written];
}

export const isAnnouncement = (f: Written): f is Announcement =>
  f.kind === "extension" && f.extension === announcement.name;

export const announcing =
  (label: Announcement["label"]) =>
  ([announced, afterwards]: readonly Written[]): Announcement => ({
    ...{ kind: "extension", extension: "public announcement" },
    ...{ label, args: [announced, afterwards] },
  });

const BRACKETS = {
  box: { ascii: ["[!", "]"], unicode: ["[!", "]"], latex: ["\\lbrack{!}", "\\rbrack "] },
  diamond: { ascii: ["<!", ">"], unicode: ["⟨!", "⟩"], latex: ["\\langle{!}", "\\rangle "] },
};

export const announcement: Extension<Announcement> = {
  name: "public announcement",
  spellings: [
    { opening: String.raw`\[\s*!`, closing: "]", node: announcing("box") },
    { opening: String.raw`<\s*!`, closing: ">", node: announcing("diamond") },
    { opening: String.raw`⟨\s*!`, closing: "⟩", node: announcing("diamond") },
    { opening: String.raw`〈\s*!`, closing: "〉", node: announcing("diamond") },
  ],

  layout({ label, args: [announced, afterwards] }, printer) {
    const [open, close] = BRACKETS[label][printer.script];
    return [open, ...printer.operand(announced), close, ...printer.operand(afterwards)];
  },

  *truth({ label, args: [announced, afterwards] }, model, worlds) {
    const kept = yield model.where(announced, true, model.all);
    // The diamond is true, and the box false, at the kept worlds where the rest has that value afterwards.
    const value = label === "diamond";
    const witnesses = yield model.restrictedTo(kept).where(afterwards, value, worlds.select(kept, true));
    return worlds.select(witnesses, value);
  },

  *lower({ label, args: [announced, afterwards] }, lowering) {
    const submodel = lowering.restrictedTo(yield lowering.of(announced));
    const rest = yield submodel.of(afterwards);
    return label === "box" ? implies(submodel.domain, rest) : and([submodel.domain, rest]);
  },
};
