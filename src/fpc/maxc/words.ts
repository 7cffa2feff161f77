/** A growing sequence of 32-bit words. */
export class Words {
  private buffer = new Int32Array(256);
  length = 0;

  push(word: number): void {
    this.reserve(1);
    this.buffer[this.length++] = word;
  }

  set(position: number, word: number): void {
    this.buffer[position] = word;
  }

  append(other: Words): void {
    this.reserve(other.length);
    this.buffer.set(other.buffer.subarray(0, other.length), this.length);
    this.length += other.length;
  }

  /** A little-endian copy. */
  toBytes(): Uint8Array {
    const view = new DataView(new ArrayBuffer(4 * this.length));
    for (let i = 0; i < this.length; i++) view.setInt32(4 * i, this.buffer[i], true);
    return new Uint8Array(view.buffer);
  }

  clear(): this {
    this.length = 0;
    return this;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Int32Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
