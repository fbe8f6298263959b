import type { Asking } from "../language/asking.js";
import { checkText } from "../logic/arguments.js";
import { logicsIn } from "../logic/logics.js";
import type { Problem } from "../logic/problem.js";
import { InputError, oneOf, Refusal } from "../support/errors.js";
import { askedQueries } from "./asking.js";
import { onlyQuery, type Choice } from "./choice.js";
import { detect } from "./detect.js";
import { cegarbox, cegarboxHaskell } from "./dialects/cegarbox.js";
import { textOf } from "./decode.js";
import { foreignFormat, isInSmcdel, SmcdelRefusal } from "./dialects/foreign.js";
import { htab } from "./dialects/htab.js";
import { hyl } from "./hyl/dialect.js";
import { intohylo, spartacusIntohylo } from "./dialects/intohylo.js";
import { ksp } from "./dialects/ksp.js";
import { lwb } from "./dialects/lwb.js";
import { nx0 } from "./dialects/nx0.js";
import {
  ARGUMENT_NAME,
  Source,
  UNNAMED,
  type Dialect,
  type Query,
  type Reading,
  type Resolver,
} from "./reading.js";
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
export const TARGETS = ["hyl", "intohylo", "htab", "nx0", "latex", "ksp", "cegarbox"] as const;
export type Target = (typeof TARGETS)[number];

export interface ReadOptions extends Asking, Pick<Choice, "claim" | "query"> {
  /** The name to use in messages. */
  readonly file?: string;
  /** By default it is told from the content. */
  readonly dialect?: string;
  /** Unless a claim is chosen, a theory then has one query, which is about its premises and axioms. */
  readonly independent?: boolean;
  /** Finds the files that a theory or a TPTP problem includes. Without it, an `include` is an error. */
  readonly include?: Resolver;
  /** @internal Whether the text is to be evaluated in a model. Its logic is then applied later, to the model's relations. */
  readonly hasModel?: boolean;
  /** @internal Whether the logic is one of a list. */
  readonly comparesLogics?: boolean;
}

function readAs(dialect: Dialect, text: string, file: string, options: ReadOptions): Reading {
  const { include, valid, logic, axioms, global, domains, terms, hasModel, comparesLogics } = options;
  const asking = { valid, axioms, global, domains, terms, logic: hasModel ? undefined : logic };
  const context = {
    ...{ asking, include, hasModel, comparesLogics },
    isGuess: options.dialect === undefined,
    hasLogic: logic !== undefined,
    wantsAssumptions: options.independent === true && (options.claim ?? options.query) === undefined,
  };
  const source = new Source(text, file, dialect.blank);
  const start = source.offset;
  try {
    const stated = dialect.read(source, context);
    const queries = dialect.asksItself ? stated : askedQueries(source, stated, asking, start);
    // A claim knows its logic, and is not to be copied, which would make its problem.
    const inLogic = (query: Query): Query => ((query.name ?? query.logic) ? query : { ...query, logic });
    return {
      dialect: dialect.name,
      queries: logic === undefined ? queries : queries.map(inLogic),
      warnings: source.warnings,
    };
  } catch (error) {
    // A pattern runs out of stack on a token of many megabytes.
    if (error instanceof RangeError) source.fail("this token is too long");
    throw error;
  }
}

function readIn(text: string, file: string, options: ReadOptions): Reading {
  const named = DIALECTS.find(({ name }) => name === options.dialect);
  if (!named && isInSmcdel(text)) throw new SmcdelRefusal(text, file);
  const reader = (one: Dialect): Reading => readAs(one, text, file, options);
  try {
    return named ? reader(named) : detect(text, file, DIALECTS, reader);
  } catch (error) {
    const format = error instanceof InputError && foreignFormat(text);
    if (!format) throw error;
    throw new Refusal(
      `${file}: this looks like ${format}, which is not supported; docs/dialects.md lists the formats that are`,
    );
  }
}

/** Each query in each logic. A claim with a logic of its own, or with a mistake, comes only once. */
function interleaved(readings: readonly Reading[]): Reading {
  const [first] = readings;
  const queries = first.queries.flatMap((_, k) => {
    const byLogic = new Map(readings.map(({ queries }) => [queries[k].logic, queries[k]]));
    return [...byLogic.values()].map((query) => Object.assign(query, { number: k + 1 }));
  });
  const warnings = new Map(readings.flatMap(({ warnings }) => warnings).map((one) => [one.message, one]));
  return { dialect: first.dialect, queries, warnings: [...warnings.values()] };
}

/** Reads a file's text or bytes. Throws an `InputError` that names the place of a mistake. */
export function read(input: string | Uint8Array, options: ReadOptions = {}): Reading {
  if (!ArrayBuffer.isView(input)) checkText(input, "a text or its bytes");
  const { file = UNNAMED, dialect } = options;
  const logics = options.logic === undefined ? [undefined] : logicsIn(options.logic);
  if (dialect !== undefined) oneOf("dialect", dialect, DIALECT_NAMES);
  const text = textOf(input, file);
  if (!/\S/.test(text))
    throw new InputError(`${file}: the ${file === ARGUMENT_NAME ? "text" : "file"} is empty`);
  const readings = logics.map((logic) =>
    readIn(text, file, { comparesLogics: logics.length > 1, ...options, logic }),
  );
  return readings.length > 1 ? interleaved(readings) : readings[0];
}

/** The problem of a text that holds just one, or the one that is chosen. Use `read` to see warnings too. */
export function parse(text: string, options: ReadOptions & Choice = {}): Problem {
  const [{ problem }] = onlyQuery(options.file ?? UNNAMED, read(text, options), options);
  return problem;
}
