// All of the logic happens here, so that the page stays quick and can end any work at any moment.
import * as core from "hyl2tptp/core";
import { FILES, type Export, type Reply, type Request, type Status, type Translated } from "./messages.js";
import { COLUMNS, type State } from "./state.js";

/** For the verdict; for each of the smallest model and the explanation; and for the verdict in each other logic. */
const [SECONDS, SECONDS_TO_EXPLAIN, SECONDS_PER_LOGIC] = [120, 10, 1];

const reply = (message: Reply): void => postMessage(message);
const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function after(seconds: number): () => string | undefined {
  const end = performance.now() + 1000 * seconds;
  return () => (performance.now() > end ? "out of time" : undefined);
}

function readingOf(state: State): { query: core.Query; warnings: string[] } {
  if (!["validity", "satisfiability"].includes(state.question))
    throw new core.InputError(`unknown question '${state.question}'`);
  const texts = state.axioms.split(";").filter((text) => text.trim() !== "");
  const axioms = texts.map((text) => core.readAxiom(text, FILES.axioms));
  const { queries, warnings } = core.read(state.formula, {
    ...{ file: FILES.formula, dialect: "hyl", valid: state.question === "validity", global: state.global },
    logic: state.logic === "K" ? undefined : state.logic,
    axioms: axioms.map(({ axiom }) => axiom),
  });
  return {
    query: queries[0],
    warnings: [...warnings, ...axioms.flatMap((one) => one.warnings)].map(({ message }) => message),
  };
}

function translated(problem: core.Problem, translation: string, { format, passes }: State): Translated {
  try {
    return {
      text: core.translate(problem, { translation, format: format as core.Format, plain: !passes }).text(),
    };
  } catch (error) {
    if (error instanceof core.InputError) return { refusal: error.message };
    throw error;
  }
}

function statusIn(logic: string, state: State): Status {
  try {
    return core.tableau(readingOf({ ...state, logic }).query.problem, {
      shouldStop: after(SECONDS_PER_LOGIC),
    }).status;
  } catch (error) {
    if (error instanceof core.Refusal) return "refused";
    throw error;
  }
}

/** The verdict in each named logic. That in the chosen one is `known`. */
async function survey(state: State, known: Status): Promise<void> {
  const { frame } = readingOf({ ...state, logic: "K" }).query.problem;
  reply({ kind: "survey", hasOwnConditions: frame.length > 0 });
  for (const logic of core.logicNames()) {
    // The pause lets the picture and an export through.
    await new Promise((resolve) => setTimeout(resolve));
    reply({ kind: "logic", logic, status: logic === state.logic ? known : statusIn(logic, state) });
  }
}

let explanation: core.Explanation | undefined;

async function answer(state: State): Promise<void> {
  explanation = undefined;
  const { query, warnings } = readingOf(state);
  const { problem } = query;
  reply({
    kind: "reading",
    rows: [...core.describeQuery(query), ...warnings.map((one) => ["warning", [one]] as const)],
  });
  reply({
    kind: "translations",
    columns: COLUMNS.map((column) => translated(problem, state[column], state)),
  });
  let result;
  try {
    result = core.tableau(problem, { shouldStop: after(SECONDS) });
  } catch (error) {
    if (!(error instanceof core.Refusal)) throw error;
    fail(error);
    // What one logic refuses, others may take.
    return survey(state, "refused");
  }
  reply({ kind: "verdict", status: result.status, isEntailment: query.premises !== undefined });

  explanation = core.explain(query, {
    answer: result,
    smallest: state.smallest,
    timeout: SECONDS_TO_EXPLAIN,
  });
  const { paragraphs, proof, sketch, formulas, subformulas, reasons } = explanation;
  reply({ kind: "explanation", shown: { paragraphs, proof, sketch, formulas, subformulas, reasons } });
  // Graphviz is most of the page's weight, so it comes only now. Without it the model is still there as text.
  const drawing =
    sketch &&
    core
      .dotToSvg(sketch.dot)
      .catch(() => undefined)
      .then((svg) => reply({ kind: "picture", svg }));
  await survey(state, result.status);
  await drawing;
}

async function exportAs(as: Export): Promise<void> {
  if (!explanation) return;
  const text =
    as === "txt"
      ? explanation.text()
      : await (as === "tex" ? explanation.latex() : core.dotToSvg(explanation.dot()));
  reply({ kind: "file", as, text });
}

function fail(error: unknown): void {
  const isInput = error instanceof core.InputError;
  reply({
    kind: "error",
    message: (isInput ? "" : "internal error: ") + messageOf(error),
    place: isInput ? error.place : undefined,
  });
}

onmessage = ({ data }: MessageEvent<Request>): void => {
  if (data.kind === "export") void exportAs(data.as).catch(fail);
  else
    void answer(data.state)
      .catch(fail)
      .then(() => reply({ kind: "done" }));
};
reply({
  kind: "choices",
  logics: core.logicNames(),
  translations: core.translationNames().filter((name) => name !== "auto"),
});
