// The valuations that satisfy a Boolean law. They are found by backtracking, so a tight law may have many atoms.
import {
  bottom,
  chain,
  conjunctsOf,
  foldFormula,
  iff,
  implies,
  not,
  occurrences,
  top,
} from "../../logic/formula.js";
import type { Formula } from "../../logic/formula.js";
import { Budget } from "../../support/budget.js";

/** The symbols of the law that one search may look at. They take a few seconds. */
const MAX_STEPS = 30_000_000;

const negated = (f: Formula): Formula => (f.kind === "true" ? bottom : f.kind === "false" ? top : not(f));
const isConstant = ({ kind }: Formula): boolean => kind === "true" || kind === "false";

/** The law once these atoms have their values. It is a constant, or has none in it. */
function reduced(law: Formula, values: ReadonlyMap<string, boolean>, budget: Budget): Formula {
  return foldFormula<Formula>(law, (f, args) => {
    budget.tick(1 + args.length);
    if (f.kind === "prop" && values.has(f.name)) return values.get(f.name) ? top : bottom;
    if (f.kind === "not") return negated(args[0]);
    if (f.kind === "and" || f.kind === "or") {
      const decisive = f.kind === "and" ? bottom : top;
      if (args.some(({ kind }) => kind === decisive.kind)) return decisive;
      return chain(
        f.kind,
        args.filter((arg) => !isConstant(arg)),
      );
    }
    if (f.kind !== "implies" && f.kind !== "iff") return f;
    const [left, right] = args;
    if (f.kind === "implies" && (left.kind === "false" || right.kind === "true")) return top;
    if (isConstant(left)) return left.kind === "true" ? right : negated(right);
    if (isConstant(right)) return right.kind === "true" ? left : negated(left);
    return f.kind === "iff" ? iff(left, right) : implies(left, right);
  });
}

/** The ways to go on: with all the values that the law states outright, or else with either value of its first atom. */
function choicesIn(law: Formula): Map<string, boolean>[] {
  const stated = new Map<string, boolean>();
  for (const f of conjunctsOf(law)) {
    const atom = f.kind === "not" ? f.arg : f;
    if (atom.kind === "prop") stated.set(atom.name, atom === f);
  }
  if (stated.size > 0) return [stated];
  for (const f of occurrences(law))
    if (f.kind === "prop") return [false, true].map((value) => new Map([[f.name, value]]));
  return [];
}

/** Every way to put 0 or 1 for each `?`. */
const filled = (pattern: string): string[] =>
  pattern
    .split("?")
    .slice(1)
    .reduce(
      (starts, rest) => starts.flatMap((start) => [`${start}0${rest}`, `${start}1${rest}`]),
      pattern.split("?", 1),
    );

/** Each valuation as a digit for each atom, in ascending order; or why they are not listed. The calls nest no deeper than there are atoms. */
export function valuationsOf(
  atoms: readonly string[],
  law: Formula,
  most: number,
): string[] | "too many" | "too hard" {
  const budget = new Budget({}, MAX_STEPS);
  const places = new Map(atoms.map((atom, k) => [atom, k]));
  const patterns: string[] = [];
  let count = 0;
  function search(given: Formula, earlier: readonly string[], values: ReadonlyMap<string, boolean>): void {
    const rest = count > most ? bottom : reduced(given, values, budget);
    if (rest.kind === "false") return;
    const digits = [...earlier];
    budget.tick(digits.length >> 4);
    for (const [atom, value] of values) digits[places.get(atom) as number] = value ? "1" : "0";
    if (rest.kind !== "true") return choicesIn(rest).forEach((choice) => search(rest, digits, choice));
    patterns.push(digits.join(""));
    count += 2 ** digits.filter((digit) => digit === "?").length;
  }
  if (
    budget.spend(() =>
      search(
        law,
        atoms.map(() => "?"),
        new Map(),
      ),
    )
  )
    return "too hard";
  return count > most ? "too many" : patterns.flatMap(filled).sort();
}
