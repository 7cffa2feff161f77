import { Worker } from "node:worker_threads";
import { Failure } from "../../base/failure.js";
import { availableMemory, MEGABYTE } from "./available-memory.js";

export { MEGABYTE };
/** How long a thread is left to notice its deadline by itself. */
export const GRACE_MILLISECONDS = 100;
/** Only the part that is used takes memory. */
const STACK_MEGABYTES = 256;
const MILLISECONDS_BETWEEN_SAMPLES = 20;

/** A thread to check proofs in, with a stack for deep nesting and a heap for `megabytes`. */
export function startThread(module: URL, megabytes: number, workerData?: unknown): Worker {
  const worker = new Worker(module, {
    workerData,
    // The caller's flags, such as --input-type, may not suit a worker.
    execArgv: [],
    stdout: true,
    stderr: true,
    // V8 can abort the whole process at its heap limit, so that limit lies beyond the one that is sampled.
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: 2 * megabytes + 64 },
  });
  // What a user's definition prints must not mix with the verdict.
  for (const printed of [worker.stdout, worker.stderr])
    printed.on("data", (data: Uint8Array) => process.stderr.write(data));
  return worker;
}

export function onLoss(worker: Worker, fail: (error: Error) => void): void {
  worker.on("error", fail);
  worker.on("exit", () => fail(new Failure("undecided", "the worker stopped without a verdict")));
}

/** At most 90% of what the machine, container or job has: beyond it, the system would kill the process without a verdict. */
export function memoryLimit(megabytes = Infinity): number {
  return Math.min(megabytes, Math.floor((0.9 * availableMemory()) / MEGABYTE));
}

/** Resident memory covers typed arrays and further threads, which a heap limit does not. `exempt` is in bytes. */
export function watchMemory(megabytes: number, fail: (failure: Failure) => void, exempt = 0): NodeJS.Timeout {
  return setInterval(() => {
    if (process.memoryUsage.rss() - exempt > megabytes * MEGABYTE) fail(outOfMemory(megabytes));
  }, MILLISECONDS_BETWEEN_SAMPLES);
}

export const outOfMemory = (megabytes: number): Failure =>
  new Failure("undecided", `out of memory at ${megabytes} MB`, { limit: "memory" });
