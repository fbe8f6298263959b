// What a capital letter stands for depends on the whole text. So a text with such letters is read twice: the first
// reading surveys how they are used, and the second is told what they mean.
import { DEFAULT_RELATION, type Modal } from "../../logic/formula.js";
import { InputError, located } from "../../support/errors.js";
import type { Source } from "../reading.js";

type Operator = Omit<Modal, "args">;

/** Duals and converses are of one family, and share its relations. A family is named after its box. */
type Row = readonly [family: string, kind: Modal["kind"], inverse?: 1];

/** The family of □ and ◇, whose relations keep the names that the text gives them. */
export const BOXES = "□";

const OPERATORS: Readonly<Record<string, Row>> = {
  [BOXES]: [BOXES, "box"],
  L: [BOXES, "box"],
  M: [BOXES, "diamond"],
  K: ["K", "box"],
  "K\u0302": ["K", "diamond"],
  B: ["B", "box"],
  "B\u0302": ["B", "diamond"],
  G: ["G", "box"],
  F: ["G", "diamond"],
  H: ["G", "box", 1],
  O: ["O", "box"],
};
const PAST: Row = ["G", "diamond", 1];
const PERMITTED: Row = ["O", "diamond"];

/** The letters that are A, E, D and B of hybrid logic where an operand follows. */
export const isGlobalLetter = (name: string): boolean => /^[ABDE]$/.test(name);

/** The relation of an index, as in `[a]`, `[2]` and `[]`. */
export const relationFor = (index: string): string =>
  /^\d+$/.test(index) ? `r${index.replace(/^0+(?=\d)/, "")}` : index || DEFAULT_RELATION;

const qualified = (family: string, index: string): string => (index ? `${family}_${index}` : family);

/** What the first reading has found out. */
export interface Survey {
  /** Whether one of A, B, D and E is a proposition, so that `A <-> p` is an equivalence. */
  readonly hasLetterPropositions: boolean;
  /** By letter and index. */
  readonly operators: ReadonlyMap<string, Operator>;
}

/** How one reading of a text has used its letters. Each map gives the first place. */
export class Letters {
  private readonly asAtom = new Map<string, number>();
  private readonly asOperator = new Map<string, number>();
  private readonly modalities = new Map<string, { letter: string; index: string; offset: number }>();
  /** Whether an `A <-> p` was taken for A over a converse diamond. */
  hasDoubtfulArrow = false;

  constructor(
    private readonly source: Source,
    readonly survey?: Survey,
  ) {}

  /** Whether a second reading may differ from this one. */
  get needsSurvey(): boolean {
    return this.hasDoubtfulArrow || [...this.modalities.values()].some(({ letter }) => letter !== BOXES);
  }

  /** After a second reading: what each letter operator stands for, if there is any. */
  get glossary(): ReadonlyMap<string, Operator> | undefined {
    const used = [...this.modalities.values()].filter(({ letter }) => letter !== BOXES);
    if (used.length === 0) return undefined;
    return new Map(
      used.map(({ letter, index, offset }) => [
        qualified(letter, index),
        this.modality(letter, index, offset),
      ]),
    );
  }

  atom(letter: string, offset: number): void {
    this.note(this.asAtom, letter, offset);
  }

  operator(letter: string, offset: number): void {
    this.note(this.asOperator, letter, offset);
  }

  /** The modality of a letter, or of `BOXES` for any other box or diamond. In a first reading it is provisional. */
  modality(letter: string, index: string, offset: number): Operator {
    const key = `${letter} ${index}`;
    if (!this.modalities.has(key)) this.modalities.set(key, { letter, index, offset });
    if (!index && letter !== BOXES) this.operator(letter, offset);
    return this.survey?.operators.get(key) ?? { kind: "box", rel: `${letter} ${index}`, inverse: 0 };
  }

  private note(uses: Map<string, number>, letter: string, offset: number): void {
    if (uses.has(letter)) return;
    uses.set(letter, offset);
    const [atom, operator] = [this.asAtom.get(letter), this.asOperator.get(letter)];
    if (atom === undefined || operator === undefined) return;
    const error = new InputError(
      `'${letter}' is a proposition here, but an operator elsewhere; give the proposition another name`,
      this.source.place(atom),
    );
    error.message += `\n${located("here it is an operator, since a formula follows", this.source.place(operator))}`;
    throw error;
  }

  private placeOf(letters: string): number | undefined {
    return [...this.modalities.values()].find(({ letter }) => letters.includes(letter[0]))?.offset;
  }

  private rowOf(letter: string, offset: number, tenses?: number, duties?: number): Row {
    if (letter !== "P") return OPERATORS[letter];
    if (tenses === undefined || duties === undefined) return tenses === undefined ? PERMITTED : PAST;
    this.source.fail(
      "P is the past beside G, F or H, and 'permitted' beside O, and this text has both; write ~H~ or ~O~ for it, and O~ for 'forbidden'",
      offset,
    );
  }

  /**
   * Gives each letter its relation. That is the relation of its index, as for a box, unless two families would then
   * share one, or the text itself names a relation such as `K_a`. Then the family's letter is part of the name.
   */
  settle(conditioned: readonly string[]): Survey {
    const [tenses, duties] = [this.placeOf("GFH"), this.placeOf("O")];
    const uses = [...this.modalities].map(([key, { letter, index, offset }]) => {
      const [family, kind, inverse = 0] = this.rowOf(letter, offset, tenses, duties);
      const short = relationFor(index);
      return { key, kind, inverse, family, short, long: family === BOXES ? short : qualified(family, index) };
    });
    const named = new Set([
      ...conditioned,
      ...uses.flatMap((use) => (use.family === BOXES ? use.short : [])),
    ]);
    const count = (side: "short" | "long"): number => new Set(uses.map((use) => use[side])).size;
    const isLong =
      count("short") < count("long") || uses.some((use) => use.family !== BOXES && named.has(use.long));
    return {
      hasLetterPropositions: [...this.asAtom.keys()].some(isGlobalLetter),
      operators: new Map(
        uses.map(({ key, kind, inverse, short, long }) => [
          key,
          { kind, inverse, rel: isLong ? long : short },
        ]),
      ),
    };
  }

  /** Warns of letters that mean something else in the kind of logic that the other letters suggest. */
  warnOfOtherMeanings(hasConditions: boolean): void {
    const warn = (offset: number | undefined, message: string): void => {
      if (offset !== undefined) this.source.warn(message, offset);
    };
    const has = (letters: string): boolean => this.placeOf(letters) !== undefined;
    if (has("K")) {
      for (const [letter, ours, theirs] of BESIDE_K) {
        warn(this.asOperator.get(letter), `${letter} is read as '${ours}'; ${theirs}`);
        if (letter !== "B") warn(this.asAtom.get(letter), `${letter} is read as a proposition; ${theirs}`);
      }
      if (has("L") !== has("M"))
        warn(this.placeOf("LM"), "L and M are read as □ and ◇, apart from K; for the dual of K write ~K~");
    }
    if (has("O") && !has("GH"))
      warn(this.placeOf("F"), "F is read as 'at some future time', apart from O; for 'forbidden' write O~");
    if (!has("OGFH") && (hasConditions || has(BOXES)))
      warn(this.placeOf("P"), "P is read as 'permitted', with a relation of its own; for the past write ~H~");
    const [bare, first] = ["", "1"].map((index) => this.modalities.get(`${BOXES} ${index}`));
    warn(
      bare && first?.offset,
      "index 1 is read as the relation r1, which is that of □ too; for another, write 2",
    );
  }
}

const BESIDE_K = [
  ["E", "at some world", "for 'everybody knows' write K_a p & K_b p"],
  ["D", "at some other world", "distributed knowledge is not supported, so rename it if it is no such thing"],
  ["C", "", "common knowledge is not supported, so rename it if it is no such thing"],
  ["B", "at every other world", "for belief write B_a"],
];
