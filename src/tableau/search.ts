import type { Model } from "../logic/model.js";
import { featuresOf, type Problem } from "../logic/problem.js";
import { obtain, unique } from "../support/collections.js";
import { Blocking, type Ends } from "./blocking.js";
import { Branch, type Fact } from "./rules/branch.js";
import { Clause, negate, type Literal } from "./sat/clause.js";
import { hasBoxRules, reachOf } from "./rules/frame-rules.js";
import { buildModel } from "./output/model-builder.js";
import type { Run } from "./options.js";
import { World } from "./caching/pattern-cache.js";
import type { Prefix } from "./prefix.js";
import { Successors } from "./caching/successors.js";
import { Terms } from "./terms.js";

/** What fulfils a diamond: an edge between prefixes, or a world found apart from the branch. */
type Fulfilment = Ends | World;

/** The global formulas that stand under a modality, where they can matter to a successor. */
function nestedGlobals(terms: Terms, formula: Literal): Literal[] {
  // By term: 0 if it is no subformula, or else one of these two. A term is numbered after its operands.
  const [occurs, isNested] = [1, 2];
  const state = new Uint8Array((formula >> 1) + 1);
  const found: Literal[] = [];
  state[formula >> 1] = occurs;
  for (let literal = formula & ~1; literal >= 0; literal -= 2) {
    const { kind, args } = terms.get(literal);
    const here = state[literal >> 1];
    if (here === isNested && (kind === "at" || kind === "A")) found.push(literal, negate(literal));
    const below = here > 0 && (kind === "box" || kind === "A" || kind === "B") ? isNested : here;
    for (const arg of args) state[arg >> 1] = Math.max(state[arg >> 1], below);
  }
  return found;
}

/**
 * Saturates the branch, then takes the delayed rules in rounds, oldest first, which is fair. The branch is
 * open once a whole round has changed nothing.
 */
export class Search {
  readonly terms = new Terms();
  readonly branch: Branch;
  /** Absent in an exhaustive search, which blocks nothing and adds every edge that the frame demands. */
  private readonly blocking?: Blocking;
  private readonly successors?: Successors;
  private readonly nestedGlobals: readonly Literal[];
  private contextVersion = -1;
  /** By prefixed formula: what the rule (◇) or (↓) made of it, on this branch or an earlier one. */
  private readonly conclusions = new Map<Literal, Literal>();
  /** By prefixed diamond, for the current round. */
  private readonly fulfilments = new Map<Literal, Fulfilment>();

  constructor(
    private readonly problem: Problem,
    private readonly run: Run,
    exhaustive: boolean,
  ) {
    const { terms } = this;
    this.branch = new Branch(terms, problem, run, exhaustive);
    this.nestedGlobals = nestedGlobals(terms, this.branch.formula);
    if (exhaustive) return;
    const features = featuresOf(problem);
    const forward = problem.frame.every(
      (condition) => hasBoxRules(condition) && reachOf(condition) === "forward",
    );
    const looksBack =
      features.has("converse") ||
      features.has("n-ary modalities") ||
      problem.frame.map(reachOf).includes("backward");
    this.blocking = new Blocking(this.branch, looksBack, run.tick);
    if (forward && run.switches["unsat-caching"])
      this.successors = new Successors(terms, run, this.branch.frameRules);
  }

  /** The empty clause, or a candidate model. */
  decide(): Clause | Model {
    const { branch } = this;
    for (let version = -1, next = 0, end = 0; ;) {
      const refutation = branch.boolean.solver.solve();
      if (refutation) return refutation;
      if (next >= Math.min(end, branch.delayed.length)) {
        if (version === branch.boolean.version) return this.model();
        // A round goes on to the facts that it adds, up to as many as it began with. Without that bound, an
        // endless chain of diamonds would keep the earlier facts from ever being looked at again.
        [version, next, end] = [branch.boolean.version, 0, 2 * branch.delayed.length];
        this.fulfilments.clear();
      }
      if (next < branch.delayed.length) this.attend(branch.delayed[next++]);
    }
  }

  /** Applies (↓) or (◇), unless the diamond can be fulfilled or refuted without new prefixes. */
  private attend(fact: Fact): void {
    const { branch, terms } = this;
    const { prefix, formula } = fact;
    if (!prefix.isUrfather || this.blocking?.isDropped(prefix)) return;
    const literal = terms.at(prefix.term, formula);
    if (terms.get(formula).kind === "down") {
      const body = obtain(this.conclusions, literal, () => terms.instantiate(formula, prefix.term));
      return branch.expandBinder(fact, body);
    }
    const found = this.expansion(prefix, formula) ?? this.substitute(fact);
    if (found instanceof Clause) branch.instantiate(found, prefix);
    else if (found) this.fulfilments.set(literal, found);
    else if (!this.blocking?.looksBack || !this.blocking.twin(prefix))
      this.conclusions.set(literal, branch.expandDiamond(fact));
  }

  /** The edge that (◇) has given the diamond on this branch, unless the prefix has been blocked since. */
  private expansion(prefix: Prefix, formula: Literal): Ends | undefined {
    const { branch, terms } = this;
    const edge = this.conclusions.get(terms.at(prefix.term, formula));
    if (edge === undefined || !branch.boolean.isRequired(edge)) return undefined;
    const ends = terms.get(edge).args.map((term) => branch.prefix(term));
    if (ends.some((end) => this.blocking?.isDropped(end.urfather))) return undefined;
    // A frame condition may have put the edge there without the diamond's body.
    const { inverse, args } = terms.get(formula);
    return args.every((arg, k) => branch.has(ends[k < inverse ? k : k + 1], negate(arg))) ? ends : undefined;
  }

  /** What can stand in for new prefixes, or the lemma that nothing can fulfil the diamond. */
  private substitute(fact: Fact): Fulfilment | Clause | undefined {
    const { blocking, terms } = this;
    const { prefix, formula } = fact;
    if (!blocking) return undefined;
    const found =
      this.apart(fact) ?? (this.run.switches["pattern-blocking"] ? blocking.fitting(fact) : undefined);
    if (found) return found;
    const blocker = blocking.looksBack
      ? blocking.twin(prefix)
      : blocking.including(fact, (τ) => !!this.expansion(τ, formula));
    const lent =
      blocker && (this.expansion(blocker, formula) ?? this.fulfilments.get(terms.at(blocker.term, formula)));
    return lent instanceof World ? lent : lent?.with(terms.get(formula).inverse, prefix);
  }

  /** Asks for a successor apart from the branch, given the global formulas that the branch now has. */
  private apart({ prefix, formula }: Fact): World | Clause | undefined {
    const { branch, terms, successors } = this;
    if (!successors || !terms.isForward(formula)) return undefined;
    if (this.contextVersion !== branch.boolean.version) {
      this.contextVersion = branch.boolean.version;
      const globals = this.nestedGlobals.filter((literal) => branch.boolean.isRequired(literal));
      successors.setContext(unique([...branch.universals, ...globals]));
    }
    const boxes = prefix.boxes.filter((box) => terms.isForward(box));
    return successors.fulfil(formula, boxes);
  }

  private model(): Model {
    const { branch, blocking, terms } = this;
    const worlds = branch.prefixes.filter((prefix) => prefix.isUrfather && !blocking?.isDropped(prefix));
    const fulfilled = [...this.fulfilments].map(([literal, by]) => {
      const [σ, diamond] = terms.get(literal).args;
      return { prefix: branch.prefix(σ), rel: terms.get(diamond).name, by };
    });
    return buildModel(this.problem, branch, worlds, fulfilled, this.run.tick);
  }
}
