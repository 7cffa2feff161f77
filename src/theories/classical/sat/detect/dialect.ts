import type { Source } from "../../../../base/front-end.js";

/** Which reader a proof needs. */
export type Syntax = "lrat" | "drat" | "frat" | "tracecheck" | "model";

export interface Dialect {
  readonly syntax: Syntax;
  readonly binary: boolean;
  /** Whether a repeated first literal starts a witness. Undefined leaves that to the reader. */
  readonly witnesses?: boolean;
  /** Binary LRAT from before CaDiCaL 1.9 and lrat-trim 0.2, where a lemma's id is unsigned. */
  readonly unsignedIds?: boolean;
  /** Binary steps that start otherwise: dsr-trim's with a byte from 1 to 4, and pgbdd's with their id. */
  readonly variant?: "dsr-trim" | "pgbdd";
  /** What looks like DRAT starts with a value for each variable, and so may be a model. */
  readonly mayBeModel?: boolean;
}

/** The start of a proof, without a byte-order mark or a preamble. */
export interface Head extends Source {
  readonly isWhole: boolean;
}

/** Fewer steps than this can look like another format by chance. */
export const DECISIVE_STEPS = 8;
