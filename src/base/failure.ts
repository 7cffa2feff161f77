/** Where in the user's files something went wrong. Lines and columns count from 1. */
export interface Place {
  /** The step's name or number, as the proof gives it. */
  readonly step?: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The byte offset, in binary files. */
  readonly offset?: number;
}

export type FailureVerdict = "rejected" | "error" | "undecided";

/** A resource that a check ran out of. */
export type Limit = "time" | "memory" | "search" | "aborted";

/** The kinds of cause. docs/api.md lists them, and none is ever renamed. */
export type Code =
  | "wrong-evidence"
  | "usage"
  | "io"
  | "malformed"
  | "mismatch"
  | "family"
  | "unsupported"
  | "not-rebuilt"
  | "no-answer"
  | "unexpected"
  | "incomplete"
  | "internal"
  | "stack"
  | Limit;

export interface FailureDetails extends Place {
  /** Where it is not the usual one for the verdict. */
  readonly code?: Code;
  readonly limit?: Limit;
  /** A structure in which the step's parents are true and its conclusion is false. */
  readonly counterModel?: string;
  /** Of an exception that a user's family threw. */
  readonly stack?: string;
  /** Every failing step, where the check kept going after the first. */
  readonly failures?: readonly Failure[];
}

const IS_FAILURE = Symbol.for("maxchecker.Failure");

/** Ends a check with any verdict but `verified`. The library's entry turns it into a result. */
export class Failure extends Error {
  constructor(
    readonly verdict: FailureVerdict,
    readonly reason: string,
    readonly details: FailureDetails = {},
  ) {
    super(reason);
  }

  get [IS_FAILURE](): true {
    return true;
  }

  /** Each bundle in dist/ has its own copy of this class, and must know the others' failures. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== Failure) return super[Symbol.hasInstance](value);
    return value instanceof Error && IS_FAILURE in value;
  }

  /** Adds what a caller knows of the place. What is already known stays. */
  at(place: Place): Failure {
    return new Failure(this.verdict, this.reason, { ...place, ...this.details });
  }
}
