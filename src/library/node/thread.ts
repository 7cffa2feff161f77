import { rmSync } from "node:fs";
import type { Worker } from "node:worker_threads";
import type { NamedInput } from "../input.js";
import { Limits } from "../limits.js";
import { causeOf, type Result, type Syntax } from "../result.js";
import type { Observer, Task } from "../task.js";
import { openPipe } from "./files.js";
import type { FromWorker, Pulled, Role, SentInput, SentTask } from "./messages.js";
import { GRACE_MILLISECONDS, memoryLimit, onLoss, startThread, watchMemory } from "./supervision.js";

/** In milliseconds. After its deadline, a check for a report still has its steps to hand over. */
const RECORDING_GRACE = 3000;

/**
 * Runs a task in a worker with a large stack, and stops it at its limits whatever it is doing. The worker reads
 * files and pipes itself. `memoryInUse` is the resident memory, in bytes, that does not count against the task.
 */
export function runInThread(task: Task, observer: Observer, memoryInUse = 0): Promise<Result> {
  return new Supervisor(task, observer, memoryInUse).result();
}

class Supervisor {
  private readonly megabytes: number;
  private readonly streams = new Map<Role, AsyncIterator<Uint8Array>>();
  private readonly temporaries: string[] = [];
  private worker: Worker | undefined;
  private sampler: NodeJS.Timeout | undefined;
  private syntax: Syntax | undefined;

  constructor(
    private readonly task: Task,
    private readonly observer: Observer,
    private readonly memoryInUse: number,
  ) {
    this.megabytes = memoryLimit(task.settings.maxMemory);
  }

  async result(): Promise<Result> {
    const { timeout, record } = this.task.settings;
    const limits = new Limits(timeout, this.observer.signal, record ? RECORDING_GRACE : GRACE_MILLISECONDS);
    try {
      const result = await limits.race(
        () => new Promise<Result>((resolve, reject) => this.start(resolve, reject)),
      );
      void this.worker?.terminate();
      return result;
    } catch (error) {
      await this.worker?.terminate();
      for (const path of this.temporaries) rmSync(path, { force: true });
      return { ...causeOf(error), ...(this.syntax && { syntax: this.syntax }), warnings: [] };
    } finally {
      clearInterval(this.sampler);
      for (const stream of this.streams.values()) stream.return?.().catch(() => undefined);
    }
  }

  private start(resolve: (result: Result) => void, reject: (error: unknown) => void): void {
    const { problem, proof } = this.task;
    const workerData: SentTask = {
      ...this.task,
      problem: problem && this.sendable(problem, "problem"),
      proof: this.sendable(proof, "proof"),
    };
    this.worker = startThread(new URL("./check-worker.js", import.meta.url), this.megabytes, workerData);
    this.worker.on("message", (message: FromWorker) => {
      try {
        if (message.kind === "result") resolve(message.result);
        else this.hear(message);
      } catch (error) {
        reject(error);
      }
    });
    onLoss(this.worker, reject);
    this.sampler = watchMemory(this.megabytes, reject, this.memoryInUse);
  }

  private hear(message: Exclude<FromWorker, { kind: "result" }>): void {
    if (message.kind === "syntax") this.syntax = message.syntax;
    if (message.kind === "pull") void this.pull(message.role);
    else if (message.kind === "temporary") this.temporaries.push(message.path);
    else this.observer.hear(message);
  }

  private sendable(input: NamedInput, role: Role): SentInput {
    const fd = input.kind === "file" ? openPipe(input.path) : undefined;
    if (fd !== undefined) return { kind: "pipe", name: input.name, fd };
    if (input.kind !== "stream") return input;
    this.streams.set(role, input.chunks[Symbol.asyncIterator]());
    return { kind: "remote", name: input.name };
  }

  private async pull(role: Role): Promise<void> {
    const answer = (pulled: Pulled, moved: ArrayBuffer[] = []): void =>
      this.worker?.postMessage(pulled, moved);
    try {
      const next = await this.streams.get(role)?.next();
      // A copy, since sending a view would clone all of the buffer behind it.
      const chunk = next === undefined || next.done ? undefined : new Uint8Array(next.value);
      answer({ chunk }, chunk && [chunk.buffer]);
    } catch (error) {
      answer({ error: error instanceof Error ? error.message : String(error) });
    }
  }
}
