import type { Hypothesis, Tableau } from "../../../fpc/tableau/index.js";
import type { Bindings } from "./bindings.js";
import {
  complement,
  flip,
  orientations,
  indexOf,
  isDisequation,
  isEquation,
  type Literal,
  mapVariables,
  substitute,
  type Term,
  variable,
} from "./terms.js";

export interface Clause {
  readonly literals: readonly Literal[];
  /** The variables are numbered from 0. */
  readonly variableCount: number;
  readonly origin: Given | Expansion | Inference;
}

/** A hypothesis that is a clause, with these literals and quantified variables in this order. */
export interface Given {
  readonly kind: "given";
  readonly hypothesis: () => Hypothesis;
}

/** One clause of a larger formula. */
export interface Expansion {
  readonly kind: "expansion";
  /** Takes the formula apart down to the literals of one instance of the clause, which `close` refutes. */
  readonly expand: (values: readonly Term[], close: (literal: Hypothesis) => Tableau) => Tableau;
}

/**
 * The clause follows from instances of others by ground reasoning with equality. That is all that a search records:
 * pivots, positions and flipped equations are found again when a proof is emitted.
 */
export interface Inference {
  readonly kind: "inference";
  readonly premises: readonly Instance[];
  /** For each variable of the clause, the variable that stands for it in the premises' values. */
  readonly variables: readonly Term[];
}

export interface Instance {
  readonly clause: Clause;
  /** One for each variable. */
  readonly values: readonly Term[];
}

/** An instance that only renames variables. */
export interface Copy extends Instance {
  readonly literals: readonly Literal[];
}

export function variablesOf(clause: Clause, offset = 0): Term[] {
  const variables: Term[] = [];
  for (let i = 0; i < clause.variableCount; i++) variables.push(variable(offset + i));
  return variables;
}

/** The clause with `offset` added to each variable's number. */
export function copyOf(clause: Clause, offset = 0): Copy {
  const values = variablesOf(clause, offset);
  return { clause, values, literals: offset === 0 ? clause.literals : literalsOf({ clause, values }) };
}

export function literalsOf({ clause, values }: Instance): Literal[] {
  return clause.literals.map((literal) => substitute(literal, values));
}

/** The instance that a match has found. */
export function matchedInstance(
  clause: Clause,
  bindings: Bindings,
  unbound?: (variable: Term) => Term,
): Instance {
  return { clause, values: variablesOf(clause).map((variable) => bindings.matched(variable, unbound)) };
}

/** The instance that unification has found. */
export function unifiedInstance({ clause, values }: Instance, bindings: Bindings): Instance {
  return { clause, values: values.map(bindings.unified) };
}

export function isUnitEquation({ literals }: Clause): boolean {
  return literals.length === 1 && isEquation(literals[0]);
}

export function isTautology({ literals }: Clause): boolean {
  const present = new Set(literals);
  return literals.some(
    (literal) =>
      literal.head.positive &&
      ((isEquation(literal) && literal.args[0] === literal.args[1]) ||
        orientations(complement(literal)).some((opposite) => present.has(opposite))),
  );
}

export function weightOf(literals: readonly Literal[]): number {
  let weight = 0;
  for (const literal of literals) weight += literal.size;
  return weight;
}

/** Drops repeated literals and those of the form `t ≠ t`. */
function tidy(literals: readonly Literal[]): Literal[] {
  const kept = new Set<Literal>();
  for (const literal of literals) {
    if (isDisequation(literal) && literal.args[0] === literal.args[1]) continue;
    if (kept.size === 0 || !literal.head.isEquality || !kept.has(flip(literal))) kept.add(literal);
  }
  return [...kept];
}

/** The clause of these literals, with its variables numbered by first occurrence. */
export function derive(literals: readonly Literal[], premises: readonly Instance[]): Clause {
  const variables: Term[] = [];
  const renamed: (Term | undefined)[] = [];
  const rename = (old: Term): Term => (renamed[indexOf(old)] ??= variable(variables.push(old) - 1));
  return {
    literals: tidy(literals).map((literal) => mapVariables(literal, rename)),
    variableCount: variables.length,
    origin: { kind: "inference", premises, variables },
  };
}

/** What simplifying `clause` by instances of others leaves. Variables keep their numbers. */
export function simplified(clause: Clause, literals: readonly Literal[], by: readonly Instance[]): Clause {
  const variableCount = literals.reduce((count, { span }) => Math.max(count, span), clause.variableCount);
  const variables = variablesOf({ ...clause, variableCount });
  return {
    literals: tidy(literals),
    variableCount,
    origin: { kind: "inference", premises: [copyOf(clause), ...by], variables },
  };
}

/** Equal for clauses with the same literals in any order. */
export function keyOf(literals: readonly Literal[]): string {
  return literals
    .map(({ id }) => id)
    .sort((a, b) => a - b)
    .join();
}
