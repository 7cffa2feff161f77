// What the rest of the product knows of a theory: a meaning for problem files, with a kernel that is proved sound for it.
// All of this loads at every start, so it is data. The code is behind `load`.
import type { Cause } from "../../base/cause.js";
import type { Checker } from "./checker.js";
import type { Prover } from "./prover.js";

/** The words and shapes that a theory adds to the library's types. */
export interface Vocabulary {
  readonly name: string;
  readonly syntax: string;
  readonly conclusion: string;
  readonly format: string;
  readonly details: object;
  /** Its options for reading a problem, and those for reading evidence. */
  readonly problemOptions: object;
  readonly evidenceOptions: object;
  /** A problem as a JavaScript value. */
  readonly value: unknown;
}

export interface Theory<V extends Vocabulary = Vocabulary> {
  /** Also the name of its folders in `coq/`, `src/kernel/` and `src/theories/`. */
  readonly name: V["name"];
  readonly summary: string;
  /** By the names that the kernel gives them. The first stands in where a problem was never read. */
  readonly syntaxes: Readonly<Record<V["syntax"], Syntax>>;
  /** The endings of the problem files that it translates into one of those. */
  readonly translatedExtensions?: readonly string[];
  /** Each conclusion word, with what it says. */
  readonly conclusions: Readonly<Record<V["conclusion"], string>>;
  /** What `format` may name, each with a summary. */
  readonly formats: Readonly<Record<V["format"], string>>;
  readonly options: Readonly<Record<string, Option>>;
  /** The outside programs that `prove` can run. */
  readonly provers?: Readonly<Record<string, Prover>>;
  readonly manifest: Manifest;
  /** The hashes of its kernel in each release, so that stored results outlive a change to it. */
  readonly released: readonly string[];
  /** Where the kernel has a theorem on shards: what all of them together show, and of which problems. */
  readonly shards?: { readonly conclusion: V["conclusion"]; readonly syntax: V["syntax"] };
  /** Whether these files are for it, where no theory is named. `evidence` gives the proof's start, and may have to wait. */
  claims(problem: Uint8Array | undefined, evidence: () => Promise<Uint8Array>): boolean | Promise<boolean>;
  /** The file that a value stands for, if it is of this theory's kind. Trusted. It throws a `Failure` for a malformed one. */
  fileOf?(value: object): Uint8Array | undefined;
  load(): Promise<Checker>;
}

/** A language of problem files, and how the command answers in it. */
export interface Syntax {
  readonly title: string;
  readonly extensions: readonly string[];
  /** The conclusions that count by default, where a problem states something to prove. Otherwise all do. */
  readonly expected?: readonly string[];
  /** What starts a comment. */
  readonly comment: string;
  /** The last line. `cause` is undefined for `verified`, and `reason` is its wording. */
  verdictLine(cause: Cause | undefined, reason: string): string;
  /** The lines in which `prove` gives the answer that it found. */
  answerLines?(details: object): string[];
}

/** The commands that take a theory's options. `check` stands for `elaborate` and `query` too, and `verify` for `distil`. */
export type CommandName = "check" | "verify" | "prove" | "read" | "report" | "export" | "batch";

/** An option of the library. Its flag is its name in small letters, with hyphens. */
export interface Option {
  /** A switch, or the path of a file to write. An `answer` is a path too, or `true` to have it in the result alone. */
  readonly kind: "switch" | "output" | "answer";
  readonly help: string;
  /** The heading that it stands under in `--help`. */
  readonly group: string;
  readonly commands: readonly CommandName[];
  /** Why a shard cannot take it, if it cannot. */
  readonly notInShards?: string;
}

/** What `make proofs` recorded of a kernel. */
export interface Manifest {
  readonly kernel: { readonly sha256: string };
  readonly toolchain: Readonly<Record<string, string>>;
  readonly theorems: readonly { readonly name: string; readonly statement: string }[];
  readonly axioms: readonly string[];
  readonly trusted: readonly {
    readonly path: string;
    readonly holds: string;
    readonly lines: number;
    readonly bytes: number;
    readonly sha256: string;
    /** Other theories may rest on it too. */
    readonly shared: boolean;
  }[];
}
