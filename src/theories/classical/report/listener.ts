import type { ReconstructionListener } from "../../../first-order/reconstruction/index.js";
import type { ElaborationListener } from "../../../fpc/runner.js";
import type { ClauseStore } from "../sat/clauses/store.js";
import type { Locate } from "../sat/scan/scanner.js";

/** Hears what a front end knows of a proof and its certificate does not hold. Only a report has one. */
export interface Listener extends ReconstructionListener, ElaborationListener {
  /** A SAT proof whose hints are about to be searched for. */
  unhinted(store: ClauseStore, locate: Locate): void;
}
