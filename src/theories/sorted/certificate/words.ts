// The words of a certificate for SMT-LIB, as coq/sorted/Decode.v reads them. docs/smt-certificates.md has the format.
import { Ints } from "../../../base/lists.js";
import type { Rational } from "../../../base/rational.js";
import type { Sort } from "../terms/term.js";

const MAGIC = 0x4358414d;
const VERSION = 1;
export const FIRST_MODE = 256;
export const STEPS = { term: 0, delete: 1, propagation: 2, assertion: 3, farkas: 4, axiom: 5 } as const;
const DIGIT_BITS = 24n;
const SORT_CODES = { Bool: 0, Int: 1, Real: 2, declared: 3, array: 4, instance: 5 } as const;

/** Gathers steps into a frame. */
export class Words {
  /** How many steps there have been in all. */
  steps = 0;
  private list = new Ints();
  private frameStart: number;
  private stepStart = 0;

  constructor(check: number, isModel: boolean) {
    for (const word of [MAGIC, VERSION, FIRST_MODE + 2 * check + Number(isModel), 0]) this.list.push(word);
    this.frameStart = this.list.length;
  }

  get length(): number {
    return this.list.length;
  }

  begin(kind: number): this {
    this.list.push(0);
    this.stepStart = this.list.length;
    return this.push(kind);
  }

  end(): void {
    this.list.values[this.stepStart - 1] = this.list.length - this.stepStart;
    this.steps++;
  }

  push(word: number): this {
    this.list.push(word);
    return this;
  }

  name(name: string): this {
    this.push(name.length);
    for (let i = 0; i < name.length; i++) this.push(name.charCodeAt(i));
    return this;
  }

  sort(sort: Sort): this {
    this.push(SORT_CODES[sort.kind]);
    if (sort.kind === "declared") return this.name(sort.name);
    if (sort.kind === "array") return this.sort(sort.index).sort(sort.element);
    return sort.kind === "instance" ? this.sort(sort.family).sort(sort.parameter) : this;
  }

  number({ numerator, denominator }: Rational): this {
    for (const integer of [numerator, denominator]) {
      const digits: number[] = [];
      for (let rest = integer; rest !== 0n; rest /= 1n << DIGIT_BITS)
        digits.push(Number(rest % (1n << DIGIT_BITS)));
      this.push(digits.length);
      for (const digit of digits.reverse()) this.push(digit);
    }
    return this;
  }

  /** The bytes since the last call, which end with a whole frame. */
  take(): Uint8Array {
    const { values, length } = this.list;
    values[this.frameStart - 1] = length - this.frameStart;
    this.list = new Ints();
    this.frameStart = this.push(0).length;
    return new Uint8Array(values.buffer, 0, 4 * length);
  }
}
