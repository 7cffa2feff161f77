import type { Chunk } from "../../../base/chunk.js";
import type { Place } from "../../../base/failure.js";
import type { Goals } from "../../../first-order/reconstruction/derivation/goals.js";
import type { Node } from "../../../first-order/reconstruction/derivation/graph.js";
import type { ClauseStore } from "../sat/clauses/store.js";
import type { Locate } from "../sat/scan/scanner.js";

/** Hears what a front end knows of a proof and its certificate does not hold. Only a report has one. */
export interface Listener {
  /** A prover's steps, in file order. */
  derivation(nodes: readonly Node[]): void;
  goals(goals: Goals): void;
  /** A JSON certificate that its family's schema allows. */
  certificate(json: object): void;
  /** A SAT proof whose hints are about to be searched for. */
  unhinted(store: ClauseStore, locate: Locate): void;
  /** What was written before the first failure, and so is never yielded. `failing` is that step's own object. */
  readonly unsent: (chunks: readonly Chunk[], failing: Place) => void;
}
