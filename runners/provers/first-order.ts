// What all provers of first-order problems share: translating for them, and reading their outcome as an answer.
import { DEFAULT_TIMEOUT } from "../../options.js";
import type { Structure } from "../../src/fol/structure.js";
import { faultAmong } from "../../src/semantics/model-checker.js";
import type { Model } from "../../src/logic/model.js";
import { hasModel, isVerdict, type Problem } from "../../src/logic/problem.js";
import { Budget, stopwatch } from "../../src/support/budget.js";
import { messageOf, Refusal } from "../../src/support/errors.js";
import type { Method, Preferences } from "../../translators/auto.js";
import { translate, type Translation } from "../../translators/machinery/translate.js";
import type { Format } from "../../translators/machinery/writing.js";
import type { Answer } from "./answer.js";
import type { Prover, Run, RunSettings } from "./prover.js";
import { meaning, type Dialect } from "./szs.js";

/** Decoding a model takes a look at every tuple of worlds. */
const MAX_DECODED_WORLDS = 300;
const MODEL_CHECK_SECONDS = 2;
/** How long a finder of models first looks for a proof by induction. */
const INDUCTION_SECONDS = 0.5;

/** What a first-order prover reads and writes, and how it works. */
export interface ProverTraits {
  /** The formats that it reads, the best first. */
  readonly formats: readonly Format[];
  readonly method: Method;
  /** Whether it finds proofs as readily as models, although its method is that of finding models. */
  readonly alsoRefutes?: boolean;
  readonly preferences?: Preferences;
  /** Its place in the portfolio among the provers of its method, from 1. Without one it does not race. */
  readonly rank?: number;
  readonly dialect: Dialect;
  /** The finite model in its output, if there is one. */
  readonly model?: (output: string) => Structure | undefined;
}

export type FirstOrderProver<Name extends string = string> = Prover<Name> & ProverTraits;

export interface Request {
  readonly seconds: number;
  readonly memory?: number;
  readonly proof: boolean;
  readonly translation: Translation;
}

/** What the prover made of a problem. Without `szs` it has failed, and `complaint` says how. */
export interface Outcome extends Pick<Answer, "seconds" | "version" | "command"> {
  readonly szs?: string;
  readonly complaint?: string;
  /** Absent if there was too much to keep. */
  readonly output?: string;
}

/** The prover's model in the user's names, if it can be read in good time, and why it is no model, if it is not. */
function checkedModel(
  prover: ProverTraits,
  problem: Problem,
  { decode }: Translation,
  output: string,
): { model?: Model; fault?: string } {
  const budget = new Budget({ timeout: MODEL_CHECK_SECONDS });
  try {
    const structure = decode && prover.model?.(output);
    if (!decode || !structure || structure.elements("world").length > MAX_DECODED_WORLDS) return {};
    const model = decode({
      ...structure,
      value: (name, args) => (budget.tick(), structure.value(name, args)),
      holds: (name, args) => (budget.tick(), structure.holds(name, args)),
    });
    const fault = faultAmong(problem, model, String, budget);
    return fault === undefined ? { model } : { fault };
  } catch {
    // The verdict does not rest on the model, so one that cannot be read in time is simply not shown.
    return {};
  }
}

function answerOf(prover: FirstOrderProver, problem: Problem, request: Request, outcome: Outcome): Answer {
  const [{ name, dialect }, { translation }] = [prover, request];
  const { szs, complaint = "", output, seconds, version, command } = outcome;
  const meant = meaning(szs, translation, problem.question);
  const { status } = meant;
  const { model, fault } =
    hasModel(status) && output !== undefined ? checkedModel(prover, problem, translation, output) : {};
  const isProved = request.proof && isVerdict(status) && !hasModel(status);
  const unreliable =
    fault &&
    `${name} says ${status}, but its model fails the check (${fault}): ` +
      `that is evidence of a fault in it, in the ${translation.name} translation or in our reading of the model`;
  const warnings = unreliable ? [unreliable] : [];
  if (isProved && output === undefined) warnings.push(`the proof of ${name} is too long to keep`);
  else if (isProved && dialect.hasWholeProof?.(output ?? "") === false)
    warnings.push(`the proof of ${name} is incomplete: its output stops before the end of a proof`);
  return {
    ...{ version, command, szs, ...meant, seconds, model, unreliable },
    ...(status === "error" && { message: `${name} ${meant.message ?? "failed"}; ${complaint}` }),
    // A prover that keeps to the time limit by itself may say no more than that it has no answer.
    ...(status === "unknown" && seconds >= request.seconds && { limit: "time" }),
    ...(isVerdict(status) && translation.isDecided && { decidedByPasses: true }),
    derivation: isProved ? output : undefined,
    warnings: warnings.length > 0 ? warnings : undefined,
  };
}

/** A short search for a proof, and if that fails, one for a model in the rest of the time. */
const inTurn =
  (forProofs: Run, forModels: Run): Run =>
  async (settings) => {
    const { timeout = DEFAULT_TIMEOUT } = settings;
    const first = await forProofs({ ...settings, timeout: Math.min(INDUCTION_SECONDS, timeout / 2) });
    if (first.status !== "unknown" || first.seconds >= timeout || settings.signal?.aborted) return first;
    const second = await forModels({ ...settings, timeout: timeout - first.seconds });
    return { ...second, seconds: first.seconds + second.seconds };
  };

/** The prover that translates a problem, has `prove` decide the translation, and says what that means. */
export function firstOrder<Name extends string>(
  identity: Omit<Prover<Name>, "translate" | "prepare">,
  traits: ProverTraits,
  prove: (input: Uint8Array, request: Request, settings: RunSettings) => Promise<Outcome>,
): FirstOrderProver<Name> {
  const { formats, method } = traits;
  const preferences = { ...traits.preferences, format: formats[0] };
  function translated(problem: Problem, settings: RunSettings): Translation {
    const { format } = settings;
    if (format !== undefined && !formats.includes(format))
      throw new Refusal(`${identity.name} reads ${formats.join(" and ")}, not ${format}`);
    return translate(problem, { ...settings, method, preferences });
  }
  function prepared(problem: Problem, given: RunSettings): { run: Run } & Pick<Translation, "goodFor"> {
    const elapsed = stopwatch();
    const translation = translated(problem, given);
    const input = Buffer.concat(translation.bytes);
    const { name, passes, format, goodFor } = translation;
    const about = {
      translation: name,
      goodFor,
      passes,
      format,
      translationSeconds: elapsed(),
      translationBytes: input.length,
    };
    const run: Run = (settings) => {
      const { timeout = DEFAULT_TIMEOUT, memory, proof = false } = settings;
      const request = { seconds: timeout, memory, proof, translation };
      return prove(input, request, settings).then(
        (outcome) => ({ ...about, ...answerOf(prover, problem, request, outcome) }),
        (error: unknown) => ({ ...about, status: "error", message: messageOf(error), seconds: 0 }),
      );
    };
    return { run, goodFor };
  }
  const prover: FirstOrderProver<Name> = {
    ...traits,
    ...identity,
    takes: ["translation", "axioms", ...identity.takes],
    translate: translated,
    prepare(problem, given) {
      const { run, goodFor } = prepared(problem, given);
      const triesBoth =
        traits.alsoRefutes && goodFor === "models" && (given.translation ?? "auto") === "auto";
      return triesBoth ? inTurn(prepared(problem, { ...given, translation: "induction" }).run, run) : run;
    },
  };
  return prover;
}
