// The regular programs of PDL, and their boxes and diamonds. Those of a closure, α* or α⁺, stay in the core.
import { diamond, top, type Extended, type Formula, type Modal, type Written } from "./formula.js";

/** The formula of a step is any unary modality of its relation, over ⊤. Programs nest only as deep as `MAX_PROGRAM_DEPTH`. */
export type Program<Leaf = Written> =
  { readonly kind: "step" | "test"; readonly leaf: Leaf } | Compound<Leaf>;

/** A star and a plus have one part. */
export interface Compound<Leaf> {
  readonly kind: "sequence" | "choice" | "star" | "plus";
  readonly parts: readonly Program<Leaf>[];
}

export type Direction = Pick<Modal, "rel" | "inverse">;

export const MAX_PROGRAM_DEPTH = 100;

/**
 * [α]φ or ⟨α⟩φ. Its operands are the steps and tests of α, and then φ. So whatever walks over formulas, to find or to
 * rename their names, does so in programs too.
 */
export interface Dynamic extends Extended {
  readonly extension: "program";
  readonly modality: Modal["kind"];
  /** The program, with the place of an operand for each leaf. */
  readonly shape: Program<number>;
  /** If it was written as everybody's knowledge or as common knowledge. */
  readonly group?: "E" | "C";
}

export const step = (rel: string, inverse = 0): Program<Formula> => ({
  kind: "step",
  leaf: diamond(rel, top, inverse),
});

export const joined = <Leaf>(kind: "sequence" | "choice", parts: readonly Program<Leaf>[]): Program<Leaf> =>
  parts.length === 1 ? parts[0] : { kind, parts };

/** The leaves are visited from left to right. */
export function withLeaves<A, B>(
  program: Program<A>,
  change: (leaf: A, kind: "step" | "test") => B,
): Program<B> {
  return "leaf" in program
    ? { kind: program.kind, leaf: change(program.leaf, program.kind) }
    : { kind: program.kind, parts: program.parts.map((part) => withLeaves(part, change)) };
}

export function leavesOf<Leaf>(program: Program<Leaf>, kind: "step" | "test"): Leaf[] {
  if ("parts" in program) return program.parts.flatMap((part) => leavesOf(part, kind));
  return program.kind === kind ? [program.leaf] : [];
}

const keyOfShape = (shape: Program<number>): string =>
  "leaf" in shape ? shape.kind : `${shape.kind}(${shape.parts.map(keyOfShape).join()})`;

export function dynamic(
  modality: Modal["kind"],
  program: Program,
  body: Written,
  group?: Dynamic["group"],
): Dynamic {
  const leaves: Written[] = [];
  const shape = withLeaves(program, (leaf) => leaves.push(leaf) - 1);
  return {
    ...{ kind: "extension", extension: "program", label: `${group ?? modality} ${keyOfShape(shape)}` },
    ...{ modality, shape, ...(group && { group }), args: [...leaves, body] },
  };
}

export const isDynamic = (f: Written): f is Dynamic => f.kind === "extension" && f.extension === "program";

export const programOf = ({ shape, args }: Dynamic): Program => withLeaves(shape, (place) => args[place]);

export const bodyOf = ({ args }: Dynamic): Written => args[args.length - 1];

/** In a core formula the program is a star or a plus, and its steps, its tests and the body are core formulas too. */
export const coreParts = (node: Dynamic): { program: Compound<Formula>; body: Formula } => ({
  program: programOf(node) as Compound<Formula>,
  body: bodyOf(node) as Formula,
});

/** The modality of a step, as a box or a diamond over `body`. */
export const along = (leaf: Formula | Direction, kind: Modal["kind"], body: Formula): Formula => {
  const { rel, inverse } = leaf as Direction;
  return { kind, rel, inverse, args: [body] };
};
