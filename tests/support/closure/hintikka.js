// Satisfiability by elimination of Hintikka sets, as Pratt decided PDL.
//
// A Hintikka set is fixed by which of the basic formulas it has: the atoms, the nominals, and the diamonds of one step in
// the Fischer-Ladner closure. So it is a number with a bit for each of those, and a set of Hintikka sets is a BigInt.
// Two sets are joined by every step that no box forbids. A set goes if no run through the others fulfils one of its diamonds.
import { anyOf, namesIn, plus, step, subtrees, whole } from "./trees.js";

/** The step from every world to every world. */
const ANYWHERE = "anywhere";

/** Formulas over ¬, ∧ and diamonds, of which equal ones are one object. */
class Nodes {
  known = new Map();

  node(kind, ...parts) {
    const key = `${kind} ${parts.map((part) => part.id ?? part)}`;
    if (!this.known.has(key)) this.known.set(key, { id: this.known.size, kind, parts });
    return this.known.get(key);
  }

  not = (f) => (f.kind === "not" ? f.parts[0] : this.node("not", f));
  and = (f, g) => this.node("and", f, g);
  or = (f, g) => this.not(this.and(this.not(f), this.not(g)));
  diamond = (program, f) => this.node("diamond", program, f);

  /** After announcements, `left` is true at the worlds that they have left, and every step must end at one of those. */
  formula([kind, first, second], left) {
    const { not, and, or } = this;
    const of = (f) => this.formula(f, left);
    const possibly = (program, f) => this.diamond(this.program(program, left), f);
    const necessarily = (program, f) => not(possibly(program, not(f)));
    return {
      top: () => this.node("top"),
      atom: () => this.node("atom", first),
      nominal: () => this.node("nominal", first),
      not: () => not(of(first)),
      and: () => and(of(first), of(second)),
      or: () => or(of(first), of(second)),
      implies: () => or(not(of(first)), of(second)),
      iff: () => and(or(not(of(first)), of(second)), or(of(first), not(of(second)))),
      diamond: () => possibly(first, of(second)),
      box: () => necessarily(first, of(second)),
      everywhere: () => necessarily(step(ANYWHERE), of(first)),
      at: () => possibly(step(ANYWHERE), and(this.node("nominal", first), of(second))),
      after: () => or(not(of(first)), this.formula(second, left ? and(left, of(first)) : of(first))),
      K: () => necessarily(step(first), of(second)),
      Kw: () => or(necessarily(step(first), of(second)), necessarily(step(first), not(of(second)))),
      E: () => necessarily(anyOf(first), of(second)),
      C: () => necessarily(plus(anyOf(first)), of(second)),
    }[kind]();
  }

  program([kind, first, second], left, isBackwards = false) {
    const of = (program) => this.program(program, left, isBackwards);
    const oneStep = () => this.node("step", first, isBackwards);
    return {
      step: () => (left ? this.node("sequence", oneStep(), this.node("test", left)) : oneStep()),
      converse: () => this.program(first, left, !isBackwards),
      test: () => this.node("test", this.formula(first, left)),
      sequence: () => this.node("sequence", ...(isBackwards ? [second, first] : [first, second]).map(of)),
      choice: () => this.node("choice", of(first), of(second)),
      star: () => this.node("star", of(first)),
      plus: () => this.node("sequence", of(first), this.node("star", of(first))),
    }[kind]();
  }

  /** A diamond of more than a step holds just if one of these does. That of a test needs the test too. */
  cases(f) {
    const [{ kind, parts }, goal] = f.parts;
    if (kind === "test") return [goal];
    if (kind === "sequence") return [this.diamond(parts[0], this.diamond(parts[1], goal))];
    if (kind === "choice") return parts.map((part) => this.diamond(part, goal));
    return [goal, this.diamond(parts[0], f)];
  }

  /** The Fischer-Ladner closure. */
  closure(formulas) {
    const found = new Set(formulas);
    for (const f of found) {
      if (f.kind === "not" || f.kind === "and") for (const part of f.parts) found.add(part);
      if (f.kind !== "diamond") continue;
      if (f.parts[0].kind === "test") found.add(f.parts[0].parts[0]);
      for (const next of isOneStep(f) ? [f.parts[1]] : this.cases(f)) found.add(next);
    }
    return [...found];
  }
}

const isOneStep = (f) => f.kind === "diamond" && f.parts[0].kind === "step";
const isBasic = (f) => f.kind === "atom" || f.kind === "nominal" || isOneStep(f);

/** Of the numbers below 2 ** count, those that have the bit. */
function having(bit, count) {
  const run = 1n << BigInt(bit);
  let pattern = ((1n << run) - 1n) << run;
  for (let k = bit + 1; k < count; k++) pattern |= pattern << (1n << BigInt(k));
  return pattern;
}

class Elimination {
  constructor(logic, nodes, closure) {
    Object.assign(this, { logic, nodes, basics: closure.filter(isBasic) });
    this.every = (1n << (1n << BigInt(this.basics.length))) - 1n;
    this.sets = new Map(this.basics.map((f, bit) => [f, having(bit, this.basics.length)]));
    this.steps = closure.filter(isOneStep);
    this.promises = closure.filter(
      (f) => isOneStep(f) || (f.kind === "diamond" && f.parts[0].kind === "star"),
    );
    this.rules = new Map();
  }

  logicOf = (agent) => (agent === ANYWHERE ? "S5" : this.logic);
  without = (f) => this.every ^ this.with(f);

  /** The Hintikka sets that have the formula. */
  with(f) {
    if (!this.sets.has(f)) this.sets.set(f, this.unfolded(f, []));
    return this.sets.get(f);
  }

  /** A run that comes back to the same diamond without a step, as one of (p?)* does, fulfils nothing. */
  unfolded(f, path) {
    if (this.sets.has(f)) return this.sets.get(f);
    if (f.kind === "top") return this.every;
    if (f.kind === "not") return this.without(f.parts[0]);
    if (f.kind === "and") return this.with(f.parts[0]) & this.with(f.parts[1]);
    if (path.includes(f)) return 0n;
    const found = this.nodes.cases(f).reduce((sets, next) => sets | this.unfolded(next, [...path, f]), 0n);
    return f.parts[0].kind === "test" ? found & this.with(f.parts[0].parts[0]) : found;
  }

  /** Pairs [X, Y], each of which says that the step leads from a set in X only to sets in Y. */
  rulesOf(program) {
    const [agent, isBackwards] = program.parts;
    const logic = this.logicOf(agent);
    const rulesFor = (f) => {
      const [{ parts }, goal] = f.parts;
      if (parts[0] !== agent) return [];
      if (parts[1] !== isBackwards) return [[this.with(goal), this.with(f)]];
      if (logic === "K") return [[this.without(f), this.without(goal)]];
      const transitive = [this.without(f), this.without(goal) & this.without(f)];
      return logic === "S4" ? [transitive] : [transitive, [this.with(f), this.with(f)]];
    };
    if (!this.rules.has(program)) this.rules.set(program, this.steps.flatMap(rulesFor));
    return this.rules.get(program);
  }

  /** The sets of `alive` from which a run of the program leads through `alive` to one of `ends`. */
  before(program, ends, alive) {
    const [first, second] = program.parts;
    if (program.kind === "step") return withSuccessor(this.rulesOf(program), 0, alive, ends);
    if (program.kind === "test") return ends & this.with(first);
    if (program.kind === "sequence") return this.before(first, this.before(second, ends, alive), alive);
    if (program.kind === "choice") return this.before(first, ends, alive) | this.before(second, ends, alive);
    let found = ends;
    for (let latest = ends; latest !== 0n; found |= latest)
      latest = this.before(first, latest, alive) & ~found;
    return found;
  }

  /** The sets that may be joined to themselves, as far as the logic asks for that. */
  get reflexive() {
    const steps = this.steps.filter((f) => ["S4", "S5"].includes(this.logicOf(f.parts[0].parts[0])));
    return steps.reduce((sets, f) => sets & (this.with(f) | this.without(f.parts[1])), this.every);
  }

  survivors(alive) {
    const agents = new Set(this.steps.map((f) => f.parts[0]));
    const serial = [...agents].filter(({ parts }) => this.logicOf(parts[0]) === "KD45");
    for (let earlier; earlier !== alive;) {
      earlier = alive;
      for (const program of serial) alive = this.before(program, alive, alive);
      for (const f of this.promises)
        alive &= this.without(f) | this.before(f.parts[0], alive & this.with(f.parts[1]), alive);
    }
    return alive;
  }

  /**
   * Whether some of these sets make a model in which each of `needed` is true somewhere. All of its sets must agree on what is
   * true anywhere, and only one may have each nominal. Where the survivors are not like that, both ways to choose are tried.
   */
  hasModel(sets, needed) {
    const alive = this.survivors(sets);
    if (needed.some((f) => (alive & this.with(f)) === 0n)) return false;
    const named = needed.filter(({ kind }) => kind === "nominal").map((f) => alive & this.with(f));
    const agreements = [
      ...this.steps.filter((f) => f.parts[0].parts[0] === ANYWHERE).map((f) => [alive, f]),
      ...named.flatMap((among) => this.basics.map((f) => [among, f])),
    ];
    for (const [among, f] of agreements) {
      const sides = [among & this.with(f), among & this.without(f)];
      if (!sides.includes(0n)) return sides.some((side) => this.hasModel(alive ^ side, needed));
    }
    return true;
  }
}

/** Those of `starts` that the rules from number k on allow a step to one of `ends`. */
function withSuccessor(rules, k, starts, ends) {
  if (starts === 0n || ends === 0n) return 0n;
  if (k === rules.length) return starts;
  const [bound, allowed] = [starts & rules[k][0], ends & rules[k][1]];
  if (allowed === ends) return withSuccessor(rules, k + 1, starts, ends);
  return withSuccessor(rules, k + 1, bound, allowed) | withSuccessor(rules, k + 1, starts ^ bound, ends);
}

/**
 * Whether the case has a model. There is no answer if it has more than `most` basic formulas, or has distributed knowledge,
 * or a converse under a logic other than K.
 */
export function isSatisfiable(one, most = 14) {
  const kinds = subtrees(whole(one)).map(([kind]) => kind);
  if (kinds.includes("D") || (kinds.includes("converse") && one.logic !== "K")) return undefined;
  const nodes = new Nodes();
  const globals = one.globals.map((f) => nodes.formula(f));
  const needed = [
    nodes.formula(one.formula),
    ...namesIn(whole(one)).nominals.map((name) => nodes.node("nominal", name)),
  ];
  const closure = nodes.closure([...globals, ...needed]);
  if (closure.filter(isBasic).length > most) return undefined;
  const elimination = new Elimination(one.logic, nodes, closure);
  return elimination.hasModel(
    globals.reduce((sets, f) => sets & elimination.with(f), elimination.reflexive),
    needed,
  );
}
