import { Budget } from "../../../../src/base/budget.js";
import { kernel } from "../../../../src/kernel/classical/index.js";

export function jobFor(text: string, options = {}, budget = new Budget()) {
  const problem = { name: "problem", bytes: new TextEncoder().encode(text), include: () => undefined };
  return { problem, options: { dimacs: text.startsWith("p cnf"), ...options }, budget, warn() {} };
}

/** What the kernel makes of the last certificate that a search writes. */
export async function certified(search, job) {
  let session = kernel.open(job.problem.bytes);
  let pieces: Uint8Array[] = [];
  let restarts = 0;
  for await (const { bytes, restart } of search(job)) {
    if (restart) [session, pieces, restarts] = [kernel.open(job.problem.bytes), [], restarts + 1];
    pieces.push(bytes);
    const outcome = session.feed(bytes);
    if (outcome && outcome.kind !== "accepted") throw new Error(JSON.stringify(outcome));
  }
  const outcome = session.finish();
  if (outcome.kind !== "accepted") throw new Error(JSON.stringify(outcome));
  return { conclusion: outcome.conclusion, certificate: Buffer.concat(pieces), restarts };
}
