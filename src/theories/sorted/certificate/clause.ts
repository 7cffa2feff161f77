// Clauses with their derivations. Nothing reaches the kernel until the writer is asked for a clause that rests on it.
import type { Assertion } from "../problem.js";
import { Op, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";

/** Twice the id of an atom, plus 1 for its negation. Any formula but a negation is an atom. */
export type Literal = number;

export function literalOf(formula: Term): Literal {
  let [atom, negated] = [formula, 0];
  while (atom.op === Op.Not) [atom, negated] = [atom.args[0], negated ^ 1];
  return 2 * atom.id + negated;
}

export const negate = (literal: Literal): Literal => literal ^ 1;
export const isPositive = (literal: Literal): boolean => (literal & 1) === 0;
export const atomOf = (terms: Terms, literal: Literal): Term => terms.all[literal >> 1];

export function formulaOf(terms: Terms, literal: Literal): Term {
  return isPositive(literal) ? atomOf(terms, literal) : terms.not(atomOf(terms, literal));
}

/** The numbers are the kernel's (coq/sorted/refutation/Schemas.v). */
export const enum Rule {
  AndElimination = 1,
  AndIntroduction,
  OrElimination,
  OrIntroduction,
  Equivalent,
  BothTrue,
  BothFalse,
  Then,
  Else,
  Transitivity,
  Congruence,
  Leibniz,
  Instantiation,
  Skolemization,
  BinderCongruence,
  EqualIsAtMost,
  Antisymmetry,
  FloorBounds,
  Euclid,
  Reciprocal,
  Commutes,
  Associates,
  Distributes,
  ReadWritten,
  ReadOther,
  ReadFilled,
  Extensionality,
}

export type Derivation =
  | { readonly kind: "assertion"; readonly assertion: Assertion }
  | { readonly kind: "axiom"; readonly rule: Rule; readonly terms: readonly Term[] }
  /** A numeral for each literal. */
  | { readonly kind: "farkas"; readonly weights: readonly Term[] }
  /** With the literals false, each hint in turn has one open literal left, and the last has none. */
  | { readonly kind: "propagation"; readonly hints: readonly Clause[] };

export class Clause {
  /** Where the certificate has put it, or 0. */
  slot = 0;

  /** A function stands for a derivation that is worked out only if it is needed. The writer drops it once it is written. */
  constructor(
    readonly literals: readonly Literal[],
    public derivation: Derivation | (() => Derivation) | undefined,
  ) {}
}

export function assertionClause(assertion: Assertion): Clause {
  return new Clause([literalOf(assertion.formula)], { kind: "assertion", assertion });
}

export function byHints(literals: readonly Literal[], hints: readonly Clause[]): Clause {
  return new Clause(literals, { kind: "propagation", hints });
}
