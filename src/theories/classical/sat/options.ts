import type { Listener } from "../report/listener.js";

/** What a solver can answer with. Text and binary are told apart by content, also where the format is given. */
export const SAT_FORMATS = [
  "lrat",
  "lpr",
  "lsr",
  "drat",
  "dpr",
  "dsr",
  "frat",
  "tracecheck",
  "model",
] as const;

export type SatFormat = (typeof SAT_FORMATS)[number];

/** Takes a file piece by piece. The file is sound only if the check then ends in `verified`. */
export type Sink = (bytes: Uint8Array) => Promise<void> | void;

export interface SatOptions {
  /** Detected by content where it is not given. */
  readonly format?: SatFormat;
  /** Elaborates into plain LKF, not into the kernel's clausal rules. */
  readonly lkf?: boolean;
  /** Takes the trimmed proof, as text LRAT. */
  readonly emitLrat?: Sink;
  /** Has the kernel check that the clauses which a refutation uses are unsatisfiable alone, and give their numbers. */
  readonly wantsCore?: boolean;
  /** Takes those clauses, as DIMACS. It implies `wantsCore`, and gets nothing for a model. */
  readonly core?: Sink;
  /** Makes the certificate depend on the proof's bytes alone, and not on the pieces in which they arrive. */
  readonly reproducible?: boolean;
  readonly listener?: Listener;
}
