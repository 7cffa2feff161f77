// The format bzip2, by libbz2.
import base64 from "decoder:bzip2";
import { damaged, type Decoder } from "./archive.js";
import { Heap, instantiate, Pump, type Step } from "./library.js";

/** The fields of a `bz_stream`. The first two are its input. */
const STREAM = { fields: 12, output: 4, state: 8 };
/** The fields of a `DState`, and the value of BZ_X_MAGIC_1, with which it starts. */
const STATE = { fields: 16_029, block: 787, start: 10 };
/** The places of the default `bzalloc` and `bzfree` in the table of functions. */
const ALLOCATORS = [1, 2];
const [OK, STREAM_END, NO_MAGIC] = [0, 4, -5];

export const decode: Decoder = async function* (archive) {
  const giveUp = (): never => {
    throw damaged("is damaged");
  };
  const c = await instantiate<
    "__wasm_call_ctors" | "emscripten_stack_init" | "malloc" | "free" | "BZ2_bzDecompress"
  >(base64, {
    env: {
      emscripten_memcpy_big: (to: number, from: number, count: number) => heap.copy(to, from, count),
      emscripten_resize_heap: (size: number) => heap.resize(size),
      exit: giveUp,
    },
    // The library prints only where one of its assertions fails.
    wasi_snapshot_preview1: { fd_close: giveUp, fd_seek: giveUp, fd_write: giveUp },
  });
  const heap: Heap = new Heap(c.memory as WebAssembly.Memory);
  c.emscripten_stack_init();
  c.__wasm_call_ctors();
  const [stream, state] = [c.malloc(4 * STREAM.fields), c.malloc(4 * STATE.fields)];

  const step: Step = (input, output) => {
    heap.fields(stream, STREAM.fields).set(input);
    heap.fields(stream, STREAM.fields).set(output, STREAM.output);
    const answer = c.BZ2_bzDecompress(stream);
    if (answer === NO_MAGIC) throw damaged("is damaged, or is followed by other bytes");
    if (answer !== OK && answer !== STREAM_END) throw damaged("is damaged, or has a wrong checksum");
    const fields = heap.fields(stream, STREAM.fields);
    return { unread: fields[1], unwritten: fields[STREAM.output + 1], ended: answer === STREAM_END };
  };

  const pump = new Pump(heap, c.malloc);
  while (!(await archive.isAtEnd())) {
    // This build has inlined BZ2_bzDecompressInit and BZ2_bzDecompressEnd away. These lines do what they do.
    heap
      .fields(stream, STREAM.fields)
      .fill(0)
      .set([state, ...ALLOCATORS], STREAM.state);
    heap.fields(state, STATE.fields).fill(0).set([stream, STATE.start]);
    yield* pump.run(archive, step);
    c.free(heap.fields(state, STATE.fields)[STATE.block]);
  }
};
