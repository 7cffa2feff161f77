import type { Budget } from "../../../base/budget.js";
import { DUAL, type Nnf } from "../../../logic/nnf.js";
import { type Substitution, substituteAll } from "../../../logic/term.js";
import type { Bindings } from "./bindings.js";
import { childrenOf, extend, isQuantified } from "./syntax.js";

interface Scoped {
  readonly formula: Nnf;
  readonly scope: Substitution;
}

/** Unifies one formula with the other's negation, or with the other itself, node for node. */
export function mirrors(
  first: Scoped,
  second: Scoped,
  negated: boolean,
  bindings: Bindings,
  budget: Budget,
): boolean {
  function unify(a: Nnf, inA: Substitution, b: Nnf, inB: Substitution, flipped: boolean): boolean {
    budget.tick();
    if (a.kind === "truth") return b.kind === "truth" && (a.value !== b.value) === flipped;
    if (a.kind === "literal")
      return (
        b.kind === "literal" &&
        a.predicate === b.predicate &&
        (a.positive !== b.positive) === flipped &&
        bindings.unifyAll(substituteAll(a.args, inA), substituteAll(b.args, inB))
      );
    if (b.kind !== (flipped ? DUAL[a.kind] : a.kind)) return false;
    if (isQuantified(a) && isQuantified(b)) {
      if (a.variables.length !== b.variables.length) return false;
      budget.tick(inA.size);
      const shared = a.variables.map(() => bindings.parameter());
      return unify(
        a.body,
        extend(inA, a.variables, shared),
        b.body,
        extend(inB, b.variables, shared),
        flipped,
      );
    }
    const [parts, others] = [childrenOf(a), childrenOf(b)];
    if (parts.length !== others.length) return false;
    // Negation leaves the sides of an equivalence as they are.
    for (let i = 0; i < parts.length; i++)
      if (!unify(parts[i], inA, others[i], inB, flipped && "operands" in a)) return false;
    return true;
  }
  return bindings.attempt(() => unify(first.formula, first.scope, second.formula, second.scope, negated));
}
