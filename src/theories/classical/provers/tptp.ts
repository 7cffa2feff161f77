import type { Formula } from "../../../logic/formula.js";
import { printFormula } from "../../../logic/print.js";
import type { NamedFormula, Problem } from "../../../logic/problem.js";

/** These steer a prover's search. Any other axiom is called one: E does not know `corollary`. */
const KEPT_ROLES = new Set(["conjecture", "negated_conjecture", "hypothesis", "definition"]);

export function writeTptp({ axioms, conjectures }: Problem, write: (text: string) => void): void {
  // Provers pick other strategies for a problem in clauses.
  const isClausal = conjectures.length === 0 && axioms.every(({ formula }) => isClause(matrixOf(formula)));
  const record = ({ name, role, formula }: NamedFormula): string => {
    const fields = [name, KEPT_ROLES.has(role) ? role : "axiom"];
    if (isClausal) return `cnf(${[...fields, printFormula(matrixOf(formula))].join(", ")}).\n`;
    return `fof(${[...fields, printFormula(formula)].join(", ")}).\n`;
  };
  for (const formula of [...axioms, ...conjectures]) write(record(formula));
}

function matrixOf(formula: Formula): Formula {
  return formula.kind === "forall" ? formula.body : formula;
}

function isClause(formula: Formula): boolean {
  return formula.kind === "or" ? formula.operands.every(isLiteral) : isLiteral(formula);
}

function isLiteral(formula: Formula): boolean {
  return formula.kind === "truth" || (formula.kind === "not" ? formula.body : formula).kind === "atom";
}
