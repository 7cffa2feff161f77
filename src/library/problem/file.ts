// The one path from a problem's file to the bytes that the kernel reads. It is trusted, and lists each step that it takes.
import { concatenate, utf16Encoding } from "../../base/bytes.js";
import { Failure } from "../../base/failure.js";
import type { Source } from "../../base/front-end.js";
import type { Host, OpenFile } from "../host.js";
import type { NamedInput } from "../input.js";
import { openInput, type ReadListener } from "../reading.js";
import type { Decoding } from "../result.js";
import { containerOf } from "../unpacking/containers.js";
import { unpack } from "../unpacking/index.js";
import { refuseOversized } from "./size.js";

/** Content up to this many times what was read of the archive is kept. More is only counted, and then unpacked again. */
const LIKELY_RATIO = 32;
/** An archive's start may unpack to this much more. */
const HEAD_START = 1 << 24;
const ARCHIVE_PIECE_BYTES = 1 << 18;
const LEAST_ROOM = 1 << 20;
/** Smaller content is copied out of its room, which is then freed. */
const COPIED_BYTES = 1 << 26;
const UTF16_PIECE_BYTES = 1 << 20;

export interface ProblemFile extends Source {
  /** The file as it was given. */
  readonly stored: Uint8Array;
  /** The steps from `stored` to `bytes`, in order. */
  readonly decoded: readonly Decoding[];
}

export async function readProblemFile(
  input: NamedInput,
  host: Host,
  onRead: ReadListener,
): Promise<ProblemFile> {
  const { name } = input;
  const stored = await whole(name, await openInput(input, host, onRead));
  const content = containerOf(stored)
    ? await unpacked(name, stored, host, onRead)
    : { bytes: stored, decoded: [] };
  const file = inUtf8({ name, stored, ...content });
  if (file.bytes.length === 0)
    throw new Failure("error", "the problem is empty", { file: name, line: 1, column: 1 });
  return file;
}

/** The kernel asks for an include in the middle of its reading, so there is no waiting for a decoder. */
export function includedFile({ name, bytes }: Source): ProblemFile {
  refuseOversized(name, bytes.length);
  const container = containerOf(bytes);
  if (container)
    throw new Failure("error", `an include cannot be a ${container.name} archive: unpack it`, { file: name });
  return inUtf8({ name, stored: bytes, bytes, decoded: [] });
}

/** As much as the file said that it has goes straight into one array, so that a large one is not held twice. */
async function whole(name: string, { chunks, size = 0 }: OpenFile): Promise<Uint8Array> {
  let room: Uint8Array | undefined;
  const further: Uint8Array[] = [];
  let [length, filled] = [0, 0];
  for await (const chunk of chunks) {
    refuseOversized(name, Math.max(size, (length += chunk.length)));
    if (length > size) further.push(chunk);
    else {
      (room ??= new Uint8Array(size)).set(chunk, filled);
      filled = length;
    }
  }
  return concatenate(room ? [room.subarray(0, filled), ...further] : further);
}

async function unpacked(
  name: string,
  stored: Uint8Array,
  { gunzip }: Host,
  onRead: ReadListener,
): Promise<Pick<ProblemFile, "bytes" | "decoded">> {
  const expect = (bytes: number): void => refuseOversized(name, bytes);
  let read = 0;
  function* pieces(): Generator<Uint8Array> {
    for (read = 0; read < stored.length;) yield stored.subarray(read, (read += ARCHIVE_PIECE_BYTES));
  }
  // Room that is never written takes no memory, and so neither does an archive that unpacks past the limit.
  for (let counted: number | undefined; ;) {
    const room = counted ?? Math.min(2 ** 31, Math.max(LEAST_ROOM, LIKELY_RATIO * stored.length));
    const bytes = new Uint8Array(room);
    const decoded: Decoding[] = [];
    let [length, isKept] = [0, true];
    for await (const chunk of unpack(pieces(), {
      name,
      gunzip,
      expect,
      onFormat: (format) => decoded.push(format),
    })) {
      onRead(stored.length, stored.length);
      isKept &&= length + chunk.length <= (counted ?? Math.min(room, HEAD_START + LIKELY_RATIO * read));
      if (isKept) bytes.set(chunk, length);
      refuseOversized(name, (length += chunk.length));
    }
    if (isKept)
      return { bytes: length < COPIED_BYTES ? bytes.slice(0, length) : bytes.subarray(0, length), decoded };
    counted = length;
  }
}

function inUtf8(file: ProblemFile): ProblemFile {
  const { name, bytes, decoded } = file;
  const refusal = (reason: string): Failure =>
    new Failure("error", reason, { file: name, line: 1, column: 1 });
  if (/^(\xff\xfe|[^\0]\0)\0\0|^\0\0(\xfe\xff|\0[^\0])/.test(String.fromCharCode(...bytes.subarray(0, 4))))
    throw refusal("the file is in UTF-32, or is not text: save it as UTF-8");
  const encoding = utf16Encoding(bytes);
  if (encoding === undefined) return file;
  const [decoder, encoder] = [new TextDecoder(encoding, { fatal: true }), new TextEncoder()];
  const pieces: Uint8Array[] = [];
  try {
    for (let at = 0; at < bytes.length; at += UTF16_PIECE_BYTES)
      pieces.push(
        encoder.encode(decoder.decode(bytes.subarray(at, at + UTF16_PIECE_BYTES), { stream: true })),
      );
    decoder.decode();
  } catch (error) {
    throw error instanceof TypeError
      ? refusal("the file starts as UTF-16, but is cut off or does not go on so")
      : error;
  }
  const recoded = concatenate(pieces);
  refuseOversized(name, recoded.length);
  return { ...file, bytes: recoded, decoded: [...decoded, "utf-16"] };
}
