import { bottom, chain, operands, rewrite, top, type Formula, type Written } from "../logic/formula.js";
import { createProblem, type Problem } from "../logic/problem.js";
import { isDynamic, leavesOf, programOf } from "../logic/programs.js";

function* replacements(f: Formula): Generator<Formula> {
  if (f.kind === "true" || f.kind === "false") return;
  if (f.kind === "and" || f.kind === "or") {
    for (let size = f.args.length >> 1; size >= 1; size >>= 1) {
      for (let start = 0; start < f.args.length; start += size)
        yield chain(f.kind, f.args.toSpliced(start, size));
    }
  } else {
    yield* operands(f);
  }
  yield* [top, bottom];
}

/** The problem with one part made smaller, the large parts first. */
function* smaller({ formula, frame, question }: Problem): Generator<Problem> {
  for (let k = 0; k < frame.length; k++)
    yield createProblem(formula, { question, frame: frame.toSpliced(k, 1) });
  const parts: Formula[] = [];
  rewrite(formula, (f) => (parts.push(f), f));
  const steps = new Set(
    (parts as Written[]).filter(isDynamic).flatMap((f) => leavesOf(programOf(f), "step")),
  );
  for (let place = parts.length - 1; place >= 0; place--) {
    if (steps.has(parts[place])) continue;
    for (const replacement of replacements(parts[place])) {
      let count = 0;
      const replaced = rewrite(formula, (f) => (count++ === place ? replacement : f));
      yield createProblem(replaced, { question, frame });
    }
  }
}

/** Makes the problem smaller for as long as it still `fails`, or until `shouldStop`. */
export async function shrink(
  problem: Problem,
  fails: (candidate: Problem) => Promise<boolean>,
  shouldStop: () => boolean,
): Promise<Problem> {
  next: for (let best = problem; ;) {
    for (const candidate of smaller(best)) {
      if (shouldStop()) return best;
      if (!(await fails(candidate))) continue;
      best = candidate;
      continue next;
    }
    return best;
  }
}
