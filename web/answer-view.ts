// The answer about all models: the verdict, its proof or model, and then the other logics or the other claims.
import { LOGICS } from "./built.js";
import { endClaims, markPicked, showClaim, showClaims } from "./claims-view.js";
import { button, byId, download, element, note } from "./dom.js";
import { exportsView } from "./exports-view.js";
import { faultView, say } from "./faults-view.js";
import { FIELDS } from "./field.js";
import { Figure } from "./figure.js";
import { change } from "./form.js";
import { Jobs } from "./jobs.js";
import type * as messages from "./messages.js";
import { reasonsView, subformulasView, updatesView } from "./model-view.js";
import { fitProof, proofView } from "./proof-view.js";
import type { State } from "./state.js";
import { beginSurvey, endSurvey, showLogic } from "./survey-view.js";

type Reply = messages.DecidingReply | messages.Failure;
type Reading = Extract<Reply, { kind: "reading" }>;

/** The claims and the logics have workers of their own. Stopping them then leaves the explanation, which may yet be saved. */
const [deciding, claiming, surveying] = [0, 1, 2].map(
  () => new Jobs<messages.DecidingRequest, messages.DecidingReply>("worker"),
);
const announcing = new Jobs<messages.EvaluatingRequest, messages.EvaluatingReply>("evaluating-worker");

const [verdict, remarks, explanation] = ["verdict", "remarks", "explanation"].map(byId);

let faults: messages.Fault[] = [];

/** The mistake of a claim comes with the text, and again if that claim is the one to be answered. */
function addFaults(more: readonly messages.Fault[]): void {
  const fresh = more.filter((one) => !faults.some((old) => JSON.stringify(old) === JSON.stringify(one)));
  faults.push(...fresh);
  remarks.append(...fresh.map(faultView));
  for (const field of [FIELDS.formula, FIELDS.axioms]) field.mark(faults);
}

function showReading({ rows, note, isQuantified, survey }: Reading, { domains, terms }: State): void {
  byId("reading").replaceChildren(
    ...rows.flatMap(([label, lines]) => [element("dt", {}, label), element("dd", {}, lines.join("\n"))]),
  );
  if (note) remarks.prepend(element("p", { class: "remark" }, note));
  byId("individuals").hidden = !isQuantified && domains + terms === "";
  byId("survey").hidden = !survey;
  byId("own-conditions").hidden = !survey?.hasOwnConditions;
}

function modelView(shown: messages.Shown, sketch: messages.Sketch, state: State, announces: boolean): Node[] {
  const [figure, updates] = [new Figure().show(sketch), element("div")];
  const model = sketch.text.trimEnd();
  if (announces)
    void announcing.run({ kind: "evaluate", state: { ...state, model } }, (reply) => {
      if (reply.kind === "evaluated") updates.append(...updatesView(reply.updates));
    });
  async function takeOver(): Promise<void> {
    // The editor must have the old model first, or Undo could not bring that back.
    await FIELDS.model.upgrade();
    change({ model, view: "own" });
    byId("tab-own").focus();
  }
  const actions = element(
    "div",
    { class: "buttons" },
    button("Edit this model", () => void takeOver()),
  );
  const parts = [
    element("div", { class: "stays" }, figure.view),
    figure.legend,
    actions,
    ...subformulasView(figure, shown),
  ];
  return [element("div", {}, ...parts), updates, ...reasonsView(shown)];
}

function showExplanation(shown: messages.Shown, state: State, announces: boolean): void {
  const { paragraphs, proof, sketch } = shown;
  const save = (as: messages.Export): void =>
    void deciding.run({ kind: "export", as, state }, (reply) => {
      if (reply.kind === "file") download(`explanation.${as}`, reply.text);
      if (reply.kind === "failure") addFaults([reply.fault]);
    });
  explanation.replaceChildren(
    ...paragraphs.map((text) => element("p", {}, text)),
    ...(proof ? proofView(proof) : sketch ? modelView(shown, sketch, state, announces) : []),
    exportsView(save),
  );
  fitProof();
}

let asked: State | undefined;
/** Whether the claims that are listed are those of the text as it is now, and have not been stopped. */
let hasClaims = false;

async function tryClaims(state: State): Promise<void> {
  const isFinished = await claiming.run({ kind: "claims", state }, (reply) => {
    if (reply.kind === "claim") showClaim(reply.name, reply.said);
  });
  if (isFinished) return;
  endClaims();
  hasClaims = false;
}

/** Each logic is a short job, so a new question lets that end, and need not start another worker. */
async function tryLogics(state: State): Promise<void> {
  for (const logic of LOGICS) {
    const isFinished = await surveying.run({ kind: "logic", state: { ...state, logic } }, (reply) => {
      if (reply.kind === "logic" && state === asked) showLogic(logic, reply.said);
    });
    if (!isFinished || state !== asked) return;
  }
}

/**
 * If the user has only picked another claim, `keepsClaims` lets the list stand.
 * `onLoaded` is called when the answer needs nothing more from the network.
 */
export async function showAnswer(state: State, keepsClaims: boolean, onLoaded: () => void): Promise<void> {
  asked = state;
  hasClaims &&= keepsClaims;

  for (const jobs of [deciding, announcing, ...(hasClaims ? [] : [claiming])]) jobs.cancel();
  for (const old of [byId("reading"), remarks, explanation]) old.replaceChildren();
  faults = [];
  addFaults([]);
  markPicked(state.claim);
  beginSurvey(state.logic);
  const isEmpty = state.formula.trim() === "";
  say(verdict, isEmpty ? "empty" : "working", isEmpty ? "Type a formula, or choose an example" : "Working…");

  if (isEmpty) onLoaded();

  const seen: { reading?: Reading } = {};
  function receive(reply: Reply): void {
    onLoaded();
    if (reply.kind === "text") {
      addFaults(reply.faults);
      if (hasClaims) return;
      hasClaims = true;
      showClaims(reply.claims);
      markPicked(state.claim);
      if (reply.claims.length > 0) void tryClaims(state);
    } else if (reply.kind === "reading") showReading((seen.reading = reply), state);
    else if (reply.kind === "verdict") {
      say(verdict, reply.said.status, reply.said.words);
      explanation.replaceChildren(Object.assign(note("Working out why…"), { id: "waiting" }));
    } else if (reply.kind === "explanation")
      showExplanation(reply.shown, state, seen.reading?.announces ?? false);
    else if (reply.kind === "failure") {
      addFaults([reply.fault]);
      if (verdict.dataset.status === "working") say(verdict, "error", "No answer");
    }
  }
  const isFinished = isEmpty || (await deciding.run({ kind: "answer", state }, receive));
  if (state !== asked) return;
  if (!hasClaims) showClaims([]);
  if (verdict.dataset.status === "working") say(verdict, "stopped", "Stopped");
  explanation.querySelector("#waiting")?.remove();
  // What one logic refuses, others may take, so they are tried after a failure too.
  if (isFinished && seen.reading?.survey) await tryLogics(state);
  if (state === asked) endSurvey();
}
