import { InputError } from "../../src/support/errors.js";

/** The operators that have a depth and a frequency, under hGen's names. */
export const OPERATORS = {
  diamond: "◇ and □",
  at: "@",
  down: "↓",
  inverse: "converse ◇ and □",
  universal: "A and E",
  difference: "D and B",
} as const;

export type Operator = keyof typeof OPERATORS;
export const OPERATOR_NAMES = Object.keys(OPERATORS) as Operator[];

interface Row {
  readonly help: string;
  readonly least: number;
  readonly most: number;
  readonly isWhole: boolean;
}

const count = (help: string, least = 0, most = 10_000): Row => ({ help, least, most, isWhole: true });
const real = (help: string, least = 0, most = 10_000): Row => ({ help, least, most, isWhole: false });
const frequency = (what: string, among = "atoms"): Row =>
  real(`weight of ${what} among ${among} (default: 1)`);
const MAX_DEPTH = 500;

/**
 * hGen's parameters: those that Lorenzo's thesis lists (§7.2), and the clause size and probabilities that GridTest
 * sets. Flags, experiment files and headers all come from here.
 */
export const PARAMETERS = {
  clauses: count("clauses in a problem (default: 20)", 1, 1_000_000),
  clauseSize: real("literals in a clause, at every depth; 2.5 mixes 2 and 3 evenly (default: 3)", 1),
  globalClauses: count("how many of the clauses stand under A (default: 0)", 0, 1_000_000),
  props: count("propositions (default: 3)"),
  propFrequency: frequency("propositions"),
  nominals: count("nominals (default: 2)"),
  nominalFrequency: frequency("nominals"),
  variables: count("state variables (default: 1 with ↓, else 0)"),
  variableFrequency: frequency("bound state variables"),
  relations: count("relations (default: 1)", 1),
  depth: count("nesting of all operators together (default: 2)", 0, MAX_DEPTH),
  operatorProbability: real("that a literal is no atom, while depth is left (default: 0.5)", 0, 1),
  negationProbability: real("that a literal is negated (default: 0.5)", 0, 1),
  ...(Object.fromEntries(
    OPERATOR_NAMES.flatMap((name) => [
      [`${name}Depth`, count(`nesting of ${OPERATORS[name]}`, 0, MAX_DEPTH)],
      [`${name}Frequency`, frequency(OPERATORS[name], "operators")],
    ]),
  ) as Record<`${Operator}${"Depth" | "Frequency"}`, Row>),
};

export type Parameter = keyof typeof PARAMETERS;
export const PARAMETER_NAMES = Object.keys(PARAMETERS) as Parameter[];
export type GeneratorParameters = Readonly<Record<Parameter, number>>;

export const MAX_SEED = 2 ** 32 - 1;

export const flagOf = (name: string): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** What is wrong with `value`, if anything. */
export function faultOf(name: Parameter, value: number): string | undefined {
  const { least, most, isWhole } = PARAMETERS[name];
  const fits = value >= least && value <= most && (!isWhole || Number.isInteger(value));
  return fits ? undefined : `expected a ${isWhole ? "whole " : ""}number from ${least} to ${most}`;
}

/** ◇ and @ are on by default. Any other operator comes on when its depth or its frequency is given. */
export function completed(given: Partial<GeneratorParameters>): GeneratorParameters {
  const depth = given.depth ?? 2;
  const isOn = (name: Operator): boolean =>
    name === "diamond" ||
    name === "at" ||
    Boolean(given[`${name}Frequency`]) ||
    (name === "down" && Boolean(given.variables));
  const defaults: Partial<Record<Parameter, number>> = {
    ...{ clauses: 20, clauseSize: 3, globalClauses: 0, props: 3, nominals: 2, depth },
    ...{ operatorProbability: 0.5, negationProbability: 0.5 },
    variables: given.downDepth || given.downFrequency ? 1 : 0,
    ...Object.fromEntries(OPERATOR_NAMES.map((name) => [`${name}Depth`, isOn(name) ? depth : 0])),
  };
  const all = Object.fromEntries(
    PARAMETER_NAMES.map((name) => [name, given[name] ?? defaults[name] ?? 1]),
  ) as GeneratorParameters;
  for (const name of PARAMETER_NAMES) {
    const fault = faultOf(name, all[name]);
    if (fault) throw new InputError(`${name}: ${fault}`);
  }
  if (all.props * all.propFrequency + all.nominals * all.nominalFrequency === 0)
    throw new InputError("there are no atoms: props or nominals must be above 0, with its frequency");
  if (all.globalClauses > all.clauses) throw new InputError("globalClauses: it is more than clauses");
  if (all.downDepth * all.downFrequency > 0 && all.variables === 0)
    throw new InputError("variables: ↓ needs at least one state variable");
  return all;
}
