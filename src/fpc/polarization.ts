import { chain, negate, type Nnf } from "../logic/nnf.js";
import { polarize, type Polarized } from "../logic/polarized.js";
import { unsupported } from "./proof.js";

const MOST_UNFOLDED_EQUIVALENCES = 250_000;

/** Connectives are taken apart as soon as they arrive, and cost no decide. */
export function allNegative(formula: Nnf): Polarized {
  return polarize(unfoldEquivalences(formula), { and: "negative", or: "negative" });
}

/** One focus runs through all connectives, down to literals and `∀`. */
export function allPositive(formula: Nnf): Polarized {
  return polarize(unfoldEquivalences(formula), { and: "positive", or: "positive" });
}

/** Writes `A ⇔ B` as `(¬A ∨ B) ∧ (A ∨ ¬B)`, and its negation as `(¬A ∨ ¬B) ∧ (A ∨ B)`. */
export function unfoldEquivalences(root: Nnf): Nnf {
  if (!hasEquivalence(root)) return root;
  let unfolded = 0;
  function unfold(formula: Nnf): Nnf {
    switch (formula.kind) {
      case "literal":
      case "truth":
        // A copy, so that hooks can tell occurrences apart.
        return { ...formula };
      case "and":
      case "or":
        return chain(formula.kind, formula.operands.map(unfold));
      case "forall":
      case "exists":
        return { ...formula, body: unfold(formula.body) };
      case "iff":
      case "xor": {
        if (++unfolded > MOST_UNFOLDED_EQUIVALENCES)
          unsupported("equivalences nest too deeply to be unfolded");
        const { left } = formula;
        const right = formula.kind === "iff" ? formula.right : negate(formula.right);
        return chain("and", [
          chain("or", [unfold(negate(left)), unfold(right)]),
          chain("or", [unfold(left), unfold(negate(right))]),
        ]);
      }
    }
  }
  return unfold(root);
}

function hasEquivalence(formula: Nnf): boolean {
  if (formula.kind === "and" || formula.kind === "or") return formula.operands.some(hasEquivalence);
  if (formula.kind === "forall" || formula.kind === "exists") return hasEquivalence(formula.body);
  return formula.kind === "iff" || formula.kind === "xor";
}
