// Runs the engine: the rules and the search, which are written in `engine/` and compiled to WebAssembly.
import { range } from "../support/collections.js";
import { contentOf, explained, instantiate, MAX_MEGABYTES, MEGABYTE } from "../support/webassembly.js";
import { newMemory, type Memory } from "../support/webassembly.js";
import type { Encoding } from "./encoding.js";
import { code as engineCode } from "./engine-code.js";
import { SWITCH_NAMES, type Statistics, type Switch } from "./options.js";
import type { Method, Outcome } from "./protocol.js";

/** Those of engine/index.ts, and the collector. An array or a string is its address. */
interface Exports {
  numbers(length: number): number;
  load(header: number, nodes: number, switches: number): void;
  unload(): void;
  begin(method: Method, size: number): void;
  drop(method: Method): void;
  advance(method: Method, steps: number): Outcome;
  stepsLeft(): number;
  model(method: Method): number;
  refutation(method: Method): number;
  statistic(k: number): number;
  __collect(): void;
}

/** An engine's memory never shrinks, so only a small one is kept for the next problem. */
const SMALL_BYTES = 32 * MEGABYTE;
/** Below this size, garbage waits for the next problem. Above, it is collected after one step for every few bytes. */
const COLLECTED_BYTES = 128 * MEGABYTE;
const BYTES_PER_STEP = 16;
/** About this share of the engine's memory is really in use: its lists reserve room to grow. */
const USED_SHARE = 0.6;
/** Checking evidence takes about this many times its size as the engine writes it. */
const CHECKING_FACTOR = 10;

let spare: Engine | undefined;

/** Its methods throw a `RangeError` when the memory is used up. */
export class Engine {
  private readonly memory: Memory;
  private readonly exports: Exports;
  private stepsSinceCollection = 0;
  private isIntact = true;

  private constructor(private readonly megabytes: number) {
    this.memory = newMemory(megabytes);
    this.exports = instantiate(engineCode, this.memory) as Exports;
  }

  /** An engine with at most that much memory. It is the caller's until `release`. */
  static acquire(megabytes = MAX_MEGABYTES): Engine {
    const engine = spare?.megabytes === megabytes ? spare : new Engine(megabytes);
    spare = undefined;
    return engine;
  }

  static release(engine: Engine): void {
    if (!engine.isIntact || engine.memory.buffer.byteLength > SMALL_BYTES) return;
    engine.exports.unload();
    spare = engine;
  }

  load({ header, nodes }: Encoding, without: readonly Switch[], isFrugal = false): void {
    const switches = SWITCH_NAMES.reduce(
      (bits, name, k) => (without.includes(name) ? bits : bits | (1 << k)),
      Number(isFrugal) << SWITCH_NAMES.length,
    );
    this.call((exports) => {
      exports.unload();
      exports.__collect();
      const [first, second] = [header, nodes].map((numbers) => {
        const address = exports.numbers(numbers.length);
        new Int32Array(this.memory.buffer, address).set(numbers);
        return address;
      });
      exports.load(first, second, switches);
    });
  }

  begin(method: Method, size: number): void {
    this.call((exports) => exports.begin(method, size));
  }

  drop(method: Method): void {
    this.exports.drop(method);
  }

  /** Lets a search take about that many steps. `stepsLeft` then tells how many it did not need. */
  advance(method: Method, steps: number): Outcome {
    const { byteLength } = this.memory.buffer;
    if (byteLength >= COLLECTED_BYTES && this.stepsSinceCollection * BYTES_PER_STEP > byteLength) {
      this.stepsSinceCollection = 0;
      this.exports.__collect();
    }
    const outcome = this.call((exports) => exports.advance(method, steps));
    this.stepsSinceCollection += steps - this.stepsLeft;
    return outcome;
  }

  get stepsLeft(): number {
    return this.exports.stepsLeft();
  }

  /** What a search has found, as engine/output/ writes it. */
  evidence(kind: "model" | "refutation", method: Method): Int32Array {
    const code = new Int32Array(
      contentOf(
        this.memory,
        this.call((exports) => exports[kind](method)),
      ),
    );
    const needed = USED_SHARE * this.memory.buffer.byteLength + CHECKING_FACTOR * code.byteLength;
    if (needed > this.megabytes * MEGABYTE) throw new RangeError("out of memory");
    return code;
  }

  get statistics(): Statistics {
    const [branches, clashes, backjumps, cacheHits, prefixes] = range(5).map((k) =>
      this.exports.statistic(k),
    );
    return { branches, clashes, backjumps, cacheHits, prefixes };
  }

  private call<T>(work: (exports: Exports) => T): T {
    try {
      return work(this.exports);
    } catch (error) {
      this.isIntact = false;
      throw explained(error);
    }
  }
}
