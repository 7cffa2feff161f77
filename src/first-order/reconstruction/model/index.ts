// Looks for a counter-model to a step: a small structure in which its parents are true and its conclusion is false.
// That is the evidence for calling a step wrong, and not merely hard.
//
//     input    `∀X. p(X)`, from `p(a)`. The clauses are `p(a)` and, for the denied conclusion, `¬p(c)`.
//     tried    For each size from 1 on, the SAT solver looks for the tables of the symbols (search.ts). One element is
//              too few. With two, `a` is 0, `c` is 1, and `p` holds of 0 alone.
//     kernel   Nothing, since a rejection needs no certificate. The formulas themselves are evaluated in the
//              structure (structure.ts), and the user gets it with the verdict (print.ts).
import type { Budget } from "../../../base/budget.js";
import type { Nnf } from "../../../logic/nnf.js";
import type { Clause } from "../clause/clause.js";
import type { Signature } from "../clause/signature.js";
import { printStructure } from "./print.js";
import { findStructure } from "./search.js";
import { isTrueIn } from "./structure.js";
import { vocabularyOf } from "./vocabulary.js";

const LARGEST_DOMAIN = 12;

/** Prints a smallest model of the formulas, found through their clause form and checked against the formulas themselves. */
export function findModel(
  formulas: readonly Nnf[],
  clauses: readonly Clause[],
  signature: Signature,
  budget: Budget,
): string | undefined {
  for (let size = 1; size <= LARGEST_DOMAIN; size++) {
    const structure = findStructure(clauses, size, signature, budget);
    if (structure === undefined) continue;
    if (!formulas.every((formula) => isTrueIn(structure, formula, budget))) {
      throw new Error("a model of a step's clauses is no model of its formulas");
    }
    // The guards of goals are our own, and in no file.
    const printed = vocabularyOf(formulas).filter(({ name }) => !name.startsWith("#"));
    return printStructure(structure, printed, budget);
  }
  return undefined;
}
