// LaTeX and comments are taken out before a text is read. Each replacement is padded with blanks to the length of what
// it replaces, so that a place in the result is the same place in what the user wrote.
import { lastUpTo } from "../../support/collections.js";
import { didYouMean, GREEK } from "../../support/text.js";
import type { Source } from "../reading.js";
import { LETTER } from "../tokens.js";
import { UNSUPPORTED_COMMANDS } from "./known.js";
import { signsFor, SPELLINGS } from "./spellings.js";

const words = (text: string): string[] => text.split(/\s+/);

/** Commands that change the look of their argument and nothing else. */
const FONTS =
  words(`mathsf mathbf mathrm mathit mathcal mathscr mathbb mathfrak mathtt mathnormal boldsymbol bm text
  textsf textbf textrm textit texttt textsc textup textnormal emph mbox operatorname mathop mathbin mathrel mathord
  ensuremath`);

/** These are spelt nearly as one of ours is, but are no misspellings. */
const OTHER_COMMANDS = words(
  "subset supseteq nexists bigcup bigcap vdots ddots uparrow Downarrow lfloor lceil mathstrut",
);

const INVISIBLE = [
  ...words(`( ) [ ] , ; : ! > quad qquad enspace thinspace space left right displaystyle textstyle limits nolimits
    nonumber notag allowbreak xspace sf rm bf it cal`),
  ...words("big Big bigg Bigg").flatMap((size) => [size, `${size}l`, `${size}r`]),
];

const OTHER_SIGNS = {
  ...{
    forall: "∀",
    exists: "∃",
    langle: "⟨",
    rangle: "⟩",
    lbrack: "[",
    rbrack: "]",
    lparen: "(",
    rparen: ")",
    colon: ":",
    coloneqq: "≔",
    prime: "'",
  },
  ...{
    "{": "{",
    "}": "}",
    lbrace: "{",
    rbrace: "}",
    emptyset: "∅",
    varnothing: "∅",
    ast: "*",
    star: "*",
    cup: "∪",
    cap: "∩",
    subseteq: "⊆",
  },
};

/** Letters with a second shape. Alone, that is the letter itself; beside the first shape it is another name. */
const VARIANTS = { phi: "ϕ", theta: "ϑ", epsilon: "ϵ", rho: "ϱ", pi: "ϖ", sigma: "ς", kappa: "ϰ" };

/** What stands for each command in this text. */
function commandsFor(text: string): Map<string, string> {
  const signs = new Map(Object.entries({ ...OTHER_SIGNS, ...UNSUPPORTED_COMMANDS }));
  for (const { plain, latex } of Object.values(SPELLINGS))
    for (const name of latex) signs.set(name, plain[0]);
  for (const name of [...FONTS, ...INVISIBLE]) signs.set(name, "");
  for (const [k, name] of GREEK.entries()) {
    const letter = String.fromCharCode("α".charCodeAt(0) + k);
    signs.set(name, letter).set(name[0].toUpperCase() + name.slice(1), letter.toUpperCase());
  }
  for (const [name, variant] of Object.entries(VARIANTS))
    signs.set(`var${name}`, text.includes(`\\${name}`) ? variant : (signs.get(name) ?? variant));
  return signs;
}

const blanked = (text: string): string => text.replace(/[^\n]/g, " ");

/** `/\` and `\/` are matched only so that their backslash starts no command. */
const PIECE = String.raw`/\\|\\/|\\_|(?<nothing>[%#].*|//.*|\$|\\\s|\\\\(?:\[\d[\d.]*(?:pt|e[mx]|[cm]m)\])?|\\(?:left|right)\.|\\begin\{array\}\s*\{[^{}]*\}|\\(?:begin|end|label|tag\*?|hspace\*?)\{[^{}]*\})|\\(?:wide)?hat\s*(?:\{\\math\w+\{(?<inFont>[KB])\}\}|\{(?<hatted>[KB])(?<index>_\w+|_\{[^{}]*\})?\}|(?<bare>[KB]))|\\(?<command>[a-zA-Z]+|[^])|[{}&]`;

/** Braces around no more than this many characters may hold a single token, as in `{\downarrow}`. */
const SHORT = 40;
const ONE_TOKEN = String.raw`^\s*(?:${LETTER}+|[^\s{}])?\s*$`;

/** A stretch of the text is LaTeX, or is not, by itself. `starts` says where each begins, and `withCommands` which are LaTeX. */
function withoutCommands(
  source: Source,
  starts: readonly number[],
): { text: string; withCommands: Set<number> } {
  const { text } = source;
  const areAligned = starts.map((start, k) =>
    /\\begin\{(?:align|eqnarray|split|array)/.test(text.slice(start, starts.at(k + 1))),
  );
  const withCommands = new Set<number>();
  const [endsInLetter, oneToken] = [new RegExp(`[\\p{L}\\p{N}]$`, "u"), new RegExp(ONE_TOKEN, "u")];
  let commands: Map<string, string> | undefined;
  const pieces: string[] = [];
  const braces: { piece: number; offset: number; isOfFont: boolean; isOfScript: boolean }[] = [];
  let [end, isAfterFont] = [0, false];

  function commandAt(offset: number, name: string): string {
    const sign = (commands ??= commandsFor(text)).get(name);
    withCommands.add(lastUpTo(starts, offset));
    if (sign === undefined) {
      const known = [...commands.keys()].filter((other) => other.length > 1);
      const glued = known.find((other) => other === name.slice(0, -1));
      const advice = glued
        ? `; did you mean '\\${glued} ${name.slice(-1)}'?`
        : OTHER_COMMANDS.includes(name)
          ? ""
          : didYouMean(name, known, (near) => `\\${near}`);
      source.fail(`expected a LaTeX command that we know, but found '\\${name}'${advice}`, offset);
    }
    // `K\phi` is two tokens.
    return endsInLetter.test(sign) && endsInLetter.test(text.slice(Math.max(0, offset - 2), offset))
      ? ` ${sign}`
      : sign;
  }

  /** Braces that group nothing go: those of a font, and those around one token that is no index. */
  function closing(offset: number): string {
    const open = braces.pop();
    if (!open) return "}";
    const holdsOne = (): boolean =>
      offset - open.offset <= SHORT && oneToken.test(pieces.slice(open.piece + 1).join(""));
    if (!open.isOfFont && (open.isOfScript || !holdsOne())) return "}";
    pieces[open.piece] = " ";
    return " ";
  }

  for (const { 0: found, index: offset, groups = {} } of text.matchAll(new RegExp(PIECE, "gu"))) {
    const { nothing, inFont, hatted, index = "", bare, command } = groups as Partial<Record<string, string>>;
    const letter = inFont ?? hatted ?? bare;
    const between = text.slice(end, offset);
    pieces.push(between);
    let replacement = found;
    if (nothing !== undefined || (found === "&" && areAligned[lastUpTo(starts, offset)]))
      replacement = blanked(found);
    else if (letter) replacement = `${letter}\u0302${index}`.padStart(found.length);
    else if (command !== undefined) replacement = commandAt(offset, command);
    else if (found === "}") replacement = closing(offset);
    else if (found === "{") {
      const [isOfFont, isOfScript] = [
        isAfterFont && !between.trim(),
        /[_^]/.test(between.trimEnd().slice(-1)),
      ];
      braces.push({ piece: pieces.length, offset, isOfFont, isOfScript });
    }
    pieces.push(replacement.padEnd(found.length));
    isAfterFont = command !== undefined && FONTS.includes(command);
    end = offset + found.length;
  }
  return { text: pieces.join("") + text.slice(end), withCommands };
}

/** An index with the blanks around its `_`, which LaTeX ignores. Braces nest once, as in `@_{i_{1}}`. */
const LOOSE_INDEX = String.raw`(?<![\s\\|])\s*_(?!\|)\s*(?:\{((?:[^{}]|\{[^{}]*\})*)\}|(\p{N}+|\p{L}[a-z\d]*))`;

/** Each index directly after what it belongs to, and with no braces inside its own. */
function withTightIndices(text: string): string {
  return text.replace(new RegExp(LOOSE_INDEX, "gu"), (found, braced?: string, bare?: string) => {
    const inside = braced?.replace(/[{}]/g, " ").replace(/(?<!\s)\s*_\s*/g, "_");
    return (inside === undefined ? `_${bare ?? ""}` : `_{${inside.trim()}}`).padEnd(found.length);
  });
}

/** To LaTeX `~` is a space, but people who mix it with plain text mean negation. */
function withTildesSettled(text: string, source: Source, start: number): string {
  const first = text.indexOf("~");
  if (first < 0) return text;
  const joint = `(?:${signsFor("entails")}|[∧∨→↔])`;
  const spaces = new RegExp(String.raw`~\s*(?:$|[)\]}]|${joint}(?:\s*~)?)`, "gu");
  const others = text.replace(spaces, (found) => " ".repeat(found.length));
  const advice = "write \\neg for 'not', and \\, for a space";
  if (others !== text) {
    if (others.includes("~"))
      source.ambiguous(
        `'~' may be a space, as elsewhere in the text, or 'not'; ${advice}`,
        start + others.indexOf("~"),
      );
  } else if (text.includes("¬")) {
    source.warn(
      "'~' is read as a space, as in LaTeX, since the text has another sign for 'not'",
      start + first,
    );
  } else {
    source.ambiguous(`'~' may be 'not', or a space, as it is to LaTeX; ${advice}`, start + first);
    return text;
  }
  return text.replaceAll("~", " ");
}

/** Braces around one name, or none, that are no LaTeX, and a `#` with an index. */
function checkMarks(source: Source, hasCommands: boolean): void {
  const text = source.text.replace(/%.*|\/\/.*|#(?!_).*/g, blanked);
  const hash = text.indexOf("#_");
  if (hash >= 0)
    source.ambiguous(
      "'#' may begin a comment, which needs a blank after it, or be an operator, such as □",
      hash,
    );
  const braces = hasCommands ? /\\\{\s*(\w+)\s*\\\}/g : /(?<![\w^]\s*)\{\s*(\w*)\s*\}/g;
  for (const { 0: found, 1: name, index } of text.matchAll(braces)) {
    const isSet = new RegExp(String.raw`^\s*(?:${signsFor("entails")}|\\(?:models|[vV][dD]ash))`).test(
      text.slice(index + found.length, index + found.length + 20),
    );
    if (isSet || /^(?:[ijp-s]\d*|true|false)$/.test(name)) continue;
    const other = name
      ? `or the world called ${name}, which 'nominals ${name};' declares`
      : "or all that is left of a box or a diamond";
    source.ambiguous(
      `${found} may be ${name ? `the proposition ${name}` : "nothing"}, ${other}; leave out the braces`,
      index,
    );
  }
}

/**
 * The text of `source` in plain signs, and whether it was LaTeX. The statements of a theory may be pasted from different places,
 * so each of them, from one of the `starts` to the next, settles for itself what `~` and `&` are.
 */
export function inPlainSigns(
  source: Source,
  { starts = [0], isLatex = false }: { starts?: readonly number[]; isLatex?: boolean } = {},
): { text: string; isLatex: boolean; variants?: string[] } {
  if (!isLatex && !/[\\#$/{]/.test(source.text))
    return { text: source.text.replace(/%.*/g, (comment) => " ".repeat(comment.length)), isLatex };
  const { text, withCommands } = withoutCommands(source, starts);
  checkMarks(source, withCommands.size > 0);
  if (!isLatex && withCommands.size === 0 && !text.includes("_{")) return { text, isLatex };
  const variants = Object.keys(VARIANTS).filter(
    (name) => source.text.includes(`\\var${name}`) && !source.text.includes(`\\${name}`),
  );
  const stretches = starts.map((start, k) => {
    const stretch = text.slice(start, starts.at(k + 1));
    return withCommands.has(k) ? withTildesSettled(stretch, source, start) : stretch;
  });
  return { text: withTightIndices(stretches.join("")), isLatex: true, variants };
}
