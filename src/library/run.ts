import { Budget } from "../budget.js";
import { Failure } from "../failure.js";
import type { Chunk, Findings, Job, ProofSource, Source } from "../formats/format.js";
import { type Accepted, type Session, syntaxOf } from "../kernel/index.js";
import manifest from "../kernel/manifest.json" with { type: "json" };
import { concatenate } from "../bytes.js";
import { type Family, familyOf, lookSwapped } from "./detect.js";
import { FRONT_ENDS, type FrontEndOptions, type Sink } from "./front-ends.js";
import type { Host, KernelThread, OutputFile } from "./host.js";
import { type NamedInput, toBytes } from "./input.js";
import { type KernelRun, openSession, runKernel } from "./kernel-run.js";
import { Limits } from "./limits.js";
import { causeOfOutcome } from "./outcome.js";
import { LoadedProblem } from "./problem.js";
import { asUtf8, type OpenProof, openProof, readProblemFile } from "./reading.js";
import {
  type Cause,
  causeOf,
  type Elaborated,
  type NotVerified,
  type Queried,
  type Result,
  type Statement,
  type Syntax,
  type Verified,
} from "./result.js";
import { RECEIPT_VERSION } from "./shards.js";
import type { Observer, Task } from "./task.js";
import { runKernelInThreads } from "./threads.js";

const MILLISECONDS_BETWEEN_PROGRESS = 100;

const distillation = () => import("./distil.js");

/** Runs a task on this thread. It never throws. */
export function runTask(task: Task, host: Host, observer: Observer): Promise<Result | Elaborated | Queried> {
  return new Run(task, host, observer).result();
}

/** The kernel, opened on a problem. */
interface Opened {
  readonly problem: LoadedProblem;
  readonly session: Session;
  /** Whether the kernel takes a certificate for it. If not, the session's outcome says why. */
  readonly readable: boolean;
}

type PartialJob = Omit<Job<FrontEndOptions>, "problem">;

class Run {
  private readonly limits: Limits;
  private readonly warnings: string[] = [];
  private readonly outputs: OutputFile[] = [];
  private readonly threads: KernelThread[] = [];
  private readonly findings: Findings = {};
  private nextProgress = 0;
  private given: Opened | undefined;
  private proof: OpenProof | undefined;
  private syntax: Syntax | undefined;
  private statement: Statement | undefined;

  constructor(
    private readonly task: Task,
    private readonly host: Host,
    private readonly observer: Observer,
  ) {
    this.limits = new Limits(task.settings.timeout, observer.signal);
  }

  async result(): Promise<Result | Elaborated | Queried> {
    try {
      return await this.limits.race(() => this.check());
    } catch (error) {
      return this.notVerified(causeOf(error));
    } finally {
      this.proof?.close();
      for (const thread of this.threads) thread.close();
      for (const output of this.outputs) output.discard();
    }
  }

  private async check(): Promise<Result | Elaborated | Queried> {
    const { command, problem, settings } = this.task;
    if (problem !== undefined) this.given = this.open(await this.loadProblem(problem));
    const options = await this.frontEndOptions();
    const distil =
      settings.to === undefined ? undefined : await (await distillation()).distiller(settings.to);
    const output = this.sink(settings.output);
    const pieces: Uint8Array[] = [];
    const collect =
      command === "check" || command === "verify" ? undefined : (bytes: Uint8Array) => pieces.push(bytes);
    const keep = distil ? collect : (output ?? collect);

    const { opened, chunks } = await this.start(options);
    if (settings.shard) return this.checkShard(opened, chunks);
    const { outcome, chunk } = await this.runKernel(opened, this.watched(chunks, keep));
    if (outcome.kind !== "accepted")
      return this.notVerified(causeOfOutcome(outcome, chunk, opened.problem, this.task.proof.name));

    const result = await this.verified(outcome, (this.given ?? opened).problem);
    const maximal = concatenate(pieces);
    const checked = {
      problem: opened.problem,
      maximal,
      options,
      budget: new Budget(() => this.limits.enforce()),
    };
    const facts = command === "query" ? await (await distillation()).query(checked) : undefined;
    const certificate = distil ? toBytes(await distil(checked)) : maximal;
    if (distil) output?.(certificate);
    this.limits.enforce();
    for (const file of this.outputs) file.commit();
    if (facts) return { ...result, facts };
    return command === "elaborate" && !output ? { ...result, certificate } : result;
  }

  private runKernel({ session, problem }: Opened, chunks: AsyncIterable<Chunk>): Promise<KernelRun> {
    const { threads = 1 } = this.task.settings;
    const { startKernelThread } = this.host;
    if (threads === 1 || !startKernelThread) return runKernel(session, chunks);
    return runKernelInThreads(session, chunks, threads, (shard) => {
      this.limits.enforce();
      const thread = startKernelThread(problem.bytes, shard);
      this.threads.push(thread);
      return thread;
    });
  }

  /** The receipt is trusted to hash the very bytes that the kernel was given. */
  private async checkShard({ session, problem }: Opened, chunks: Chunks): Promise<NotVerified> {
    const hash = this.host.startHash?.();
    if (!hash) throw new Failure("undecided", "shards are not supported in a browser");
    const { outcome, chunk } = await runKernel(
      session,
      this.watched(chunks, (bytes) => hash.update(bytes)),
    );
    if (outcome.kind === "accepted") throw new Error("a shard concluded by itself");
    const result = this.notVerified(causeOfOutcome(outcome, chunk, problem, this.task.proof.name));
    if (outcome.kind !== "shard-accepted") return result;
    const shard = {
      version: RECEIPT_VERSION,
      index: outcome.index + 1,
      count: outcome.count,
      problem: await this.host.sha256(problem.bytes),
      certificate: hash.digest("hex"),
      kernel: manifest.kernel.sha256,
    } as const;
    return { ...result, shard };
  }

  private async loadProblem(input: NamedInput): Promise<LoadedProblem> {
    const { includes = {} } = this.task.settings;
    const source = await readProblemFile(input, this.host, () => this.limits.enforce());
    return new LoadedProblem(source, (path): Source | undefined => {
      if (Object.hasOwn(includes, path)) return { name: path, bytes: toBytes(includes[path]) };
      return input.kind === "file" ? this.host.findInclude(path, input.path) : undefined;
    });
  }

  private open(problem: LoadedProblem): Opened {
    this.syntax = syntaxOf(problem.bytes);
    this.observer.hear({ kind: "syntax", syntax: this.syntax });
    const { shard } = this.task.settings;
    const session = openSession(problem, shard && { index: shard.index - 1, count: shard.count });
    return { problem, session, readable: session.feed(new Uint8Array()) === undefined };
  }

  /** Picks the front end, and has it translate the problem where the kernel cannot read that. */
  private async start(options: FrontEndOptions): Promise<{ opened: Opened; chunks: Chunks }> {
    const { given } = this;
    if (given?.readable) {
      const { family, job } = await this.readHead(options, this.syntax);
      const { frontEnd } = await FRONT_ENDS[family]();
      return { opened: given, chunks: frontEnd({ ...job, problem: given.problem }) };
    }
    const { family, job } = await this.readHead(options, undefined);
    const translation = await (await FRONT_ENDS[family]()).translate?.({ ...job, problem: given?.problem });
    if (translation === undefined) {
      if (given !== undefined) return { opened: given, chunks: [] };
      throw new Failure("error", "this proof does not carry its problem: give the problem first", {
        file: job.proof.name,
      });
    }
    this.statement = { translated: true, text: translation.tptp };
    const opened = this.open(
      new LoadedProblem({ name: "<translated problem>", bytes: toBytes(translation.tptp) }),
    );
    return {
      opened,
      chunks: opened.readable ? translation.elaborate({ ...job, problem: opened.problem }) : [],
    };
  }

  private async readHead(
    options: FrontEndOptions,
    syntax: Syntax | undefined,
  ): Promise<{ family: Family; job: PartialJob }> {
    const { command, settings } = this.task;
    this.proof = await openProof(this.task.proof, this.host, (done, total) => {
      this.limits.enforce();
      this.progress("reading", done, total);
    });
    // A binary SAT proof can look like UTF-16, and an empty one is right for a problem with an empty clause.
    const proof: ProofSource = syntax === "dimacs" ? this.proof : await asUtf8(this.proof);
    const format = settings.fpc === undefined ? settings.format : "certificate";
    const family = command === "verify" ? "maxc" : familyOf(proof.head, syntax, format);
    if (proof.head.length === 0 && family !== "sat")
      throw new Failure("error", "the proof is empty", { file: proof.name, line: 1, column: 1 });
    if (family === "sat" && syntax === "tptp")
      throw new Failure("error", `a proof in ${settings.format ?? family} needs a DIMACS problem`, {
        file: proof.name,
      });
    const job: PartialJob = {
      proof,
      options,
      budget: new Budget(() => this.limits.enforce()),
      warn: (message) => this.warnings.push(message),
      progress: (phase, done, total) => this.progress(phase, done, total),
      report: (findings) => Object.assign(this.findings, findings),
    };
    return { family, job };
  }

  private async frontEndOptions(): Promise<FrontEndOptions> {
    const { command, settings } = this.task;
    return {
      // Distillation reads LKF steps.
      ...((command === "query" || settings.to !== undefined) && { lkf: true }),
      ...settings,
      dimacs: this.given?.readable === true && this.syntax === "dimacs",
      userFamily:
        settings.fpc === undefined ? undefined : await this.host.loadFamily(settings.fpc, settings.timeout),
      onTrace: settings.trace ? (line) => this.observer.hear({ kind: "trace", line }) : undefined,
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

  private async *watched(chunks: Chunks, keep: Sink | undefined): AsyncGenerator<Chunk> {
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

  /** The one place that makes this verdict, and it takes the kernel's word to do so. */
  private async verified({ conclusion }: Accepted, problem: LoadedProblem): Promise<Verified> {
    const includes = [];
    for (const [path, { bytes }] of problem.includes)
      includes.push({ path, sha256: await this.host.sha256(bytes) });
    return {
      verdict: "verified",
      conclusion,
      syntax: this.syntax ?? "tptp",
      statement: this.statement ?? { translated: false },
      problem: { sha256: await this.host.sha256(problem.bytes), includes },
      kernel: { sha256: manifest.kernel.sha256 },
      ...this.findings,
      warnings: this.warnings,
    };
  }

  private notVerified(cause: Cause): NotVerified {
    const { given, proof, syntax, statement, warnings } = this;
    const swapped = given && proof && !cause.limit && lookSwapped(given.problem.bytes, proof.head);
    const reason = `the files look swapped, and the problem comes first (${cause.reason})`;
    return {
      ...cause,
      ...(swapped && { verdict: "error", reason }),
      ...(syntax && { syntax }),
      ...(statement && { statement }),
      warnings,
    };
  }
}

type Chunks = AsyncIterable<Chunk> | Iterable<Chunk>;
