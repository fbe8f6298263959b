// What it takes to add an operator that the core can express. An extension is one file in extensions/, listed in
// extensions.ts. It defines its operator twice: by a truth condition, against which every model is checked, and by a
// lowering, which the provers and the tableau get. A property test holds the two against each other.
import type { Extended, Formula, Written } from "../logic/formula.js";
import type { Predication } from "../logic/individuals.js";
import type { Direction } from "../logic/programs.js";
import type { Recursion } from "../support/recursion.js";
import type { Parts } from "../support/text.js";

export interface Extension<Node extends Extended = Extended> {
  /** What messages call it. A node names its extension so. */
  readonly name: Node["extension"];
  /** How it is written in `.hyl`, if it is a prefix operator. */
  readonly spellings?: readonly Spelling<Node>[];
  layout(node: Node, printer: Printer): Parts<Written>;
  /** Those of the `worlds` at which the node is true. */
  truth(node: Node, model: Evaluator, worlds: WorldSet): Recursion<WorldSet>;
  /** A core formula that is true at the same worlds, once any new propositions have the right values. Without one it stays. */
  lower?(node: Node, lowering: Lowering): Recursion<Formula>;
  /** Its operands, without those that only stand for a step or an agent. */
  subformulas?(node: Node): readonly Written[];
  /** If the node is only another way to write an operator: that one, over the same operands. */
  unfold?(node: Node): Written;
}

export interface Spelling<Node> {
  /** A pattern. With a `closing` sign, a formula stands between the two, and is the node's first operand. */
  readonly opening: string;
  readonly closing?: string;
  /** `groups` are those of the pattern. */
  node(args: readonly Written[], ...groups: string[]): Node;
}

export interface Printer {
  readonly script: "ascii" | "unicode" | "latex";
  name(name: string): string;
  /** The formula, in brackets if an operand needs them. */
  operand(f: Written): Parts<Written>;
}

export interface WorldSet {
  readonly members: readonly number[];
  has(world: number): boolean;
  /** Those that are, or are not, among `others`. */
  select(others: { has(world: number): boolean }, areAmong: boolean): WorldSet;
}

/** A model, as a truth condition sees it. */
export interface Evaluator {
  readonly all: WorldSet;
  /** Those of the `worlds` at which the formula has the value. */
  where(f: Written, value: boolean, worlds: WorldSet): Recursion<WorldSet>;
  successors(direction: Direction, world: number): WorldSet;
  /** A function that gives the worlds which see one of its `ends`. It may leave out those that it has given before. */
  predecessors(direction: Direction): (ends: readonly number[]) => readonly number[];
  /** If the relation is given as an equivalence: for each world the number of its class, which is a world's number too. */
  classes(direction: Direction): Int32Array | undefined;
  /** The submodel of these worlds. */
  restrictedTo(worlds: WorldSet): Evaluator;
  readonly individuals: Interpreter;
}

/** The individuals of a model, under an assignment to the variables. */
export interface Interpreter {
  ofType(type: string): readonly string[];
  existsAt(world: number, individual: string): boolean;
  holdsAt(world: number, atom: Predication): boolean;
  /** Returns the way to take the assignment back. */
  assign(variable: string, individual: string): () => void;
}

/** What a node stands for, where many nodes may stand for the same. */
export interface Meaning {
  readonly formula: Written;
  /** Whether it has no free state variable, and so is true at the same worlds wherever it stands. */
  readonly isClosed: boolean;
  /** Whether it speaks of the current world alone, and so is true at the same worlds after any announcement. */
  readonly isBoolean: boolean;
  /** The number of its symbols, if every meaning in it were written out. */
  readonly size: number;
}

export type Meant = Extended & { readonly meaning: Meaning };

export interface Lowering {
  /** After an announcement: a short formula that holds at just the worlds that are left. */
  readonly domain?: Formula;
  /** The core formula for an operand. */
  of(f: Written): Recursion<Formula>;
  /** That of the node's meaning, which is lowered only once. */
  ofMeaning(node: Meant): Recursion<Formula>;
  /** The operator of `f`, whose operands are lowered, made to pass over the worlds that are gone. */
  relativised(f: Formula): Formula;
  /** The formula, or a new proposition for it if that many copies of it would be long. */
  shared(f: Formula, copies: number): Formula;
  /** A name like `wanted` that nothing else has. */
  fresh(wanted: string): string;
  /** The lowering for the submodel of the worlds where `condition` holds. */
  restrictedTo(condition: Formula): Lowering & { readonly domain: Formula };
}
