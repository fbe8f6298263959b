// The translators' own way to put propositions for closures. [α*]φ is the greatest b with b ↔ φ ∧ [α]b, and ⟨α*⟩φ is ¬[α*]¬φ.
import * as hl from "../../src/logic/formula.js";
import { and, implies, not, prop, type Formula } from "../../src/logic/formula.js";
import { asCore } from "../../src/logic/individuals.js";
import type { Problem } from "../../src/logic/problem.js";
import { along, coreParts, dynamic, isDynamic, type Program } from "../../src/logic/programs.js";
import { SharedFormulas } from "../../src/logic/sharing.js";
import { FreshNames, obtain } from "../../src/support/collections.js";

/** The proposition `name` stands for [program*]body. */
export interface Star {
  readonly name: string;
  readonly program: Program<Formula>;
  readonly body: Formula;
}

export class FixedPoints {
  readonly stars: Star[] = [];
  /** What each new proposition is equivalent to. */
  readonly meanings = new Map<string, Formula>();
  readonly names: FreshNames;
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

  box(program: Program<Formula>, body: Formula): Formula {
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
