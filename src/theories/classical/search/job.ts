import type { Job } from "../../../base/front-end.js";
import type { SatOptions } from "../sat/options.js";

export interface SearchOptions extends Omit<SatOptions, "format"> {
  /** Whether the problem is in DIMACS. Otherwise it is in TPTP. */
  readonly dimacs: boolean;
  /** Where the caller limits the time, a first-order search has no limit of its own. */
  readonly timeout?: number;
}

export type SearchJob = Omit<Job<SearchOptions>, "proof">;
