// A theory's code. Only a check of that theory loads it, and each optional part loads what it needs when it is called.
import type { Budget } from "../../base/budget.js";
import type { Cause } from "../../base/cause.js";
import type {
  Chunk,
  FrontEnd,
  Job,
  ProblemSource,
  ProofSource,
  Source,
  Translator,
} from "../../base/front-end.js";
import type { ProofFacts } from "../../fpc/queries.js";
import type { Runner } from "../../fpc/runner.js";
import type { Kernel, Session, Shard } from "../../kernel/index.js";
import type { Reviewer } from "./review.js";
import type { Prover } from "./prover.js";
import type { Drafts } from "./steps/draft.js";

export interface Checker {
  readonly kernel: Kernel;
  /** Picks the front end for a proof, or throws a `Failure` where the files do not go together. */
  frontEndFor(proof: ProofSource, situation: Situation): Promise<FrontEndModule>;
  /** Runs between a problem's file and the kernel, so it is trusted. It may refuse the file, or change it as an option asks. */
  prepare?(file: Source, options: object): Promise<Prepared | undefined>;
  /** Improves on the kernel's complaint about a file that it cannot read. */
  reword?(complaint: string, file: Uint8Array): string;
  /** What seems to be wrong with the two files as a pair, once a check has failed. */
  misfit?(problem: Uint8Array, proofHead: Uint8Array): Misfit | undefined;
  /** Whether a certificate that starts with these bytes can be checked in shards. */
  canShard?(start: Uint8Array): boolean;

  /** What looks for a proof that shows less than it seems to, if this syntax has such proofs. It loads nothing until it is called. */
  reviewer?(syntax: string): Reviewer | undefined;
  /** Likely slips in a problem that the kernel can read, for `read` and for when nothing is proved. */
  hints?(problem: ProblemSource, syntax: string): Promise<string[]>;

  /** `prove` with no outside prover. */
  search?(job: Omit<Job<Options>, "proof">): AsyncIterable<Chunk>;
  /** Writes an outside prover's copy of a problem. It gives false for one that it cannot read any better than the kernel. */
  pose?(problem: ProblemSource, syntax: string | undefined, posing: Posing): Promise<boolean>;

  /** The way from a maximal certificate to a smaller one, as text. It throws a `Failure` where there is no such target. */
  distiller?(target: string): Promise<(checked: Checked) => Promise<string>>;
  query?(checked: Checked): Promise<ProofFacts>;
  /** The certificate families that `formats` lists. */
  families?(): Promise<FamilyListing[]>;
  /** The files with which Coq checks the certificate again. `root` is the name under which Coq loads them. */
  replay?(checked: Checked, root: string): Promise<Replay>;

  /** For a report: what watches the check, and then the steps in what it recorded. */
  recorder?(): Promise<Recorder>;
  steps?(recorded: unknown, problem: ReadProblem, verified: boolean): Promise<Drafts>;
  /** Splits the statement that the kernel printed into parts with headings. */
  statementParts?(printed: string, syntax: string): StatementPart[];
}

export type Sink = (bytes: Uint8Array) => void;

/** What a front end is given. The theory's own options are there too, with a `Sink` in place of each path. */
export interface Options {
  readonly format?: string;
  readonly timeout?: number;
  /** That of the user's problem, where the kernel could read it. */
  readonly syntax?: string;
  /** The certificate must be the same on every run. */
  readonly reproducible: boolean;
  /** What will be read off the certificate afterwards. */
  readonly purpose?: "query" | "distil";
  /** `replay` is to state its theorem over just the axioms that the proof needs. */
  readonly usedOnly?: boolean;
  readonly userFamily?: Runner;
  readonly onTrace?: (line: string) => void;
  /** What the theory's `recorder` gave. */
  readonly listener?: Recorder;
}

export interface Situation {
  /** That of the problem, where the kernel could read it. */
  readonly syntax: string | undefined;
  readonly hasProblem: boolean;
  readonly options: Options;
  /** The proof must be a maximal certificate, and no untrusted reader may load. */
  readonly kernelAlone: boolean;
}

export interface FrontEndModule {
  readonly frontEnd: FrontEnd<Options>;
  readonly translate?: Translator<Options>;
}

export interface Misfit {
  readonly reason: string;
  /** The first two are an `error`. A proof in the right format could have been for this problem, so its verdict stands. */
  readonly kind: "swapped" | "other-format" | "same-format";
}

export interface Prepared {
  readonly bytes: Uint8Array;
  /** Its name in a result's `problem.decoded`. */
  readonly step: "header";
  readonly warning: string;
  /** For each conclusion that may not hold of the file as it was meant, why not. */
  readonly doubts: Readonly<Partial<Record<string, string>>>;
}

export interface Posing {
  readonly prover: Prover;
  /** Its name among the theory's provers. */
  readonly key: string;
  /** What to call the prover in messages. */
  readonly name: string;
  readonly write: (text: string) => void;
}

/** What the kernel was given as the problem. */
export type Statement =
  | { readonly translated: false }
  /** Untrusted code turned the user's problem into this text, in the result's syntax. The verdict is about the text. */
  | {
      readonly translated: true;
      readonly text: string;
      /** No problem was given: the text is what the proof claims to assume and prove. */
      readonly fromProof?: boolean;
    };

/** A problem as the kernel read it. It is plain data, so that it can move to another thread. */
export interface ReadProblem extends Source {
  readonly syntax: string;
  /** By the path that each `include` gives. */
  readonly includes: ReadonlyMap<string, Source>;
}

/** A certificate that the kernel has accepted, and what it was accepted for. */
export interface Checked {
  readonly problem: ReadProblem;
  readonly sha256: string;
  readonly statement: Statement;
  readonly conclusion: string;
  readonly details?: object;
  readonly maximal: Uint8Array;
  readonly options: Options;
  readonly budget: Budget;
}

export interface FamilyListing {
  readonly name: string;
  readonly summary: string;
  /** What `to` may name for it. */
  readonly targets: readonly string[];
}

export interface Replay {
  /** Texts, by their paths within a folder. */
  readonly files: ReadonlyMap<string, string>;
  /** The folders of coq/ that they load. */
  readonly libraryFolders: readonly string[];
  readonly warnings: readonly string[];
}

/** The kernel, and what to feed it. */
export interface Feeding {
  readonly session: Session;
  readonly chunks: AsyncIterable<Chunk> | Iterable<Chunk>;
}

export interface Recorder {
  /** The same check, watched. */
  follow(problem: Source, feeding: Feeding): Feeding;
  /** What it saw, as plain data. `cause` is undefined where the kernel accepted. */
  finish(cause: Cause | undefined): unknown;
}

export interface StatementPart {
  readonly heading: string;
  readonly lines: readonly string[];
}

export function withIncludes(problem: ReadProblem): ProblemSource {
  return { ...problem, include: (path) => problem.includes.get(path) };
}

export function openSession(kernel: Kernel, problem: ProblemSource, shard?: Shard): Session {
  return kernel.open(problem.bytes, { include: (path) => problem.include(path)?.bytes, shard });
}
