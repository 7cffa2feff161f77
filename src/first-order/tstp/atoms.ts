import { and, FALSE, type Formula, or, TRUE } from "../../logic/formula.js";
import { toNnf } from "../../logic/nnf.js";
import { symbolsOf } from "../reconstruction/formula/syntax.js";

export type Atom = Extract<Formula, { kind: "atom" }>;

export function mapAtoms(formula: Formula, change: (atom: Atom) => Formula): Formula {
  const inPart = (part: Formula): Formula => mapAtoms(part, change);
  if (formula.kind === "atom") return change(formula);
  if ("operands" in formula) return { ...formula, operands: formula.operands.map(inPart) };
  if ("left" in formula) return { ...formula, left: inPart(formula.left), right: inPart(formula.right) };
  return "body" in formula ? { ...formula, body: inPart(formula.body) } : formula;
}

export function isFalsity({ formula }: { readonly formula: Formula }): boolean {
  return formula.kind === "truth" && !formula.value;
}

export function symbolsIn(holders: readonly { readonly formula: Formula }[]): Set<string> {
  const symbols = new Set<string>();
  for (const { formula } of holders) symbolsOf(toNnf(formula), symbols);
  return symbols;
}

/** Absorbs `$true` and `$false` into the negations, chains and quantifiers around them, so that a clause stays one. */
export function withoutTruths(formula: Formula): Formula {
  if ("operands" in formula) {
    const decisive = formula.kind === "or";
    const operands = formula.operands.map(withoutTruths);
    const decided = operands.find((operand) => operand.kind === "truth" && operand.value === decisive);
    return decided ?? (decisive ? or : and)(operands.filter(({ kind }) => kind !== "truth"));
  }
  if (!("body" in formula)) return formula;
  const body = withoutTruths(formula.body);
  if (body.kind !== "truth") return { ...formula, body };
  return body.value === (formula.kind === "not") ? FALSE : TRUE;
}
