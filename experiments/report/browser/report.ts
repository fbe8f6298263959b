// The script of report.html. It fills the table by problem, names the dots, and fits wide tables to the screen or the paper.
import type { PageData } from "../formats/page-data.js";
import { Details } from "./details.js";
import { fit } from "./fitting.js";
import { ProblemTable } from "./problem-table.js";
import { followPointer } from "./scatter.js";

const tables = [...document.querySelectorAll<HTMLTableElement>("table.figures")].map(
  (table) => [table.parentElement as HTMLElement, table] as const,
);

function startProblems(): ProblemTable | undefined {
  const [home, text] = [
    document.getElementById("problems"),
    document.getElementById("problem-data")?.textContent,
  ];
  if (!home || !text) return undefined;
  const data = JSON.parse(text) as PageData;
  const details = new Details(data);
  document.body.append(details.panel);
  for (const figure of document.querySelectorAll<HTMLElement>("figure[data-pair]")) {
    const [a, b] = (figure.dataset.pair ?? "").split(" ").map(Number);
    followPointer(figure, data, [a, b], details);
  }
  return new ProblemTable(home, data, details);
}

let fittedWidth = 0;

/** A phone reports a new size whenever its address bar moves, so only a new width counts. */
function fitTables(): void {
  if (fittedWidth === document.body.clientWidth) return;
  for (const [holder, table] of tables) fit(holder, table);
  fittedWidth = document.body.clientWidth;
}

fitTables();
const problems = startProblems();

function setPrinting(isPrinting: boolean): void {
  document.body.classList.toggle("printing", isPrinting);
  fittedWidth = 0;
  fitTables();
  problems?.show(isPrinting);
}
addEventListener("resize", fitTables);
addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
