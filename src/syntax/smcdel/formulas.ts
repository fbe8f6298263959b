// The formulas of SMCDEL, the symbolic model checker for dynamic epistemic logic. Its atom 1 is our p1.
import { announcing } from "../../language/extensions/announcement.js";
import { exactlyOne, oddlyMany } from "../../logic/counting.js";
import { and, bottom, chain, not, prop, top, type Written } from "../../logic/formula.js";
import { Lexicon } from "../../support/scanner.js";
import { didYouMean } from "../../support/text.js";
import type { Grammar, Infix, Opening } from "../grammar.js";
import { ofGroup } from "../hyl/groups.js";
import type { Source } from "../reading.js";
import { mistake, refusal, word } from "../tokens.js";

export const AGENT = "[a-zA-Z][a-zA-Z0-9]*";
const GROUP = String.raw`${AGENT}(?:\s*,\s*${AGENT})*`;
/** A group may be in brackets. */
const SUBJECT = String.raw`(?:${GROUP}\s+|\(\s*${GROUP}\s*\)\s*)`;
const MODE = String.raw`\s+(that|whether)\b`;

export const atomFor = (digits: string): string => `p${digits.replace(/^0+(?=\d)/, "")}`;
export const numberOf = (atom: string): string => atom.slice(1);

/** `&` and `|` bind alike, and so do the arrows. All group to the left. */
const infix = (kind: Infix["kind"], level: number) => (): Infix => ({ kind, level, toTheLeft: true });
const INFIXES = new Lexicon<Infix>(
  [
    [/[&∧]/, infix("and", 1)],
    [/[|∨]/, infix("or", 1)],
    [/->|→/, infix("implies", 0)],
    [word("iff"), infix("iff", 0)],
  ],
  true,
);

const OF_LISTS: Readonly<Record<string, (fs: readonly Written[]) => Written>> = {
  AND: (fs) => and(fs),
  OR: (fs) => chain("or", fs),
  XOR: oddlyMany,
  ONEOF: exactlyOne,
};

const knows =
  (rel: string) =>
  (args: readonly Written[]): Written => ({ kind: "box", rel, inverse: 0, args });
const stepOf = (agent: string): Written => knows(agent)([top]);
const knowsWhether = (agent: string, f: Written): Written => ofGroup("Kw", [stepOf(agent)], f);
const prefix = (node: (f: Written) => Written) =>
  ({ type: "extension", node: ([f]: readonly Written[]) => node(f) }) as const;

/** The two cases of `[?! f]` exclude each other, so its diamond says the same as its box. */
const whether = ([f, afterwards]: readonly Written[]): Written =>
  and([f, not(f)].map((announced) => announcing("box")([announced, afterwards])));

/** Without `agents` it is the grammar of the law. */
export function grammarOf(source: Source, atoms: ReadonlySet<string>, agents?: ReadonlySet<string>): Grammar {
  /** Formulas in brackets, with commas between them. */
  const list = (node: (fs: readonly Written[]) => Written): Opening => ({
    ...{ type: "open", close: ")" },
    call: { node, next: () => source.expect(/[,)]/y, "a connective, ',' or ')'")[0] === "," },
  });

  /** The token, if the text may speak of these agents here. */
  function about(names: readonly string[], token: Opening): Opening {
    if (!agents) return mistake("the LAW must be Boolean");
    const stray = names.find((name) => !agents.has(name));
    return stray === undefined
      ? token
      : mistake(`the agent '${stray}' is not in OBS${didYouMean(stray, [...agents])}`);
  }

  function ofSubject(subject: string, verb: string, mode: string): Opening {
    const names = subject.match(new RegExp(AGENT, "g")) ?? [];
    const known = (f: Written): Written => ofGroup(verb === "comknow" ? "C" : "D", names.map(stepOf), f);
    return about(names, prefix(mode === "that" ? known : (f) => chain("or", [known(f), known(not(f))])));
  }

  const openings = new Lexicon<Opening>([
    [
      String.raw`(${AGENT})\s+knows\s+whether\s*\((?!\s*${GROUP}\s*\)\s*(?:com|dist)know)`,
      (agent) =>
        about(
          [agent],
          list((fs) => and(fs.map((f) => knowsWhether(agent, f)))),
        ),
    ],
    [
      String.raw`(${AGENT})\s+knows${MODE}`,
      (agent, mode) =>
        about(
          [agent],
          prefix((f) => (mode === "that" ? knows(agent)([f]) : knowsWhether(agent, f))),
        ),
    ],
    [word("Not|not"), () => ({ type: "unary", kind: "not" })],
    [word("Top"), () => ({ type: "constant", formula: top })],
    [word("Bot"), () => ({ type: "constant", formula: bottom })],
    [/(AND|OR|XOR|ONEOF)\s*\(/, (name) => list(OF_LISTS[name])],
    // Nothing closes this bracket but the end of the formula, so the operator reaches as far as it can.
    [
      String.raw`(Kw?)\s+(${AGENT})`,
      (sign, agent) =>
        about([agent], {
          type: "open",
          close: "",
          under: prefix((f) => (sign === "K" ? knows(agent)([f]) : knowsWhether(agent, f))),
        }),
    ],
    [`(${SUBJECT})(comknow|distknow)${MODE}`, ofSubject],
    [
      /([[<])\s*(\?\s*)?!/,
      (bracket, isWhether) =>
        about([], {
          ...{ type: "open", close: bracket === "[" ? "]" : ">" },
          node: isWhether ? whether : announcing(bracket === "[" ? "box" : "diamond"),
        }),
    ],
    [
      String.raw`[[<]\s*${GROUP}\s*(?:\?\s*)?!`,
      () =>
        refusal(
          "this is SMCDEL's announcement to a group, which is not supported; only public announcements are",
        ),
    ],
    [
      word("(For[aA]ll|Exists)"),
      (name) => refusal(`this is SMCDEL's Boolean quantifier ${name}, which is not supported`),
    ],
    [
      /(\d+)/,
      (digits) =>
        atoms.has(atomFor(digits))
          ? { type: "constant", formula: prop(atomFor(digits)) }
          : mistake(`the atom ${digits} is not in VARS`),
    ],
    [/[~¬]/, () => ({ type: "unary", kind: "not" })],
    [/\(/, () => ({ type: "open", close: ")" })],
  ]);
  return { openings, infixes: INFIXES };
}
