import { Worker, type WorkerOptions } from "node:worker_threads";
import { Failure } from "../../base/failure.js";
import { availableMemory, MEGABYTE } from "./available-memory.js";

export { MEGABYTE };
/** How long a thread is left to notice its deadline by itself. */
export const GRACE_MILLISECONDS = 100;
/** Only the part that is used takes memory. */
const STACK_MEGABYTES = 256;
const MILLISECONDS_BETWEEN_SAMPLES = 20;

/** For a thread to check proofs in: a stack for deep nesting, and a heap for `megabytes`. */
export function threadSettings(megabytes: number): WorkerOptions {
  return {
    // The caller's flags, such as --input-type, may not suit a worker.
    execArgv: [],
    // V8 can abort the whole process at its heap limit, so that limit lies beyond the one that is sampled.
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: 2 * megabytes + 64 },
  };
}

export function startThread(module: URL, megabytes: number, workerData?: unknown): Worker {
  const worker = new Worker(module, { ...threadSettings(megabytes), workerData, stdout: true, stderr: true });
  // What a user's definition prints must not mix with the verdict.
  for (const printed of [worker.stdout, worker.stderr])
    printed.on("data", (data: Uint8Array) => process.stderr.write(data));
  // An error after its task has ended is nobody's concern, and must not end the process.
  worker.on("error", () => undefined);
  return worker;
}

/** The answer stops listening. */
export function onLoss(worker: Worker, fail: (error: Error) => void): () => void {
  const onExit = (): void =>
    fail(new Failure("undecided", "the worker stopped without a verdict", { code: "internal" }));
  worker.on("error", fail).on("exit", onExit);
  return () => worker.off("error", fail).off("exit", onExit);
}

let available: number | undefined;

/** At most 90% of what the machine, container or job has: beyond it, the system would kill the process without a verdict. */
export function memoryLimit(megabytes = Infinity): number {
  return Math.min(megabytes, Math.floor((0.9 * (available ??= availableMemory())) / MEGABYTE));
}

/** Resident memory covers typed arrays and further threads, which a heap limit does not. `exempt` is in bytes. */
export function watchMemory(
  megabytes: number,
  fail: (failure: Failure) => unknown,
  exempt = 0,
): NodeJS.Timeout {
  return setInterval(() => {
    if (process.memoryUsage.rss() - exempt > megabytes * MEGABYTE) fail(outOfMemory(megabytes));
  }, MILLISECONDS_BETWEEN_SAMPLES);
}

export const outOfMemory = (megabytes: number): Failure =>
  new Failure("undecided", `out of memory at ${megabytes} MB`, { limit: "memory" });
