import type { Source } from "../../../../base/front-end.js";
import { type ContentIndex, loadProblem } from "../clauses/content-index.js";
import { ClauseStore } from "../clauses/store.js";
import { Ints } from "../../../../base/lists.js";
import type { Locate } from "../scan/scanner.js";
import { Witness } from "./witness.js";

/** A whole proof in memory, whose hints are missing or are mere advice. */
export class UnhintedProof {
  readonly store = new ClauseStore();
  readonly contents: ContentIndex;
  /** How many of the clauses are the problem's. */
  readonly inputs: number;
  /** The id of each clause that is added, and the negated id of each that is deleted. The problem's come first. */
  readonly steps = new Ints();
  /** By id: the literal that was written first. */
  readonly pivots = new Ints();
  readonly witnesses = new Map<number, Witness>();
  private readonly kept = new Set<number>();
  private readonly advice = new Ints();
  /** By id: where its advice ends. */
  private readonly adviceEnds = new Ints();

  constructor(
    problem: Source,
    readonly locate: Locate,
  ) {
    this.contents = loadProblem(this.store, problem);
    this.inputs = this.store.count;
    for (let id = 0; id <= this.inputs; id++) {
      if (id > 0) this.steps.push(id);
      this.pivots.push(0);
      this.adviceEnds.push(0);
    }
  }

  /** Adds the clause that the store has staged, and gives its id. */
  add(position: number, name = 0): number {
    const id = this.store.add(position, name);
    this.steps.push(id);
    this.pivots.push(this.store.staged.values[0]);
    this.adviceEnds.push(this.advice.length);
    return id;
  }

  /** Makes every deletion of this clause void, earlier ones too. */
  keep(id: number): void {
    this.kept.add(id);
  }

  isDeletable(id: number): boolean {
    return !this.kept.has(id);
  }

  /** The lemma's own witness, or else its first literal. */
  witnessOf(id: number): Witness {
    return this.witnesses.get(id) ?? new Witness([this.pivots.values[id]]);
  }

  delete(id: number): void {
    this.steps.push(-id);
  }

  /** Suggests a live clause for the check of the newest lemma. */
  advise(id: number): void {
    this.advice.push(id);
    this.adviceEnds.values[this.adviceEnds.length - 1]++;
  }

  adviceFor(id: number): Int32Array | undefined {
    const ends = this.adviceEnds.values;
    return ends[id] > ends[id - 1] ? this.advice.values.subarray(ends[id - 1], ends[id]) : undefined;
  }
}
