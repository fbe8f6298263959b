// The verdict in each named logic. The buttons are always there, so that they keep their places and the focus.
import { LOGICS } from "./built.js";
import { button, byId, element } from "./dom.js";
import { change } from "./form.js";
import type { Said } from "./messages.js";

const chips = new Map(
  LOGICS.map((logic) => {
    const chip = Object.assign(
      button(logic, () => change({ logic })),
      { value: logic },
    );
    return [logic, { chip, verdict: chip.appendChild(element("small", {}, "–")) }];
  }),
);
byId("logics").append(...[...chips.values()].map(({ chip }) => chip));

export function beginSurvey(chosen: string): void {
  for (const [logic, { chip, verdict }] of chips) {
    chip.setAttribute("aria-pressed", String(logic === chosen));
    chip.title = "";
    delete verdict.dataset.status;
    verdict.textContent = "…";
  }
  byId("vacuous").hidden = true;
}

/** A caveat is too long for a button, which therefore has an asterisk for it. */
export function showLogic(logic: string, { status, words }: Said): void {
  const { chip, verdict } = chips.get(logic) ?? {};
  if (!chip || !verdict) return;
  const [brief, caveat] = words.split(", but ");
  chip.title = words;
  verdict.dataset.status = status;
  verdict.textContent = brief.replace("satisfiable", "sat") + (caveat ? "*" : "");
  if (caveat) Object.assign(byId("vacuous"), { hidden: false, textContent: `* But ${caveat}.` });
}

export function endSurvey(): void {
  for (const { verdict } of chips.values()) if (!verdict.dataset.status) verdict.textContent = "–";
}
