// One object for each formula, so that equal formulas are the same object.
import { obtain } from "../support/collections.js";
import { foldFormula, keyOf, operands, withOperands, type Formula } from "./formula.js";

export class SharedFormulas {
  /** Each comes after its operands. */
  readonly numbers = new Map<Formula, number>();
  private readonly byKey = new Map<string, Formula>();

  /** For a formula whose operands are shared already. */
  node(f: Formula): Formula {
    const key = keyOf(
      f,
      operands(f).map((arg) => this.numbers.get(arg)),
    );
    return obtain(this.byKey, key, () => {
      this.numbers.set(f, this.numbers.size);
      return f;
    });
  }

  of(formula: Formula): Formula {
    return foldFormula<Formula>(formula, (f, args) => this.node(withOperands(f, args)));
  }
}
