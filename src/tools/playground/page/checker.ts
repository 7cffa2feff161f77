import type { Progress } from "../../../library/options.js";
import type { Done, FromWorker, Job } from "../messages.js";
import { worker as source } from "./embedded.js";

const WORKER_URL = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

/** Runs one job at a time. Each has a worker of its own, so it can be ended whatever it is doing. */
export class Checker {
  private worker: Worker | undefined;

  /** `onDone` is not called for a job that is stopped, or replaced by another. */
  start(job: Job, onProgress: (progress: Progress) => void, onDone: (done: Done) => void): void {
    this.stop();
    const worker = (this.worker = new Worker(WORKER_URL));
    const hear = (message: FromWorker): void => {
      if (worker !== this.worker) return;
      if ("progress" in message) onProgress(message.progress);
      else {
        this.stop();
        onDone(message);
      }
    };
    worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => hear(data));
    worker.addEventListener("error", ({ message }: Partial<ErrorEvent>) => {
      const reason = `the worker stopped without a verdict${message ? `: ${message}` : ""}`;
      hear({ result: { verdict: "undecided", code: "internal", reason, warnings: [] } });
    });
    worker.postMessage(job);
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
