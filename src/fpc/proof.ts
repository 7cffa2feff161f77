import type { Budget } from "../base/budget.js";
import type { Chunk } from "../base/chunk.js";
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
  /** Admits `∃x̄. (∃y. A) ∧ ¬A[symbol(x̄)/y]`, the negation of the choice axiom for a new function symbol. */
  skolem(symbol: string, formula: Polarized): Slot;
  /** Admits `∃x̄. symbol(x̄) ⊕ A`, the negation of the definition of a new predicate. */
  define(symbol: string, formula: Polarized): Slot;
  /** Frees the memory of a slot that no later evidence uses. */
  delete(slot: Slot): void;
  /** Ends the proof: the evidence derives the work list that those slots make. */
  conclude<C>(work: readonly Slot[], evidence: Evidence<C>): void;
  /** Whether the evidence would prove the formula. Nothing is written, and any `{ formula }` will do as a slot. */
  allows<C>(formula: Polarized, evidence: Evidence<C>): boolean;
  /** Names the step of the certificate that is to blame for a failure from here on. A report lists it. */
  at(step: string | undefined, line?: number): void;
  /** Terms to show with the verdict, by variable. They may still hold unknowns. The last report counts. */
  report(witnesses: ReadonlyMap<string, Term>): void;
  /** Counts a family's own work against the budget. */
  tick(work?: number): void;
}

/** Gives evidence that allows the same proofs. */
export type EvidenceWatch = <C>(evidence: Evidence<C>) => Evidence<C>;

export class BackboneProof implements Proof {
  readonly backbone: Backbone;
  /** What has been taken from the backbone already. */
  readonly drained: Chunk[] = [];
  witnesses: ReadonlyMap<string, Term> = new Map();

  constructor(
    readonly problem: Problem,
    private readonly budget: Budget,
    private readonly trace?: Trace,
    private readonly watch: EvidenceWatch = (evidence) => evidence,
  ) {
    this.backbone = new Backbone(budget);
  }

  get place(): Place {
    return this.backbone.place;
  }

  /** Hands over all that was written. */
  chunks(): Chunk[] {
    return [...this.drained.splice(0), ...this.backbone.flush().drain()];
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

  skolem(symbol: string, formula: Polarized): Slot {
    return this.backbone.skolem(symbol, formula);
  }

  define(symbol: string, formula: Polarized): Slot {
    return this.backbone.define(symbol, formula);
  }

  delete(slot: Slot): void {
    this.backbone.delete(slot as BackboneSlot);
  }

  conclude<C>(work: readonly Slot[], evidence: Evidence<C>): void {
    this.backbone.conclude(work as BackboneSlot[], this.watched(evidence));
  }

  allows<C>(formula: Polarized, evidence: Evidence<C>): boolean {
    const { definition, certificate, premises = [] } = this.watch(evidence);
    const stored = premises.map(({ index, slot }) => ({ index, formula: slot.formula }));
    return search(definition, certificate, { premises: stored, work: [formula] }, this.budget).proved;
  }

  at(step: string | undefined, line?: number): void {
    this.backbone.at({ ...(step !== undefined && { step }), ...(line !== undefined && { line }) });
    if (step !== undefined) this.trace?.(`step ${step}`);
  }

  report(witnesses: ReadonlyMap<string, Term>): void {
    this.witnesses = witnesses;
  }

  tick(work = 1): void {
    this.budget.tick(work);
  }

  private watched<C>(given: Evidence<C>): BackboneEvidence<unknown> {
    const evidence = this.watch(given);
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
