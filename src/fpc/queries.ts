// Facts about a proof, distilled from its maximal certificate.
import { leftOperandCount } from "../logic/formula.js";
import { dual } from "../logic/polarized.js";
import { printFormula, printTerm } from "../logic/print.js";
import type { NamedFormula, Problem } from "../logic/problem.js";
import type { Term } from "../logic/term.js";
import { mostOnABranch } from "./distil.js";
import type { MaximalProof, Part } from "./maxc/proof.js";
import { abridged, depolarize } from "./show.js";

const MOST_SYMBOLS_OF_A_WITNESS = 10_000;

/** Formulas and terms are in TPTP syntax. */
export interface ProofFacts {
  /** The axioms that help to close a branch, in the problem's order. */
  readonly axioms: readonly string[];
  /** The lemmas that the conclusion rests on. */
  readonly lemmas: readonly string[];
  /** The terms that stand for the variables of the problem's formulas. */
  readonly witnesses: readonly Witness[];
  /** The most decides on one branch of a lemma's proof, or of the conclusion's. */
  readonly decideDepth: number;
}

export interface Witness {
  readonly formula: string;
  readonly variable: string;
  readonly term: string;
}

export function factsOf({ problem, steps }: MaximalProof): ProofFacts {
  const used = new Set<NamedFormula | undefined>();
  const witnesses = new Map<string, Witness>();
  let decideDepth = 0;

  function noteWitness(part: Part, value: Term): void {
    const source = sourceOf(part, problem);
    if (!source || part.formula.kind !== "quantifier") return;
    const term = printTerm(abridged(value, MOST_SYMBOLS_OF_A_WITNESS));
    const witness = { formula: source.name, variable: part.formula.variable, term };
    witnesses.set(JSON.stringify(witness), witness);
  }

  for (const step of steps) {
    const rules = [...step.rules()];
    decideDepth = Math.max(decideDepth, mostOnABranch(rules, "decide"));
    for (const { name, part, against, witness } of rules) {
      if (name === "init" || name === "true") used.add(sourceOf(part, problem));
      if (against) used.add(sourceOf(against, problem));
      if (witness) noteWitness(part, witness);
    }
  }
  return {
    axioms: problem.axioms.filter((axiom) => used.has(axiom)).map(({ name }) => name),
    lemmas: steps
      .filter(({ kind }) => kind === "lemma")
      .map(({ formula }) => printFormula(depolarize(dual(formula)))),
    witnesses: [...witnesses.values()],
    decideDepth,
  };
}

/** The problem's formula to which a part belongs. */
function sourceOf(part: Part, { axioms, conjectures }: Problem): NamedFormula | undefined {
  const kind = part.origin?.kind;
  if (kind !== "statement" && kind !== "goal") return part.origin?.axiom;
  // Whether each step down goes to the left, the first step last.
  const lefts: boolean[] = [];
  for (let below = part; below.parent; below = below.parent)
    lefts.push(below.parent.children.get("left") === below);
  const inAxioms = kind === "statement" && axioms.length > 0 && lefts.pop();
  const formulas = inAxioms ? axioms : conjectures;
  let [start, count] = [0, formulas.length];
  while (count > 1) {
    const left = leftOperandCount(count);
    [start, count] = lefts.pop() ? [start, left] : [start + left, count - left];
  }
  return formulas.at(start);
}
