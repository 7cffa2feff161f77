// Delays around every operand make one tableau rule one decide: whatever it uncovers is stored, never decomposed.
import type { Nnf } from "../../logic/nnf.js";
import { balanced, delay, type Polarized, quantifier } from "../../logic/polarized.js";

/** In the work list this is stored at once, and its negation can be decided on. */
export function polarizeRoot(formula: Nnf): Polarized {
  return delay(false, delay(true, bare(formula)));
}

/** Both this and its negation end up stored, from the work list and from under focus. */
function guarded(formula: Nnf): Polarized {
  const body = bare(formula);
  const flipped = delay(!body.positive, body);
  return body.kind === "literal" ? flipped : delay(body.positive, flipped);
}

function bare(formula: Nnf): Polarized {
  switch (formula.kind) {
    case "literal":
      return formula;
    case "truth":
      return { kind: formula.value ? "true" : "false", positive: false };
    case "and":
    case "or":
      return balanced(formula.kind, false, formula.operands.map(guarded));
    case "iff":
    case "xor":
      return {
        kind: "biconditional",
        positive: formula.kind === "xor",
        left: guarded(formula.left),
        right: guarded(formula.right),
      };
    case "forall":
    case "exists":
      return quantifier(formula.kind, formula.variables, guarded(formula.body));
  }
}
