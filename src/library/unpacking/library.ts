// Drives a C library that was compiled to WebAssembly. Pointers and sizes have 32 bits there.
import { type Archive, cutOff } from "./archive.js";

const PAGE_BYTES = 1 << 16;
const INPUT_BYTES = 1 << 16;
const OUTPUT_BYTES = 1 << 18;

type CFunction = (...args: number[]) => number;

const compiled = new Map<string, Promise<WebAssembly.Module>>();

/** Each archive gets an instance of its own, so nothing of one can reach another. */
export async function instantiate<Name extends string>(
  base64: string,
  imports: WebAssembly.Imports,
): Promise<Record<Name, CFunction> & WebAssembly.Exports> {
  const module =
    compiled.get(base64) ?? WebAssembly.compile(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
  compiled.set(base64, module);
  return (await WebAssembly.instantiate(await module, imports)).exports as Record<Name, CFunction>;
}

/** A library's memory. Growth replaces the buffer, so each view is made anew. */
export class Heap {
  constructor(private readonly memory: WebAssembly.Memory) {}

  get bytes(): Uint8Array {
    return new Uint8Array(this.memory.buffer);
  }

  /** The fields of the structure at a pointer. */
  fields(pointer: number, count: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, pointer, count);
  }

  /** Emscripten's `resize_heap`: 1 if the memory now has that size. Pages cost nothing until they are written. */
  resize(size: number): number {
    try {
      this.memory.grow(Math.ceil(((size >>> 0) - this.memory.buffer.byteLength) / PAGE_BYTES));
      return 1;
    } catch {
      return 0;
    }
  }

  copy(to: number, from: number, count: number): void {
    this.bytes.copyWithin(to, from, from + count);
  }
}

export type Span = readonly [pointer: number, length: number];

/** One call of a library's streaming function. An empty input means that the archive has no more. */
export type Step = (input: Span, output: Span) => { unread: number; unwritten: number; ended: boolean };

/** Moves bytes through a library. */
export class Pump {
  private readonly input: number;
  private readonly output: number;

  constructor(
    private readonly heap: Heap,
    malloc: CFunction,
  ) {
    this.input = malloc(INPUT_BYTES);
    this.output = malloc(OUTPUT_BYTES);
  }

  /** Runs until the library says that its stream has ended. What follows stays unread. */
  async *run(archive: Archive, step: Step): AsyncGenerator<Uint8Array> {
    for (;;) {
      const piece = (await archive.peek()).subarray(0, INPUT_BYTES);
      this.heap.bytes.set(piece, this.input);
      const { unread, unwritten, ended } = step([this.input, piece.length], [this.output, OUTPUT_BYTES]);
      archive.skip(piece.length - unread);
      const written = OUTPUT_BYTES - unwritten;
      yield this.heap.bytes.subarray(this.output, this.output + written);
      if (ended) return;
      if (piece.length === 0 && written === 0) throw cutOff();
    }
  }
}
