// The rules for the frame conditions. Each is the condition's own definition, read from left to right.
import type { FrameCondition } from "../../logic/frame.js";
import { orderOf } from "../../logic/well-founded.js";
import { unique } from "../../support/collections.js";

/** An edge between two variables or, without a relation, their equation. */
export interface Atom {
  readonly rel?: string;
  readonly ends: readonly [string, string];
}

/** For all `variables`: if the `premises` hold then, for some worlds `fresh`, so does one of the `cases`. */
export interface FrameRule {
  readonly name: string;
  readonly variables: readonly string[];
  readonly premises: readonly Atom[];
  readonly fresh: readonly string[];
  readonly cases: readonly (readonly Atom[])[];
}

const [x, y, z] = "xyz";
/** A variable that begins with this letter and is in no premise stands for a new world. */
const u = "u";

export function rulesOf(condition: FrameCondition): FrameRule[] {
  const { kind, rel } = condition;
  const of = "of" in condition ? condition.of : [];
  const edge = (name: string, a: string, b: string): Atom => ({ rel: name, ends: [a, b] });
  const R = (a: string, b: string): Atom => edge(rel, a, b);
  const same = (a: string, b: string): Atom => ({ ends: [a, b] });
  const variablesIn = (atoms: readonly Atom[]): string[] => unique(atoms.flatMap(({ ends }) => ends));
  function rule(premises: Atom[], ...cases: Atom[][]): FrameRule {
    const [given, all] = [variablesIn(premises), variablesIn([...premises, ...cases.flat()])];
    const fresh = all.filter((v) => v.startsWith(u) && !given.includes(v));
    return { name: kind, variables: all.filter((v) => !fresh.includes(v)), premises, fresh, cases };
  }
  const inSome = (): FrameRule => rule([R(x, y)], ...of.map((s) => [edge(s, x, y)]));
  const inEach = of.map((s) => edge(s, x, y));
  const path = of.map((s, k) =>
    edge(s, k === 0 ? x : u + String(k), k + 1 === of.length ? y : u + String(k + 1)),
  );
  // prettier-ignore
  switch (kind) {
    case "reflexive":        return [rule([], [R(x, x)])];
    case "symmetric":        return [rule([R(x, y)], [R(y, x)])];
    case "transitive":       return [rule([R(x, y), R(y, z)], [R(x, z)])];
    case "serial":           return [rule([], [R(x, u)])];
    case "euclidean":        return [rule([R(x, y), R(x, z)], [R(y, z)])];
    case "functional":       return [rule([R(x, y), R(x, z)], [same(y, z)])];
    case "injective":        return [rule([R(y, x), R(z, x)], [same(y, z)])];
    case "universal":        return [rule([], [R(x, y)])];
    case "irreflexive":      return [rule([R(x, x)])];
    case "asymmetric":       return [rule([R(x, y), R(y, x)])];
    case "antisymmetric":    return [rule([R(x, y), R(y, x)], [same(x, y)])];
    case "intransitive":     return [rule([R(x, y), R(y, z), R(x, z)])];
    case "dense":            return [rule([R(x, y)], [R(x, u), R(u, y)])];
    case "confluent":        return [rule([R(x, y), R(x, z)], [R(y, u), R(z, u)])];
    case "weakly connected": return [rule([R(x, y), R(x, z)], [R(y, z)], [same(y, z)], [R(z, y)])];
    case "linear":           return [rule([], [R(x, y)], [same(x, y)], [R(y, x)])];
    case "subsetof":         return [inSome()];
    case "equals":           return [inSome(), ...inEach.map((one) => rule([one], [R(x, y)]))];
    case "inverseof":        return [rule([R(y, x)], ...inEach.map((one) => [one])), ...inEach.map((one) => rule([one], [R(y, x)]))];
    case "intersectionof":   return [rule([R(x, y)], inEach), rule(inEach, [R(x, y)])];
    case "compositionof":    return [rule([R(x, y)], path), rule(path, [R(x, y)])];
    case "GL":
    case "Grz":              return orderOf(condition).flatMap(rulesOf);
    case "axiom":            return [];
  }
}
