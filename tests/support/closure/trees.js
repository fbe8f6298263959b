// Formulas with programs and group knowledge, as trees that owe nothing to the product, and their text.
//
// A tree is an operator and then its parts. A case is `{ logic, globals, formula }`, and asks whether the formula is true
// somewhere in a model of that logic in which the globals are true everywhere.

const ofKind =
  (kind) =>
  (...parts) => [kind, ...parts];

export const TOP = ["top"];
export const [atom, nominal, not, and, or, implies, iff] = "atom nominal not and or implies iff"
  .split(" ")
  .map(ofKind);
/** `box(program, f)`, `at(name, f)`, `everywhere(f)`, and `after(announced, f)` for `[!announced]f`. */
export const [box, diamond, at, everywhere, after] = "box diamond at everywhere after".split(" ").map(ofKind);
/** Each takes the agents, as a string with a letter for each, and a formula. */
export const [K, Kw, E, D, C] = "K Kw E D C".split(" ").map(ofKind);
export const [step, converse, test, sequence, choice, star, plus] =
  "step converse test sequence choice star plus".split(" ").map(ofKind);

export const all = (formulas) => formulas.reduce((f, g) => and(f, g));
export const anyOf = (agents) => [...agents].map((agent) => step(agent)).reduce((a, b) => choice(a, b));
export const isProgram = ([kind]) => /^(step|converse|test|sequence|choice|star|plus)$/.test(kind);

const group = (sign) => (agents, f) => `${sign}_${agents.length > 1 ? `{${[...agents]}}` : agents} ${f}`;

const TEXTS = {
  top: () => "true",
  atom: (name) => name,
  nominal: (name) => name,
  not: (f) => `~${f}`,
  and: (f, g) => `(${f} & ${g})`,
  or: (f, g) => `(${f} | ${g})`,
  implies: (f, g) => `(${f} -> ${g})`,
  iff: (f, g) => `(${f} <-> ${g})`,
  box: (program, f) => `[${program}]${f}`,
  diamond: (program, f) => `<${program}>${f}`,
  at: (name, f) => `@${name} ${f}`,
  everywhere: (f) => `A ${f}`,
  after: (announced, f) => `[!${announced}]${f}`,
  ...Object.fromEntries(["K", "Kw", "E", "D", "C"].map((sign) => [sign, group(sign)])),
  step: (agent) => agent,
  converse: (program) => (program.length === 1 ? `-${program}` : `-(${program})`),
  test: (f) => `${f}?`,
  sequence: (a, b) => `(${a};${b})`,
  choice: (a, b) => `(${a}|${b})`,
  star: (program) => `${operand(program)}*`,
  plus: (program) => `${operand(program)}+`,
};
const operand = (program) => (/^\w$|^\(.*\)$/.test(program) ? program : `(${program})`);

export const textOf = ([kind, ...parts]) =>
  TEXTS[kind](...parts.map((part) => (Array.isArray(part) ? textOf(part) : part)));

export const subtrees = (tree) => [tree, ...tree.filter(Array.isArray).flatMap(subtrees)];

/** The case as one formula. */
export const whole = ({ globals, formula }) => all([...globals.map((f) => everywhere(f)), formula]);

/** The nominals and the agents, each of which is one letter. */
export function namesIn(tree) {
  const nodes = subtrees(tree);
  const under = (kinds) =>
    [...new Set(nodes.flatMap(([kind, names]) => (kinds.includes(kind) ? [...names] : [])))].sort();
  return {
    nominals: under(["nominal", "at"]),
    agents: under(["step", "K", "Kw", "E", "D", "C"]),
  };
}

/** The text of a case and the settings to read it with. With `isEntailment`, it is valid just if the case has no model. */
export function written(one) {
  const { logic, globals, formula, isEntailment } = one;
  const { nominals } = namesIn(whole(one));
  const declared = nominals.length > 0 ? `nominals ${nominals.join(", ")}; ` : "";
  const body = isEntailment
    ? `${globals.map(textOf).join(", ")} |= ${textOf(not(formula))}`
    : textOf(whole(one));
  // Beside a box, K_a would have a relation of its own.
  const text = subtrees(whole(one)).some(isProgram) ? body.replace(/K_(.)/g, "[$1]") : body;
  return [declared + text, { dialect: "hyl", logic, ...(isEntailment && { global: true }) }];
}

/** Every tree that comes from putting one of `replacements(part)` in the place of one part. */
export function variants(tree, replacements) {
  const within = tree.flatMap((part, k) =>
    Array.isArray(part) ? variants(part, replacements).map((other) => tree.with(k, other)) : [],
  );
  return [...replacements(tree), ...within];
}

function simpler(tree) {
  const parts = subtrees(tree)
    .slice(1)
    .filter((part) => isProgram(part) === isProgram(tree));
  return parts.length === 0 || isProgram(tree) ? parts : [TOP, atom("p"), ...parts];
}

/** A case that still `fails`, and that stops failing if any part of it is made simpler. */
export function shrunk(one, fails) {
  const { globals, formula } = one;
  const smaller = [
    ...globals.map((_, k) => ({ globals: globals.toSpliced(k, 1) })),
    ...variants(formula, simpler).map((other) => ({ formula: other })),
    ...globals.flatMap((f, k) => variants(f, simpler).map((other) => ({ globals: globals.with(k, other) }))),
  ];
  const found = smaller.find((change) => fails({ ...one, ...change }));
  return found ? shrunk({ ...one, ...found }, fails) : one;
}
