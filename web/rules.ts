// The key to a proof: how to read its lines, and what each rule does.
import { element, table } from "./dom.js";

/** The names as a proof gives them, what the rule starts from, and what it adds. */
type Rule = readonly [names: string, from: string, to: string];

// prettier-ignore
const RULES: readonly Rule[] = [
  ["given", "the question", "a formula that is supposed to be true, or the negation of the conclusion"],
  ["¬¬", "w: ¬¬φ", "w: φ"],
  ["∧", "w: φ ∧ ψ", "w: φ and w: ψ"],
  ["¬∧", "w: ¬(φ ∧ ψ)", "two cases: w: ¬φ, or w: ¬ψ"],
  ["∨", "w: φ ∨ ψ", "two cases: w: φ, or w: ψ"],
  ["¬∨", "w: ¬(φ ∨ ψ)", "w: ¬φ and w: ¬ψ"],
  ["→", "w: φ → ψ", "two cases: w: ¬φ, or w: ψ"],
  ["¬→", "w: ¬(φ → ψ)", "w: φ and w: ¬ψ"],
  ["↔", "w: φ ↔ ψ", "two cases: both are true at w, or both are false"],
  ["¬↔", "w: ¬(φ ↔ ψ)", "two cases: only φ is true at w, or only ψ"],
  ["◇", "w: ◇φ", "R(w, v) and v: φ, for a new world v"],
  ["¬□", "w: ¬□φ", "R(w, v) and v: ¬φ, for a new world v"],
  ["□", "w: □φ and R(w, v)", "v: φ"],
  ["¬◇", "w: ¬◇φ and R(w, v)", "v: ¬φ"],
  ["@ ¬@", "w: @i φ, or its negation", "i: φ, or i: ¬φ"],
  ["↓ ¬↓", "w: ↓x. φ, or its negation", "w: φ, or w: ¬φ, with w in place of x"],
  ["E ¬A", "w: E φ, or w: ¬A φ", "v: φ, or v: ¬φ, for a new world v"],
  ["A ¬E", "w: A φ, or w: ¬E φ", "v: φ, or v: ¬φ, for any world v"],
  ["D ¬B", "w: D φ, or w: ¬B φ", "v: φ, or v: ¬φ, for a new world v that is not w"],
  ["B ¬D", "w: B φ, or w: ¬D φ", "two cases for any world v: it is w, or it has φ (for ¬D, it has ¬φ)"],
  ["=", "a line, and one which says that two worlds or two terms are the same", "that line, with the one in place of the other"],
  ["Löb", "w: ◇φ, in GL", "the new world is a last one with φ, so v: ¬◇φ"],
  ["Grz", "w: ◇φ, in Grz", "the new world also has □(¬φ → ¬◇φ)"],
  ["[*]", "w: [α*]φ", "w: φ and w: [α][α*]φ"],
  ["[+] C", "w: [α⁺]φ. For C, α is a step of any of the agents", "w: [α](φ ∧ [α⁺]φ)"],
  ["⟨*⟩ ⟨+⟩ ¬⟨*⟩ ¬⟨+⟩", "w: ⟨α*⟩φ or w: ⟨α⁺⟩φ, or its negation", "the same with a box, since ⟨α*⟩φ is ¬[α*]¬φ"],
  ["induction", "w: ¬[α*]φ, and any formula I, the invariant", "two cases: I is false at w, or a new world v has I and ¬(φ ∧ [α]I). If neither were so, I and hence φ would be true after any number of steps. For α⁺ and C, v has ¬[α](φ ∧ I)"],
  ["∀ ¬∃", "w: ∀x φ, or w: ¬∃x φ", "φ, or ¬φ, of any individual that exists at w. E!(t) says that t exists"],
  ["∃ ¬∀", "w: ∃x φ, or w: ¬∀x φ", "φ, or ¬φ, of a new individual that exists at w"],
  ["inhabited", "nothing", "some individual exists at w"],
  ["local", "the arguments of a term exist at w", "its value exists at w"],
  ["inherited", "t exists at w, and an edge", "t exists at the other end, in the direction that the domains allow"],
  ["value", "nothing", "w: t = a, for a flexible term t and a new name a"],
  ["axiom", "nothing", "an instance of an axiom, at any world"],
  ["definition", "the use of a definition, or of a new proposition", "what it stands for"],
];

const CONDITION: Rule = [
  "a condition, such as transitive",
  "the edges that the condition supposes",
  "the edge or the identity that it demands",
];

const READING = [
  "The proof supposes the opposite of the verdict, and finds a contradiction in every case.",
  "“w: φ” says that φ is true at the world w. “R(w, v)” says that w sees v, and “w: v” that they are one world.",
  "The brackets give the rule and the lines that it is applied to. So (¬→ 1) is the rule ¬→ on line 1, and (= 14, 9) puts equals for equals, from lines 14 and 9. Click a number to go to its line.",
  "Where a rule has two cases, the tree forks. In a narrow window the cases stand one below the other, each behind a bar of its own. A case may use the lines above its fork, but not those of another case.",
  "“× closed” ends a case, and names the lines that contradict each other.",
];

const ruleNamed = (name: string): Rule =>
  RULES.find(([names]) => names.split(" ").includes(name)) ?? CONDITION;

/** With the rules of these names only, or else with all. */
export function keyTo(names?: readonly string[]): Node[] {
  const used = names?.map(ruleNamed);
  const rules = [...RULES, CONDITION].filter((rule) => used?.includes(rule) ?? true);
  return [...READING.map((text) => element("p", {}, text)), table(["Rule", "From", "To"], rules)];
}
