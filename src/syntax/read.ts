import type { Problem } from "../logic/problem.js";
import { InputError, oneOf } from "../support/errors.js";
import { decode, normalise, tooLarge } from "./decode.js";
import { hyl } from "./hyl.js";
import { intohylo } from "./intohylo.js";
import { MAX_BYTES } from "./limits.js";
import { Source, type Dialect, type Reading } from "./reading.js";

/** The first dialect that recognises a text reads it. */
const DIALECTS: readonly Dialect[] = [intohylo, hyl];
export const DIALECT_NAMES = DIALECTS.map(({ name }) => name);

export interface ReadOptions {
  /** The name to use in messages. */
  readonly file?: string;
  /** By default it is told from the content. */
  readonly dialect?: string;
}

/** Reads a file's text or bytes. Throws an `InputError` that names the place of a mistake. */
export function read(
  input: string | Uint8Array,
  { file = "<input>", dialect: name }: ReadOptions = {},
): Reading {
  if (input.length > MAX_BYTES) throw tooLarge(file);
  const text = normalise(typeof input === "string" ? input : decode(input, file));
  if (!/\S/.test(text)) throw new InputError(`${file}: the file is empty`);
  const open = ({ blank }: Dialect): Source => new Source(text, file, blank);
  const dialect =
    name === undefined
      ? (DIALECTS.find((candidate) => candidate.recognises(open(candidate))) ?? hyl)
      : DIALECTS[DIALECT_NAMES.indexOf(oneOf("dialect", name, DIALECT_NAMES))];
  const source = open(dialect);
  return { dialect: dialect.name, queries: dialect.read(source), warnings: source.warnings };
}

/** The problem of a text that holds just one. Use `read` to see warnings too. */
export function parse(text: string, options?: ReadOptions): Problem {
  const { queries } = read(text, options);
  if (queries.length !== 1)
    throw new InputError(`expected one problem, but the text holds ${queries.length}`);
  return queries[0].problem;
}
