/** The Knuth-Bendix order in which every symbol weighs one, and its extension to literals. */
import { atomOf, type Head, isVariable, type Literal, type Term } from "./terms.js";

/** Whether `a` is above `b` in every instance. */
export function isGreater(a: Term, b: Term): boolean {
  if (a === b || a.size < b.size || isVariable(a)) return false;
  if (!hasVariablesOf(a, b)) return false;
  if (a.size > b.size) return true;
  if (a.head !== b.head) return precedes(b.head, a.head);
  const place = a.args.findIndex((arg, i) => arg !== b.args[i]);
  return isGreater(a.args[place], b.args[place]);
}

function precedes(a: Head, b: Head): boolean {
  return a.arity === b.arity ? a.rank < b.rank : a.arity < b.arity;
}

/** Whether each variable occurs in `a` at least as often as in `b`. */
function hasVariablesOf(a: Term, b: Term): boolean {
  if (b.span === 0) return true;
  if (b.span > a.span) return false;
  const balance = new Array<number>(a.span + 1).fill(0);
  function count(term: Term, step: number): void {
    if (isVariable(term)) balance[term.span] += step;
    else if (term.span > 0) for (const arg of term.args) count(arg, step);
  }
  count(a, 1);
  count(b, -1);
  return balance.every((surplus) => surplus >= 0);
}

/**
 * Equations are below other atoms, and compare as the multisets of their sides. Literals whose order would depend
 * on their signs count as incomparable, which allows more inferences and so keeps the calculus complete.
 */
export function isGreaterLiteral(a: Literal, b: Literal): boolean {
  if (a.head.isEquality !== b.head.isEquality) return b.head.isEquality;
  if (a.head.isEquality) return b.args.every((small) => a.args.some((large) => isGreater(large, small)));
  return isGreater(atomOf(a), atomOf(b));
}
