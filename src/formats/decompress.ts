import { chunksOf } from "../bytes.js";
import { Failure } from "../failure.js";

type Bytes = AsyncIterable<Uint8Array>;

interface Codec {
  readonly name: string;
  readonly magic: readonly number[];
  readonly decode: (chunks: Bytes) => Bytes;
}

const CODECS: readonly Codec[] = [
  { name: "gzip", magic: [0x1f, 0x8b], decode: gunzip },
  { name: "xz", magic: [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00], decode: unxz },
  { name: "bzip2", magic: [0x42, 0x5a, 0x68], decode: bunzip2 },
  { name: "zstd", magic: [0x28, 0xb5, 0x2f, 0xfd], decode: unzstd },
  { name: "zstd", magic: [0x50, 0x2a, 0x4d, 0x18], decode: unzstd }, // pzstd opens with a skippable frame.
];
const MAGIC_BYTES = 6;

/** A decoder gets this much at a time, which bounds the output that piles up. */
const SLICE_BYTES = 1 << 14;

/**
 * Unpacks a gzip, xz, bzip2 or zstd stream, told by its first bytes. Anything else passes through. A decoder must
 * fail on a wrong checksum and on bytes that it leaves over. Node's `DecompressionStream` does not, so Node's host
 * brings `hostGunzip`.
 */
export async function* decompress(
  name: string,
  chunks: Bytes,
  hostGunzip: Codec["decode"] = gunzip,
): AsyncGenerator<Uint8Array> {
  const source = chunks[Symbol.asyncIterator]();
  const peeked: Uint8Array[] = [];
  const start: number[] = [];
  let sourceError: unknown;

  async function* replay(): AsyncGenerator<Uint8Array> {
    yield* peeked.splice(0);
    try {
      for (let next = await source.next(); !next.done; next = await source.next()) yield next.value;
    } catch (error) {
      sourceError = error;
      throw error;
    }
  }

  let codec: Codec | undefined;
  try {
    while (start.length < MAGIC_BYTES) {
      const next = await source.next();
      if (next.done) break;
      peeked.push(next.value);
      start.push(...next.value.subarray(0, MAGIC_BYTES));
    }
    codec = CODECS.find(({ magic }) => magic.every((byte, i) => start[i] === byte));
    const decode = codec?.decode === gunzip ? hostGunzip : codec?.decode;
    yield* decode ? decode(replay()) : replay();
  } catch (error) {
    if (codec === undefined || sourceError !== undefined) throw sourceError ?? error;
    throw new Failure("error", `the ${codec.name} archive is damaged or cut off, or other bytes follow it`, {
      file: name,
    });
  } finally {
    // A decoder may have read ahead, and a silent pipe would keep an awaited `return` waiting behind that read.
    void Promise.resolve(source.return?.()).catch(() => undefined);
  }
}

function gunzip(chunks: Bytes): Bytes {
  return chunksOf(toStream(chunks).pipeThrough(new DecompressionStream("gzip")));
}

async function* unxz(chunks: Bytes): Bytes {
  const { XzReadableStream } = (await import("xz-decompress")).default;
  yield* chunksOf(new XzReadableStream(toStream(chunks)));
}

async function* bunzip2(chunks: Bytes): Bytes {
  const decoder = (await import("unbzip2-stream")).default();
  const output: Uint8Array[] = [];
  let damage: Error | undefined;
  decoder.on("data", (data: Uint8Array) => output.push(data));
  decoder.on("error", (error: Error) => (damage ??= error));
  for await (const slice of sliced(chunks)) {
    decoder.write(slice);
    if (damage) throw damage;
    yield* output.splice(0);
  }
  decoder.end();
  if (damage) throw damage;
  yield* output;
}

async function* unzstd(chunks: Bytes): Bytes {
  yield* (await import("./zstd.js")).unzstd(chunks);
}

async function* sliced(chunks: Bytes): Bytes {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) yield chunk.subarray(at, at + SLICE_BYTES);
  }
}

function toStream(chunks: Bytes): ReadableStream<Uint8Array<ArrayBuffer>> {
  const slices = sliced(chunks)[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const next = await slices.next();
      if (next.done) controller.close();
      else controller.enqueue(new Uint8Array(next.value));
    },
  });
}
