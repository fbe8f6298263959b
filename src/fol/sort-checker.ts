import { each, run, type Recursion } from "../support/recursion.js";
import { BOOLEAN, children, type Node, type Problem, type Sort } from "./syntax.js";

const CONNECTIVE = /^(true|false|not|and|or|implies|iff|forall|exists)$/;

function demand(condition: boolean, complaint: string): asserts condition {
  if (!condition) throw new Error(complaint);
}

/** Throws unless the problem is closed, well sorted and spelt so that the writers can print it as it is. */
export function checkSorts({ sorts, symbols, statements }: Problem): void {
  const isWord = (name: string): boolean => /^[a-z]\w*$/.test(name);
  const isSort = (sort: Sort): boolean => sorts.includes(sort);
  const names = [...sorts, ...symbols.map(({ name }) => name)];
  for (const name of names) demand(isWord(name), `'${name}' is not a lower-case TPTP word`);
  demand(new Set(names).size === names.length, "a symbol or sort is declared twice");
  for (const { name, args, result } of symbols) {
    const used = result === BOOLEAN ? args : [...args, result];
    demand(used.every(isSort), `'${name}' uses a sort that is not declared`);
  }
  const declarations = new Map(symbols.map((symbol) => [symbol.name, symbol]));
  const scope = new Map<string, Sort | undefined>();

  function* sortOf(node: Node): Recursion<Sort> {
    if (node.kind === "variable") {
      const { name, sort } = node;
      demand(scope.get(name) === sort, `variable ${name} is not bound with the sort ${sort}`);
      return sort;
    }
    const bound = "variables" in node ? node.variables : [];
    const outer = bound.map(({ name }) => scope.get(name));
    for (const { name, sort } of bound) {
      const isLegal = /^[A-Z]\w*$/.test(name) && isSort(sort);
      demand(isLegal, `'${name}: ${sort}' is not a variable of a declared sort`);
      scope.set(name, sort);
    }
    const found = yield* each(children(node), sortOf);
    bound.forEach(({ name }, k) => scope.set(name, outer[k]));
    if ("name" in node) {
      const symbol = declarations.get(node.name);
      demand(symbol !== undefined, `'${node.name}' is not declared`);
      const [wanted, isPredicate] = [symbol.args.join(), symbol.result === BOOLEAN];
      demand(wanted === found.join(), `'${node.name}' takes (${wanted}), not (${found.join()})`);
      demand(isPredicate === (node.kind === "atom"), `'${node.name}' is both function and predicate`);
      return symbol.result;
    }
    if (node.kind === "equal") {
      demand(found[0] === found[1] && found[0] !== BOOLEAN, `an equation between ${found.join(" and ")}`);
    } else {
      demand(CONNECTIVE.test(node.kind), `'${node.kind}' is no connective`);
      demand(!found.some((sort) => sort !== BOOLEAN), `a term stands under '${node.kind}'`);
    }
    return BOOLEAN;
  }

  for (const { name, formula } of statements) {
    demand(isWord(name), `'${name}' is not a lower-case TPTP word`);
    demand(run(sortOf(formula)) === BOOLEAN, `statement '${name}' is a term`);
  }
}
