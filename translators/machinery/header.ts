import { spellCondition } from "../../src/logic/frame.js";
import type { Problem } from "../../src/logic/problem.js";

/** Comments are kept to printable ASCII, as TPTP demands, so no name can end one. */
function escaped(text: string): string {
  return text.replace(/[^ -~]/gu, (sign) => `\\u{${(sign.codePointAt(0) ?? 0).toString(16)}}`);
}

function* wrapped(label: string, items: readonly string[]): Generator<string> {
  let line = `${label}:`;
  for (const [k, item] of items.entries()) {
    if (line.length + item.length > 100 && k > 0) {
      yield line;
      line = " ";
    }
    line += ` ${item}${k + 1 < items.length ? "," : ""}`;
  }
  if (items.length > 0) yield line;
}

/** How the names of a problem were read, a kind to a line. */
export function describeNames({ propositions, nominals, variables, relations, frame }: Problem): string[] {
  return [
    ...wrapped("propositions", propositions),
    ...wrapped("nominals", nominals),
    ...wrapped("bound variables", variables),
    ...wrapped(
      "relations",
      relations.map(({ name, arity }) => (arity === 1 ? name : `${name} (${arity} arguments)`)),
    ),
    ...wrapped(
      "frame",
      frame.map((condition) => `${condition.rel} ${spellCondition(condition)}`),
    ),
  ];
}

export function comment(lines: readonly string[], mark: string): string {
  return lines.map((line) => `${mark} ${escaped(line)}\n`).join("") + "\n";
}
