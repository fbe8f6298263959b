export interface Conversion {
  readonly text: string;
  /** What whoever uses the text must know. The text says it too, in a comment. */
  readonly warnings: readonly string[];
}
