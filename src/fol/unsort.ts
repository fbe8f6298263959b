import { FreshNames } from "../support/collections.js";
import { each, run, type Recursion } from "../support/recursion.js";
import * as fo from "./syntax.js";

/**
 * A problem that means the same when its sorts are ignored, as FOF does. Each sort in `guarded` gets a
 * predicate, which is not empty and to which its functions keep. The other sorts are erased (Gorín,
 * Definition 6.8): the caller must know that this is safe.
 */
export function guardSorts(problem: fo.Problem, guarded: readonly fo.Sort[]): fo.Problem {
  if (guarded.length === 0) return problem;
  const fresh = new FreshNames(problem.symbols.map(({ name }) => name));
  const guards = new Map(guarded.map((sort) => [sort, fresh.take(`is_${sort}`)]));
  const member = (term: fo.Term, sort: fo.Sort): fo.Formula[] => {
    const guard = guards.get(sort);
    return guard === undefined ? [] : [fo.atom(guard, [term])];
  };

  function quantify(
    kind: "forall" | "exists",
    variables: readonly fo.Variable[],
    body: fo.Formula,
  ): fo.Formula {
    const premises = variables.flatMap((x) => member(x, x.sort));
    if (kind === "exists") return fo.exists(variables, fo.and([...premises, body]));
    return fo.forall(variables, premises.length > 0 ? fo.implies(fo.and(premises), body) : body);
  }

  function* relativise(f: fo.Formula): Recursion<fo.Formula> {
    if ("body" in f) return quantify(f.kind, f.variables, yield relativise(f.body));
    if (f.kind === "not") return fo.not(yield relativise(f.arg));
    if (f.kind === "and" || f.kind === "or") return { kind: f.kind, args: yield* each(f.args, relativise) };
    if (f.kind !== "implies" && f.kind !== "iff") return f;
    return { kind: f.kind, left: yield relativise(f.left), right: yield relativise(f.right) };
  }

  const inhabited = guarded
    .filter((sort) => !problem.symbols.some(({ args, result }) => args.length === 0 && result === sort))
    .map((sort) => fo.axiom(`some_${sort}`, quantify("exists", [fo.variable("X", sort)], fo.top)));
  const closed = problem.symbols
    .filter(({ result }) => guards.has(result))
    .map(({ name, args, result }) => {
      const variables = args.map((sort, k) => fo.variable(`X${k + 1}`, sort));
      return fo.axiom(
        `sort_of_${name}`,
        quantify("forall", variables, fo.and(member(fo.apply(name, variables), result))),
      );
    });
  return {
    sorts: problem.sorts,
    symbols: [
      ...problem.symbols,
      ...[...guards].map(([sort, name]) => ({ name, args: [sort], result: fo.BOOLEAN })),
    ],
    statements: [
      ...inhabited,
      ...closed,
      ...problem.statements.map((s) => ({ ...s, formula: run(relativise(s.formula)) })),
    ],
  };
}

/** The problem with `sort` in place of all its sorts. */
export function mergeSorts(problem: fo.Problem, sort: fo.Sort): fo.Problem {
  function* retype(node: fo.Node): Recursion<fo.Node> {
    if (node.kind === "variable") return fo.variable(node.name, sort);
    const parts = yield* each(fo.children(node), retype);
    if ("variables" in node) {
      return {
        ...node,
        variables: node.variables.map(({ name }) => fo.variable(name, sort)),
        body: parts[0] as fo.Formula,
      };
    }
    const operands =
      "args" in node
        ? { args: parts }
        : "left" in node
          ? { left: parts[0], right: parts[1] }
          : { arg: parts[0] };
    return parts.length === 0 ? node : ({ ...node, ...operands } as fo.Node);
  }
  return {
    sorts: [sort],
    symbols: problem.symbols.map(({ name, args, result }) => ({
      name,
      args: args.map(() => sort),
      result: result === fo.BOOLEAN ? result : sort,
    })),
    statements: problem.statements.map((s) => ({ ...s, formula: run(retype(s.formula)) as fo.Formula })),
  };
}
