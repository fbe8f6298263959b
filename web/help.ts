// The help on the notation of formulas and models. It is loaded when the user first opens a part of it.
import { element, table } from "./dom.js";
import { keyTo } from "./rules.js";

/** Texts to type, and what they mean. */
type Row = readonly [examples: readonly string[], meaning: string];

// prettier-ignore
const FORMULAS: readonly Row[] = [
  [["~p", "p & q", "p | q", "p -> q", "p <-> q"], "Not, and, or, implies, and if and only if"],
  [["[]p", "<>p"], "At every world that this one sees, and at some such world"],
  [["[a]p", "<a>p", "<-a>p"], "The same along the relation a, and along its converse"],
  [["[]p, <>q |= <>p"], "Premises and a conclusion"],
  [["<>i & @i p"], "The nominals i, j and k each name one world, and @i goes there"],
  [["down x. <>x"], "Calls the current world x"],
  [["A p", "E p", "D p"], "At every world, at some world, and at some other world"],
  [["K_a p", "Kw_a p"], "The agent a knows that p, and knows whether p. Choose S5 for knowledge"],
  [["E_{a,b} p", "C_{a,b} p", "D_{a,b} p"], "Everybody knows, common knowledge, and distributed knowledge"],
  [["[!p]q", "<!p>q"], "After p is announced. The second also says that p is true"],
  [["[a;b]p", "[a|b]p", "[a*]p", "[q?]p"], "Programs: a and then b, a or b, a any number of times, and a test"],
  [["forall x. F(x)", "exists x. x = c"], "Quantifiers. They bind as tightly as □, so put a longer body in brackets"],
  [["flexible c; []F(c)"], "The term c may denote another individual at each world"],
  [["relation a: transitive; [a]p"], "A condition on one relation"],
  [["% a comment\np"], "A comment goes to the end of its line"],
];

// prettier-ignore
const THEORIES: readonly Row[] = [
  [["valid one: []p -> p", "invalid two: p -> []p"], "Claims that a formula follows from the premises, or does not"],
  [["sat three: p", "unsat four: p & ~p"], "Claims that it can be true together with them, or cannot"],
  [["ask five in S4: []p -> [][]p"], "Asks without claiming. Any claim may have a logic of its own"],
  [["premise fact: A p"], "Every claim assumes this"],
  [["logic S5"], "The logic of the theory"],
  [["define doubts(f) := ~K f & ~K ~f"], "A definition"],
];

// prettier-ignore
const AXIOMS: readonly Row[] = [
  [["T", "D", "B", "4", "5", ".2"], "An axiom, by its name"],
  [["reflexive", "serial", "symmetric", "transitive", "euclidean"], "A condition on every relation"],
  [["[]p -> [][]p"], "A scheme, which is to hold whatever its letters stand for"],
];

// prettier-ignore
const MODELS: readonly Row[] = [
  [["w {p, i}"], "A world, and the propositions and nominals that are true there"],
  [["w -> u, v", "w <-> u"], "Edges of the relation of □ and ◇, which is called r1"],
  [["w a -> u; b -> v"], "Edges of named relations"],
  [["root w"], "The world at which the formula is explained"],
  [["cluster a: u v"], "Each of these worlds sees them all"],
  [["w -> u\nrelation r1: S4"], "Adds the edges that a logic or a condition implies"],
  [["w [ann, bob] {F(ann), c = bob}"], "The individuals that exist at a world, and the facts and flexible terms there"],
  [["valuations p, q\nobserves a: p"], "A world for each valuation. The agent a cannot tell apart those that agree on p"],
];

const paragraph = (text: string): HTMLElement => element("p", {}, text);

function tableOf(id: string, rows: readonly Row[]): HTMLElement {
  const cells = rows.map(([examples, meaning]) => [
    element("span", { class: "examples" }, ...examples.map((text) => element("code", {}, text))),
    meaning,
  ]);
  return Object.assign(table(["Type", "Meaning"], cells), { id });
}

export const HELP: Readonly<Record<string, () => Node[]>> = {
  formulas: () => [
    paragraph(
      "Use plain characters, signs or LaTeX. For a sign, press its button, or type a backslash and choose from the list. The row “read as” shows how your text was understood.",
    ),
    tableOf("help-formulas", FORMULAS),
    paragraph("A theory has a statement on each line, and each of its claims gets a verdict."),
    tableOf("help-theories", THEORIES),
    paragraph("What you write under Axioms is added to the chosen logic."),
    tableOf("help-axioms", AXIOMS),
  ],
  proofs: () => keyTo(),
  models: () => [
    tableOf("help-models", MODELS),
    paragraph(
      "You can also paste sets, such as W = {u, t}, R = {(u, t)}, V(p) = {t}. The buttons rewrite the text in lines, without your comments. In the picture, the root has a double border.",
    ),
  ],
};
