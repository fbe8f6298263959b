// The input of the KSP prover: options, then lists such as sos(formulas). F. G. end_of_list.
import { and, everywhere, type Formula } from "../logic/formula.js";
import type { FrameCondition, Property } from "../logic/frame.js";
import { Lexicon } from "../support/scanner.js";
import { readDirectives } from "./directives.js";
import { Names } from "./names.js";
import { parseFormula, type Grammar, type Opening } from "./parser.js";
import type { Dialect, Source } from "./reading.js";
import { bracketed, common, connectives, LETTER, modality, word } from "./tokens.js";

/** The relation of each word. Indices are put in lower case, so none can be mistaken for these. */
const UNINDEXED = "R";
const MODALITIES = new Map<string, readonly ["box" | "diamond", string]>([
  ["L", ["box", "L"]],
  ["M", ["diamond", "L"]],
  ["nec", ["box", "Nec"]],
  ["pos", ["diamond", "Nec"]],
  ["necessary", ["box", "Necessary"]],
  ["possible", ["diamond", "Necessary"]],
]);

const INFIX = word("and|or|v|imp|imply|implies|onlyif|iff");
const PREFIX = word("not|neg|true|false|box|dia|diamond|nec|pos|necessary|possible|end_of_list");
/** A final + or - belongs to the name, unless the text could not be read that way. */
const NAME = String.raw`(?!${INFIX})\p{L}${LETTER}*(?:[+\-](?=\s*(?:[&^|+).}]|[=\-]>|<[=\-]|${INFIX})))?`;
/** In `box a p` the `a` is an index, since an operand follows it. */
const INDEX = String.raw`(?!${INFIX}|${PREFIX})(${LETTER}+)(?!${LETTER})(?=\s*(?:[({~!¬[,]|-(?!>|\s*[&^|+).}])|<(?![=\-])|(?!${INFIX})\p{L}))`;

function indexed(kind: "diamond" | "box", index = ""): Opening {
  return modality(kind, index.toLowerCase().replace(/^0+(?=\d)/, "") || UNINDEXED);
}

function named(written: string): Opening {
  const name = written.toLowerCase();
  if (name === "end_of_list") return { type: "mistake", reason: "expected a formula, but the list ends" };
  const operator = MODALITIES.get(written) ?? MODALITIES.get(name);
  return operator ? modality(...operator) : { type: "name", name, mark: name === "start" ? name : undefined };
}

const grammar: Grammar = {
  openings: new Lexicon<Opening>(
    [
      ...common({
        not: `[~!]|-(?!>)|${word("not|neg")}`,
        true: word("true"),
        false: word("false"),
        bare: UNINDEXED,
      }),
      [/\{/, () => ({ type: "open", close: "}" })],
      ...bracketed(String.raw`(?:(${LETTER}+)\s*)?`, indexed),
      [
        String.raw`${word("(box)|diamond|dia")}(?:\s+(?!([lm])(?!${LETTER}))${INDEX})?`,
        (box, _, index) => indexed(box ? "box" : "diamond", index),
      ],
      [`(${NAME})`, named],
    ],
    "i",
  ),
  infixes: connectives(
    {
      and: `[&^]|${word("and")}`,
      or: `[|+]|${word("or|v")}`,
      reversed: `<[=\\-](?!>)|${word("onlyif")}`,
      implies: `[=\\-]>|${word("imp|imply|implies")}`,
      iff: `<[=\\-]>|${word("iff")}`,
    },
    { toTheLeft: true, flags: "i" },
  ),
  ambiguity: (first, second) =>
    first.kind === "implies" && second.kind === "implies" && !first.reversed && !second.reversed
      ? "'a -> b -> c' is read as '(a -> b) -> c', as in KSP; other tools group it to the right"
      : undefined,
};

const AXIOMS = new Map<string, Property>([
  ["ref", "reflexive"],
  ["sym", "symmetric"],
  ["ser", "serial"],
  ["four", "transitive"],
  ["five", "euclidean"],
]);

/** The inside of `set(…)`: the axioms of a modality, or else an option, which joins `options`. */
function readOption(source: Source, options: Set<string>): FrameCondition[] {
  const { offset } = source;
  const first = source.next(grammar.openings);
  const rest: string[] = [];
  while (source.accept(",")) rest.push(source.expect(/[\w.-]+/y, "a word or number")[0].toLowerCase());
  if (first?.type === "modality") {
    const known = [...AXIOMS.keys()].join(", ");
    return rest.map((axiom) => ({
      kind:
        AXIOMS.get(axiom) ??
        source.refuse(`the axiom '${axiom}' is not supported; only ${known} are`, offset),
      rel: first.rel,
    }));
  }
  if (first?.type !== "name") source.fail("expected an option or a modality", offset);
  if ([first.name, ...rest].some((name) => AXIOMS.has(name)))
    source.fail("a frame axiom follows its modality, as in set(box, ref) or set([1], ref)", offset);
  if (first.name !== "global" && first.name !== "local")
    source.warn(`the option '${first.name}' is ignored`, offset);
  options.add(first.name);
  return [];
}

export const ksp: Dialect = {
  name: "ksp",
  blank: /[\s$]+|%.*|\/\/.*|\/\*[^]*?\*\//y,
  recognises: (source) => source.accept(/set|sos|usable/iy) !== undefined && source.sees("("),
  read(source) {
    const expected = readDirectives(source);
    const hasStart = (): boolean => source.marks.has("clauses") && source.marks.has("start");
    const names = new Names(source, (name) => (name === "start" && hasStart() ? "nominal" : "proposition"));
    const options = new Set<string>();
    const frame: FrameCondition[][] = [];
    const lists = { sos: [] as Formula[], usable: [] as Formula[] };
    do {
      const { offset } = source;
      const head = source.expect(/set|sos|usable/iy, "set, sos or usable")[0].toLowerCase() as
        "set" | "sos" | "usable";
      source.expect("(");
      if (head === "set") frame.push(readOption(source, options));
      else
        source.mark(source.expect(/formulas|clauses/iy, "'formulas' or 'clauses'")[0].toLowerCase(), offset);
      source.expect(")");
      source.expect(".");
      if (head === "set") continue;
      while (!source.accept(/end_of_list\b/iy)) {
        if (source.atEnd) source.unexpected("'end_of_list.'");
        source.mark(head, offset);
        lists[head].push(parseFormula(source, grammar, names));
        source.expect(".", "a connective or '.'");
      }
      source.expect(".");
    } while (!source.atEnd);
    if (lists.sos.length + lists.usable.length === 0) source.fail("there is no formula");

    // One of the two options decides for both lists. With both or neither, the convention holds.
    const isConventional = options.has("global") === options.has("local");
    const isGlobal = (list: string): boolean => (isConventional ? list === "usable" : options.has("global"));
    const [usable, clauses] = [source.marks.get("usable"), source.marks.get("clauses")];
    if (usable !== undefined && (isConventional || !isGlobal("usable"))) {
      const reading = isConventional
        ? "at every world; set(local). makes it local"
        : "at one world, because of set(local)";
      source.warn(`the list 'usable' is read as holding ${reading}`, usable);
    }
    if (clauses !== undefined)
      source.warn(
        "clauses are read as formulas, local or global as their list is, and 'start' as the name of the first world",
        clauses,
      );
    const parts = Object.entries(lists).flatMap(([list, formulas]) =>
      formulas.length > 0 && isGlobal(list) ? [everywhere(and(formulas))] : formulas,
    );
    if (hasStart()) parts.push(names.atom("start", 0));
    return [{ problem: names.problem(and(parts), frame.flat()), expected }];
  },
};
