import type { Source } from "../formats/format.js";

export interface OpenFile {
  readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Undefined for a pipe. */
  readonly size: number | undefined;
}

/** A file that appears whole or not at all. */
export interface OutputFile {
  write(bytes: Uint8Array): void;
  commit(): void;
  /** Does nothing after `commit`. */
  discard(): void;
}

/** All that the library needs from Node or a browser. Files that cannot be used throw a `Failure`. */
export interface Host {
  sha256(bytes: Uint8Array): Promise<string>;
  open(path: string, name: string): Promise<OpenFile>;
  /** The file that the problem at `problemPath` includes as `path`. */
  findInclude(path: string, problemPath: string): Source | undefined;
  create(path: string): OutputFile;
}
