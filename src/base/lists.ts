type TypedArray = Int8Array | Uint8Array | Int32Array | Float64Array;

/** Pages that are never written cost nothing, and copying touches every page anew. So arrays grow fast while they may. */
const FAST_GROWTH_BYTES = 1 << 26;

/** A copy with room for `length` elements. It at least doubles, so that growing takes linear time in all. */
export function grown<T extends TypedArray>(array: T, length: number): T {
  const factor = array.byteLength < FAST_GROWTH_BYTES ? 4 : 2;
  const copy = new (array.constructor as new (length: number) => T)(Math.max(length, factor * array.length));
  copy.set(array);
  return copy;
}

/** A reusable list of 32-bit integers. */
export class Ints {
  values: Int32Array = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  /** Makes room for `count` more, and gives the array to write them to. */
  reserve(count: number): Int32Array {
    if (this.length + count > this.values.length) this.values = grown(this.values, this.length + count);
    return this.values;
  }

  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** A reusable list of integers up to 2^53. It shares no code with `Ints`, so that each compiles for one array type. */
export class Numbers {
  values: Float64Array;
  length = 0;

  constructor(capacity = 0) {
    this.values = new Float64Array(capacity + 8);
  }

  static of(values: Iterable<number>): Numbers {
    const list = new Numbers();
    for (const value of values) list.push(value);
    return list;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = grown(this.values, 0);
    this.values[this.length++] = value;
  }

  view(): Float64Array {
    return this.values.subarray(0, this.length);
  }
}
