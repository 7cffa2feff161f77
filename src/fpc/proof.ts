import type { Budget } from "../base/budget.js";
import { Failure, type Place } from "../base/failure.js";
import { type Nnf, toNnf } from "../logic/nnf.js";
import type { Polarized } from "../logic/polarized.js";
import { goalOf, type Problem, statementOf } from "../logic/problem.js";
import type { Term } from "../logic/term.js";
import { Backbone, type Evidence as BackboneEvidence, type Slot as BackboneSlot } from "./backbone.js";
import type { Evidence, Slot } from "./evidence.js";
import { INPUT } from "./maxc/codes.js";
import { search } from "./search.js";
import { type Trace, tracing } from "./trace.js";

/** Chooses the polarities and delays of a formula, and keeps its shape. */
export type Polarization = (formula: Nnf) => Polarized;

/**
 * The proof that a family writes. The kernel assumes a counter-model of the problem, and a slot holds a formula that
 * is false there. Evidence that allows no proof ends the check with `rejected`.
 */
export interface Proof {
  readonly problem: Problem;
  /** The whole statement: the axioms imply the goal. */
  statement(polarization: Polarization): Slot;
  /** The conjunction of the conjectures, or false where there is none. */
  goal(polarization: Polarization): Slot;
  /** The negation of `problem.axioms[index]`. */
  axiom(index: number, polarization: Polarization): Slot;
  /** Proves a closed formula. The slot holds its negation. */
  lemma<C>(formula: Polarized, evidence: Evidence<C>): Slot;
  /** Admits `∃x̄. t ≠ t`, or `∃x̄. (s = t ∧ L) ∧ ¬L'` where the literals differ only by exchanges of `s` and `t`. */
  equality(formula: Polarized): Slot;
  /** Frees the memory of a slot that no later evidence uses. */
  delete(slot: Slot): void;
  /** Ends the proof: the evidence derives the work list that those slots make. */
  conclude<C>(work: readonly Slot[], evidence: Evidence<C>): void;
  /** Whether the evidence would prove the formula. Nothing is written, and any `{ formula }` will do as a slot. */
  allows<C>(formula: Polarized, evidence: Evidence<C>): boolean;
  /** Names the step of the certificate that is to blame for a failure from here on. */
  at(step: string | undefined): void;
  /** Terms to show with the verdict, by variable. They may still hold unknowns. The last report counts. */
  report(witnesses: ReadonlyMap<string, Term>): void;
  /** Counts a family's own work against the budget. */
  tick(work?: number): void;
}

export class BackboneProof implements Proof {
  readonly backbone: Backbone;
  place: Place = {};
  witnesses: ReadonlyMap<string, Term> = new Map();
  concluded = false;

  constructor(
    readonly problem: Problem,
    private readonly budget: Budget,
    private readonly trace?: Trace,
  ) {
    this.backbone = new Backbone(budget);
  }

  statement(polarization: Polarization): Slot {
    return this.backbone.input(INPUT.statement, polarization(toNnf(statementOf(this.problem))));
  }

  goal(polarization: Polarization): Slot {
    return this.backbone.input(INPUT.goal, polarization(toNnf(goalOf(this.problem))));
  }

  axiom(index: number, polarization: Polarization): Slot {
    const negation = toNnf(this.problem.axioms[index].formula, false);
    return this.backbone.input(INPUT.firstAxiom + index, polarization(negation));
  }

  lemma<C>(formula: Polarized, evidence: Evidence<C>): Slot {
    return this.backbone.lemma(formula, this.watched(evidence));
  }

  equality(formula: Polarized): Slot {
    return this.backbone.equality(formula);
  }

  delete(slot: Slot): void {
    this.backbone.delete(slot as BackboneSlot);
  }

  conclude<C>(work: readonly Slot[], evidence: Evidence<C>): void {
    this.backbone.conclude(work as BackboneSlot[], this.watched(evidence));
    this.concluded = true;
  }

  allows<C>(formula: Polarized, { definition, certificate, premises = [] }: Evidence<C>): boolean {
    const stored = premises.map(({ index, slot }) => ({ index, formula: slot.formula }));
    return search(definition, certificate, { premises: stored, work: [formula] }, this.budget).proved;
  }

  at(step: string | undefined): void {
    this.place = step === undefined ? {} : { step };
    this.backbone.at(this.place);
    if (step !== undefined) this.trace?.(`step ${step}`);
  }

  report(witnesses: ReadonlyMap<string, Term>): void {
    this.witnesses = witnesses;
  }

  tick(work = 1): void {
    this.budget.tick(work);
  }

  private watched<C>(evidence: Evidence<C>): BackboneEvidence<unknown> {
    // The backbone refuses a slot that it did not make.
    return (this.trace ? tracing(evidence, this.trace) : evidence) as BackboneEvidence<unknown>;
  }
}

/** The evidence is wrong. */
export function reject(reason: string): never {
  throw new Failure("rejected", reason);
}

/** The family cannot say whether the evidence is right, or cannot express the proof. */
export function unsupported(reason: string): never {
  throw new Failure("undecided", reason);
}
