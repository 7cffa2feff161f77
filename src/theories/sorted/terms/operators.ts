// The symbols of SMT-LIB's theories, spelt as coq/sorted/reader/Operators.v spells them. So a solver's copy of an
// assertion is the very term that the kernel has.
import { Rational } from "../../../base/rational.js";
import { BOOL, isNumeric, Op, type Term } from "./term.js";
import type { Terms } from "./terms.js";

/** It gives undefined for the wrong number of arguments. */
type Spelling = (terms: Terms, args: readonly Term[]) => Term | undefined;
type Binary = (terms: Terms, a: Term, b: Term) => Term;

const exactly =
  (count: number, spell: (terms: Terms, ...args: Term[]) => Term | undefined): Spelling =>
  (terms, args) =>
    args.length === count ? spell(terms, ...args) : undefined;

const plain = (count: number, op: Op): Spelling =>
  exactly(count, (terms, ...args) => terms.apply(op, ...args));

const fromTheLeft =
  (f: Binary): Spelling =>
  (terms, args) =>
    args.length > 0 ? args.reduce((a, b) => f(terms, a, b)) : undefined;

const all = (terms: Terms, parts: readonly Term[]): Term =>
  parts.length === 1 ? parts[0] : terms.and(parts);

const chained =
  (f: Binary): Spelling =>
  (terms, args) =>
    args.length > 1
      ? all(
          terms,
          args.slice(1).map((b, i) => f(terms, args[i], b)),
        )
      : undefined;

const differ: Binary = (terms, a, b) => terms.not(terms.equal(a, b));

export function negative(terms: Terms, term: Term): Term {
  const { value } = term.head;
  return value ? terms.numeral(value.negated()) : terms.times(terms.numeral(Rational.MINUS_ONE), term);
}

function divided(terms: Terms, args: readonly Term[]): Term | undefined {
  const [top, bottom] = args.map(({ head }) => head.value);
  if (args.length === 2 && top && bottom?.sign) return terms.numeral(top.over(bottom));
  return args.length > 1 ? args.reduce((a, b) => terms.apply(Op.Divide, a, b)) : undefined;
}

export const OPERATORS = new Map<string, Spelling>(
  Object.entries({
    true: exactly(0, (terms) => terms.true),
    false: exactly(0, (terms) => terms.false),
    not: plain(1, Op.Not),
    "=>": (terms, args) =>
      args.length > 1 ? args.reduceRight((b, a) => terms.or([terms.not(a), b])) : undefined,
    and: (terms, args) => terms.and(args),
    or: (terms, args) => terms.or(args),
    xor: (terms, args) =>
      args.every(({ sort }) => sort === BOOL) ? fromTheLeft(differ)(terms, args) : undefined,
    "=": chained((terms, a, b) => terms.equal(a, b)),
    distinct: (terms, args) =>
      all(
        terms,
        args.flatMap((a, i) => args.slice(i + 1).map((b) => differ(terms, a, b))),
      ),
    ite: plain(3, Op.Ite),
    "+": (terms, args) => terms.sum(args),
    "-"(terms, args) {
      if (args.length < 2) return args.length === 1 ? negative(terms, args[0]) : undefined;
      return terms.sum(args.map((arg, i) => (i === 0 ? arg : negative(terms, arg))));
    },
    "*": fromTheLeft((terms, a, b) => terms.times(a, b)),
    "/": divided,
    div: fromTheLeft((terms, a, b) => terms.apply(Op.Div, a, b)),
    mod: plain(2, Op.Mod),
    abs: exactly(1, (terms, a) => terms.apply(Op.Ite, terms.le(terms.numeral(0n), a), a, negative(terms, a))),
    "<=": chained((terms, a, b) => terms.le(a, b)),
    "<": chained((terms, a, b) => terms.not(terms.le(b, a))),
    ">=": chained((terms, a, b) => terms.le(b, a)),
    ">": chained((terms, a, b) => terms.not(terms.le(a, b))),
    to_real: exactly(1, (_, a) => (isNumeric(a.sort) ? a : undefined)),
    to_int: plain(1, Op.Floor),
    is_int: exactly(1, (terms, a) => terms.equal(a, terms.apply(Op.Floor, a))),
    "|divisible|": exactly(2, (terms, a, n) => terms.equal(terms.apply(Op.Mod, a, n), terms.numeral(0n))),
    select: plain(2, Op.Select),
    store: plain(3, Op.Store),
  } satisfies Record<string, Spelling>),
);
