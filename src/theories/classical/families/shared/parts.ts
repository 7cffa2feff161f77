// What several families read off a maximal proof.
import {
  ARBITRARY,
  type MaximalProof,
  type Polarized,
  printTerm,
  type Rule,
  type Term,
  unsupported,
  variable,
} from "../../../../fpc/index.js";

const MOST_SYMBOLS_OF_A_TERM = 100_000;

/** The proof as one derivation of the whole statement. */
export function cutFree({ steps }: MaximalProof): { statement: Polarized; rules: Rule[] } {
  if (steps.length !== 2 || steps[0].kind !== "statement")
    unsupported("the proof goes by lemmas, and this family needs a cut-free proof of the whole statement");
  const rules = [...steps[1].rules()];
  if (rules.some(({ name }) => name === "cut")) unsupported("the proof has a cut, and this family has none");
  if (rules.some(({ part }) => part.formula.kind === "biconditional"))
    unsupported("the proof keeps an equivalence folded, and this family unfolds them all");
  return { statement: steps[0].formula, rules };
}

/** The statement of a propositional proof, and the atoms and negated atoms that it closes against each other. */
export function connectionsOf(proof: MaximalProof): {
  statement: Polarized;
  pairs: [Polarized, Polarized][];
} {
  const { statement, rules } = cutFree(proof);
  if (rules.some(({ witness }) => witness)) unsupported("the proof has witnesses, and this family has none");
  const pairs = rules.flatMap(({ part, against }): [Polarized, Polarized][] =>
    against ? [[part.formula, against.formula]] : [],
  );
  return { statement, pairs };
}

/** In reading order. */
export function subformulas(formula: Polarized, found: Polarized[] = []): Polarized[] {
  found.push(formula);
  if ("left" in formula) return subformulas(formula.right, subformulas(formula.left, found));
  return "body" in formula ? subformulas(formula.body, found) : found;
}

/** The polarity of all connectives, where they have the same and there is no delay. */
export function uniformPolarity(formula: Polarized): "positive" | "negative" | undefined {
  const parts = subformulas(formula).filter(({ kind }) => kind !== "literal" && kind !== "quantifier");
  if (parts.some(({ kind }) => kind === "delay")) return undefined;
  if (parts.every(({ positive }) => !positive)) return "negative";
  return parts.every(({ positive }) => positive) ? "positive" : undefined;
}

/** A witness as a certificate gives it, where a variable that nothing binds stands for an arbitrary element. */
export function printWitness(witness: Term): string {
  let symbols = 0;
  function spelled(term: Term): Term {
    if (++symbols > MOST_SYMBOLS_OF_A_TERM) unsupported("a witness is too large to write out");
    if (term.kind === "variable") return term;
    return term.symbol === ARBITRARY.symbol
      ? variable("Anything")
      : { ...term, args: term.args.map(spelled) };
  }
  return printTerm(spelled(witness));
}
