// A browser's decoder reads one member of a gzip file, and fails on whatever follows. So each member gets a decoder of
// its own. A member seems to end where the next signature follows the length of its content. A wrong guess cannot
// change the content: a decoder fails unless it was given exactly one whole member.
import { concatenate } from "../../base/bytes.js";

const SIGNATURE = [0x1f, 0x8b, 0x08];
const LENGTH_BYTES = 4;
/** The browser gets this much at a time, which bounds the output that piles up. */
const SLICE_BYTES = 1 << 14;

class Member {
  /** Of the content so far, modulo 2^32 as a member states it. */
  length = 0;
  private readonly stream = new DecompressionStream("gzip");
  private readonly writer = this.stream.writable.getWriter();
  private readonly reader = this.stream.readable.getReader();
  private next = this.read();

  async *feed(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES)
      yield* this.contentUntil(this.writer.write(bytes.slice(at, at + SLICE_BYTES)));
  }

  end(): AsyncGenerator<Uint8Array> {
    return this.contentUntil(this.writer.close().then(() => this.reader.closed));
  }

  /** Content that is ready wins the race, so none is left behind. */
  private async *contentUntil(finished: Promise<void>): AsyncGenerator<Uint8Array> {
    for (let read; (read = await Promise.race([this.next, finished]))?.value;) {
      this.length = (this.length + read.value.length) >>> 0;
      this.next = this.read();
      yield read.value;
    }
  }

  private read(): Promise<ReadableStreamReadResult<Uint8Array>> {
    const read = this.reader.read();
    // The caller may stop before it comes to this one.
    read.catch(() => undefined);
    return read;
  }
}

export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let member = new Member();
  let held = new Uint8Array();
  let fed = 0;
  for await (const chunk of chunks) {
    const bytes = concatenate([held, chunk]);
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    for (const at of signaturesIn(bytes)) {
      yield* member.feed(bytes.subarray(fed, at));
      fed = at;
      if (view.getUint32(at - LENGTH_BYTES, true) !== member.length) continue;
      yield* member.end();
      member = new Member();
    }
    // A signature may start in the last two bytes, so they wait, with the length before them.
    const waiting = Math.max(fed, bytes.length - (SIGNATURE.length - 1));
    yield* member.feed(bytes.subarray(fed, waiting));
    fed = Math.min(waiting, LENGTH_BYTES);
    held = bytes.slice(waiting - fed);
  }
  yield* member.feed(held.subarray(fed));
  yield* member.end();
}

function* signaturesIn(bytes: Uint8Array): Generator<number> {
  for (let at = LENGTH_BYTES; (at = bytes.indexOf(SIGNATURE[0], at)) >= 0; at++)
    if (SIGNATURE.every((byte, i) => bytes[at + i] === byte)) yield at;
}
