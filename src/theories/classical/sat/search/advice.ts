import { type ClauseStore, SIZE } from "../clauses/store.js";
import { Ints } from "../../../../base/lists.js";
import { NO_CONFLICT } from "./propagator.js";
import { FALSE, type Trail, TRUE } from "./trail.js";

/** Unit propagation over the few clauses that a proof names for a lemma, in linear time whatever their order. */
export class AdviceFollower {
  /** By literal: the newest entry of `waiting` for a clause that holds it, or 0. */
  private readonly newest: Int32Array;
  /** Entries of three words: the literal, the clause's place in the advice, and the literal's previous entry. */
  private readonly waiting = new Ints();
  /** By place in the advice: how many of the clause's literals are not yet known to be false. */
  private readonly open = new Ints();

  constructor(
    private readonly store: ClauseStore,
    private readonly trail: Trail,
  ) {
    this.newest = new Int32Array(trail.values.length);
  }

  /** Extends the trail by these clause ids, and gives the address of a false clause or `NO_CONFLICT`. */
  follow(advice: Int32Array): number {
    const { trail, waiting } = this;
    const open = this.open.reserve(advice.length);
    let conflict = NO_CONFLICT;
    let head = trail.length;
    waiting.length = 1;
    for (let place = 0; place < advice.length && conflict === NO_CONFLICT; place++) {
      const address = this.store.address(advice[place]);
      open[place] = this.visit(address);
      if (open[place] === 0) conflict = address;
      else if (open[place] > 1) this.wait(address, place);
      while (head < trail.length && conflict === NO_CONFLICT)
        conflict = this.wake(trail.literals[head++] ^ 1, advice);
    }
    for (let entry = 1; entry < waiting.length; entry += 3) this.newest[waiting.values[entry]] = 0;
    return conflict;
  }

  /** Assigns the literal of a unit clause. It gives the number of literals that are not false, or 1 if one is true. */
  private visit(address: number): number {
    const arena = this.store.arena.values;
    const values = this.trail.values;
    let count = 0;
    let unit = 0;
    for (let k = address, stop = address + arena[address + SIZE]; k < stop; k++) {
      const value = values[arena[k]];
      if (value === FALSE) continue;
      if (value === TRUE) return 1;
      unit = arena[k];
      count++;
    }
    if (count === 1) this.trail.assign(unit, address);
    return count;
  }

  private wait(address: number, place: number): void {
    const arena = this.store.arena.values;
    for (let k = address, stop = address + arena[address + SIZE]; k < stop; k++) {
      const literal = arena[k];
      if (this.trail.values[literal] === FALSE) continue;
      const entry = this.waiting.length;
      this.waiting.push(literal);
      this.waiting.push(place);
      this.waiting.push(this.newest[literal]);
      this.newest[literal] = entry;
    }
  }

  private wake(falsified: number, advice: Int32Array): number {
    const waiting = this.waiting.values;
    for (let entry = this.newest[falsified]; entry !== 0; entry = waiting[entry + 2]) {
      const place = waiting[entry + 1];
      if (--this.open.values[place] > 1) continue;
      const address = this.store.address(advice[place]);
      if (this.visit(address) === 0) return address;
    }
    return NO_CONFLICT;
  }
}
