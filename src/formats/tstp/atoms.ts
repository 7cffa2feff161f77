import type { Formula } from "../../logic/formula.js";

type Atom = Extract<Formula, { kind: "atom" }>;

export function mapAtoms(formula: Formula, change: (atom: Atom) => Formula): Formula {
  const inPart = (part: Formula): Formula => mapAtoms(part, change);
  if (formula.kind === "atom") return change(formula);
  if ("operands" in formula) return { ...formula, operands: formula.operands.map(inPart) };
  if ("left" in formula) return { ...formula, left: inPart(formula.left), right: inPart(formula.right) };
  return "body" in formula ? { ...formula, body: inPart(formula.body) } : formula;
}
