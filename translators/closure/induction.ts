// Closures as propositions, with axioms that are true of them in every model. With b for [α*]φ:
//
//   (unfolding)   A(b ↔ φ ∧ [α]b)
//   (induction)   A(I → φ ∧ [α]I) → A(I → b), for some guesses at the invariant I
//
// These are the axioms of Kozen and Parikh's "An elementary proof of the completeness of PDL". A refutation therefore counts.
// A model does not, since the right invariant may not be among the guesses.
import { defining, NEGATIVE, polaritiesIn, POSITIVE } from "../../src/language/definitions.js";
import { and, everywhere, implies, labelOf, prop, type Formula } from "../../src/logic/formula.js";
import { target } from "../../src/logic/problem.js";
import { leavesOf } from "../../src/logic/programs.js";
import { unique } from "../../src/support/collections.js";
import { FixedPoints, type Star } from "./fixed-points.js";
import type { Reduction } from "./reduction.js";

/** The most instances of (induction), and the most closures and atoms that are each tried alone in a guess. */
const [MAX_INSTANCES, MAX_TRIED_ALONE] = [200, 8];

const stepsOf = ({ program }: Star): string[] => unique(leavesOf(program, "step").map(labelOf));

function instance(points: FixedPoints, { name, program, body }: Star, invariant: Formula): Formula {
  const isKept = implies(invariant, and([body, points.box(program, invariant)]));
  return implies(everywhere(isKept), everywhere(implies(invariant, prop(name))));
}

/** An invariant holds the body, and what is `assumed` and outlasts the steps: all of that, each alone or none, or with an atom. */
function guesses(star: Star, assumed: readonly Star[], atoms: readonly string[]): Formula[] {
  const lasting = assumed
    .filter((other) => other !== star && stepsOf(star).every((one) => stepsOf(other).includes(one)))
    .map(({ name }) => prop(name));
  const alone = lasting.length > 1 ? lasting.slice(0, MAX_TRIED_ALONE).map((one) => [one]) : [];
  const withAtoms = atoms.slice(0, MAX_TRIED_ALONE).map((name) => [...lasting, prop(name)]);
  return [[], ...(lasting.length > 0 ? [lasting] : []), ...alone, ...withAtoms].map((more) =>
    and([star.body, ...more]),
  );
}

export const induction: Reduction<"induction"> = {
  name: "induction",
  definition: "closures by unfolding and guessed inductions, and then as auto; good for proofs",

  reduce(problem) {
    const points = new FixedPoints(problem);
    const { stars, meanings } = points;
    const formulas = [points.withoutClosures(target(problem))];
    const polaritiesNow = (): Map<string, number> => polaritiesIn(and(formulas), meanings, () => true);
    const having = (polarities: Map<string, number>, polarity: number): Star[] =>
      stars.filter(({ name }) => (polarities.get(name) ?? 0) & polarity);
    const first = polaritiesNow();
    const [assumed, eventualities] = [having(first, POSITIVE), having(first, NEGATIVE)];
    // An instance for a nested closure has new closures, of smaller programs, which need instances in turn.
    const done = new Set<Star>();
    for (let open = eventualities; open.length > 0 && formulas.length <= MAX_INSTANCES;) {
      const atoms = done.size === 0 ? problem.propositions : [];
      for (const star of open) {
        done.add(star);
        const room = MAX_INSTANCES + 1 - formulas.length;
        if (room > 0)
          formulas.push(
            ...guesses(star, assumed, atoms)
              .slice(0, room)
              .map((one) => instance(points, star, one)),
          );
      }
      open = having(polaritiesNow(), NEGATIVE).filter((star) => !done.has(star));
    }
    const unfoldings = [...polaritiesNow()].map(([name, polarity]) =>
      everywhere(defining(name, meanings.get(name) as Formula, polarity)),
    );
    return { formulas: [...formulas, ...unfoldings], goodFor: eventualities.length > 0 ? "proofs" : "both" };
  },
};
