// The script of report.html. It fills the table by problem, and fits wide tables to the paper.
import type { PageData } from "../formats/page-data.js";
import { ProblemTable } from "./problem-table.js";

/** In pixels, what A4 and US Letter both have between their margins. */
const PAPER_WIDTH = 680;

const data = document.getElementById("problem-data")?.textContent;
const problems = data ? new ProblemTable(JSON.parse(data) as PageData) : undefined;
if (problems) document.getElementById("problems")?.replaceChildren(...problems.parts);

function setPrinting(isPrinting: boolean): void {
  problems?.show(isPrinting);
  document.body.classList.toggle("printing", isPrinting);
  for (const table of document.querySelectorAll<HTMLElement>("table.figures")) {
    table.style.zoom = "";
    if (isPrinting) table.style.zoom = String(Math.min(1, PAPER_WIDTH / table.offsetWidth));
  }
}
addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
