import { EQUALITY, type Formula } from "./formula.js";
import type { NamedFormula, Problem } from "./problem.js";
import type { Term } from "./term.js";

export interface ProblemSymbol {
  readonly kind: "function" | "predicate";
  readonly name: string;
  readonly arity: number;
  /** The first formula that has it. */
  readonly source: NamedFormula;
  occurrences: number;
}

/** Those of the conjectures come first. One name at two arities is two symbols. */
export function symbolsOf({ axioms, conjectures }: Problem): ProblemSymbol[] {
  const byName = new Map<string, ProblemSymbol[]>();
  function count(
    kind: ProblemSymbol["kind"],
    name: string,
    args: readonly Term[],
    source: NamedFormula,
  ): void {
    const namesakes = byName.get(name) ?? [];
    const known = namesakes.find((symbol) => symbol.kind === kind && symbol.arity === args.length);
    if (known) known.occurrences++;
    else if (name !== EQUALITY)
      byName.set(name, [...namesakes, { kind, name, arity: args.length, source, occurrences: 1 }]);
    for (const arg of args) if (arg.kind === "application") count("function", arg.symbol, arg.args, source);
  }
  for (const source of [...conjectures, ...axioms])
    for (const part of subformulasOf(source.formula))
      if (part.kind === "atom") count("predicate", part.predicate, part.args, source);
  return [...byName.values()].flat();
}

/** The formula and all its parts, the outer ones first. */
export function subformulasOf(formula: Formula): Formula[] {
  const parts = [formula];
  for (const part of parts) {
    if ("body" in part) parts.push(part.body);
    else if ("left" in part) parts.push(part.left, part.right);
    else if ("operands" in part) for (const operand of part.operands) parts.push(operand);
  }
  return parts;
}
