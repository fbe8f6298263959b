import type { Run } from "../options.js";
import { BooleanRules, costOf, type ModalRules } from "../rules/boolean-rules.js";
import type { FrameRules } from "../rules/frame-rules.js";
import { Instance } from "../rules/instance.js";
import { Clause, isNegative, negate, type Literal } from "../sat/clause.js";
import type { Terms } from "../terms.js";
import { PatternCache, World } from "./pattern-cache.js";

/** After this many worlds, and then twice as many each time, the search starts again in the other order. */
const FIRST_PATIENCE = 1000;

/** A world on the current path, with its diamonds that are still to be fulfilled. */
interface Visit {
  readonly world: World;
  /** The diamond and boxes from which its pattern came. */
  readonly cause: Literal;
  readonly inherited: readonly Literal[];
  readonly diamonds: Literal[];
  readonly boxes: Literal[];
}

/**
 * Decides the successor that a diamond asks for, apart from the branch and one world at a time.
 *
 * It works at the arbitrary world, so what it learns holds at every world. An unsatisfiable successor is cached
 * as the clause ¬◇φ ∨ ¬□ψ₁ ∨ … ∨ ¬γ₁ ∨ …, where the γ are the universal and nominal formulas that it used; unit
 * propagation then does the subset matching. A successor that has to be a named world, or to say something
 * about other worlds than its own descendants, is *entangled*, and left to the branch.
 */
export class Successors implements ModalRules {
  private readonly boolean: BooleanRules;
  /** The global formulas that the branch requires. The caches of worlds hold for this context only. */
  private context: readonly Literal[] = [];
  private inContext = new Set<Literal>();
  private satisfiable = new PatternCache();
  private entangled = new PatternCache();
  /** The latest pattern, as a set: its members are the literals whose entry is `stamp`. */
  private stamps = new Uint32Array(0);
  private stamp = 0;
  /** Whether a world's diamonds are taken last first. */
  private backwards = false;

  constructor(
    private readonly terms: Terms,
    private readonly run: Run,
    private readonly frameRules: FrameRules,
  ) {
    this.boolean = new BooleanRules(terms, run, this);
  }

  setContext(context: readonly Literal[]): void {
    if (context.length === this.context.length && context.every((literal) => this.inContext.has(literal)))
      return;
    this.context = context;
    this.inContext = new Set(context);
    this.satisfiable = new PatternCache();
    this.entangled = new PatternCache();
  }

  /** A world that fulfils `diamond` beside `boxes`, or the lemma that none can, or nothing if the branch must decide. */
  fulfil(diamond: Literal, boxes: readonly Literal[]): World | Clause | undefined {
    const { switches, statistics } = this.run;
    const pattern = this.pattern(diamond, boxes);
    if (this.entangled.find(pattern, this.inPattern)) return undefined;
    const path: Visit[] = [];
    let outcome = this.known(pattern) ?? this.visit(pattern, diamond, boxes, path);
    let [patience, lastRestart] = [FIRST_PATIENCE, statistics.prefixes];
    for (let top = path.at(-1); top && outcome; top = path.at(-1)) {
      if (
        statistics.prefixes - lastRestart > patience &&
        outcome instanceof World &&
        switches["sat-caching"]
      ) {
        // A large satisfiable subtree may be hiding a sibling that fails at once. What is finished stays cached.
        [patience, lastRestart] = [2 * patience, statistics.prefixes];
        this.backwards = !this.backwards;
        for (const { world } of path.splice(0)) world.discard();
        outcome = this.visit(pattern, diamond, boxes, path);
        continue;
      }
      if (outcome instanceof Clause) {
        // A diamond of this world cannot be fulfilled. With that lemma added, the world is saturated anew.
        this.boolean.add(outcome);
        top.world.discard();
        path.pop();
        outcome = this.visit(top.world.pattern, top.cause, top.inherited, path);
        continue;
      }
      const next = top.diamonds.pop();
      if (next === undefined) {
        path.pop();
        if (!switches["sat-caching"]) this.satisfiable.remove(top.world);
        link(path.at(-1)?.world, top.cause, top.world);
        outcome = top.world;
        continue;
      }
      const wanted = this.pattern(next, top.boxes);
      const cached = this.known(wanted);
      if (cached) link(top.world, next, cached);
      outcome = cached ?? this.visit(wanted, next, top.boxes, path);
    }
    if (!outcome) {
      for (const { world } of path) world.discard();
      this.entangled.add(new World(pattern));
    }
    return outcome;
  }

  cost(literal: Literal): number {
    return costOf(this.terms, literal);
  }

  /** The rules that stay within one world: (∧), (∨), (A) and those of the frame. `visit` deals with the rest. */
  apply(literal: Literal): void {
    const { terms, boolean } = this;
    const { kind, args } = terms.get(literal);
    if (kind === "and") boolean.decompose(literal, terms.any, literal);
    if (isNegative(literal)) return;
    if (kind === "A") boolean.conclude(args[0], [literal], "A", [terms.any, literal]);
    if (kind === "box") this.frameRules.apply(boolean, literal, terms.any, literal);
  }

  /** The body of the diamond and those of the boxes over its relation. `inPattern` then knows them. */
  private pattern(diamond: Literal, boxes: readonly Literal[]): Literal[] {
    const { terms } = this;
    if (this.stamps.length < terms.bound) this.stamps = new Uint32Array(2 * terms.bound);
    const { name, args } = terms.get(diamond);
    const pattern = [negate(args[0])];
    this.stamps[pattern[0]] = ++this.stamp;
    for (const box of boxes) {
      const term = terms.get(box);
      const body = term.args[0];
      if (term.name !== name || this.stamps[body] === this.stamp) continue;
      this.stamps[body] = this.stamp;
      pattern.push(body);
    }
    return pattern;
  }

  private readonly inPattern = (literal: Literal): boolean => this.stamps[literal] === this.stamp;

  /** A cached world for the latest pattern. It may be an ancestor on the current path: that is the loop check. */
  private known(pattern: readonly Literal[]): World | undefined {
    const world = this.satisfiable.find(pattern, this.inPattern);
    if (world) this.run.statistics.cacheHits++;
    return world;
  }

  /** Saturates one world and puts it on the path, unless it closes or is entangled with the branch. */
  private visit(
    pattern: readonly Literal[],
    cause: Literal,
    inherited: readonly Literal[],
    path: Visit[],
  ): World | Clause | undefined {
    const { terms, boolean, context } = this;
    this.run.statistics.prefixes++;
    const core =
      boolean.assume(context.length === 0 ? pattern : [...pattern, ...context]) ?? boolean.solver.solve();
    if (core) return this.impossible(cause, inherited, core);

    const world = new World(pattern);
    const propositions: Literal[] = [];
    const diamonds: Literal[] = [];
    const boxes: Literal[] = [];
    for (const literal of boolean.required) {
      switch (terms.get(literal).kind) {
        case "true":
        case "and":
        case "choice":
          break;
        case "prop":
          if (!isNegative(literal)) propositions.push(literal);
          break;
        case "box":
          if (!terms.isForward(literal)) return undefined;
          (isNegative(literal) ? diamonds : boxes).push(literal);
          break;
        case "root":
        case "nominal":
        case "witness":
          if (!isNegative(literal)) return undefined;
          break;
        case "at":
        case "A":
        case "B":
        case "down":
        case "connected":
        case "edge":
        case "variable":
        case "any":
          if (!this.inContext.has(literal)) return undefined;
      }
    }
    world.propositions = propositions.slice();
    // A world that has the whole pattern of one of its diamonds can be its own successor.
    const fitsItself = (diamond: Literal): boolean =>
      boolean.isRequired(negate(terms.get(diamond).args[0])) &&
      this.pattern(diamond, boxes).every((literal) => boolean.isRequired(literal));
    const open: Literal[] = [];
    for (const diamond of diamonds) {
      if (fitsItself(diamond)) link(world, diamond, world);
      else open.push(diamond);
    }
    this.satisfiable.add(world);
    path.push({ world, cause, inherited, diamonds: this.backwards ? open : open.reverse(), boxes });
    return world;
  }

  /** From `core`, ¬φ ∨ ¬ψ₁ ∨ … ∨ ¬γ₁ ∨ …, the lemma ¬◇φ ∨ ¬□ψ₁ ∨ … ∨ ¬γ₁ ∨ …, by (◇) and (□). The γ are global. */
  private impossible(diamond: Literal, boxes: readonly Literal[], core: Clause): Clause {
    const { terms } = this;
    const { name } = terms.get(diamond);
    const witness = terms.witness(terms.any, diamond);
    const edge = terms.make("edge", [terms.any, witness], name);
    const missing = new Set(core.literals.map(negate));
    missing.delete(negate(terms.get(diamond).args[0]));
    const used = boxes.filter(
      (box) => terms.get(box).name === name && missing.delete(terms.get(box).args[0]),
    );
    const steps = [
      new Instance([], "edge", [terms.any, diamond]),
      new Instance([], "diamond", [terms.any, diamond]),
      ...used.map((box) => new Instance([], "box", [terms.any, box, edge])),
      new Instance([], "instance", [witness], 0, [core]),
    ];
    const clause = new Clause([diamond, ...used, ...missing].map(negate), steps);
    clause.cached = true;
    return clause;
  }
}

function link(predecessor: World | undefined, diamond: Literal, world: World): void {
  if (!predecessor) return;
  predecessor.successors.push([diamond, world]);
  world.predecessors.push(predecessor);
}
