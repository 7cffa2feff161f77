/** Reasoning modulo associativity and commutativity. */
import type { Budget } from "../../../../base/budget.js";
import { Bindings } from "../bindings.js";
import { type Clause, type Instance, isUnitEquation, matchedInstance, simplified } from "../clause.js";
import { Multimap } from "../../../../base/multimap.js";
import { isGreater } from "../order.js";
import { type Head, isDisequation, orientations, type Term, variable } from "../terms.js";
import { type Law, type Laws, type Reduct, Sorter } from "./sorter.js";

/** Drops each literal `s ≠ t` whose sides are equal by those of the axioms that are laws of the two kinds. */
export function dropPermuted(clause: Clause, axioms: readonly Clause[], budget: Budget): Clause {
  const laws = lawsAmong(axioms);
  const used: Instance[] = [];
  const rest = clause.literals.filter((literal) => {
    if (!isDisequation(literal)) return true;
    const sorter = new Sorter(laws, budget);
    if (sorter.normalize(literal.args[0]) !== sorter.normalize(literal.args[1])) return true;
    for (const instance of sorter.used) used.push(instance);
    return false;
  });
  return simplified(clause, rest, used);
}

/**
 * Instances of the unit equations among the clauses, by which all terms get a normal form: products are sorted, and
 * other equations rewrite where they make a term smaller. Undefined if no product is commutative.
 */
export function sortingInstances(clauses: readonly Clause[], budget: Budget): Instance[] | undefined {
  const laws = lawsAmong(clauses);
  if (laws.size === 0) return undefined;
  const sorter = new Sorter(laws, budget, reducerFor(clauses.filter(isUnitEquation), budget));
  for (const { literals } of clauses) for (const literal of literals) sorter.normalize(literal);
  return sorter.used;
}

function reducerFor(units: readonly Clause[], budget: Budget): (term: Term) => Reduct | undefined {
  const rules = new Multimap<Head, { readonly unit: Clause; readonly from: Term; readonly to: Term }>();
  for (const unit of units)
    for (const [from, to] of orientations(unit.literals[0]).map(({ args }) => args))
      if (isGreater(from, to) && (from.size > to.size || from.size === 1))
        rules.add(from.head, { unit, from, to });
  return (term) => {
    const bindings = new Bindings();
    budget.tick(rules.get(term.head).length);
    const rule = rules.get(term.head).find(({ from }) => bindings.match(from, term));
    return rule && { term: bindings.matched(rule.to), by: matchedInstance(rule.unit, bindings) };
  };
}

function lawsAmong(axioms: readonly Clause[]): Map<Head, Laws> {
  const laws = new Map<Head, Laws>();
  const byHead = new Multimap<Head, Clause>();
  for (const unit of new Set(axioms.filter(isUnitEquation))) byHead.add(unit.literals[0].args[0].head, unit);
  for (const units of byHead.groups()) {
    const { head } = units[0].literals[0].args[0];
    if (head.arity !== 2) continue;
    const times = (a: Term, b: Term): Term => head.apply([a, b]);
    const commute = findLaw(units, (x, y) => [times(x, y), times(y, x)]);
    const associate = findLaw(units, (x, y, z) => [times(times(x, y), z), times(x, times(y, z))]);
    if (commute !== undefined) laws.set(head, { commute, associate });
  }
  return laws;
}

function findLaw(units: readonly Clause[], sides: (...operands: Term[]) => Term[]): Law | undefined {
  const instanceOf = (unit: Clause, operands: Term[]): Instance | undefined => {
    const bindings = new Bindings();
    const [equation] = unit.literals;
    const wanted = orientations(equation.head.apply(sides(...operands)));
    return wanted.some((target) => bindings.match(equation, target))
      ? matchedInstance(unit, bindings)
      : undefined;
  };
  for (const unit of units) {
    const general = instanceOf(unit, [0, 1, 2].map(variable));
    if (general !== undefined) return (...operands) => instanceOf(unit, operands) ?? general;
  }
  return undefined;
}
