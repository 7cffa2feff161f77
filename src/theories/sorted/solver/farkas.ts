// A lemma of arithmetic from the weights that a solver gives, with no search.
import { Rational } from "../../../base/rational.js";
import type { Axioms } from "../certificate/axioms.js";
import { atomOf, type Clause, isPositive, type Literal, literalOf, negate } from "../certificate/clause.js";
import { INT, isNumeric, Op, type Term } from "../terms/term.js";
import { difference, type Linear } from "./linear.js";

const forms = new WeakMap<Term, Linear>();

/** Its left side minus its right. */
function formOf(atom: Term): Linear {
  let form = forms.get(atom);
  if (!form) forms.set(atom, (form = difference(atom.args[0], atom.args[1])));
  return form;
}

/**
 * Clauses from which propagation refutes the literals' negations, if those add up to a false statement about a constant.
 * The weights' signs are not used. Some literals may deny equations, which get the sign that makes a leaf cancel.
 */
export function byWeights(
  axioms: Axioms,
  literals: readonly Literal[],
  weights: readonly Rational[],
): Clause[] {
  if (literals.length !== weights.length) return [];
  const { terms } = axioms;
  const sum = new Map<Term, Rational>();
  let [constant, isStrict] = [Rational.ZERO, false];
  const add = (form: Linear, weight: Rational): void => {
    terms.budget.tick(form.parts.size);
    constant = constant.plus(weight.times(form.constant));
    for (const [leaf, factor] of form.parts) {
      const total = sum.get(leaf)?.plus(factor.times(weight)) ?? factor.times(weight);
      if (total.sign === 0) sum.delete(leaf);
      else sum.set(leaf, total);
    }
  };
  const [used, sizes, equations]: [Literal[], Rational[], [Term, Rational][]] = [[], [], []];
  for (const [i, literal] of literals.entries()) {
    const [atom, weight] = [atomOf(terms, literal), weights[i].abs()];
    const [a, b] = atom.args;
    if (weight.sign === 0) continue;
    if (atom.op === Op.Equal && isNumeric(a.sort) && !isPositive(literal)) equations.push([atom, weight]);
    else if (atom.op !== Op.Le) return [];
    else {
      add(formOf(atom), isPositive(literal) ? weight : weight.negated());
      if (isPositive(literal) && a.sort === INT && b.sort === INT) constant = constant.minus(weight);
      else isStrict ||= isPositive(literal);
      used.push(literal);
      sizes.push(weight);
    }
  }
  const definitions: Clause[] = [];
  while (equations.length > 0) {
    const [at, leaf] = lonelyLeaf(equations, sum);
    const [[equation, weight]] = equations.splice(at, 1);
    const form = formOf(equation);
    const isAdded = leaf !== undefined && sum.get(leaf)?.sign !== form.parts.get(leaf)?.sign;
    add(form, isAdded ? weight : weight.negated());
    const [low, high] = isAdded ? equation.args.toReversed() : equation.args;
    used.push(negate(literalOf(terms.le(low, high))));
    sizes.push(weight);
    definitions.push(...axioms.definitionOf(equation));
  }
  return sum.size === 0 && constant.sign < Number(isStrict)
    ? [...definitions, axioms.farkas(used, sizes)]
    : [];
}

/** The place of an equation, and a leaf of the sum that no other has, or else any leaf that the sum has. */
function lonelyLeaf(
  equations: readonly [Term, Rational][],
  sum: ReadonlyMap<Term, Rational>,
): [number, Term?] {
  let shared: [number, Term?] = [0];
  for (const [i, [equation]] of equations.entries())
    for (const leaf of formOf(equation).parts.keys()) {
      if (!sum.has(leaf)) continue;
      if (!equations.some(([other], j) => j !== i && formOf(other).parts.has(leaf))) return [i, leaf];
      shared = [i, leaf];
    }
  return shared;
}
