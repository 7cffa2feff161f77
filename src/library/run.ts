import { Budget } from "../base/budget.js";
import { concatenate } from "../base/bytes.js";
import { Failure } from "../base/failure.js";
import type { Chunk, Findings } from "../base/front-end.js";
import type { Accepted } from "../kernel/index.js";
import manifest from "../kernel/classical/manifest.json" with { type: "json" };
import type { Recorder } from "../theories/classical/report/recording/recorder.js";
import type { Checked } from "../theories/classical/distil.js";
import type { FrontEndOptions, Sink } from "../theories/classical/front-ends.js";
import type { Host, KernelThread, OutputFile } from "./host.js";
import { toBytes } from "./input.js";
import { type KernelRun, runKernel } from "./kernel-run.js";
import { Limits } from "./limits.js";
import { Opening, type Started, type Tools } from "./opening.js";
import { causeOfOutcome } from "./outcome.js";
import {
  type Cause,
  causeOf,
  type Elaborated,
  type NotVerified,
  type Queried,
  type Result,
  type Verified,
} from "./result.js";
import { RECEIPT_VERSION } from "./shards.js";
import type { Observer, Task } from "./task.js";
import { runKernelInThreads } from "./threads.js";

const MILLISECONDS_BETWEEN_PROGRESS = 100;

/** Runs a task on this thread. It never throws. */
export function runTask(task: Task, host: Host, observer: Observer): Promise<Result> {
  return new Run(task, host, observer).result();
}

class Run {
  private readonly limits: Limits;
  private readonly budget = new Budget(() => this.limits.enforce());
  private readonly opening: Opening;
  private readonly warnings: string[] = [];
  private readonly findings: Findings = {};
  private readonly outputs: OutputFile[] = [];
  private readonly threads: KernelThread[] = [];
  private recorder: Recorder | undefined;
  private nextProgress = 0;

  constructor(
    private readonly task: Task,
    private readonly host: Host,
    private readonly observer: Observer,
  ) {
    this.limits = new Limits(task.settings.timeout, observer.signal);
    this.opening = new Opening(task, host, observer);
  }

  async result(): Promise<Result> {
    const result = await this.verdict();
    this.recorder?.finish(result);
    return result;
  }

  private async verdict(): Promise<Result> {
    try {
      const result = await this.limits.race(() => this.perform());
      if (result.verdict === "verified") for (const output of this.outputs) output.commit();
      return result;
    } catch (error) {
      return this.notVerified(causeOf(error));
    } finally {
      this.opening.close();
      for (const thread of this.threads) thread.close();
      for (const output of this.outputs) output.discard();
    }
  }

  private async perform(): Promise<Result> {
    const { command, settings } = this.task;
    this.host.refuseChangedKernel?.();
    if (settings.record)
      this.recorder = new (await import("../theories/classical/report/recording/recorder.js")).Recorder(
        this.observer,
      );
    await this.opening.readProblem(() => this.limits.enforce());
    this.warnings.push(...(this.opening.given?.problem.warnings ?? []));
    if (settings.replayAs !== undefined) return this.replay(settings.replayAs);
    if (command === "elaborate") return this.elaborate();
    if (command === "query") return this.query();
    const started = await this.start(await this.frontEndOptions());
    return settings.shard ? this.checkShard(started) : this.check(started);
  }

  private async elaborate(): Promise<Result | Elaborated> {
    const { to, output: path } = this.task.settings;
    const distil =
      to === undefined ? undefined : await (await import("../theories/classical/distil.js")).distiller(to);
    const output = this.sink(path);
    if (output && !distil) return this.check(await this.start(await this.frontEndOptions()), output);

    const { result, checked } = await this.checkAndKeep();
    if (result.verdict !== "verified") return result;
    const certificate = distil ? toBytes(await distil(checked)) : checked.maximal;
    output?.(certificate);
    return output ? result : { ...result, certificate };
  }

  private async replay(root: string): Promise<Result> {
    const { result, checked } = await this.checkAndKeep();
    if (result.verdict !== "verified") return result;
    const { replayOf, sizeWarnings } = await import("../theories/classical/export/index.js");
    this.observer.hear({ kind: "replay", files: replayOf(checked.problem, checked.maximal, result, root) });
    return { ...result, warnings: [...result.warnings, ...sizeWarnings(checked.problem, checked.maximal)] };
  }

  private async query(): Promise<Queried> {
    const { result, checked } = await this.checkAndKeep();
    if (result.verdict !== "verified") return result;
    return { ...result, facts: await (await import("../theories/classical/distil.js")).query(checked) };
  }

  private async checkAndKeep(): Promise<{ result: Result; checked: Checked & Pick<Started, "problem"> }> {
    const options = await this.frontEndOptions();
    const started = await this.start(options);
    const pieces: Uint8Array[] = [];
    const result = await this.check(started, (bytes) => pieces.push(bytes));
    return {
      result,
      checked: { problem: started.problem, maximal: concatenate(pieces), options, budget: this.budget },
    };
  }

  /** `keep` is given the certificate as the kernel is. */
  private async check(started: Started, keep?: Sink): Promise<Result> {
    const { outcome, chunk } = await this.runKernel(started, this.watched(started, keep));
    if (outcome.kind === "accepted") return this.verified(outcome, started);
    return this.notVerified(causeOfOutcome(outcome, chunk, started.problem, this.task.proof.name));
  }

  private runKernel({ session, problem }: Started, chunks: AsyncIterable<Chunk>): Promise<KernelRun> {
    const { threads = 1 } = this.task.settings;
    const { startKernelThread } = this.host;
    if (threads === 1 || !startKernelThread) return runKernel(session, chunks);
    // Reading a solver's proof is a thread's worth of work, and passing on a saved certificate is not.
    const shards = this.task.command === "verify" ? threads : threads - 1;
    return runKernelInThreads(session, chunks, shards, (shard) => {
      this.limits.enforce();
      const thread = startKernelThread(problem.bytes, shard);
      this.threads.push(thread);
      return thread;
    });
  }

  /** The receipt is trusted to hash the very bytes that the kernel was given. */
  private async checkShard(started: Started): Promise<NotVerified> {
    const hash = this.host.startHash?.();
    if (!hash) throw new Failure("undecided", "shards are not supported in a browser");
    const { session, problem } = started;
    const chunks = this.watched(started, (bytes) => hash.update(bytes));
    const { outcome, chunk } = await runKernel(session, chunks);
    if (outcome.kind === "accepted") throw new Error("a shard concluded by itself");
    const result = this.notVerified(causeOfOutcome(outcome, chunk, problem, this.task.proof.name));
    if (outcome.kind !== "shard-accepted") return result;
    const { sha256, fileSha256, decoded } = await problem.hashes(this.host);
    const shard = {
      version: RECEIPT_VERSION,
      index: outcome.index + 1,
      count: outcome.count,
      problem: sha256,
      certificate: hash.digest("hex"),
      kernel: manifest.kernel.sha256,
      file: fileSha256,
      decoded,
    } as const;
    return { ...result, shard };
  }

  private async start(options: FrontEndOptions): Promise<Started> {
    const tools: Tools = {
      options,
      budget: this.budget,
      warn: (message) => this.warnings.push(message),
      progress: (phase, done, total) => this.progress(phase, done, total),
      report: (findings) => Object.assign(this.findings, findings),
    };
    const started = await this.opening.start(tools, (done, total) => {
      this.limits.enforce();
      this.progress("reading", done, total);
    });
    return this.recorder?.follow(started, await this.hashesOf(started)) ?? started;
  }

  private async frontEndOptions(): Promise<FrontEndOptions> {
    const { command, settings } = this.task;
    const { given } = this.opening;
    return {
      ...settings,
      // Distillation reads LKF steps.
      ...((command === "query" || settings.to !== undefined) && { lkf: true }),
      dimacs: given?.readable === true && given.syntax === "dimacs",
      userFamily:
        settings.fpc === undefined ? undefined : await this.host.loadFamily(settings.fpc, settings.timeout),
      onTrace: settings.trace ? (line) => this.observer.hear({ kind: "trace", line }) : undefined,
      listener: this.recorder,
      emitLrat: this.sink(settings.emitLrat),
      core: this.sink(settings.core),
      reproducible: command === "elaborate" || settings.shard !== undefined,
    };
  }

  private sink(path: string | undefined): Sink | undefined {
    if (path === undefined) return undefined;
    const output = this.host.create(path);
    this.outputs.push(output);
    return (bytes) => output.write(bytes);
  }

  private async *watched({ chunks }: Started, keep: Sink | undefined): AsyncGenerator<Chunk> {
    for await (const chunk of chunks) {
      this.limits.enforce();
      keep?.(chunk.bytes);
      yield chunk;
    }
  }

  private progress(phase: string, done: number, total: number | undefined): void {
    const now = performance.now();
    if (now < this.nextProgress) return;
    this.nextProgress = now + MILLISECONDS_BETWEEN_PROGRESS;
    this.observer.hear({ kind: "progress", progress: { phase, done, total } });
  }

  /** It takes the kernel's word to make this verdict. */
  private async verified({ conclusion }: Accepted, started: Started): Promise<Verified> {
    if (conclusion === "satisfiable" && started.problem.mayBeCutOff) {
      const reason =
        "the model fits the clauses that were read, but the header declares more, or more follow a %: is the file cut off?";
      throw new Failure("undecided", reason, { file: started.problem.name });
    }
    return {
      verdict: "verified",
      conclusion: conclusion as Verified["conclusion"],
      syntax: started.syntax,
      statement: started.statement,
      ...(await this.hashesOf(started)),
      ...(this.findings.witnesses && { witnesses: this.findings.witnesses }),
      warnings: this.warnings,
    };
  }

  private async hashesOf(started: Started): Promise<Pick<Verified, "problem" | "kernel">> {
    const given = this.opening.given ?? started;
    const { decoded = [], ...hashes } = await given.problem.hashes(this.host);
    return {
      problem: { ...hashes, decoded: started.statement.translated ? [...decoded, "translation"] : decoded },
      kernel: { sha256: manifest.kernel.sha256 },
    };
  }

  private notVerified(cause: Cause): NotVerified {
    return { ...this.opening.inContext(cause), warnings: this.warnings };
  }
}
