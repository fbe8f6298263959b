// Result folders made by hand, and their reports in a browser.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { writeReport } from "../../../dist/index.js";
import { folderOf, stored, textOf } from "../../support/experiments.js";

/** Lets `edit` change a folder's results and manifest, and then writes its report. */
export async function reported(folder, edit = () => {}) {
  const [results, manifest] = [stored(folder), JSON.parse(textOf(folder, "manifest.json"))];
  edit(results, manifest);
  writeFileSync(join(folder, "results.jsonl"), results.map((one) => `${JSON.stringify(one)}\n`).join(""));
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));
  await writeReport(folder);
  return folder;
}

/** What becomes of `b` on each problem of `everyCause`. */
export const OUTCOMES = [
  ...["solved", "timeout", "timeout", "out of memory", "gave up", "refused", "failed", "wrong"],
  ...["disputed", "timeout"],
];

/** A report along a sweep. `a` solves all but the last two problems, and the second timeout of `b` is a late answer. */
export const everyCause = () =>
  reported(
    folderOf({ a: [1, 2, 3, 4, 5, 6, 7, 8, 9, null], b: [0.5, null, 10.5, 1, 1, 1, 1, 1, 1, null] }),
    (results, manifest) => {
      const [, , , memory, gaveUp, refused, failed, wrong, disputed] = results.slice(10);
      Object.assign(memory.prover, { status: "unknown", limit: "memory" });
      gaveUp.prover.status = "unknown";
      Object.assign(refused, { status: "error", prover: undefined, message: "it does not accept ↓" });
      failed.prover.status = "error";
      wrong.check = "disagrees";
      wrong.prover.status = disputed.prover.status = "unsat";
      manifest.parameter = "clauses";
      for (const [k, problem] of manifest.problems.entries()) problem.value = k % 2;
    },
  );

/** Opens a report, which must report no error and ask for no other file. */
export async function opened(page, folder) {
  const [address, faults] = [pathToFileURL(join(folder, "report.html")).href, []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => request.url() === address || faults.push(request.url()));
  onTestFinished(() => expect(faults).toEqual([]));
  await page.goto(address);
}
