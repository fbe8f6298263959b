import type { Entry } from "../runners/batch.js";
import { isPicture, kindOfFile, modelFile, refutationFile } from "../runners/evidence-files.js";
import { displayName, load, onlyQuery, writeWhole, type Choice, type LoadOptions } from "../runners/files.js";
import { EXIT, RESULT_FORMAT } from "../runners/result.js";
import { located } from "../src/support/errors.js";
import { print } from "./program.js";

/** The longest string that Node can hold is a little larger. */
const MAX_EVIDENCE_BYTES = 500 * 2 ** 20;

/** `--model` and `--proof`. Says so if there is nothing to save. */
export async function saveEvidence(
  { result, query, decision }: Entry,
  paths: { model?: string; proof?: string },
): Promise<void> {
  if (!query || !decision) return;
  const inputs = [result.file ?? "-"];
  const skip = (path: string, what: string): void =>
    void process.stderr.write(
      `hylrun: ${displayName(path)} is not written: the answer is ${result.status}, and ${what}\n`,
    );
  if (paths.model !== undefined) {
    if (result.model) await writeWhole(paths.model, [await modelFile(paths.model, result.model)], inputs);
    else skip(paths.model, "there is no checked model");
  }
  if (paths.proof === undefined) return;
  const refutation = decision.prover.refutation ?? decision.reference?.refutation;
  const wantsOurs = kindOfFile(paths.proof) === "json" || isPicture(paths.proof);
  const { derivation } = decision.prover;
  if (derivation !== undefined && !wantsOurs) await writeWhole(paths.proof, [derivation], inputs);
  else if (refutation)
    await writeWhole(paths.proof, await refutationFile(paths.proof, query.problem, refutation), inputs);
  else skip(paths.proof, wantsOurs ? "the tableau has no refutation" : "there is no proof");
}

/** `--verify`. Returns the exit code. */
export async function verifyEvidence(
  path: string,
  file: string,
  options: LoadOptions & Choice,
  asJson: boolean,
): Promise<number> {
  const [{ verify }, { readJson }] = await Promise.all([
    import("../runners/verify.js"),
    import("../runners/validation.js"),
  ]);
  const reading = await load(file, options);
  for (const { message, place } of reading.warnings)
    process.stderr.write(`${located(`warning: ${message}`, place)}\n`);
  const [{ problem }, query] = onlyQuery(file, reading, options);
  const { kind, claim, fault } = verify(problem, await readJson(path, MAX_EVIDENCE_BYTES), displayName(path));
  const message = `the ${kind} in ${displayName(path)} is ${fault === undefined ? "accepted" : `rejected: ${fault}`}`;
  const [status, check] = fault === undefined ? [claim, "agrees"] : ["unknown", "disagrees"];
  await print(
    asJson
      ? `${JSON.stringify({ format: RESULT_FORMAT, file, query, status, check, message })}\n`
      : `${displayName(file)}: ${status} (${message})\n`,
  );
  return fault === undefined ? EXIT.answered : EXIT.disagreement;
}
