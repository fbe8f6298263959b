// What the page and its workers say to each other.
import type { Evaluated, Explanation, Verdict } from "hyl2tptp/core";
import type { State } from "./state.js";

export type Export = "txt" | "svg" | "tex";
export type FieldName = "formula" | "axioms" | "model";

/** A verdict in the library's words. Its `status` gives the colour, and is "vacuous" if it rests on an inconsistency. */
export interface Said {
  readonly status: Verdict | "holds" | "fails" | "answered" | "vacuous" | "unknown" | "refused" | "error";
  readonly words: string;
}

/** An error or a warning, and the stretch of a field's text that it is about. */
export interface Fault {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly at?: { readonly field: FieldName; readonly from: number; readonly to: number };
  /** The line of the text, and under it one with a caret. */
  readonly place?: { readonly line: number; readonly column: number; readonly excerpt: string };
}

export type Shown = Pick<
  Explanation,
  "paragraphs" | "proof" | "sketch" | "formulas" | "subformulas" | "reasons"
>;
export type Sketch = NonNullable<Shown["sketch"]>;

export interface Claim {
  readonly name: string;
  /** The line on which it begins, and that line's text. */
  readonly line: number;
  readonly text: string;
}

/** An announcement, and the model that it leaves. */
export type Update = NonNullable<Evaluated["announcements"]>[number] & { readonly sketch?: Sketch };

/** Any job may end with this. */
export interface Failure {
  readonly kind: "failure";
  readonly fault: Fault;
}

export type DecidingRequest = { readonly state: State } & (
  { readonly kind: "answer" | "logic" | "claims" } | { readonly kind: "export"; readonly as: Export }
);

/** The replies to "answer" are the first four, in this order. */
export type DecidingReply =
  | { readonly kind: "text"; readonly claims: readonly Claim[]; readonly faults: readonly Fault[] }
  | {
      readonly kind: "reading";
      readonly rows: readonly (readonly [string, readonly string[]])[];
      readonly note?: string;
      readonly isQuantified: boolean;
      readonly announces: boolean;
      /** Whether other logics can be tried, and if so whether the user's own conditions go with each. */
      readonly survey?: { readonly hasOwnConditions: boolean };
    }
  | { readonly kind: "verdict"; readonly said: Said }
  | { readonly kind: "explanation"; readonly shown: Shown }
  | { readonly kind: "logic"; readonly said: Said }
  | { readonly kind: "claim"; readonly name: string; readonly said: Said }
  | { readonly kind: "file"; readonly as: Export; readonly text: string };

/** A whole translation, or why there is none. If it is not the one that was chosen, it has both. */
export interface Translated {
  readonly made?: { readonly translation: string; readonly text: string };
  readonly refusal?: string;
}

/** A change to the user's model. Worlds are given by their names. */
export type Edit =
  | { readonly kind: "start" | "add world" | "close" }
  | { readonly kind: "remove world" | "root"; readonly world: string }
  | { readonly kind: "atom"; readonly world: string; readonly atom: string }
  | { readonly kind: "edge"; readonly world: string; readonly rel: string; readonly to: string };

/** A model as its buttons show it. */
export interface Board {
  readonly atoms: readonly string[];
  readonly relations: readonly string[];
  readonly worlds: readonly {
    readonly name: string;
    readonly isRoot: boolean;
    readonly atoms: readonly string[];
    /** For each of the `relations`. */
    readonly sees: readonly (readonly string[])[];
  }[];
}

export type EvaluatingRequest = { readonly state: State } & (
  | { readonly kind: "evaluate" }
  /** With `keepsLogic`, an edit also makes the changes to the edges that the logic demands. */
  | { readonly kind: "edit"; readonly edit: Edit; readonly keepsLogic: boolean }
  | { readonly kind: "export"; readonly as: Export }
);

export type EvaluatingReply =
  | {
      readonly kind: "evaluated";
      readonly found: Evaluated & { readonly warning?: string };
      readonly root: string;
      readonly shown: Shown;
      readonly updates: readonly Update[];
      readonly board?: Board;
      /** At the root. */
      readonly hasFalsePremise: boolean;
      /** Whether the edit "close" would mend a condition that fails. */
      readonly canClose: boolean;
    }
  /** The model can be read, but the formula has a mistake or does not fit it. */
  | { readonly kind: "unfit"; readonly fault: Fault; readonly sketch?: Sketch; readonly board?: Board }
  | { readonly kind: "edited"; readonly text: string }
  | { readonly kind: "file"; readonly as: Export; readonly text: string };

export interface Numbered<Request> {
  readonly id: number;
  readonly request: Request;
}

/** A worker says once that it is ready. Then it gives the replies to each job, and last a message without a reply. */
export type Sent<Reply> = "ready" | { readonly id: number; readonly reply?: Reply | Failure };
