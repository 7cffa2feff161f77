import { availableParallelism } from "node:os";
import { memoryLimit } from "../../../library/node/supervision.js";
import type { Pair } from "../cases/case.js";
import type { ProofOptions } from "../results/basis.js";
import type { Answer } from "./messages.js";
import { readsPipe } from "./pipes.js";
import { WorkerProcess } from "./worker-process.js";

/** By default, a machine runs no more jobs than can have this much memory each. */
const MEGABYTES_PER_JOB = 512;

export interface PoolOptions {
  readonly jobs?: number;
  readonly options: ProofOptions;
  readonly signal: AbortSignal;
}

interface Round {
  readonly jobs: number;
  readonly megabytes: number;
  /** Whether each pair gets a new process. */
  readonly fresh: boolean;
}

type Listener = (pair: Pair, answer: Answer) => void;

/**
 * Checks each pair, and tells `hear` of it once. The first round runs on warm processes that share the machine's memory
 * evenly. A pair that runs out of memory there, or loses its process, may not be at fault. So a second round gives each
 * a new process and all the memory that it is allowed, and runs no more at once than fit.
 */
export async function checkAll(pairs: readonly Pair[], settings: PoolOptions, hear: Listener): Promise<void> {
  const [machine, allowed] = [memoryLimit(), memoryLimit(settings.options.maxMemory)];
  const fitting = (megabytes: number): number => Math.max(1, Math.floor(machine / megabytes));
  const jobs = Math.min(
    settings.jobs ?? Math.min(availableParallelism(), fitting(MEGABYTES_PER_JOB)),
    pairs.length,
  );
  // A pipe allows no second try.
  const postponed = new Set(pairs.filter(readsPipe));

  const warm = { jobs, megabytes: Math.min(allowed, Math.floor(machine / jobs)), fresh: false };
  await runRound(
    pairs.filter((pair) => !postponed.has(pair)),
    warm,
    settings,
    (pair, answer) => {
      if (answer.doubtful) postponed.add(pair);
      else hear(pair, answer);
    },
  );
  const fresh = { jobs: Math.min(jobs, fitting(allowed)), megabytes: allowed, fresh: true };
  await runRound([...postponed], fresh, settings, hear);
}

async function runRound(
  pairs: readonly Pair[],
  { jobs, megabytes, fresh }: Round,
  { options, signal }: PoolOptions,
  hear: Listener,
): Promise<void> {
  const waiting = pairs.values();
  const workers = new Set<WorkerProcess>();
  let stopped = signal.aborted;

  function stop(): void {
    stopped = true;
    for (const worker of workers) retire(worker);
  }
  function retire(worker: WorkerProcess): void {
    if (workers.delete(worker)) worker.close();
  }
  async function work(): Promise<void> {
    let worker: WorkerProcess | undefined;
    for (const pair of waiting) {
      if (stopped) return;
      if (!worker || !workers.has(worker)) workers.add((worker = new WorkerProcess()));
      const answer = await worker.run({ pair, options, megabytes });
      if (!workers.has(worker)) return;
      if (fresh || answer.spent) retire(worker);
      hear(pair, answer);
    }
    if (worker) retire(worker);
  }

  signal.addEventListener("abort", stop);
  try {
    await Promise.all(Array.from({ length: jobs }, work));
  } finally {
    signal.removeEventListener("abort", stop);
    stop();
  }
}
