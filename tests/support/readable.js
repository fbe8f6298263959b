// Small problems in every logic, whose models and proofs are not trivial.
import { createProblem, formula as hl, logicNames, parse, tableau } from "../../dist/index.js";
import { patience } from "./arbitraries.js";

/** Declarations that put each kind of condition on r1, or between it and the relations a and b. */
export const CLASSES = [
  ...logicNames().map((logic) => (logic === "K" ? "" : `relation r1: ${logic};`)),
  ...[
    "functional",
    "injective",
    "universal",
    "irreflexive",
    "asymmetric",
    "antisymmetric",
    "intransitive",
    "dense",
    "confluent",
    "linear",
  ].map((kind) => `relation r1: ${kind};`),
  ...["axiom 4;", "axiom L;", "axiom []([]p -> p);", "axiom <>i -> []<>i, T;"],
];
export const CLASSES_OF_SEVERAL = [
  ...[
    "inverseof a",
    "subsetof a",
    "equals {a, b}",
    "subsetof {a, b}",
    "intersectionof {a, b}",
    "compositionof {a, b}",
  ].map((condition) => `relation r1: ${condition};`),
  ...[
    "relation r1, a, b: S5;",
    "relation r1: S4; relation a: subsetof r1, symmetric;",
    "relation a: inverseof r1, K4;",
  ],
];

/** Over p and i. Half of them are in basic modal logic, and GL and Grz take no ↓ and no converse. */
function randomFormula(random, depth, { relations, isHybrid, isOrder }) {
  const pick = (items) => items[random.below(items.length)];
  function make(left, names) {
    const sub = () => make(left - 1, names);
    const atom = () => (isHybrid && random.below(3) === 0 ? hl.nominal(pick(names)) : hl.prop("p"));
    if (left === 0 || random.below(6) === 0) return random.below(2) ? atom() : hl.not(atom());
    const inverse = Number(isHybrid && !isOrder && random.below(5) === 0);
    const modal = [hl.box, hl.diamond].map((op) => () => op(pick(relations), sub(), inverse));
    const hybrid = [
      () => hl.at(pick(names), sub()),
      () => pick([hl.everywhere, hl.somewhere, hl.elsewhere, hl.everywhereElse])(sub()),
      ...(isOrder ? [] : [() => hl.down("x", make(left - 1, [...names, "x"]))]),
    ];
    const boolean = [
      () => hl.not(sub()),
      () => pick([hl.and, hl.or])([sub(), sub()]),
      () => pick([hl.implies, hl.iff])(sub(), sub()),
    ];
    return pick([...modal, ...modal, ...boolean, ...(isHybrid ? hybrid : [])])();
  }
  return make(depth, ["i"]);
}

/** Adds formulas until they conflict. Each member is a query with the tableau's answer, and all but the last are satisfiable. */
export function* growing(random, declarations) {
  const { frame, relations } = parse(`${declarations} <>p`);
  const language = {
    relations: relations.map(({ name }) => name),
    isHybrid: random.below(2) === 0,
    isOrder: /GL|Grz|axiom L/.test(declarations),
  };
  const formulas = [];
  while (formulas.length < 12) {
    formulas.push(randomFormula(random, 3, language));
    const problem = createProblem(hl.and(formulas), { frame });
    const answer = tableau(problem, { shouldStop: patience(200) });
    if (answer.status === "unknown") return;
    yield { problem, formulas: [...formulas], answer };
    if (answer.status === "unsat") return;
  }
}
