import { Tinypool } from "tinypool";
import { Failure } from "../../../base/failure.js";
import { Limits } from "../../../library/limits.js";
import { causeOf } from "../../../base/cause.js";
import { type Answer, type Job, LONGEST_SECONDS, PATIENCE_SECONDS } from "./messages.js";

/**
 * A process that takes jobs in turn. Each has a Tinypool to itself: a shared one can replace only all its workers at
 * once, and leaves a job waiting for ever when a worker is killed as it starts.
 */
export class WorkerProcess {
  private readonly pool = new Tinypool({
    filename: new URL("./batch-process-worker.js", import.meta.url).href,
    runtime: "child_process",
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: LONGEST_SECONDS * 1000,
    env: process.env as Record<string, string>,
    execArgv: [],
  });
  private fail: (error: unknown) => void = () => undefined;

  constructor() {
    this.pool.on("error", (error) => this.fail(error));
  }

  /** It answers even if the process dies or freezes. */
  async run(job: Job): Promise<Answer> {
    const start = performance.now();
    const work = (): Promise<Answer> =>
      new Promise((resolve, reject) => {
        this.fail = (error) => {
          const cause = error instanceof Error ? error.message : String(error);
          reject(
            new Failure("undecided", `the process that checked it was lost (${cause})`, { code: "internal" }),
          );
        };
        this.pool.run(job).then(resolve, this.fail);
      });
    try {
      return await new Limits(job.options.timeout, undefined, PATIENCE_SECONDS * 1000).race(work);
    } catch (error) {
      const seconds = Math.round(performance.now() - start) / 1000;
      return { result: { ...causeOf(error), warnings: [] }, seconds, doubtful: true, spent: true };
    }
  }

  /** Ends the process at once, whatever it is doing. The pool alone would give it a second's notice. */
  close(): void {
    const ids = this.pool.threads.map(({ threadId }) => threadId);
    this.pool.destroy().catch(() => undefined);
    for (const id of ids)
      try {
        process.kill(id, "SIGKILL");
      } catch {
        // It never started.
      }
  }
}
