// Telling the dialect of a text from its content. README.md gives the steps.
import { isSameFormula } from "../logic/formula.js";
import { InputError, type Place } from "../support/errors.js";
import { setting } from "../support/settings.js";
import { cegarbox, cegarboxHaskell } from "./dialects/cegarbox.js";
import { saysFormat1 } from "./dialects/directives.js";
import { foreignFormat } from "./dialects/foreign.js";
import { hyl, hylWithSemicolons, isHylFile, isTheory } from "./hyl/dialect.js";
import { Source, STANDARD_INPUT_NAME, UNNAMED, type Dialect, type Reading } from "./reading.js";

/** To Spartacus `p |= q` is "p or the nominal q", but no one would put the blank there. */
const TURNSTILE = /\|[=-]\s/;
/** Nor in `c := p`, which to Spartacus is "at c, the nominal p". */
const DEFINITION = /:=\s/;

/** Whether CEGARBox's reading is also ours: nothing drew a warning, and no name is special to us. */
const isAlsoHyl = ({ dialect, warnings, queries }: Reading): boolean =>
  dialect === "cegarbox" &&
  warnings.length === 0 &&
  queries[0].problem.propositions.every((name) => /^[p-s]\d*$/.test(name));

/** From this size on, a text is not read twice where the two readings cannot differ. */
const LARGE = 100_000;

const warned = (reading: Reading, message: string, place: Place): Reading => ({
  ...reading,
  warnings: [{ message, place }, ...reading.warnings],
});

const isFurther = ({ place: a }: InputError, { place: b }: InputError): boolean =>
  a !== undefined && b !== undefined && (a.line - b.line || a.column - b.column) > 0;

/** `readAs` reads the text in one dialect. */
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

  // Most dialects open as no other does.
  const marked = dialects.filter((dialect) => dialect.recognises?.(new Source(text, file, dialect.blank)));
  if (marked.length > 0) {
    const reading = first(isHylFile(file) ? [hylWithSemicolons, ...marked] : [...marked, hylWithSemicolons]);
    if (reading) return reading;
    throw errors.get(marked[0]) as InputError;
  }

  // The others are bare formulas, as ours are, and are tried if the text has one of their signs.
  const signed = (code: string): Dialect[] => dialects.filter(({ signs }) => signs?.test(code));
  const code = text.replace(/%.*/g, "");
  if (isTheory(text)) return readAs(hyl);
  const candidates = DEFINITION.test(code) && !file.includes(".spartacus") ? [] : signed(code);
  // CEGARBox reads only the first line, and would take the comment `c` of a DIMACS file for a formula.
  const theirs = candidates.length > 0 && foreignFormat(text) === undefined ? first(candidates) : undefined;
  const named = candidates.find(({ name }) => file.toLowerCase().includes(`.${name}`));
  if (named && !theirs && errors.has(named) && !isHylFile(file)) throw errors.get(named) as InputError;
  const isOurFile = (isHylFile(file) || file === STANDARD_INPUT_NAME) && !saysFormat1(text);
  if (theirs && isAlsoHyl(theirs) && (!isOurFile || text.length > LARGE)) return theirs;
  // A file of several lines that either CEGARBox may have been meant for: the user must say which.
  const ofLines = !theirs && !isOurFile && file !== UNNAMED && errors.get(cegarbox);
  if (ofLines && first([cegarboxHaskell])) throw ofLines;

  const ours = first([hyl]);
  const start = new Source(text, file, hyl.blank);
  if (ours && theirs && !TURNSTILE.test(code)) {
    if (isSameFormula(ours.queries[0].problem.formula, theirs.queries[0].problem.formula))
      return isOurFile ? ours : theirs;
    if (saysFormat1(text) || file.toLowerCase().includes(`.${theirs.dialect}`)) return theirs;
    const other = setting("dialect", theirs.dialect);
    if (!isOurFile && file !== UNNAMED)
      start.fail(
        `this text has one meaning as .hyl and another as ${theirs.dialect}; give ${setting("dialect", "hyl")} or ${other}`,
      );
    return warned(ours, `this is read as .hyl; with ${other} it means something else`, start.place());
  }
  if (ours) return ours;
  const ownError = errors.get(hyl) as InputError;
  if (theirs && !isOurFile) return theirs;
  // `=>` is ours too, so it alone is no reason to leave `.hyl`.
  if (theirs && signed(code.replace(/<?=>/g, "&")).length > 0)
    return warned(
      theirs,
      `this is not .hyl syntax, so the file is read as ${theirs.dialect}`,
      ownError.place ?? start.place(),
    );
  // The dialect that got furthest is the likeliest.
  throw isOurFile
    ? ownError
    : [...errors.values()].reduce((best, error) => (isFurther(error, best) ? error : best), ownError);
}
