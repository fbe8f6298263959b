// The worker for the user's own model. It evaluates the formula there, and rewrites the text for each button.
import * as core from "hyl2tptp/core";
import { exported, shownOf } from "./exporting.js";
import { attempted, faultOf, fileOf } from "./faults.js";
import type { Edit, EvaluatingReply, EvaluatingRequest } from "./messages.js";
import { boardOf, edited, stored, widened, type Named } from "./model-edits.js";
import { readingOf } from "./reading.js";
import { serve } from "./serving.js";
import type { State } from "./state.js";

type Found = ReturnType<typeof core.evaluate>;

/** The user's formula, or its mistake. */
type Asked = core.Query | core.InputError;

const askedIn = (state: State): Asked => attempted(() => readingOf(state).query);

const SETTINGS = { file: fileOf("model"), timeout: 10 };

/** It fits every model, and so serves to read one that the user's formula does not fit. */
const TRUTH = core.parse("true");

/** The conditions that adding edges can meet in just one way. */
const CLOSABLE = /^(.+): (reflexive|symmetric|transitive|euclidean)$/;

/** The logic goes on the model's own relations too, and the domains are checked even if they are the default. */
function evaluated({ problem, logic }: core.Query, model: unknown): Found {
  return core.evaluate(problem, model, { ...SETTINGS, logic, domains: problem.individuals?.domains });
}

const evaluatedOrFault = (asked: Asked, model: unknown): Found | core.InputError =>
  asked instanceof Error ? asked : attempted(() => evaluated(asked, model));

function problemOf(asked: Asked): core.Problem {
  const problem = asked instanceof Error ? asked : attempted(() => asked.problem);
  return problem instanceof Error ? TRUTH : problem;
}

function evaluatedIfFit(asked: Asked, model: unknown): Found {
  const found = evaluatedOrFault(asked, model);
  return found instanceof Error ? core.evaluate(TRUTH, model, SETTINGS) : found;
}

const namedIn = ({ model, sketch }: ReturnType<Found["explain"]>, problem: core.Problem): Named | undefined =>
  model && sketch && widened({ model, names: sketch.names }, problem);

/** An argument is evaluated as an implication, which a false premise makes true. */
function hasFalsePremise(
  asked: Asked,
  { formulas = [], sketch, root }: ReturnType<Found["explain"]>,
): boolean {
  if (asked instanceof Error || !asked.premises || !sketch) return false;
  const antecedent = formulas.at(0)?.parts.find((part) => typeof part !== "string");
  return antecedent?.worlds?.includes(sketch.names.indexOf(root)) === false;
}

function evaluation(state: State): EvaluatingReply {
  const asked = askedIn(state);
  const found = evaluatedOrFault(asked, state.model);
  const told = (found instanceof Error ? core.evaluate(TRUTH, state.model, SETTINGS) : found).explain();
  const problem = problemOf(asked);
  const named = namedIn(told, problem);
  const board = named && boardOf(named, problem);
  if (found instanceof Error)
    return { kind: "unfit", fault: faultOf(found, state), sketch: told.sketch, board };
  const conditions = found.frame?.conditions ?? [];
  return {
    ...{ kind: "evaluated", found, root: told.root, shown: shownOf(told), board },
    updates: (found.announcements ?? []).map((one, k) => ({ ...one, sketch: told.updates[k] })),
    hasFalsePremise: hasFalsePremise(asked, told),
    canClose: conditions.some(({ condition, holds }) => holds === false && CLOSABLE.test(condition)),
  };
}

/** The model in lines. Those leave out an empty relation, which beside other relations would be taken for a slip. */
function textOf(asked: Asked, model: unknown): string {
  const told = evaluatedIfFit(asked, model).explain();
  if (!told.sketch)
    throw new core.InputError("the model would be too large for the buttons; change its text instead");
  const relations = Object.entries(told.model?.relations ?? {});
  const empty = relations.filter(([, tuples]) => tuples.length === 0 && relations.length > 1);
  return told.sketch.text + empty.map(([rel]) => `relation ${rel}: empty\n`).join("");
}

/** The least model that has the problem's names and meets its frame conditions. */
function firstModel(problem: core.Problem): string {
  const { propositions, nominals, relations, frame, individuals } = problem;
  // Only a formula with a quantifier keeps its individuals.
  const { formula } = individuals ? core.parse("forall x. x = x") : TRUTH;
  const blank = core.createProblem(formula, { propositions, nominals, relations, frame, individuals });
  const { model } = core.smallestModel(blank, { timeout: 1 });
  return model ? core.modelAsText(model, blank) : "w0 (root)  {}\n";
}

function textAfter(state: State, edit: Edit, keepsLogic: boolean): string {
  const asked = askedIn(state);
  const problem = problemOf(asked);
  if (edit.kind === "start") return firstModel(problem);
  const found = evaluatedIfFit(asked, state.model);
  const before = namedIn(found.explain(), problem);
  if (!before) return state.model;
  const demanded = keepsLogic || edit.kind === "close" ? (found.frame?.conditions ?? []) : [];
  const closable = demanded.map(({ condition }) => CLOSABLE.exec(condition)).filter((one) => one !== null);
  const symmetric = closable.flatMap(([, rel, kind]) => (kind === "symmetric" ? rel : []));
  const after = edited(before, edit, problem.nominals, symmetric);
  const text = textOf(asked, stored(after));
  // Closing the relation after an edge is taken away would often bring that edge back.
  const isAdding =
    edit.kind === "edge"
      ? after.model.relations[edit.rel].length > before.model.relations[edit.rel].length
      : edit.kind === "add world" || edit.kind === "close";
  if (!isAdding || closable.length === 0) return text;
  const declarations = closable.map(([condition]) => `relation ${condition}\n`).join("");
  return textOf(asked, `worlds ${after.names.join(", ")}\n${text}${declarations}`);
}

serve<EvaluatingRequest, EvaluatingReply>(async (request, reply) => {
  const { state } = request;
  switch (request.kind) {
    case "evaluate":
      return reply(evaluation(state));
    case "edit":
      return reply({ kind: "edited", text: textAfter(state, request.edit, request.keepsLogic).trimEnd() });
    case "export": {
      const text = await exported(evaluated(readingOf(state).query, state.model).explain(), request.as);
      return reply({ kind: "file", as: request.as, text });
    }
  }
});
