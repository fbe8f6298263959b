import { Graph, type Nnf, type Primitive } from "../machinery/nnf.js";

/** Taking in a longer conjunction at every level of a deep formula would cost quadratic time. */
const LONGEST_INLINED = 200;

/** A graph that simplifies each node as it is made. Every rule is an equivalence in all models. */
export class SimplifyingGraph extends Graph {
  protected override primitive(kind: Primitive, name: string, inverse: number, args: readonly Nnf[]): Nnf {
    return this.reduced(kind, name, args) ?? super.primitive(kind, name, inverse, args);
  }

  /** A simpler formula with the same meaning, if there is a rule for it. */
  private reduced(kind: Primitive, name: string, args: readonly Nnf[]): Nnf | undefined {
    switch (kind) {
      case "true":
      case "prop":
      case "nominal":
        return undefined;
      case "and":
        return this.conjunction(args, true);
      case "box":
      case "B":
        return args.includes(this.top) ? this.top : undefined;
      case "A":
      case "at":
      case "down": {
        const [arg] = args;
        if (arg === this.top || arg === this.bottom) return arg;
        if (kind === "down" ? !arg.free.includes(name) : arg.global) return arg;
        return kind !== "A" && arg.kind === "nominal" && arg.name === name ? this.top : undefined;
      }
    }
  }

  /** Flat, sorted, and without constants, repetitions or a formula beside its negation. */
  private conjunction(args: readonly Nnf[], resolve: boolean): Nnf {
    const all: Nnf[] = [];
    for (const arg of args) {
      if (arg.kind === "and" && arg.args.length <= LONGEST_INLINED) all.push(...arg.args);
      else if (arg === this.bottom) return arg;
      else if (arg !== this.top) all.push(arg);
    }
    // A formula and its negation have neighbouring ids.
    const members = all.sort((a, b) => a.id - b.id).filter((f, k) => k === 0 || all[k - 1] !== f);
    if (members.some((f, k) => k > 0 && members[k - 1] === f.negation)) return this.bottom;
    if (resolve && members.length > 1 && members.some(({ kind }) => kind === "or")) {
      // a ∧ (a ∨ b) is a, and a ∧ (¬a ∨ b) is a ∧ b.
      const known = new Set(members);
      const resolved = members.map((f) => {
        if (f.kind !== "or" || !f.args.some((arg) => known.has(arg) || known.has(arg.negation))) return f;
        if (f.args.some((arg) => known.has(arg))) return this.top;
        const open = f.negation.args.filter((arg) => !known.has(arg));
        return this.conjunction(open, false).negation;
      });
      if (resolved.some((f, k) => f !== members[k])) return this.conjunction(resolved, false);
    }
    return super.primitive("and", "", 0, members.slice());
  }
}
