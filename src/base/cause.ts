import { type Code, Failure, type FailureVerdict, type Limit, type Place } from "./failure.js";

/** Why a check, or one step of it, failed. */
export interface Cause extends Place {
  readonly verdict: FailureVerdict;
  /** A stable word for programs to go by. `reason` is for people, and may change. */
  readonly code: Code;
  readonly reason: string;
  /** What ran out, if anything did. */
  readonly limit?: Limit | "stack";
  /** A structure in which the step's parents are true and its conclusion is false. */
  readonly counterModel?: string;
  /** Of an exception that a user's family threw. */
  readonly stack?: string;
}

const OUT_OF_STACK = /call stack size|too much recursion/i;
const OUT_OF_MEMORY =
  /allocation failed|out of memory|invalid (typed )?array (buffer )?length|string (length|longer)|maximum size exceeded/i;

/** Whatever ended a check, as a cause. An exception of our own making decides nothing about the proof. */
export function causeOf(error: unknown): Cause & { readonly failures?: readonly Cause[] } {
  if (error instanceof Failure) {
    const { failures, code = usualCode(error), ...details } = error.details;
    const cause = { verdict: error.verdict, code, reason: error.reason, ...details };
    return failures === undefined ? cause : { ...cause, failures: failures.map(causeOf) };
  }
  const message = messageOf(error);
  if (OUT_OF_STACK.test(message)) return exhausted("stack");
  if (OUT_OF_MEMORY.test(message)) return exhausted("memory");
  return { verdict: "undecided", code: "internal", reason: `internal error: ${message}` };
}

function usualCode({ verdict, details: { limit, step } }: Failure): Code {
  if (verdict === "rejected") return "wrong-evidence";
  if (verdict === "error") return "malformed";
  return limit ?? (step === undefined ? "unsupported" : "not-rebuilt");
}

export function exhausted(limit: "stack" | "memory"): Cause {
  const reason = limit === "stack" ? "out of stack: the input is nested too deeply" : "out of memory";
  return { verdict: "undecided", code: limit, reason, limit };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
