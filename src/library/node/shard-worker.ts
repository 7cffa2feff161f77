import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { Theory } from "../../theories/shared/theory.js";
import { theoryCalled } from "../theories.js";
import type { KernelWorkerData } from "./kernel-thread.js";

const port = parentPort as MessagePort;
const { theory, problem, shard } = workerData as KernelWorkerData;
const { kernel } = await (theoryCalled(theory) as Theory).load();
const session = kernel.open(problem, { shard });
port.on("message", (bytes: Uint8Array | null) =>
  port.postMessage(bytes ? session.feed(bytes) : session.finish()),
);
