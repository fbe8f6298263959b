// How a text uses capital letters. What a letter operator stands for depends on the whole text, and is settled at its end.
import {
  BOXES,
  indexed,
  meaningsOf,
  relationFor,
  type Letter,
  type Modality,
} from "../../language/extensions/letter.js";
import { isModality, occurrences, type Written } from "../../logic/formula.js";
import { append, obtain } from "../../support/collections.js";
import { InputError, withRelated } from "../../support/errors.js";
import { Names } from "../names.js";
import { conditionMark, type Source } from "../reading.js";

/** The letters that are A, E, D and B of hybrid logic where an operand follows. */
export const isGlobalLetter = (name: string): boolean => /^[ABDE]$/.test(name);

/** The letters under which the agents of Kw, and those of a group, are noted. They have the relations of another letter. */
const [WHETHER, MEMBER] = ["Kw", "C"];

interface Use {
  readonly letter: string;
  readonly index: string;
  readonly offset: number;
  /** Shared by all its nodes, and filled in by `settle`. */
  readonly meaning: Modality;
}

/** Each map gives the first place. */
export class Letters {
  private readonly asAtom = new Map<string, number>();
  private readonly predicates = new Set<string>();
  private readonly asOperator = new Map<string, number>();
  private readonly modalities = new Map<string, Use>();
  /** The boxes and diamonds by their index, those of axioms included. */
  private readonly boxes = new Map<string, number>();
  /** Whether an `A <-> p` was taken for A over a converse diamond. */
  hasDoubtfulArrow = false;
  /** The letters that end a line before a formula, and the names between the brackets of a modality. */
  private readonly atLineEnd = new Map<string, number>();
  private readonly labels = new Map<string, number>();
  /** The names in programs, and the indices of the groups that seem to have one member. */
  private readonly steps = new Map<string, number>();
  private readonly loneMembers = new Map<string, number>();
  private readonly members = new Set<string>();
  /** The boxes that only axioms have, by their relation. An axiom about □ is then about the text's letters too. */
  private readonly ofAxioms = new Map<string, Use>();
  private readonly axiomsWithLetters: Written[] = [];

  constructor(private readonly source: Source) {}

  endsLine(letter: string, offset: number): void {
    if (/[ABDEKLMGFHPO]/.test(letter)) obtain(this.atLineEnd, letter, () => offset);
  }

  label(name: string, offset: number): void {
    obtain(this.labels, name, () => offset);
  }

  step(index: string, offset: number): void {
    obtain(this.steps, index, () => offset);
    this.operatorFor(BOXES, index, offset);
  }

  /** Notes the agents of Kw, E, D or C, and returns the ways to make their nodes. */
  group(sign: string, agents: readonly string[], offset: number): ((args: readonly Written[]) => Letter)[] {
    if (sign !== WHETHER && agents.length === 1) obtain(this.loneMembers, agents[0], () => offset);
    else for (const agent of agents) this.members.add(agent);
    return agents.map((agent) => this.operatorFor(sign === WHETHER ? WHETHER : MEMBER, agent, offset));
  }

  /** Reads an axiom. Unless it has letters itself, its boxes are no family apart from the letters of the formulas. */
  inAxiom(read: () => Written): Written {
    const start = this.source.offset;
    const scheme = read();
    if ([...occurrences(scheme)].some(({ kind }) => kind === "extension"))
      this.axiomsWithLetters.push(scheme);
    else if (this.source.isStrict)
      for (const [key, use] of this.modalities)
        if (use.offset >= start && this.modalities.delete(key))
          this.ofAxioms.set(relationFor(use.index), use);
    return scheme;
  }

  /** A token is noted only where it first occurs. If that was in an axiom, the `formulas` may have the same box too. */
  reclaimBoxes(formulas: readonly Written[]): void {
    const { ofAxioms, modalities } = this;
    if (ofAxioms.size === 0) return;
    const boxes = [...modalities.values()].filter(({ letter }) => letter === BOXES);
    const noted = new Set(boxes.map(({ index }) => relationFor(index)));
    for (const formula of [...formulas, ...this.axiomsWithLetters])
      for (const f of occurrences(formula)) {
        const use = isModality(f) && !noted.has(f.rel) && ofAxioms.get(f.rel);
        if (use) modalities.set(`${BOXES} ${use.index}`, use);
      }
  }

  get hasGlobalLetterAsAtom(): boolean {
    return [...this.asAtom.keys()].some(isGlobalLetter);
  }

  firstAsOperator(letter: string): number | undefined {
    return this.asOperator.get(letter);
  }

  atom(letter: string, offset: number): void {
    this.note(this.asAtom, letter, offset);
  }

  predicate(letter: string, offset: number): void {
    this.predicates.add(letter);
    this.atom(letter, offset);
  }

  operator(letter: string, offset: number): void {
    this.note(this.asOperator, letter, offset);
  }

  /** Notes a letter, or `BOXES` for any other box or diamond, and returns the way to make the letter's node. */
  operatorFor(letter: string, index: string, offset: number): (args: readonly Written[]) => Letter {
    const unsettled = (): Use => ({ letter, index, offset, meaning: { kind: "box", rel: "", inverse: 0 } });
    const { meaning } = obtain(this.modalities, `${letter} ${index}`, unsettled);
    if (letter === BOXES) obtain(this.boxes, index, () => offset);
    else if (!index) this.operator(letter, offset);
    return (args) => ({
      kind: "extension",
      extension: "letter",
      label: indexed(letter, index),
      meaning,
      args,
    });
  }

  /** Gives each letter its modality, and returns those by the letters' labels, if there are any. */
  settle(conditioned: readonly string[], names: Names): Map<string, Modality> | undefined {
    const uses = [...this.modalities.values()];
    if (uses.every(({ letter }) => letter === BOXES)) return undefined;
    const past = this.placeOf("P");
    if (past !== undefined && this.placeOf("GFH") !== undefined && this.placeOf("O") !== undefined)
      this.source.fail(
        "P is the past beside G, F or H, and 'permitted' beside O, and this text has both; write ~H~ or ~O~ for it, and O~ for 'forbidden'",
        past,
      );
    const families = this.families();
    const glossary = new Map<string, Modality>();
    for (const [k, meaning] of meaningsOf(
      uses.map((use) => ({
        ...use,
        letter: this.isDualOfK(use) ? "K\u0302" : (families.get(use.letter) ?? use.letter),
      })),
      [...conditioned, ...this.ofAxioms.keys()],
    ).entries()) {
      const { letter, index, offset } = uses[k];
      if (letter === BOXES) continue;
      Object.assign(uses[k].meaning, meaning);
      if (!families.has(letter)) glossary.set(indexed(letter, index), uses[k].meaning);
      names.mention(meaning.rel);
      names.relation(meaning.rel, 1, offset);
    }
    this.checkShared(uses, conditioned, names);
    return glossary;
  }

  /** An agent of a group, or a step of a program, may be meant to have the relation of another modality with its index. */
  private checkShared(uses: readonly Use[], conditioned: readonly string[], names: Names): void {
    const relationOf = ({ letter, index, meaning }: Use): string =>
      letter === BOXES ? relationFor(index) : meaning.rel;
    const isStated = (rel: string): boolean => conditioned.includes(rel) || names.isDeclared(rel, "relation");
    const byIndex = new Map<string, Use[]>();
    for (const use of uses) append(byIndex, use.index, use);
    for (const use of uses) {
      const { letter, index } = use;
      if (letter !== WHETHER && letter !== MEMBER && (letter !== BOXES || !this.steps.has(index))) continue;
      const other = byIndex
        .get(index)
        ?.find(
          (one) => relationOf(one) !== relationOf(use) && !(letter === WHETHER && one.letter[0] === "B"),
        );
      if (!other) continue;
      const both = [use, other].map(relationOf);
      const own = both.find((rel) => rel !== relationFor(index)) as string;
      if (!isStated(own))
        this.source.ambiguous(
          `'${index}' has the two relations ${both.join(" and ")} in this text, and here it is ${both[0]}; declare 'relation ${own};' if they are meant to differ, and otherwise write every modality of '${index}' in one way, such as [${index}]`,
          letter === BOXES ? this.steps.get(index) : use.offset,
        );
    }
  }

  /** A group is about K if the text has that, or else about B, or else about its boxes. Kw is never about belief. */
  private families(): Map<string, string> {
    const letters = new Set([...this.modalities.values()].map(({ letter }) => letter.replace("\u0302", "")));
    const ofWhether =
      letters.has("K") || !(letters.has(BOXES) || letters.has("L") || letters.has("M")) ? "K" : BOXES;
    const ofKnowledge = letters.has("K") || letters.has(WHETHER) ? ofWhether : undefined;
    return new Map([
      [WHETHER, ofWhether],
      [MEMBER, ofKnowledge ?? (letters.has("B") ? "B" : ofWhether)],
    ]);
  }

  /** In a theory, a box in one claim would otherwise take the conditions away from a letter in another. */
  checkDisplaced(conditioned: ReadonlySet<string>): void {
    for (const { letter, index, offset, meaning } of this.modalities.values()) {
      const [{ rel }, usual] = [meaning, relationFor(index)];
      if (letter === BOXES || conditioned.has(rel) || !conditioned.has(usual)) continue;
      if (!this.source.marks.has(conditionMark(rel)))
        this.source.ambiguous(
          `beside the theory's other modalities, ${indexed(letter, index)} has a relation of its own: it may be free, which 'relation ${rel};' declares, or be meant to have the conditions of '${usual}', and must then be given them`,
          offset,
        );
    }
  }

  /** `M_a` beside `K_a` is "a considers it possible", unless the text has the box of M too. */
  private isDualOfK({ letter, index }: Use): boolean {
    return letter === "M" && index !== "" && this.source.isStrict && this.has("K") && !this.has(`L${BOXES}`);
  }

  private has(letters: string): boolean {
    return this.placeOf(letters) !== undefined;
  }

  private note(uses: Map<string, number>, letter: string, offset: number): void {
    if (uses.has(letter)) return;
    uses.set(letter, offset);
    const [atom, operator] = [this.asAtom.get(letter), this.asOperator.get(letter)];
    if (atom === undefined || operator === undefined) return;
    const there = {
      reason: "here it is an operator, since a formula follows",
      place: this.source.place(operator),
    };
    throw new InputError(
      this.predicates.has(letter)
        ? `'${letter}' is a predicate here, but an operator elsewhere; declare 'predicates ${letter};', or give the predicate another name`
        : `'${letter}' is a proposition here, but an operator elsewhere; give the proposition another name`,
      withRelated(this.source.place(atom), there),
    );
  }

  private placeOf(letters: string): number | undefined {
    return [...this.modalities.values()].find(({ letter }) => letters.includes(letter[0]))?.offset;
  }

  /** Of letters that usually mean something else in the company that they are in. The whole text must have been read. */
  check(names: Names, hasConditions: boolean, parameters: readonly string[] = []): void {
    const either = (offset: number | undefined, message: string): void => {
      if (offset !== undefined) this.source.ambiguous(message, offset);
    };
    const hasOtherCapital = (letter: string): boolean =>
      CAPITALS.some((other) => other !== letter && names.has(other));
    for (const [letter, offset] of this.atLineEnd)
      if (!hasOtherCapital(letter) && !names.isDeclared(letter, "proposition"))
        either(
          offset,
          `${letter} may be a proposition, which 'propositions ${letter};' declares, or an operator, which needs its operand on the same line`,
        );
    const hasK = this.has("K");
    for (const [name, offset] of this.labels) {
      const { text, isStrict } = this.source;
      const isHeading =
        /^(?:S[45]|KD45)$/.test(name) && /□|\[\]/.test(text) && text.split(name, 3).length === 2;
      if (isHeading && isStrict && /(?:^|[⊢⊨]|\|[-=])\s*$/.test(text.slice(0, offset)))
        either(
          offset,
          `'${name}' in brackets may be a relation, which then needs another name, or a logic, written ⊢_${name}`,
        );
      const isAtom = /^[pqφϕψχ]\d*$/.test(name)
        ? names.has(name) || hasK
        : hasK && names.has(name) && !this.modalities.has(`K ${name}`);
      if (isAtom && !names.isDeclared(name, "relation") && !/^[rsR]\d*$/.test(name))
        either(
          offset,
          `'${name}' in brackets may be a relation, which then needs another name, or be announced, which is written [!${name}]`,
        );
    }
    const isRelation = (name: string): boolean =>
      names.isDeclared(name, "relation") || parameters.includes(name);
    for (const [name, offset] of this.steps)
      if ((names.has(name) || /^[pqφϕψχ]\d*$/.test(name)) && !isRelation(name))
        either(
          offset,
          `'${name}' in a program may be a relation, which 'relation ${name};' declares, or a formula; a test is written [(${name} | q)?], and an announcement [!(${name} | q)]`,
        );
    const agents = new Set(
      [...this.modalities.values()].flatMap((use) => (use.letter === MEMBER ? [] : use.index)),
    );
    for (const [name, offset] of this.loneMembers)
      if (
        !/^(?:[a-z]\d*|\d)$/.test(name) &&
        !agents.has(name) &&
        !this.members.has(name) &&
        !isRelation(relationFor(name))
      )
        either(
          offset,
          `'${name}' may be one agent, which 'relation ${relationFor(name)};' declares, or a group, whose members are listed as in C_{a,b}`,
        );
    if (hasK) {
      for (const [letter, ours, theirs] of BESIDE_K)
        either(
          this.asOperator.get(letter),
          `${letter} may be '${ours}', and then write [a] for K_a, or ${theirs}`,
        );
      const lone = [...this.modalities.values()].find(
        (use) => "LM".includes(use.letter) && !this.isDualOfK(use),
      );
      if (this.has("L") !== this.has("M"))
        either(
          lone?.offset,
          "L and M may be necessity and possibility, written □ and ◇, or the dual of K, written ~K~",
        );
    }
    if (this.has("O") && !this.has("GH"))
      either(this.placeOf("F"), "F may be 'at some future time', written ~G~, or 'forbidden', written O~");
    const permitted = this.has("OGFH") ? undefined : this.placeOf("P");
    if (this.has(BOXES)) either(permitted, "P may be 'permitted', written ~O~, or the past, written <->");
    else if (hasConditions && permitted !== undefined)
      this.source.warn("P is read as 'permitted'; for the past write ~H~", permitted);
    const [bare, first] = ["", "1"].map((index) => this.boxes.get(index));
    either(
      bare === undefined ? undefined : first,
      "index 1 may be the relation of □, written [r1], or another, which then needs another index",
    );
  }
}

const CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ".split("");

const BESIDE_K = [
  ["E", "at some world", "'everybody knows', which is written E_{a,b}"],
  ["D", "at some other world", "distributed knowledge, which is written D_{a,b}"],
  ["B", "at every other world", "belief, which is written B_a"],
];
