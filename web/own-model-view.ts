// The answer in the user's own model, which is evaluated again at each change.
import type { Evaluated } from "hyl2tptp/core";
import { showBoard } from "./board-view.js";
import { button, byId, download, element } from "./dom.js";
import { exportsView } from "./exports-view.js";
import { faultView, say } from "./faults-view.js";
import { FIELDS } from "./field.js";
import { Figure } from "./figure.js";
import { change, currentState } from "./form.js";
import { Jobs } from "./jobs.js";
import type { Edit, EvaluatingReply, EvaluatingRequest, Export, Failure, Fault, Sketch } from "./messages.js";
import { listed, reasonsView, subformulasView, updatesView } from "./model-view.js";
import type { State } from "./state.js";

/** A new evaluation ends the one before, but must not end an edit. So each has a worker. */
const [evaluating, editing] = [0, 1].map(
  () => new Jobs<EvaluatingRequest, EvaluatingReply>("evaluating-worker"),
);

const [verdict, remarks, subformulas, more, board] = [
  "verdict",
  "remarks",
  "subformulas",
  "more",
  "board",
].map((part) => byId(`own-${part}`));
const figure = new Figure();
byId("own-figure").append(figure.view);
byId("own-figure").after(figure.legend);

/** Each edit starts from the text that the one before has left. */
let edits = Promise.resolve(true);

function apply(edit: Edit): void {
  const keepsLogic = (byId("keeps-logic") as HTMLInputElement).checked;
  edits = edits.then(() =>
    editing.run({ kind: "edit", edit, keepsLogic, state: currentState() }, (reply) => {
      if (reply.kind === "edited") change({ model: reply.text });
      if (reply.kind === "failure") remarks.replaceChildren(faultView(reply.fault));
    }),
  );
}

function save(as: Export): void {
  void evaluating.run({ kind: "export", as, state: currentState() }, (reply) => {
    if (reply.kind === "file") download(`explanation.${as}`, reply.text);
    if (reply.kind === "failure") remarks.replaceChildren(faultView(reply.fault));
  });
}

function frameView({ frame }: Evaluated, canClose: boolean): Node[] {
  if (!frame) return [];
  if (frame.holds) return [element("p", {}, "The frame meets the conditions that you have chosen.")];
  const lines = frame.conditions.flatMap(({ condition, holds, message = "" }) =>
    holds
      ? []
      : element(
          "p",
          {},
          `“${condition}” ${holds === null ? "is not known to hold" : "fails"}, as ${message}.`,
        ),
  );
  const close = canClose && button("Add the missing edges", () => apply({ kind: "close" }));
  return [element("div", { class: "remark" }, ...lines, close)];
}

function showSketch(sketch?: Sketch): void {
  figure.view.hidden = !sketch;
  if (sketch) figure.show(sketch);
  else figure.legend.replaceChildren();
}

function showNoValue(status: string, words: string, fault?: Fault): void {
  say(verdict, status, words);
  remarks.replaceChildren(...(fault ? [faultView(fault)] : []));
  for (const old of [subformulas, more]) old.replaceChildren();
}

function receive(reply: EvaluatingReply | Failure, state: State): void {
  FIELDS.model.mark("fault" in reply ? [reply.fault] : []);
  // While the text has a mistake, the last picture stays, faded, so that the field does not move under the user's hands.
  byId("own").classList.toggle("stale", reply.kind === "failure");
  board.inert = reply.kind === "failure";
  if (reply.kind === "failure") return showNoValue("error", "No value", reply.fault);
  if (reply.kind !== "unfit" && reply.kind !== "evaluated") return;
  showBoard(board, reply.board, apply);
  if (reply.kind === "unfit") {
    showSketch(reply.sketch);
    if (state.formula.trim() === "") return showNoValue("empty", "Type a formula to evaluate");
    const { fault } = reply;
    const message = fault.message.replace(/^it /, "the model ");
    return showNoValue("error", "No value", { ...fault, message });
  }
  const { found, root, shown, updates, canClose, hasFalsePremise } = reply;
  const { warning } = found;
  const isTrue = found.worlds.some((world) => String(world) === root);
  if (isTrue && hasFalsePremise) say(verdict, "vacuous", `True at ${root}, since a premise is false there`);
  else say(verdict, String(isTrue), `${isTrue ? "True" : "False"} at ${root}`);
  remarks.replaceChildren(
    ...(warning ? [faultView({ severity: "warning", message: warning })] : []),
    element("p", {}, `It is true at ${listed(found.worlds)}, and false at ${listed(found.failsAt)}.`),
    ...(shown.sketch ? [] : shown.paragraphs.map((text) => element("p", {}, text))),
    ...frameView(found, canClose),
  );
  showSketch(shown.sketch);
  subformulas.replaceChildren(...subformulasView(figure, shown));
  more.replaceChildren(...updatesView(updates), ...reasonsView(shown), exportsView(save));
}

let asked: State | undefined;

export async function showOwnModel(state: State): Promise<void> {
  asked = state;
  evaluating.cancel();
  verdict.removeAttribute("aria-busy");
  void FIELDS.model.upgrade();
  const isEmpty = state.model.trim() === "";
  for (const id of ["add-world", "own-board"]) byId(id).hidden = isEmpty;
  if (isEmpty) {
    FIELDS.model.mark([]);
    showSketch();
    showNoValue("empty", "Start a new model, or write one below");
    return;
  }
  // The old value stays meanwhile, since the new one is nearly always there at once.
  verdict.setAttribute("aria-busy", "true");
  const isFinished = await evaluating.run({ kind: "evaluate", state }, (reply) => receive(reply, state));
  if (state !== asked) return;
  verdict.removeAttribute("aria-busy");
  if (!isFinished && verdict.dataset.status !== "error") showNoValue("stopped", "Stopped");
}

byId("add-world").addEventListener("click", () => apply({ kind: "add world" }));
byId("new-model").addEventListener("click", () => apply({ kind: "start" }));
byId("undo-model").addEventListener("click", () => FIELDS.model.undo());
