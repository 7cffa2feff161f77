import type { Result } from "../../../library/result.js";
import type { Route } from "../../../library/theories.js";
import type { Pair } from "../cases/case.js";
import type { Basis, Include, ProofOptions } from "../results/basis.js";

/** How long past a job's time limit its process may take to answer. */
export const PATIENCE_SECONDS = 5;
/** Timers cannot count much further. */
export const LONGEST_SECONDS = 2 ** 21;

/** What a worker process is asked. */
export interface Job {
  readonly pair: Pair;
  readonly options: ProofOptions;
  /** The resident memory that the process may have. It is the same for all jobs of one process. */
  readonly megabytes: number;
}

export interface Answer {
  readonly result: Result;
  readonly seconds: number;
  readonly basis?: Basis;
  /** The fault may lie with the process or its neighbours, and not with the proof. */
  readonly doubtful: boolean;
  /** The process must not get another job. */
  readonly spent: boolean;
}

export type FromThread =
  | { readonly kind: "route"; readonly route: Route }
  /** Without `include`, the lookup failed. */
  | { readonly kind: "include"; readonly include?: Include }
  | { readonly kind: "result"; readonly result: Result };
