// The logic specification of an NX0 problem, as frame properties.
import { skipItem } from "../fol/tptp-statements.js";
import { propertiesOfLogic, type Property } from "../logic/frame.js";
import { lazyPattern } from "../support/scanner.js";
import type { Source } from "./reading.js";
import { LETTER } from "./tokens.js";

export const SYSTEMS = "K KB K4 K5 K45 KB5 D DB D4 D5 D45 T M B S4 S5".split(" ");
export const AXIOMS = new Map<string, readonly Property[]>([
  ["K", []],
  ["T", ["reflexive"]],
  ["B", ["symmetric"]],
  ["D", ["serial"]],
  ["4", ["transitive"]],
  ["5", ["euclidean"]],
  ["CD", ["functional"]],
]);
const LOGICS = ["$modal", "$$hybrid", "$alethic_modal", "$deontic_modal", "$epistemic_modal"];
/** These speak of individuals, and a propositional problem has none. */
const IRRELEVANT = ["$domains", "$designation", "$terms", "$quantification", "$constants"];

export const BOXES = "box|necessary|obligatory|knows|believes";
export const DIAMONDS = "dia|possible|permissible|canKnow|canBelieve";
export const QUOTED = String.raw`'(?:[^'\\\p{Cc}]|\\['\\])+'`;
/** One group: the index, as written. */
export const INDEX = String.raw`#\s*(${LETTER}+|${QUOTED})\s*`;
/** No index is empty, so this can stand for the relation of the modalities that have none. */
export const UNINDEXED = "";

export function unquoted(symbol: string): string {
  return symbol.startsWith("'") ? symbol.slice(1, -1).replace(/\\(.)/g, "$1") : symbol;
}

const ENTRY = lazyPattern(
  String.raw`(?:\{\s*\$(?:${BOXES}|${DIAMONDS})\s*(?:\(\s*${INDEX}\)\s*)?\}|[<[](?:\.|${INDEX})[>\]])\s*==`,
);

export interface Modalities {
  /** For the relations that have no entry. */
  fallback?: readonly Property[];
  readonly entries: Map<string, readonly Property[]>;
}

function readScheme(source: Source): readonly Property[] {
  const { offset } = source;
  const match = source.accept(/\$modal_(system|axiom)_(\w+)/y);
  if (!match) {
    if (source.sees(/[{([<~]/y))
      source.refuse("interaction schemes and other axioms given as formulas are not supported");
    source.unexpected("a $modal_system or $modal_axiom");
  }
  const [whole, kind, name] = match;
  if (kind === "system" && name === "S5U") return ["universal"];
  const properties =
    kind === "axiom" ? AXIOMS.get(name) : SYSTEMS.includes(name) ? propertiesOfLogic(name) : undefined;
  const known = kind === "axiom" ? [...AXIOMS.keys()] : [...SYSTEMS, "S5U"];
  return (
    properties ?? source.refuse(`${whole} is not supported; the ${kind}s are ${known.join(", ")}`, offset)
  );
}

/** `item`, or a list of them in square brackets. */
function oneOrMore<T>(source: Source, item: () => T): T[] {
  if (!source.accept(/\[(?![.#])/y)) return [item()];
  const items = source.list(item);
  source.expect("]", "',' or ']'");
  return items;
}

function readModalities(source: Source, modalities: Modalities): void {
  oneOrMore(source, () => {
    const { offset } = source;
    const entry = source.accept(ENTRY);
    const properties = oneOrMore(source, () => readScheme(source)).flat();
    if (!entry) {
      modalities.fallback = [...new Set([...(modalities.fallback ?? []), ...properties])];
      return;
    }
    const index = unquoted(entry.at(1) ?? entry.at(2) ?? UNINDEXED);
    if (modalities.entries.has(index)) source.fail("this modality is specified twice", offset);
    modalities.entries.set(index, [...new Set(properties)]);
  });
}

/** `item` inside any number of round brackets. */
export function inBrackets(source: Source, item: () => void): void {
  let depth = 0;
  while (source.accept("(")) depth++;
  item();
  for (; depth > 0; depth--) source.expect(")");
}

export function readLogic(source: Source): Modalities {
  const modalities: Modalities = { entries: new Map() };
  const key = (what: string, known: readonly string[]): string => {
    const { offset } = source;
    const [name] = source.expect(/\$\$?\w+/y, `a ${what}`);
    if (!known.includes(name))
      source.refuse(`the ${what} ${name} is not supported; only ${known.join(", ")} are`, offset);
    return name;
  };
  inBrackets(source, () => {
    key("logic", LOGICS);
    source.expect("==");
    oneOrMore(source, () => {
      const parameter = key("parameter", ["$modalities", ...IRRELEVANT]);
      source.expect("==");
      if (parameter === "$modalities") readModalities(source, modalities);
      else skipItem(source);
    });
  });
  return modalities;
}
