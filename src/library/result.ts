import { Failure, type FailureVerdict, type Limit, type Place } from "../base/failure.js";
import type { Findings } from "../base/front-end.js";
import type { ProofFacts } from "../fpc/queries.js";
import type { Receipt } from "./shards.js";
import type { ArchiveFormat } from "./unpacking/containers.js";

export type Syntax = "dimacs" | "tptp";

/** What the kernel was given as the problem. */
export type Statement =
  | { readonly translated: false }
  /** Untrusted code turned the user's problem into this TPTP text. The verdict is about the text. */
  | {
      readonly translated: true;
      readonly text: string;
      /** No problem was given: the text is what the proof claims to assume and prove. */
      readonly fromProof?: boolean;
    };

/** A step between a file and the bytes that the kernel read. */
export type Decoding = ArchiveFormat | "utf-16" | "header" | "translation";

/** Only the `join` of shards that an earlier release saved lacks the optional two. */
export interface FileHashes {
  /** Of the bytes after every step but a translation. */
  readonly sha256: string;
  /** Of the file as it was given. */
  readonly fileSha256?: string;
  /** In the order in which they ran. */
  readonly decoded?: readonly Decoding[];
}

export interface Verified extends Findings {
  readonly verdict: "verified";
  readonly conclusion: "theorem" | "unsatisfiable" | "satisfiable";
  readonly syntax: Syntax;
  readonly statement: Statement;
  /** With no problem file, the hashes are of the statement's text. */
  readonly problem: FileHashes & { readonly includes: readonly (FileHashes & { readonly path: string })[] };
  readonly kernel: { readonly sha256: string };
  readonly warnings: readonly string[];
}

/** Why a check, or one step of it, failed. */
export interface Cause extends Place {
  readonly verdict: FailureVerdict;
  readonly reason: string;
  /** What ran out, if anything did. */
  readonly limit?: Limit | "stack";
  /** A structure in which the step's parents are true and its conclusion is false. */
  readonly counterModel?: string;
}

export interface NotVerified extends Cause {
  /** Every failing step, with `keepGoing`. */
  readonly failures?: readonly Cause[];
  /** Where a shard accepted its share. */
  readonly shard?: Receipt;
  /** Where the check got far enough to know them. */
  readonly syntax?: Syntax;
  readonly statement?: Statement;
  readonly warnings: readonly string[];
}

export type Result = Verified | NotVerified;

/** The result of `elaborate` where the certificate is not written to a file. */
export type Elaborated = (Verified & { readonly certificate: Uint8Array }) | NotVerified;

export type Queried = (Verified & { readonly facts: ProofFacts }) | NotVerified;

const OUT_OF_STACK = /call stack size|too much recursion/i;
const OUT_OF_MEMORY =
  /allocation failed|out of memory|invalid (typed )?array (buffer )?length|string (length|longer)|maximum size exceeded/i;

/** Whatever ended a check, as a cause. An exception of our own making decides nothing about the proof. */
export function causeOf(error: unknown): Cause & { readonly failures?: readonly Cause[] } {
  if (error instanceof Failure) {
    const { failures, ...details } = error.details;
    const cause = { verdict: error.verdict, reason: error.reason, ...details };
    return failures === undefined ? cause : { ...cause, failures: failures.map(causeOf) };
  }
  const message = error instanceof Error ? error.message : String(error);
  if (OUT_OF_STACK.test(message)) return exhausted("stack");
  if (OUT_OF_MEMORY.test(message)) return exhausted("memory");
  return { verdict: "undecided", reason: `internal error: ${message}` };
}

export function exhausted(limit: "stack" | "memory"): Cause {
  const reason = limit === "stack" ? "out of stack: the input is nested too deeply" : "out of memory";
  return { verdict: "undecided", reason, limit };
}
