// Facts about a proof, distilled from its maximal certificate.
import { leftOperandCount } from "../logic/formula.js";
import { dual } from "../logic/polarized.js";
import { printFormula, printTerm } from "../logic/print.js";
import type { NamedFormula, Problem } from "../logic/problem.js";
import { variablesOf } from "../logic/term.js";
import { mostOnABranch } from "./distil.js";
import { Instances } from "./instances.js";
import type { MaximalProof, Part } from "./maxc/proof.js";
import { depolarize } from "./show.js";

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

export function factsOf(proof: MaximalProof): ProofFacts {
  const { problem, steps } = proof;
  const used = new Set<NamedFormula | undefined>();
  const instances = new Instances(proof);
  let decideDepth = 0;
  for (const step of steps) {
    const rules = [...step.rules()];
    decideDepth = Math.max(decideDepth, mostOnABranch(rules, "decide"));
    instances.add(step, rules);
    for (const { name, part, against } of rules) {
      if (name === "init" || name === "true") used.add(sourceOf(part, problem));
      if (against) used.add(sourceOf(against, problem));
    }
  }
  return {
    axioms: problem.axioms.filter((axiom) => used.has(axiom)).map(({ name }) => name),
    lemmas: steps
      .filter(({ kind }) => kind === "lemma")
      .map(({ formula }) => printFormula(depolarize(dual(formula)))),
    witnesses: witnessesOf(instances, problem),
    decideDepth,
  };
}

function witnessesOf(instances: Instances, problem: Problem): Witness[] {
  const witnesses = new Map<string, Witness>();
  for (const [part, value] of instances.ofProblem) {
    const source = sourceOf(part, problem);
    if (!source || part.formula.kind !== "quantifier") continue;
    for (const term of instances.valuesOf(value).terms) {
      const witness = { formula: source.name, variable: part.formula.variable, term: printTerm(term) };
      witnesses.set(JSON.stringify(witness), witness);
    }
  }
  return [...witnesses.values()];
}

/** For those of the conjectures' `variables` that have one closed value in the whole proof, that value. */
export function answersOf(proof: MaximalProof, variables: readonly string[]): Record<string, string> {
  const instances = new Instances(proof);
  for (const step of proof.steps) instances.add(step, step.rules());
  const ofGoal = instances.ofProblem.filter(([part]) => sourceOf(part, proof.problem)?.role === "conjecture");
  const answers = variables.flatMap((name) => {
    const own = ofGoal.filter(([{ formula }]) => formula.kind === "quantifier" && formula.variable === name);
    const { terms, isComplete } = instances.union(own.map(([, witness]) => witness));
    const isAnswer = isComplete && terms.length === 1 && variablesOf(terms).size === 0;
    return isAnswer ? [[name, printTerm(terms[0])] as const] : [];
  });
  return Object.fromEntries(answers);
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
