// Zstandard (RFC 8878), by libzstd.
import base64 from "decoder:zstd";
import { type Archive, damaged, type Decoder, littleEndian, unsupported } from "./archive.js";
import { Heap, instantiate, Pump, type Step } from "./library.js";

const MAGIC = 0xfd2fb528;
const LONGEST_HEADER = 18;
const SINGLE_SEGMENT = 0x20;

/** The descriptor of the largest window that a 32-bit libzstd takes, and that window's size. */
const WIDEST = { descriptor: 0xa7, bytes: 15 * 2 ** 27 };
const DEFAULT_WINDOW_LIMIT = 2 ** 27 + 1;
const CONTEXT_FIELDS = 23_000;

/** Errors are the last few unsigned numbers. These are counted from the end. */
const ERRORS: Readonly<Partial<Record<number, () => Error>>> = {
  10: () => damaged("is followed by other bytes"),
  16: () => unsupported("has a window of 2 GiB or more"),
  22: () => damaged("has a wrong checksum"),
  32: () => damaged("needs a dictionary: unpack it first, with zstd -D"),
  64: () => unsupported("has a window too large for this machine"),
};
const ERROR_COUNT = 120;

export const decode: Decoder = async function* (archive, { expect }) {
  const c = await instantiate<"malloc" | "ZSTD_createDCtx" | "ZSTD_decompressStream">(base64, {
    env: { emscripten_notify_memory_growth: () => undefined },
  });
  const heap = new Heap(c.memory as WebAssembly.Memory);
  const [context, buffers] = [c.ZSTD_createDCtx(), c.malloc(24)];
  // This build lacks ZSTD_DCtx_setMaxWindowSize, which would set this one field.
  const settings = heap.fields(context, CONTEXT_FIELDS);
  settings[settings.indexOf(DEFAULT_WINDOW_LIMIT)] = 2 ** 31 - 1;

  const step: Step = (input, output) => {
    heap.fields(buffers, 6).set([...input, 0, ...output, 0]);
    const answer = c.ZSTD_decompressStream(context, buffers + 12, buffers);
    if (answer < 0 && answer >= -ERROR_COUNT)
      throw ERRORS[-answer]?.() ?? damaged("is damaged, or needs a dictionary");
    const [, , read, , , written] = heap.fields(buffers, 6);
    return { unread: input[1] - read, unwritten: output[1] - written, ended: answer === 0 };
  };

  const pump = new Pump(heap, c.malloc);
  while (!(await archive.isAtEnd())) {
    let room = await prepareFrame(archive, expect);
    for await (const chunk of pump.run(archive, step)) {
      if ((room -= chunk.length) < 0) throw unsupported("fills a window of 2 GiB or more");
      yield chunk;
    }
  }
};

/**
 * `zstd --long=31` declares a wider window than libzstd takes here. A narrower one gives the same bytes for as long as
 * they all fit in it, so this narrows it, and gives the number of bytes that the frame may then hold.
 */
async function prepareFrame(archive: Archive, expect: (bytes: number) => void): Promise<number> {
  const header = (await archive.peek(LONGEST_HEADER)).slice(0, LONGEST_HEADER);
  if (littleEndian(header, 0, 4) !== MAGIC) return Infinity;
  const [flags, window] = header.subarray(4);
  const hasWindow = (flags & SINGLE_SEGMENT) === 0;
  // Only the two longest forms of the content's size can be large.
  if (flags >> 6 >= 2)
    expect(littleEndian(header, 5 + Number(hasWindow) + [0, 1, 2, 4][flags & 3], 1 << (flags >> 6)));
  if (!hasWindow || !(window > WIDEST.descriptor)) return Infinity;
  header[5] = WIDEST.descriptor;
  archive.replace(header);
  return WIDEST.bytes;
}
