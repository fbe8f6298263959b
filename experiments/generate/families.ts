// Hybrid problems with structure. Each comes in a satisfiable and an unsatisfiable form, and its comment says why.
import { range } from "../../src/support/collections.js";
import { InputError } from "../../src/support/errors.js";
import { Random } from "../../src/support/random.js";
import { HYL_FORMAT } from "../../src/syntax/dialects/directives.js";

interface Family {
  readonly help: string;
  /** The default size, and the largest. The least is 2. */
  readonly sizes: readonly [usual: number, most: number];
  /** The statements of a `.hyl` text. */
  make(size: number, isSat: boolean, random: Random): string[];
}

/** n1 to nN in some order, so that neither a name nor a place in the text gives the structure away. */
const names = (size: number, random: Random): string[] =>
  random.shuffled(range(size).map((k) => `n${k + 1}`));

const links = (row: readonly string[], via: string): string[] =>
  row.slice(1).map((next, k) => `@${row[k]} ${via}${next}`);

/**
 * The names stand in a row along `parent`, and each knows one other. Being a carrier passes down the row from its middle,
 * so the last is one. A model has the carriers there, all other effects everywhere, and one more adult as the doctor.
 */
function knowledge(rules: readonly string[], via: string): Family["make"] {
  return (size, isSat, random) => {
    const row = names(size, random);
    const facts = [
      ...links(row, via),
      ...row.map((name) => `@${name} <knows>${random.pick(row)}`),
      ...row.flatMap((name) => (random.below(3) === 0 ? [] : `@${name} ${random.pick(["adult", "child"])}`)),
      `@${row[size >> 1]} carrier`,
      `@${row[isSat ? 0 : size - 1]} ~carrier`,
    ];
    return [...rules.map((rule) => `A (${rule})`), ...random.shuffled(facts)];
  };
}

const SHARED_RULES = ["adult | child", "adult -> ~child", "carrier & adult -> ill", "doctor -> adult"];

export const FAMILIES = {
  chain: {
    help: "named worlds in a row, along which a global rule passes a proposition",
    sizes: [1000, 1_000_000],
    make(size, isSat, random) {
      const row = names(size, random);
      const [from, to] = isSat ? [row[size >> 1], row[0]] : [row[0], row[size - 1]];
      return ["A (p -> [r]p)", `@${from} p`, `@${to} ~p`, ...random.shuffled(links(row, "<r>"))];
    },
  },
  knowledge: {
    help: "named worlds with two links each, under nine global rules",
    sizes: [1000, 300_000],
    make: knowledge(
      [
        ...SHARED_RULES,
        "carrier -> [parent]carrier",
        "ill -> [knows]warned",
        "<knows>ill -> worried",
        "warned & worried -> <sees>doctor",
        "child & carrier -> <sees>(doctor & <knows>adult)",
      ],
      "<parent>",
    ),
  },
  "knowledge-converse": {
    help: "the same, with rules that use converse",
    sizes: [1000, 300_000],
    make: knowledge(
      [
        ...SHARED_RULES,
        "carrier -> [-parent]carrier",
        "ill -> [-knows]worried",
        "<-knows>ill -> warned",
        "warned & worried -> <-treats>doctor",
        "doctor -> [treats]<-pays>(adult & [pays]insured)",
      ],
      "<-parent>",
    ),
  },
  equalities: {
    help: "a row of names that are equal, each with a successor of its own",
    sizes: [1000, 500_000],
    // The two ends disagree about p, and are one world unless a link is missing.
    make(size, isSat, random) {
      const row = names(size, random);
      const equal = links(row, "").toSpliced(random.below(size - 1), Number(isSat));
      const successors = row.map((name) => `@${name} <r>x${name.slice(1)}`);
      return [`@${row[0]} (p & [r]q)`, `@${row[size - 1]} ~p`, ...random.shuffled([...equal, ...successors])];
    },
  },
  "wise-men": {
    help: "the puzzle of the wise men, in S5 with that many agents",
    sizes: [8, 500],
    // Each sees the others' spots, and someone has one. If all but the last do not know that they have one, then a world
    // where the last has none leads, man by man, to one where nobody has. If one keeps silent, he may have the only spot.
    make(size, isSat, random) {
      const men = range(size).map((k) => k + 1);
      const silent = isSat ? 1 + random.below(size - 1) : 0;
      const sees = (a: number, b: number): string =>
        `(spot${b} -> [a${a}]spot${b}) & (~spot${b} -> [a${a}]~spot${b})`;
      return [
        ...men.map((a) => `relation a${a}: reflexive, symmetric, transitive`),
        ...men.flatMap((a) => men.flatMap((b) => (a === b ? [] : `A (${sees(a, b)})`))),
        `A (${men.map((a) => `spot${a}`).join(" | ")})`,
        ...men.flatMap((a) => (a === size || a === silent ? [] : `A ~[a${a}]spot${a}`)),
        `~[a${size}]spot${size}`,
      ];
    },
  },
  counter: {
    help: "a binary counter with that many bits",
    sizes: [8, 60],
    // Every world has a successor with the next number, so from 0 every number is reached, the largest too.
    make(size, isSat) {
      const bits = range(size).map((k) => `b${k}`);
      const step = (bit: string, k: number): string => {
        const next = k === 0 ? `~${bit}` : `(${bit} <-> ~(${bits.slice(0, k).join(" & ")}))`;
        return `A ((${next} -> []${bit}) & (~${next} -> []~${bit}))`;
      };
      const largest = `(${bits.join(" & ")})`;
      return [
        ...bits.map((bit) => `~${bit}`),
        "A <>true",
        ...bits.map(step),
        isSat ? `E ${largest}` : `A ~${largest}`,
      ];
    },
  },
  order: {
    help: "a row of names in a strict order that is defined with ↓",
    sizes: [20, 10_000],
    // An edge from the last to the first closes a cycle, on which transitivity gives a loop.
    make(size, isSat, random) {
      const row = names(size, random);
      const [from, to] = isSat ? [row[0], row[size - 1]] : [row[size - 1], row[0]];
      const facts = [...links(row, "<r>"), `@${from} <r>${to}`];
      return ["A down x. [r]~x", "A down x. [r][r] down y. @x <r>y", ...random.shuffled(facts)];
    },
  },
  cycle: {
    help: "a cycle of about twice that length, defined with ↓, whose worlds alternate in colour",
    sizes: [20, 40_000],
    // No world has two successors, so the path that returns to x for the first time is the whole cycle. Its length must be even.
    make(size, isSat) {
      const steps = 2 * size - Number(isSat);
      const path = `down x. ${"<r>(~x & ".repeat(steps)}<r>x${")".repeat(steps)}`;
      return ["A down y. [r] down z. @y [r]z", "A (red -> [r]~red)", "A (~red -> [r]red)", path];
    },
  },
  ring: {
    help: "a ring of about twice that many stations, in PDL, on which double steps must reach a stop",
    sizes: [5, 100_000],
    // Only the station after the first may be a stop. Double steps reach it, in their second round, just if the number of
    // stations is odd. If it is even, the stop can be put off for ever without a contradiction, so a proof needs induction.
    make(size, isSat, random) {
      const ring = random.shuffled(range(2 * size - Number(isSat)).map((k) => `s${k + 1}`));
      const rules = [
        ...ring.map((station, k) => `${station} -> [r]${ring[(k + 1) % ring.length]}`),
        ...ring.toSpliced(1, 1).map((station) => `${station} -> ~stop`),
      ];
      return [ring[0], "<(r;r)*>stop", `[r*](\n  (${random.shuffled(rules).join(") &\n  (")})\n)`];
    },
  },
} as const satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;

export interface Member {
  readonly family: FamilyName;
  readonly size?: number;
  /** By default the odd numbers of a series are satisfiable, and the even ones not. */
  readonly status?: "sat" | "unsat";
}

/** Problem `number` of a seed's series, as a `.hyl` file that states its status and the command that makes it again. */
export function familyText(member: Member, seed = 1, number = 1): string {
  const { sizes, ...family }: Family = FAMILIES[member.family];
  const { size = sizes[0], status = number % 2 === 1 ? "sat" : "unsat" } = member;
  if (!Number.isInteger(size) || size < 2 || size > sizes[1])
    throw new InputError(`--size: expected a whole number from 2 to ${sizes[1]} for ${member.family}`);
  const random = new Random((new Random(seed).below(2 ** 32) + number) % 2 ** 32);
  const command = `hylgen --family ${member.family} --size ${size} --status ${status} --seed ${seed} --first ${number}`;
  return `% ${command}\n% format: ${HYL_FORMAT}\n% status: ${status}\n${family.make(size, status === "sat", random).join(";\n")}\n`;
}
