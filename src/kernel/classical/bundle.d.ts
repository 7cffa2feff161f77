// The types of ocaml/bridge.ml. Its strings hold one byte in each character.
import type { Outcome, Shard } from "../types.js";

/** Opaque, and good for one call of `feed`. */
export type Status = object;
export type Files = (path: string) => Uint8Array | undefined;

declare const kernel: {
  start(files: Files, problem: Uint8Array, shard: Shard | undefined): Status;
  feed(status: Status, chunk: Uint8Array): Status;
  outcome(status: Status): Outcome | undefined;
  syntax(problem: Uint8Array): "dimacs" | "tptp";
  print(files: Files, problem: Uint8Array): string | undefined;
};
export default kernel;
