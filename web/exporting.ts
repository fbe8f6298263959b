// An explanation as the page shows it, and as a file.
import { dotToSvg, type Explanation } from "hyl2tptp/core";
import type { Export, Shown } from "./messages.js";

type Told = Omit<Explanation, "status">;

/** Without its functions, which no message can carry. */
export function shownOf({ paragraphs, proof, sketch, formulas, subformulas, reasons }: Told): Shown {
  return { paragraphs, proof, sketch, formulas, subformulas, reasons };
}

export async function exported(told: Told, as: Export): Promise<string> {
  if (as === "txt") return told.text();
  return as === "tex" ? told.latex() : dotToSvg(told.dot());
}
