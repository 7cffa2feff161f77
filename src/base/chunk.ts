import type { Failure, Place } from "./failure.js";

/** The kernel's refusal of a step: its count from 0, the reason, and a number that goes with the reason. */
export interface Refusal {
  readonly step: number;
  readonly reason: string;
  readonly detail: number;
}

/** A piece of a maximal certificate. Its bytes are not written to again. */
export interface Chunk {
  readonly bytes: Uint8Array;
  /** It starts another certificate, for a fresh kernel session. The chunks before it are void. */
  readonly restart?: true;
  /** Words a refusal of one of its steps in terms of the user's proof. */
  explain(refusal: Refusal): Failure;
  /** Only a report asks for this. */
  legend?(): Legend;
}

/** What a chunk's numbers stand for in the user's proof. */
export interface Legend {
  /** By the kernel's count of steps. Steps that serve one step of the user's share one object. */
  readonly places: ReadonlyMap<number, Place>;
  /** The names of the symbols or variables that its steps introduce, in order. */
  readonly introduced: readonly string[];
}
