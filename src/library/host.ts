import type { Runner } from "../fpc/runner.js";
import type { Source } from "../base/front-end.js";
import type { Outcome, Shard } from "../kernel/index.js";
import type { Theory } from "../theories/shared/theory.js";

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

/** A shard's session in a thread of its own. Answers come in the order of the calls, and none once it is lost. */
export interface KernelThread {
  /** The bytes are shared, and must stay as they are until the answer. */
  feed(bytes: Uint8Array<SharedArrayBuffer>): Promise<Outcome | undefined>;
  finish(): Promise<Outcome>;
  /** Gives the cause if the thread ends. */
  readonly lost: Promise<Error>;
  close(): void;
}

/** SHA-256 over bytes that come in pieces. */
export interface Hash {
  update(bytes: Uint8Array): void;
  digest(encoding: "hex"): string;
}

/** All that the library needs from Node or a browser. Files that cannot be used throw a `Failure`. */
export interface Host {
  sha256(bytes: Uint8Array): Promise<string>;
  open(path: string, name: string): Promise<OpenFile>;
  /** Gives the file that each path names, for the problem at `problemPath`. None may be among the `outputs`. */
  includeFinder(problemPath: string, outputs: readonly string[]): (path: string) => Source | undefined;
  create(path: string): OutputFile;
  /** The family that a module exports, kept apart from the kernel. */
  loadFamily(path: string, timeout: number | undefined): Promise<Runner>;
  /** It must fail on a wrong checksum, and on bytes that follow the last member. */
  readonly gunzip: (chunks: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;
  /** A browser has none of these. */
  readonly refuseChangedKernel?: (theory: Theory) => void;
  /** Called often while a check runs. */
  readonly poll?: () => void;
  readonly startHash?: () => Hash;
  readonly startKernelThread?: (theory: string, problem: Uint8Array, shard: Shard) => KernelThread;
}
