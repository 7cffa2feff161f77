// The built-in search, as a front end that takes no proof. Like any front end it is untrusted: it only writes a certificate.
import type { Chunk, Job } from "../../../base/front-end.js";
import type { SatOptions } from "../sat/options.js";

export interface SearchOptions extends Omit<SatOptions, "format"> {
  /** Whether the problem is in DIMACS. Otherwise it is in TPTP. */
  readonly dimacs: boolean;
  /** Where the caller limits the time, a first-order search has no limit of its own. */
  readonly timeout?: number;
}

export type SearchJob = Omit<Job<SearchOptions>, "proof">;

export async function* search(job: SearchJob): AsyncGenerator<Chunk> {
  if (job.options.dimacs) yield* (await import("./dimacs.js")).searchDimacs(job);
  else yield* (await import("./tptp.js")).searchTptp(job);
}
