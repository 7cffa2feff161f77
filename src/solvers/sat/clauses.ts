import { Failure } from "../../base/failure.js";
import { Ints } from "../../base/lists.js";

/** A clause is known by the address of its first literal. These words stand before it. */
export const enum Field {
  Size = -1,
  /** Where the last look for a literal to watch ended, counted from the first literal. */
  Resume = -2,
  /** What the proof calls it, or 0 once it is deleted. */
  Id = -3,
  /** How many decision levels a learned clause spans: the fewer, the more useful. It is 0 for a clause that must stay. */
  Glue = -4,
  /** The number of the last conflict in which it took part. */
  Used = -5,
}
const HEADER_WORDS = 5;
const MAX_WORDS = 2 ** 30;

/** No clause has this address. */
export const NONE = 0;

/** All clauses, end to end in one array. */
export class Clauses {
  readonly arena = new Ints();

  add(id: number, { values, length }: Ints, glue = 0, used = 0): number {
    const clause = this.arena.length + HEADER_WORDS;
    if (clause + length > MAX_WORDS)
      throw new Failure("undecided", "the search holds more than 2^30 literals", { limit: "memory" });
    const words = this.arena.reserve(HEADER_WORDS + length);
    words[clause + Field.Size] = length;
    words[clause + Field.Resume] = 2;
    words[clause + Field.Id] = id;
    words[clause + Field.Glue] = glue;
    words[clause + Field.Used] = used;
    for (let i = 0; i < length; i++) words[clause + i] = values[i];
    this.arena.length = clause + length;
    return clause;
  }

  /** Visits the clauses that are there now and are not deleted, oldest first. */
  forEach(visit: (clause: number) => void): void {
    const { arena } = this;
    for (let clause = HEADER_WORDS, end = arena.length; clause <= end;) {
      const next = clause + arena.values[clause + Field.Size] + HEADER_WORDS;
      if (arena.values[clause + Field.Id] !== 0) visit(clause);
      clause = next;
    }
  }

  /** Closes the gaps that deleted clauses leave, which changes every address. */
  compact(): void {
    const words = this.arena.values;
    let length = 0;
    this.forEach((clause) => {
      const end = clause + words[clause + Field.Size];
      for (let at = clause - HEADER_WORDS; at < end; at++) words[length++] = words[at];
    });
    this.arena.length = length;
  }
}
