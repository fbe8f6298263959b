import { checkShape } from "../logic/arguments.js";
import type { Model } from "../logic/model.js";
import { append } from "../support/collections.js";
import { columns, printable } from "../support/text.js";
import { digraph, label } from "./dot.js";

function annotations(model: Model): Record<"names" | "truths", Map<number, string[]>> {
  const [names, truths] = [new Map<number, string[]>(), new Map<number, string[]>()];
  for (const [name, world] of Object.entries(model.nominals)) append(names, world, name);
  for (const [name, worlds] of Object.entries(model.propositions))
    for (const world of worlds) append(truths, world, name);
  return { names, truths };
}

/** A line for each world: its names, what is true at it, and what it sees. */
export function modelAsText(model: Model): string {
  checkShape(model, "model");
  const { names, truths } = annotations(model);
  const arrows = new Map<number, string[]>();
  for (const [rel, tuples] of Object.entries(model.relations)) {
    const ends = new Map<number, string[]>();
    for (const [x, ...ys] of tuples) append(ends, x, ys.length > 1 ? `(w${ys.join(",w")})` : `w${ys[0]}`);
    for (const [x, seen] of ends) append(arrows, x, `${rel} -> ${seen.join(" ")}`);
  }
  const rows = model.worlds.map((w) => {
    const seen = arrows.get(w) ?? [];
    const called = [...(w === model.root ? ["(root)"] : []), ...(names.get(w) ?? [])];
    return [[`w${w}`, ...called].join(" "), `{${(truths.get(w) ?? []).join(", ")}}`, seen.join("; ")].map(
      printable,
    );
  });
  return columns(rows);
}

/** The root has a double border, and named worlds are shaded. A longer tuple is a dot with numbered arrows. */
export function modelAsDot(model: Model): string {
  checkShape(model, "model");
  const { names, truths } = annotations(model);
  const statements = ["rankdir=LR", 'node [shape=box, style="rounded,filled", fillcolor=white]'];
  const id = (w: number): string => `"w${w}"`;
  for (const w of model.worlds) {
    const [called, holding] = [names.get(w), truths.get(w)];
    const title = [`w${w}${w === model.root ? " (root)" : ""}`, ...(called ?? [])].join(" = ");
    const marks = `${w === model.root ? ", peripheries=2" : ""}${called ? ', fillcolor="#dbeafe"' : ""}`;
    statements.push(`${id(w)} [label=${label(title, ...(holding ? [holding.join(", ")] : []))}${marks}]`);
  }
  const arrows = new Map<string, string[]>();
  for (const [rel, tuples] of Object.entries(model.relations)) {
    for (const [x, ...ys] of tuples) {
      if (ys.length === 1) {
        append(arrows, `${id(x)} -> ${id(ys[0])}`, rel);
        continue;
      }
      const dot = `t${statements.length}`;
      statements.push(
        `${dot} [shape=point, fillcolor=black]`,
        `${id(x)} -> ${dot} [label=${label(rel)}, arrowhead=none]`,
      );
      ys.forEach((y, k) => statements.push(`${dot} -> ${id(y)} [label=${k + 1}]`));
    }
  }
  for (const [arrow, rels] of arrows) statements.push(`${arrow} [label=${label(rels.join(", "))}]`);
  return digraph("model", statements);
}
