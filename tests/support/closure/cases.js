// Random cases. Formulas drawn blindly are nearly all satisfiable, and hardly any needs induction. So most cases deny a law
// whose proof needs it, and half of those are then changed in one place, which puts them close to the boundary.
import * as t from "./trees.js";

const { all, and, box, choice, converse, diamond, iff, implies, not, or, plus, sequence, star, test } = t;

const BASIC = ["not", "and", "or", "implies", "iff"];
const PDL = [...BASIC, "box", "box", "diamond", "diamond"];
const EPISTEMIC = [...BASIC, "K", "K", "Kw", "E", "C", "C", "C"];
const HYBRID = ["nominal", "at", "everywhere"];
const LOGICS = ["K", "KD45", "S4", "S5"];

/** The operators and the logics of each kind of case. */
export const KINDS = {
  PDL: [PDL, ["K"]],
  "PDL with converse": [[...PDL, "converse"], ["K"]],
  "hybrid PDL": [[...PDL, ...HYBRID, "converse", "after"], ["K"]],
  "common knowledge": [EPISTEMIC, LOGICS],
  announcements: [[...EPISTEMIC, "after", "after", "after"], LOGICS],
  "all but D": [[...EPISTEMIC, ...HYBRID, "box", "diamond", "after"], LOGICS],
  "distributed knowledge": [[...EPISTEMIC, "D", "D", "after"], LOGICS],
};

class Drawing {
  constructor(random, operators) {
    const agents = random.pick(operators.includes("box") ? ["a", "ab", "ab"] : ["ab", "ab", "ab", "abc"]);
    Object.assign(this, { random, operators, agents });
  }

  has = (operator) => this.operators.includes(operator);
  oneIn = (count) => this.random.below(count) === 0;
  oneOf = (...makers) => this.random.pick(makers)();
  agent = () => this.random.pick(this.agents);
  name = () => this.random.pick("iij");
  group = () => (this.oneIn(5) ? this.agent() : this.oneIn(2) ? this.agents : this.agents.slice(-2));

  literal() {
    if (this.oneIn(12)) return t.TOP;
    const atom =
      this.has("nominal") && this.oneIn(3) ? t.nominal(this.name()) : t.atom(this.random.pick("pq"));
    return this.oneIn(3) ? not(atom) : atom;
  }

  formula(depth) {
    const kind = this.random.pick(this.operators);
    if (depth <= 0 || kind === "nominal" || kind === "converse") return this.literal();
    const part = () => this.formula(depth - 1 - this.random.below(2));
    if (kind === "not" || kind === "everywhere") return [kind, part()];
    if (kind === "box" || kind === "diamond") return [kind, this.program(Math.min(depth + 1, 3)), part()];
    if (kind === "at") return t.at(this.name(), part());
    if (kind === "K" || kind === "Kw") return [kind, this.agent(), part()];
    if (kind === "E" || kind === "D" || kind === "C") return [kind, this.group(), part()];
    return [kind, part(), part()];
  }

  program(depth) {
    const part = () => this.program(depth - 1 - this.random.below(2));
    const turned = (program) => (this.has("converse") && this.oneIn(4) ? converse(program) : program);
    if (depth <= 0) return this.oneIn(6) ? test(this.literal()) : turned(t.step(this.agent()));
    return turned(
      this.oneOf(
        () => sequence(part(), part()),
        () => sequence(test(this.formula(depth - 1)), part()),
        () => choice(part(), part()),
        () => star(part()),
        () => (this.oneIn(2) ? plus(part()) : star(part())),
      ),
    );
  }

  small = () => this.formula(this.random.pick([0, 0, 1, 1, 2]));

  /** The formula with one part changed. */
  neighbour(formula) {
    const others = (part) => {
      const [kind, first, second] = part;
      if (kind === "star" || kind === "plus") return [first, [kind === "star" ? "plus" : "star", first]];
      if (kind === "sequence" || kind === "choice") return [first, second, sequence(second, first)];
      if (t.isProgram(part)) return [this.program(1)];
      if (kind === "C") return [t.E(first, second), t.C(this.agent(), second)];
      return [this.oneIn(2) ? not(part) : this.formula(1)];
    };
    return this.random.pick(t.variants(formula, others));
  }
}

/** Unsatisfiable, as a list of globals and then the formula. */
function deniedLawOfPrograms(d) {
  const [a, b] = [d.program(d.random.below(3)), d.program(d.random.below(2))];
  const [f, g] = [d.small(), d.small()];
  const differ = (one, other) => [not(iff(diamond(one, f), diamond(other, f)))];
  const laws = [
    () => [all([f, box(star(a), implies(f, box(a, f))), diamond(star(a), not(f))])],
    () => [implies(f, box(a, f)), and(f, diamond(plus(a), not(f)))],
    () => [implies(f, box(a, g)), implies(g, box(b, f)), and(f, diamond(star(sequence(a, b)), not(f)))],
    () => differ(star(choice(a, b)), star(sequence(star(a), star(b)))),
    () => differ(star(choice(a, b)), sequence(star(a), star(sequence(b, star(a))))),
    () => differ(sequence(star(sequence(a, b)), a), sequence(a, star(sequence(b, a)))),
    () => differ(star(a), sequence(star(sequence(a, a)), choice(test(t.TOP), a))),
    () => differ(star(a), star(sequence(test(not(f)), a))),
    () => [and(diamond(star(sequence(test(g), a)), f), box(star(choice(a, b)), not(f)))],
    () => [and(box(star(a), diamond(star(b), f)), box(star(choice(b, a)), not(f)))],
  ];
  const ofConverse = [
    () => [and(f, diamond(star(a), box(star(converse(a)), not(f))))],
    () => [implies(f, box(converse(a), f)), and(not(f), diamond(star(a), f))],
  ];
  const i = t.nominal("i");
  const ofNominals = [
    () => [all([i, f, box(a, i), diamond(star(a), not(f))])],
    () => [all([diamond(star(a), i), t.at("i", diamond(plus(a), f)), box(plus(a), not(f))])],
  ];
  return d.oneOf(...laws, ...(d.has("converse") ? ofConverse : []), ...(d.has("at") ? ofNominals : []));
}

function deniedLawOfKnowledge(d) {
  const [f, g, group] = [d.small(), d.small(), d.agents];
  const [C, E] = [t.C, t.E].map((operator) => (body) => operator(group, body));
  const laws = [
    () => [all([C(implies(f, E(f))), E(f), not(C(f))])],
    () => [implies(f, E(and(f, g))), and(f, not(C(g)))],
    () => [implies(f, E(g)), implies(g, E(f)), and(f, not(C(or(f, g))))],
    () => [...[...group].map((agent) => implies(f, t.K(agent, f))), and(f, not(t.C(d.group(), f)))],
    () => [all([C(implies(f, g)), C(f), not(C(g))])],
    () => [and(C(f), not(t.C(d.group(), t.C(d.group(), f))))],
    () => [not(iff(C(E(f)), E(C(f))))],
  ];
  const ofAnnouncements = [
    () => [not(t.after(and(d.literal(), t.atom("p")), C(t.atom("p"))))],
    () => [and(C(t.after(g, f)), not(t.after(g, C(f))))],
    () => [
      implies(and(f, g), E(implies(g, f))),
      implies(f, t.after(g, t.atom("q"))),
      and(f, not(t.after(g, C(t.atom("q"))))),
    ],
  ];
  const ofDistribution = [() => [implies(f, E(f)), and(f, not(C(t.D(group, f))))]];
  return d.oneOf(...laws, ...(d.has("after") ? ofAnnouncements : []), ...(d.has("D") ? ofDistribution : []));
}

/** Something is promised for later, among demands that may keep it from ever coming. */
function promiseAmongDemands(d) {
  const always = (f) => (d.has("box") ? box(star(d.program(d.random.below(3))), f) : t.C(d.group(), f));
  const next = (f) => (d.has("box") ? box(d.program(0), f) : t.K(d.agent(), f));
  const rule = () =>
    d.oneOf(
      d.small,
      () => implies(d.literal(), next(d.literal())),
      () => not(always(d.literal())),
    );
  const globals = Array.from({ length: d.random.below(4) }, rule);
  return [...globals, all([d.literal(), always(rule()), not(always(d.small()))])];
}

/** The values of p and q at a world fix those at the next. So a goal may be several steps away, or never be reached. */
function machine(d) {
  const [p, q] = [t.atom("p"), t.atom("q")];
  const states = [p, not(p)].flatMap((first) => [q, not(q)].map((second) => and(first, second)));
  const [a, anyone] = [d.program(0), t.anyOf(d.agents)];
  const next = (f) => (d.has("box") ? box(a, f) : t.K(d.agent(), f));
  const always = (f) => (d.has("box") ? box(star(choice(anyone, a)), f) : and(f, t.C(d.agents, f)));
  const rules = states.map((state, k) => {
    const target = d.oneIn(3) ? d.random.pick(states) : states[(k + 1) % 4];
    return implies(state, next(d.has("box") ? target : or(state, target)));
  });
  const goal = d.random.pick(states);
  const promise = d.has("box")
    ? diamond(plus(d.oneIn(2) ? a : sequence(a, a)), goal)
    : not(t.C(d.group(), not(goal)));
  const globals = rules.splice(0, d.random.below(5));
  return [
    ...globals,
    all([states[0], promise, ...(rules.length > 0 && d.oneIn(2) ? [all(rules)] : rules).map(always)]),
  ];
}

function statements(d) {
  if (d.oneIn(10)) return machine(d);
  if (d.oneIn(8)) return [and(d.formula(3), not(d.formula(3)))];
  if (d.oneIn(4)) return promiseAmongDemands(d);
  const law = d.has("box") && !(d.has("C") && d.oneIn(2)) ? deniedLawOfPrograms(d) : deniedLawOfKnowledge(d);
  const place = d.random.below(law.length);
  const changed = d.oneIn(2) ? law.with(place, d.neighbour(law[place])) : law;
  if (!d.oneIn(4)) return changed;
  const formula = changed.at(-1);
  const within =
    d.has("after") && d.oneIn(2)
      ? not(t.after(d.small(), not(formula)))
      : or(formula, and(d.small(), d.small()));
  return changed.with(-1, d.oneIn(3) ? diamond(star(t.step(d.agent())), formula) : within);
}

/** `random` has `below` and `pick`. */
export function randomCase(random, kind = random.pick(Object.keys(KINDS))) {
  const [operators, logics] = KINDS[kind];
  const found = statements(new Drawing(random, operators));
  const [globals, formula] = [found.slice(0, -1), found.at(-1)];
  return { kind, logic: random.pick(logics), globals, formula, isEntailment: random.below(3) === 0 };
}

/** The same case with one part of its formula changed. */
export const neighbourOf = (random, one) => ({
  ...one,
  formula: new Drawing(random, KINDS[one.kind][0]).neighbour(one.formula),
});
