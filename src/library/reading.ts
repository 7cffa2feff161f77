import { concatenate, utf16Encoding } from "../base/bytes.js";
import { Failure } from "../base/failure.js";
import type { ProofSource } from "../base/front-end.js";
import type { Host, OpenFile } from "./host.js";
import type { NamedInput } from "./input.js";
import { unreadable } from "./streams.js";
import { unpack } from "./unpacking/index.js";

const HEAD_BYTES = 1 << 16;
const CHUNK_BYTES = 1 << 20;

/** Hears of each chunk read, before decompression. It may throw to end the reading. */
export type ReadListener = (done: number, total: number | undefined) => void;

export interface OpenProof extends ProofSource {
  close(): void;
}

/** Reads the proof's head, and leaves the rest to whoever asks for its chunks. */
export async function openProof(input: NamedInput, host: Host, onRead: ReadListener): Promise<OpenProof> {
  const { chunks } = await openInput(input, host, onRead);
  return withHead(input.name, contentOf(input.name, chunks, host));
}

/** A proof may have any size, and its readers keep the chunks that they are given. */
async function* contentOf(
  name: string,
  chunks: OpenFile["chunks"],
  { gunzip }: Host,
): AsyncGenerator<Uint8Array> {
  const formats: string[] = [];
  const how = { name, gunzip, expect: () => undefined, onFormat: (format: string) => formats.push(format) };
  for await (const chunk of unpack(chunks, how)) yield formats.length > 0 ? chunk.slice() : chunk;
}

/** Text in UTF-16, as PowerShell redirects it, becomes UTF-8. Nothing trusts a proof, so damage is let through. */
export async function asUtf8(proof: ProofSource): Promise<ProofSource> {
  const encoding = utf16Encoding(proof.head);
  // Two binary SAT steps without literals look like two wide characters.
  const isBinary = /^[ad]\0[ad]\0/.test(String.fromCharCode(...proof.head.subarray(0, 4)));
  return encoding === undefined || isBinary ? proof : withHead(proof.name, recode(proof.chunks, encoding));
}

async function* recode(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Uint8Array> {
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }));
  yield encoder.encode(decoder.decode());
}

async function withHead(name: string, stream: AsyncIterable<Uint8Array>): Promise<OpenProof> {
  const rest = stream[Symbol.asyncIterator]();
  const first: Uint8Array[] = [];
  for (let length = 0; length < HEAD_BYTES;) {
    const next = await rest.next();
    if (next.done) break;
    first.push(next.value);
    length += next.value.length;
  }
  const start = concatenate(first);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (start.length > 0) yield start;
    for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
  }
  return {
    name,
    head: start.subarray(0, HEAD_BYTES),
    chunks: chunks(),
    // Not awaited: it may be queued behind a read from a silent pipe.
    close: () => void rest.return?.().catch(() => undefined),
  };
}

/** The input's bytes as they were given. */
export async function openInput(input: NamedInput, host: Host, onRead: ReadListener): Promise<OpenFile> {
  const file = input.kind === "file" ? await host.open(input.path, input.name) : inMemory(input);
  return { chunks: watched(input.name, file, onRead), size: file.size };
}

function inMemory(input: Exclude<NamedInput, { kind: "file" }>): OpenFile {
  if (input.kind === "stream") return { chunks: input.chunks, size: undefined };
  const { bytes } = input;
  const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, i) =>
    bytes.subarray(i * CHUNK_BYTES, (i + 1) * CHUNK_BYTES),
  );
  return { chunks, size: bytes.length };
}

async function* watched(
  name: string,
  { chunks, size }: OpenFile,
  onRead: ReadListener,
): AsyncGenerator<Uint8Array> {
  let done = 0;
  try {
    for await (const chunk of chunks) {
      onRead((done += chunk.length), size);
      // A Buffer's `slice` does not copy, and one kind of array keeps the readers' loops fast.
      yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw unreadable(name, error);
  }
}
