import type { Budget } from "../../../base/budget.js";
import type { Axioms } from "../certificate/axioms.js";
import type { Clause, Literal } from "../certificate/clause.js";
import type { Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";

/** What each theory is given of the search that it serves. */
export interface Context {
  readonly terms: Terms;
  readonly axioms: Axioms;
  readonly budget: Budget;
  /** Adds a true clause, with any atoms that are new. */
  learn(clause: Clause): void;
  /** Has the search decide on an atom, with this literal first. */
  split(literal: Literal): void;
  /** Undefined while the formula is open. */
  truthOf(formula: Term): boolean | undefined;
}
