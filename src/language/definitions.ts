// A new proposition that stands for a formula needs the equivalence of the two at every world where it is evaluated. A would
// say that, but some provers and translations lack A. So each equivalence goes under the boxes that lead to its uses. With
// several relations there may be exponentially many such paths, and then A is used after all.
import * as hl from "../logic/formula.js";
import type { Formula } from "../logic/formula.js";
import { isDynamic, leavesOf } from "../logic/programs.js";
import { obtain } from "../support/collections.js";
import { each, run, type Recursion } from "../support/recursion.js";

/** The worlds that some sequence of modalities leads to from the root. */
class Path {
  readonly used = new Set<string>();
  /** Each step that goes on from here, with the operator that says "after every such step". */
  readonly steps = new Map<string, { readonly box: (f: Formula) => Formula; readonly next: Path }>();

  constructor(readonly length = 0) {}

  after(key: string, box: (f: Formula) => Formula): Path {
    return obtain(this.steps, key, () => ({ box, next: new Path(this.length + 1) })).next;
  }
}

/** The most copies of equivalences, and how many more are allowed than a single relation could need. */
const [MAX_COPIES, SPARE_COPIES] = [20_000, 100];
/** The most symbols in further copies of one definition or another. */
const MAX_COPIED_SIZE = 200_000;

/** Where each defined proposition is evaluated, or nothing if that is at the ends of too many paths. */
function pathsIn(formula: Formula, definitions: ReadonlyMap<string, Formula>): Path | undefined {
  const root = new Path();
  const anywhere = root.after("A", hl.everywhere);
  let [copies, copiedSize, longest] = [0, 0, 0];
  const copied = new Set<string>();
  /** `bound` has the path to the world of each state variable. */
  const pending = [{ f: formula, path: root, bound: new Map<string, Path>() }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { f, path, bound } = next;
    longest = Math.max(longest, path.length);
    const meaning = f.kind === "prop" && !path.used.has(f.name) && definitions.get(f.name);
    if (meaning) {
      if (++copies > Math.min(MAX_COPIES, SPARE_COPIES + definitions.size * (longest + 1))) return undefined;
      if (copied.has(f.name) && (copiedSize += hl.sizeOf(meaning)) > MAX_COPIED_SIZE) return undefined;
      copied.add(f.name);
      path.used.add(f.name);
      pending.push({ f: meaning, path, bound: new Map() });
    }
    const pathOf = (k: number): Path => {
      if (f.kind === "at") return bound.get(f.name) ?? root.after(`@${f.name}`, (g) => hl.at(f.name, g));
      if (["A", "E", "D", "B"].includes(f.kind) || isDynamic(f)) return anywhere;
      if (!hl.isModality(f) || path === anywhere) return path;
      const box = (g: Formula): Formula => ({
        ...f,
        kind: "box",
        args: f.args.map((_, j) => (j === k ? g : hl.bottom)),
      });
      return path.after(`${k} ${hl.labelOf(f)}`, box);
    };
    const inner = f.kind === "down" ? new Map(bound).set(f.name, path) : bound;
    for (const [k, arg] of hl.operands(f).entries()) pending.push({ f: arg, path: pathOf(k), bound: inner });
  }
  return root;
}

export const [POSITIVE, NEGATIVE] = [1, 2];
const BOTH = POSITIVE | NEGATIVE;

const testsOfBox = (f: hl.Written): number[] =>
  isDynamic(f) && f.modality === "box" ? leavesOf(f.shape, "test") : [];

/** The polarity with which each defined proposition occurs. One that is not one-sided counts as having both. */
export function polaritiesIn(
  formula: Formula,
  definitions: ReadonlyMap<string, Formula>,
  isOneSided: (name: string) => boolean,
): Map<string, number> {
  const polarities = new Map<string, number>();
  const pending: [Formula, number][] = [[formula, POSITIVE]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [f, polarity] = next;
    if (f.kind === "prop" && definitions.has(f.name)) {
      const known = polarities.get(f.name) ?? 0;
      const added = (isOneSided(f.name) ? polarity : BOTH) & ~known;
      polarities.set(f.name, known | added);
      if (added !== 0) pending.push([definitions.get(f.name) as Formula, added]);
    }
    const opposite = polarity === BOTH ? BOTH : BOTH - polarity;
    // The tests of a box are conditions, as the left side of an implication is.
    const conditions = f.kind === "not" || f.kind === "implies" ? [0] : testsOfBox(f);
    for (const [k, arg] of hl.operands(f).entries()) {
      const isNegated = conditions.includes(k);
      pending.push([arg, f.kind === "iff" ? BOTH : isNegated ? opposite : polarity]);
    }
  }
  return polarities;
}

/** As much of `name ↔ meaning` as a proposition with that polarity needs. */
export function defining(name: string, meaning: Formula, polarity = BOTH): Formula {
  if (polarity === POSITIVE) return hl.implies(hl.prop(name), meaning);
  return polarity === NEGATIVE ? hl.implies(meaning, hl.prop(name)) : hl.iff(hl.prop(name), meaning);
}

/**
 * Formulas that, if they hold at the root, give each defined proposition its meaning wherever `formula` needs it to be true.
 * Those that are one-sided get only the half of the equivalence that their polarity needs, as in Plaisted and Greenbaum.
 */
export function stated(
  definitions: ReadonlyMap<string, Formula>,
  formula: Formula,
  isOneSided: (name: string) => boolean,
): readonly Formula[] {
  const polarities = polaritiesIn(formula, definitions, isOneSided);
  const equivalence = (name: string): Formula =>
    defining(name, definitions.get(name) as Formula, polarities.get(name));
  function* along({ used, steps }: Path): Recursion<Formula[]> {
    const further = yield* each([...steps.values()], ({ next }) => along(next));
    const boxed = [...steps.values()].flatMap(({ box }, k) =>
      further[k].length > 0 ? box(hl.and(further[k])) : [],
    );
    return [...[...used].map(equivalence), ...boxed];
  }
  const paths = pathsIn(formula, definitions);
  return paths ? run(along(paths)) : [...definitions.keys()].map((name) => hl.everywhere(equivalence(name)));
}
