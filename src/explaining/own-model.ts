// A formula in the user's own model: where it holds, and whether the frame is one of those that were asked for.
import { mismatch, readModel } from "../evidence/stored-model.js";
import { asked, type Asking } from "../language/asking.js";
import { isAnnouncement } from "../language/extensions/announcement.js";
import { vocabularyOf, writtenFormula } from "../language/written.js";
import { axiomFault } from "../semantics/axiom-checker.js";
import { WorldMarks } from "../semantics/edges.js";
import { Evaluation } from "../semantics/evaluation.js";
import { DEFAULT_RELATION, modalitiesOf, operands, type Written } from "../logic/formula.js";
import { frameFault } from "../semantics/frame-checker.js";
import { isQuantifier } from "../logic/individuals.js";
import { isAxiom, relationsOf, spellCondition, type FrameCondition } from "../logic/frame.js";
import { shapeFault } from "../semantics/model-checker.js";
import { domainsFault, termsFault } from "../semantics/population.js";
import { entry, type Model } from "../logic/model.js";
import type { Problem } from "../logic/problem.js";
import { Budget, type Limits } from "../support/budget.js";
import { range } from "../support/collections.js";
import { InputError, Refusal } from "../support/errors.js";
import { inProse, printable } from "../support/text.js";
import { parsedJson, refuseStray, textOf } from "../syntax/decode.js";
import { isInSmcdel } from "../syntax/dialects/foreign.js";
import { SmcdelFile } from "../syntax/smcdel/file.js";
import { inStandardNotation } from "../syntax/standard.js";
import { definesRelation, withDefinedRelations } from "./models/completion.js";
import { isInDot } from "./models/dot-syntax.js";
import { readDot } from "./models/dot.js";
import type { WrittenModel } from "./models/draft.js";
import { withIndividualsOf } from "./models/individuals.js";
import { inBrief, withAtomsOf, withRelationsOf } from "./models/names.js";
import { pointed } from "./models/point.js";
import { modelOf, OF_EQUIVALENCES, partitionsOf, withAllPairs } from "./models/valuations.js";
import { over } from "./trimming.js";
import { readWrittenModel } from "./written-model.js";

export interface EvaluateOptions extends Asking, Pick<Limits, "shouldStop"> {
  /** What messages call the model. */
  readonly file?: string;
  /** In seconds. With ↓, evaluating can take exponential time. */
  readonly timeout?: number;
}

export interface Evaluated {
  /** For `M, u ⊨ φ`: the world u, and whether φ is true there. The other fields are then about φ. */
  readonly point?: { readonly world: number | string; readonly holds: boolean };
  /** Those where the formula holds, as the model calls them, in ascending order. */
  readonly worlds: readonly (number | string)[];
  /** The others. */
  readonly failsAt: readonly (number | string)[];
  /** If any conditions or axioms were asked for: whether the frame has them all, or `null` if that is not found out. */
  readonly frame?: {
    readonly holds: boolean | null;
    readonly conditions: readonly {
      readonly condition: string;
      readonly holds: boolean | null;
      readonly message?: string;
    }[];
  };
  /** In the order of the text: what is announced, how many announcements it follows, and the worlds that it leaves. */
  readonly announcements?: readonly {
    readonly formula: string;
    readonly depth: number;
    readonly worlds: readonly (number | string)[];
  }[];
}

const UNNAMED_MODEL = "<model>";

/** A model that fits a problem, which has its relations too. */
export interface OwnModel extends WrittenModel {
  readonly problem: Problem;
  /** Whether the problem asks about one world, which is then the root. */
  readonly isPointed?: boolean;
  readonly domains?: Asking["domains"];
}

/** Reads a model from its text, or from parsed JSON. */
export function modelIn(given: unknown, file = UNNAMED_MODEL): WrittenModel {
  if (typeof given === "string" && isInSmcdel(given))
    return modelOf(new SmcdelFile(textOf(given, file), file).structure);
  if (typeof given === "string" && isInDot(given)) return readDot(given, file);
  if (typeof given === "string" && !/^\s*[{[]/.test(given)) return readWrittenModel(given, file);
  if (typeof given === "string") refuseStray(given, file);
  const stored = typeof given === "string" ? parsedJson(given, file) : given;
  const { worlds } = Object(stored) as { worlds?: unknown };
  if (!Array.isArray(worlds) || worlds.length === 0)
    throw new InputError(`${file}: field 'worlds': expected a list of one or more worlds, such as [0, 1]`);
  return readModel({ root: worlds[0] as unknown, ...(stored as object) }, file);
}

/** A relation that the formula needs and the model lacks. If the model has others, it is more likely a slip than empty. */
function lackedRelation({ formula, frame }: Problem, { relations }: Model): string | undefined {
  if (Object.keys(relations).length === 0) return undefined;
  const lacked = new Set(modalitiesOf(formula).flatMap(({ rel }) => (entry(relations, rel) ? [] : rel)));
  // The loop goes on to what it adds, and so ends at a relation that no definition gives.
  for (const rel of lacked)
    for (const one of frame)
      if (one.rel === rel && "of" in one && one.kind !== "subsetof")
        for (const s of one.of) if (!entry(relations, s)) lacked.add(s);
  return [...lacked].at(-1);
}

function noAgent(rel: string, { relations }: Model): string {
  const agents = Object.keys(relations);
  if (/^[KB]_/.test(rel) && agents.includes(rel.slice(2)))
    return `the formula has ${rel} beside another letter or a box of the same agent, which makes two different relations; write them all with K, or all as boxes`;
  return rel === DEFAULT_RELATION
    ? `it has only the agents ${inBrief(agents)}, and the formula has a modality of none of them; write one as K_${agents[0]} or [${agents[0]}]`
    : `it has no agent '${rel}', only ${inBrief(agents)}; say what '${rel}' observes, even if that is nothing`;
}

function noRelation(rel: string, { relations }: Model): string {
  const names = Object.keys(relations);
  const whose = rel === DEFAULT_RELATION ? ", that of □ and ◇" : "";
  return (
    `it has no relation '${rel}'${whose}, only ${inProse(names.slice(0, 10))}; if that is to be empty, say so: ` +
    `'relation ${rel}: empty' in lines, 'R_${rel} = {}' in sets, or "${rel}": [] in JSON`
  );
}

/** Fits a model to a problem. A logic or a named axiom then goes on the model's own relations too. */
export function ownModel(stated: Problem, named: WrittenModel, options: EvaluateOptions): OwnModel {
  const { file = UNNAMED_MODEL } = options;
  const fail = (reason: string): never => {
    throw new InputError(printable(`${file}: ${reason}`));
  };
  const { problem: given, point } = pointed(stated, named, fail);
  const spelt = withRelationsOf(withAtomsOf(named, vocabularyOf(given), fail), given, fail);
  // A relation that the problem defines is computed from all the pairs of the others.
  const hasCycles = named.hasCycles && !definesRelation(spelt, given.frame);
  const listed = named.hasCycles && !hasCycles ? withAllPairs(spelt) : spelt;
  const model = {
    ...withIndividualsOf(withDefinedRelations(listed, given.frame), given),
    root: point ?? spelt.root,
  };
  const more = Object.entries(model.relations)
    .filter(([name]) => !given.relations.some((rel) => rel.name === name))
    .map(([name, tuples]) => ({ name, arity: Math.max(1, (tuples.at(0)?.length ?? 2) - 1) }));
  const relations = [...given.relations, ...more];
  if (relations.length === 0) relations.push({ name: DEFAULT_RELATION, arity: 1 });
  const problem = asked({ ...given, relations }, options);
  const lacked = named.isOurs ? undefined : lackedRelation(given, model);
  if (lacked !== undefined && named.atoms) fail(noAgent(lacked, named.model));
  const fault =
    mismatch(vocabularyOf(given), model) ??
    (lacked === undefined ? undefined : noRelation(lacked, model)) ??
    shapeFault(problem, model, (w) => named.names[w]);
  return fault === undefined
    ? { ...named, model, hasCycles, problem, isPointed: point !== undefined, domains: options.domains }
    : fail(fault);
}

/** The model with every pair of its relations, or its part over some worlds. */
export function inFull({ model, hasCycles }: OwnModel, worlds?: readonly number[]): Model {
  if (hasCycles) return withAllPairs(model, worlds);
  return worlds ? over(model, worlds) : model;
}

function frameOf(
  { model, names, problem, domains, hasCycles }: OwnModel,
  budget: Budget,
): Evaluated["frame"] {
  const name = (w: number): string => printable(names[w]);
  function verdictOn(one: FrameCondition): { holds: boolean | null; message?: string } {
    if (hasCycles && entry(model.relations, one.rel) && OF_EQUIVALENCES.includes(one.kind))
      return { holds: true, message: undefined };
    try {
      const listed = hasCycles ? withAllPairs(model, model.worlds, relationsOf(one)) : model;
      const message = budget.spend(() =>
        isAxiom(one) ? axiomFault(listed, one.scheme, name, budget) : frameFault(listed, one, name, budget),
      );
      return typeof message === "object"
        ? { holds: null, message: message.message }
        : { holds: !message, message };
    } catch (error) {
      if (error instanceof Refusal) return { holds: null, message: error.message };
      throw error;
    }
  }
  const conditions = problem.frame.map((one) => ({
    condition: isAxiom(one)
      ? `axiom ${inStandardNotation(one.scheme)}`
      : `${one.rel}: ${spellCondition(one)}`,
    ...verdictOn(one),
  }));
  const { individuals, relations } = problem;
  const demand = (condition: string, message?: string): unknown =>
    conditions.push({ condition, holds: !message, message });
  // Constant domains are the default, and so are demanded of a model only if they have been asked for.
  if (individuals && (domains ?? individuals.domains !== "constant"))
    demand(`${individuals.domains} domains`, domainsFault(individuals, relations, model, name));
  if (individuals?.terms === "local") demand("local terms", termsFault(individuals, model, name));
  const values = new Set(conditions.map(({ holds }) => holds));
  return conditions.length === 0
    ? undefined
    : { holds: values.has(false) ? false : values.has(null) ? null : true, conditions };
}

const asCalled = (name: string): number | string =>
  String(Number(name)) === name && Number.isSafeInteger(Number(name)) ? Number(name) : name;

/** The worlds in the order of their names: numbers first, and then words, with `w2` before `w10`. */
function ascending(names: readonly string[]): number[] {
  const keys = names
    .map(asCalled)
    .map((name) =>
      typeof name === "number" ? name : name.replace(/\d+/g, (digits) => digits.padStart(20, "0")),
    );
  const sorted = (type: string): number[] =>
    range(names.length)
      .filter((w) => typeof keys[w] === type)
      .sort((w, v) => (keys[w] < keys[v] ? -1 : 1));
  return sorted("number").concat(sorted("string"));
}

const MAX_UPDATES = 100;

/** The first announcements of a formula. Below ↓ what one leaves may depend on the variable, so those are passed over. */
function updatesIn(
  formula: Written,
  whole: Evaluation,
): { announced: Written; depth: number; kept: number[] }[] {
  const updates = [];
  const pending = [{ f: formula, model: whole, depth: 0 }];
  for (let next = pending.pop(); next && updates.length < MAX_UPDATES; next = pending.pop()) {
    const { f, model, depth } = next;
    if (isAnnouncement(f)) {
      const [announced, afterwards] = f.args;
      const kept = model.extension(announced);
      updates.push({ announced, depth, kept });
      pending.push({ f: afterwards, model: model.restrictedTo({ members: kept }), depth: depth + 1 });
    } else if (f.kind !== "down" && !isQuantifier(f))
      for (const g of operands(f).toReversed()) pending.push({ ...next, f: g });
  }
  return updates;
}

export function evaluatedIn(own: OwnModel, limits: Limits, { listsAnnouncements = true } = {}): Evaluated {
  const { model, names, problem } = own;
  const budget = new Budget(limits);
  const formula = writtenFormula(problem.formula);
  const evaluation = new Evaluation(model, own.hasCycles ? partitionsOf(model) : undefined, budget);
  const found = budget.spend(() => ({
    holding: evaluation.extension(formula),
    updates: formula === problem.formula || !listsAnnouncements ? [] : updatesIn(formula, evaluation),
  }));
  if ("status" in found) throw new Refusal(`the formula could not be evaluated: ${found.message}`);
  // Valuations are in order already.
  const order = own.atoms ? model.worlds : ascending(names);
  const called = names.map(asCalled);
  function listOf(members: readonly number[], areAmong = true): (number | string)[] {
    const marks = new WorldMarks(names.length).reset(members);
    return order.filter((w) => marks.has(w) === areAmong).map((w) => called[w]);
  }
  const [worlds, failsAt] = [listOf(found.holding), listOf(found.holding, false)];
  const announcements = found.updates.map(({ announced, depth, kept }) => ({
    ...{ formula: inStandardNotation(announced), depth },
    worlds: listOf(kept),
  }));
  const point = { world: called[model.root], holds: found.holding.includes(model.root) };
  return {
    ...(own.isPointed && { point }),
    worlds,
    failsAt,
    frame: frameOf(own, budget),
    ...(announcements.length > 0 && { announcements }),
  };
}
