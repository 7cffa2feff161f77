export const TRUE = 1;
export const FALSE = -1;

/** The reason of a literal that is assumed and not propagated. */
export const ASSUMED = 0;

/**
 * A partial assignment, in the order in which it was made. Its first `root` literals follow from the live clauses
 * alone, and the rest from what a lemma's check assumes.
 */
export class Trail {
  /** By literal: `TRUE`, `FALSE` or 0. */
  readonly values: Int8Array;
  readonly literals: Int32Array;
  /** By place on the trail: the address of the clause that became unit. */
  readonly reasons: Int32Array;
  /** By assigned variable: its place on the trail. */
  readonly places: Int32Array;
  length = 0;
  root = 0;

  constructor(variables: number) {
    this.values = new Int8Array(2 * variables);
    this.literals = new Int32Array(variables);
    this.reasons = new Int32Array(variables);
    this.places = new Int32Array(variables);
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.places[literal >> 1] = this.length;
    this.reasons[this.length] = reason;
    this.literals[this.length++] = literal;
  }

  backtrack(length: number): void {
    const { values, literals } = this;
    for (let i = length; i < this.length; i++) values[literals[i]] = values[literals[i] ^ 1] = 0;
    this.length = length;
  }

  /** Assumes the negation of each literal that has no value yet. */
  deny(clause: Int32Array): void {
    for (let i = 0; i < clause.length; i++)
      if (this.values[clause[i]] === 0) this.assign(clause[i] ^ 1, ASSUMED);
  }
}
