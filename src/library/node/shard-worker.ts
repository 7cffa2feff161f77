import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { kernel } from "../../kernel/classical/index.js";
import type { KernelWorkerData } from "./kernel-thread.js";

const port = parentPort as MessagePort;
const { problem, shard } = workerData as KernelWorkerData;
const session = kernel.open(problem, { shard });
port.on("message", (bytes: Uint8Array | null) =>
  port.postMessage(bytes ? session.feed(bytes) : session.finish()),
);
