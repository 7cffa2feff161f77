// The laws that the rewriter applies at the top of a term whose arguments are normal. None says how it is proved: each
// names the parts that do not matter to it, and the search proves it with those left closed.
import { Rational } from "../../../base/rational.js";
import { BOOL, isNumeric, Op, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";

export type Law = readonly [result: Term, ...closed: Term[]];

/** In a normal term, false is the empty `or`, and true is its negation. */
const isFalse = ({ op, args }: Term): boolean => op === Op.Or && args.length === 0;
const isTrue = ({ op, args }: Term): boolean => op === Op.Not && isFalse(args[0]);
const isNumeral = ({ op }: Term): boolean => op === Op.Numeral;

export function lawFor(terms: Terms, term: Term): Law | undefined {
  const [a, b, c] = term.args;
  switch (term.op) {
    case Op.Equal:
      if (a === b) return [terms.true, a];
      if (a.sort === BOOL) return equivalence(terms, a, b) ?? equivalence(terms, b, a);
      if (!isNumeric(a.sort)) return undefined;
      return lifted(terms, term) ?? [terms.and([terms.le(a, b), terms.le(b, a)]), a, b];
    case Op.Le:
      return lifted(terms, term);
    case Op.Ite:
      return choice(terms, a, b, c) ?? (term.sort === BOOL ? choiceOfFormulas(terms, a, b, c) : undefined);
    case Op.Divide:
      return b.head.value?.sign
        ? [terms.times(terms.numeral(Rational.ONE.over(b.head.value)), a), a]
        : undefined;
    case Op.Select:
      if (a.op !== Op.Store) return undefined;
      if (a.args[1] === b) return [a.args[2], ...a.args];
      return isNumeral(b) && isNumeral(a.args[1]) ? [terms.select(a.args[0], b), ...a.args] : undefined;
    case Op.Store:
      return write(terms, a, b, c);
    case Op.Every:
      return a.reach === 0 ? [a, a] : undefined;
    default:
      return undefined;
  }
}

function equivalence(terms: Terms, a: Term, b: Term): Law | undefined {
  if (isFalse(a)) return [terms.not(b), b];
  return a.op === Op.Not ? [terms.not(terms.equal(a.args[0], b)), a, b] : undefined;
}

/** A comparison of a numeral with a choice that may give a numeral is made in each branch. */
function lifted(terms: Terms, { head, args }: Term): Law | undefined {
  const chosen = args.find(({ op, args: parts }) => op === Op.Ite && parts.some(isNumeral));
  if (!chosen || !args.some(isNumeral)) return undefined;
  const [condition, ...branches] = chosen.args;
  const compared = branches.map((branch) => terms.make(head, args.with(args.indexOf(chosen), branch)));
  return [terms.apply(Op.Ite, condition, ...compared), ...chosen.args];
}

function choice(terms: Terms, condition: Term, a: Term, b: Term): Law | undefined {
  const ite = (...args: Term[]): Term => terms.apply(Op.Ite, ...args);
  if (isFalse(condition) || a === b) return [b, condition, a, b];
  if (condition.op === Op.Not) return [ite(condition.args[0], b, a), condition, a, b];
  for (const [taken, inner, other] of [
    [condition, a, b],
    [terms.not(condition), b, a],
  ]) {
    if (inner.op !== Op.Ite) continue;
    const [second, yes, no] = inner.args;
    const closed = [condition, other, ...inner.args];
    if (second === condition) return [ite(taken, inner === a ? yes : no, other), ...closed];
    if (no === other) return [ite(terms.and([taken, second]), yes, other), ...closed];
    if (yes === other) return [ite(terms.and([taken, terms.not(second)]), no, other), ...closed];
  }
  return undefined;
}

function choiceOfFormulas(terms: Terms, condition: Term, a: Term, b: Term): Law | undefined {
  const law = (result: Term): Law => [result, condition, a, b];
  const otherwise = terms.not(condition);
  if (isTrue(a) || a === condition) return law(terms.or([condition, b]));
  if (isFalse(a) || a === otherwise) return law(terms.and([otherwise, b]));
  if (isTrue(b) || b === otherwise) return law(terms.or([otherwise, a]));
  if (isFalse(b) || b === condition) return law(terms.and([condition, a]));
  if (a === terms.denied(b)) return law(terms.equal(condition, a));
  return a.op === Op.Not
    ? law(terms.not(terms.apply(Op.Ite, condition, a.args[0], terms.not(b))))
    : undefined;
}

function write(terms: Terms, array: Term, index: Term, value: Term): Law | undefined {
  if (value.op === Op.Select && value.args[0] === array && value.args[1] === index)
    return [array, array, index];
  if (array.op !== Op.Store) return undefined;
  const [inner, earlier, kept] = array.args;
  const closed = [...array.args, index, value];
  const sooner = (): Term => terms.apply(Op.Store, inner, index, value);
  if (earlier === index) return [sooner(), ...closed];
  const isOutOfOrder =
    earlier.head.value && index.head.value && earlier.head.value.compare(index.head.value) > 0;
  return isOutOfOrder ? [terms.apply(Op.Store, sooner(), earlier, kept), ...closed] : undefined;
}
