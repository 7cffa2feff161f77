import type { Budget } from "../budget.js";
import type { Failure } from "../failure.js";

/** A whole file. `name` is for messages: it is never opened. */
export interface Source {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface ProblemSource extends Source {
  /** The file that a TPTP `include` names. The kernel is given the same answers. */
  include(path: string): Source | undefined;
}

/** A proof as it arrives, decompressed. */
export interface ProofSource {
  readonly name: string;
  /** Its first bytes, which `chunks` gives again: 64 KiB, or all of a shorter proof. */
  readonly head: Uint8Array;
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** The kernel's refusal of a step: its count from 0, the reason, and a number that goes with the reason. */
export interface Refusal {
  readonly step: number;
  readonly reason: string;
  readonly detail: number;
}

/** A piece of a maximal certificate. Its bytes are not written to again. */
export interface Chunk {
  readonly bytes: Uint8Array;
  /** Words a refusal of one of its steps in terms of the user's proof. */
  explain(refusal: Refusal): Failure;
}

/** What a front end works from. */
export interface Job<Options> {
  readonly problem: ProblemSource;
  readonly proof: ProofSource;
  readonly options: Options;
  readonly budget: Budget;
  warn(message: string): void;
}

/** Reads one format and elaborates it. It throws a `Failure` where it cannot, and never gives a verdict of success. */
export type FrontEnd<Options> = (job: Job<Options>) => AsyncIterable<Chunk>;
