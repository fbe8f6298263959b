import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { displayName, expandFolders, fileError, writeWhole } from "../../runners/system/files.js";
import { logicNamed, propertiesOfLogic } from "../../src/logic/frame.js";
import { hasModel, isVerdict, verdict, type Question, type Verdict } from "../../src/logic/problem.js";
import { InputError } from "../../src/support/errors.js";
import { MAX_BYTES } from "../../src/syntax/limits.js";
import { sweptValues, type CheckedExperiment, type InField } from "./experiment.js";
import { generate, generatedName } from "../generate/generator.js";
import { completed } from "../generate/parameters.js";

/** A file of an experiment. It may hold several queries. */
export interface ProblemFile {
  /** Its name in results. */
  readonly file: string;
  /** Absolute, or for a generated file relative to the result folder. */
  readonly path: string;
  readonly digest: string;
  /** The name of a folder above it that states its status. */
  readonly label?: Verdict;
  /** The graded family to which it belongs, and its size there. In a file of several queries those are the sizes. */
  readonly family?: string;
  readonly size?: number;
  /** The value of the swept parameter. */
  readonly value?: number;
}

export const digestOf = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("hex").slice(0, 32);

export function digestOfFile(path: string): string {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new InputError(`${displayName(path)}: this folder holds no problems`);
    if (!stats.isFile()) throw new InputError(`${displayName(path)}: an experiment takes only regular files`);
    // A problem of that size is refused unread.
    return digestOf(stats.size > 4 * MAX_BYTES ? `${stats.size} ${stats.mtimeMs}` : readFileSync(path));
  } catch (error) {
    throw fileError(path, error);
  }
}

/** The nearest `sat` or `unsat` folder: within what the user named, or at most two levels above the file. */
function labelOf(path: string, named: string): Verdict | undefined {
  const levels = Math.max(2, relative(named, path).split(sep).length);
  return dirname(path).split(sep).slice(-levels).findLast(isVerdict);
}

/** `k_d4_p/07.intohylo`, `k_d4_p.07.intohylo` and `k_d4_p.txt`; if `isGraded`, any folder of numbered files. */
function familyOf(path: string, isGraded: boolean): Pick<ProblemFile, "family" | "size"> {
  const [folder, name] = [dirname(path), basename(path)];
  const own = /^(.+_[pn])(?:[._-](\d+))?(?:\.[a-z]\w*)*$/.exec(name);
  if (own) return { family: join(folder, own[1]), size: Number(own.at(2) ?? 1) };
  const size = /(\d+)\D*$/.exec(name.replace(/(\.[a-z]\w*)+$/i, ""))?.[1];
  const isFamily = /_[pn]$/.test(folder) || (isGraded && size !== undefined);
  return isFamily ? { family: folder, size: size === undefined ? undefined : Number(size) } : {};
}

/** The status that a file's place states. In LWB's names, `_p` is provable and `_n` is not. */
export function statedStatus(
  { label, family = "" }: ProblemFile,
  question: Question,
  logic: string | undefined,
): Verdict | undefined {
  const name = basename(family);
  const stated = label ?? (/_[pn]$/.test(name) ? verdict(question, name.endsWith("_n")) : undefined);
  if (stated === undefined || logic === undefined || !hasModel(stated)) return stated;
  // A claim that there is a model holds only for the frames that it was made for, as in `s4_grz_n`.
  const prefix = /^[ks][^_]*/i.exec(name)?.[0] ?? "K";
  const own = propertiesOfLogic(logicNamed(prefix) ?? "K");
  return propertiesOfLogic(logic).every((property) => own.includes(property)) ? stated : undefined;
}

export async function listFiles(
  paths: readonly string[],
  isGraded: boolean,
  out: string,
): Promise<ProblemFile[]> {
  const found = new Map<string, ProblemFile>();
  const results = resolve(out) + sep;
  for (const named of paths) {
    const holdsResults = results.startsWith(resolve(named) + sep);
    for (const file of await expandFolders([named])) {
      const path = resolve(file);
      if (found.has(path) || (holdsResults && path.startsWith(results))) continue;
      const label = labelOf(path, resolve(named));
      found.set(path, { file, path, digest: digestOfFile(file), label, ...familyOf(path, isGraded) });
    }
  }
  return [...found.values()];
}

export interface GeneratedFile {
  readonly problem: ProblemFile;
  readonly text: () => string;
}

export function listGenerated(
  { generate: given, sweep }: CheckedExperiment,
  inField: InField,
): GeneratedFile[] {
  if (!given && !sweep) return [];
  const { seed = 1, count = 10, ...fixed } = given ?? {};
  return (sweep ? sweptValues(sweep) : [undefined]).flatMap((value) => {
    const swept = sweep ? { [sweep.parameter]: value } : {};
    const parameters = inField(sweep ? "sweep" : "generate", () => completed({ ...fixed, ...swept }));
    const folder = sweep ? `problems/${sweep.parameter}-${String(value)}` : "problems";
    return Array.from({ length: count }, (_, k) => {
      const file = `${folder}/${generatedName(k + 1)}`;
      const text = (): string => inField("generate", () => generate(parameters, seed, k + 1).text);
      return { problem: { file, path: file, digest: digestOf(text()), value }, text };
    });
  });
}

/** Writes the files that are missing. */
export async function writeGenerated(files: readonly GeneratedFile[], folder: string): Promise<void> {
  for (const { problem, text } of files) {
    const path = join(folder, problem.path);
    try {
      if (statSync(path, { throwIfNoEntry: false })) {
        if (digestOfFile(path) === problem.digest) continue;
        throw new InputError(`${displayName(path)}: this is not what the experiment generates; remove it`);
      }
      mkdirSync(dirname(path), { recursive: true });
    } catch (error) {
      throw fileError(path, error);
    }
    await writeWhole(path, [text()]);
  }
}
