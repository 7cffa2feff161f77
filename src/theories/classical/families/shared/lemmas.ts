import {
  allNegative,
  allPositive,
  type Evidence,
  goalOf,
  type Nnf,
  type Polarized,
  printWord,
  type Proof,
  reject,
  type Slot,
  toNnf,
  withPolarity,
} from "../../../../fpc/index.js";
import { chain } from "./chain.js";

/** A formula that later steps may use. Its slot holds the negation, which one decide takes down to its literals. */
export interface Known {
  readonly formula: Nnf;
  readonly slot: Slot;
}

export const asLemma = (formula: Nnf): Polarized => withPolarity(false, allNegative(formula));
export const asPremise = (negation: Nnf): Polarized => withPolarity(true, allPositive(negation));

const AMBIGUOUS = -1;

/** The backbone of named lemmas that refutation families share. A conjecture's name stands for the negated goal. */
export class Lemmas {
  private readonly known = new Map<string, Known>();
  private readonly axiomIndexes = new Map<string, number>();
  private negatedGoal: Known | undefined;
  private last: Known | undefined;
  private contradiction: Known | undefined;

  constructor(readonly proof: Proof) {
    proof.problem.axioms.forEach(({ name }, index) =>
      this.axiomIndexes.set(name, this.axiomIndexes.has(name) ? AMBIGUOUS : index),
    );
  }

  /** An earlier step, or else a formula of the problem. */
  find(name: string): Known {
    const known = this.known.get(name) ?? this.input(name) ?? this.input(printWord(name));
    if (!known) reject(`${name} names neither a formula of the problem nor an earlier step`);
    this.known.set(name, known);
    return known;
  }

  axiom(index: number): Known {
    const formula = toNnf(this.proof.problem.axioms[index].formula);
    return { formula, slot: this.proof.axiom(index, asPremise) };
  }

  goal(): Known {
    const { proof } = this;
    return (this.negatedGoal ??= {
      formula: toNnf(goalOf(proof.problem), false),
      slot: proof.goal(asPremise),
    });
  }

  derive<C>(name: string, formula: Nnf, evidence: Evidence<C>): Known {
    return this.add(name, { formula, slot: this.proof.lemma(asLemma(formula), evidence) });
  }

  /** Later uses of the name mean this formula. */
  add(name: string, known: Known): Known {
    this.known.set(name, known);
    this.last = known;
    if (known.formula.kind === "truth" && !known.formula.value) this.contradiction = known;
    return known;
  }

  /** Takes the steps in turn, and frees each formula after the last step that names it. */
  forEach<Step extends { readonly name: string; readonly from: readonly string[] }>(
    steps: readonly Step[],
    take: (step: Step) => void,
  ): void {
    const lastUses = new Map<string, Step>();
    for (const step of steps) for (const parent of step.from) lastUses.set(parent, step);
    for (const step of steps) {
      this.proof.at(step.name);
      take(step);
      for (const parent of step.from) if (lastUses.get(parent) === step) this.forget(parent);
    }
  }

  /** Ends with a derived `$false`, or with the last step against the negated goal. */
  conclude(): void {
    const { proof, contradiction, last } = this;
    if (contradiction) {
      proof.conclude([], chain([contradiction]));
      return;
    }
    if (!last || proof.problem.conjectures.length === 0) reject("no step derives $false");
    const evidence = chain([this.goal(), last]);
    if (!proof.allows(asLemma({ kind: "truth", value: false }), evidence))
      reject("the last step is neither $false nor the conjecture");
    proof.conclude([], evidence);
  }

  private forget(name: string): void {
    const known = this.known.get(name);
    if (!known || known === this.last || known === this.contradiction || known === this.negatedGoal) return;
    this.known.delete(name);
    this.proof.delete(known.slot);
  }

  private input(name: string): Known | undefined {
    const index = this.axiomIndexes.get(name);
    if (index === AMBIGUOUS) reject(`the problem has several formulas named ${name}`);
    if (index !== undefined) return this.axiom(index);
    return this.proof.problem.conjectures.some((goal) => goal.name === name) ? this.goal() : undefined;
  }
}
