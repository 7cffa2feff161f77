import { and, FALSE, type Formula, implies } from "./formula.js";

export interface NamedFormula {
  readonly name: string;
  readonly role: string;
  /** Closed: a `cnf` clause carries its quantifiers. */
  readonly formula: Formula;
  readonly file?: string;
  readonly line?: number;
}

/** Both lists are in file order, with includes expanded in place, as the kernel numbers them. */
export interface Problem {
  readonly axioms: readonly NamedFormula[];
  readonly conjectures: readonly NamedFormula[];
}

/** What must follow from the axioms: all conjectures, or falsity where there is none. */
export function goalOf({ conjectures }: Problem): Formula {
  return conjectures.length > 0 ? and(conjectures.map(({ formula }) => formula)) : FALSE;
}

/** The whole problem as one formula that must be valid. */
export function statementOf(problem: Problem): Formula {
  const axioms = problem.axioms.map(({ formula }) => formula);
  return axioms.length > 0 ? implies(and(axioms), goalOf(problem)) : goalOf(problem);
}
