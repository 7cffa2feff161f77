import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { chunksOf } from "../../../base/bytes.js";
import { Failure } from "../../../base/failure.js";
import type { Source } from "../../../base/front-end.js";
import type { Host } from "../../../library/host.js";
import { webHost } from "../../../library/web/host.js";

/** TypeScript declares this only among a worker's globals, which cannot be mixed with a page's. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const UNREADABLE = "cannot read it: it is a folder, or has changed since it was chosen";

/** A host that opens the user's files, by the keys of `files`. They are read in pieces, as in Node. */
export function hostOf(files: Readonly<Record<string, File>>, includes: readonly File[]): Host {
  return {
    ...webHost,
    // Browsers keep their own SHA-256 from a page that comes over plain HTTP.
    ...(!isSecureContext && { sha256: (bytes) => Promise.resolve(bytesToHex(sha256(bytes))) }),
    open: (path) => Promise.resolve({ chunks: piecesOf(files[path]), size: files[path].size }),
    includeFinder: () => includeFinder(includes),
  };
}

async function* piecesOf(file: File): AsyncGenerator<Uint8Array> {
  try {
    yield* chunksOf(file.stream());
  } catch {
    throw new Failure("error", UNREADABLE, { file: file.name, code: "io" });
  }
}

/** A page is not told a file's folder, so only the last part of a path counts. */
function includeFinder(files: readonly File[]): (path: string) => Source | undefined {
  const paths = new Map<File, string>();
  return (path) => {
    const file = files.find(({ name }) => name === path.split("/").at(-1));
    if (file === undefined) return undefined;
    const rival = paths.get(file) ?? path;
    if (rival !== path)
      throw new Failure("error", `the includes ${rival} and ${path} cannot be told apart by their file name`);
    paths.set(file, path);
    try {
      return { name: file.name, bytes: new Uint8Array(new FileReaderSync().readAsArrayBuffer(file)) };
    } catch {
      throw new Failure("error", UNREADABLE, { file: file.name, code: "io" });
    }
  };
}
