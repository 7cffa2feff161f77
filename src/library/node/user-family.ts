// Runs a user's module in a worker. Its messages are validated, and only the bytes go to the kernel.
import { statSync } from "node:fs";
import { Worker } from "node:worker_threads";
import type { Budget } from "../../base/budget.js";
import { Failure } from "../../base/failure.js";
import type { Runner } from "../../fpc/runner.js";
import type { Trace } from "../../fpc/trace.js";
import type { Answer, Question } from "../../fpc/user/messages.js";
import { runnerOver, validAnswer } from "../../fpc/user/runner.js";

/** A hook that loops never ticks a budget, so the clock stops it even where nobody set a timeout. */
const DEFAULT_SECONDS = 20;
const MILLISECONDS_BETWEEN_CHECKS = 25;
const TICKS_PER_CHECK = 1024;
const STACK_MEGABYTES = 64;

/** Each question has a new worker. */
export function userFamily(path: string, timeout: number | undefined): Runner {
  return runnerOver(async (...asked) => {
    const thread = new FamilyThread(path);
    try {
      return await thread.ask(timeout, ...asked);
    } finally {
      thread.close();
    }
  }, path);
}

let warm: { readonly thread: FamilyThread; readonly version: string } | undefined;

/**
 * For a thread that checks one proof after another, and keeps the worker while the module's file stays as it is.
 * A module may keep state between proofs, so where a used worker gives no proof, a new one is asked again.
 */
export function warmUserFamily(path: string, timeout: number | undefined): Runner {
  return runnerOver(async (...asked) => {
    const version = versionOf(path);
    if (warm?.version === version && warm.thread.isSound) {
      const answer = await warm.thread.ask(timeout, ...asked).catch(unlessLimit);
      if (answer?.kind === "proof" || (answer?.kind === "translation" && answer.tptp)) return answer;
    }
    warm?.thread.close();
    warm = { thread: new FamilyThread(path), version };
    return warm.thread.ask(timeout, ...asked);
  }, path);
}

function unlessLimit(error: unknown): undefined {
  if (error instanceof Failure && error.details.limit === undefined) return undefined;
  throw error;
}

function versionOf(path: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return [path, ino, size, mtimeNs, ctimeNs].join();
  } catch {
    return path;
  }
}

class FamilyThread {
  /** False once it has been lost or closed. */
  isSound = true;
  private readonly worker: Worker;
  private pending: { hear(message: unknown): void; fail(error: unknown): void } | undefined;

  constructor(private readonly path: string) {
    this.worker = new Worker(new URL("./definition-worker.js", import.meta.url), {
      workerData: path,
      execArgv: [],
      stdout: true,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
    // Keeps `console.log` apart from the verdict. The worker is no sandbox: it can still write to the descriptor.
    this.worker.stdout.on("data", (data: Uint8Array) => process.stderr.write(data));
    this.worker.on("message", (message) => (this.pending ? this.pending.hear(message) : this.close()));
    this.worker.on("error", (error) => this.lose(this.trouble(`crashed: ${String(error)}`)));
    this.worker.on("exit", () => this.lose(this.trouble("stopped without an answer")));
  }

  async ask(timeout: number | undefined, question: Question, budget: Budget, trace?: Trace): Promise<Answer> {
    const deadline = performance.now() + (timeout === undefined ? DEFAULT_SECONDS * 1000 : Infinity);
    const guarded = (act?: () => void): void => {
      try {
        budget.tick(TICKS_PER_CHECK);
        if (performance.now() > deadline)
          throw this.trouble(`took more than ${DEFAULT_SECONDS} s: set a timeout to allow more`, "time");
        act?.();
      } catch (error) {
        this.lose(error);
      }
    };
    const watch = setInterval(() => guarded(), MILLISECONDS_BETWEEN_CHECKS);
    try {
      return await new Promise<Answer>((resolve, fail) => {
        const hear = (message: unknown): void => {
          const answer = validAnswer(message);
          if (answer) resolve(answer);
          else if (trace && typeof message === "string") trace(message);
          else throw this.trouble("sent a message of its own");
        };
        this.pending = { hear: (message) => guarded(() => hear(message)), fail };
        this.worker.postMessage(question);
      });
    } finally {
      clearInterval(watch);
      this.pending = undefined;
    }
  }

  close(): void {
    this.isSound = false;
    void this.worker.terminate();
  }

  private lose(error: unknown): void {
    this.pending?.fail(error);
    this.close();
  }

  private trouble(reason: string, limit?: "time"): Failure {
    const details = limit ? { limit } : ({ code: "family" } as const);
    return new Failure("undecided", `the family ${reason}`, { file: this.path, ...details });
  }
}
