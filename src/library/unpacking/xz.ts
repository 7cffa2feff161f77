// The formats xz and lzma, by liblzma.
import base64 from "decoder:xz";
import { cutOff, damaged, type Decoder, unsupported } from "./archive.js";
import { Heap, instantiate, Pump } from "./library.js";

/** The fields of an `lzma_stream`. The first two are its input, and these two its output. */
const FIELDS = 32;
const OUTPUT = 4;

/** Read every stream of the file, and stop at a check that cannot be made. */
const FLAGS = 0x08 | 0x02;
const [RUN, FINISH] = [0, 3];
const [OK, STREAM_END] = [0, 1];

const ERRORS: Readonly<Partial<Record<number, () => Error>>> = {
  3: () => unsupported("has a check of an unknown kind"),
  5: () => unsupported("has a dictionary too large for this machine"),
  8: () => unsupported("has an unknown filter or option"),
  10: cutOff,
};

export const decode: Decoder = async function* (archive) {
  // The build's names are single letters.
  const c = await instantiate<"c" | "f" | "o" | "s">(base64, {
    a: { a: (size: number) => heap.resize(size) },
  });
  const { c: initialize, f: lzmaCode, o: lzmaAutoDecoder, s: malloc } = c;
  const heap: Heap = new Heap(c.b as WebAssembly.Memory);
  initialize();
  const stream = malloc(4 * FIELDS);
  heap.fields(stream, FIELDS).fill(0);
  // The memory limit is the largest 64-bit number, in two halves.
  lzmaAutoDecoder(stream, -1, -1, FLAGS);

  yield* new Pump(heap, malloc).run(archive, (input, output) => {
    heap.fields(stream, FIELDS).set(input);
    heap.fields(stream, FIELDS).set(output, OUTPUT);
    const answer = lzmaCode(stream, input[1] === 0 ? FINISH : RUN);
    if (answer !== OK && answer !== STREAM_END)
      throw ERRORS[answer]?.() ?? damaged("is damaged, has a wrong checksum, or is followed by other bytes");
    const fields = heap.fields(stream, FIELDS);
    return { unread: fields[1], unwritten: fields[OUTPUT + 1], ended: answer === STREAM_END };
  });
};
