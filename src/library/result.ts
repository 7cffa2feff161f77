import type { Cause } from "../base/cause.js";
import type { Findings } from "../base/front-end.js";
import type { ProofFacts } from "../fpc/queries.js";
import type { Statement } from "../theories/shared/checker.js";
import type { Caution } from "../theories/shared/review.js";
import type { Conclusion, Details, Route, SyntaxName, TheoryName } from "./theories.js";
import type { ArchiveFormat } from "./unpacking/containers.js";

/** A step between a file and the bytes that the kernel read. */
export type Decoding = ArchiveFormat | "utf-16" | "header" | "translation";

/** Only the `join` of shards that an earlier release saved lacks the optional two. */
export interface FileHashes {
  /** Of the bytes after every step but a translation. */
  readonly sha256: string;
  /** Of the file as it was given. */
  readonly fileSha256?: string;
  /** In the order in which they ran. */
  readonly decoded?: readonly Decoding[];
}

export interface Verified extends Findings {
  readonly verdict: "verified";
  readonly conclusion: Conclusion;
  /** The conclusion's parameters, where it has any. The kernel vouches for them. */
  readonly details?: Details;
  /** Where it was asked for: the numbers, from 1, of clauses that the kernel found unsatisfiable by themselves. */
  readonly core?: readonly number[];
  readonly theory: TheoryName;
  readonly syntax: SyntaxName;
  readonly statement: Statement;
  /** With no problem file, the hashes are of the statement's text. */
  readonly problem: FileHashes & { readonly includes: readonly (FileHashes & { readonly path: string })[] };
  readonly kernel: { readonly sha256: string };
  /** The kinds of those warnings which say that the proof shows less than it seems to. */
  readonly cautions?: readonly Caution[];
  /** From `join`. */
  readonly shardOptions?: ShardOptions;
  readonly warnings: readonly string[];
}

/** `theory`, `syntax` and `statement` are there where the check got far enough to know them. */
export interface NotVerified extends Cause, Route {
  /** Every failing step, with `keepGoing`. */
  readonly failures?: readonly Cause[];
  /** What right evidence showed, where that is not among the conclusions that count. */
  readonly unexpected?: Pick<Verified, "conclusion" | "details">;
  /** Where a shard accepted its share. */
  readonly shard?: Receipt;
  readonly statement?: Statement;
  readonly warnings: readonly string[];
}

export type Result = Verified | NotVerified;

/** The result of `elaborate` where the certificate is not written to a file. */
export type Elaborated = (Verified & { readonly certificate: Uint8Array }) | NotVerified;

export type Queried = (Verified & { readonly facts: ProofFacts }) | NotVerified;

/** What an outside prover was run with, and the status that it printed. */
export interface ProverRun {
  readonly command: readonly string[];
  readonly status?: string;
}

export type Proved = Result & { readonly prover?: ProverRun };

export const RECEIPT_VERSION = 1;

/** Says that one shard, counted from 1, accepted its share of a certificate. Its strings are SHA-256 hashes. */
export interface Receipt {
  readonly version: typeof RECEIPT_VERSION;
  readonly index: number;
  readonly count: number;
  readonly problem: string;
  readonly certificate: string;
  readonly kernel: string;
  /** The hash of the problem's file, and the steps from there to the kernel. The first release saved neither. */
  readonly file?: string;
  readonly decoded?: readonly Decoding[];
  /** Left out where none was given. */
  readonly options?: ShardOptions;
}

/** The options of a shard that can change a verdict. */
export interface ShardOptions {
  readonly theory?: string;
  readonly expect?: readonly string[];
  readonly ignoreHeader?: boolean;
}
