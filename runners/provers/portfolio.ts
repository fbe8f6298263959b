import { availableParallelism } from "node:os";
import { DEFAULT_TIMEOUT } from "../../options.js";
import { analyse } from "../../src/correspondence/recognition.js";
import { isVerdict, type Problem } from "../../src/logic/problem.js";
import { stopwatch } from "../../src/support/budget.js";
import { range } from "../../src/support/collections.js";
import { Refusal } from "../../src/support/errors.js";
import type { Method } from "../../translators/auto.js";
import { outOf, type Answer } from "./answer.js";
import type { FirstOrderProver } from "./first-order.js";
import type { Prover, Run, RunSettings } from "./prover.js";

interface Entrant {
  readonly prover: FirstOrderProver;
  readonly translation: string;
}

const isProgram = ({ runsIn }: Prover): boolean => runsIn === "a process";

/** Refuters and model finders by turns, the best first; then the best refuter on other translations. */
function entrants(field: readonly FirstOrderProver[], problem: Problem, settings: RunSettings): Entrant[] {
  const { container, format, memory, translation = "auto" } = settings;
  const [refuters, finders] = (["saturation", "model-finding"] satisfies Method[]).map((method) => {
    const usable = field
      .filter((prover) => prover.method === method && prover.rank !== undefined)
      .filter((prover) =>
        container && isProgram(prover) ? prover.takes.includes("container") : prover.locate(),
      )
      .filter((prover) => memory === undefined || (prover.canLimitMemory?.(settings) ?? true))
      .filter((prover) => format === undefined || prover.formats.includes(format))
      .sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
    // A prover that comes with the package is slow to load, and races only if no program of its method is at hand.
    return usable.some(isProgram) ? usable.filter(isProgram) : usable;
  });
  const alternating = range(field.length).flatMap((k) => [refuters.at(k) ?? [], finders.at(k) ?? []].flat());
  const others = problem.hasClosure ? ["ranking"] : ["standard", "functional"];
  const variants = translation === "auto" && analyse(problem).opaque.length === 0 ? others : [];
  return [
    ...alternating.map((prover) => ({ prover, translation })),
    ...refuters.slice(0, 1).flatMap((prover) => variants.map((other) => ({ prover, translation: other }))),
  ];
}

function prepareRace(queue: Entrant[], problem: Problem, given: RunSettings): Run {
  if (queue.length === 0)
    throw new Refusal(`no prover that is installed reads ${given.format ?? "this format"}`);
  const prepare = ({ prover, translation }: Entrant): Run =>
    prover.prepare(problem, { ...given, translation });
  // Translating for the first entrant now lets a refusal come before the race.
  const [first, ready] = [queue[0], prepare(queue[0])];

  return async (settings) => {
    const lanes = Math.min(availableParallelism(), queue.length);
    const over = new AbortController();
    const signal = AbortSignal.any([over.signal, ...(settings.signal ? [settings.signal] : [])]);
    const elapsed = stopwatch();
    const answers: Answer[] = [];

    async function lane(): Promise<void> {
      for (let entrant = queue.shift(); entrant && !signal.aborted; entrant = queue.shift()) {
        const left = (settings.timeout ?? DEFAULT_TIMEOUT) - elapsed();
        if (left <= 0) return;
        // Each entrant gets half of the time that is left, unless nobody is waiting for its core.
        const timeout = queue.length >= lanes ? left / 2 : left;
        const answer = await (entrant === first ? ready : prepare(entrant))({ ...settings, timeout, signal });
        answers.push(
          isVerdict(answer.status) ? { ...answer, winner: entrant.prover.name, seconds: elapsed() } : answer,
        );
        if (isVerdict(answer.status) && answer.unreliable === undefined) over.abort();
      }
    }
    await Promise.all(range(lanes).map(lane)).finally(() => over.abort());
    return { seconds: elapsed(), ...outcomeOf(answers) };
  };
}

function outcomeOf(answers: readonly Answer[]): Omit<Answer, "seconds"> | Answer {
  const verdicts = answers.filter(({ status }) => isVerdict(status));
  if (verdicts.some(({ status }) => status !== verdicts[0].status)) {
    const claims = verdicts.map(({ winner = "", status }) => `${winner} says ${status}`).join(", ");
    return { status: "error", message: `the portfolio contradicts itself: ${claims}` };
  }
  if (verdicts.length > 0) return verdicts.find(({ unreliable }) => unreliable === undefined) ?? verdicts[0];
  const met = (["time", "memory"] as const).find((one) => answers.some(({ limit }) => limit === one));
  if (met || answers.length === 0) return outOf(met ?? "time");
  return answers.every(({ status }) => status === "error")
    ? answers[0]
    : { status: "unknown", message: "no prover answered" };
}

export const portfolio = (field: readonly FirstOrderProver[]): Prover<"portfolio"> => ({
  name: "portfolio",
  description: "a race between the provers installed",
  takes: ["translation", "axioms", "container"],
  runsIn: "all cores",
  locate: () => field.flatMap((prover) => prover.locate() ?? []),
  prepare: (problem, settings) => prepareRace(entrants(field, problem, settings), problem, settings),
});
