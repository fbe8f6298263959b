import { refutationFault } from "../evidence/refutation-checker.js";
import { COUNTING_FORMAT, type Refutation, type RefutationStream } from "../evidence/refutation.js";
import type { FrameCondition } from "../logic/frame.js";
import { generatedModelFault } from "../semantics/model-checker.js";
import type { Model } from "../logic/model.js";
import type { Problem } from "../logic/problem.js";
import { stopwatch, type Budget } from "../support/budget.js";
import { decodeModel, decodeRefutation } from "./decoding.js";
import { encode } from "./encoding.js";
import type { Engine } from "./engine.js";
import type { Switch } from "./options.js";
import { Method, Outcome } from "./protocol.js";
import { runnersFor, withoutBlocking, type Runner } from "./dovetailing.js";

/** The steps of the engine between two questions to `shouldStop`. */
const SLICE = 4096;
/** A model with more unnamed worlds than this, of a formula with at most that many nodes, gives way to one of a single world. */
const FEW_WORLDS = 4;
const FEW_NODES = 1000;
/** This many steps of mere saturation count as one. */
const SATURATION_DISCOUNT = 32;

/** A model, given as the closure of `generators` under the basic conditions of `frame`. */
export interface Generated {
  readonly generators: Model;
  readonly frame: readonly FrameCondition[];
}

/** It `isAccepted` if `SearchOptions.accept` has given it. */
export type Found = Generated & { readonly isAccepted?: true };

/** `refute` writes out the refutation. */
export type Evidence = Found | { readonly refute: () => Refutation };

export interface SearchOptions {
  readonly without?: readonly Switch[];
  /**
   * Prefers a disjunct that was true last time only if it starts no work. An unfolded closure has many axioms p → φ at every
   * world, and a φ that is chosen where p is false sets that world apart from those in the cache.
   */
  readonly isFrugal?: boolean;
  /** Leaves only some of the searches, to test them one by one. */
  readonly methods?: readonly Method[];
  /**
   * Where the problem stands in for another: makes a candidate into a checked model of that one, if it can. The candidate
   * then need not be checked against the stand-in, which may be far larger.
   */
  readonly accept?: (candidate: Generated) => Model | undefined;
}

/** The work on one problem with basic conditions, a slice at a time. Whatever a search finds is checked before it counts. */
export class Deciding {
  /** The time that went into writing and checking evidence. */
  checkSeconds = 0;
  private runners: Runner[];
  private readonly nodes: number;

  constructor(
    private readonly problem: Problem,
    private readonly engine: Engine,
    private readonly budget: Budget,
    private readonly options: SearchOptions,
  ) {
    const { without = [], methods, isFrugal } = options;
    const encoding = encode(problem);
    this.nodes = encoding.nodes.length / 2;
    this.runners = runnersFor(problem, this.nodes).filter(({ method }) => methods?.includes(method) ?? true);
    engine.load(encoding, without, isFrugal);
  }

  /** Gives one search a slice. */
  advance(): Evidence | undefined {
    const { engine, runners } = this;
    // Only a choice of `methods` allows all to have failed.
    if (runners.length === 0) throw new Error("the loop checks gave a wrong model");
    const runner = runners.reduce((least, one) => (one.debt < least.debt ? one : least));
    const { method } = runner;
    if (!runner.isRunning) this.begin(runner);
    const outcome = engine.advance(method, SLICE);
    const discount = this.isOnlySaturating() ? SATURATION_DISCOUNT : 1;
    runner.debt += (SLICE - engine.stepsLeft) / runner.share / discount;
    if (outcome === Outcome.Closed && method !== Method.Bounded) return this.refutation(method);
    if (outcome === Outcome.Open && method === Method.Counting) {
      this.runners = runners.filter((one) => one !== runner);
    } else if (outcome === Outcome.Open) {
      const found = this.model(method);
      if (found) return this.smaller(found);
      this.runners = withoutBlocking(runners);
    }
    if (outcome !== Outcome.Paused) {
      engine.drop(method);
      runner.isRunning = false;
    }
    this.budget.ask();
    return undefined;
  }

  /** Whether all work so far has been on the named worlds and without a choice. That ends, and the other searches need it too. */
  private isOnlySaturating(): boolean {
    const { branches, prefixes } = this.engine.statistics;
    return branches === 0 && prefixes <= this.problem.nominals.length + 1;
  }

  private begin(runner: Runner): void {
    if (runner.method === Method.Bounded) runner.size++;
    this.engine.begin(runner.method, runner.size);
    runner.isRunning = true;
    runner.debt += this.nodes / runner.share;
  }

  private smaller(found: Found): Found {
    const unnamed = found.generators.worlds.length - this.problem.nominals.length;
    if (unnamed <= FEW_WORLDS || this.nodes > FEW_NODES || this.options.methods) return found;
    this.engine.begin(Method.Bounded, 1);
    const other = this.engine.advance(Method.Bounded, SLICE) === Outcome.Open && this.model(Method.Bounded);
    return other && (other.isAccepted || !found.isAccepted) ? other : found;
  }

  /** Nothing if the loop checks have given one that does not pass, as they may where they guarantee no answer. */
  private model(method: Method): Found | undefined {
    const elapsed = stopwatch();
    const { frame } = this.problem;
    const generators = decodeModel(this.problem, this.engine.evidence("model", method));
    const accepted = this.options.accept?.({ generators, frame });
    const fault = accepted ? undefined : generatedModelFault(this.problem, generators, this.budget);
    this.checkSeconds += elapsed();
    if (accepted) return { generators: accepted, frame, isAccepted: true };
    if (fault !== undefined && method !== Method.Blocking)
      throw new Error(`the tableau built a wrong model: ${fault}`);
    return fault === undefined ? { generators, frame } : undefined;
  }

  private refutation(method: Method): Evidence {
    const elapsed = stopwatch();
    const code = this.engine.evidence("refutation", method);
    const decoded = (): RefutationStream => ({
      ...decodeRefutation(this.problem, code),
      ...(method === Method.Counting && { format: COUNTING_FORMAT }),
    });
    const fault = refutationFault(this.problem, decoded(), this.budget);
    this.checkSeconds += elapsed();
    if (fault !== undefined) throw new Error(`the tableau built a wrong refutation: ${fault}`);
    return {
      refute: () => {
        const { format, terms, steps } = decoded();
        return { format, kind: "refutation", terms: [...terms], steps: [...steps] };
      },
    };
  }
}
