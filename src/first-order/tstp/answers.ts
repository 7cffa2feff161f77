// To find the terms that answer a question, a prover adds a literal that records them: E's `$answer(…)`, or Vampire's
// `~ans0(…)`. A clause of such literals alone counts as empty. So each is read as false, which leaves an ordinary proof.
import { FALSE, type Formula, TRUE } from "../../logic/formula.js";
import type { Step } from "../../logic/derivation.js";
import { type Atom, mapAtoms, withoutTruths } from "./atoms.js";
import { ruleOf } from "./sources.js";

/** `symbols` are the problem's. */
export function withoutAnswers(steps: Step[], symbols: ReadonlySet<string>): Step[] {
  const asks = steps.some((step) => ruleOf(step)?.includes("answer"));
  function valueOf({ predicate }: Atom): Formula | undefined {
    if (predicate === "$answer") return FALSE;
    return asks && /^ans\d+$/.test(predicate) && !symbols.has(predicate) ? TRUE : undefined;
  }
  return steps.map((step) => {
    let answers = 0;
    const formula = mapAtoms(step.formula, (atom) => {
      const value = valueOf(atom);
      if (value) answers++;
      return value ?? atom;
    });
    return answers > 0 ? { ...step, formula: withoutTruths(formula) } : step;
  });
}
