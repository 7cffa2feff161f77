import { rmSync } from "node:fs";
import { MessageChannel, receiveMessageOnPort, type Worker } from "node:worker_threads";
import { causeOf } from "../../base/cause.js";
import type { NamedInput } from "../input.js";
import { Limits } from "../limits.js";
import type { Result } from "../result.js";
import type { Observer, Task } from "../task.js";
import type { Route } from "../theories.js";
import { openPipe } from "./files.js";
import type { FromWorker, Pulled, Role, SentInput, SentTask } from "./messages.js";
import { readAhead } from "./read-ahead.js";
import { GRACE_MILLISECONDS, memoryLimit, onLoss, startThread, watchMemory } from "./supervision.js";
import { borrowWorker, returnWorker } from "./warm-workers.js";

/** In milliseconds. After its deadline, a check for a report still has its steps to hand over. */
const RECORDING_GRACE = 3000;
/** After a longer task, a new worker costs little beside it, and ending the old one frees its memory. */
const LONGEST_WARM_MILLISECONDS = 2000;

/** For a task in a process that has other work too. */
export interface Sharing {
  /** The resident memory, in bytes, that does not count against the task. */
  readonly memoryInUse?: number;
  /** Borrow a worker, in place of starting one. */
  readonly warm?: boolean;
  /** Whether no other task has run beside it. Once one has, the worker's own count must pass the limit too. */
  readonly isAlone?: () => boolean;
}

/**
 * Runs a task in a worker with a large stack, and stops it at its limits whatever it is doing. The worker reads
 * files and pipes itself.
 */
export function runInThread(task: Task, observer: Observer, sharing: Sharing = {}): Promise<Result> {
  return new Supervisor(observer, sharing).result(task);
}

class Supervisor {
  private readonly channel = new MessageChannel();
  private readonly streams = new Map<Role, AsyncIterator<Uint8Array>>();
  private readonly temporaries: string[] = [];
  private readonly cleanUps: (() => void)[] = [];
  private worker: Worker | undefined;
  private route: Route = {};
  private began = 0;
  private hasEnded = false;

  constructor(
    private readonly observer: Observer,
    private readonly sharing: Sharing,
  ) {}

  async result(task: Task): Promise<Result> {
    const { timeout, record } = task.settings;
    const limits = new Limits(timeout, this.observer.signal, record ? RECORDING_GRACE : GRACE_MILLISECONDS);
    try {
      const result = await limits.race(async () => this.run(await readAhead(task)));
      this.end();
      this.release(result);
      return result;
    } catch (error) {
      const cause = causeOf(error);
      const overlooked = cause.limit === "time" ? this.waitingResult() : undefined;
      this.end();
      await this.worker?.terminate();
      for (const path of this.temporaries) rmSync(path, { force: true });
      return overlooked ?? { ...cause, ...this.route, warnings: [] };
    }
  }

  private run(task: Task): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.hasEnded) return;
      const { memoryInUse, warm, isAlone } = this.sharing;
      const { port1: port, port2 } = this.channel;
      const megabytes = memoryLimit(task.settings.maxMemory);
      const usage = isAlone && new Int32Array(new SharedArrayBuffer(4));
      const isToBlame = (): boolean => !usage || isAlone() || Atomics.load(usage, 0) > megabytes;
      const sent: SentTask = {
        ...task,
        problem: task.problem && this.sendable(task.problem, "problem"),
        proof: task.proof && this.sendable(task.proof, "proof"),
        port: port2,
        usage,
      };
      port.on("message", (message: FromWorker) => {
        try {
          if (message.kind === "result") resolve(message.result);
          else this.hear(message);
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
        }
      });
      const start = (worker: Worker): void => {
        [this.worker, this.began] = [worker, performance.now()];
        const sampler = watchMemory(megabytes, (failure) => isToBlame() && reject(failure), memoryInUse);
        this.cleanUps.push(onLoss(worker, reject), () => clearInterval(sampler));
        worker.postMessage(sent, [port2]);
      };
      if (warm) this.cleanUps.push(borrowWorker(start));
      else start(startThread(new URL("./check-worker.js", import.meta.url), megabytes));
    });
  }

  private end(): void {
    this.hasEnded = true;
    for (const cleanUp of this.cleanUps) cleanUp();
    this.channel.port1.close();
  }

  /** A check that met a limit may have left work running. */
  private release(result: Result): void {
    const { worker } = this;
    const isClean = result.verdict === "verified" || !(result.limit ?? result.code === "internal");
    const wasShort = performance.now() - this.began < LONGEST_WARM_MILLISECONDS;
    if (worker && this.sharing.warm && isClean && wasShort) returnWorker(worker);
    else void worker?.terminate();
  }

  /** If other work kept this thread busy, the deadline is heard before a result that came in time. */
  private waitingResult(): Result | undefined {
    for (let next; (next = receiveMessageOnPort(this.channel.port1));) {
      const message = next.message as FromWorker;
      if (message.kind === "result") return message.result;
      if (message.kind === "temporary") this.temporaries.push(message.path);
      // A result without these would be incomplete.
      if (message.kind === "recorded" || message.kind === "replay") return undefined;
    }
    return undefined;
  }

  private hear(message: Exclude<FromWorker, { kind: "result" }>): void {
    if (message.kind === "route") this.route = message.route;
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
      this.channel.port1.postMessage(pulled, moved);
    try {
      const next = await this.streams.get(role)?.next();
      // A copy, since sending a view would clone all of the buffer behind it.
      const chunk = next === undefined || next.done ? undefined : new Uint8Array(next.value);
      answer({ chunk }, chunk && [chunk.buffer]);
    } catch (error) {
      answer({ failure: causeOf(error) });
    }
  }
}
