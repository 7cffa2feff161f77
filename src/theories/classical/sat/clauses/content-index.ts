import type { Source } from "../../../../base/front-end.js";
import { readDimacs } from "../dimacs/read.js";
import { grown, Ints } from "../../../../base/lists.js";
import type { ClauseStore } from "./store.js";

/** A multiset of stored clauses, looked up by the literals that the store has staged, in whatever order. */
export class ContentIndex {
  private buckets: Int32Array = new Int32Array(1 << 10);
  /** By id: the next clause in the same bucket, and the hash. */
  private next: Int32Array = new Int32Array(1 << 10);
  private hashes: Int32Array = new Int32Array(1 << 10);
  private size = 0;
  /** Clauses go into their buckets only at the next lookup: many at once miss the cache far less. */
  private readonly unlinked = new Ints();

  constructor(private readonly store: ClauseStore) {}

  /** Enters the clause that has just been staged and stored. */
  insert(id: number): void {
    if (id >= this.next.length) {
      this.next = grown(this.next, id + 1);
      this.hashes = grown(this.hashes, id + 1);
    }
    this.size++;
    this.hashes[id] = this.stagedHash();
    this.unlinked.push(id);
  }

  /** Gives the id of one copy, or 0. */
  find(): number {
    const { unlinked } = this;
    if (this.size > this.buckets.length) this.rehash();
    for (let i = 0; i < unlinked.length; i++) this.link(unlinked.values[i]);
    unlinked.length = 0;
    const hash = this.stagedHash();
    let id = this.buckets[hash & (this.buckets.length - 1)];
    while (id !== 0 && !(this.hashes[id] === hash && this.store.isStaged(id))) id = this.next[id];
    return id;
  }

  /** Takes out a clause that `find` has given. */
  remove(id: number): void {
    const bucket = this.hashes[id] & (this.buckets.length - 1);
    let before = this.buckets[bucket];
    if (before === id) this.buckets[bucket] = this.next[id];
    else {
      while (this.next[before] !== id) before = this.next[before];
      this.next[before] = this.next[id];
    }
    this.size--;
  }

  private stagedHash(): number {
    const { values, length } = this.store.staged;
    let hash = 0;
    for (let i = 0; i < length; i++) {
      const mixed = Math.imul(values[i] + 1, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
    }
    return hash ^ (hash >>> 16);
  }

  private link(id: number): void {
    const bucket = this.hashes[id] & (this.buckets.length - 1);
    this.next[id] = this.buckets[bucket];
    this.buckets[bucket] = id;
  }

  private rehash(): void {
    const old = this.buckets;
    this.buckets = new Int32Array(Math.max(4 * old.length, 2 ** Math.ceil(Math.log2(this.size))));
    for (let id of old) {
      while (id !== 0) {
        const following = this.next[id];
        this.link(id);
        id = following;
      }
    }
  }
}

/** Fills an empty store with the problem's clauses, so that their ids are those of LRAT. */
export function loadProblem(store: ClauseStore, problem: Source): ContentIndex {
  const index = new ContentIndex(store);
  readDimacs(problem, (literals) => {
    store.stage(literals);
    index.insert(store.add(0));
  });
  return index;
}
