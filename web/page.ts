// The page: it keeps the link in step with the form, and asks again for whatever a change bears on.
import { showAnswer } from "./answer-view.js";
import { LOGICS } from "./built.js";
import { byId, copy, element, note } from "./dom.js";
import { FIELDS } from "./field.js";
import { change, currentState, form } from "./form.js";
import { FIRST, GALLERY } from "./gallery.js";
import { cancelAllJobs, watchJobs } from "./jobs.js";
import { showOwnModel } from "./own-model-view.js";
import { fitProof } from "./proof-view.js";
import { addSigns } from "./signs.js";
import { ASKING, COLUMNS, linkTo, stateOfLink, type State } from "./state.js";
import { showTranslations, watchTranslations } from "./translations-view.js";

/** How long after the last key the question is asked. */
const PAUSE_MS = 300;
const VIEWS = ["all", "own"];
const TRANSLATING = ["format" as const, ...COLUMNS.flatMap((name) => [name, `${name}Passes` as const])];

const stopButton = byId("stop") as HTMLButtonElement;

/** The state that the answers are about. */
let shown: State | undefined;
/** The field that the sign buttons write into. */
let lastField = FIELDS.formula;
let pause: ReturnType<typeof setTimeout> | undefined;
let hasRest = false;

/** Loads what the first answer does not need. */
function loadRest(): void {
  if (hasRest) return;
  hasRest = true;
  for (const field of [FIELDS.formula, FIELDS.axioms]) void field.upgrade();
  watchTranslations();
}

function showView(view: string): void {
  for (const name of VIEWS) {
    const isChosen = (name === "own") === (view === "own");
    byId(name).hidden = !isChosen;
    byId(`tab-${name}`).setAttribute("aria-pressed", String(isChosen));
  }
  if (view !== "own" && lastField === FIELDS.model) lastField = FIELDS.formula;
  fitProof();
}

function update(): void {
  clearTimeout(pause);
  const [old, state] = [shown, currentState()];
  const differs = (...names: (keyof State)[]): boolean => names.some((name) => old?.[name] !== state[name]);
  shown = state;
  writeLink();
  showView(state.view);
  if (state.domains + state.terms !== "") byId("individuals").hidden = false;
  if (differs(...ASKING, "smallest"))
    void showAnswer(state, !differs(...ASKING.filter((name) => name !== "claim")), loadRest);
  if (state.view === "own" && differs(...ASKING, "model", "view")) void showOwnModel(state);
  if (differs(...ASKING, ...TRANSLATING)) showTranslations(state);
}

function decide(): void {
  shown = undefined;
  update();
  // On a phone the answer stands below the form, and may be off the screen.
  const answer = byId("answer");
  if (answer.getBoundingClientRect().top > innerHeight / 2) answer.scrollIntoView();
}

function writeLink(): void {
  try {
    history.replaceState(null, "", linkTo(currentState()));
  } catch {
    // Browsers limit how often the address may change. It is written again after the pause.
  }
}

const openLink = (): void => change(stateOfLink(location.hash.length > 1 ? location.hash : linkTo(FIRST)));

function addGallery(): void {
  for (const [title, examples] of Object.entries(GALLERY)) {
    const items = examples.map((example) => {
      const link = element("a", { href: linkTo(example) }, example.title ?? example.formula);
      link.addEventListener("click", () => {
        scrollTo(0, 0);
        byId("decide").focus({ preventScroll: true });
      });
      return element("li", {}, link, note(example.lesson));
    });
    byId("gallery").append(element("div", {}, element("h3", {}, title), element("ul", {}, ...items)));
  }
}

function addHelp(): void {
  for (const details of document.querySelectorAll<HTMLDetailsElement>("[data-help]")) {
    const body = details.appendChild(element("div"));
    details.addEventListener("toggle", () => {
      import("./help.js").then(
        ({ HELP }) => body.replaceChildren(...HELP[details.dataset.help ?? ""]()),
        () => body.replaceChildren(note("The help could not be loaded.")),
      );
    });
  }
  byId("help-button").addEventListener("click", () => {
    const first = byId("help").querySelector("details") as HTMLDetailsElement;
    first.open = true;
    first.querySelector("summary")?.focus();
  });
}

addGallery();
addHelp();
addSigns(byId("signs"), (sign) => void lastField.insert(sign));
byId("logic").append(...LOGICS.map((name) => new Option(name)));
watchJobs((isBusy) => {
  if (!isBusy && document.activeElement === stopButton) byId("decide").focus();
  stopButton.disabled = !isBusy;
});

addEventListener("focusin", ({ target }) => {
  lastField = Object.values(FIELDS).find((field) => field.is(target)) ?? lastField;
});
addEventListener("input", ({ target }): void => {
  // The editor reports its changes through the plain field, once it has read them.
  if (target instanceof HTMLElement && target.isContentEditable) return;
  if (!Object.values(FIELDS).some((field) => field.is(target))) return update();
  // At once, so that a reload during the pause loses nothing.
  writeLink();
  clearTimeout(pause);
  pause = setTimeout(update, PAUSE_MS);
});
addEventListener("keydown", (event) => {
  // Escape may have closed the editor's list of signs.
  if (event.key === "Escape" && !event.defaultPrevented) cancelAllJobs();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  decide();
});
addEventListener("resize", fitProof);
addEventListener("hashchange", openLink);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  decide();
});
for (const view of VIEWS) byId(`tab-${view}`).addEventListener("click", () => change({ view }));
byId("examples").addEventListener("click", () => byId("gallery").querySelector("a")?.focus());
stopButton.addEventListener("click", cancelAllJobs);
byId("share").addEventListener(
  "click",
  () => void copy(new URL(linkTo(currentState()), location.href).href, byId("share")),
);
openLink();
