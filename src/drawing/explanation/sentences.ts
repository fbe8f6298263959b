// The reasons for a formula's value, in words.
import type { Reason } from "../../explaining/reasons.js";
import { unfoldedOnce } from "../../language/extensions.js";
import { isAnnouncement } from "../../language/extensions/announcement.js";
import { isDefined } from "../../language/extensions/defined.js";
import { isKnowledge, type Knowledge } from "../../language/extensions/knowledge.js";
import { DEFAULT_RELATION, isModality, type Modal, type Written } from "../../logic/formula.js";
import { termInText } from "../../logic/individuals.js";
import { isDynamic, type Dynamic } from "../../logic/programs.js";
import { unique } from "../../support/collections.js";
import { inProse } from "../../support/text.js";
import type { Style } from "./style.js";

/** The sentences after it that are one level deeper give its grounds. */
export interface Sentence {
  readonly depth: number;
  readonly text: string;
}

const whomOf = (others: string, isByWitness: boolean): string =>
  others === "" ? "no world" : isByWitness ? others : `just ${others}`;

function leadOf(f: Dynamic | Knowledge): string {
  if (isKnowledge(f))
    return f.label === "Kw" ? "where the agent considers possible" : "where the agents all consider possible";
  if (f.group === "E") return "from which a step of one of the agents leads to";
  return f.group === "C"
    ? "from which one or more steps of the agents lead to"
    : "from which the program leads to";
}

function ofModality(
  { rel, inverse, args }: Modal<Written>,
  isByWitness: boolean,
  others: string,
  style: Style,
): string {
  const relation = style.math(style.relation(rel));
  const whom = whomOf(others, isByWitness);
  if (args.length > 1) return `, which is related by ${relation} to ${whom}`;
  return `, which ${inverse === 0 ? "sees" : "is seen by"} ${whom}${rel === DEFAULT_RELATION ? "" : ` along ${relation}`}`;
}

/** What the operator looks at. */
function remark(
  { formula, world: w, value, isByWitness = false, others, individuals, denotations = [] }: Reason,
  world: (w: number) => string,
  style: Style,
): string {
  const f = unfoldedOnce(formula);
  const listed = inProse(unique(others).map(world));
  const name = "name" in f ? style.math(style.name(f.name)) : "";
  if (isModality(f)) return ofModality(f, isByWitness, listed, style);
  if (isDynamic(f) || isKnowledge(f)) return `, ${leadOf(f)} ${whomOf(listed, isByWitness)}`;
  const individual = (d: string): string => style.math(style.name(d));
  if (individuals)
    return `, where ${isByWitness ? "" : "just "}${inProse(individuals.map(individual))} exist${individuals.length > 1 ? "" : "s"}`;
  const values = unique(
    denotations.map(
      ([term, d]) => `${style.math(termInText(term, (one) => style.name(one)))} is ${individual(d)}`,
    ),
  );
  if (values.length > 0) return `, where ${inProse(values)}`;
  if (isDefined(f)) return ", by its definition";
  if (isAnnouncement(f)) return listed && `, where the announcement leaves just ${listed}`;
  if ((f.kind === "nominal" || f.kind === "at") && !listed) return `, as the world of ${name} is gone`;
  if (f.kind === "nominal") return value || name === listed ? "" : `, as it names ${listed}`;
  if (f.kind === "at") return name === listed ? "" : `, and ${name} names ${listed}`;
  if (f.kind === "down") return `, which ${name} now names`;
  if (f.kind === "A" || f.kind === "E")
    return isByWitness ? "" : `, and the only world${others.length > 1 ? "s are" : " is"} ${listed}`;
  if ((f.kind !== "B" && f.kind !== "D") || isByWitness) return "";
  return others.length === 0
    ? `, as there is no world but ${world(w)}`
    : `, and the only other world${others.length > 1 ? "s are" : " is"} ${listed}`;
}

export function sentencesOf(
  reason: Reason,
  world: (w: number) => string,
  style: Style,
  depth = 0,
  when = "",
): Sentence[] {
  const { formula, value, bindings, because, isRepeated } = reason;
  const bound = inProse([...bindings].map(([x, w]) => `${style.math(style.name(x))} for ${world(w)}`));
  const subject =
    style.math(style.formula(formula)) + (bound && formula.kind !== "nominal" ? `, with ${bound},` : "");
  const rest = isRepeated ? ", as above" : remark(reason, world, style);
  const text = `${when}${subject} is ${String(value)} at ${world(reason.world)}${rest}${because.length > 0 ? ":" : "."}`;
  const times = isAnnouncement(formula) && because.length > 1 ? ["Before it, ", "After it, "] : [];
  const grounds = because.flatMap((one, k) => sentencesOf(one, world, style, depth + 1, times.at(k)));
  return [{ depth, text }, ...grounds];
}
