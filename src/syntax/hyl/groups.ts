// The operators whose index is an agent or a group of agents: Kw, E, D and C.
import { knowledge } from "../../language/extensions/knowledge.js";
import { top, type Written } from "../../logic/formula.js";
import { dynamic, joined, type Program } from "../../logic/programs.js";
import { INDEX } from "./patterns.js";

/** Its groups are the sign and the index. */
export const GROUP_OPERATOR = `(Kw|[CDE])(${INDEX})`;

/** The node over `body`, for agents that are given as the ways to make their modalities. */
export function ofGroup(
  sign: string,
  makers: readonly ((args: Written[]) => Written)[],
  body: Written,
): Written {
  const agents = makers.map((make) => make([top]));
  if (sign === "Kw" || sign === "D") return knowledge(sign, agents, body);
  const steps = agents.map((leaf): Program => ({ kind: "step", leaf }));
  const anyone = joined("choice", steps);
  return sign === "E"
    ? dynamic("box", anyone, body, "E")
    : dynamic("box", { kind: "plus", parts: [anyone] }, body, "C");
}
