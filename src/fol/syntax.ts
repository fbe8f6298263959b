/** Many-sorted first-order logic with equality. Names are TPTP words: see `Signature`. */
export type Sort = string;

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly sort: Sort;
}

export type Term =
  Variable | { readonly kind: "apply"; readonly name: string; readonly args: readonly Term[] };

export type Formula =
  | { readonly kind: "true" | "false" }
  | { readonly kind: "atom"; readonly name: string; readonly args: readonly Term[] }
  | { readonly kind: "equal"; readonly left: Term; readonly right: Term }
  | { readonly kind: "not"; readonly arg: Formula }
  | { readonly kind: "and" | "or"; readonly args: readonly Formula[] }
  | { readonly kind: "implies" | "iff"; readonly left: Formula; readonly right: Formula }
  | { readonly kind: "forall" | "exists"; readonly variables: readonly Variable[]; readonly body: Formula };

/** The result sort of predicates. */
export const BOOLEAN: Sort = "$o";
/** The one sort of FOF and CNF. */
export const INDIVIDUAL: Sort = "$i";

export interface Declaration {
  readonly name: string;
  readonly args: readonly Sort[];
  readonly result: Sort;
}

export interface Statement {
  readonly name: string;
  /** A TPTP role. We write `axiom`, and at most one `conjecture`. */
  readonly role: string;
  readonly formula: Formula;
}

export interface Problem {
  readonly sorts: readonly Sort[];
  readonly symbols: readonly Declaration[];
  readonly statements: readonly Statement[];
}

export const top: Formula = { kind: "true" };
export const bottom: Formula = { kind: "false" };
export const variable = (name: string, sort: Sort): Variable => ({ kind: "variable", name, sort });
export const apply = (name: string, args: readonly Term[]): Term => ({ kind: "apply", name, args });
export const atom = (name: string, args: readonly Term[]): Formula => ({ kind: "atom", name, args });
export const equal = (left: Term, right: Term): Formula => ({ kind: "equal", left, right });
export const not = (arg: Formula): Formula => ({ kind: "not", arg });
export const implies = (left: Formula, right: Formula): Formula => ({ kind: "implies", left, right });
export const iff = (left: Formula, right: Formula): Formula => ({ kind: "iff", left, right });
export const axiom = (name: string, formula: Formula): Statement => ({ name, role: "axiom", formula });

export function and(args: readonly Formula[]): Formula {
  return args.length > 1 ? { kind: "and", args } : (args.at(0) ?? top);
}

export function or(args: readonly Formula[]): Formula {
  return args.length > 1 ? { kind: "or", args } : (args.at(0) ?? bottom);
}

export function forall(variables: readonly Variable[], body: Formula): Formula {
  return variables.length > 0 ? { kind: "forall", variables, body } : body;
}

export function exists(variables: readonly Variable[], body: Formula): Formula {
  return variables.length > 0 ? { kind: "exists", variables, body } : body;
}

export type Node = Term | Formula;

export function children(node: Node): readonly Node[] {
  if ("args" in node) return node.args;
  if ("left" in node) return [node.left, node.right];
  return "arg" in node ? [node.arg] : "body" in node ? [node.body] : [];
}
