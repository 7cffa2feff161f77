// A proof can be right, and still show less than it seems to. No kernel vouches for what is said of that.
import type { Budget } from "../../base/budget.js";
import type { Findings, ProblemSource } from "../../base/front-end.js";

/** Each kind, as a batch's summary words it. */
export const CAUTIONS = {
  "contradictory-axioms": "without the conjecture, so their axioms are contradictory",
  "assumed-lemma": "by assuming a lemma, theorem or corollary",
} as const;

export type Caution = keyof typeof CAUTIONS;

export interface Review extends Findings {
  /** A warning for each kind that applies. */
  readonly cautions: Readonly<Partial<Record<Caution, string>>>;
}

export interface Accepted {
  readonly problem: ProblemSource;
  readonly maximal: Uint8Array;
  /** What the front end has reported already. */
  readonly findings: Findings;
  readonly budget: Budget;
}

export type Reviewer = (accepted: Accepted) => Promise<Review>;
