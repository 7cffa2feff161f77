// Finds the hints that a proof such as DRAT leaves out. The kernel does no search: for each lemma it must be told which
// clauses become unit, and in which order, once the lemma is denied. Most of a solver's lemmas play no part in its
// refutation, so the proof is checked from its end, and only where it is needed (as drat-trim does).
//
//     input    The clauses 1: `1 2`, 2: `-1 2`, 3: `1 -2` and 4: `-1 -2`, and the lemma `2`
//     tried    With the lemma taken on trust, clause 3 gives `1` and clause 4 is false. That conflict needs the lemma,
//              so it is checked: with `2` false, clause 1 gives `1` and clause 2 is false (propagator.ts).
//     kernel   The lemma `2` with the hints 1 and 2, and then the hints that lead from it to the empty clause
//              (core.ts).
//
// Hints that the proof does give are tried first (advice.ts). Where propagation finds no conflict, the lemma may still
// be redundant, by RAT or by its witness (redundancy.ts). honouring.ts checks forwards, with every deletion counted.
import type { Budget } from "../../../../base/budget.js";
import { Failure } from "../../../../base/failure.js";
import type { Job } from "../../../../base/front-end.js";
import { type ClauseStore, ID } from "../clauses/store.js";
import { noEmptyClause, placeOf, showClause } from "../messages.js";
import type { SatOptions } from "../options.js";
import { AdviceFollower } from "./advice.js";
import { Core } from "./core.js";
import { HonouringChecker } from "./honouring.js";
import { CORE, NO_CONFLICT, OTHER, Propagator } from "./propagator.js";
import { RedundancyChecker } from "./redundancy.js";
import { FALSE, Trail, TRUE } from "./trail.js";
import type { UnhintedProof } from "./unhinted.js";
import type { Witness } from "./witness.js";

/** A clause is absent, or live, or was already satisfied at the root when it came and is never looked at. */
const ABSENT = 0;
const LIVE = 1;
const IGNORED = 2;

const STEPS_BETWEEN_REPORTS = 1 << 10;

/** Checkers differ on whether deleting a unit or a reason counts. A proof is rejected only if it fails both ways. */
export function findCore(proof: UnhintedProof, job: Job<SatOptions>): Core {
  job.options.listener?.unhinted(proof.store, proof.locate);
  const checker = new BackwardChecker(proof, job.budget);
  try {
    return checker.run((done, total) => job.progress?.("elaborating", done, total));
  } catch (failure) {
    const mayDiffer = checker.failedByRedundancy && proof.steps.view().some((id) => id < 0);
    const core = mayDiffer ? new HonouringChecker(proof, job.budget).run() : undefined;
    if (core === undefined) throw failure;
    return core;
  }
}

/**
 * Finds the hints of a proof. A forward pass takes every lemma on trust until unit propagation alone conflicts.
 * A backward pass then undoes the steps, and checks the lemmas that the conflict turns out to depend on.
 *
 * Each literal that is propagated at the root becomes a unit lemma of its own, which is never deleted. So it costs
 * later lemmas one hint at most, and deleting a unit or a reason has no effect, as solvers expect of drat-trim.
 */
class BackwardChecker {
  private readonly store: ClauseStore;
  private readonly trail: Trail;
  private readonly propagator: Propagator;
  private readonly core: Core;
  private readonly follower: AdviceFollower;
  private readonly redundancy: RedundancyChecker;
  /** By id, with room for the unit lemmas. */
  private readonly states: Uint8Array;
  /** Clauses with higher ids are unit lemmas of our own. */
  private readonly written: number;
  /** Whether a lemma has failed as RAT or by its witness. Only then can it help that more deletions count. */
  failedByRedundancy = false;

  constructor(
    private readonly proof: UnhintedProof,
    private readonly budget: Budget,
  ) {
    const store = (this.store = proof.store);
    this.written = store.count;
    this.trail = new Trail(store.variables.count);
    this.propagator = new Propagator(store, this.trail, budget);
    this.core = new Core(store, this.trail);
    this.follower = new AdviceFollower(store, this.trail);
    this.states = new Uint8Array(store.count + store.variables.count + 2);
    this.redundancy = new RedundancyChecker(
      store,
      this.trail,
      this.propagator,
      this.core,
      (id) => this.states[id] === LIVE,
    );
  }

  run(progress: (done: number, total: number) => void): Core {
    const steps = this.proof.steps.values;
    const last = this.forward();
    for (let step = last; step >= 0; step--) {
      this.budget.tick();
      if (steps[step] < 0) this.undelete(-steps[step]);
      else this.retract(steps[step]);
      if (step % STEPS_BETWEEN_REPORTS === 0) progress(last - step, last);
    }
    return this.core;
  }

  /** Gives the step that brings the conflict. */
  private forward(): number {
    const { proof, store, core, states } = this;
    for (let step = 0; step < proof.steps.length; step++) {
      this.budget.tick();
      const id = proof.steps.values[step];
      if (id < 0) {
        if (states[-id] !== LIVE || store.size(-id) < 2 || !proof.isDeletable(-id)) continue;
        states[-id] = ABSENT;
        this.propagator.detach(store.address(-id), OTHER);
        continue;
      }
      const conflict = this.insert(id);
      if (conflict === NO_CONFLICT) continue;
      core.analyze(conflict, new Int32Array());
      core.closeStep(store.addCodes([], store.position(id), store.name(id)));
      return step;
    }
    throw noEmptyClause(proof.locate(0).file);
  }

  /** Adds a clause and propagates at the root. */
  private insert(id: number): number {
    const { store, trail } = this;
    const address = store.address(id);
    const size = store.size(id);
    const arena = store.arena.values;
    for (let k = address; k < address + size; k++) {
      if (trail.values[arena[k]] !== TRUE) continue;
      this.states[id] = IGNORED;
      return NO_CONFLICT;
    }
    this.states[id] = LIVE;
    this.propagator.attach(address);
    if (size === 0 || trail.values[arena[address]] === FALSE) return address;
    if (size > 1 && trail.values[arena[address + 1]] !== FALSE) return NO_CONFLICT;

    trail.assign(arena[address], address);
    const conflict = this.propagator.propagate(trail.root);
    for (; trail.root < trail.length; trail.root++) {
      const literal = trail.literals[trail.root];
      const isGiven = size === 1 && trail.reasons[trail.root] === address;
      const unit = isGiven ? id : store.addCodes([literal], store.position(id), store.name(id));
      this.core.units[literal >> 1] = unit;
      this.states[unit] = LIVE;
    }
    return conflict;
  }

  private undelete(id: number): void {
    if (this.states[id] !== ABSENT) return;
    this.states[id] = LIVE;
    this.propagator.attach(this.store.address(id));
  }

  /** Takes a clause away with all that it propagated, and checks it if it is a lemma of the core. */
  private retract(id: number): void {
    const { store, trail } = this;
    if (this.states[id] === IGNORED) return;
    const address = store.address(id);
    const start = this.placeOfUnit(id);
    while (trail.root > start) this.retractRootLiteral(id);
    // Once the problem's own clauses are reached, nothing is propagated any more.
    if (id <= this.proof.inputs) return;
    this.states[id] = ABSENT;
    this.propagator.promote(this.core.needed);
    this.propagator.detach(address, this.core.has(id) ? CORE : OTHER);
    if (this.core.has(id)) this.check(id);
  }

  private retractRootLiteral(cause: number): void {
    const { store, trail, core } = this;
    const place = trail.root - 1;
    const unit = core.units[trail.literals[place] >> 1];
    if (unit !== cause && core.has(unit)) {
      core.analyze(trail.reasons[place], store.literals(unit));
      core.closeStep(unit);
    }
    this.states[unit] = ABSENT;
    trail.backtrack((trail.root = place));
  }

  private check(id: number): void {
    const { trail, core } = this;
    const lemma = this.store.literals(id);
    const advice = this.proof.adviceFor(id);
    trail.deny(lemma);
    let conflict = advice ? this.follower.follow(advice) : NO_CONFLICT;
    if (conflict === NO_CONFLICT) conflict = this.propagator.propagate(trail.root);
    if (conflict === NO_CONFLICT) core.closeStep(id, this.findWitness(id));
    else {
      core.analyze(conflict, lemma);
      core.closeStep(id);
    }
    trail.backtrack(trail.root);
  }

  private findWitness(id: number): Witness {
    const { proof, store } = this;
    const place = placeOf(proof.locate, store.position(id), store.name(id));
    if (store.size(id) === 0)
      throw new Failure("rejected", "the empty clause does not follow by unit propagation", place);
    const outcome = this.redundancy.justify(id, proof.witnessOf(id));
    if (typeof outcome === "object") return outcome;
    this.failedByRedundancy = true;
    const show = (clause: number): string =>
      showClause(Array.from(store.literals(clause), (code) => store.variables.decode(code)));
    const rule = proof.witnesses.has(id)
      ? "its witness"
      : `RAT on ${store.variables.decode(proof.pivots.values[id])}`;
    const obstacle = this.asWritten(outcome);
    const { line, offset } = proof.locate(store.position(obstacle));
    const where =
      obstacle <= proof.inputs
        ? `number ${obstacle} of the problem`
        : line === undefined
          ? `at byte ${offset ?? 0}`
          : `on line ${line}`;
    const reason = `the lemma ${show(id)} does not follow by unit propagation, and ${rule} fails at the clause ${show(obstacle)}, ${where}`;
    throw new Failure("rejected", reason, place);
  }

  /** A unit lemma of our own is in no file, so the clause that propagated its literal stands for it. */
  private asWritten(id: number): number {
    if (id <= this.written) return id;
    const { reasons, places } = this.trail;
    return this.store.arena.values[reasons[places[this.store.literals(id)[0] >> 1]] + ID];
  }

  /** The place on the trail at which this clause propagated, or the root's end. */
  private placeOfUnit(id: number): number {
    const address = this.store.address(id);
    const { values, places, reasons, root } = this.trail;
    const literal = this.store.arena.values[address];
    const isReason =
      this.store.size(id) > 0 && values[literal] === TRUE && reasons[places[literal >> 1]] === address;
    return isReason ? places[literal >> 1] : root;
  }
}
