import { type Term, variablesOf } from "./term.js";

/** The predicate of an equation. */
export const EQUALITY = "=";

/**
 * A formula as the kernel's reader sees it: `<=`, `<~>`, `~|`, `~&` and `!=` are spelled with the connectives here.
 * A chain has at least two operands, and brackets inside it stay as nested chains.
 */
export type Formula =
  | { readonly kind: "atom"; readonly predicate: string; readonly args: readonly Term[] }
  | { readonly kind: "truth"; readonly value: boolean }
  | { readonly kind: "not"; readonly body: Formula }
  | { readonly kind: "and" | "or"; readonly operands: readonly Formula[] }
  | { readonly kind: "implies" | "iff"; readonly left: Formula; readonly right: Formula }
  | { readonly kind: "forall" | "exists"; readonly variables: readonly string[]; readonly body: Formula };

export const TRUE: Formula = { kind: "truth", value: true };
export const FALSE: Formula = { kind: "truth", value: false };

export function atom(predicate: string, args: readonly Term[] = []): Formula {
  return { kind: "atom", predicate, args };
}

export function not(body: Formula): Formula {
  return { kind: "not", body };
}

export function and(operands: readonly Formula[]): Formula {
  return operands.length > 1 ? { kind: "and", operands } : (operands.at(0) ?? TRUE);
}

export function or(operands: readonly Formula[]): Formula {
  return operands.length > 1 ? { kind: "or", operands } : (operands.at(0) ?? FALSE);
}

export function implies(left: Formula, right: Formula): Formula {
  return { kind: "implies", left, right };
}

export function iff(left: Formula, right: Formula): Formula {
  return { kind: "iff", left, right };
}

export function forall(variables: readonly string[], body: Formula): Formula {
  return variables.length > 0 ? { kind: "forall", variables, body } : body;
}

export function exists(variables: readonly string[], body: Formula): Formula {
  return variables.length > 0 ? { kind: "exists", variables, body } : body;
}

/** The free variables' names, in the order of their first occurrence. */
export function freeVariables(formula: Formula, found = new Set<string>()): Set<string> {
  switch (formula.kind) {
    case "atom":
      return variablesOf(formula.args, found);
    case "truth":
      return found;
    case "not":
      return freeVariables(formula.body, found);
    case "and":
    case "or":
      for (const operand of formula.operands) freeVariables(operand, found);
      return found;
    case "implies":
    case "iff":
      return freeVariables(formula.right, freeVariables(formula.left, found));
    case "forall":
    case "exists": {
      const onlyBound = formula.variables.filter((name) => !found.has(name));
      freeVariables(formula.body, found);
      for (const name of onlyBound) found.delete(name);
      return found;
    }
  }
}

export function universalClosure(formula: Formula): Formula {
  return forall([...freeVariables(formula)], formula);
}

/** How many of a chain's operands go to the left when it is read as a tree: the largest power of two below all. */
export function leftOperandCount(operands: number): number {
  return 1 << (31 - Math.clz32(operands - 1));
}
