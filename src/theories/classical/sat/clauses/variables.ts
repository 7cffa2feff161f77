import { grown, Numbers } from "../../../../base/lists.js";

/** A table may be this much longer than the count of variables. Names beyond that go to a map. */
const TABLE_SLACK = 1 << 20;

/**
 * Numbers variables from 0 as they come, so that a huge name costs no memory. The code of a literal is twice that
 * number, plus one if it is negated.
 */
export class Variables {
  private readonly names = new Numbers();
  /** The number plus one, by name. */
  private table: Int32Array = new Int32Array(1 << 10);
  private readonly sparse = new Map<number, number>();

  get count(): number {
    return this.names.length;
  }

  /** The code of a DIMACS literal. */
  encode(literal: number): number {
    const name = Math.abs(literal);
    const known = name < this.table.length ? this.table[name] : 0;
    return 2 * (known > 0 ? known - 1 : this.numberOf(name)) + +(literal < 0);
  }

  decode(code: number): number {
    const name = this.names.values[code >> 1];
    return code & 1 ? -name : name;
  }

  private numberOf(name: number): number {
    const number = this.sparse.get(name) ?? this.count;
    if (number === this.count) this.names.push(name);
    if (name >= this.table.length && name < TABLE_SLACK + 8 * this.count)
      this.table = grown(this.table, name + 1);
    if (name < this.table.length) this.table[name] = number + 1;
    else this.sparse.set(name, number);
    return number;
  }
}
