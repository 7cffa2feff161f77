import { concatenate } from "../../bytes.js";
import type { Job } from "../format.js";
import type { Dialect } from "./detect/dialect.js";
import { detect } from "./detect/index.js";
import type { SatOptions } from "./options.js";
import { BinaryScanner } from "./scan/binary.js";
import type { Scanner } from "./scan/scanner.js";
import { TextScanner, withoutByteOrderMark } from "./scan/text.js";

/** A reader gets at most this much at a time, so that what it writes is checked while it is still in the cache. */
const PIECE_BYTES = 1 << 17;

/** The head that detection looks at first. Its size is fixed, so that the answer does not depend on a pipe's timing. */
const HEAD_BYTES = 1 << 16;

export type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A proof whose format is known. */
export interface ProofInput {
  readonly dialect: Dialect;
  /** All of the proof, from its start. It can be gone through once. */
  readonly pieces: AsyncIterable<Uint8Array>;
  newScanner(): Scanner;
}

/** Reads as much as it takes to tell the format: a solver's comments can be long. */
export async function openInput({ problem, proof, options }: Job<SatOptions>): Promise<ProofInput> {
  const rest = proof.chunks[Symbol.asyncIterator]();
  let read: Uint8Array = new Uint8Array();
  let ended = false;
  let dialect: Dialect | undefined;
  for (let size = HEAD_BYTES; dialect === undefined; size *= 2) {
    const chunks = [read];
    for (let length = read.length; length < size && !ended;) {
      const next = await rest.next();
      if (next.done) ended = true;
      else {
        chunks.push(next.value);
        length += next.value.length;
      }
    }
    read = concatenate(chunks.filter((chunk) => chunk.length > 0));
    const bytes = withoutByteOrderMark(read.subarray(0, size));
    dialect = detect({ name: proof.name, bytes, isWhole: read.length < size }, problem, options.format);
  }

  async function* pieces(): AsyncGenerator<Uint8Array> {
    yield* sliced(withoutByteOrderMark(read));
    for await (const chunk of { [Symbol.asyncIterator]: () => rest }) yield* sliced(chunk);
  }
  const { binary } = dialect;
  return {
    dialect,
    pieces: pieces(),
    newScanner: () => new (binary ? BinaryScanner : TextScanner)(proof.name),
  };
}

/** Reads on after the scanner has stopped, so that a damaged archive shows and a solver's pipe does not break. */
export async function readAll(pieces: Pieces, scanner: Scanner, step: () => void): Promise<void> {
  for await (const piece of pieces) scanner.feed(piece, step);
  scanner.finish(step);
}

function* sliced(chunk: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
}
