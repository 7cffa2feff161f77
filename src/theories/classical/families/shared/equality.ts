// The instances of equality that the kernel admits, and the positions of a term.
import {
  freeVariablesOf,
  type Literal,
  negate,
  type Nnf,
  type Proof,
  sameTerm,
  type Term,
} from "../../../../fpc/index.js";
import { asPremise, type Known } from "./lemmas.js";
import { asClause, fromClause } from "./literals.js";

export function equation(left: Term, right: Term): Literal {
  return { kind: "literal", positive: true, predicate: "=", args: [left, right] };
}

export function isEquation({ predicate, positive }: Literal): boolean {
  return predicate === "=" && positive;
}

export function closure(literals: readonly Literal[]): Nnf {
  return fromClause({ variables: [...freeVariablesOf(fromClause({ variables: [], literals }))], literals });
}

export function reflexivity(term: Term): Nnf {
  return closure([equation(term, term)]);
}

/** The equation and `before` give `after`, which differs from it by exchanges of the equation's sides. */
export function replacement(equality: Literal, before: Literal, after: Literal): Nnf {
  return closure([negate(equality), negate(before), after]);
}

export function admit(instance: Nnf, proof: Proof): Known {
  return { formula: instance, slot: proof.equality(asPremise(negate(instance))) };
}

/** Whether a clause has the shape of `reflexivity` or `replacement`. */
export function isInstanceOfEquality(formula: Nnf): boolean {
  const literals = asClause(formula)?.literals ?? [];
  if (literals.length === 1)
    return isEquation(literals[0]) && sameTerm(literals[0].args[0], literals[0].args[1]);
  if (literals.length !== 3) return false;
  const [equality, before, after] = [negate(literals[0]), negate(literals[1]), literals[2]];
  if (!isEquation(equality) || before.positive !== after.positive) return false;
  const [s, t] = equality.args;
  const alike = (a: Term, b: Term): boolean =>
    sameTerm(a, b) ||
    (sameTerm(a, s) && sameTerm(b, t)) ||
    (sameTerm(a, t) && sameTerm(b, s)) ||
    (a.kind === "application" && b.kind === "application" && a.symbol === b.symbol && all(a.args, b.args));
  const all = (as: readonly Term[], bs: readonly Term[]): boolean =>
    as.length === bs.length && as.every((a, i) => alike(a, bs[i]));
  return before.predicate === after.predicate && all(before.args, after.args);
}

export interface Position {
  readonly subterm: Term;
  /** 0 for one of the terms themselves. */
  readonly depth: number;
  /** The terms, with another in the subterm's place. */
  readonly replace: (by: Term) => readonly Term[];
}

/** Outermost first. */
export function positionsIn(terms: readonly Term[]): Position[] {
  const positions: Position[] = terms.map((subterm, i) => ({
    subterm,
    depth: 0,
    replace: (by) => terms.with(i, by),
  }));
  for (const { subterm, depth, replace } of positions) {
    if (subterm.kind === "variable") continue;
    subterm.args.forEach((arg, i) =>
      positions.push({
        subterm: arg,
        depth: depth + 1,
        replace: (by) => replace({ ...subterm, args: subterm.args.with(i, by) }),
      }),
    );
  }
  return positions;
}
