import type { Failure } from "./failure.js";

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
