import type { Formula } from "../../logic/formula.js";
import { toNnf } from "../../logic/nnf.js";
import type { Problem } from "../../logic/problem.js";
import { application, type Term } from "../../logic/term.js";
import type { Step } from "../derivation.js";
import { symbolsOf } from "../reconstruction/formula/syntax.js";
import { mapAtoms } from "./atoms.js";

/** Metis prints a symbol such as `'0'` without its quotes. Puts them back, unless the problem has the number too. */
export function requoteNumerals(derivations: Step[][], problem: Problem): Step[][] {
  const symbols = new Set<string>();
  for (const { formula } of [...problem.axioms, ...problem.conjectures]) symbolsOf(toNnf(formula), symbols);
  const quoted = new Map<string, string>();
  for (const symbol of symbols)
    if (/^'\d+'$/.test(symbol) && !symbols.has(symbol.slice(1, -1))) quoted.set(symbol.slice(1, -1), symbol);
  if (quoted.size === 0) return derivations;

  const inTerm = (term: Term): Term =>
    term.kind === "variable"
      ? term
      : application(quoted.get(term.symbol) ?? term.symbol, term.args.map(inTerm));
  const inFormula = (formula: Formula): Formula =>
    mapAtoms(formula, (atom) => ({ ...atom, args: atom.args.map(inTerm) }));
  return derivations.map((steps) => steps.map((step) => ({ ...step, formula: inFormula(step.formula) })));
}
