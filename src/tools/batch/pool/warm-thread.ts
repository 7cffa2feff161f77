import type { Worker } from "node:worker_threads";
import { Limits } from "../../../library/limits.js";
import {
  GRACE_MILLISECONDS,
  MEGABYTE,
  onLoss,
  outOfMemory,
  startThread,
  watchMemory,
} from "../../../library/node/supervision.js";
import { causeOf } from "../../../base/cause.js";
import type { Result } from "../../../library/result.js";
import type { Route } from "../../../library/theories.js";
import type { Task } from "../../../library/task.js";
import type { Include } from "../results/basis.js";
import type { FromThread } from "./messages.js";

export interface Checked {
  readonly result: Result;
  /** Undefined stands for a lookup that failed. */
  readonly includes: readonly (Include | undefined)[];
}

/** Like `runInThread`, for many tasks in turn. One that passes a limit is left running: the process is to be ended. */
export class WarmThread {
  private readonly worker: Worker;
  private fail: (error: Error) => void = () => undefined;
  private loss: Error | undefined;

  constructor(private readonly megabytes: number) {
    this.worker = startThread(new URL("./batch-thread-worker.js", import.meta.url), megabytes);
    onLoss(this.worker, (error) => this.fail((this.loss ??= error)));
  }

  async check(task: Task): Promise<Checked> {
    const includes: (Include | undefined)[] = [];
    let route: Route = {};
    const sampler = watchMemory(this.megabytes, (failure) => this.fail(failure));
    const work = (): Promise<Result> =>
      new Promise((resolve, reject) => {
        if (this.loss) throw this.loss;
        this.fail = reject;
        this.worker.on("message", (message: FromThread) => {
          if (message.kind === "route") route = message.route;
          else if (message.kind === "include") includes.push(message.include);
          else resolve(message.result);
        });
        this.worker.postMessage(task);
      });
    try {
      const result = await new Limits(task.settings.timeout, undefined, GRACE_MILLISECONDS).race(work);
      // Compiled code can finish a proof between two samples.
      if (process.memoryUsage.rss() > this.megabytes * MEGABYTE) throw outOfMemory(this.megabytes);
      return { result, includes };
    } catch (error) {
      return { result: { ...causeOf(error), ...route, warnings: [] }, includes };
    } finally {
      clearInterval(sampler);
      this.worker.removeAllListeners("message");
    }
  }
}
