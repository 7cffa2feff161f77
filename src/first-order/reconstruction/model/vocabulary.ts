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

/** Numbers, distinct objects and defined words, which provers give a meaning and the kernel does not. */
export function isInterpreted(symbol: string): boolean {
  // GKC spells its own new symbols like defined words.
  return /^["$+\-0-9]/.test(symbol) && !/^\$(sk|df)\d+$/.test(symbol);
}

/**
 * Whether a prover may give the symbols a meaning that we do not: that numbers and distinct objects differ, or what
 * `$distinct` and arithmetic say. A model in our sense then shows nothing against its step.
 */
export function mayBeInterpreted(vocabulary: readonly Word[]): boolean {
  const names = vocabulary.map(({ name }) => name).filter(isInterpreted);
  return names.length > 1 || names.some((name) => name.startsWith("$"));
}
