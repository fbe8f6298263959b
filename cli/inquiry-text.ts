// The answers to `--why`, `--independent` and `--models`, as rows.
import type { Result } from "../runners/check/result.js";
import { hasModel, isVerdict, type Problem } from "../src/logic/problem.js";
import { inProse, printable } from "../src/support/text.js";
import { modelLines, type Row } from "./rows.js";

/** With more premises and axioms, their countermodels are only in the JSON. */
const MAX_WITH_MODELS = 20;

function ending(what: string, flag: string, count: number, { cutOff }: Result): string {
  const found = `${count} ${what}${count === 1 ? "" : "s"}`;
  if (cutOff === undefined) return `${found}; the list is complete`;
  return `${found}; the list is cut off by ${cutOff === "count" ? `${flag} ${count}` : "the time limit"}`;
}

function reasonRows(result: Result): Row[] {
  const { status, reasons, conditions = [], assumptions = {} } = result;
  if (!reasons) return [];
  if (hasModel(status) || !isVerdict(status)) return [["reasons", [`none, since the answer is ${status}`]]];
  const rows = reasons.map((labels, k): Row => {
    const width = Math.max(0, ...labels.map(({ length }) => length));
    const members = labels.map((label) => `${label.padEnd(width)}  ${assumptions[label]}`);
    const lines = [
      ...members,
      ...(conditions[k] ? [`of their conditions, '${conditions[k]}' is enough`] : []),
    ];
    return [
      `reason ${k + 1}`,
      labels.length > 0 ? lines.map(printable) : ["no premise, axiom or condition is needed"],
    ];
  });
  return [...rows, ["reasons", [ending("reason", "--why", reasons.length, result)]]];
}

function modelRows(result: Result, problem: Problem): Row[] {
  const { status, models } = result;
  if (!models) return [];
  if (!hasModel(status)) return [["models", [`none, since the answer is ${status}`]]];
  const what = status === "invalid" ? "countermodel" : "model";
  return [
    ...models.map((model, k): Row => [`${what} ${k + 1}`, modelLines(model, "--json", problem)]),
    [`${what}s`, [ending(what, "--models", models.length, result)]],
  ];
}

function independenceRows({
  independent,
  countermodels = {},
  followsFrom = {},
  assumptions = {},
}: Result): Row[] {
  if (!independent) return [];
  const all = Object.entries(independent);
  const rows = all.map(([label, isIndependent]): Row => {
    const others = Object.hasOwn(followsFrom, label) ? followsFrom[label] : undefined;
    const follows =
      others?.length === 0 ? "holds by itself" : `follows from ${others ? inProse(others) : "the others"}`;
    const verdict =
      isIndependent === null ? "unknown in the time limit" : isIndependent ? "independent" : follows;
    const model =
      isIndependent && all.length <= MAX_WITH_MODELS ? modelLines(countermodels[label], "--json") : [];
    return [
      printable(label),
      [printable(`${verdict}: ${assumptions[label]}`), ...model.map((line) => `  ${line}`)],
    ];
  });
  const count = (value: boolean | null): number => all.filter(([, own]) => own === value).length;
  const unknown = count(null) > 0 ? `, and ${count(null)} unknown` : "";
  return [...rows, ["independent", [`${count(true)} of ${all.length} premises and axioms${unknown}`]]];
}

export const inquiryRows = (result: Result, problem: Problem): Row[] => [
  ...reasonRows(result),
  ...modelRows(result, problem),
  ...independenceRows(result),
];
