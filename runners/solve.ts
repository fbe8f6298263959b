import { asked, featuresOf, type Problem } from "../src/logic/problem.js";
import { InputError, oneOf, Refusal } from "../src/support/errors.js";
import { VERSION } from "../src/support/version.js";
import { SWITCH_NAMES } from "../src/tableau/options.js";
import { checkOptions } from "../translators/machinery/translate.js";
import type { Answer } from "./provers/answer.js";
import { runFirstOrder, translateFor } from "./provers/first-order.js";
import { preparePortfolio } from "./provers/portfolio.js";
import type { OwnProver } from "./provers/own.js";
import { chooseProver, type Prover } from "./provers/index.js";
import type { Settings } from "./settings.js";
import { runInThread } from "./system/threads.js";
import { pack } from "./provers/wire.js";

/** Throws for settings that no problem could make sense of, and returns the prover that they choose. */
export function checkSettings(settings: Settings): Prover {
  const { timeout = 1, memory = 64, container, proverArgs = [], axioms = [] } = settings;
  checkOptions(settings);
  for (const name of settings.without ?? []) oneOf("tableau switch", name, SWITCH_NAMES);
  if (!(timeout > 0 && timeout <= 2e6))
    throw new InputError("the timeout must be above 0 and at most 2000000 seconds");
  if (!(Number.isInteger(memory) && memory >= 16))
    throw new InputError("the memory limit must be a whole number of megabytes, at least 16");
  const prover = chooseProver(settings.prover, settings.provers, container);
  if (container && prover.kind !== "portfolio" && !(prover.kind === "external" && prover.image)) {
    throw new InputError(
      `there is no container for ${prover.name}, only for eprover and vampire in their modes`,
    );
  }
  if (proverArgs.length > 0 && prover.kind !== "external")
    throw new InputError(`${prover.name} takes no extra arguments`);
  if (axioms.length > 0 && (prover.kind === "own" || prover.kind === "peer")) {
    throw new Refusal(
      `${prover.name} knows no extra axioms; use a first-order prover, with hilbert or hilbert-algebraic`,
    );
  }
  return prover;
}

async function runOwn({ name }: OwnProver, problem: Problem, settings: Settings): Promise<Answer> {
  const { without = [], proof = false } = settings;
  const result = await runInThread(
    { kind: "own", prover: name, problem: pack(problem), without, proof },
    settings,
  );
  const { seconds } = result;
  if (result.end === "failed")
    return { status: "error", message: `${name} failed: ${result.message}`, seconds };
  if (result.end !== "done") return { status: "unknown", message: result.end, seconds };
  return { ...result.reply, statistics: result.reply.statistics as Answer["statistics"], seconds };
}

/** Translates if need be, throwing any refusal, and returns the proving itself. */
export function prepareProver(prover: Prover, problem: Problem, settings: Settings): () => Promise<Answer> {
  if (prover.kind === "portfolio") return preparePortfolio(problem, settings);
  if (prover.kind === "external" || prover.kind === "embedded") {
    const translated = translateFor(prover, problem, settings);
    return () => runFirstOrder(prover, problem, translated, settings);
  }
  const reason = prover.refusal?.(featuresOf(problem));
  if (reason !== undefined) throw new Refusal(`${prover.name} cannot take this problem: ${reason}`);
  if (prover.kind === "peer") return prover.prepare(problem, settings);
  return async () => ({ version: VERSION, ...(await runOwn(prover, problem, settings)) });
}

/** What one prover says, without any cross-check. */
export async function solve(given: Problem, settings: Settings = {}): Promise<Answer> {
  const problem = asked(given, settings);
  const answer = await prepareProver(checkSettings(settings), problem, settings)();
  settings.signal?.throwIfAborted();
  return answer;
}

/** What the tableau says, under the limits and switches of `settings`. */
export function consultReference(problem: Problem, settings: Settings = {}): Promise<Answer> {
  return runOwn(chooseProver("tableau") as OwnProver, problem, settings);
}
