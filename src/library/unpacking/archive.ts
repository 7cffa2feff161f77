import { concatenate } from "../../base/bytes.js";
import { Failure } from "../../base/failure.js";

export type Chunks = AsyncIterable<Uint8Array>;

/** What a decoder may ask of its caller. */
export interface Services {
  /** Node's `DecompressionStream` drops bytes that follow a member, so each host brings its own. */
  readonly gunzip: (chunks: Chunks) => Chunks;
  /** Hears the size that an archive declares for its content. It may throw to end the reading. */
  readonly expect: (bytes: number) => void;
}

/**
 * Unpacks a whole archive. It must fail on a wrong checksum, a missing end, and bytes that it leaves over.
 * Each chunk that it gives is lent only until the next is asked for.
 */
export type Decoder = (archive: Archive, services: Services) => Chunks;

/** What is wrong with an archive, in words that follow "the xz archive". */
export const damaged = (what: string): Failure => new Failure("error", what);
export const cutOff = (): Failure => damaged("is cut off");
export const unsupported = (what: string): Failure =>
  new Failure("undecided", `${what}, which is not supported`);

/** The bytes of an archive that are still to be read. */
export class Archive {
  private held: Uint8Array = new Uint8Array();

  constructor(private readonly source: AsyncIterator<Uint8Array> | Iterator<Uint8Array>) {}

  /** At least `count` bytes, or all that are left. They stay unread. */
  async peek(count = 1): Promise<Uint8Array> {
    while (this.held.length < count) {
      // What is held may have been lent only until the next chunk.
      this.held = this.held.slice();
      const next = await this.source.next();
      if (next.done) break;
      this.held = this.held.length === 0 ? next.value : concatenate([this.held, next.value]);
    }
    return this.held;
  }

  async isAtEnd(): Promise<boolean> {
    return (await this.peek()).length === 0;
  }

  /** Passes over bytes that `peek` has given. */
  skip(count: number): void {
    this.held = this.held.subarray(count);
  }

  /** Puts other bytes in place of the next ones, which `peek` has given. */
  replace(bytes: Uint8Array): void {
    this.held = concatenate([bytes, this.held.subarray(bytes.length)]);
  }

  /** Reads `count` bytes, or all that are left. */
  async *pieces(count = Infinity): AsyncGenerator<Uint8Array> {
    for (let left = count; left > 0;) {
      const piece = (await this.peek()).subarray(0, left);
      if (piece.length === 0 && count === Infinity) return;
      if (piece.length === 0) throw cutOff();
      this.skip(piece.length);
      left -= piece.length;
      yield piece;
    }
  }

  /** The next `count` bytes, which stay unread. */
  async next(count: number): Promise<Uint8Array> {
    const bytes = await this.peek(count);
    if (bytes.length < count) throw cutOff();
    return bytes.subarray(0, count);
  }
}

export function littleEndian(bytes: Uint8Array, at: number, length: number): number {
  return bytes.subarray(at, at + length).reduceRight((value, byte) => 256 * value + byte, 0);
}
