// Deep formulas take a larger stack than the command's own thread has.
import { parentPort, workerData } from "node:worker_threads";
import { pageOf } from "./index.js";

parentPort?.postMessage(await pageOf(...(workerData as Parameters<typeof pageOf>)));
