import { concatenate } from "../../../base/bytes.js";
import { Failure } from "../../../base/failure.js";
import type { Job } from "../../../base/front-end.js";
import { hasIdsFirst } from "./detect/binary.js";
import type { Dialect } from "./detect/dialect.js";
import { detect } from "./detect/index.js";
import { readDimacs } from "./dimacs/read.js";
import { Preamble } from "./log.js";
import type { SatOptions } from "./options.js";
import { BinaryScanner } from "./scan/binary.js";
import type { Scanner } from "./scan/scanner.js";
import { TextScanner, withoutByteOrderMark } from "./scan/text.js";

/** A reader gets at most this much at a time, so that what it writes is checked while it is still in the cache. */
const PIECE_BYTES = 1 << 17;

/** The head that detection looks at first. Its size is fixed, so that the answer does not depend on a pipe's timing. */
const HEAD_BYTES = 1 << 16;
/** Where even the first step is longer than this, its start has to tell. */
const LONGEST_HEAD = 1 << 25;

export type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A proof whose format is known. */
export interface ProofInput {
  readonly dialect: Dialect;
  readonly preamble: Preamble;
  readonly hasSteps: boolean;
  /** All that follows the preamble. It can be gone through once. */
  readonly pieces: Pieces;
  newScanner(): Scanner;
  /** A line that was skipped as a message may have been a step, and a rejection after it is then no evidence. */
  doubting(failure: Failure): Failure;
}

/** Reads as much as it takes to tell the format. A solver's messages can be long, and are let go on the way. */
export async function openInput({ problem, proof, options, budget }: Job<SatOptions>): Promise<ProofInput> {
  const rest = proof.chunks[Symbol.asyncIterator]();
  const preamble = new Preamble(readDimacs(problem).variables);
  let read = withoutByteOrderMark(await filled(new Uint8Array(), HEAD_BYTES, rest));
  let dialect: Dialect | undefined;
  for (let size = HEAD_BYTES; dialect === undefined;) {
    budget.tick(HEAD_BYTES);
    read = await filled(read, size, rest);
    const head = { name: proof.name, bytes: read.subarray(0, size), isWhole: read.length < size };
    const skipped = hasIdsFirst(head) ? 0 : preamble.extend(head.bytes, head.isWhole);
    read = read.subarray(skipped);
    if (skipped > 0) continue;
    dialect = detect({ ...head, isWhole: head.isWhole || size >= LONGEST_HEAD }, problem, options.format);
    size *= 2;
  }

  async function* pieces(): AsyncGenerator<Uint8Array> {
    yield* sliced(read);
    for await (const chunk of { [Symbol.asyncIterator]: () => rest }) yield* sliced(chunk);
  }
  const { binary, syntax, variant } = dialect;
  // Binary FRAT has comments of its own, and a step by pgbdd can start with any byte.
  const hasMessages = variant !== "pgbdd" && (syntax !== "frat" || preamble.offset > 0);
  let scanner: Scanner | undefined;
  return {
    dialect,
    preamble,
    hasSteps: read.length > 0,
    pieces: pieces(),
    newScanner: () =>
      (scanner = binary
        ? new BinaryScanner(proof.name, preamble, hasMessages)
        : new TextScanner(proof.name, preamble)),
    doubting(failure) {
      const line = scanner?.doubtfulLine;
      if (failure.verdict !== "rejected" || line === undefined || line > (failure.details.line ?? line))
        return failure;
      const reason = `line ${line} is no step of a known format, and without it ${failure.reason}`;
      return new Failure("undecided", reason, failure.details);
    },
  };
}

/** Adds chunks until there are this many bytes, or no more chunks. */
async function filled(bytes: Uint8Array, size: number, rest: AsyncIterator<Uint8Array>): Promise<Uint8Array> {
  const chunks = [bytes];
  for (let length = bytes.length; length < size;) {
    const next = await rest.next();
    if (next.done) break;
    chunks.push(next.value);
    length += next.value.length;
  }
  return concatenate(chunks.filter((chunk) => chunk.length > 0));
}

/** Reads on after the scanner has stopped, so that a damaged archive shows and a solver's pipe does not break. */
export async function readAll(pieces: Pieces, scanner: Scanner, step: () => void): Promise<void> {
  for await (const piece of pieces) scanner.feed(piece, step);
  scanner.finish(step);
}

function* sliced(chunk: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
}
