import { availableParallelism } from "node:os";
import { isVerdict, type Problem } from "../../src/logic/problem.js";
import { range } from "../../src/support/collections.js";
import { Refusal } from "../../src/support/errors.js";
import type { Answer } from "./answer.js";
import { runFirstOrder, translateFor, type Translated } from "./first-order.js";
import { chooseProver, isAvailable, type FirstOrderProver } from "./index.js";
import { DEFAULT_TIMEOUT, type Settings } from "../settings.js";

interface Entrant {
  readonly prover: FirstOrderProver;
  readonly translation?: string;
}

const REFUTERS = ["vampire", "eprover", "spass"];
const MODEL_FINDERS = ["cvc5", "vampire-fmb", "z3"];

/** Refuters and model finders by turns, the best first; then the best refuter on other translations. */
function entrants({ container, format, translation = "auto", axioms = [] }: Settings): Entrant[] {
  const usable = (names: readonly string[]): FirstOrderProver[] =>
    names
      .map((name) => chooseProver(name) as FirstOrderProver)
      .filter((prover) =>
        container && prover.kind === "external" ? prover.image !== undefined : isAvailable(prover),
      )
      .filter((prover) => format === undefined || prover.formats.includes(format));
  const refuters = usable(REFUTERS);
  const installed = usable(MODEL_FINDERS);
  const finders = installed.length > 0 ? installed : usable(["embedded"]);
  const alternating = range(3).flatMap((k) => [refuters.at(k) ?? [], finders.at(k) ?? []].flat());
  const variants = translation === "auto" && axioms.length === 0 ? ["standard", "functional"] : [];
  return [
    ...alternating.map((prover) => ({ prover, translation })),
    ...refuters.slice(0, 1).flatMap((prover) => variants.map((other) => ({ prover, translation: other }))),
  ];
}

/** Throws if the first entrant's translation is refused; otherwise returns the race, ready to start. */
export function preparePortfolio(problem: Problem, settings: Settings): () => Promise<Answer> {
  const queue = entrants(settings);
  if (queue.length === 0)
    throw new Refusal(`no prover that is installed reads ${settings.format ?? "this format"}`);
  const translateEntrant = ({ prover, translation }: Entrant): Translated =>
    translateFor(prover, problem, { ...settings, translation });
  const [first] = queue;
  const ready = translateEntrant(first);

  return async () => {
    const lanes = Math.min(availableParallelism(), queue.length);
    const over = new AbortController();
    const signal = AbortSignal.any([over.signal, ...(settings.signal ? [settings.signal] : [])]);
    const start = performance.now();
    const elapsed = (): number => (performance.now() - start) / 1000;
    const answers: Answer[] = [];

    async function lane(): Promise<void> {
      for (let entrant = queue.shift(); entrant && !signal.aborted; entrant = queue.shift()) {
        const left = (settings.timeout ?? DEFAULT_TIMEOUT) - elapsed();
        if (left <= 0) return;
        // Each entrant gets half of the time that is left, unless nobody is waiting for its core.
        const timeout = queue.length >= lanes ? left / 2 : left;
        const translated = entrant === first ? ready : translateEntrant(entrant);
        const answer = await runFirstOrder(entrant.prover, problem, translated, {
          ...settings,
          timeout,
          signal,
        });
        answers.push(
          isVerdict(answer.status) ? { ...answer, winner: entrant.prover.name, seconds: elapsed() } : answer,
        );
        if (isVerdict(answer.status)) over.abort();
      }
    }
    await Promise.all(range(lanes).map(lane)).finally(() => over.abort());

    const verdicts = answers.filter(({ status }) => isVerdict(status));
    if (verdicts.some(({ status }) => status !== verdicts[0].status)) {
      const claims = verdicts.map(({ winner = "", status }) => `${winner} says ${status}`).join(", ");
      return { status: "error", message: `the portfolio contradicts itself: ${claims}`, seconds: elapsed() };
    }
    if (verdicts.length > 0) return verdicts[0];
    const allFailed = answers.length > 0 && answers.every(({ status }) => status === "error");
    return allFailed ? answers[0] : { status: "unknown", message: "no prover answered", seconds: elapsed() };
  };
}
