import { leftOperandCount } from "./formula.js";
import { type Literal, negate, type Nnf } from "./nnf.js";
import { sameTerm, type Term } from "./term.js";

export interface Constant {
  readonly kind: "true" | "false";
  readonly positive: boolean;
}

export interface Connective {
  readonly kind: "and" | "or";
  readonly positive: boolean;
  readonly left: Polarized;
  readonly right: Polarized;
}

/** `∃` where positive, `∀` where negative. */
export interface Quantifier {
  readonly kind: "quantifier";
  readonly positive: boolean;
  readonly variable: string;
  readonly body: Polarized;
}

/** Forces a polarity. The engine crosses it without asking a clerk or expert. */
export interface Delay {
  readonly kind: "delay";
  readonly positive: boolean;
  readonly body: Polarized;
}

/** `⊕` where positive, `⇔` where negative. It is unfolded on demand, or treated like a literal. */
export interface Biconditional {
  readonly kind: "biconditional";
  readonly positive: boolean;
  readonly left: Polarized;
  readonly right: Polarized;
}

/** A formula of LKF. Atoms are positive and negated atoms negative. */
export type Polarized = Literal | Constant | Connective | Quantifier | Delay | Biconditional;

export function connective(
  kind: Connective["kind"],
  positive: boolean,
  left: Polarized,
  right: Polarized,
): Connective {
  return { kind, positive, left, right };
}

export function quantifier(
  kind: "forall" | "exists",
  variables: readonly string[],
  body: Polarized,
): Polarized {
  const positive = kind === "exists";
  return variables.reduceRight<Polarized>(
    (inner, variable) => ({ kind: "quantifier", positive, variable, body: inner }),
    body,
  );
}

export function delay(positive: boolean, body: Polarized): Delay {
  return { kind: "delay", positive, body };
}

/** The formula itself where it has that polarity, and delayed otherwise. */
export function withPolarity(positive: boolean, formula: Polarized): Polarized {
  return formula.positive === positive ? formula : delay(positive, formula);
}

export function withoutDelays(formula: Polarized): Polarized {
  let core = formula;
  while (core.kind === "delay") core = core.body;
  return core;
}

/** A chain as the balanced tree that the kernel reads. */
export function balanced(
  kind: Connective["kind"],
  positive: boolean,
  operands: readonly Polarized[],
): Polarized {
  function tree(start: number, count: number): Polarized {
    if (count === 1) return operands[start];
    const left = leftOperandCount(count);
    return connective(kind, positive, tree(start, left), tree(start + left, count - left));
  }
  return operands.length > 0
    ? tree(0, operands.length)
    : { kind: kind === "and" ? "true" : "false", positive };
}

/** The negation: it flips each connective and its polarity. */
export function dual(formula: Polarized): Polarized {
  const positive = !formula.positive;
  switch (formula.kind) {
    case "literal":
      return negate(formula);
    case "true":
    case "false":
      return { kind: formula.kind === "true" ? "false" : "true", positive };
    case "and":
    case "or":
      return connective(
        formula.kind === "and" ? "or" : "and",
        positive,
        dual(formula.left),
        dual(formula.right),
      );
    case "quantifier":
      return { kind: "quantifier", positive, variable: formula.variable, body: dual(formula.body) };
    case "delay":
      return delay(positive, dual(formula.body));
    case "biconditional":
      return { kind: "biconditional", positive, left: formula.left, right: formula.right };
  }
}

/** `A ⇔ B` becomes `(¬A ∨⁻ B) ∧⁻ (A ∨⁻ ¬B)`, and `A ⊕ B` the negation of that. */
export function unfolding({ positive, left, right }: Biconditional): Connective {
  const [notLeft, notRight] = [dual(left), dual(right)];
  return positive
    ? connective("or", true, connective("and", true, left, notRight), connective("and", true, notLeft, right))
    : connective(
        "and",
        false,
        connective("or", false, notLeft, right),
        connective("or", false, left, notRight),
      );
}

/** Equality up to the names of bound variables. */
export function samePolarized(
  a: Polarized,
  b: Polarized,
  binders: readonly (readonly [string, string])[] = [],
): boolean {
  const sameArgs = (left: readonly Term[], right: readonly Term[]): boolean =>
    left.length === right.length &&
    left.every((s, i) => {
      const t = right[i];
      if (s.kind === "application")
        return t.kind === "application" && s.symbol === t.symbol && sameArgs(s.args, t.args);
      if (t.kind === "application") return false;
      const binder = binders.findLast(([x, y]) => x === s.name || y === t.name);
      return binder ? binder[0] === s.name && binder[1] === t.name : sameTerm(s, t);
    });
  if (a.positive !== b.positive) return false;
  switch (a.kind) {
    case "literal":
      return b.kind === a.kind && a.predicate === b.predicate && sameArgs(a.args, b.args);
    case "true":
    case "false":
      return b.kind === a.kind;
    case "and":
    case "or":
    case "biconditional":
      return (
        b.kind === a.kind &&
        samePolarized(a.left, b.left, binders) &&
        samePolarized(a.right, b.right, binders)
      );
    case "quantifier":
      return b.kind === a.kind && samePolarized(a.body, b.body, [...binders, [a.variable, b.variable]]);
    case "delay":
      return b.kind === a.kind && samePolarized(a.body, b.body, binders);
  }
}

/** The polarity of each connective. `true` goes with `and`, and `false` with `or`. */
export interface Polarities {
  readonly and: "positive" | "negative";
  readonly or: "positive" | "negative";
}

/** Gives every connective of one kind the same polarity, and adds no delay. Equivalences stay folded. */
export function polarize(formula: Nnf, polarities: Polarities): Polarized {
  switch (formula.kind) {
    case "literal":
      return formula;
    case "truth":
      return balanced(
        formula.value ? "and" : "or",
        polarities[formula.value ? "and" : "or"] === "positive",
        [],
      );
    case "and":
    case "or": {
      const operands: Polarized[] = [];
      for (const operand of formula.operands) operands.push(polarize(operand, polarities));
      return balanced(formula.kind, polarities[formula.kind] === "positive", operands);
    }
    case "iff":
    case "xor":
      return {
        kind: "biconditional",
        positive: formula.kind === "xor",
        left: polarize(formula.left, polarities),
        right: polarize(formula.right, polarities),
      };
    case "forall":
    case "exists":
      return quantifier(formula.kind, formula.variables, polarize(formula.body, polarities));
  }
}
