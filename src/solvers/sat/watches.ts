import { grown } from "../../base/lists.js";

/** The words of `lists` for one literal: where in the pool its list starts, ends, and may grow to. */
export const enum List {
  Start = 0,
  End = 1,
  Limit = 2,
  Words = 3,
}

/**
 * For each literal, the clauses to visit when it becomes false. An entry is two words. The first is a blocker: another
 * literal of the clause, which saves the visit if it is true. The second is the clause, negated if it is binary, since
 * then the blocker is all the rest of it.
 */
export class Watches {
  pool: Int32Array = new Int32Array(16);
  lists: Int32Array = new Int32Array(0);
  private used = 0;

  reserve(literals: number): void {
    this.lists = grown(this.lists, List.Words * literals);
  }

  add(literal: number, blocker: number, clause: number): void {
    const { lists } = this;
    const list = List.Words * literal;
    if (lists[list + List.End] === lists[list + List.Limit]) this.enlarge(list);
    const end = lists[list + List.End];
    this.pool[end] = blocker;
    this.pool[end + 1] = clause;
    lists[list + List.End] = end + 2;
  }

  /** Empties every list, and takes back the room that moved lists left behind. */
  clear(): void {
    const { lists } = this;
    this.used = 0;
    for (let list = 0; list + List.Words <= lists.length; list += List.Words) {
      const length = lists[list + List.End] - lists[list + List.Start];
      lists[list + List.Start] = lists[list + List.End] = this.used;
      lists[list + List.Limit] = this.used += 2 * length;
    }
    if (this.used > this.pool.length) this.pool = new Int32Array(2 * this.used);
  }

  /** Moves a full list to the end of the pool. */
  private enlarge(list: number): void {
    const { lists, used } = this;
    const start = lists[list + List.Start];
    const length = lists[list + List.End] - start;
    this.used += 2 * length + 4;
    if (this.used > this.pool.length) this.pool = grown(this.pool, this.used);
    const { pool } = this;
    for (let i = 0; i < length; i++) pool[used + i] = pool[start + i];
    lists[list + List.Start] = used;
    lists[list + List.End] = used + length;
    lists[list + List.Limit] = this.used;
  }
}
