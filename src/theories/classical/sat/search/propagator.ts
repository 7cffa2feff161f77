import type { Budget } from "../../../../base/budget.js";
import { type ClauseStore, ID, SIZE } from "../clauses/store.js";
import { grown, Ints } from "../../../../base/lists.js";
import { FALSE, type Trail, TRUE } from "./trail.js";

export const NO_CONFLICT = 0;

/** Each literal has two watch lists: of the clauses that the proof is known to need, and of the others. */
export const CORE = 0;
export const OTHER = 1;
export type Tier = typeof CORE | typeof OTHER;

/** A list's bounds in the pool, and where its newest note in `removals` ends, or 0. */
const START = 0;
const END = 1;
const LIMIT = 2;
const REMOVALS = 3;
const LIST_WORDS = 4;

const LONG_CLAUSE = 256;
const NEAR_WATCHES = 128;
const FEW_REMOVALS = 16;

/**
 * Unit propagation by two watched literals, which are a clause's first two. It uses a clause outside the core only
 * when the core has nothing more to give, which keeps the core, and so the number of lemmas to check, small.
 *
 * A watch is two words: a literal whose truth saves the visit to the clause, and the clause's address. The address
 * of a binary clause is negated, as the watch alone tells all about it.
 */
export class Propagator {
  private pool: Int32Array = new Int32Array(1 << 12);
  private poolLength = 0;
  private readonly lists: Int32Array;
  /** Notes of two words: a watch's address word, and where the note before it for the same list ends. */
  private readonly removals = new Ints();
  /** By id, during a sweep: how many of the clause's watches are to go. */
  private doomed: Int32Array | undefined;
  private promoted = 0;
  /** By the address of a long clause: where the last search for a watch ended. */
  private readonly searched = new Map<number, number>();

  constructor(
    private readonly store: ClauseStore,
    private readonly trail: Trail,
    private readonly budget: Budget,
  ) {
    this.lists = new Int32Array(2 * LIST_WORDS * trail.values.length);
  }

  /** Watches the literals that are not false, or else became false last: they stay right as the trail shrinks. */
  attach(address: number): void {
    const size = this.store.arena.values[address + SIZE];
    if (size < 2) return;
    this.moveBestToFront(address, address + size);
    this.moveBestToFront(address + 1, address + size);
    this.watch(address, OTHER);
  }

  detach(address: number, tier: Tier): void {
    const arena = this.store.arena.values;
    const size = arena[address + SIZE];
    if (size < 2) return;
    const entry = size === 2 ? -address : address;
    this.remove(listOf(arena[address], tier), entry);
    this.remove(listOf(arena[address + 1], tier), entry);
  }

  /** Moves the clauses that have joined this growing list of ids to the core's watches. */
  promote(needed: Ints): void {
    for (; this.promoted < needed.length; this.promoted++) {
      const id = needed.values[this.promoted];
      if (this.store.size(id) < 2) continue;
      this.detach(this.store.address(id), OTHER);
      this.watch(this.store.address(id), CORE);
    }
  }

  /** Propagates the trail from this place on, and gives the address of a false clause or `NO_CONFLICT`. */
  propagate(from: number): number {
    const { trail, lists } = this;
    const { values, literals } = trail;
    const arena = this.store.arena.values;
    let pool = this.pool;
    let coreHead = from;
    let otherHead = from;
    let conflict = NO_CONFLICT;

    search: while (otherHead < trail.length) {
      const tier = coreHead < trail.length ? CORE : OTHER;
      const falsified = literals[tier === CORE ? coreHead++ : otherHead++] ^ 1;
      const list = listOf(falsified, tier);
      if (lists[list + REMOVALS] > 0) this.sweep(list);
      let at = lists[list + START];
      let end = lists[list + END];

      while (at < end) {
        let unit = pool[at];
        at += 2;
        if (values[unit] === TRUE) continue;
        let address = pool[at - 1];
        if (address < 0) address = -address;
        else {
          unit = arena[address] ^ arena[address + 1] ^ falsified;
          if (values[unit] === TRUE) {
            pool[at - 2] = unit;
            continue;
          }
          const stop = address + arena[address + SIZE];
          let k = address + 2;
          if (stop - k > LONG_CLAUSE) k = this.searchOn(address, stop);
          else while (k < stop && values[arena[k]] === FALSE) k++;
          if (k < stop) {
            // Moving even to a true literal pays: the next lemmas make much the same literals false.
            const replacement = arena[k];
            arena[address] = unit;
            arena[address + 1] = replacement;
            arena[k] = falsified;
            at -= 2;
            lists[list + END] = end -= 2;
            pool[at] = pool[end];
            pool[at + 1] = pool[end + 1];
            pool = this.push(listOf(replacement, tier), unit, address);
            continue;
          }
        }
        if (values[unit] === FALSE) {
          conflict = address;
          break search;
        }
        trail.assign(unit, address);
      }
    }
    this.budget.tick(1 + ((trail.length - from) >> 3));
    return conflict;
  }

  /** Goes round from where it last stopped, as starting at the front each time is quadratic in the clause's length. */
  private searchOn(address: number, stop: number): number {
    const arena = this.store.arena.values;
    const { values } = this.trail;
    const start = this.searched.get(address) ?? address + 2;
    let k = start;
    while (values[arena[k]] === FALSE) {
      if (++k === stop) k = address + 2;
      if (k === start) return stop;
    }
    this.searched.set(address, k);
    return k;
  }

  private moveBestToFront(front: number, stop: number): void {
    const arena = this.store.arena.values;
    const { values, places } = this.trail;
    let best = front;
    for (let k = front + 1; k < stop && values[arena[best]] === FALSE; k++) {
      if (values[arena[k]] !== FALSE || places[arena[k] >> 1] > places[arena[best] >> 1]) best = k;
    }
    const literal = arena[best];
    arena[best] = arena[front];
    arena[front] = literal;
  }

  private watch(address: number, tier: Tier): void {
    const arena = this.store.arena.values;
    const entry = arena[address + SIZE] === 2 ? -address : address;
    this.push(listOf(arena[address], tier), arena[address + 1], entry);
    this.push(listOf(arena[address + 1], tier), arena[address], entry);
  }

  /** Gives the pool, which may have moved. */
  private push(list: number, blocker: number, entry: number): Int32Array {
    const lists = this.lists;
    if (lists[list + END] === lists[list + LIMIT]) this.enlarge(list);
    const pool = this.pool;
    const end = lists[list + END];
    pool[end] = blocker;
    pool[end + 1] = entry;
    lists[list + END] = end + 2;
    return pool;
  }

  private enlarge(list: number): void {
    const lists = this.lists;
    const used = lists[list + END] - lists[list + START];
    const start = this.poolLength;
    this.poolLength += Math.max(4, 2 * used);
    if (this.poolLength > this.pool.length) this.pool = grown(this.pool, this.poolLength);
    if (used > 0) this.pool.copyWithin(start, lists[list + START], lists[list + END]);
    lists[list + START] = start;
    lists[list + END] = start + used;
    lists[list + LIMIT] = this.poolLength;
  }

  /** A watch in the middle of a long list is only noted, so that one pass can take out many. */
  private remove(list: number, entry: number): void {
    if (this.removeNearEnds(list, entry, NEAR_WATCHES)) return;
    this.removals.push(entry);
    this.removals.push(this.lists[list + REMOVALS]);
    this.lists[list + REMOVALS] = this.removals.length;
  }

  /** Old clauses tend to be at the start and new ones at the end, and either may go first. */
  private removeNearEnds(list: number, entry: number, most: number): boolean {
    const { pool, lists } = this;
    const last = lists[list + END] - 2;
    let low = lists[list + START];
    let high = last;
    while (pool[low + 1] !== entry && pool[high + 1] !== entry) {
      if (low >= high || --most === 0) return false;
      low += 2;
      high -= 2;
    }
    const at = pool[low + 1] === entry ? low : high;
    pool[at] = pool[last];
    pool[at + 1] = pool[last + 1];
    lists[list + END] = last;
    return true;
  }

  /** Takes out the watches that are noted for removal. A clause that has come back since then is there twice. */
  private sweep(list: number): void {
    const { pool, lists } = this;
    const entries = [];
    for (let at = lists[list + REMOVALS]; at > 0; at = this.removals.values[at - 1])
      entries.push(this.removals.values[at - 2]);
    lists[list + REMOVALS] = 0;
    if (entries.length < FEW_REMOVALS) {
      for (const entry of entries) this.removeNearEnds(list, entry, pool.length);
      return;
    }
    const arena = this.store.arena.values;
    const doomed = (this.doomed ??= new Int32Array(this.store.count + 1));
    for (const entry of entries) doomed[arena[Math.abs(entry) + ID]]++;
    let end = lists[list + START];
    for (let at = end; at < lists[list + END]; at += 2) {
      const id = arena[Math.abs(pool[at + 1]) + ID];
      if (doomed[id] > 0) doomed[id]--;
      else {
        pool[end++] = pool[at];
        pool[end++] = pool[at + 1];
      }
    }
    lists[list + END] = end;
  }
}

function listOf(literal: number, tier: Tier): number {
  return (2 * literal + tier) * LIST_WORDS;
}
