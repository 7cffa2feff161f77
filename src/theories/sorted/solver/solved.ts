// Solves equations for constants, so that the rewriter can replace those.
import { Rational } from "../../../base/rational.js";
import { atomOf, type Clause, isPositive } from "../certificate/clause.js";
import { partsOf } from "../terms/parts.js";
import { BOOL, isNumeric, isWithin, Op, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import { difference, termOf } from "./linear.js";

const isConstant = ({ op, args }: Term): boolean => op === Op.Call && args.length === 0;

/** Some constants, each with a term that one of the unit clauses makes it equal to. No constant leads back to itself. Those on both sides of the `goal` are the last to be chosen. */
export function solve(terms: Terms, units: readonly Clause[], goal: Term): Map<Term, [Term, Clause]> {
  const solved = new Map<Term, [Term, Clause]>();
  if (units.length === 0) return solved;
  const sides = goal.args.map((side) => partsOf(terms, side));
  const isKept = (constant: Term): boolean => sides.every((side) => side.has(constant));
  const leadsTo = (root: Term, constant: Term): boolean => {
    const parts = new Set([root]);
    for (const part of parts)
      for (const arg of solved.get(part)?.slice(0, 1) ?? part.args) parts.add(arg as Term);
    terms.budget.tick(parts.size);
    return parts.has(constant);
  };
  const open = new Map(units.map((unit) => [unit, solutionsOf(terms, unit)]));
  for (const isChoosy of [true, false])
    for (const [unit, solutions] of open) {
      const found = solutions.find(
        ([constant, value]) =>
          !solved.has(constant) &&
          !(isChoosy && isKept(constant)) &&
          isWithin(value.sort, constant.sort) &&
          !leadsTo(value, constant),
      );
      if (found && open.delete(unit)) solved.set(found[0], [found[1], unit]);
    }
  return solved;
}

function solutionsOf(terms: Terms, { literals: [literal] }: Clause): [constant: Term, value: Term][] {
  const atom = atomOf(terms, literal);
  if (isConstant(atom)) return [[atom, isPositive(literal) ? terms.true : terms.false]];
  if (atom.op !== Op.Equal) return [];
  const [a, b] = atom.args;
  if (!isPositive(literal) && a.sort !== BOOL) return [];
  if (!isNumeric(a.sort))
    return [
      [b, a],
      [a, b],
    ].flatMap(([constant, value]) =>
      isConstant(constant) ? [[constant, isPositive(literal) ? value : terms.not(value)]] : [],
    );
  const form = difference(a, b);
  const solvedFor = (constant: Term, weight: Rational): Term => {
    const factor = Rational.MINUS_ONE.over(weight);
    const others = [...form.parts].filter(([leaf]) => leaf !== constant);
    return termOf(terms, {
      parts: new Map(others.map(([leaf, own]) => [leaf, own.times(factor)])),
      constant: form.constant.times(factor),
    });
  };
  return [...form.parts]
    .reverse()
    .flatMap(([leaf, weight]) => (isConstant(leaf) ? [[leaf, solvedFor(leaf, weight)]] : []));
}
