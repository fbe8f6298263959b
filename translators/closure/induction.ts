// Closures as propositions, with axioms that are true of them in every model. With b for [α*]φ:
//
//   (unfolding)   A(b ↔ φ ∧ [α]b)
//   (induction)   A(I → φ ∧ [α]I) → A(I → b), for some guesses at the invariant I
//
// These are the axioms of Kozen and Parikh's "An elementary proof of the completeness of PDL". A refutation therefore counts.
// A model does not, since the right invariant may not be among the guesses. The tableau unfolds by automata instead.
import { defining, NEGATIVE, polaritiesIn, POSITIVE } from "../../src/language/definitions.js";
import * as hl from "../../src/logic/formula.js";
import { and, everywhere, implies, not, prop, type Formula } from "../../src/logic/formula.js";
import { target, type Problem } from "../../src/logic/problem.js";
import { along, coreParts, dynamic, isDynamic, leavesOf, type Program } from "../../src/logic/programs.js";
import { asCore } from "../../src/logic/individuals.js";
import { SharedFormulas } from "../../src/logic/sharing.js";
import { FreshNames, obtain } from "../../src/support/collections.js";
import type { Reduction } from "./reduction.js";

/** The most instances of (induction), and the most closures and atoms that are each tried alone in a guess. */
const [MAX_INSTANCES, MAX_TRIED_ALONE] = [200, 8];

/** The proposition `name` stands for [program*]body. */
interface Star {
  readonly name: string;
  readonly program: Program<Formula>;
  readonly body: Formula;
}

const stepsOf = ({ program }: Star): string[] => leavesOf(program, "step").map(hl.labelOf);

class Axioms {
  readonly stars: Star[] = [];
  /** What each new proposition is equivalent to. */
  readonly meanings = new Map<string, Formula>();
  private readonly names: FreshNames;
  private readonly shared = new SharedFormulas();
  private readonly byFormula = new Map<Formula, Formula>();

  constructor({ propositions, nominals, variables }: Problem) {
    this.names = new FreshNames([...propositions, ...nominals, ...variables]);
  }

  withoutClosures(formula: Formula): Formula {
    return hl.rewrite(formula, (f: hl.Written) => {
      if (!isDynamic(f)) return f as Formula;
      const { program, body } = coreParts(f);
      return f.modality === "box" ? this.box(program, body) : not(this.box(program, hl.complement(body)));
    });
  }

  instance({ name, program, body }: Star, invariant: Formula): Formula {
    const isKept = implies(invariant, and([body, this.box(program, invariant)]));
    return implies(everywhere(isKept), everywhere(implies(invariant, prop(name))));
  }

  private box(program: Program<Formula>, body: Formula): Formula {
    switch (program.kind) {
      case "step":
        return along(program.leaf, "box", body);
      case "test":
        return implies(program.leaf, body);
      case "sequence":
        return program.parts.reduceRight((rest, part) => this.box(part, rest), body);
      case "choice": {
        const short = this.named(body);
        return and(program.parts.map((part) => this.box(part, short)));
      }
      case "star":
        return this.star(program.parts[0], body);
      case "plus":
        return this.named(this.box(program.parts[0], this.star(program.parts[0], body)));
    }
  }

  private star(program: Program<Formula>, given: Formula): Formula {
    const body = this.named(given);
    return this.proposition(
      asCore(dynamic("box", { kind: "star", parts: [program] }, body)),
      "always",
      (name) => {
        this.stars.push({ name, program, body });
        return and([body, this.named(this.box(program, prop(name)))]);
      },
    );
  }

  private named(f: Formula): Formula {
    const isLiteral = hl.operands(f.kind === "not" ? f.arg : f).length === 0;
    return isLiteral ? f : this.proposition(f, "part", () => f);
  }

  /** The one proposition for this formula. */
  private proposition(f: Formula, stem: string, meaning: (name: string) => Formula): Formula {
    return obtain(this.byFormula, this.shared.of(f), () => {
      const name = this.names.take(`${stem}${this.byFormula.size + 1}`);
      this.byFormula.set(this.shared.of(f), prop(name));
      this.meanings.set(name, meaning(name));
      return prop(name);
    });
  }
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
    const axioms = new Axioms(problem);
    const { stars, meanings } = axioms;
    const formulas = [axioms.withoutClosures(target(problem))];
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
              .map((one) => axioms.instance(star, one)),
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
