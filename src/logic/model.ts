/** A finite Kripke model with a point of evaluation. This is also its JSON form. */
export interface Model {
  readonly worlds: readonly number[];
  readonly root: number;
  readonly nominals: Readonly<Record<string, number>>;
  /** The worlds at which each proposition is true. */
  readonly propositions: Readonly<Record<string, readonly number[]>>;
  /** Every tuple of each relation, those implied by frame conditions too. */
  readonly relations: Readonly<Record<string, readonly Tuple[]>>;
}

export type Tuple = readonly number[];

/** The entry for a user's name, which may be spelt like something that every object inherits. */
export function entry<T>(record: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

/** The version of a stored model. */
export const MODEL_FORMAT = 1;
