// Runs a prover, and checks what it answers. Nothing here makes the verdict `verified`: that comes from the check.
import { createReadStream, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { causeOf } from "../../base/cause.js";
import type { OutputFile } from "../../library/host.js";
import type { NamedInput } from "../../library/input.js";
import { createOutput } from "../../library/node/output.js";
import { onFile } from "../../library/node/system-error.js";
import { runInThread } from "../../library/node/thread.js";
import type { ProveOptions } from "../../library/options.js";
import type { NotVerified, Proved, ProverRun, Result } from "../../library/result.js";
import { outputsOf, type Settings, type Task } from "../../library/task.js";
import type { Route, TheoryName } from "../../library/theories.js";
import type { Finding } from "../../theories/shared/prover.js";
import { type Chosen, proverCalled } from "./choice.js";
import { readClaim } from "./claim.js";
import { noAnswer } from "./no-answer.js";
import { type Posed, poseProblem } from "./posing.js";
import { type Ending, findProgram, runProgram } from "./program.js";
import { Watch } from "./watch.js";
import { PROOF_FILE, Workspace } from "./workspace.js";

const MILLISECONDS_BETWEEN_PROGRESS = 200;

/**
 * It throws only for misuse, with a `TypeError`, and leaves no process and no temporary file. `memoryInUse` is the
 * resident memory, in bytes, that does not count against `maxMemory`.
 */
export function proveWith(
  name: string,
  problem: NamedInput,
  options: ProveOptions,
  memoryInUse = process.memoryUsage.rss(),
): Promise<Proved> {
  return new Attempt(proverCalled(name, options.theory), problem, options, memoryInUse).result();
}

class Attempt {
  private readonly watch: Watch;
  private workspace: Workspace | undefined;
  private kept: OutputFile | undefined;
  private route: Route = {};
  private hints: readonly string[] = [];
  private readonly settings: Settings;
  private run: ProverRun | undefined;

  constructor(
    private readonly chosen: Chosen,
    private readonly problem: NamedInput,
    private readonly options: ProveOptions,
    private readonly memoryInUse: number,
  ) {
    // The watch keeps the time, for the prover and the check together.
    const own = ["with", "flags", "keepProof", "signal", "onProgress", "timeout"];
    this.settings = {
      ...Object.fromEntries(Object.entries(options).filter(([name]) => !own.includes(name))),
      theory: chosen.theory.name as TheoryName,
      callersOutput: options.keepProof,
    };
    this.watch = new Watch(options, options.signal, memoryInUse);
  }

  async result(): Promise<Proved> {
    try {
      const result = await this.perform().catch((error: unknown) => this.notVerified(error));
      return { ...result, ...(this.run && { prover: this.run }) };
    } finally {
      this.watch.close();
      this.kept?.discard();
      this.workspace?.remove();
    }
  }

  private async perform(): Promise<Result> {
    const { chosen, settings, watch } = this;
    const { prover } = chosen;
    const program = findProgram(prover.programs);
    const name = basename(program);
    this.openOutputs();
    const workspace = (this.workspace = new Workspace());

    const posed = await poseProblem(this.problem, settings, { ...chosen, name }, workspace, watch);
    if ("verdict" in posed) return posed;
    this.route = posed.route;
    this.hints = posed.hints;

    watch.activity = `while ${name} ran`;
    const command = [program, ...(await this.argumentsFor(program, workspace))];
    this.run = { command };
    const ending = await this.runProver(command, workspace);
    const claim = await readClaim(workspace.output, prover.reads, watch.signal);
    this.run = { command, status: claim?.status };
    if (!claim?.finding || "unchecked" in claim.finding) throw noAnswer(name, claim, ending, workspace);

    watch.activity = `while checking the answer of ${name}`;
    return this.check(posed, name, claim.status, claim.finding, workspace);
  }

  /** An output that cannot be written should not cost a long search first. */
  private openOutputs(): void {
    const { keepProof } = this.options;
    for (const output of outputsOf({ ...this.settings, callersOutput: undefined })) assertWritable(output);
    if (keepProof !== undefined) this.kept = createOutput(keepProof, () => undefined);
  }

  private async argumentsFor(program: string, workspace: Workspace): Promise<string[]> {
    const { prover } = this.chosen;
    let newerFlags = prover.newerFlags ?? [];
    if (newerFlags.length > 0) {
      await runProgram(program, ["--help"], workspace, this.watch);
      const words = readFileSync(workspace.output, "latin1").split(/[\s=]/);
      newerFlags = newerFlags.filter((flag) => words.includes(flag));
    }
    const files = prover.files(prover.reads.file, PROOF_FILE);
    return [...prover.flags, ...newerFlags, ...(this.options.flags ?? []), ...files];
  }

  private async runProver([program, ...args]: readonly string[], workspace: Workspace): Promise<Ending> {
    const timer = setInterval(
      () => this.options.onProgress?.({ phase: "proving", done: workspace.written(), total: undefined }),
      MILLISECONDS_BETWEEN_PROGRESS,
    );
    return runProgram(program, args, workspace, this.watch).finally(() => clearInterval(timer));
  }

  private async check(
    posed: Posed,
    name: string,
    status: string,
    evidence: Extract<Finding, { in: string }>,
    workspace: Workspace,
  ): Promise<Result> {
    const { output, keepProof, onProgress } = this.options;
    const path = workspace[evidence.in];
    // A missing proof is an empty one, which is right for a problem that needs none.
    if (!existsSync(path)) writeFileSync(path, "");
    await this.keep(path);

    const proof = { kind: "file", name: keepProof ?? `<${name}'s answer>`, path } as const;
    const task: Task = {
      command: output === undefined ? "check" : "elaborate",
      problem: { kind: "bytes", name: this.problem.name, bytes: posed.bytes },
      proof,
      settings: { ...this.settings, includes: posed.includes, format: evidence.format as Settings["format"] },
    };
    const result = await runInThread(
      task,
      {
        signal: this.watch.signal,
        hear: (event) => event.kind === "progress" && onProgress?.(event.progress),
      },
      { memoryInUse: this.memoryInUse },
    );
    if (result.verdict === "verified") return result;
    if (result.limit === "aborted") this.watch.signal.throwIfAborted();
    if (result.verdict !== "error" || result.file !== proof.name) return result;
    // An error is the user's to mend, and this is not.
    const reason = `${name} reports ${status}, but its answer cannot be read: ${result.reason}`;
    return { ...result, verdict: "undecided", code: "no-answer", reason };
  }

  private async keep(path: string): Promise<void> {
    if (this.kept === undefined) return;
    const pieces = createReadStream(path, { highWaterMark: 1 << 20, signal: this.watch.signal });
    for await (const piece of pieces as AsyncIterable<Buffer>) this.kept.write(piece);
    this.kept.commit();
  }

  private notVerified(error: unknown): NotVerified {
    const { signal } = this.watch;
    // A stream that the signal ends throws an error of its own.
    const cause = causeOf(signal.aborted ? signal.reason : error);
    return { ...cause, ...this.route, warnings: cause.verdict === "error" ? [] : this.hints };
  }
}

/** Opening and closing a named pipe would end its reader's wait. */
function assertWritable(path: string): void {
  const isPipe = onFile("write", path, () => statSync(path, { throwIfNoEntry: false }))?.isFIFO();
  if (!isPipe) createOutput(path, () => undefined).discard();
}
