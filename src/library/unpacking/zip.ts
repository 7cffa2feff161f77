// A zip archive of one file. Its data and checksum become a gzip member, which zlib then unpacks and checks.
import { concatenate } from "../../base/bytes.js";
import { type Archive, damaged, type Decoder, littleEndian, unsupported } from "./archive.js";
import { inflate } from "./gzip.js";

const SIGNATURE = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator: 0x07064b50,
  split: 0x08074b50,
};
const [STORED, DEFLATED] = [0, 8];
const ENCRYPTED = 1;
/** In a field of 32 bits, this says that the value is in the zip64 record. */
const ELSEWHERE = 0xffffffff;
const LONGEST_BLOCK = 0xffff;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
/** The directory is at the end, so the whole archive is held in memory. */
const MAX_ARCHIVE_BYTES = 2 ** 31;
/** Folders, and the metadata that macOS adds. */
const NO_FILE = /\/$|^__MACOSX\//;

interface Member {
  readonly name: string;
  readonly flags: number;
  readonly method: number;
  readonly checksum: Uint8Array;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

export const decode: Decoder = async function* (archive, services) {
  const zip = await whole(archive);
  const members = directoryOf(zip);
  const first = littleEndian(zip, 0, 4) === SIGNATURE.split ? 4 : 0;
  // An archive that follows another would hide it, since only the last directory counts.
  if (!members.some(({ offset }) => offset === first) && members.length > 0) throw damaged("is damaged");
  const files = members.filter(({ name }) => !NO_FILE.test(name));
  if (files.length !== 1) throw damaged(`has ${files.length} members, and must have one: unpack it first`);
  const [{ flags, method, checksum, size, packedSize, offset }] = files;
  if (flags & ENCRYPTED) throw unsupported("is encrypted");
  if (method !== STORED && method !== DEFLATED) throw unsupported(`uses compression method ${method}`);
  services.expect(size);

  if (littleEndian(zip, offset, 4) !== SIGNATURE.local) throw damaged("is damaged");
  const start = offset + 30 + littleEndian(zip, offset + 26, 2) + littleEndian(zip, offset + 28, 2);
  const data = zip.subarray(start, start + packedSize);
  // eslint-disable-next-line @typescript-eslint/require-await -- zlib takes a stream.
  async function* member(): AsyncGenerator<Uint8Array> {
    yield GZIP_HEADER;
    yield* method === STORED ? storedBlocks(data) : [data];
    yield concatenate([checksum, Uint8Array.of(size, size >> 8, size >> 16, size >> 24)]);
  }
  let length = 0;
  for await (const chunk of inflate(member(), services)) {
    length += chunk.length;
    yield chunk;
  }
  // Otherwise the data could end a first gzip member and start a second.
  if (length !== size) throw damaged("is damaged");
};

async function whole(archive: Archive): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const piece of archive.pieces()) {
    if ((length += piece.length) >= MAX_ARCHIVE_BYTES) throw unsupported("has 2 GiB or more");
    pieces.push(piece);
  }
  return concatenate(pieces);
}

function directoryOf(zip: Uint8Array): Member[] {
  const number = (at: number, length: number): number => littleEndian(zip, at, length);
  // The last record ends in a comment, and only zeros may follow that.
  const padding = zip.findLastIndex((byte) => byte !== 0) + 1;
  const isEnd = (at: number): boolean => {
    const after = at + 22 + number(at + 20, 2);
    return number(at, 4) === SIGNATURE.end && padding <= after && after <= zip.length;
  };
  let end = padding - 4;
  while (end >= 0 && !isEnd(end)) end = padding - end > 22 + 0xffff ? -1 : end - 1;
  if (end < 0) throw damaged("is cut off, or is followed by other bytes");
  const is64 = end >= 20 && number(end - 20, 4) === SIGNATURE.locator;
  const after = is64 ? number(end - 12, 8) : end;
  if (is64 && number(after, 4) !== SIGNATURE.end64) throw damaged("is damaged");

  const members: Member[] = [];
  for (let at = is64 ? number(after + 48, 8) : number(end + 16, 4); at !== after;) {
    if (at > after || number(at, 4) !== SIGNATURE.central) throw damaged("is damaged");
    const extras = at + 46 + number(at + 28, 2);
    const comment = extras + number(at + 30, 2);
    let wide = extras;
    while (wide < comment && number(wide, 2) !== 1) wide += 4 + number(wide + 2, 2);
    const [size, packedSize, offset] = [24, 20, 42].map((field) =>
      number(at + field, 4) === ELSEWHERE ? number((wide += 8) - 4, 8) : number(at + field, 4),
    );
    const name = new TextDecoder().decode(zip.subarray(at + 46, extras));
    const checksum = zip.subarray(at + 16, at + 20);
    members.push({
      name,
      flags: number(at + 8, 2),
      method: number(at + 10, 2),
      checksum,
      size,
      packedSize,
      offset,
    });
    at = comment + number(at + 32, 2);
  }
  return members;
}

/** The same bytes, as a deflate stream. */
function* storedBlocks(data: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at <= data.length; at += LONGEST_BLOCK) {
    const { length } = data.subarray(at, at + LONGEST_BLOCK);
    yield Uint8Array.of(Number(length < LONGEST_BLOCK), length, length >> 8, ~length, ~length >> 8);
    yield data.subarray(at, at + length);
  }
}
