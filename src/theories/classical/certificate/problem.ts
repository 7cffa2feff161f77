import { atom, not, or } from "../../../logic/formula.js";
import type { NamedFormula, Problem } from "../../../logic/problem.js";
import type { ProblemSource } from "../../../base/front-end.js";
import { readProblem } from "../../../logic/tptp/index.js";

/** The problem as the kernel's LKF mode sees it. The clauses of a DIMACS problem are named by their numbers. */
export async function problemOf(source: ProblemSource, dimacs: boolean): Promise<Problem> {
  if (!dimacs) return readProblem(source);
  const { readDimacs } = await import("../sat/dimacs/read.js");
  const axioms: NamedFormula[] = [];
  readDimacs(source, (numbers) => {
    const literals = Array.from(numbers.view(), (n) => (n > 0 ? atom(String(n)) : not(atom(String(-n)))));
    axioms.push({ name: String(axioms.length + 1), role: "axiom", formula: or(literals) });
  });
  return { axioms, conjectures: [] };
}
