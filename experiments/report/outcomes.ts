// What can become of a run. Every table, plot and file takes the causes of a miss from here, and so does the page's script.
import type { Look } from "./sections/section.js";

interface Traits extends Look {
  readonly meaning: string;
  /** The limit that the run met. */
  readonly limit?: "time" | "memory";
  /** Whether it casts doubt on the prover, and so must stand out. */
  readonly isAlarming?: true;
}

const TABLE = {
  timeout: { meaning: "no answer within the time limit", limit: "time", colour: "#999999", symbol: "square" },
  "out of memory": {
    meaning: "it met the memory limit",
    limit: "memory",
    colour: "#cc79a7",
    symbol: "diamond",
  },
  "gave up": {
    meaning: "it stopped early, without an answer that counts",
    colour: "#e6b800",
    symbol: "star",
  },
  refused: { meaning: "it does not accept the problem", colour: "#009e73", symbol: "cross" },
  failed: { meaning: "it crashed or reported an error", colour: "#6a3d9a", symbol: "wye" },
  wrong: {
    meaning: "the reference or the expected status contradicts its answer",
    ...{ isAlarming: true, colour: "#000000", symbol: "times" },
  },
  disputed: {
    meaning: "another run contradicts its answer, and nothing settles which is right",
    ...{ isAlarming: true, colour: "#8c510a", symbol: "asterisk" },
  },
  skipped: { meaning: "left out after a miss on a smaller size", colour: "#56b4e9", symbol: "circle" },
} as const satisfies Record<string, Traits>;

export type Cause = keyof typeof TABLE;
export const CAUSES: Readonly<Record<Cause, Traits>> = TABLE;
export const CAUSE_NAMES = Object.keys(CAUSES) as Cause[];

/** A run that has not been made yet is neither solved nor a miss. */
export type Outcome = "solved" | Cause | "not run";

export const isCause = (word: string): word is Cause => Object.hasOwn(CAUSES, word);
export const isAlarming = (word: string): boolean => isCause(word) && CAUSES[word].isAlarming === true;
export const limitOf = (outcome: Outcome): Traits["limit"] =>
  isCause(outcome) ? CAUSES[outcome].limit : undefined;

/** A sentence for each of these causes, which says what it means. */
export const glossary = (causes: readonly Cause[]): string =>
  causes.map((cause) => `${cause[0].toUpperCase()}${cause.slice(1)}: ${CAUSES[cause].meaning}.`).join(" ");

/** How the answers that have a model are drawn, and those that have none. */
export const ANSWERS = {
  sat: { colour: "#0072b2", symbol: "circle" },
  unsat: { colour: "#d55e00", symbol: "triangle" },
} as const satisfies Record<string, Look>;
