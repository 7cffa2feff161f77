import { gcd, Rational } from "../../../base/rational.js";
import { bottomUp, INT, Op, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";

/** A constant plus a weighted sum of leaves. A leaf is any term that the kernel's rule does not take apart. */
export interface Linear {
  readonly parts: ReadonlyMap<Term, Rational>;
  readonly constant: Rational;
}

/** The terms that a sum or a product with a numeral is linear in. */
export function linearParts(term: Term): readonly Term[] {
  if (term.op === Op.Add) return term.args;
  const numeral = term.op === Op.Multiply ? term.args.findIndex(({ op }) => op === Op.Numeral) : -1;
  return numeral < 0 ? [] : [term.args[1 - numeral]];
}

/** What each of the `linearParts` is multiplied by. */
export function factorOf(term: Term): Rational {
  return term.op === Op.Add
    ? Rational.ONE
    : ((term.args[0].head.value ?? term.args[1].head.value) as Rational);
}

export const isLeaf = (term: Term): boolean =>
  term.op !== Op.Numeral && term.op !== Op.Add && linearParts(term).length === 0;

/** `high - low`. Weights pass down from each term to its parts, so a shared term is taken apart once. */
export function difference(high: Term, low: Term): Linear {
  const weights = new Map<Term, Rational>();
  const add = (term: Term, weight: Rational): unknown =>
    weights.set(term, weights.get(term)?.plus(weight) ?? weight);
  for (const root of [high, low])
    bottomUp(
      root,
      (term) => weights.has(term),
      (term) => weights.set(term, Rational.ZERO),
      linearParts,
    );
  add(high, Rational.ONE);
  add(low, Rational.MINUS_ONE);
  const parts: [Term, Rational][] = [];
  let constant = Rational.ZERO;
  for (const term of [...weights.keys()].reverse()) {
    const weight = weights.get(term) as Rational;
    if (weight.sign === 0) continue;
    if (term.head.value) constant = constant.plus(weight.times(term.head.value));
    else if (isLeaf(term)) parts.push([term, weight]);
    else for (const part of linearParts(term)) add(part, weight.times(factorOf(term)));
  }
  return { parts: new Map(parts.sort(([a], [b]) => a.id - b.id)), constant };
}

export function termOf(terms: Terms, { parts, constant }: Linear): Term {
  const summands = [...parts].map(([leaf, weight]) =>
    weight.compare(Rational.ONE) === 0 ? leaf : terms.times(terms.numeral(weight), leaf),
  );
  if (constant.sign !== 0 || summands.length === 0) summands.push(terms.numeral(constant));
  return summands.length === 1 ? summands[0] : terms.sum(summands);
}

export const isIntegral = ({ parts }: Linear): boolean => [...parts.keys()].every(({ sort }) => sort === INT);

/** What to divide the weights by, so that they are whole, share no divisor, and start with a positive one. */
export function scaleOf({ parts }: Linear): Rational {
  let [top, bottom, sign] = [0n, 1n, 0];
  for (const weight of parts.values()) {
    top = gcd(top, weight.numerator);
    bottom *= weight.denominator / gcd(bottom, weight.denominator);
    sign ||= weight.sign;
  }
  return Rational.of(BigInt(sign) * top, bottom);
}
