import { grown, Ints } from "../lists.js";

/** Ids within one run of this many go to neighbouring buckets, as a proof uses ids that are close together. */
const RUN = 1 << 10;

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
    const run = Math.imul((id / RUN) | 0, 0x9e3779b1);
    return ((id | 0) + (run ^ (run >> 15))) & (this.buckets.length - 1);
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
      this.buckets = new Int32Array(this.ids.length);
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
