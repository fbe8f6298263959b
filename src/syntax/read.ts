import { checkObject, checkText } from "../logic/arguments.js";
import { asked, hasModel, type Asking, type Problem } from "../logic/problem.js";
import { InputError, oneOf } from "../support/errors.js";
import { cegarbox, cegarboxHaskell } from "./dialects/cegarbox.js";
import { textOf } from "./decode.js";
import { refuseForeign } from "./dialects/foreign.js";
import { htab } from "./dialects/htab.js";
import { hyl, isHylFile } from "./dialects/hyl.js";
import { intohylo, spartacusIntohylo } from "./dialects/intohylo.js";
import { ksp } from "./dialects/ksp.js";
import { lwb } from "./dialects/lwb.js";
import { nx0 } from "./dialects/nx0.js";
import { Source, type Context, type Dialect, type Query, type Reading, type Resolver } from "./reading.js";
import { spartacus } from "./dialects/spartacus.js";

/** Where a text could be in several, the earlier one is tried first. */
const DIALECTS: readonly Dialect[] = [
  hyl,
  lwb,
  intohylo,
  htab,
  nx0,
  ksp,
  cegarbox,
  spartacus,
  spartacusIntohylo,
  cegarboxHaskell,
];
export const DIALECT_NAMES = DIALECTS.map(({ name }) => name);

/** What `convert` writes. It is listed here so that naming the targets does not load the writers. */
export const TARGETS = ["hyl", "intohylo", "htab", "nx0", "latex"] as const;
export type Target = (typeof TARGETS)[number];

export interface ReadOptions extends Asking {
  /** The name to use in messages. */
  readonly file?: string;
  /** By default it is told from the content. */
  readonly dialect?: string;
  /** Finds the files that a TPTP problem includes. Without it, an `include` is an error. */
  readonly include?: Resolver;
}

function readAs(dialect: Dialect, text: string, file: string, context: Context): Reading {
  const source = new Source(text, file, dialect.blank);
  try {
    return { dialect: dialect.name, queries: dialect.read(source, context), warnings: source.warnings };
  } catch (error) {
    // A pattern runs out of stack on a token of many megabytes.
    if (error instanceof RangeError) source.fail("this token is too long");
    throw error;
  }
}

/**
 * A dialect without an opening of its own is tried only when the text is not `.hyl`, and one with an opening
 * gives way to `.hyl` if it fails. So no `.hyl` text is lost to another dialect.
 */
function detect(text: string, file: string, context: Context): Reading {
  const errors = new Map<Dialect, InputError>();
  function first(dialects: readonly Dialect[]): Reading | undefined {
    for (const dialect of dialects) {
      try {
        return readAs(dialect, text, file, context);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        errors.set(dialect, error);
      }
    }
    return undefined;
  }
  const marked = DIALECTS.filter((dialect) => dialect.recognises?.(new Source(text, file, dialect.blank)));
  const reading = first(isHylFile(file) ? [hyl, ...marked] : [...marked, hyl]);
  if (reading) return reading;
  const definite = errors.get(marked[0]);
  if (definite) throw definite;

  // CEGARBox reads only the first line, and would take the comment `c` of a DIMACS file for a formula.
  refuseForeign(text, file);
  const code = text.replace(/%.*/g, "");
  const guessed = first(DIALECTS.filter(({ signs }) => signs?.test(code)));
  const place = errors.get(hyl)?.place;
  if (guessed && place && isHylFile(file)) {
    const message = `this is not .hyl syntax, so the file is read as ${guessed.dialect}`;
    return { ...guessed, warnings: [{ message, place }, ...guessed.warnings] };
  }
  if (guessed) return guessed;
  // The dialect that got furthest is the likeliest.
  const isFurther = ({ place: a }: InputError, { place: b }: InputError): boolean =>
    a !== undefined && b !== undefined && (a.line - b.line || a.column - b.column) > 0;
  throw [...errors.values()].reduce((best, error) => (isFurther(error, best) ? error : best));
}

function askedQuery(query: Query, options: Asking): Query {
  const problem = asked(query.problem, options);
  // The file's claim that there is a model was not made for these frames.
  const isOutdated = problem.frame.length > query.problem.frame.length && hasModel(query.expected ?? "");
  return { ...query, problem, expected: isOutdated ? undefined : query.expected };
}

/** Reads a file's text or bytes. Throws an `InputError` that names the place of a mistake. */
export function read(input: string | Uint8Array, options: ReadOptions = {}): Reading {
  if (!ArrayBuffer.isView(input)) checkText(input, "a text or its bytes");
  checkObject(options);
  const { file = "<input>", dialect, include, logic } = options;
  const text = textOf(input, file);
  if (!/\S/.test(text)) throw new InputError(`${file}: the file is empty`);
  const context = { isGuess: dialect === undefined, hasLogic: logic !== undefined, include };
  if (dialect !== undefined) oneOf("dialect", dialect, DIALECT_NAMES);
  const named = DIALECTS.find(({ name }) => name === dialect);
  let reading: Reading;
  try {
    reading = named ? readAs(named, text, file, context) : detect(text, file, context);
  } catch (error) {
    if (error instanceof InputError) refuseForeign(text, file);
    throw error;
  }
  return { ...reading, queries: reading.queries.map((query) => askedQuery(query, options)) };
}

/** The problem of a text that holds just one. Use `read` to see warnings too. */
export function parse(text: string, options?: ReadOptions): Problem {
  const { queries } = read(text, options);
  if (queries.length !== 1)
    throw new InputError(`expected one problem, but the text holds ${queries.length}`);
  if (queries[0].candidates) throw new InputError("expected one problem, but the text holds a retrieval");
  return queries[0].problem;
}
