import { Worker } from "node:worker_threads";
import { Failure } from "../../base/failure.js";
import type { Outcome, Shard } from "../../kernel/index.js";
import type { KernelThread } from "../host.js";

export interface KernelWorkerData {
  readonly theory: string;
  readonly problem: Uint8Array;
  readonly shard: Shard;
}

/** The worker answers each message in turn: bytes are fed to its kernel, and null ends the certificate. */
export function startKernelThread(theory: string, problem: Uint8Array, shard: Shard): KernelThread {
  // A message copies an array's whole buffer, which for an unpacked problem is far larger.
  const workerData: KernelWorkerData = {
    problem: problem.length < problem.buffer.byteLength ? problem.slice() : problem,
    theory,
    shard,
  };
  const worker = new Worker(new URL("./shard-worker.js", import.meta.url), { workerData, execArgv: [] });
  const waiting: ((outcome: Outcome | undefined) => void)[] = [];
  worker.on("message", (outcome: Outcome | undefined) => waiting.shift()?.(outcome));

  function ask(bytes: Uint8Array | null): Promise<Outcome | undefined> {
    worker.postMessage(bytes);
    return new Promise((resolve) => waiting.push(resolve));
  }

  return {
    feed: ask,
    finish: () => ask(null) as Promise<Outcome>,
    lost: new Promise((resolve) => {
      worker.on("error", resolve);
      worker.on("exit", () =>
        resolve(
          new Failure("undecided", `thread ${shard.index + 1} stopped without a verdict`, {
            code: "internal",
          }),
        ),
      );
    }),
    close: () => void worker.terminate(),
  };
}
