import { Decompress } from "fzstd";
import loadXxhash from "xxhash-wasm";
import { concatenate } from "../bytes.js";

const MAGIC = 0xfd2fb528;
/** With any last hexadecimal digit. */
const SKIPPABLE_MAGIC = 0x184d2a50;
const REPEATED_BYTE_BLOCK = 1;

/**
 * Unpacks Zstandard (RFC 8878). The decoder skips checksums, and a damaged problem must not pass for another one.
 * So this finds the frames, and holds each to its checksum.
 */
export async function* unzstd(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const xxhash = await loadXxhash();
  const input = new ExactReader(chunks[Symbol.asyncIterator]());
  while (await input.hasMore()) {
    const magic = await input.take(4);
    if (littleEndian(magic) >>> 4 === SKIPPABLE_MAGIC >>> 4) {
      await input.take(littleEndian(await input.take(4)));
      continue;
    }
    if (littleEndian(magic) !== MAGIC) throw new Error("not a frame");

    const output: Uint8Array[] = [];
    const hash = xxhash.create64();
    const decoder = new Decompress((data) => {
      hash.update(data);
      output.push(data);
    });
    const flags = await input.take(1);
    decoder.push(concatenate([magic, flags, await input.take(restOfHeader(flags[0]))]));
    for (let isLast = false; !isLast;) {
      const header = await input.take(3);
      const fields = littleEndian(header);
      isLast = (fields & 1) === 1;
      const size = ((fields >> 1) & 3) === REPEATED_BYTE_BLOCK ? 1 : fields >> 3;
      decoder.push(concatenate([header, await input.take(size)]));
      yield* output.splice(0);
    }
    const checksum = await input.take(flags[0] & 4 ? 4 : 0);
    decoder.push(checksum, true);
    if (checksum.length > 0 && BigInt(littleEndian(checksum)) !== BigInt.asUintN(32, hash.digest()))
      throw new Error("wrong checksum");
    yield* output;
  }
}

/** The bytes of the window's size, the dictionary's id and the content's size. */
function restOfHeader(flags: number): number {
  const isSingleSegment = (flags >> 5) & 1;
  return 1 - isSingleSegment + [0, 1, 2, 4][flags & 3] + [isSingleSegment, 2, 4, 8][flags >> 6];
}

function littleEndian(bytes: Uint8Array): number {
  return bytes.reduceRight((value, byte) => 256 * value + byte, 0);
}

class ExactReader {
  private held: Uint8Array = new Uint8Array();

  constructor(private readonly source: AsyncIterator<Uint8Array>) {}

  async hasMore(): Promise<boolean> {
    while (this.held.length === 0) {
      const next = await this.source.next();
      if (next.done) return false;
      this.held = next.value;
    }
    return true;
  }

  async take(count: number): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    for (let left = count; left > 0;) {
      if (!(await this.hasMore())) throw new Error("cut off");
      const piece = this.held.subarray(0, left);
      this.held = this.held.subarray(piece.length);
      left -= piece.length;
      pieces.push(piece);
    }
    return concatenate(pieces);
  }
}
