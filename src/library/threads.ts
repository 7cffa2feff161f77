import type { Chunk } from "../base/chunk.js";
import { joinShards, type Outcome, type Session, type Shard } from "../kernel/index.js";
import type { KernelThread } from "./host.js";
import { isSuccess, type KernelRun } from "./kernel-run.js";

/** A certificate up to this size is checked in less time than it takes to start a thread. */
const SMALL_BYTES = 1 << 21;

/** How many chunks the slowest thread may be behind. */
const WINDOW = 32;

export interface Sharing {
  readonly count: number;
  /** The one in the theory's theorem on shards. */
  readonly conclusion: string;
  /** Whether a certificate that starts like this can be shared out. */
  readonly canShard: (start: Uint8Array) => boolean;
  readonly start: (shard: Shard) => KernelThread;
}

/**
 * Like `runKernel`, but once a certificate turns out to be large, it starts again as `count` shards, each in
 * a thread. It is trusted to give every thread the same bytes.
 */
export async function runKernelInThreads(
  session: Session,
  chunks: AsyncIterable<Chunk>,
  { count, conclusion, canShard, start }: Sharing,
): Promise<KernelRun> {
  const rest = chunks[Symbol.asyncIterator]();
  const early: Chunk[] = [];
  let bytes = 0;
  for (let next = await rest.next(); !next.done; next = await rest.next()) {
    const chunk = next.value;
    const outcome = session.feed(chunk.bytes);
    if (outcome !== undefined && !isSuccess(outcome)) return { outcome, chunk };
    if (bytes > SMALL_BYTES) continue;
    early.push(chunk);
    bytes += chunk.bytes.length;
    if (bytes > SMALL_BYTES && outcome === undefined && canShard(early[0].bytes)) {
      const threads = Array.from({ length: count }, (_, index) => start({ index, count }));
      return runShards(threads, resumed(early, rest), conclusion);
    }
  }
  return { outcome: session.finish() };
}

async function* resumed(early: Chunk[], rest: AsyncIterator<Chunk>): AsyncGenerator<Chunk> {
  yield* early.splice(0);
  yield* { [Symbol.asyncIterator]: () => rest };
}

/** It ends at the first refusal or lost thread, even while the proof's pipe is silent. */
function runShards(
  threads: readonly KernelThread[],
  chunks: AsyncIterable<Chunk>,
  conclusion: string,
): Promise<KernelRun> {
  return new Promise((resolve, reject) => {
    const pending: Promise<boolean>[] = [];
    const spare: SharedArrayBuffer[] = [];

    async function accepts(chunk: Chunk): Promise<boolean> {
      const { length } = chunk.bytes;
      let buffer = spare.pop();
      if (!buffer || buffer.byteLength < length) buffer = new SharedArrayBuffer(2 * length);
      const shared = new Uint8Array(buffer, 0, length);
      shared.set(chunk.bytes);
      const outcome = earliestFailure(await Promise.all(threads.map((thread) => thread.feed(shared))));
      // Only now, with every thread's answer in, may the bytes be overwritten.
      spare.push(buffer);
      if (outcome) resolve({ outcome, chunk });
      return outcome === undefined;
    }

    async function feedAll(): Promise<void> {
      try {
        for await (const chunk of chunks) {
          pending.push(accepts(chunk));
          if (pending.length > WINDOW && !(await pending.shift())) return;
        }
      } finally {
        // The refusal of an earlier step comes before whatever the front end has found since.
        await Promise.all(pending);
      }
      const outcomes = await Promise.all(threads.map((thread) => thread.finish()));
      const joined = joinShards(
        outcomes.filter((outcome) => outcome.kind === "shard-accepted"),
        conclusion,
      );
      resolve({ outcome: joined ?? earliestFailure(outcomes) ?? { kind: "no-conclusion" } });
    }

    for (const thread of threads) void thread.lost.then(reject);
    feedAll().catch(reject);
  });
}

/** So that the verdict names the same step whatever the number of threads. */
function earliestFailure(outcomes: readonly (Outcome | undefined)[]): Outcome | undefined {
  const stepOf = (outcome: Outcome): number => ("step" in outcome ? outcome.step : Number.MAX_VALUE);
  const failures = outcomes
    .filter((outcome) => outcome !== undefined)
    .filter((outcome) => !isSuccess(outcome));
  return failures.sort((a, b) => stepOf(a) - stepOf(b)).at(0);
}
