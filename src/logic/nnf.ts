import { EQUALITY, type Formula } from "./formula.js";
import { type Substitution, substituteAll, type Term, variable, variablesOf } from "./term.js";

export interface Literal {
  readonly kind: "literal";
  readonly positive: boolean;
  readonly predicate: string;
  readonly args: readonly Term[];
}

export interface Truth {
  readonly kind: "truth";
  readonly value: boolean;
}

/** At least two operands. */
export interface Chain {
  readonly kind: "and" | "or";
  readonly operands: readonly Nnf[];
}

/** Kept whole, since expanding nested equivalences is exponential. Negation swaps the kind and leaves the sides. */
export interface Equivalence {
  readonly kind: "iff" | "xor";
  readonly left: Nnf;
  readonly right: Nnf;
}

/** At least one variable. The body is not a quantifier of the same kind. */
export interface Quantified {
  readonly kind: "forall" | "exists";
  readonly variables: readonly string[];
  readonly body: Nnf;
}

/** A formula in negation normal form. */
export type Nnf = Literal | Truth | Chain | Equivalence | Quantified;

export function literal(positive: boolean, predicate: string, args: readonly Term[] = []): Literal {
  return { kind: "literal", positive, predicate, args };
}

export function equation(left: Term, right: Term, positive = true): Literal {
  return literal(positive, EQUALITY, [left, right]);
}

export function truth(value: boolean): Truth {
  return { kind: "truth", value };
}

export function chain(kind: Chain["kind"], operands: readonly Nnf[]): Nnf {
  return operands.length > 1 ? { kind, operands } : (operands.at(0) ?? truth(kind === "and"));
}

export function quantified(kind: Quantified["kind"], variables: readonly string[], body: Nnf): Nnf {
  if (variables.length === 0) return body;
  if (body.kind === kind) return { kind, variables: [...variables, ...body.variables], body: body.body };
  return { kind, variables, body };
}

/** The normal form of the formula, or of its negation. It keeps the formula's shape, as the kernel requires of inputs. */
export function toNnf(formula: Formula, positive = true): Nnf {
  switch (formula.kind) {
    case "atom":
      return literal(positive, formula.predicate, formula.args);
    case "truth":
      return truth(formula.value === positive);
    case "not":
      return toNnf(formula.body, !positive);
    case "and":
    case "or": {
      const operands: Nnf[] = [];
      for (const operand of formula.operands) operands.push(toNnf(operand, positive));
      return chain(positive ? formula.kind : DUAL[formula.kind], operands);
    }
    case "implies":
      return chain(positive ? "or" : "and", [toNnf(formula.left, !positive), toNnf(formula.right, positive)]);
    case "iff":
      return { kind: positive ? "iff" : "xor", left: toNnf(formula.left), right: toNnf(formula.right) };
    case "forall":
    case "exists":
      return quantified(
        positive ? formula.kind : DUAL[formula.kind],
        formula.variables,
        toNnf(formula.body, positive),
      );
  }
}

export const DUAL = {
  and: "or",
  or: "and",
  iff: "xor",
  xor: "iff",
  forall: "exists",
  exists: "forall",
} as const;

export function negate(formula: Literal): Literal;
export function negate(formula: Nnf): Nnf;
export function negate(formula: Nnf): Nnf {
  switch (formula.kind) {
    case "literal":
      return literal(!formula.positive, formula.predicate, formula.args);
    case "truth":
      return truth(!formula.value);
    case "and":
    case "or": {
      const operands: Nnf[] = [];
      for (const operand of formula.operands) operands.push(negate(operand));
      return { kind: DUAL[formula.kind], operands };
    }
    case "iff":
    case "xor":
      return { kind: DUAL[formula.kind], left: formula.left, right: formula.right };
    case "forall":
    case "exists":
      return { kind: DUAL[formula.kind], variables: formula.variables, body: negate(formula.body) };
  }
}

/** One level of an equivalence: `(¬A ∨ B) ∧ (A ∨ ¬B)`, and for `xor` its negation `(A ∧ ¬B) ∨ (¬A ∧ B)`. */
export function unfold({ kind, left, right }: Equivalence): Chain {
  const [first, second] = [
    [negate(left), right],
    [left, negate(right)],
  ];
  return kind === "iff"
    ? { kind: "and", operands: [chain("or", first), chain("or", second)] }
    : { kind: "or", operands: [chain("and", second), chain("and", first)] };
}

/** The free variables' names, in the order of their first occurrence. */
export function freeVariablesOf(formula: Nnf, found = new Set<string>()): Set<string> {
  switch (formula.kind) {
    case "literal":
      return variablesOf(formula.args, found);
    case "truth":
      return found;
    case "and":
    case "or":
      for (const operand of formula.operands) freeVariablesOf(operand, found);
      return found;
    case "iff":
    case "xor":
      return freeVariablesOf(formula.right, freeVariablesOf(formula.left, found));
    case "forall":
    case "exists": {
      const onlyBound = formula.variables.filter((name) => !found.has(name));
      freeVariablesOf(formula.body, found);
      for (const name of onlyBound) found.delete(name);
      return found;
    }
  }
}

/** Replaces free variables, renaming any bound one that would capture. */
export function instantiate(formula: Nnf, substitution: Substitution): Nnf {
  let incoming: Set<string> | undefined;
  const captures = (name: string): boolean =>
    (incoming ??= variablesOf([...substitution.values()])).has(name);

  function walk(part: Nnf, active: Substitution): Nnf {
    if (active.size === 0) return part;
    switch (part.kind) {
      case "literal": {
        const args = substituteAll(part.args, active);
        return args === part.args ? part : literal(part.positive, part.predicate, args);
      }
      case "truth":
        return part;
      case "and":
      case "or":
        return { kind: part.kind, operands: part.operands.map((operand) => walk(operand, active)) };
      case "iff":
      case "xor":
        return { kind: part.kind, left: walk(part.left, active), right: walk(part.right, active) };
      case "forall":
      case "exists": {
        const inner = new Map(active);
        const variables = part.variables.map((name) => {
          inner.delete(name);
          if (!captures(name)) return name;
          const renamed = freshVariableName(name);
          inner.set(name, variable(renamed));
          return renamed;
        });
        return { kind: part.kind, variables, body: walk(part.body, inner) };
      }
    }
  }
  return walk(formula, substitution);
}

let namesMade = 0;

/** A name that no file can hold and no earlier call gave. */
export function freshVariableName(stem = "X"): string {
  return `${stem.split("#")[0]}#${++namesMade}`;
}
