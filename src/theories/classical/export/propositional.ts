// Prints what coq/classical/replay/Propositional.v computes.
import type { Source } from "../../../base/front-end.js";
import { readDimacs } from "../sat/dimacs/read.js";
import type { Claim } from "./claim.js";
import { between, filled, render, separated, type Text } from "../../shared/coq/layout.js";

type Clause = readonly number[];

export function propositionalClaim(problem: Source, satisfiable: boolean): Claim {
  const clauses: Clause[] = [];
  readDimacs(problem, (literals) => clauses.push(Array.from(literals.view())));
  const variables = [...new Set(clauses.flat().map(Math.abs))].sort((a, b) => a - b);
  const numbers = between("[", filled(separated(variables.map(String), ";")), "]%positive.");
  return {
    proposition: [
      ...quantifier(satisfiable ? "exists" : "forall", variables),
      satisfiable ? conjunction(clauses) : `${conjunction(clauses)} ->\n  False`,
    ].join("\n"),
    notes: ["The proposition xN is the problem's variable N. The clauses are in the problem's order."],
    definitions: [`Definition variables : list positive :=\n${render(numbers, 2)}`],
    tactic: "reflect_propositional accepted variables",
  };
}

function quantifier(keyword: string, variables: readonly number[]): string[] {
  if (variables.length === 0) return [];
  return [render(between("", filled([keyword, ...variables.map(literal)], 2), " : Prop,"), 2)];
}

function conjunction(clauses: readonly Clause[]): string {
  if (clauses.length === 0) return "  True";
  const operands = clauses.map((clause) =>
    clause.length > 1 ? between("(", disjunction(clause), ")") : disjunction(clause),
  );
  return separated(operands, " /\\")
    .map((operand) => render(operand, 2))
    .join("\n");
}

function disjunction(clause: Clause): Text {
  return clause.length === 0 ? "False" : filled(separated(clause.map(literal), " \\/"), 2);
}

function literal(number: number): string {
  return number < 0 ? `~ x${-number}` : `x${number}`;
}
