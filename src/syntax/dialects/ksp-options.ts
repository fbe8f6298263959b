// KSP's set(…) commands. A few change the question; the others steer KSP's search.
import type { FrameCondition, Property } from "../../logic/frame.js";
import { kspGrammar } from "./ksp-grammar.js";
import type { Source } from "../reading.js";

/** KSP names a condition by its axiom, or by one of the inference rules for it. */
const AXIOM_NAMES: readonly (readonly [Property, string])[] = [
  ["reflexive", "ref t res_0100 res_0001"],
  ["symmetric", "sym res_1100"],
  ["serial", "ser res_0101"],
  ["transitive", "trans four four1 four2"],
  ["euclidean", "five euc1 euc2 res_1011 res_1110"],
];
const AXIOMS = new Map(AXIOM_NAMES.flatMap(([kind, names]) => names.split(" ").map((name) => [name, kind])));

export class KspOptions {
  /** Of `set(global)` and `set(local)`, the last one counts. */
  isGlobal = false;
  /** Under `set(ires)`, KSP asserts its formulas at the first world only, even with `set(global)`. */
  hasIres = false;
  private hasGlobal2local = false;
  private readonly axioms: { name: string; kind: Property; rel: string; offset: number }[] = [];
  private readonly ignored = new Map<string, number>();

  constructor(private readonly source: Source) {}

  get frame(): FrameCondition[] {
    const conditions = new Map(this.axioms.map(({ kind, rel }) => [`${kind} ${rel}`, { kind, rel }]));
    return [...conditions.values()];
  }

  /** The inside of `set(…)`: a modality and its axioms, or an option and its values. */
  read(): void {
    const source: Source = this.source;
    const { offset } = source;
    const first = source.next(kspGrammar.openings);
    const rest: string[] = [];
    while (source.accept(",") && !source.sees(")"))
      rest.push(source.expect(/[\w.+-]+/y, "a word or number")[0].toLowerCase());
    if (first?.type === "modality") {
      if (first.mark !== undefined) source.mark(first.mark, offset);
      for (const name of rest) {
        const known = [...AXIOMS.keys()].join(", ");
        const kind =
          AXIOMS.get(name) ??
          source.refuse(`the axiom '${name}' is not supported; only ${known} are`, offset);
        this.axioms.push({ name, kind, rel: first.rel, offset });
      }
      return;
    }
    if (first?.type !== "name") source.fail("expected an option or a modality", offset);
    // The values of `order` are propositions, which may have any name.
    if (first.name !== "order" && [first.name, ...rest].some((name) => AXIOMS.has(name)))
      source.fail("a frame axiom follows its modality, as in set(box, ref) or set([1], ref)", offset);
    const flag = rest.length === 0 ? first.name : undefined;
    if (flag === "global" || flag === "local") this.isGlobal = flag === "global";
    else if (flag === "ires") this.hasIres = true;
    else if (flag === "global2local") this.hasGlobal2local = true;
    else if (!this.ignored.has(first.name)) this.ignored.set(first.name, offset);
  }

  /** Warns where KSP would not apply an axiom in full, and of ignored options. Call once the whole text is read. */
  warnOfDoubts(): void {
    const { source, axioms, ignored, isGlobal, hasGlobal2local } = this;
    const given = new Set(axioms.map(({ name, rel }) => `${name} ${rel}`));
    for (const { name, kind, rel, offset } of axioms) {
      const has = (other: string): boolean => given.has(`${other} ${rel}`);
      const warn = (doubt: string): void =>
        source.warn(`'${name}' is read as making the relation ${kind}; KSP 0.1.6 ${doubt}`, offset);
      if (isGlobal === hasGlobal2local && (kind !== "reflexive" || !isGlobal))
        warn(
          "applies it in full only with one of set(global) and set(global2local), not with both or neither",
        );
      else if (ignored.has("early_mlple")) warn("may lose it under set(early_mlple)");
      else if (kind === "euclidean" && !has("five") && !(has("euc1") && has("euc2")))
        warn("needs 'five', or both 'euc1' and 'euc2'");
      else if (kind === "transitive" && (has("four") || has("four2")) && hasGlobal2local)
        warn("needs 'trans' or 'four1' under set(global2local)");
      else if (name === "res_0001" && hasGlobal2local) warn("needs 'ref' under set(global2local)");
    }
    // One warning for them all, or a configuration would crowd out the warnings that matter.
    const names = [...ignored.keys()].map((name) => `'${name}'`).join(", ");
    const subject = ignored.size === 1 ? `the option ${names} is` : `the options ${names} are`;
    if (ignored.size > 0) source.warn(`${subject} ignored`, ignored.values().next().value);
  }
}
