// The built-in search, as a front end that takes no proof. Like any front end it is untrusted: it only writes a certificate.
import type { Chunk } from "../../../base/front-end.js";
import type { SearchJob } from "./job.js";

export async function* search(job: SearchJob): AsyncGenerator<Chunk> {
  if (job.options.dimacs) yield* (await import("./dimacs.js")).searchDimacs(job);
  else yield* (await import("./tptp.js")).searchTptp(job);
}
