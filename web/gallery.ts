// Examples that teach the language, in the order in which a newcomer needs it.
import type { State } from "./state.js";

export interface Example extends Partial<State> {
  readonly formula: string;
  /** What the list shows in place of a long text. */
  readonly title?: string;
  readonly lesson: string;
}

const satisfiable = { question: "satisfiability" };

const BELIEF = `logic S4
define B(f) := ~K ~K f

valid introspective: B p -> B B p
valid known: K p -> B p
invalid factive: B p -> p
valid conjoins: B p & B q -> B (p & q)
valid repaired in S4.2: B p & B q -> B (p & q)`;

const CHILDREN = `logic S5
premise sight: C_{a,b} (Kw_a mb & Kw_b ma)
premise no-mirror: C_{a,b} (~Kw_a ma & ~Kw_b mb)
define some := ma | mb
define nobody := ~Kw_a ma & ~Kw_b mb

valid alone: ma & ~mb -> [!some] K_a ma
invalid too-early: ma & mb -> [!some] K_a ma
valid both: ma & mb -> [!some] [!nobody] K_a ma`;

const own = { view: "own" };

// prettier-ignore
export const GALLERY: Readonly<Record<string, readonly Example[]>> = {
  "Modal logic": [
    { formula: "[](p -> q) -> ([]p -> []q)", lesson: "[] or □ is “at every world that this one sees”. This is valid on every frame." },
    { formula: "<>p & <>q -> <>(p & q)", lesson: "<> or ◇ is “at some world that this one sees”. Two diamonds may need two worlds." },
    { formula: "[]p, <>q, <>r |= <>(p & q)", lesson: "Premises go before |= or ⊨. The answer says which are needed." },
    { formula: "<>p; []q; <>r; [](q -> ~p)", ...satisfiable, lesson: "Formulas with ; between them hold together. Three of these conflict." },
    { formula: "p -> [r]<-r>p", lesson: "A relation may have a name, and - turns it round." },
    { formula: "K_a p, ~K_b p |= K_a ~K_b p", logic: "S5", lesson: "Letters work too. K_a is “a knows”, and each agent has a relation." },
    { formula: "[!(p & ~K_a p)](p & ~K_a p)", logic: "S5", lesson: "[!φ] is “after φ is announced”. This sentence becomes false by being announced." },
  ],
  "Names for worlds": [
    { formula: "@i <>j, @j p |= @i <>p", lesson: "The nominals i, j and k each name one world. @i jumps to it." },
    { formula: "<>(i & p) & <>(i & q) -> <>(p & q)", lesson: "Both diamonds reach the world i, so now one world has p and q." },
    { formula: "nominals home, work;\n@home <road>work; @work ~home", ...satisfiable, lesson: "Other nominals are declared, or follow an @." },
    { formula: "down x. <>(~x & <>x)", ...satisfiable, lesson: "down x. or ↓x. names the current world. This one sees another that sees it back." },
    { formula: "A(p -> <>p), E p |= E <><>p", lesson: "A is “at every world”, and E “at some world”." },
    { formula: "p & ~D p & <>~p", ...satisfiable, lesson: "D is “at some other world”. Here p is true at just one." },
  ],
  "Groups and programs": [
    { formula: "E_{a,b} E_{a,b} p -> C_{a,b} p", logic: "S5", lesson: "E is “everybody knows”, and C is common knowledge, which no number of E's reaches." },
    { formula: "C_{a,b}(p -> E_{a,b} p) |= p -> C_{a,b} p", logic: "S5", lesson: "Common knowledge is proved by induction." },
    { formula: "p, [r*](p -> [r]p) |= [r*]p", lesson: "[r*] is “after any number of steps”. This is the induction axiom of dynamic logic." },
  ],
  Theories: [
    { title: "Belief, defined from knowledge", formula: BELIEF, lesson: "Each claim gets a verdict, and one of these is wrong. Pick it to see a countermodel." },
    { title: "Two muddy children", formula: CHILDREN, lesson: "Every claim assumes the premises, and may use the definitions." },
  ],
  "Your own model": [
    { formula: "[]p -> [][]p", model: "u -> v\nv {p} -> w", ...own, lesson: "The formula is false at u. Make it true by adding one edge." },
    { title: "Three muddy children", formula: "<!ma | mb | mc> <!~Kw_a ma & ~Kw_b mb & ~Kw_c mc> K_a ma", model: "valuations ma, mb, mc\nobserves a: mb, mc\nobserves b: ma, mc\nobserves c: ma, mb\nroot w110", ...own, logic: "S5", lesson: "Each announcement takes worlds away, until a knows that it is muddy." },
  ],
  Quantifiers: [
    { formula: "∀x □F(x) → □∀x F(x)", lesson: "The Barcan formula. It is valid if all worlds have the same individuals." },
    { formula: "∀x □F(x) → □∀x F(x)", domains: "cumulative", lesson: "Where a domain may grow, a new individual need not be F." },
    { formula: "flexible c;\n□F(c) → ∃x □F(x)", lesson: "A flexible term may denote another individual at each world." },
  ],
  Frames: [
    { formula: "[]p -> [][]p", logic: "S4", lesson: "A logic puts conditions on the relation. Choose KT to see it fail." },
    { formula: "<>p & <>q -> <>(p & q)", logic: "S5", lesson: "In S5 the worlds that see each other are drawn as one cluster." },
    { formula: "[]([]p -> p) -> []p", logic: "GL", lesson: "Löb's axiom. In the logic of provability every chain ends." },
    { formula: "[]p -> p", axioms: "[]([]p -> p)", lesson: "Any formula can be an axiom. Its first-order condition is shown." },
    { formula: "relation r: strict linear order;\n<r>p & <r>q -> <r>(p & q) | <r>(p & <r>q) | <r>(q & <r>p)", lesson: "Conditions can also be declared. Here time is a line." },
  ],
};

/** What the page shows when its link holds nothing. */
export const FIRST: Example = GALLERY["Names for worlds"][1];
