// Errors and warnings, as they stand below a verdict.
import { element } from "./dom.js";
import type { Fault } from "./messages.js";

function whereIs({ at, place }: Fault): string {
  if (at?.field === "axioms") return "In an axiom: ";
  if (!place) return "";
  return `${at?.field === "model" ? "In the model, line" : "Line"} ${place.line}, column ${place.column}: `;
}

export function faultView(fault: Fault): HTMLElement {
  const { severity, message, place } = fault;
  if (severity === "warning") return element("p", { class: "remark" }, `Warning: ${message}`);
  const [line = "", caret = ""] = place?.excerpt.split("\n") ?? [];
  const [before, [sign = " ", ...rest]] = [line.slice(2, caret.length - 1), line.slice(caret.length - 1)];
  return element(
    "div",
    { class: "remark error" },
    element("p", {}, whereIs(fault) + message),
    place && element("pre", {}, before, element("mark", {}, sign), rest.join("")),
  );
}

export function say(heading: HTMLElement, status: string, words: string): void {
  heading.dataset.status = status;
  heading.textContent = words;
}
