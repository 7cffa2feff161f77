import type { Place } from "../../../../base/failure.js";
import { grown, type Numbers } from "../../../../base/lists.js";
import { asCharacters, indexOfModel, lengthOfMessage, modelAfterProof } from "../log.js";
import { ADD, DELETE } from "./letters.js";
import { type Origin, Scanner, STARVED } from "./scanner.js";

/** Reads letters and numbers in base 128, lowest digit first. A signed number has its sign in the lowest bit. */
export class BinaryScanner extends Scanner {
  protected readonly terminator = new Uint8Array();
  protected readonly isBinary = true;

  constructor(
    file: string,
    origin?: Origin,
    private readonly hasMessages = false,
  ) {
    super(file, origin);
    this.base = origin?.offset ?? 0;
  }

  readonly locate = (offset: number): Place => ({ file: this.file, offset });

  get position(): number {
    return this.base + this.stepStart;
  }

  letter(): number {
    return this.byte();
  }

  signed(): number {
    const first = this.byte();
    const magnitude = ((first & 127) >> 1) + (first > 127 ? 64 * this.unsigned() : 0);
    if (magnitude > Number.MAX_SAFE_INTEGER) throw this.tooLarge();
    if (magnitude === 0 && first !== 0) throw this.error("a number is minus zero, or a padded zero");
    return first & 1 ? -magnitude : magnitude;
  }

  unsigned(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (value > Number.MAX_SAFE_INTEGER || scale > 2 ** 63) throw this.tooLarge();
      if (byte < 128) return value;
    }
  }

  list(into: Numbers): void {
    const bytes = this.bytes;
    let values = into.values;
    let count = 0;
    let at = this.at;
    for (let byte; (byte = bytes[at++]) !== 0;) {
      // Up to four bytes are read here. Anything else is read again by `signed`.
      const before = at - 1;
      let code = byte & 127;
      if (byte > 127) {
        code |= ((byte = bytes[at++]) & 127) << 7;
        if (byte > 127) {
          code |= ((byte = bytes[at++]) & 127) << 14;
          if (byte > 127) code |= ((byte = bytes[at++]) & 127) << 21;
        }
      }
      const sign = code & 1;
      let value = (((code >> 1) ^ -sign) + sign) | 0;
      if ((byte - 1) >>> 0 >= 127 || code === 1) {
        this.at = before;
        value = this.signed();
        at = this.at;
      }
      if (count === values.length) values = into.values = grown(values, 0);
      values[count++] = value;
    }
    if (at > this.end) throw STARVED;
    this.at = at;
    into.length = count;
  }

  skipComment(): void {
    while (this.byte() !== 0);
  }

  protected startStep(): boolean {
    for (;;) {
      const { bytes, at, end } = this;
      this.stepStart = at;
      if (at === end) return false;
      if (bytes[at] === ADD || bytes[at] === DELETE || !this.hasMessages) return true;
      const length = lengthOfMessage(bytes, at, end);
      if (length === 0) return true;
      if (length === Infinity) throw STARVED;
      if (indexOfModel(asCharacters(bytes.subarray(at, at + length)), true) >= 0)
        throw modelAfterProof(this.locate(this.position));
      this.at += length;
    }
  }

  private byte(): number {
    if (this.at === this.end) throw STARVED;
    return this.bytes[this.at++];
  }
}
