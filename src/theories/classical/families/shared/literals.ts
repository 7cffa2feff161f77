import { type Literal, type Nnf, type Occurrence, type Term, withoutDelays } from "../../../../fpc/index.js";

/** The literal that an occurrence, or a part of it outside any quantifier, stands for, if it is one. */
export function literalAt(
  occurrence: Occurrence | undefined,
  part = occurrence?.formula,
): Literal | undefined {
  const formula = part && withoutDelays(part);
  if (!occurrence || formula?.kind !== "literal") return undefined;
  return { ...formula, args: formula.args.map((arg) => occurrence.instance(arg)) };
}

/** False only where no substitution can make the terms equal. */
export function mightUnify(a: Term, b: Term): boolean {
  if (a.kind === "variable" || b.kind === "variable") return true;
  return (
    a.symbol === b.symbol &&
    a.args.length === b.args.length &&
    a.args.every((s, i) => mightUnify(s, b.args[i]))
  );
}

export interface Clause {
  readonly variables: readonly string[];
  readonly literals: readonly Literal[];
}

/** The formula as a clause, if it is a disjunction of literals under universal quantifiers. */
export function asClause(formula: Nnf): Clause | undefined {
  const [variables, body] = formula.kind === "forall" ? [formula.variables, formula.body] : [[], formula];
  const literals: Literal[] = [];
  const collect = (part: Nnf): boolean => {
    if (part.kind === "literal") literals.push(part);
    if (part.kind === "or") return part.operands.every(collect);
    return part.kind === "literal" || (part.kind === "truth" && !part.value);
  };
  return collect(body) ? { variables, literals } : undefined;
}

export function fromClause({ variables, literals }: Clause): Nnf {
  const body: Nnf =
    literals.length > 1
      ? { kind: "or", operands: literals }
      : (literals.at(0) ?? { kind: "truth", value: false });
  return variables.length > 0 ? { kind: "forall", variables, body } : body;
}
