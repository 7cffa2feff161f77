import type { Accepted, Outcome, Shard, ShardAccepted } from "./outcome.js";

export type * from "./outcome.js";

export interface KernelOptions {
  /** The file that a TPTP `include` names. It is asked once for each path. */
  readonly include?: (path: string) => Uint8Array | undefined;
  readonly shard?: Shard;
}

export interface Session {
  /** Checks the certificate's next bytes. An outcome is final: later calls give it again. */
  feed(chunk: Uint8Array): Outcome | undefined;
  finish(): Outcome;
}

/** Starts a check. `problem` must not be written to while the session lasts. */
export declare function openKernel(problem: Uint8Array, options?: KernelOptions): Session;

/** The syntax in which the kernel reads these bytes. */
export declare function syntaxOf(problem: Uint8Array): "dimacs" | "tptp";

/** Accepts a complete set of shards. The caller vouches that all had the same problem and certificate. */
export declare function joinShards(shards: readonly ShardAccepted[]): Accepted | undefined;
