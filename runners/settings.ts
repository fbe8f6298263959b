import type { Switch } from "../src/tableau/options.js";
import type { TranslateOptions } from "../translators/machinery/translate.js";
import type { ExternalProver } from "./provers/index.js";

export const DEFAULT_TIMEOUT = 10;

/** Our own provers get this many megabytes of heap unless `memory` says otherwise, and containers this much in all. */
export const DEFAULT_MEMORY = 1600;

export interface Settings extends Omit<TranslateOptions, "method"> {
  /** By default the best external prover installed, else `embedded`. */
  readonly prover?: string;
  /** Provers to know besides the built-in ones. */
  readonly provers?: readonly ExternalProver[];
  /** Seconds, for each side. */
  readonly timeout?: number;
  /** Megabytes, for each side. */
  readonly memory?: number;
  /** Extra arguments for an external prover. */
  readonly proverArgs?: readonly string[];
  readonly container?: boolean;
  /** Whether to cross-check with the tableau. True by default. */
  readonly check?: boolean;
  /** The optimisations of the tableau to switch off. */
  readonly without?: readonly Switch[];
  /** Whether to ask for proofs. */
  readonly proof?: boolean;
  /** Stops all work. The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Hears of slow preparations, such as building an image. */
  readonly onProgress?: (message: string) => void;
}
