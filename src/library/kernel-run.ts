import type { Chunk, ProblemSource } from "../base/front-end.js";
import { kernel } from "../kernel/classical/index.js";
import type { Outcome, Session, Shard } from "../kernel/index.js";

export interface KernelRun {
  readonly outcome: Outcome;
  /** The chunk that brought the outcome, if one did. */
  readonly chunk?: Pick<Chunk, "explain">;
}

export function openSession(problem: ProblemSource, shard?: Shard): Session {
  return kernel.open(problem.bytes, { include: (path) => problem.include(path)?.bytes, shard });
}

export function isSuccess({ kind }: Outcome): boolean {
  return kind === "accepted" || kind === "shard-accepted";
}

/**
 * Feeds the kernel until it refuses or the chunks end. After acceptance the front end still runs to its end: it may
 * have files to finish, or damage to report.
 */
export async function runKernel(session: Session, chunks: AsyncIterable<Chunk>): Promise<KernelRun> {
  for await (const chunk of chunks) {
    const outcome = session.feed(chunk.bytes);
    if (outcome !== undefined && !isSuccess(outcome)) return { outcome, chunk };
  }
  return { outcome: session.finish() };
}
