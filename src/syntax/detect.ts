// Telling the dialect of a text from its content.
import { isSameFormula } from "../logic/formula.js";
import { InputError } from "../support/errors.js";
import { setting } from "../support/settings.js";
import { cegarbox, cegarboxHaskell } from "./dialects/cegarbox.js";
import { saysFormat1 } from "./dialects/directives.js";
import { foreignFormat } from "./dialects/foreign.js";
import { hylCore, hylInFull, isCorrected, isHylFile } from "./dialects/hyl.js";
import { Source, STANDARD_INPUT_NAME, type Dialect, type Reading } from "./reading.js";

/** From this size on, a text is not read twice where the two readings cannot differ. */
const LARGE = 100_000;

/** Whether CEGARBox's reading is also ours: nothing drew a warning, and no name is special to us. */
const isAlsoHyl = ({ dialect, warnings, queries }: Reading): boolean =>
  dialect === "cegarbox" &&
  warnings.length === 0 &&
  queries[0].problem.propositions.every((name) => /^[p-s]\d*$/.test(name));

const isFurther = ({ place: a }: InputError, { place: b }: InputError): boolean =>
  a !== undefined && b !== undefined && (a.line - b.line || a.column - b.column) > 0;

/**
 * The order is: dialects that open as the text does; the core of `.hyl`; dialects whose signs it has; and the rest of
 * `.hyl`. A text that was surely meant as `.hyl` gets the rest of it before the signs count. `readAs` reads the text.
 */
export function detect(
  text: string,
  file: string,
  dialects: readonly Dialect[],
  readAs: (dialect: Dialect) => Reading,
): Reading {
  const errors = new Map<Dialect, InputError>();
  function first(candidates: readonly Dialect[]): Reading | undefined {
    for (const dialect of candidates) {
      try {
        return readAs(dialect);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        errors.set(dialect, error);
      }
    }
    return undefined;
  }
  const start = (dialect: Dialect): Source => new Source(text, file, dialect.blank);
  const marked = dialects.filter((dialect) => dialect.recognises?.(start(dialect)));
  const reading = first(isHylFile(file) ? [] : marked);
  if (reading) return reading;
  const hasCorrection = isCorrected(text);
  const core = first([...(hasCorrection ? [] : [hylCore]), ...(isHylFile(file) ? marked : [])]);
  if (core) return core;
  errors.delete(hylCore);

  const isMeantAsHyl =
    hasCorrection || ((isHylFile(file) || file === STANDARD_INPUT_NAME) && !saysFormat1(text));
  const code = text.replace(/%.*/g, "");
  // CEGARBox reads only the first line, and would take the comment `c` of a DIMACS file for a formula.
  const mayBeGuessed = marked.length === 0 && foreignFormat(text) === undefined;
  const signed = (part: string): Dialect[] =>
    dialects.filter(({ signs }) => mayBeGuessed && signs?.test(part));
  const guessed = first(signed(code));
  const warned = (found: Reading, message: string, place = start(hylInFull).place()): Reading => ({
    ...found,
    warnings: [{ message, place }, ...found.warnings],
  });
  if (guessed && (isMeantAsHyl ? text.length > LARGE && isAlsoHyl(guessed) : !isHylFile(file)))
    return guessed;

  // A file of several lines that either CEGARBox may have been meant for: the user must say which.
  const doubt = errors.get(cegarbox);
  if (doubt && !guessed && !isMeantAsHyl && first([cegarboxHaskell])) throw doubt;

  const own = guessed && !isMeantAsHyl ? undefined : first([hylInFull]);
  if (own) {
    if (!guessed || isSameFormula(own.queries[0].problem.formula, guessed.queries[0].problem.formula))
      return own;
    return warned(
      own,
      `this is read as .hyl; with ${setting("dialect", guessed.dialect)} it means something else`,
    );
  }
  // `=>` is ours too, so it alone is no reason to leave `.hyl`.
  const isForeign = !isMeantAsHyl || signed(code.replace(/<?=>/g, "&")).length > 0;
  if (guessed && isForeign) {
    const message = `this is not .hyl syntax, so the file is read as ${guessed.dialect}`;
    return warned(guessed, message, errors.get(hylInFull)?.place);
  }
  // Otherwise the dialect that got furthest is the likeliest.
  const ours = [errors.get(marked[0]), errors.get(hylInFull)].filter((error) => error !== undefined);
  if (marked.length > 0 || isMeantAsHyl) throw ours[0];
  throw [...errors.values()].reduce((best, error) => (isFurther(error, best) ? error : best), ours[0]);
}
