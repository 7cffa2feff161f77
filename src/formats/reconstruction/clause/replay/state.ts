import type { Clause } from "../clause.js";
import type { Term } from "../terms.js";

/** One guess at a clause that the prover made but did not print. */
export interface State {
  readonly clause: Clause;
  /** How far the choices that led here are from what provers usually do. */
  readonly penalty: number;
  readonly rewriting?: Rewriting;
}

/** What the rewrites so far reveal, if the prover rewrites innermost first and from left to right. */
export interface Rewriting {
  /** Terms that the prover has passed over, and that must therefore be in normal form. */
  readonly settled: readonly Term[];
  /** The argument of a literal that the last rewrite changed. */
  readonly current: Term;
  readonly earlier: Rewriting | undefined;
}
