import * as fo from "../../src/fol/syntax.js";
import { and, not, occurrences, prop, type Formula, type Modal } from "../../src/logic/formula.js";
import { createProblem, featuresOf, type Feature } from "../../src/logic/problem.js";
import { Refusal } from "../../src/support/errors.js";
import * as systems from "./systems.js";
import { FORMULA, NOMINAL, Terms, VARIABLE } from "./terms.js";
import { binderAxioms, metavariables, namingRules, rule } from "./theories.js";
import { annotated, asFormula, fold } from "../machinery/nnf.js";
import type { Encoding, Input, Translator } from "../machinery/translator.js";

/** How "φ is a theorem" is said: with a predicate and inference rules, or with equations. */
interface Presentation {
  readonly system: systems.System;
  theorem(terms: Terms, x: fo.Term): fo.Formula;
  /** ⊢ @i(x ↔ y). */
  equivalentAt(terms: Terms, i: fo.Term, x: fo.Term, y: fo.Term): fo.Formula;
  assert(terms: Terms, f: Formula, term: (f: Formula) => fo.Term): fo.Formula;
  rules(terms: Terms, isHybrid: boolean): fo.Statement[];
}

const { x, y, i } = metavariables;

const axiomatic: Presentation = {
  system: systems.AXIOMATIC,
  theorem: (terms, f) => terms.signature.atom("thm", "", [FORMULA], [f]),
  equivalentAt: (terms, n, a, b) => axiomatic.theorem(terms, terms.at(n, terms.iff(a, b))),
  assert: (terms, f, term) => axiomatic.theorem(terms, term(f)),
  rules(terms, isHybrid) {
    const thm = (f: fo.Term): fo.Formula => axiomatic.theorem(terms, f);
    return [
      rule("mp", [thm(terms.implies(x, y)), thm(x)], thm(y)),
      ...[...terms.boxes.values()].map((box) => rule("nec", [thm(x)], thm(box(x)))),
      ...(isHybrid ? [rule("nec_at", [thm(x)], thm(terms.at(i, x)))] : []),
    ];
  },
};

const algebraic: Presentation = {
  system: systems.ALGEBRAIC,
  theorem: (terms, f) => fo.equal(f, terms.top()),
  equivalentAt: (terms, n, a, b) => fo.equal(terms.at(n, a), terms.at(n, b)),
  assert(terms, f, term) {
    if (f.kind === "iff") return fo.equal(term(f.left), term(f.right));
    if (f.kind === "implies") return fo.equal(terms.and(term(f.left), term(f.right)), term(f.left));
    return fo.equal(term(f), terms.top());
  },
  // Our formulas keep no brackets in a chain, so this one cannot be a scheme.
  rules(terms) {
    const z = fo.variable("Z", FORMULA);
    return [
      rule("associativity", [], fo.equal(terms.and(terms.and(x, y), z), terms.and(x, terms.and(y, z)))),
    ];
  },
};

/** The formula to derive, and the subformulas abbreviated in it. */
function goalOf({ problem, formula, plain, naming }: Input): {
  goal: Formula;
  abbreviations: [string, Formula][];
} {
  const abbreviations: [string, Formula][] = [];
  if (plain)
    return { goal: problem.question === "validity" ? problem.formula : not(problem.formula), abbreviations };
  const named = naming(formula.negation);
  const goal = fold<Formula>(formula.negation, (f, args) => {
    if (!named.has(f)) return asFormula(f, args);
    const name = annotated("", `def${abbreviations.length + 1}`);
    abbreviations.push([name, asFormula(f, args)]);
    return prop(name);
  });
  return { goal, abbreviations };
}

/** The axiom schemes of the smallest system that has the operators of `formulas` and of the frame's axioms. */
function schemesFor(
  input: Input,
  system: systems.System,
  formulas: readonly Formula[],
  isHybrid: boolean,
): [string, Formula][] {
  const frame = input.problem.frame.flatMap((condition) =>
    systems.instantiate(systems.definingSchemes(condition), (f) => {
      const compared = /^s(\d+)$/.exec((f as Modal).rel);
      return {
        ...(f as Modal),
        rel: compared && "of" in condition ? condition.of[Number(compared[1])] : condition.rel,
      };
    }),
  );
  const forward = new Set<string>();
  const backward = new Set<string>();
  let hasGlobal = false;
  for (const f of occurrences(and([...formulas, ...frame.map(([, scheme]) => scheme)]))) {
    if ("rel" in f) forward.add(f.rel);
    if ("rel" in f && f.inverse > 0) backward.add(f.rel);
    hasGlobal ||= f.kind === "A" || f.kind === "E";
  }
  const on = (rel: string, flip: number) => (f: Formula) => ({
    ...(f as Modal),
    rel,
    inverse: (f as Modal).inverse ^ flip,
  });
  const asGlobal = (f: Formula): Formula => ({
    kind: f.kind === "box" ? "A" : "E",
    arg: (f as Modal).args[0],
  });
  const relational = [...[...forward].map((rel) => on(rel, 0)), ...[...backward].map((rel) => on(rel, 1))];
  const eachBox = { ...system.modal, ...(isHybrid && system.mixed) };
  return [
    ...systems.instantiate({ ...system.propositional, ...(isHybrid && system.hybrid) }),
    ...relational.flatMap((box) =>
      systems.instantiate({ ...eachBox, ...(hasGlobal && systems.GLOBAL_WITH_BOX) }, box),
    ),
    ...[...backward].flatMap((rel) => systems.instantiate(systems.CONVERSE, on(rel, 0))),
    ...(hasGlobal
      ? systems.instantiate(
          { ...eachBox, ...systems.GLOBAL, ...(isHybrid && systems.GLOBAL_WITH_AT) },
          asGlobal,
        )
      : []),
    ...frame,
  ];
}

function checkScheme(formula: Formula): void {
  const { propositions, nominals, variables } = createProblem(formula);
  const reason = refusal(featuresOf({ formula, frame: [] }));
  if (reason !== undefined) throw new Refusal(`an axiom cannot be used: ${reason}`);
  if (variables.length > 0 && propositions.length + nominals.length > 0) {
    throw new Refusal(
      "an axiom with ↓ can have no propositions or nominals: its binder would capture their instances",
    );
  }
}

function translate(input: Input, presentation: Presentation): Encoding {
  input.axioms.forEach(checkScheme);
  const { goal, abbreviations } = goalOf(input);
  const formulas = [goal, ...abbreviations.map(([, body]) => body), ...input.axioms];
  const features = featuresOf({ formula: and(formulas), frame: input.problem.frame });
  const hasBinder = features.has("↓");
  const isHybrid = hasBinder || features.has("nominals");
  const terms = new Terms([FORMULA, ...(isHybrid ? [NOMINAL] : []), ...(hasBinder ? [VARIABLE] : [])]);

  const claim = presentation.assert(terms, goal, (f) => terms.ground(f));
  const schemes = [
    ...schemesFor(input, presentation.system, formulas, isHybrid),
    ...input.axioms.map((scheme): [string, Formula] => ["extra_axiom", scheme]),
  ];
  const axioms = [
    ...abbreviations.map(([name, body]) =>
      fo.axiom("definition", fo.equal(terms.ground(prop(name)), terms.ground(body))),
    ),
    ...schemes.map(([name, f]) =>
      fo.axiom(
        name,
        terms.scheme((term) => presentation.assert(terms, f, term)),
      ),
    ),
  ];
  // These come last, since they range over every symbol that the above has used.
  const abbreviated = new Set(abbreviations.map(([name]) => name));
  const propositions = [...terms.signature.tagged("p").keys()]
    .filter((name) => !abbreviated.has(name))
    .map((name) => terms.constants.proposition(name));
  const rules = [
    ...presentation.rules(terms, isHybrid),
    ...(isHybrid ? namingRules(terms, (f) => presentation.theorem(terms, f), propositions, hasBinder) : []),
    ...(hasBinder
      ? binderAxioms(terms, (a, b) => presentation.equivalentAt(terms, i, a, b), propositions)
      : []),
  ];

  // Sahlqvist's theorem covers the modal systems, and Blackburn and ten Cate's H(@) and H(@,↓) themselves.
  const isBasicHybrid = [...features].every((feature) => feature === "nominals" || feature === "↓");
  const complete = input.axioms.length === 0 && (!isHybrid || isBasicHybrid);
  return {
    signature: terms.signature,
    axioms: [...axioms, ...rules],
    claim: { kind: "derivable", formula: claim, complete },
    keep: {
      sorts: terms.signature.sorts.filter((sort) => sort !== FORMULA),
      reason: "a Hilbert system is unsound once any formula can stand for a nominal",
    },
  };
}

function refusal(features: ReadonlySet<Feature>): string | undefined {
  const missing = (["D and B", "n-ary modalities"] as const).find((feature) => features.has(feature));
  return missing && `the Hilbert systems have no axioms for ${missing}`;
}

export const hilbert: Translator<"hilbert"> = {
  name: "hilbert",
  definition: "derivability in a Hilbert system (Gorín, chapter 4)",
  takesAxioms: true,
  refusal,
  translate: (input) => translate(input, axiomatic),
};

export const hilbertAlgebraic: Translator<"hilbert-algebraic"> = {
  name: "hilbert-algebraic",
  definition: "the same systems as equations of a Boolean algebra with operators",
  takesAxioms: true,
  refusal,
  translate: (input) => translate(input, algebraic),
};
