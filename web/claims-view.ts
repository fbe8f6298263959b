// The claims of a theory, each with its verdict: in a list, and at the end of its line in the editor.
import { button, byId, element } from "./dom.js";
import { FIELDS } from "./field.js";
import { change } from "./form.js";
import type { Claim, Said } from "./messages.js";

interface Row extends Claim {
  readonly view: HTMLElement;
  readonly verdict: HTMLElement;
  said?: Said;
}

let rows: Row[] = [];

function summarise(): void {
  const count = (...statuses: Said["status"][]): number =>
    rows.filter(({ said }) => said && statuses.includes(said.status)).length;
  const [holding, failing] = [count("holds"), count("fails")];
  const parts = [
    [holding, holding === 1 ? "holds" : "hold"],
    [failing, failing === 1 ? "fails" : "fail"],
    [count("answered"), "answered"],
    [count("vacuous"), "only by an inconsistency"],
    [count("unknown", "refused", "error"), "without an answer"],
  ].flatMap(([number, words]) => (number ? `${number} ${words}` : []));
  const total = `${rows.length} claim${rows.length === 1 ? "" : "s"}`;
  byId("claims-title").textContent = parts.length > 0 ? `${total}: ${parts.join(", ")}` : total;
  FIELDS.formula.showBadges(
    rows.flatMap(({ name, line, said }) => (said ? { line, said, pick: () => change({ claim: name }) } : [])),
  );
}

export function showClaims(claims: readonly Claim[]): void {
  rows = claims.map((claim) => {
    const { name, text } = claim;
    const verdict = element("small", {}, "…");
    const view = Object.assign(
      button("", () => change({ claim: name })),
      { value: name },
    );
    view.append(element("code", {}, text), verdict);
    return { ...claim, view, verdict };
  });
  byId("claims").replaceChildren(...rows.map(({ view }) => view));
  byId("theory").hidden = rows.length === 0;
  summarise();
}

/** The first claim stands in for one that the text does not have. */
export function markPicked(name: string): void {
  const picked = rows.find((row) => row.name === name) ?? rows.at(0);
  for (const row of rows) row.view.setAttribute("aria-pressed", String(row === picked));
}

export function showClaim(name: string, said: Said): void {
  const row = rows.find((one) => one.name === name && !one.said);
  if (!row) return;
  row.said = said;
  row.verdict.dataset.status = said.status;
  row.verdict.textContent = said.words;
  summarise();
}

export function endClaims(): void {
  for (const { said, verdict } of rows) if (!said) verdict.textContent = "stopped";
}
