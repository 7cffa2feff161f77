import { Budget } from "../base/budget.js";
import type { Cause } from "../base/cause.js";
import { Failure } from "../base/failure.js";
import type { Chunk, Findings } from "../base/front-end.js";
import type { Accepted, Session } from "../kernel/index.js";
import { openSession, type Options, type Recorder, type Sink } from "../theories/shared/checker.js";
import { ifExpected } from "./expectation.js";
import type { Host, KernelThread } from "./host.js";
import { type KernelRun, runKernel, runLastCertificate } from "./kernel-run.js";
import { Limits } from "./limits.js";
import { lacks, type Loaded, type Opened, Opening, type Started } from "./opening.js";
import { causeOfOutcome } from "./outcome.js";
import { Outputs } from "./outputs.js";
import { type NotVerified, RECEIPT_VERSION, type Result, type Verified } from "./result.js";
import { hintsFor, reviewOf } from "./review.js";
import { shardOptionsOf } from "./shards.js";
import { type Observer, outputOptionsOf, type Recording, type Task } from "./task.js";
import type { Conclusion, TheoryName } from "./theories.js";
import { runKernelInThreads } from "./threads.js";

const MILLISECONDS_BETWEEN_PROGRESS = 100;

/** Is given the certificate as the kernel is. */
interface Keeper {
  readonly add: Sink;
  readonly clear?: () => void;
}

/** One problem and its evidence, from the files to the kernel's word. */
export class Check {
  readonly limits: Limits;
  readonly budget = new Budget(() => this.enforce());
  readonly outputs: Outputs;
  private readonly opening: Opening;
  private readonly warnings: string[] = [];
  private readonly findings: Findings = {};
  private readonly threads: KernelThread[] = [];
  private recorder: Recorder | undefined;
  private nextProgress = 0;

  constructor(
    readonly task: Task,
    private readonly host: Host,
    private readonly observer: Observer,
  ) {
    this.limits = new Limits(task.settings.timeout, observer.signal);
    this.outputs = new Outputs(host);
    this.opening = new Opening(task, host, observer, {
      problem: () => this.enforce(),
      proof: (done, total) => {
        this.enforce();
        this.progress("reading", done, total);
      },
    });
  }

  async open(): Promise<Loaded> {
    const loaded = await this.opening.readProblem();
    const warning = this.opening.given?.problem.prepared?.warning;
    if (warning !== undefined) this.warnings.push(warning);
    if (this.task.settings.record) this.recorder = await loaded.checker.recorder?.();
    return loaded;
  }

  async start(loaded: Loaded): Promise<Started & { readonly options: Options }> {
    const options = await this.frontEndOptions();
    const started = await this.opening.start(loaded, {
      options,
      budget: this.budget,
      warn: (message) => this.warnings.push(message),
      progress: (phase, done, total) => this.progress(phase, done, total),
      report: (findings) => Object.assign(this.findings, findings),
    });
    const { theory, problem, syntax } = started;
    if (this.task.settings.record || this.task.settings.recordProblem)
      this.record({
        problem: { ...problem.asRead(syntax), theory: theory.name, hashes: await this.hashesOf(started) },
      });
    return { ...started, ...this.recorder?.follow(problem, started), options };
  }

  async run(started: Started, keeper?: Keeper): Promise<Result> {
    const { session, checker, problem } = started;
    const review = reviewOf(started);
    const keepers = [keeper, review].filter((one) => one !== undefined);
    const { outcome, chunk } = await runLastCertificate(this.watched(started), (chunks, isRestart) => {
      if (isRestart) for (const one of keepers) one.clear?.();
      const own = isRestart ? openSession(checker.kernel, problem) : session;
      return this.feed(
        started,
        own,
        keepers.reduce((all, one) => kept(all, (bytes) => one.add(bytes)), chunks),
      );
    });
    if (outcome.kind === "accepted") {
      const verified = await this.verified(outcome, started);
      return ifExpected((await review?.of(verified, this.budget)) ?? verified, this.task.settings.expect);
    }
    return this.notVerified(causeOfOutcome(outcome, chunk, started, this.task.proof?.name));
  }

  /** The receipt is trusted to hash the very bytes that the kernel was given. */
  async runShard(started: Started): Promise<NotVerified> {
    const hash = this.host.startHash?.();
    if (!hash) throw new Failure("undecided", "shards are not supported in a browser");
    const { session, problem, theory } = started;
    const chunks = kept(this.watched(started), (bytes) => hash.update(bytes));
    const { outcome, chunk } = await runKernel(session, chunks);
    if (outcome.kind === "accepted") throw new Error("a shard concluded by itself");
    const result = this.notVerified(causeOfOutcome(outcome, chunk, started, this.task.proof?.name));
    if (outcome.kind !== "shard-accepted") return result;
    const { sha256, fileSha256, decoded } = await problem.hashes(this.host);
    const shard = {
      version: RECEIPT_VERSION,
      index: outcome.index + 1,
      count: outcome.count,
      problem: sha256,
      certificate: hash.digest("hex"),
      kernel: theory.manifest.kernel.sha256,
      file: fileSha256,
      decoded,
      ...shardOptionsOf(this.task.settings),
    } as const;
    return { ...result, shard };
  }

  notVerified(cause: Cause): NotVerified {
    return { ...this.opening.inContext(cause), warnings: this.warnings };
  }

  /** Points at likely slips in the problem, where a search or a proof came to nothing. */
  async withHints(result: NotVerified): Promise<NotVerified> {
    const { given } = this.opening;
    const isUnproved = result.verdict !== "error" && !result.unexpected && !result.shard;
    const canGoOn = result.limit !== "aborted" && result.limit !== "memory";
    if (!given || !isUnproved || !canGoOn || ["verify", "read"].includes(this.task.command)) return result;
    return { ...result, warnings: [...result.warnings, ...(await hintsFor(given))] };
  }

  /** Gives the observer the statement. No proof is checked, so the result is not `verified`. */
  async read(): Promise<NotVerified> {
    const given = this.opening.given as Opened;
    const { theory, checker, problem, syntax, session } = given;
    const outcome = given.readable ? undefined : session.finish();
    if (outcome && outcome.kind !== "accepted")
      return this.notVerified(causeOfOutcome(outcome, undefined, given, problem.name));
    const include = (path: string): Uint8Array | undefined => problem.include(path)?.bytes;
    const statement =
      checker.kernel.printStatement(problem.bytes, { include }) ?? lacks(theory, "print this problem");
    const warnings = [...this.warnings, ...(await hintsFor(given))];
    const reading = {
      theory: theory.name as TheoryName,
      syntax,
      statement,
      ...(await this.hashesOf(given)),
      warnings,
    };
    this.observer.hear({ kind: "reading", reading });
    return this.notVerified({ verdict: "undecided", code: "incomplete", reason: "no proof was checked" });
  }

  /** Lets go of files and threads, and hands a report what was recorded. */
  close(result: Result): void {
    this.opening.close();
    for (const thread of this.threads) thread.close();
    this.outputs.discard();
    if (!this.task.settings.record) return;
    // The result goes first, so that it stands even if a limit ends the thread during the rest.
    this.record({ result });
    try {
      const isAccepted = result.verdict === "verified" || result.unexpected !== undefined;
      this.record({
        proof: { recorded: this.recorder?.finish(isAccepted ? undefined : result), isAccepted },
      });
    } catch (error) {
      // Out of stack or memory: the page says that it has no steps.
      if (!(error instanceof RangeError)) throw error;
    }
  }

  private feed(started: Started, session: Session, chunks: AsyncIterable<Chunk>): Promise<KernelRun> {
    const { threads = 1 } = this.task.settings;
    const { startKernelThread } = this.host;
    const { theory, checker, problem } = started;
    if (threads === 1 || !startKernelThread || !theory.shards) return runKernel(session, chunks);
    return runKernelInThreads(session, chunks, {
      // Reading a solver's proof is a thread's worth of work, and passing on a saved certificate is not.
      count: this.task.command === "verify" ? threads : threads - 1,
      conclusion: theory.shards.conclusion,
      canShard: (start) => checker.canShard?.(start) ?? false,
      start: (shard) => {
        this.enforce();
        const thread = startKernelThread(theory.name, problem.bytes, shard);
        this.threads.push(thread);
        return thread;
      },
    });
  }

  private async frontEndOptions(): Promise<Options> {
    const { command, settings } = this.task;
    const { given } = this.opening;
    const { fpc, timeout, trace, to, shard } = settings;
    return {
      ...settings,
      ...Object.fromEntries(outputOptionsOf(settings).map(([name, path]) => [name, this.outputs.sink(path)])),
      syntax: given?.readable ? given.syntax : undefined,
      purpose: command === "query" ? "query" : to === undefined ? undefined : "distil",
      userFamily: fpc === undefined ? undefined : await this.family(fpc, timeout),
      onTrace: trace ? (line) => this.observer.hear({ kind: "trace", line }) : undefined,
      listener: this.recorder,
      reproducible: command === "elaborate" || shard !== undefined,
    };
  }

  private async family(fpc: string | object, timeout: number | undefined): Promise<Options["userFamily"]> {
    if (typeof fpc === "string") return this.host.loadFamily(fpc, timeout);
    return (await import("../fpc/user/object.js")).objectFamily(fpc);
  }

  private async *watched({ chunks }: Started): AsyncGenerator<Chunk> {
    for await (const chunk of chunks) {
      this.enforce();
      yield chunk;
    }
  }

  private enforce(): void {
    this.host.poll?.();
    this.limits.enforce();
  }

  private progress(phase: string, done: number, total: number | undefined): void {
    const now = performance.now();
    if (now < this.nextProgress) return;
    this.nextProgress = now + MILLISECONDS_BETWEEN_PROGRESS;
    this.observer.hear({ kind: "progress", progress: { phase, done, total } });
  }

  private record(part: Partial<Recording>): void {
    this.observer.hear({ kind: "recorded", part });
  }

  /** It takes the kernel's word to make this verdict. */
  private async verified({ conclusion, details: all = {} }: Accepted, started: Started): Promise<Verified> {
    const { theory, problem, syntax, statement } = started;
    const doubt = problem.prepared?.doubts[conclusion];
    if (doubt !== undefined)
      throw new Failure("undecided", doubt, { file: problem.name, code: "incomplete" });
    const { core, ...details } = all;
    return {
      verdict: "verified",
      conclusion: conclusion as Conclusion,
      ...(Object.keys(details).length > 0 && { details }),
      ...(core !== undefined && { core: core as number[] }),
      theory: theory.name as TheoryName,
      syntax,
      statement,
      ...(await this.hashesOf(started)),
      ...(this.findings.witnesses && { witnesses: this.findings.witnesses }),
      warnings: this.warnings,
    };
  }

  private async hashesOf(started: Opened): Promise<Pick<Verified, "problem" | "kernel">> {
    const given = this.opening.given ?? started;
    const { decoded = [], ...hashes } = await given.problem.hashes(this.host);
    return {
      problem: { ...hashes, decoded: started.statement.translated ? [...decoded, "translation"] : decoded },
      kernel: { sha256: started.theory.manifest.kernel.sha256 },
    };
  }
}

async function* kept(chunks: AsyncIterable<Chunk>, keep: Sink): AsyncGenerator<Chunk> {
  for await (const chunk of chunks) {
    keep(chunk.bytes);
    yield chunk;
  }
}
