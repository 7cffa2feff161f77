import type { Budget } from "../../base/budget.js";
import { grown, Ints } from "../../base/lists.js";
import { type Clauses, Field, NONE } from "./clauses.js";
import { List, Watches } from "./watches.js";

const FIRST_CAPACITY = 16;

/** The assignment in the order in which it was made, and unit propagation. A clause watches its first two literals. */
export class Trail {
  variables = 0;
  /** By literal: 1 for true, -1 for false, and 0 for open. */
  values: Int8Array = new Int8Array(2 * FIRST_CAPACITY);
  /** By variable: how many decisions were in force when it was assigned. Level 0 is the root. */
  levels: Int32Array = new Int32Array(FIRST_CAPACITY);
  /** By variable: the clause that forced it. At the root, this holds only until the proof has its unit. */
  reasons: Int32Array = new Int32Array(FIRST_CAPACITY);
  /** The true literals. */
  literals: Int32Array = new Int32Array(FIRST_CAPACITY);
  length = 0;
  /** The place of each decision among the literals. */
  readonly decisions = new Ints();
  /** A measure of the time that propagation has taken, which is the same on every machine. */
  work = 0;
  private propagated = 0;
  private readonly watches = new Watches();

  constructor(
    readonly clauses: Clauses,
    readonly budget: Budget,
  ) {
    this.watches.reserve(2 * FIRST_CAPACITY);
  }

  get level(): number {
    return this.decisions.length;
  }

  newVariable(): number {
    if (this.variables === this.levels.length) {
      this.levels = grown(this.levels, 0);
      const capacity = this.levels.length;
      this.reasons = grown(this.reasons, capacity);
      this.literals = grown(this.literals, capacity);
      this.values = grown(this.values, 2 * capacity);
      this.watches.reserve(2 * capacity);
    }
    return this.variables++;
  }

  watch(clause: number): void {
    const words = this.clauses.arena.values;
    const entry = words[clause + Field.Size] === 2 ? -clause : clause;
    this.watches.add(words[clause], words[clause + 1], entry);
    this.watches.add(words[clause + 1], words[clause], entry);
  }

  /** Compacts the clauses and watches them anew, binary ones first. The first two literals of each must be open. */
  rewatch(): void {
    const { clauses } = this;
    const words = clauses.arena.values;
    clauses.compact();
    this.watches.clear();
    for (const binary of [true, false]) {
      clauses.forEach((clause) => {
        if ((words[clause + Field.Size] === 2) === binary) this.watch(clause);
      });
    }
  }

  decide(literal: number): void {
    this.decisions.push(this.length);
    this.assign(literal, NONE);
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.decisions.length;
    this.reasons[literal >> 1] = reason;
    this.literals[this.length++] = literal;
  }

  backtrack(level: number): void {
    if (level >= this.level) return;
    const { values, literals } = this;
    const kept = this.decisions.values[level];
    for (let i = kept; i < this.length; i++) values[literals[i]] = values[literals[i] ^ 1] = 0;
    this.length = this.propagated = kept;
    this.decisions.length = level;
  }

  /** Gives a clause that has become false, or `NONE`. Most of a search's time goes here. */
  propagate(): number {
    const { values, literals, watches } = this;
    const { lists } = watches;
    const words = this.clauses.arena.values;
    let { pool } = watches;
    let conflict = NONE;
    let work = 0;
    while (conflict === NONE && this.propagated < this.length) {
      const falsified = literals[this.propagated++] ^ 1;
      const list = List.Words * falsified;
      const end = lists[list + List.End];
      let from = lists[list + List.Start];
      let to = from;
      work += 1 + ((end - from) >> 3);
      while (from < end) {
        const blocker = pool[from];
        const clause = pool[from + 1];
        pool[to] = blocker;
        pool[to + 1] = clause;
        from = (from + 2) | 0;
        to = (to + 2) | 0;
        if (values[blocker] > 0) continue;
        if (clause < 0) {
          if (values[blocker] < 0) {
            conflict = -clause;
            break;
          }
          this.assign(blocker, -clause);
          continue;
        }
        const other = words[clause] ^ words[clause + 1] ^ falsified;
        pool[to - 2] = other;
        if (values[other] > 0) continue;
        const place = placeToWatch(words, clause, values);
        if (place !== NONE) {
          const literal = words[place];
          words[clause] = other;
          words[clause + 1] = literal;
          words[place] = falsified;
          watches.add(literal, other, clause);
          pool = watches.pool;
          to = (to - 2) | 0;
        } else if (values[other] < 0) {
          conflict = clause;
          break;
        } else this.assign(other, clause);
      }
      while (from < end) pool[to++] = pool[from++];
      lists[list + List.End] = to;
    }
    this.work += work;
    this.budget.tick(work);
    return conflict;
  }
}

/** The address of an unwatched literal that is not false. Going round from the last one keeps a long clause linear (Gent). */
function placeToWatch(words: Int32Array, clause: number, values: Int8Array): number {
  const end = (clause + words[clause + Field.Size]) | 0;
  const resume = (clause + words[clause + Field.Resume]) | 0;
  let place = resume;
  while (place < end && values[words[place]] < 0) place++;
  if (place === end) {
    place = clause + 2;
    while (place < resume && values[words[place]] < 0) place++;
    if (place === resume) return NONE;
  }
  words[clause + Field.Resume] = place - clause;
  return place;
}
