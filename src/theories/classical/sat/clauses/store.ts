import { Failure } from "../../../../base/failure.js";
import { grown, Ints, Numbers } from "../../../../base/lists.js";
import { Variables } from "./variables.js";

/** Where a clause's id and size stand in the arena, relative to its first literal. */
export const ID = -2;
export const SIZE = -1;
const HEADER_WORDS = 2;
const MAX_WORDS = 2 ** 30;
/** Searching a clause of up to this many literals is quicker than marking them in a table of all. */
const SHORT_CLAUSE = 8;

/**
 * Every clause of a problem and its proof, in one array of literal codes. A clause has an id, counted from 1,
 * and an address: the index of its first literal. No clause holds a literal twice.
 */
export class ClauseStore {
  readonly variables = new Variables();
  readonly arena = new Ints();
  private readonly addresses = new Ints();
  private readonly positions = new Numbers();
  private readonly names = new Numbers();

  /** The clause that `stage` was last given. */
  readonly staged = new Ints();
  private stamps: Float64Array = new Float64Array(64);
  private stamp = 0;
  private isMarked = false;

  constructor() {
    this.add(0); // No clause has the id 0.
  }

  /** The highest id. */
  get count(): number {
    return this.addresses.length - 1;
  }

  /** Encodes DIMACS literals, without repetitions, to be added or looked up. */
  stage({ values, length }: Numbers): void {
    const staged = this.staged;
    staged.length = 0;
    this.isMarked = length > SHORT_CLAUSE;
    const stamp = ++this.stamp;
    for (let i = 0; i < length; i++) {
      const code = this.variables.encode(values[i]);
      if (!this.isStagedLiteral(code)) staged.push(code);
      if (!this.isMarked) continue;
      if (code >= this.stamps.length) this.stamps = grown(this.stamps, code + 1);
      this.stamps[code] = stamp;
    }
  }

  private isStagedLiteral(code: number): boolean {
    if (this.isMarked) return code < this.stamps.length && this.stamps[code] === this.stamp;
    const { values, length } = this.staged;
    for (let i = 0; i < length; i++) if (values[i] === code) return true;
    return false;
  }

  /** Whether a stored clause has just the literals that `stage` was last given. */
  isStaged(id: number): boolean {
    const arena = this.arena.values;
    const address = this.address(id);
    if (arena[address + SIZE] !== this.staged.length) return false;
    for (let i = 0; i < this.staged.length; i++) if (!this.isStagedLiteral(arena[address + i])) return false;
    return true;
  }

  /** Stores the staged clause, which the proof has at `position` under `name`, and gives its id. */
  add(position: number, name = 0): number {
    const { values, length } = this.staged;
    const address = this.arena.length + HEADER_WORDS;
    if (address + length > MAX_WORDS)
      throw new Failure("undecided", "the proof has more than 2^30 literals", { limit: "memory" });
    const arena = this.arena.reserve(HEADER_WORDS + length);
    arena[address + ID] = this.addresses.length;
    arena[address + SIZE] = length;
    for (let i = 0; i < length; i++) arena[address + i] = values[i];
    this.arena.length = address + length;
    this.addresses.push(address);
    this.positions.push(position);
    this.names.push(name);
    return this.count;
  }

  /** Stores a clause given by its literal codes. */
  addCodes(codes: Iterable<number>, position: number, name = 0): number {
    this.staged.length = 0;
    for (const code of codes) this.staged.push(code);
    return this.add(position, name);
  }

  address(id: number): number {
    return this.addresses.values[id];
  }

  size(id: number): number {
    return this.arena.values[this.address(id) + SIZE];
  }

  /** A view, whose order propagation changes. */
  literals(id: number): Int32Array {
    const address = this.address(id);
    return this.arena.values.subarray(address, address + this.size(id));
  }

  position(id: number): number {
    return this.positions.values[id];
  }

  name(id: number): number {
    return this.names.values[id];
  }
}
