import { type ClauseStore, ID, SIZE } from "../clauses/store.js";
import { Lemma, type ProofSink } from "../hinted.js";
import { grown, Ints } from "../../../../base/lists.js";
import type { Trail } from "./trail.js";
import type { Witness } from "./witness.js";

/** A recorded step: its clause, and where its hints and its newly needed clauses end. */
const CLAUSE = 0;
const HINTS_END = 1;
const NEEDED_END = 2;
const STEP_WORDS = 3;

/**
 * The part of a proof that the empty clause needs, gathered from the last step to the first. The step at which a
 * clause is first needed is its last use, so it is deleted there.
 */
export class Core {
  /** Ids in the order in which they came to be needed. */
  readonly needed = new Ints();
  /** By root variable: the id of the unit clause that gives its value. */
  readonly units: Int32Array;
  private isNeeded: Uint8Array;
  /** Each step's hints, last first. */
  private readonly hints = new Ints();
  private readonly steps = new Ints();
  private readonly witnesses = new Map<number, Witness>();

  /** By variable: `stamp` where the conflict depends on it, and one more where it needs no reason on the trail. */
  private readonly seen: Int32Array;
  private stamp = 0;
  private readonly rootUnits = new Ints();

  constructor(
    private readonly store: ClauseStore,
    private readonly trail: Trail,
  ) {
    this.units = new Int32Array(store.variables.count);
    this.seen = new Int32Array(store.variables.count);
    this.isNeeded = new Uint8Array(store.count + 1);
  }

  has(id: number): boolean {
    return id < this.isNeeded.length && this.isNeeded[id] === 1;
  }

  /**
   * Records, as hints, the clause at this address and those on the trail that made it false. The kernel will assume
   * the negation of `denied`, so those literals need no hint.
   */
  analyze(conflict: number, denied: Int32Array): void {
    const { seen, rootUnits } = this;
    const stamp = (this.stamp += 2);
    for (let i = 0; i < denied.length; i++) seen[denied[i] >> 1] = stamp + 1;
    const { literals, reasons, places, root } = this.trail;
    const arena = this.store.arena.values;
    let unexplained = 0;
    let place = this.trail.length;
    for (let address = conflict; ; address = reasons[place]) {
      this.hint(arena[address + ID]);
      for (let k = address, stop = address + arena[address + SIZE]; k < stop; k++) {
        const variable = arena[k] >> 1;
        if (seen[variable] >= stamp) continue;
        seen[variable] = stamp;
        if (places[variable] < root) rootUnits.push(this.units[variable]);
        else unexplained++;
      }
      if (unexplained-- === 0) break;
      while (seen[literals[--place] >> 1] !== stamp);
    }
    while (rootUnits.length > 0) this.hint(rootUnits.values[--rootUnits.length]);
  }

  /** Puts the hints of the last analysis under a clause that the witness changes. */
  closeGroup(id: number): void {
    this.hints.push(-id);
  }

  /** Forgets the hints of the unfinished step. */
  abandonStep(): void {
    this.hints.length = this.field(this.steps.length - STEP_WORDS, HINTS_END);
  }

  closeStep(id: number, witness?: Witness): void {
    if (witness) this.witnesses.set(id, witness);
    this.steps.push(id);
    this.steps.push(this.hints.length);
    this.steps.push(this.needed.length);
  }

  /** Gives the steps to the sink in their proper order. After each it yields how many it has given, and of how many. */
  *writeTo(inputs: number, sink: ProofSink): Generator<readonly [number, number]> {
    for (let id = 1; id <= inputs; id++) if (!this.has(id)) sink.delete(id);
    const lemma = new Lemma();
    for (let step = this.steps.length - STEP_WORDS; step >= 0; step -= STEP_WORDS) {
      this.describe(step, lemma);
      sink.add(lemma);
      if (step === 0) return;
      const end = this.field(step, NEEDED_END);
      for (let i = this.field(step - STEP_WORDS, NEEDED_END); i < end; i++)
        sink.delete(this.needed.values[i]);
      yield [(this.steps.length - step) / STEP_WORDS, this.steps.length / STEP_WORDS];
    }
  }

  private hint(id: number): void {
    this.hints.push(id);
    if (this.has(id)) return;
    if (id >= this.isNeeded.length) this.isNeeded = grown(this.isNeeded, id + 1);
    this.isNeeded[id] = 1;
    this.needed.push(id);
  }

  private field(step: number, field: number): number {
    return step < 0 ? 0 : this.steps.values[step + field];
  }

  private describe(step: number, lemma: Lemma): void {
    const { store } = this;
    const id = this.field(step, CLAUSE);
    const witness = this.witnesses.get(id);
    const pivot = witness ? witness.truths[0] : -1;
    lemma.id = id;
    lemma.name = store.name(id);
    lemma.position = store.position(id);
    lemma.literals.length = lemma.hints.length = 0;
    lemma.dropWitness();
    witness?.writeTo(lemma, store.variables);
    if (witness) lemma.literals.push(store.variables.decode(pivot));
    const arena = store.arena.values;
    for (let k = store.address(id), stop = k + store.size(id); k < stop; k++) {
      if (arena[k] !== pivot) lemma.literals.push(store.variables.decode(arena[k]));
    }
    const start = this.field(step - STEP_WORDS, HINTS_END);
    for (let i = this.field(step, HINTS_END) - 1; i >= start; i--) lemma.hints.push(this.hints.values[i]);
  }
}
