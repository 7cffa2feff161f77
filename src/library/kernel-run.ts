import type { Chunk } from "../base/front-end.js";
import type { Outcome, Session } from "../kernel/index.js";

export interface KernelRun {
  readonly outcome: Outcome;
  /** The chunk that brought the outcome, if one did. */
  readonly chunk?: Pick<Chunk, "explain">;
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

/**
 * A search may give up a certificate and begin another. This runs `check` on each, and gives the last one's run.
 * `check` is told whether it needs a new session.
 */
export async function runLastCertificate(
  chunks: AsyncIterable<Chunk>,
  check: (chunks: AsyncIterable<Chunk>, isRestart: boolean) => Promise<KernelRun>,
): Promise<KernelRun> {
  const rest = chunks[Symbol.asyncIterator]();
  const waiting: Chunk[] = [];
  async function* certificate(): AsyncGenerator<Chunk> {
    yield* waiting.splice(0);
    for (let next = await rest.next(); !next.done; next = await rest.next()) {
      if (next.value.restart) return void waiting.push(next.value);
      yield next.value;
    }
  }
  try {
    let run = await check(certificate(), false);
    while (waiting.length > 0) run = await check(certificate(), true);
    return run;
  } finally {
    // Not awaited: it may be queued behind a read from a silent pipe.
    void rest.return?.().catch(() => undefined);
  }
}
