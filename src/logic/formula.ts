/**
 * Hybrid formulas. As in Gorín's thesis, a state variable is a nominal that `down` binds; the
 * innermost binder of a name wins. `D` is "at some other world" and `B` "at every other world".
 */
export type Formula = Tree<never>;

/** A formula as it was written. It may also have operators that src/language/ defines by those of the core. */
export type Written = Tree<Extended>;

type Tree<Other> =
  | { readonly kind: "true" | "false" }
  | { readonly kind: "prop" | "nominal"; readonly name: string }
  | { readonly kind: "not" | "A" | "E" | "D" | "B"; readonly arg: Tree<Other> }
  | { readonly kind: "and" | "or"; readonly args: readonly Tree<Other>[] }
  | { readonly kind: "implies" | "iff"; readonly left: Tree<Other>; readonly right: Tree<Other> }
  | { readonly kind: "at" | "down"; readonly name: string; readonly arg: Tree<Other> }
  | Modal<Tree<Other>>
  | Other;

/** An operator of an `extension`. Its `label` tells it from that extension's other operators. */
export interface Extended {
  readonly kind: "extension";
  readonly extension: string;
  readonly label: string;
  readonly args: readonly Written[];
}

/** What is made from core formulas is a core formula. */
type Like<F> = [F] extends [Formula] ? Formula : Written;
const like = <F>(f: Written): Like<F> => f as Like<F>;

/**
 * An n-ary modality speaks of the (n+1)-tuples of `rel` that have the current world at position
 * `inverse`; its arguments go with the other positions, in order. So 0 is the modality itself and, for
 * a binary relation, 1 is its converse (Bolander and Blackburn, Definition 2.1).
 */
export interface Modal<Operand = Formula> {
  readonly kind: "diamond" | "box";
  readonly rel: string;
  readonly inverse: number;
  readonly args: readonly Operand[];
}

// prettier-ignore
export const KINDS = [
  "true", "false", "prop", "nominal", "not", "and", "or", "implies", "iff", "box", "diamond", "at", "down", "A", "E", "D", "B",
] as const satisfies readonly Formula["kind"][];

export const DEFAULT_RELATION = "r1";

export const top: Formula = { kind: "true" };
export const bottom: Formula = { kind: "false" };
export const prop = (name: string): Formula => ({ kind: "prop", name });
export const nominal = (name: string): Formula => ({ kind: "nominal", name });
export const not = <F extends Written>(arg: F): Like<F> => like({ kind: "not", arg });
/** The negation, without a double one. */
export const complement = (f: Formula): Formula => (f.kind === "not" ? f.arg : not(f));
export const and = <F extends Written>(args: readonly F[]): Like<F> => chain("and", args);
export const or = (args: readonly Formula[]): Formula => chain("or", args);
export const implies = <F extends Written>(left: F, right: F): Like<F> =>
  like({ kind: "implies", left, right });
export const iff = (left: Formula, right: Formula): Formula => ({ kind: "iff", left, right });
export const at = (name: string, arg: Formula): Formula => ({ kind: "at", name, arg });
export const down = (name: string, arg: Formula): Formula => ({ kind: "down", name, arg });
export const everywhere = (arg: Formula): Formula => ({ kind: "A", arg });
export const somewhere = (arg: Formula): Formula => ({ kind: "E", arg });
export const elsewhere = (arg: Formula): Formula => ({ kind: "D", arg });
export const everywhereElse = (arg: Formula): Formula => ({ kind: "B", arg });

export function diamond(rel: string, arg: Formula, inverse = 0): Formula {
  return { kind: "diamond", rel, inverse, args: [arg] };
}

export function box(rel: string, arg: Formula, inverse = 0): Formula {
  return { kind: "box", rel, inverse, args: [arg] };
}

/** One flat conjunction or disjunction, however `members` were bracketed. */
export function chain<F extends Written>(kind: "and" | "or", members: readonly F[]): Like<F> {
  const args: Written[] = [];
  const pending: Written[] = members.toReversed();
  for (let f = pending.pop(); f; f = pending.pop()) {
    if (f.kind !== kind) args.push(f);
    else for (let k = f.args.length - 1; k >= 0; k--) pending.push(f.args[k]);
  }
  if (args.length === 0) return kind === "and" ? top : bottom;
  // The copy has no spare capacity, which is most of the memory of a large formula.
  return like(args.length === 1 ? args[0] : { kind, args: args.slice() });
}

export const conjunctsOf = <F extends Written>(f: F): readonly Like<F>[] =>
  (f.kind === "and" && f.args.length > 0 ? f.args : [f]) as Like<F>[];

const NONE: readonly never[] = [];

export function operands<F extends Written>(f: F): readonly Like<F>[];
export function operands(f: Written): readonly Written[] {
  switch (f.kind) {
    case "true":
    case "false":
    case "prop":
    case "nominal":
      return NONE;
    case "and":
    case "or":
    case "box":
    case "diamond":
    case "extension":
      return f.args;
    case "implies":
    case "iff":
      return [f.left, f.right];
    case "not":
    case "at":
    case "down":
    case "A":
    case "E":
    case "D":
    case "B":
      return [f.arg];
  }
}

/** Puts the operands on a stack, the first on top. It makes no list of them, since it runs for every node of every formula. */
export function pushOperands<F extends Written>(f: F, stack: { push(f: Like<F>): unknown }): void;
export function pushOperands(f: Written, stack: { push(f: Written): unknown }): void {
  switch (f.kind) {
    case "true":
    case "false":
    case "prop":
    case "nominal":
      return;
    case "and":
    case "or":
    case "box":
    case "diamond":
    case "extension":
      for (let k = f.args.length - 1; k >= 0; k--) stack.push(f.args[k]);
      return;
    case "implies":
    case "iff":
      stack.push(f.right);
      stack.push(f.left);
      return;
    case "not":
    case "at":
    case "down":
    case "A":
    case "E":
    case "D":
    case "B":
      stack.push(f.arg);
  }
}

/** The connective of `f` over other operands. */
export function withOperands<F extends Written>(f: F, args: readonly Like<F>[]): Like<F>;
export function withOperands(f: Written, args: readonly Written[]): Written {
  switch (f.kind) {
    case "true":
    case "false":
    case "prop":
    case "nominal":
      return f;
    case "and":
    case "or":
      return { kind: f.kind, args };
    case "box":
    case "diamond":
      return { kind: f.kind, rel: f.rel, inverse: f.inverse, args };
    case "implies":
    case "iff":
      return { kind: f.kind, left: args[0], right: args[1] };
    case "at":
    case "down":
      return { kind: f.kind, name: f.name, arg: args[0] };
    case "not":
    case "A":
    case "E":
    case "D":
    case "B":
      return { kind: f.kind, arg: args[0] };
    case "extension":
      return { ...f, args };
  }
}

/** Every occurrence of a subformula, each before its operands. */
export function* occurrences<F extends Written>(formula: F): Generator<Like<F>> {
  const pending: Written[] = [formula];
  for (let f = pending.pop(); f; f = pending.pop()) {
    yield like(f);
    pushOperands(f, pending);
  }
}

export const isModality = <F extends Written>(f: F): f is F & Pick<Modal, "kind"> =>
  f.kind === "box" || f.kind === "diamond";

export const modalitiesOf = (formula: Formula): Modal[] => [...occurrences(formula)].filter(isModality);

export const sizeOf = (formula: Written): number =>
  foldFormula<number, Written>(formula, (_, sizes) => sizes.reduce((a, b) => a + b, 1));

export const depthOf = (formula: Written): number =>
  foldFormula<number, Written>(formula, (_, depths) => 1 + depths.reduce((a, b) => Math.max(a, b), 0));

/** What a node is apart from its operands. Two formulas are the same if these are, and their operands. */
export interface Operator<Kind = Formula["kind"]> {
  readonly kind: Kind;
  /** The proposition, nominal, variable or relation, where there is one. */
  readonly name: string;
  /** Of a modality: 0 if it looks forward, 1 if it is the converse; see `Modal` for n-ary ones. */
  readonly inverse: number;
}

export const operatorOf = (f: Formula): Operator =>
  isModality(f)
    ? { kind: f.kind, name: f.rel, inverse: f.inverse }
    : { kind: f.kind, name: "name" in f ? f.name : "", inverse: 0 };

export const applied = ({ kind, name, inverse }: Operator, args: readonly Formula[]): Formula =>
  withOperands(
    {
      kind,
      ...(kind === "box" || kind === "diamond" ? { rel: name, inverse } : name && { name }),
    } as Formula,
    args,
  );

/** A text that tells the operators of one kind apart. No name has a NUL. */
export function labelOf(f: Written): string {
  if (f.kind === "extension") return `${f.extension} ${f.label}`;
  const { name, inverse } = operatorOf(f as Formula);
  return inverse === 0 ? name : `${name}\0${inverse}`;
}

/** A text that is the same just for the same operator over operands with the same `keys`. */
export const keyOf = (f: Written, keys: readonly unknown[]): string =>
  `${f.kind} ${keys.join()} ${labelOf(f)}`;

export function isSameFormula(a: Written, b: Written): boolean {
  const label = (f: Written): string => keyOf(f, [operands(f).length]);
  const others = occurrences(b);
  for (const f of occurrences(a)) if (label(f) !== label(others.next().value as Written)) return false;
  return true;
}

/**
 * Computes a value for each occurrence of a subformula from those of its operands, and returns that of `formula`.
 * `enter` is told of each one that has operands, before those are visited.
 */
export function foldFormula<T, F extends Written = Formula>(
  formula: F,
  step: (f: Like<F>, operands: readonly T[]) => T,
  enter?: (f: Like<F>) => void,
): T {
  const path: { f: Like<F>; args: readonly Like<F>[]; values: T[]; done: number }[] = [];
  let f = like<F>(formula);
  const operandsOf = operands as (f: Like<F>) => readonly Like<F>[];
  while (true) {
    for (let args = operandsOf(f); args.length > 0; args = operandsOf((f = args[0]))) {
      enter?.(f);
      path.push({ f, args, values: new Array<T>(args.length), done: 0 });
    }
    let value = step(f, NONE);
    while (true) {
      if (path.length === 0) return value;
      const parent = path[path.length - 1];
      parent.values[parent.done++] = value;
      if (parent.done < parent.args.length) {
        f = parent.args[parent.done];
        break;
      }
      value = step(parent.f, parent.values);
      path.pop();
    }
  }
}

/** Rebuilds `formula` from the atoms up, passing each new node through `change`. */
export function rewrite<F extends Written>(formula: F, change: (f: Like<F>) => Like<F>): Like<F> {
  return foldFormula<Like<F>, Written>(formula, (f, args) => change(like(withOperands(f, args))));
}

/** The nominals and state variables that occur outside every binder of theirs. */
export function freeNames(formula: Written): ReadonlySet<string> {
  return foldFormula<Set<string>, Written>(formula, (f, sets) => {
    // The smaller sets go into the largest, which keeps the work near linear.
    const free = sets.reduce((a, b) => (a.size < b.size ? b : a), sets.at(0) ?? new Set());
    for (const set of sets) if (set !== free) for (const name of set) free.add(name);
    if (f.kind === "down") free.delete(f.name);
    return f.kind === "nominal" || f.kind === "at" ? free.add(f.name) : free;
  });
}
