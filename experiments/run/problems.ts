import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import {
  displayName,
  expandFolders,
  fileError,
  readBytes,
  type LoadOptions,
  writeWhole,
} from "../../runners/system/files.js";
import { includesOf } from "../../runners/system/includes.js";
import { isExtension, logicNamed } from "../../src/logic/frame.js";
import { hasModel, isVerdict, verdict, type Question, type Verdict } from "../../src/logic/problem.js";
import { InputError } from "../../src/support/errors.js";
import { decode } from "../../src/syntax/decode.js";
import { MAX_BYTES } from "../../src/syntax/limits.js";
import { read } from "../../src/syntax/read.js";
import type { Resolver } from "../../src/syntax/reading.js";
import { generate, generatedName } from "../generate/generator.js";
import { completed } from "../generate/parameters.js";
import { sweptValues, type CheckedExperiment, type InField } from "./experiment.js";
import { seriesOf, type Series } from "./series.js";

/** A file of an experiment. It may hold several queries. */
export interface ProblemFile {
  /** Its name in results. */
  readonly file: string;
  /** Absolute, or for a generated file relative to the result folder. */
  readonly path: string;
  readonly digest: string;
  /** The digest of the TPTP files that it includes, if any. */
  readonly includes?: string;
  /** The name of a folder above it that states its status. */
  readonly label?: Verdict;
  /** The logic that the folder above that one is named for, as in `KT/unsat/`. */
  readonly labelLogic?: string;
  /** The graded family to which it belongs, and its size there. In a file of several queries those are the sizes. */
  readonly family?: string;
  readonly size?: number;
  /** The value of the swept parameter. */
  readonly value?: number;
}

const digestOf = (content: string | Uint8Array): string =>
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

/** Nothing, if there are no files. */
export const digestOfFiles = (paths: readonly string[]): string | undefined =>
  paths.length > 1 ? digestOf(paths.map(digestOfFile).join()) : paths.map(digestOfFile).at(0);

export async function digestOfIncludes(path: string, options: LoadOptions): Promise<string | undefined> {
  const digests: string[] = [];
  const find = includesOf(path);
  const include: Resolver = (name, from) => {
    const found = find(name, from);
    digests.push(digestOf(found.content));
    return found;
  };
  try {
    const bytes = await readBytes(path);
    // The second spelling is that of UTF-16.
    const mayInclude = ["include", "i\0n\0c\0l"].some((word) =>
      Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(word),
    );
    if (mayInclude && /\binclude\s*\(/.test(decode(bytes)))
      read(bytes, { ...options, file: displayName(path), include });
  } catch (error) {
    // A file that cannot be read gets that as its result, when its turn comes.
    if (!(error instanceof InputError)) throw error;
  }
  return digests.length > 0 ? digestOf(digests.join()) : undefined;
}

/** As in `s4_grz_n`: a logic, a family, and `p` for provable or `n` for not. */
const LWB_NAME = /^([ks][^_]*)_.+_([pn])$/i;

/** The nearest `sat` or `unsat` folder: within what the user named, or at most two levels above the file. */
function labelOf(path: string, named: string): Pick<ProblemFile, "label" | "labelLogic"> {
  const folders = dirname(path).split(sep);
  const label = folders.slice(-Math.max(2, relative(named, path).split(sep).length)).findLast(isVerdict);
  const above = (label && folders[folders.lastIndexOf(label) - 1]) ?? "";
  // A folder such as `t` or `db`, in lower case and without a digit, is more likely to be named for something else.
  return {
    label,
    labelLogic: /^[a-z]+$/.test(above) ? undefined : logicNamed(LWB_NAME.exec(above)?.[1] ?? above),
  };
}

/** `k_d4_p/07.intohylo`, `k_d4_p.07.intohylo` and `k_d4_p.txt`; if `isGraded`, any folder of numbered files. */
function familyOf(path: string, isGraded: boolean): Pick<ProblemFile, "family" | "size"> {
  const [folder, name] = [dirname(path), basename(path)];
  const own = /^(.+_[pn])(?:[._-](\d+))?(?:\.[a-z]\w*)*$/.exec(name);
  if (own)
    return { family: join(folder, own[1]), size: own.at(2) === undefined ? undefined : Number(own[2]) };
  const size = /(\d+)\D*$/.exec(name.replace(/(\.[a-z]\w*)+$/i, ""))?.[1];
  const isFamily = /_[pn]$/.test(folder) || (isGraded && size !== undefined);
  return isFamily ? { family: folder, size: size === undefined ? undefined : Number(size) } : {};
}

/** The status that a file's place states, if it bears on the logic asked. A claim for no named logic is for K. */
export function statedStatus(
  { label, labelLogic, family = "", size }: ProblemFile,
  question: Question,
  logic = "K",
): Verdict | undefined {
  const [, prefix, ending] = LWB_NAME.exec(basename(family)) ?? ["", "", ""];
  const lwbLogic = logicNamed(prefix);
  const stated = label ?? (lwbLogic && size !== undefined ? verdict(question, ending === "n") : undefined);
  if (stated === undefined) return undefined;
  // A model stays one on a wider class of frames, and a proof on a narrower class.
  const claimed = labelLogic ?? lwbLogic ?? "K";
  return (hasModel(stated) ? isExtension(claimed, logic) : isExtension(logic, claimed)) ? stated : undefined;
}

export async function listFiles(
  paths: readonly string[],
  isGraded: boolean,
  out: string,
  options: LoadOptions,
): Promise<ProblemFile[]> {
  const found = new Map<string, ProblemFile>();
  const results = resolve(out) + sep;
  for (const named of paths) {
    const holdsResults = results.startsWith(resolve(named) + sep);
    for (const file of await expandFolders([named])) {
      const path = resolve(file);
      if (found.has(path) || (holdsResults && path.startsWith(results))) continue;
      const [digest, includes] = [digestOfFile(file), await digestOfIncludes(file, options)];
      found.set(path, {
        file,
        path,
        digest,
        includes,
        ...labelOf(path, resolve(named)),
        ...familyOf(path, isGraded),
      });
    }
  }
  return [...found.values()];
}

export interface GeneratedFile {
  readonly problem: ProblemFile;
  readonly series: readonly Series[];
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
      const made = text();
      return { problem: { file, path: file, digest: digestOf(made), value }, series: seriesOf(made), text };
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

/** Whether two entries are for the same problem. Results of release 0.1.0 say nothing of includes. */
export const isSame = (a: ProblemFile, b: ProblemFile): boolean =>
  a.digest === b.digest && (a.includes ?? b.includes) === (b.includes ?? a.includes);
