/** An outside program, and how to ask it for a proof. */
export interface Prover {
  /** The programs to look for on `PATH`, in this order. */
  readonly programs: readonly string[];
  readonly reads: Language;
  readonly flags: readonly string[];
  /** Flags that only some versions have. Each is used if `--help` names it. */
  readonly newerFlags?: readonly string[];
  /** The arguments that come last. A prover may write its evidence to `proof`, or print it. */
  files(problem: string, proof: string): readonly string[];
}

/** What a kind of prover is given, and how it says what it found. */
export interface Language {
  readonly name: string;
  /** The name of its copy of the problem. Provers tell a syntax by its extension. */
  readonly file: string;
  /** Its groups, joined, are the status. Each match starts at the line feed before its line. */
  readonly statusLines: RegExp;
  /** The statuses that are an answer. */
  readonly findings: Readonly<Record<string, Finding>>;
}

/** Where the evidence for an answer is, and its format unless that is to be detected. Or else why there is none to check. */
export type Finding =
  { readonly in: "proof" | "output"; readonly format?: string } | { readonly unchecked: string };
