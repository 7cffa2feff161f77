// Tells an archive by its first bytes.
import { type Decoder, littleEndian } from "./archive.js";

/** A tar archive shows its mark last. */
export const TELLING_BYTES = 263;

export type ArchiveFormat = "gzip" | "zip" | "zstd" | "xz" | "lzma" | "bzip2" | "lz4";

type Test = (head: Uint8Array) => boolean;

/** A format that is read has a decoder, which is loaded when a file needs it. Any other is named in an error. */
export type Container =
  | { readonly name: ArchiveFormat; readonly is: Test; readonly load: () => Promise<{ decode: Decoder }> }
  | { readonly name: string; readonly is: Test; readonly load?: undefined };

const opens =
  (mark: string, at = 0): Test =>
  (head) =>
    String.fromCharCode(...head.subarray(at, at + mark.length)) === mark;

const CONTAINERS: readonly Container[] = [
  { name: "gzip", is: opens("\x1f\x8b"), load: () => import("./gzip.js") },
  { name: "zip", is: opens("PK\x03\x04"), load: () => import("./zip.js") },
  // An archive that was allowed to be split, and did not need to be.
  { name: "zip", is: opens("PK\x07\x08PK"), load: () => import("./zip.js") },
  { name: "zstd", is: opens("\x28\xb5\x2f\xfd"), load: () => import("./zstd.js") },
  // pzstd opens with a skippable frame.
  {
    name: "zstd",
    is: (head) => littleEndian(head, 0, 4) >>> 4 === 0x184d2a5,
    load: () => import("./zstd.js"),
  },
  { name: "xz", is: opens("\xfd7zXZ\0"), load: () => import("./xz.js") },
  { name: "bzip2", is: opens("BZh"), load: () => import("./bzip2.js") },
  { name: "lz4", is: opens("\x04\x22\x4d\x18"), load: () => import("./lz4.js") },
  { name: "legacy lz4", is: opens("\x02\x21\x4c\x18") },
  { name: "lzip", is: opens("LZIP\x01") },
  { name: "lzop", is: opens("\x89LZO") },
  { name: "compress (.Z)", is: opens("\x1f\x9d") },
  { name: "7z", is: opens("7z\xbc\xaf\x27\x1c") },
  { name: "rar", is: opens("Rar!\x1a\x07") },
  {
    name: "tar",
    is: (head) => opens("ustar\0", 257)(head) || (opens("ustar ", 257)(head) && head[99] === 0),
  },
  { name: "lzma", is: isLzma, load: () => import("./xz.js") },
];

export function containerOf(head: Uint8Array): Container | undefined {
  return CONTAINERS.find(({ is }) => is(head));
}

/** The format has no mark, so this asks what xz does: sound options, a usual dictionary, and a size that is unknown or not huge. */
function isLzma(head: Uint8Array): boolean {
  const dictionary = littleEndian(head, 1, 4);
  const isUsual = dictionary >= 4096 && /^11?0*$/.test(dictionary.toString(2));
  const size = littleEndian(head, 5, 8);
  return head.length >= 13 && head[0] < 225 && isUsual && (size < 2 ** 38 || size >= 2 ** 64);
}
