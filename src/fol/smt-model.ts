import type { Structure } from "./structure.js";

type Expression = string | Expression[];

function parse(text: string): Expression[] {
  const open: Expression[][] = [[]];
  for (const [token] of text.matchAll(/;.*|[()]|\|[^|]*\||[^\s()]+/g)) {
    if (token === "(") open.push([]);
    else if (token === ")" && open.length > 1) open[open.length - 2].push(open.pop() ?? []);
    else if (!token.startsWith(";")) open[open.length - 1].push(token);
  }
  if (open.length > 1 || open[0].every((e) => typeof e === "string"))
    throw new Error("there is no whole model");
  return open[0];
}

/** How z3 and cvc5 name the elements of a sort. */
const ELEMENT = /(\w+)!val!\d+|@(\w+)_\d+/g;

/** Reads the `define-fun`s of an SMT-LIB model. Throws if it is not whole, or on evaluating an unknown operator. */
export function readSmtModel(text: string): Structure {
  const definitions = new Map<string, { parameters: string[]; body: Expression }>();
  const collect = (e: Expression): void => {
    if (typeof e === "string") return;
    if (e[0] !== "define-fun") return e.forEach(collect);
    definitions.set(e[1] as string, { parameters: (e[2] as string[][]).map(([name]) => name), body: e[4] });
  };
  collect(parse(text));

  function call(name: string, args: readonly string[]): string | undefined {
    const definition = definitions.get(name);
    if (!definition) return undefined;
    return evaluate(definition.body, new Map(definition.parameters.map((x, k) => [x, args[k]])));
  }

  function evaluate(e: Expression, values: ReadonlyMap<string, string>): string {
    if (typeof e === "string") return values.get(e) ?? call(e, []) ?? e;
    const [operator, ...args] = e;
    const value = (arg: Expression): string => evaluate(arg, values);
    const isTrue = (arg: Expression): boolean => value(arg) === "true";
    switch (operator) {
      case "as":
        return value(args[0]);
      case "ite":
        return value(isTrue(args[0]) ? args[1] : args[2]);
      case "not":
        return String(!isTrue(args[0]));
      case "and":
        return String(args.every(isTrue));
      case "or":
        return String(args.some(isTrue));
      case "=>":
        return String(!isTrue(args[0]) || isTrue(args[1]));
      case "=":
        return String(value(args[0]) === value(args[1]));
      case "let": {
        const bindings = (args[0] as [string, Expression][]).map(([x, bound]) => [x, value(bound)] as const);
        return evaluate(args[1], new Map([...values, ...bindings]));
      }
      default: {
        const result = call(String(operator), args.map(value));
        if (result === undefined) throw new Error(`the model uses '${String(operator)}'`);
        return result;
      }
    }
  }

  const elements = new Map([...text.matchAll(ELEMENT)].map((match) => [match[0], match.at(1) ?? match[2]]));
  return {
    elements(sort) {
      const own = [...elements.keys()].filter((element) => elements.get(element) === sort);
      // With the sorts erased, the one that is left has another name.
      return own.length > 0 ? own : [...elements.keys()];
    },
    value: (name) => call(name, []),
    holds: (name, args) => call(name, args) === "true",
  };
}
