import { EQUALITY } from "../../../logic/formula.js";
import type { Nnf } from "../../../logic/nnf.js";
import type { Term } from "../../../logic/term.js";
import { partsOf } from "../prover/subformulas.js";

export interface Word {
  readonly kind: "function" | "predicate";
  readonly name: string;
  readonly arity: number;
}

/** The symbols of the formulas, without equality, in the order of first occurrence. */
export function vocabularyOf(formulas: readonly Nnf[]): Word[] {
  const words = new Map<string, Word>();
  function add(kind: Word["kind"], name: string, args: readonly Term[]): void {
    if (name !== EQUALITY) words.set(`${kind} ${args.length} ${name}`, { kind, name, arity: args.length });
    for (const arg of args) if (arg.kind === "application") add("function", arg.symbol, arg.args);
  }
  function visit(formula: Nnf): void {
    if (formula.kind === "literal") add("predicate", formula.predicate, formula.args);
    partsOf(formula).forEach(visit);
  }
  formulas.forEach(visit);
  return [...words.values()];
}

/**
 * Whether a prover may give the symbols a meaning that we do not: that numbers and distinct objects differ, or what
 * `$distinct` and arithmetic say. A model in our sense then shows nothing against its step.
 */
export function mayBeInterpreted(vocabulary: readonly Word[]): boolean {
  const names = vocabulary.map(({ name }) => name);
  return (
    names.some((name) => name.startsWith("$")) || names.filter((name) => /^["\d+-]/.test(name)).length > 1
  );
}
