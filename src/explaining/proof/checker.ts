// Checks a textbook proof, step by step. It shares nothing with the search but the table of frame conditions.
import { complaintOf, demand, Rejection } from "../../evidence/table.js";
import * as hl from "../../logic/formula.js";
import {
  conjunctsOf,
  isSameFormula,
  nominal,
  not,
  type Formula,
  type Modal,
  type Written,
} from "../../logic/formula.js";
import type { FrameCondition } from "../../logic/frame.js";
import { namesIn, substituted } from "../../logic/instances.js";
import type { Problem } from "../../logic/problem.js";
import { rulesOf, type Atom } from "../../logic/frame-clauses.js";
import { isDynamic } from "../../logic/programs.js";
import { byClosure, byInduction } from "./closures-checker.js";
import { byIndividuals, deniesSelfIdentity, type Parameters } from "./individuals-checker.js";
import type { Claim, Edge, Fact, Proof } from "./proof.js";

/** What a step allows: if its premises hold, then for some worlds with the `fresh` names, so does one of the `cases`. */
interface Allowance {
  readonly fresh?: readonly string[];
  readonly cases: readonly (readonly Fact[])[];
  /** If it brings in an individual. */
  readonly parameters?: Parameters;
}

const claim = (world: string, formula: Formula): Claim => ({ world, formula });
const isClaim = (fact: Fact | undefined): fact is Claim => fact !== undefined && "formula" in fact;
const namesOf = (fact: Fact): readonly string[] =>
  isClaim(fact) ? [fact.world, ...namesIn(fact.formula)] : fact.worlds;

function isSame(a: Fact | undefined, b: Fact): boolean {
  if (isClaim(b)) return isClaim(a) && a.world === b.world && isSameFormula(a.formula, b.formula);
  return (
    a !== undefined && !isClaim(a) && JSON.stringify([a.rel, a.worlds]) === JSON.stringify([b.rel, b.worlds])
  );
}

/** Whether `f` is true wherever the problem's formula is or, for validity, wherever that is false. */
function isGiven(f: Formula, { formula, question }: Problem): boolean {
  const isPartOf = (whole: Formula): boolean =>
    conjunctsOf(f).every((g) => conjunctsOf(whole).some((part) => isSameFormula(g, part)));
  if (question === "satisfiability") return isPartOf(formula);
  if (isSameFormula(f, not(formula))) return true;
  return formula.kind === "implies" && (isSameFormula(f, not(formula.right)) || isPartOf(formula.left));
}

/** The rule for a modality at `w`, which is true there or else false. */
function byModality(w: string, f: Modal, isTrue: boolean, second: Fact | undefined, step: Proof): Allowance {
  const signed = (g: Formula): Formula => (isTrue ? g : not(g));
  const isUniversal = (f.kind === "box") === isTrue;
  const others = isUniversal
    ? ((second as Partial<Edge> | undefined)?.worlds?.toSpliced(f.inverse, 1) ?? [])
    : step.worlds;
  const edge = { rel: f.rel, worlds: others.toSpliced(f.inverse, 0, w) };
  demand(others.length === f.args.length && (!isUniversal || isSame(second, edge)), "the edge does not fit");
  const claims = f.args.map((g, k) => claim(others[k], signed(g)));
  if (isUniversal) return { cases: claims.map((one) => [one]) };

  const order = step.rule.kind === "operator" ? step.rule.order : undefined;
  if (order) {
    demand(order.rel === f.rel && f.inverse === 0, "the order is not that of this modality");
    demand(order.kind === "GL" || order.kind === "Grz", "the order is not well founded");
    // After a last witness there is none: in GL at once, and in Grz as soon as the witness is left behind.
    const [fails, none] = isTrue ? [not(f.args[0]), not(f)] : [f.args[0], f];
    claims.push(claim(others[0], order.kind === "GL" ? none : hl.box(f.rel, hl.implies(fails, none))));
  }
  return { fresh: others, cases: [[edge, ...claims]] };
}

function byOperator({ world: w, formula }: Claim, second: Fact | undefined, step: Proof): Allowance {
  const isTrue = formula.kind !== "not";
  const f = formula.kind === "not" ? formula.arg : formula;
  const node = f as Written;
  if (isDynamic(node)) return { cases: [byClosure(node, isTrue).map((g) => claim(w, g))] };
  demand(hl.KINDS.includes(f.kind), "the rule is not for individuals");
  const signed = (g: Formula): Formula => (isTrue ? g : not(g));
  const here = (...cases: (readonly Formula[])[]): Allowance => ({
    cases: cases.map((formulas) => formulas.map((g) => claim(w, g))),
  });
  switch (f.kind) {
    case "not":
      return here([f.arg]);
    case "and":
    case "or":
      return (f.kind === "and") === isTrue
        ? here(f.args.map(signed))
        : here(...f.args.map((g) => [signed(g)]));
    case "implies":
      return isTrue ? here([not(f.left)], [f.right]) : here([f.left, not(f.right)]);
    case "iff":
      return here([f.left, signed(f.right)], [not(f.left), isTrue ? not(f.right) : f.right]);
    case "at":
      return { cases: [[claim(f.name, signed(f.arg))]] };
    case "down":
      return here([signed(substituted(f.arg, { nominals: new Map([[f.name, w]]) }))]);
    case "A":
    case "E":
    case "B":
    case "D": {
      demand(step.worlds.length === 1, "the rule needs one world");
      const [v] = step.worlds;
      const [body, isOfOthers] = [claim(v, signed(f.arg)), f.kind === "B" || f.kind === "D"];
      if ((f.kind === "A" || f.kind === "B") === isTrue)
        return { cases: isOfOthers ? [[claim(v, nominal(w))], [body]] : [[body]] };
      return { fresh: [v], cases: [isOfOthers ? [claim(v, not(nominal(w))), body] : [body]] };
    }
    case "box":
    case "diamond":
      return byModality(w, f, isTrue, second, step);
    case "true":
    case "false":
    case "prop":
    case "nominal":
      throw new Rejection("an atom has no rule");
  }
}

function byEquality([fact, equation]: readonly Fact[], [a, b]: readonly string[]): Allowance {
  const says = (x: string, y: string): boolean => isSame(equation, claim(x, nominal(y)));
  demand(says(a, b) || says(b, a), "the second premise is not that equation");
  const put = (name: string): string => (name === a ? b : name);
  if (!isClaim(fact)) return { cases: [[{ rel: fact.rel, worlds: fact.worlds.map(put) }]] };
  const renamed = substituted(fact.formula, { nominals: new Map([[a, b]]) });
  return { cases: [[claim(put(fact.world), fact.formula), claim(put(fact.world), renamed)]] };
}

function isAbsurd([first, second]: readonly (Fact | undefined)[]): boolean {
  if (!isClaim(first)) return false;
  const { world, formula } = first;
  if (second) return isSame(second, claim(world, not(formula)));
  return (
    deniesSelfIdentity(formula) ||
    [hl.bottom, not(hl.top), not(nominal(world))].some((f) => isSameFormula(f, formula))
  );
}

/** The problem's formula may have propositions that abbreviate formulas. Its nominals include those of these. */
type Abbreviating = Problem & { readonly definitions?: ReadonlyMap<string, Formula> };

function byDefinition({ definitions }: Abbreviating, fact: Fact | undefined): Allowance {
  demand(isClaim(fact), "the premise is no formula");
  const { world, formula } = fact;
  const f = formula.kind === "not" ? formula.arg : formula;
  const meaning = f.kind === "prop" ? definitions?.get(f.name) : undefined;
  demand(meaning !== undefined, "the premise is no abbreviation");
  return { cases: [[claim(world, f === formula ? meaning : not(meaning))]] };
}

function allowed(
  problem: Abbreviating,
  step: Proof,
  premises: readonly Fact[],
  known: Parameters,
): Allowance {
  const { rule, worlds } = step;
  const isOfFrame = (condition: FrameCondition): boolean =>
    problem.frame.some((one) => JSON.stringify(one) === JSON.stringify(condition));
  switch (rule.kind) {
    case "given":
      for (const f of rule.formulas) demand(isGiven(f, problem), "the problem does not give that");
      return { fresh: [worlds[0]], cases: [rule.formulas.map((f) => claim(worlds[0], f))] };
    case "clash":
      demand(isAbsurd(premises), "there is no contradiction");
      return { cases: [] };
    case "operator":
      demand(isClaim(premises[0]), "the first premise is no formula");
      demand(!rule.order || isOfFrame(rule.order), "the frame has no such order");
      return byOperator(premises[0], premises.at(1), step);
    case "individuals": {
      demand(
        problem.individuals !== undefined && worlds.length === 1,
        "the rule needs individuals and one world",
      );
      const { lines, parameters } = byIndividuals(problem, rule, step, premises, known);
      return { cases: [lines], parameters };
    }
    case "induction":
      demand(isClaim(premises[0]) && worlds.length === 1, "the rule needs a formula and one world");
      demand(!namesIn(rule.invariant).includes(worlds[0]), "a world is not new");
      return { fresh: worlds, cases: byInduction(premises[0], rule.invariant, worlds[0]) };
    case "definition":
      return byDefinition(problem, premises.at(0));
    case "equality":
      demand(worlds.length === 2, "the rule needs two names");
      return byEquality(premises, worlds);
    case "axiom":
      demand(rule.condition.kind === "axiom" && isOfFrame(rule.condition), "there is no such axiom");
      return { cases: [[claim(worlds[0], substituted(rule.condition.scheme, rule.instance))]] };
    case "frame": {
      const definition = rulesOf(rule.condition).at(rule.index);
      demand(definition !== undefined && isOfFrame(rule.condition), "the frame has no such condition");
      const variables = [...definition.variables, ...definition.fresh];
      demand(variables.length === worlds.length, "each variable needs a world");
      function factOf({ rel, ends }: Atom): Fact {
        const [a, b] = ends.map((v) => worlds[variables.indexOf(v)]);
        return rel === undefined ? claim(a, nominal(b)) : { rel, worlds: [a, b] };
      }
      demand(
        definition.premises.every((atom, k) => isSame(premises.at(k), factOf(atom))),
        "the premises do not fit",
      );
      return {
        fresh: worlds.slice(definition.variables.length),
        cases: definition.cases.map((atoms) => atoms.map(factOf)),
      };
    }
  }
}

function check(
  problem: Abbreviating,
  step: Proof,
  branch: ReadonlyMap<number, Fact>,
  known: Parameters,
): void {
  const premises = step.from.map((number) => branch.get(number));
  demand(
    premises.every((fact) => fact !== undefined),
    "a premise is not on the branch",
  );
  const { fresh = [], cases, parameters = known } = allowed(problem, step, premises, known);
  const used = new Set([...problem.nominals, ...[...branch.values()].flatMap(namesOf)]);
  for (const name of step.worlds.slice(0, step.worlds.length - fresh.length)) used.add(name);
  demand(
    fresh.every((name) => !used.has(name) && used.add(name)),
    "a world is not new",
  );
  demand(step.cases.length === cases.length, "a case is missing, or one too many");
  step.cases.forEach(({ lines, rest }, k) => {
    const longer = new Map(branch);
    for (const { number, fact } of lines) {
      demand(
        cases[k].some((one) => isSame(fact, one)),
        `line ${number} does not follow`,
      );
      demand(!longer.has(number), `there are two lines ${number}`);
      longer.set(number, fact);
    }
    check(problem, rest, longer, parameters);
  });
}

/** Why the proof does not show that the problem is unsatisfiable, or valid. Nothing if it does. */
export function proofFault(problem: Abbreviating, proof: Proof): string | undefined {
  return complaintOf(() => check(problem, proof, new Map(), new Map()));
}
