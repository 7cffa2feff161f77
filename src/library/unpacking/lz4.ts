// LZ4 frames, by liblz4. Its wrapper in this build does not tell where a frame ends, so this follows the blocks' sizes.
import base64 from "decoder:lz4";
import { type Archive, damaged, type Decoder, littleEndian } from "./archive.js";
import { Heap, instantiate } from "./library.js";

const MAGIC = 0x184d2204;
/** With any last hexadecimal digit. */
const SKIPPABLE_MAGIC = 0x184d2a50;
const HAS = { dictionary: 1, checksum: 4, size: 8, blockChecksums: 16 };

/** What the build expects of its loader: its memory, where its heap starts, and its input's size. */
const PAGES = 512;
const HEAP_START = { at: 2544, value: 5_245_584 };
const INPUT_BYTES = 8192;
/** The wrapper calls back by the address of a line of JavaScript. The only other call reports an error. */
const [READ, WRITE] = [1043, 1075];

export const decode: Decoder = async function* (archive, { expect }) {
  const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  const heap = new Heap(memory);
  let input: Uint8Array;
  // It is emptied at least once in each block, and no block is larger than 4 MiB.
  const output = new Uint8Array(4 << 20);
  let written = 0;

  function callBack(line: number, _: number, args: number): number {
    const [, pointer, length] = heap.fields(args, 3);
    if (line === READ) heap.bytes.set(input, pointer);
    else if (line === WRITE)
      output.set(heap.bytes.subarray(pointer, pointer + length), (written += length) - length);
    else throw damaged("is damaged, has a wrong checksum, or needs a dictionary");
    return input.length;
  }

  const table = new WebAssembly.Table({ initial: 5, element: "anyfunc" });
  const copy = (to: number, from: number, count: number): void => heap.copy(to, from, count);
  // The build's names are single letters.
  const c = await instantiate<"d" | "e" | "k" | "m">(base64, {
    a: { a: callBack, b: copy, c: () => 0, memory, table },
  });
  const { d: construct, e: initialize, k: createContext, m: decompress } = c;
  heap.fields(HEAP_START.at, 1)[0] = HEAP_START.value;
  construct();
  initialize();
  const context = createContext();

  for await (const length of partsOf(archive, expect))
    for await (const piece of archive.pieces(length)) {
      for (let at = 0; at < piece.length; at += INPUT_BYTES) {
        input = piece.subarray(at, at + INPUT_BYTES);
        decompress(context);
      }
      yield output.subarray(0, written);
      written = 0;
    }
};

/** The length of each header, block and end in turn. The caller reads one before it asks for the next. */
async function* partsOf(archive: Archive, expect: (bytes: number) => void): AsyncGenerator<number> {
  const numberAt = async (at: number, length: number): Promise<number> =>
    littleEndian(await archive.next(at + length), at, length);
  while (!(await archive.isAtEnd())) {
    const magic = await numberAt(0, 4);
    if (magic >>> 4 === SKIPPABLE_MAGIC >>> 4) {
      yield 8 + (await numberAt(4, 4));
      continue;
    }
    if (magic !== MAGIC) throw damaged("is followed by other bytes");
    const flags = await numberAt(4, 1);
    if (flags & HAS.dictionary) throw damaged("needs a dictionary: unpack it first, with lz4 -D");
    const size = flags & HAS.size ? await numberAt(6, 8) : undefined;
    yield size === undefined ? 7 : 15;
    expect(size ?? 0);
    // A block's top bit says that it is stored as it is.
    for (let block; (block = (await numberAt(0, 4)) % 2 ** 31) > 0;)
      yield 4 + block + (flags & HAS.blockChecksums ? 4 : 0);
    yield flags & HAS.checksum ? 8 : 4;
  }
}
