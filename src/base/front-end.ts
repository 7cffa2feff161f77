import type { Budget } from "./budget.js";
import type { Chunk } from "./chunk.js";

export type { Chunk, Refusal } from "./chunk.js";

/** A whole file. `name` is for messages: it is never opened. */
export interface Source {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface ProblemSource extends Source {
  /** The file that a TPTP `include` names. The kernel is given the same answers. */
  include(path: string): Source | undefined;
}

/** A proof as it arrives, decompressed. */
export interface ProofSource {
  readonly name: string;
  /** Its start, which `chunks` gives again: what is left of 64 KiB once a log's prefixes are taken out. */
  readonly head: Uint8Array;
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** What a front end works from. */
export interface Job<Options> {
  readonly problem: ProblemSource;
  readonly proof: ProofSource;
  readonly options: Options;
  readonly budget: Budget;
  /** A part of what the kernel read, as its theory numbers them. It can be asked only before the first chunk is yielded. */
  readonly view?: (part: number) => unknown;
  warn(message: string): void;
  /** Tells of work that the count of bytes read does not show. It is cheap to call often. */
  progress?(phase: string, done: number, total: number): void;
  /** Adds to the result, if that is `verified`. */
  report?(findings: Findings): void;
}

/** What a front end found on the way. The kernel does not vouch for it. */
export interface Findings {
  /** The term that the proof gives each of the conjecture's existential variables. */
  readonly witnesses?: Readonly<Record<string, string>>;
}

/** Reads one format and elaborates it. It throws a `Failure` where it cannot, and never gives a verdict of success. */
export type FrontEnd<Options> = (job: Job<Options>) => AsyncIterable<Chunk>;

/** A problem in another syntax, as text that the kernel reads. The kernel checks the translation, and the result says so. */
export interface Translation {
  readonly text: string;
  /** Elaborates the proof against the translation. */
  elaborate(job: Job<unknown>): AsyncIterable<Chunk> | Iterable<Chunk>;
}

/**
 * Asked where there is no problem, or the kernel cannot read it. It gives undefined for a problem that is not in its
 * syntax either, and the kernel's error then stands. It may read the proof: the job's proof is what is left of it.
 */
export type Translator<Options> = (
  job: Omit<Job<Options>, "problem"> & { readonly problem: Source | undefined },
) => Promise<Translation | undefined>;
