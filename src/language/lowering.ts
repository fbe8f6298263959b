// From a written formula to a core one.
import {
  and,
  at,
  chain,
  freeNames,
  implies,
  operands,
  prop,
  sizeOf,
  withOperands,
} from "../logic/formula.js";
import type { Extended, Formula, Written } from "../logic/formula.js";
import {
  asCore,
  constant,
  freeIndividuals,
  isPredication,
  predication,
  quantifier,
  replaced,
} from "../logic/individuals.js";
import type { Quantifier, Term } from "../logic/individuals.js";
import { append, FreshNames } from "../support/collections.js";
import { Refusal } from "../support/errors.js";
import { each, type Recursion } from "../support/recursion.js";
import type { Lowering, Meaning, Meant } from "./extension.js";
import { extensionOf } from "./extensions.js";

/** How the names of the new propositions begin: those for a domain, and those for a meaning. */
const [OF_DOMAIN, OF_MEANING] = ["kept", "meant"];
export const standsForMeaning = (name: string): boolean => name.startsWith(OF_MEANING);
export const mayBeNew = (name: string): boolean => name.startsWith(OF_DOMAIN) || standsForMeaning(name);

/** A domain of more symbols gets a new proposition for a name, since every modality below repeats it. */
const MAX_UNNAMED_SIZE = 12;
/** So does a meaning, if repeating it for each use would take more symbols than this. */
const MAX_UNNAMED_COPIES = 200;
/** The most symbols that may go into repeating domains and meanings that cannot be named. */
const MAX_REPEATED_SIZE = 1_000_000;

const REPEATED_DOMAINS = `announcements that have a bound variable in them must be repeated for each modality below, here past the limit of ${MAX_REPEATED_SIZE} symbols; use a nominal in place of the variable`;
const REPEATED_MEANINGS = `a definition must be unfolded anew for each announcement and each use with a bound variable, here past the limit of ${MAX_REPEATED_SIZE} symbols`;
const REPEATED_OPERANDS = `a formula with a bound variable must be repeated for each agent or choice above it, here past the limit of ${MAX_REPEATED_SIZE} symbols; use a nominal in place of the variable`;

const isCostly = (size: number, repeats: number): boolean =>
  size > MAX_UNNAMED_SIZE && repeats * size > MAX_UNNAMED_COPIES;

const namesFreeIn = (f: Formula): Set<string> => new Set([...freeNames(f), ...freeIndividuals(f)]);

/** The operator of `f` relativised to the worlds where `domain` holds: it passes over all others. */
function relativised(f: Formula, domain: Formula): Formula {
  switch (f.kind) {
    case "diamond":
    case "E":
    case "D":
      return withOperands(
        f,
        operands(f).map((arg) => and([domain, arg])),
      );
    case "box":
    case "A":
    case "B":
      return withOperands(
        f,
        operands(f).map((arg) => implies(domain, arg)),
      );
    case "at":
      // @iφ says E(i ∧ φ), and so is false once the world of i is gone.
      return at(f.name, and([domain, f.arg]));
    case "true":
    case "false":
    case "prop":
    case "nominal":
    case "not":
    case "and":
    case "or":
    case "implies":
    case "iff":
    case "down":
      return f;
  }
}

/** A meaning that has been lowered, and the symbols that count against the limit each time it is repeated. */
interface Known {
  readonly formula: Formula;
  readonly cost: number;
}

/** The lowering of the formulas of one problem. */
export class Lowerings {
  /** The names that were made. */
  readonly auxiliary = new Set<string>();
  /** The new propositions that stand for formulas, each with its formula. */
  readonly definitions = new Map<string, Formula>();
  /** Those of them that stand for a meaning, each with a node that has it. */
  readonly meant = new Map<string, Meant>();
  /** The lowering for the whole model. */
  readonly whole = this.within();
  private readonly names: FreshNames;
  /** For each name, what its open binders are called in the result, the innermost last. */
  private readonly binders = new Map<string, string[]>();
  private readonly lowered = new Set<Meaning>();
  private repeated = 0;

  /** `uses` counts the nodes that have each meaning. For a proof to read, `namesAll` gives every meaning a new proposition. */
  constructor(
    taken: Iterable<string>,
    private readonly uses: ReadonlyMap<Meaning, number>,
    private readonly namesAll: boolean,
  ) {
    this.names = new FreshNames(taken);
  }

  /** The lowering for the submodel where `domain` holds. */
  private within(domain?: Formula): Lowering {
    const [size, free] = domain ? [sizeOf(domain), namesFreeIn(domain)] : [0, new Set<string>()];
    const known = new Map<Meaning, Known>();
    const finish = (f: Formula): Formula => {
      const g = domain ? relativised(f, domain) : f;
      if (g !== f && size > MAX_UNNAMED_SIZE) this.repeat(size, REPEATED_DOMAINS);
      return g;
    };
    const lowering: Lowering = {
      domain,
      relativised: finish,
      shared: (f, copies) => this.shared(f, copies),
      of: (f) => this.lower(f, lowering, free, finish),
      ofMeaning: (node) =>
        domain && node.meaning.isBoolean ? this.whole.ofMeaning(node) : this.once(node, lowering, known),
      fresh: (wanted) => this.fresh(wanted),
      restrictedTo: (condition) => {
        const smaller = this.shortened(domain ? and([domain, condition]) : condition);
        return { ...this.within(smaller), domain: smaller };
      },
    };
    return lowering;
  }

  /** `free` are the names in the domain, which no binder may capture. */
  private *lower(
    f: Written,
    lowering: Lowering,
    free: ReadonlySet<string>,
    finish: (f: Formula) => Formula,
  ): Recursion<Formula> {
    if (f.kind === "extension")
      return yield extensionOf(f).lower?.(f, lowering) ?? this.kept(f, lowering, free);
    if (f.kind === "down") append(this.binders, f.name, free.has(f.name) ? this.fresh(f.name) : f.name);
    const args = yield* each(operands(f), (arg) => lowering.of(arg));
    if (f.kind === "and" || f.kind === "or") return chain(f.kind, args);
    const node = withOperands(f as Formula, args);
    if (node.kind !== "down" && node.kind !== "at" && node.kind !== "nominal") return finish(node);
    const open = this.binders.get(node.name);
    return finish({ ...node, name: (node.kind === "down" ? open?.pop() : open?.at(-1)) ?? node.name });
  }

  /** A quantifier or a predication. Its variables are renamed as those of ↓ are. */
  private *kept(f: Extended, lowering: Lowering, free: ReadonlySet<string>): Recursion<Formula> {
    const renamed = (name: string): Term => constant(this.binders.get(name)?.at(-1) ?? name);
    if (isPredication(f))
      return asCore(
        predication(
          f.predicate,
          f.terms.map((term) => replaced(term, renamed)),
        ),
      );
    const { isUniversal, variable, type, args } = f as Quantifier;
    append(this.binders, variable, free.has(variable) ? this.fresh(variable) : variable);
    const body = yield lowering.of(args[0]);
    return asCore(quantifier(isUniversal, this.binders.get(variable)?.pop() ?? variable, type, body));
  }

  private *once(node: Meant, lowering: Lowering, known: Map<Meaning, Known>): Recursion<Formula> {
    const { meaning } = node;
    const earlier = known.get(meaning);
    if (earlier) {
      this.repeat(earlier.cost, REPEATED_MEANINGS);
      return earlier.formula;
    }
    if (this.lowered.has(meaning)) this.repeat(sizeOf(meaning.formula), REPEATED_MEANINGS);
    this.lowered.add(meaning);
    const f = yield lowering.of(meaning.formula);
    if (!meaning.isClosed) return f;
    const copies = (this.uses.get(meaning) ?? 1) - 1;
    const size = copies > 0 ? sizeOf(f) : 0;
    const needsName = isCostly(size, copies);
    const isShown = this.namesAll && lowering === this.whole;
    const name = needsName || isShown ? this.named(f, OF_MEANING) : undefined;
    if (name !== undefined && lowering === this.whole) this.meant.set(name, node);
    const formula = name === undefined ? f : prop(name);
    known.set(meaning, { formula, cost: needsName && name === undefined ? size : 0 });
    return formula;
  }

  private shared(f: Formula, copies: number): Formula {
    const size = sizeOf(f);
    if (!isCostly(size, copies - 1)) return f;
    const name = this.named(f, OF_MEANING);
    if (name === undefined) this.repeat(size * (copies - 1), REPEATED_OPERANDS);
    return name === undefined ? f : prop(name);
  }

  private fresh(wanted: string): string {
    const name = this.names.take(wanted);
    this.auxiliary.add(name);
    return name;
  }

  /** A new proposition for the formula. None can stand for one whose truth depends on a bound variable. */
  private named(f: Formula, stem: string): string | undefined {
    const isBound = (name: string): boolean =>
      this.auxiliary.has(name) || this.binders.get(name)?.includes(name) === true;
    if ([...namesFreeIn(f)].some(isBound)) return undefined;
    const name = this.fresh(`${stem}${this.definitions.size + 1}`);
    this.definitions.set(name, f);
    return name;
  }

  /** The domain, or a new proposition for it. */
  private shortened(f: Formula): Formula {
    const size = sizeOf(f);
    if (size <= MAX_UNNAMED_SIZE) return f;
    const name = this.named(f, OF_DOMAIN);
    if (name === undefined) this.repeat(size, REPEATED_DOMAINS);
    return name === undefined ? f : prop(name);
  }

  private repeat(size: number, complaint: string): void {
    if ((this.repeated += size) > MAX_REPEATED_SIZE) throw new Refusal(complaint);
  }
}
