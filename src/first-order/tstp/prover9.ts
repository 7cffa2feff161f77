// The dialect of TSTP that Prover9 prints from version 2026 on, once prover9-text.ts has made it TPTP.
import { not } from "../../logic/formula.js";
import { printFormula } from "../../logic/print.js";
import type { Step } from "../../logic/derivation.js";
import { citedBy, inference, ruleOf } from "./sources.js";

export function fromProver9(steps: Step[]): Step[] {
  return withoutSharedNormalForms(withClosuresNegated(steps));
}

/**
 * The clauses of a formula `a` cite its normal form `sk_a`. Of several formulas named `a`, only one has that printed,
 * though the clauses of all cite it. So they are made to cite `a` itself.
 */
function withoutSharedNormalForms(steps: Step[]): Step[] {
  const [names, repeated] = [new Set<string>(), new Set<string>()];
  for (const { name } of steps) (names.has(name) ? repeated : names).add(name);
  const shared = new Map<string, string>();
  for (const step of steps)
    if (/^'?sk_/.test(step.name) && ruleOf(step) === "clausify" && repeated.has(citedBy(step)[0]))
      shared.set(step.name, citedBy(step)[0]);
  if (shared.size === 0) return steps;
  return steps
    .filter(({ name }) => !shared.has(name))
    .map((step) => {
      const formula = ruleOf(step) === "split_conjunct" ? shared.get(citedBy(step)[0]) : undefined;
      return formula === undefined ? step : { ...step, source: inference("clausify", [formula]) };
    });
}

/** A `cnf` conjecture `goal` is printed with free variables, and so is its negation `goal_neg`. That denies the closure. */
function withClosuresNegated(steps: Step[]): Step[] {
  const conjectures = new Map(
    steps.flatMap(({ name, role, formula }) => (role === "conjecture" ? [[name, formula] as const] : [])),
  );
  return steps.map((step) => {
    const { name, formula } = step;
    if (formula.kind !== "forall" || ruleOf(step) !== "assume_negation" || !/_neg'?$/.test(name)) return step;
    const conjecture = conjectures.get(citedBy(step)[0]);
    const isOpen =
      conjecture?.kind === "forall" && printFormula(formula.body) === printFormula(not(conjecture.body));
    return isOpen ? { ...step, formula: not(conjecture) } : step;
  });
}
