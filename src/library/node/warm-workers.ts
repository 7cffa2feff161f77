// Workers that check one task after another, so that a call need not wait for a thread to start and its code to compile.
import { availableParallelism } from "node:os";
import { SHARE_ENV, Worker } from "node:worker_threads";
import { memoryLimit, threadSettings } from "./supervision.js";

/** If no worker comes free for this long, all are taken by long checks, and those that wait get workers of their own. */
const PATIENCE_MILLISECONDS = 50;
const IDLE_MILLISECONDS = 30_000;

const idle = new Map<Worker, NodeJS.Timeout>();
const busy = new Set<Worker>();
const starting = new Set<Worker>();
const waiting = new Set<(worker: Worker) => void>();
let patience: NodeJS.Timeout | undefined;

/** Gives a worker to `take` as soon as there is one. The answer withdraws the request. */
export function borrowWorker(take: (worker: Worker) => void): () => void {
  waiting.add(take);
  serve();
  return () => waiting.delete(take);
}

/** For a worker whose task has ended by itself. Any other is to be terminated. */
export function returnWorker(worker: Worker): void {
  if (!busy.delete(worker)) return;
  if (idle.size >= availableParallelism()) return void worker.terminate();
  idle.set(worker, setTimeout(retire, IDLE_MILLISECONDS, worker).unref());
  patience?.refresh();
  serve();
}

function serve(most = availableParallelism()): void {
  for (const take of waiting) {
    // The last that was used, so that the others can retire.
    const worker = [...idle.keys()].at(-1) ?? (busy.size < most ? start() : undefined);
    if (worker === undefined) break;
    forget(worker);
    busy.add(worker);
    waiting.delete(take);
    take(worker);
  }
  if (waiting.size > 0) patience ??= setTimeout(grow, PATIENCE_MILLISECONDS);
}

function grow(): void {
  patience = undefined;
  serve(starting.size > 0 ? undefined : Math.max(1, 2 * busy.size));
}

/** It never keeps the process alive: while it has a task, that task's port does. */
function start(): Worker {
  const settings = { ...threadSettings(memoryLimit()), env: SHARE_ENV } as const;
  const worker = new Worker(new URL("./check-worker.js", import.meta.url), settings);
  starting.add(worker);
  worker.once("message", () => starting.delete(worker));
  worker.on("error", () => undefined);
  worker.on("exit", () => {
    starting.delete(worker);
    forget(worker);
    serve();
  });
  worker.unref();
  return worker;
}

function retire(worker: Worker): void {
  forget(worker);
  void worker.terminate();
}

function forget(worker: Worker): void {
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  busy.delete(worker);
}
