import { grown, Ints, type Numbers } from "../../../../base/lists.js";

/** Ids within one run of this many go to neighbouring buckets, as a proof uses ids that are close together. */
const RUN_BITS = 10;
const RUN = 1 << RUN_BITS;

/** While it is this small, the table is kept nearly empty: a lookup that has to go on is hard to predict. */
const SPARSE_BUCKETS = 1 << 19;

function hashOf(id: number): number {
  const low = id | 0;
  const run = Math.imul(low === id ? low >> RUN_BITS : (id / RUN) | 0, 0x9e3779b1);
  return (low + (run ^ (run >> 15))) | 0;
}

/** Gives each live id a slot from 1, and reuses slots, so that memory follows the live ids and not their size. */
export class IdTable {
  private buckets: Int32Array = new Int32Array(RUN);
  /** By slot: its id or last id, and the next slot in its bucket. */
  private ids: Float64Array = new Float64Array(RUN);
  private next: Int32Array = new Int32Array(RUN);
  private readonly free = new Ints();
  private highest = 0;

  /** The ids from 1 to `count` start in the slots of the same numbers. */
  constructor(count = 0) {
    for (let id = 1; id <= count; id++) this.claim(id);
  }

  /** Gives 0 for an id that is not live. */
  slotOf(id: number): number {
    let slot = this.buckets[this.bucketOf(id)];
    while (slot !== 0 && this.ids[slot] !== id) slot = this.next[slot];
    return slot;
  }

  /**
   * Writes the slots of the ids from `from` on, until one is not live or is negated, and gives the index of that one.
   * Most of the time of reading LRAT goes here.
   */
  translate({ values, length }: Numbers, from: number, into: Int32Array, offset: number): number {
    const { buckets, ids, next } = this;
    const mask = buckets.length - 1;
    for (let i = from; i < length; i++) {
      const id = values[i];
      let slot = buckets[hashOf(id) & mask];
      while (ids[slot] !== id) {
        if (slot === 0) return i;
        slot = next[slot];
      }
      into[offset + i] = slot;
    }
    return length;
  }

  /** The id that a slot holds, or held last. */
  idIn(slot: number): number {
    return slot <= this.highest ? this.ids[slot] : 0;
  }

  /** The slot that `claim` would give. */
  slotFor(id: number): number {
    return (
      this.slotOf(id) || (this.free.length > 0 ? this.free.values[this.free.length - 1] : this.highest + 1)
    );
  }

  /** An id that is live already keeps its slot. */
  claim(id: number): number {
    const own = this.slotOf(id);
    if (own !== 0) return own;
    const slot = this.free.length > 0 ? this.free.values[--this.free.length] : this.newSlot();
    this.ids[slot] = id;
    this.link(slot);
    return slot;
  }

  /** Gives the slot that it frees, or 0. */
  release(id: number): number {
    const bucket = this.bucketOf(id);
    let before = 0;
    let slot = this.buckets[bucket];
    while (slot !== 0 && this.ids[slot] !== id) slot = this.next[(before = slot)];
    if (slot === 0) return 0;
    if (before === 0) this.buckets[bucket] = this.next[slot];
    else this.next[before] = this.next[slot];
    this.free.push(slot);
    return slot;
  }

  private bucketOf(id: number): number {
    return hashOf(id) & (this.buckets.length - 1);
  }

  private link(slot: number): void {
    const bucket = this.bucketOf(this.ids[slot]);
    this.next[slot] = this.buckets[bucket];
    this.buckets[bucket] = slot;
  }

  /** All slots are live when a new one is needed. */
  private newSlot(): number {
    if (this.highest + 1 === this.ids.length) {
      this.ids = grown(this.ids, 0);
      this.next = new Int32Array(this.ids.length);
      this.buckets = new Int32Array(Math.max(this.ids.length, Math.min(8 * this.ids.length, SPARSE_BUCKETS)));
      for (let slot = 1; slot <= this.highest; slot++) this.link(slot);
    }
    return ++this.highest;
  }
}

/** Maps the ids of a proof to positive 32-bit integers. */
export class IdMap {
  private readonly table = new IdTable();
  private values: Int32Array = new Int32Array(RUN);

  /** Gives 0 for an id that is not live. */
  get(id: number): number {
    return this.values[this.table.slotOf(id)];
  }

  set(id: number, value: number): void {
    const slot = this.table.claim(id);
    if (slot === this.values.length) this.values = grown(this.values, 0);
    this.values[slot] = value;
  }

  /** Gives the value that the id had. */
  delete(id: number): number {
    return this.values[this.table.release(id)];
  }
}
