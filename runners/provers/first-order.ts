import { modelFault } from "../../src/logic/model-checker.js";
import type { Model } from "../../src/logic/model.js";
import { hasModel, isVerdict, type Problem } from "../../src/logic/problem.js";
import { messageOf, Refusal } from "../../src/support/errors.js";
import { translate, type Translation } from "../../translators/machinery/translate.js";
import type { Answer } from "./answer.js";
import { runExternal, type Outcome } from "./external.js";
import type { FirstOrderProver, Request } from "./index.js";
import { DEFAULT_TIMEOUT, type Settings } from "../settings.js";
import { meaning, SMT } from "./szs.js";
import { runInThread } from "../system/threads.js";

/** The most that we hand to a prover. */
const MAX_INPUT_BYTES = 2 ** 31;
/** Decoding a model takes a look at every tuple of worlds. */
const MAX_DECODED_WORLDS = 300;
const MODEL_CHECK_SECONDS = 2;

/** A problem as one prover will read it. */
export interface Translated {
  readonly translation: Translation;
  readonly bytes: Buffer;
  readonly seconds: number;
}

export function translateFor(prover: FirstOrderProver, problem: Problem, settings: Settings): Translated {
  const { format = prover.formats[0] } = settings;
  if (!prover.formats.includes(format))
    throw new Refusal(`${prover.name} reads ${prover.formats.join(" and ")}, not ${format}`);
  const start = performance.now();
  const translation = translate(problem, { ...settings, format, method: prover.method });
  const chunks: Buffer[] = [];
  let size = 0;
  for (const chunk of translation.chunks()) {
    if ((size += chunk.length) > MAX_INPUT_BYTES)
      throw new Refusal("the translation is larger than the limit of 2 GB");
    chunks.push(Buffer.from(chunk, "latin1"));
  }
  return { translation, bytes: Buffer.concat(chunks), seconds: (performance.now() - start) / 1000 };
}

async function runEmbedded(
  script: Buffer,
  { proof, translation }: Omit<Request, "version">,
  settings: Settings,
): Promise<Outcome> {
  const result = await runInThread(
    { kind: "embedded", script, proof, model: translation.decode !== undefined },
    settings,
  );
  const { seconds } = result;
  if (result.end === "failed") return { complaint: result.message, seconds };
  if (result.end !== "done")
    return { szs: result.end === "out of time" ? "Timeout" : "MemoryOut", complaint: "", seconds };
  const { word, output, version } = result.reply;
  return { szs: SMT.status([word], translation.hasConjecture), complaint: "", output, version, seconds };
}

/** The prover's model in the user's names, if it can be read in good time, and why it is no model, if it is not. */
function checkedModel(
  prover: FirstOrderProver,
  problem: Problem,
  { decode }: Translation,
  output: string,
): { model?: Model; fault?: string } {
  const deadline = performance.now() + MODEL_CHECK_SECONDS * 1000;
  const checkpoint = (): void => {
    if (performance.now() > deadline) throw new Error("out of time");
  };
  try {
    const structure = decode && prover.model?.(output);
    if (!decode || !structure || structure.elements("world").length > MAX_DECODED_WORLDS) return {};
    const model = decode({
      ...structure,
      holds: (name, args) => (checkpoint(), structure.holds(name, args)),
    });
    const fault = modelFault(problem, model, checkpoint);
    return fault === undefined ? { model } : { fault };
  } catch {
    // The verdict does not rest on the model, so one that cannot be read is simply not shown.
    return {};
  }
}

function proofWarning(prover: FirstOrderProver, output: string | undefined): string | undefined {
  if (output === undefined) return `the proof of ${prover.name} is too long to keep`;
  if ((prover.kind === "external" ? prover.dialect : SMT).hasWholeProof?.(output) !== false) return undefined;
  return `the proof of ${prover.name} is incomplete: its output stops before the end of a proof`;
}

export async function runFirstOrder(
  prover: FirstOrderProver,
  problem: Problem,
  translated: Translated,
  settings: Settings,
): Promise<Answer> {
  const { translation, bytes } = translated;
  const request = {
    seconds: settings.timeout ?? DEFAULT_TIMEOUT,
    memory: settings.memory,
    proof: settings.proof ?? false,
    translation,
  };
  const about = {
    translation: translation.name,
    passes: translation.passes,
    translationSeconds: translated.seconds,
    translationBytes: bytes.length,
  };
  let outcome: Outcome;
  try {
    outcome = await (prover.kind === "embedded"
      ? runEmbedded(bytes, request, settings)
      : runExternal(prover, bytes, request, settings));
  } catch (error) {
    return { ...about, status: "error", message: messageOf(error), seconds: 0 };
  }
  const { szs, complaint, output, seconds, version, isUnlimited } = outcome;
  const { status, message } =
    szs === undefined
      ? { status: "error" as const, message: "gave no answer" }
      : meaning(szs, translation, problem.question);
  const { model, fault } =
    hasModel(status) && output !== undefined ? checkedModel(prover, problem, translation, output) : {};
  const isProved = request.proof && isVerdict(status) && !hasModel(status);
  const warnings = [
    isUnlimited && `the memory limit does not hold for ${prover.name} on this system`,
    fault !== undefined &&
      `${prover.name} says ${status}, but its model fails the check (${fault}): ` +
        `that is evidence of a fault in it, in the ${translation.name} translation or in our reading of the model`,
    isProved && proofWarning(prover, output),
  ].filter((warning) => typeof warning === "string");
  return {
    version,
    ...about,
    szs,
    status,
    message: status === "error" ? `${prover.name} ${message ?? "failed"}; ${complaint}` : message,
    seconds,
    model,
    derivation: isProved ? output : undefined,
    warnings: warnings.length > 0 ? warnings : undefined,
  };
}
