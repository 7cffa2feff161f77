import type { Budget } from "../../../../base/budget.js";
import type { ClauseStore } from "../clauses/store.js";
import { Core } from "./core.js";
import { CORE, NO_CONFLICT, OTHER, Propagator } from "./propagator.js";
import { RedundancyChecker } from "./redundancy.js";
import { FALSE, Trail, TRUE } from "./trail.js";
import type { UnhintedProof } from "./unhinted.js";

/**
 * Finds the hints of a proof in which every deletion counts, as DRAT's definition has it. That helps a lemma only by
 * sparing it a RAT candidate: after "d 4 0", the lemma (-4) is RAT, which it is not for a checker that keeps units.
 *
 * No literal is fixed for good here. What the live clauses propagate by themselves, the base, is worked out afresh
 * when a step has changed it, which is why this is the slower of the two backward checkers.
 */
export class HonouringChecker {
  private readonly store: ClauseStore;
  private readonly trail: Trail;
  private readonly propagator: Propagator;
  private readonly core: Core;
  private readonly redundancy: RedundancyChecker;
  private readonly isLive: Uint8Array;
  /** The live clauses of one literal or none, which are not watched. */
  private readonly short = new Set<number>();
  private isBaseStale = true;
  private baseConflict = NO_CONFLICT;

  constructor(
    private readonly proof: UnhintedProof,
    private readonly budget: Budget,
  ) {
    const store = (this.store = proof.store);
    this.trail = new Trail(store.variables.count);
    this.propagator = new Propagator(store, this.trail, budget);
    this.core = new Core(store, this.trail);
    this.isLive = new Uint8Array(store.count + 2);
    const isLive = (id: number): boolean => this.isLive[id] === 1;
    this.redundancy = new RedundancyChecker(store, this.trail, this.propagator, this.core, isLive);
  }

  /** Gives undefined if a step that is needed fails. */
  run(): Core | undefined {
    const { proof, store, core } = this;
    const steps = proof.steps.view().filter((id) => id > 0 || proof.isDeletable(-id));
    const last = steps[steps.length - 1];
    const isConcluded = last > proof.inputs && store.size(last) === 0;
    const before = isConcluded ? steps.subarray(0, -1) : steps;
    for (const id of before) this.isLive[Math.abs(id)] = +(id > 0);
    for (const id of before) if (this.isLive[id] === 1) this.restore(id);
    if (!this.check(isConcluded ? last : store.addCodes([], 0))) return undefined;
    for (const id of before.reverse()) {
      this.budget.tick();
      if (id < 0) this.restore(-id);
      else if (id > proof.inputs) {
        this.retract(id);
        if (core.has(id) && !this.check(id)) return undefined;
      }
    }
    return core;
  }

  private restore(id: number): void {
    const { values } = this.trail;
    this.isLive[id] = 1;
    this.propagator.attach(this.store.address(id));
    const clause = this.store.literals(id);
    if (clause.length < 2) this.short.add(id);
    this.isBaseStale ||= clause.length < 2 || (values[clause[1]] === FALSE && values[clause[0]] !== TRUE);
  }

  private retract(id: number): void {
    const { values, places, reasons } = this.trail;
    const address = this.store.address(id);
    this.isLive[id] = 0;
    this.short.delete(id);
    this.propagator.detach(address, this.core.has(id) ? CORE : OTHER);
    this.isBaseStale ||=
      this.baseConflict !== NO_CONFLICT ||
      this.store
        .literals(id)
        .some((literal) => values[literal] === TRUE && reasons[places[literal >> 1]] === address);
  }

  private check(id: number): boolean {
    const { trail, core } = this;
    if (this.isBaseStale) this.baseConflict = this.propagateBase();
    this.isBaseStale = false;
    const base = trail.length;
    const lemma = this.store.literals(id);
    let conflict = this.redundancy.reasonOfFirstTrue(lemma) || this.baseConflict;
    if (conflict === NO_CONFLICT) {
      trail.deny(lemma);
      conflict = this.propagator.propagate(base);
    }
    if (conflict !== NO_CONFLICT) {
      core.analyze(conflict, lemma);
      core.closeStep(id);
    } else {
      const witness = lemma.length > 0 && this.redundancy.justify(id, this.proof.witnessOf(id));
      if (typeof witness !== "object") return false;
      core.closeStep(id, witness);
    }
    trail.backtrack(base);
    this.propagator.promote(core.needed);
    return true;
  }

  private propagateBase(): number {
    const { store, trail } = this;
    trail.backtrack(0);
    this.budget.tick(this.short.size);
    for (const id of this.short) {
      const address = store.address(id);
      const literal = store.arena.values[address];
      if (store.size(id) === 0 || trail.values[literal] === FALSE) return address;
      if (trail.values[literal] !== TRUE) trail.assign(literal, address);
    }
    return this.propagator.propagate(0);
  }
}
