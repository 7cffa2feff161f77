declare const byKernel: unique symbol;

/** The problem's statement holds. No other module can build this type. */
export interface Accepted {
  readonly kind: "accepted";
  readonly conclusion: string;
  /** The conclusion's parameters, if it has any. */
  readonly details?: Readonly<Record<string, unknown>>;
  readonly [byKernel]: true;
}

/** One of `count` runs over the same clausal certificate. `index` counts from 0. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** This shard's share of the lemmas holds. Alone, that proves nothing. */
export interface ShardAccepted extends Shard {
  readonly kind: "shard-accepted";
  /** What `joinShards` passes on, once every shard has accepted. */
  readonly details?: Accepted["details"];
}

/** A step is wrong ("refused"), or past one of the kernel's size limits ("too-large"). Steps count from 0. */
export interface Refused {
  readonly kind: "refused" | "too-large";
  readonly step: number;
  readonly reason: string;
  readonly detail: number;
}

/** The problem is malformed ("unreadable"), or outside what the kernel reads ("unsupported"). */
export interface Unreadable {
  readonly kind: "unreadable" | "unsupported";
  /** The path as its `include` gives it, or undefined for the problem itself. */
  readonly file?: string;
  /** Lines and columns count from 1, and columns count bytes. */
  readonly line: number;
  readonly column: number;
  readonly cause: string;
}

/** The bytes are not a certificate for a problem of this syntax. */
export interface BadHeader {
  readonly kind: "bad-header";
  readonly reason: string;
}

/** The certificate ended before its concluding step. */
export interface NoConclusion {
  readonly kind: "no-conclusion";
}

/** The JavaScript engine ran out of stack or memory. */
export interface Exhausted {
  readonly kind: "exhausted";
  readonly resource: "stack" | "memory";
}

export type Outcome = Accepted | ShardAccepted | Refused | Unreadable | BadHeader | NoConclusion | Exhausted;

export interface KernelOptions {
  /** The file that a TPTP `include` names. It is asked once for each path. */
  readonly include?: (path: string) => Uint8Array | undefined;
  readonly shard?: Shard;
}

export interface Session {
  /** Checks the certificate's next bytes. An outcome is final: later calls give it again. */
  feed(chunk: Uint8Array): Outcome | undefined;
  finish(): Outcome;
  /** What the kernel read, until there is an outcome. Part 0 is the statement as text, and a theory may have more. */
  view(part: number): unknown;
}

export interface Kernel {
  /** Reads the problem and starts a check. Only misuse throws, or `include` itself. */
  open(problem: Uint8Array, options?: KernelOptions): Session;
  /** The syntax in which the kernel reads these bytes. */
  syntaxOf(problem: Uint8Array): string;
  /** The statement as the kernel reads it, or undefined where the problem is unreadable. */
  printStatement(problem: Uint8Array, options?: KernelOptions): string | undefined;
}

export type Files = (path: string) => Uint8Array | undefined;

/** Reads one of the kernel's strings, which hold a byte in each character, as UTF-8. */
type Decode = (bytes: string) => string;

/** What ocaml/bridge.ml exports. A status is good for one `feed`. */
export interface Bundle {
  start(
    files: Files,
    problem: Uint8Array,
    shardIndex: number | undefined,
    shardCount: number | undefined,
  ): object;
  feed(status: object, chunk: Uint8Array): object;
  outcome(decode: Decode, status: object): Outcome | undefined;
  syntax(problem: Uint8Array): string;
  view(decode: Decode, status: object, part: number): unknown;
}
