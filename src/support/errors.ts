import { didYouMean } from "./text.js";

/** Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The text around the place, and under it a line with a caret. */
  readonly excerpt: string;
}

export function located(reason: string, place: Place): string {
  return `${place.file}:${place.line}:${place.column}: ${reason}\n${place.excerpt}`;
}

/** Bad input or usage. The message is complete and meant for the user. */
export class InputError extends Error {
  override name = "InputError";

  constructor(
    reason: string,
    readonly place?: Place,
  ) {
    super(place ? located(reason, place) : reason);
  }
}

/** The problem is well formed, but the chosen translation or prover cannot take it. */
export class Refusal extends InputError {
  override name = "Refusal";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** `value` if it is one of `choices`; otherwise an error that lists them, and points out a near miss. */
export function oneOf<T extends string>(what: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined)
    throw new InputError(
      `unknown ${what} '${value}'; choose from ${choices.join(", ")}${typeof value === "string" ? didYouMean(value, choices) : ""}`,
    );
  return choice;
}
