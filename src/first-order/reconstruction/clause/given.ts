/** Hypotheses that are clauses, and the denials of clauses. */
import {
  absurd,
  type Hypothesis,
  instance,
  open,
  operand,
  split,
  type Tableau,
  witness,
} from "../../../fpc/tableau/index.js";
import type { Nnf } from "../../../logic/nnf.js";
import type * as logic from "../../../logic/term.js";
import type { Branch } from "./branch.js";
import type { Clause } from "./clause.js";
import { EMPTY_SCOPE, type Scope, type Signature } from "./signature.js";
import { type Literal, type Term, variable } from "./terms.js";

/** Whether the formula is a nest of universal quantifiers and disjunctions over literals and truth values. */
export function isClause(formula: Nnf): boolean {
  switch (formula.kind) {
    case "literal":
    case "truth":
      return true;
    case "or":
      return formula.operands.every(isClause);
    case "forall":
      return isClause(formula.body);
    default:
      return false;
  }
}

/** The formula satisfies `isClause`. One that has `$true` as a disjunct says nothing, and gives undefined. */
export function givenClause(
  formula: Nnf,
  hypothesis: () => Hypothesis,
  signature: Signature,
): Clause | undefined {
  const literals: Literal[] = [];
  let variableCount = 0;
  function collect(part: Nnf, scope: Scope): boolean {
    if (part.kind === "or") return part.operands.every((disjunct) => collect(disjunct, scope));
    if (part.kind === "forall") {
      const inner = new Map(scope);
      for (const name of part.variables) inner.set(name, variable(variableCount++));
      return collect(part.body, inner);
    }
    if (part.kind === "literal") literals.push(signature.importLiteral(part, scope));
    return part.kind !== "truth" || !part.value;
  }
  if (!collect(formula, EMPTY_SCOPE)) return undefined;
  return { literals, variableCount, origin: { kind: "given", hypothesis } };
}

/** An instance of a given clause, taken apart. */
export interface Cases {
  readonly literals: readonly Hypothesis[];
  /** Refutes the instance, given a tableau for each literal. */
  readonly refute: (refuteLiteral: (place: number) => Tableau) => Tableau;
}

export function casesOf(clause: Hypothesis, values: readonly logic.Term[]): Cases {
  const literals: Hypothesis[] = [];
  let valuesUsed = 0;
  function takeApart(part: Hypothesis): Cases["refute"] {
    const { shape } = part;
    if (shape.kind === "forall") {
      return takeApart(instance(part, values.slice(valuesUsed, (valuesUsed += shape.variables.length))));
    }
    if (shape.kind === "or") {
      const disjuncts = shape.operands.map((_, i) => takeApart(operand(part, i)));
      return (refuteLiteral) =>
        split(
          part,
          disjuncts.map((refute) => refute(refuteLiteral)),
        );
    }
    if (shape.kind === "truth") return () => absurd(part);
    const place = literals.push(part) - 1;
    return (refuteLiteral) => refuteLiteral(place);
  }
  return { literals, refute: takeApart(clause) };
}

/** The negation of a clause, as ground units. */
interface Denial {
  /** An empty clause is among them if the denied clause has the disjunct `$true`. */
  readonly units: readonly Clause[];
  /** What stands for each of the denied clause's variables. */
  readonly eigenvariables: readonly Term[];
}

export function openDenial(denial: Hypothesis, branch: Branch, signature: Signature): Denial {
  const units: Clause[] = [];
  const eigenvariables: Term[] = [];
  function collect(part: Hypothesis, scope: Scope): void {
    const { shape } = part;
    if (shape.kind === "exists") {
      const body = witness(part);
      const inner = new Map(scope);
      body.variables.forEach((fresh, i) => {
        const eigenvariable = signature.importTerm(fresh, EMPTY_SCOPE);
        eigenvariables.push(eigenvariable);
        inner.set(shape.variables[i], eigenvariable);
      });
      branch.extend((rest) => open(body, rest));
      collect(body, inner);
    } else if (shape.kind === "and") {
      shape.operands.forEach((_, i) => collect(operand(part, i), scope));
    } else if (shape.kind !== "truth" || !shape.value) {
      const literals = shape.kind === "literal" ? [signature.importLiteral(shape, scope)] : [];
      units.push({ literals, variableCount: 0, origin: { kind: "given", hypothesis: () => part } });
    }
  }
  collect(denial, EMPTY_SCOPE);
  return { units, eigenvariables };
}
