// A problem on any class of frames, decided through problems with basic conditions. ../README.md describes the stages.
import { withPremises, type Premise } from "../../logic/instances.js";
import { sizeOf } from "../../logic/formula.js";
import { analyse } from "../../correspondence/recognition.js";
import { isTriable } from "../../semantics/frame-validity.js";
import { isAxiom, isBasic, isNamed, isWellFounded } from "../../logic/frame.js";
import { generatedModelFault } from "../../semantics/model-checker.js";
import type { Model } from "../../logic/model.js";
import type { Problem } from "../../logic/problem.js";
import { withAtomsOf } from "../../semantics/models.js";
import type { Budget, Unknown } from "../../support/budget.js";
import { range } from "../../support/collections.js";
import { Refusal } from "../../support/errors.js";
import { forAtMost, type Work } from "../../support/work.js";
import type { Evidence, Generated } from "../deciding.js";
import { isDecidable } from "../dovetailing.js";
import { derivedConditions, grounded, type Search } from "./derived.js";
import { forbidsCycles, guessedInstances, onNamedCycles, pureInstances } from "./premises.js";
import { reductionsOf } from "./reductions.js";
import { onSmallFrame } from "./small-frames.js";

/** For axioms without a correspondent, frames of up to so many worlds are searched before a proof is, and up to so many after. */
const [FEW_WORLDS, MAX_WORLDS] = [3, 6];
/** A brief search gets so many slices, and one more for so many symbols of its formula. */
const [BRIEF_SLICES, SYMBOLS_PER_SLICE] = [5, 20];

export function* onFrameClass(stated: Problem, search: Search, budget: Budget): Work<Evidence | Unknown> {
  const analysis = analyse(stated);
  const { firstOrder, opaque } = analysis;
  const derived = derivedConditions(stated, analysis);
  const problem = { ...stated, frame: [...stated.frame, ...derived.map(({ condition }) => condition)] };
  const further = problem.frame.filter((condition) => isNamed(condition) && !isBasic(condition));

  const reductions = reductionsOf(problem);
  const analytic = reductions.flatMap(({ premises }) => premises);
  const pure = [...further, ...firstOrder].flatMap(pureInstances);
  const exact = [...analytic.filter(({ condition }) => isWellFounded(condition)), ...pure];

  /** The last model that was tried, and why it would not do. */
  let last: Model | undefined;
  let fault: string | undefined;

  const generated = (generators: Model): Generated => ({ generators, frame: problem.frame.filter(isBasic) });

  /** An axiom that amounts to named conditions is checked itself only where that is cheap. */
  function checked(candidate: Model, isHasty = false): Model | undefined {
    // The premises may have brought in names of their own.
    const generators = withAtomsOf(candidate, problem);
    const unnamed = new Set([...firstOrder, ...opaque]);
    const frame = problem.frame.filter(
      (one) => !isAxiom(one) || unnamed.has(one) || isTriable(one.scheme, generators.worlds.length),
    );
    fault = generatedModelFault({ ...problem, frame }, generators, budget, isHasty);
    return fault === undefined ? generators : undefined;
  }

  function recovered({ generators, frame }: Generated, isHasty: boolean): Model | undefined {
    if (reductions.length === 0) return undefined;
    for (const one of reductions) generators = one.recover({ generators, frame }, budget);
    return checked(generators, isHasty);
  }

  function accept(candidate: Generated, isHasty: boolean): Model | undefined {
    last = candidate.generators;
    try {
      return checked(candidate.generators, isHasty) ?? recovered(candidate, isHasty);
    } catch (error) {
      // The model is too large to check, and a later stage may find a smaller one.
      if (!(error instanceof Refusal)) throw error;
      fault = error.message;
      return undefined;
    }
  }

  // Pattern-based blocking lets a world be its own successor, even where a new one would do.
  const forbidsLoops = further.some(({ kind }) => kind === "irreflexive" || kind === "asymmetric");

  function* stage(premises: readonly Premise[], isBrief = false): Work<Evidence | undefined> {
    const basic = withPremises(problem, premises);
    const work = search(basic, {
      accept: (candidate) => accept(candidate, isBrief),
      without: isBrief && forbidsLoops ? ["pattern-blocking"] : [],
    });
    const slices = isBrief ? BRIEF_SLICES + sizeOf(basic.formula) / SYMBOLS_PER_SLICE : Infinity;
    const found = yield* forAtMost(slices, work);
    if (found && "refute" in found) return yield* grounded(stated, derived, premises, found.refute, search);
    return found?.isAccepted && generated(found.generators);
  }

  function* smallFrames(sizes: readonly number[]): Work<Evidence | undefined> {
    for (const size of sizes) {
      const candidate = yield* onSmallFrame(problem, exact, opaque, size, search);
      if (!candidate) continue;
      const model = checked(candidate);
      return model && generated(model);
    }
    return undefined;
  }

  /** An instance for each box or each world can make the work quadratic, and many problems need none of them, or few. */
  function* briefStages(): Work<Evidence | undefined> {
    const orders = further.filter(forbidsCycles);
    const found = analytic.length + orders.length > 0 ? yield* stage([], true) : undefined;
    if (found) return found;
    const few = [
      ...reductions.flatMap((one) => one.few ?? []),
      ...orders.flatMap((condition) => (last ? onNamedCycles(condition, last) : [])),
    ];
    return few.length > 0 ? yield* stage(few, true) : undefined;
  }

  const quick = yield* briefStages();
  if (quick) return quick;

  // Without the pure instances there is no ↓, and so the search ends. It also decides GL, Grz, K4.3, S4.2 and S4.3.
  const ends = isDecidable(withPremises(problem, []));
  const early = pure.length === 0 || ends ? yield* stage(analytic) : undefined;
  if (early) return early;
  const rare = ends ? reductions.flatMap((one) => one.rare?.() ?? []) : [];
  const later = rare.length > 0 ? yield* stage([...analytic, ...rare]) : undefined;
  if (later) return later;
  if (opaque.length === 0) {
    const found = pure.length > 0 ? yield* stage(exact) : undefined;
    return found ?? { status: "unknown", message: `the model that was found does not pass: ${fault ?? ""}` };
  }
  const sizes = range(MAX_WORLDS + 1).filter(
    (size) => size > 0 && opaque.every(({ scheme }) => isTriable(scheme, size)),
  );
  const found =
    (yield* smallFrames(sizes.slice(0, FEW_WORLDS))) ??
    (yield* stage([...exact, ...opaque.flatMap((axiom) => guessedInstances(axiom, problem))])) ??
    (yield* smallFrames(sizes.slice(FEW_WORLDS)));
  const message = `an axiom has no known correspondent; there is no model of up to ${sizes.length} worlds, and no proof from the instances tried`;
  return found ?? { status: "unknown", message };
}
