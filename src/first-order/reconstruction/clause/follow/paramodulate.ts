import type { Budget } from "../../../../base/budget.js";
import { Bindings } from "../bindings.js";
import { type Clause, type Copy, weightOf } from "../clause.js";
import { conclude, remainder } from "../inferences.js";
import {
  isEquation,
  isVariable,
  type Literal,
  orientations,
  replaceAll,
  replaceAt,
  type Site,
  sitesIn,
} from "../terms.js";

/**
 * Every paramodulant from one clause into another. Provers differ in which occurrences of the unified term they
 * replace: one, all in the literal, or all in the clause. Each of those is among the results.
 */
export function paramodulants(from: Copy, into: Copy, intoVariables: boolean, budget: Budget): Clause[] {
  const equations = from.literals.filter(isEquation).flatMap(orientations);
  if (equations.length === 0) return [];
  const bindings = new Bindings(budget);
  const weight = weightOf(from.literals) + weightOf(into.literals);
  const clauses: Clause[] = [];

  function paramodulate(equation: Literal, site: Site, index: number): void {
    const [old, replacement] = equation.args.map(bindings.unified);
    const everywhere = (literal: Literal): Literal => replaceAll(literal, old, replacement);
    const rest = remainder(from, equation, bindings);
    const target = into.literals.map(bindings.unified);
    const variants = [
      [...target.map(everywhere), ...rest],
      [...replaceAt(into.literals, site, equation.args[1]).map(bindings.unified), ...rest],
      [...target.with(index, everywhere(target[index])), ...rest],
    ];
    variants.forEach((literals, i) => {
      if (variants.findIndex((other) => other.every((literal, j) => literal === literals[j])) < i) return;
      budget.tick(Math.max(weight, weightOf(literals)));
      clauses.push(conclude(literals, [from, into], bindings));
    });
  }

  into.literals.forEach((literal, index) => {
    for (const site of sitesIn(literal, index)) {
      if (isVariable(site.term) && !intoVariables) continue;
      budget.tick(equations.length);
      for (const equation of equations) {
        if (bindings.unify(site.term, equation.args[0])) paramodulate(equation, site, index);
        bindings.undo();
      }
    }
  });
  return clauses;
}
