import { kindBySpelling, looksLikeFormula } from "./hyl.js";
import { Names } from "../names.js";
import type { Source } from "../reading.js";

/** Names that are all propositions in `tool`, with a warning for those that mean something else elsewhere. */
export function plainNames(source: Source, tool: string, isGuess: boolean): Names {
  return new Names(source, (name, offset) => {
    const isConstant = /^(?:true|false|0|1)$/.test(name);
    if (isConstant || looksLikeFormula(name) || (isGuess && kindBySpelling(name) === "nominal"))
      source.warn(`'${name}' is read as an ordinary proposition, as in ${tool}`, offset);
    return "proposition";
  });
}
