// The operators whose index is an agent or a group of agents: Kw, E, D and C.
import { knowledge } from "../../language/extensions/knowledge.js";
import { top, type Written } from "../../logic/formula.js";
import { dynamic, joined, type Program } from "../../logic/programs.js";
import { unique } from "../../support/collections.js";
import type { Opening } from "../grammar.js";
import { mistake } from "../tokens.js";
import type { Letters } from "./letters.js";
import { INDEX } from "./patterns.js";

/** Its groups are the sign and the index. */
export const GROUP_OPERATOR = `(Kw|[CDE])(${INDEX})`;

/** Each member of a written index, as an index by itself. */
export const membersOf = (written: string): string[] =>
  written.startsWith("_{")
    ? written
        .slice(2, -1)
        .split(",")
        .map((one) => `_{${one}}`)
    : [written];

export function groupToken(
  sign: string,
  indices: readonly string[],
  letters: Letters,
  offset: number,
): Opening {
  if (sign === "Kw" && indices.length > 1) return mistake("Kw takes one agent; write Kw_a p & Kw_b p");
  const agents = letters.group(sign, unique(indices), offset).map((make) => make([top]));
  return { type: "extension", node: ([body]) => ofGroup(sign, agents, body) };
}

export function ofGroup(sign: string, agents: readonly Written[], body: Written): Written {
  if (sign === "Kw" || sign === "D") return knowledge(sign, agents, body);
  const steps = agents.map((leaf): Program => ({ kind: "step", leaf }));
  const anyone = joined("choice", steps);
  return sign === "E"
    ? dynamic("box", anyone, body, "E")
    : dynamic("box", { kind: "plus", parts: [anyone] }, body, "C");
}
